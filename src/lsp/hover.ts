import type { Hover, Position } from 'vscode-languageserver';
import type { Accessor, Candidate, ClassMembers, Field, Site, Span } from '../index.js';
import type { Markup } from './markup.js';
import { headOf, holds, rangeOf, type Source, tokenAt } from './source.js';

/** On a site: its explicit form, its target and the other candidates. On a declaration: its fields and accessors. */
export function hoverAt(source: Source, position: Position, markup: Markup): Hover | null {
  const offset = source.document.offsetAt(position);
  const hover = (span: Span, paragraphs: readonly string[]): Hover => ({
    range: rangeOf(source, span),
    contents: { kind: markup.kind, value: paragraphs.filter((text) => text !== '').join('\n\n') },
  });
  const [innermost] = source.scope
    .sites(source.path)
    .filter((site) => site.start <= offset && offset <= site.end)
    .map((site) => ({ site, head: headOf(source, site) }))
    .filter(({ head }) => holds(head, offset))
    .sort((a, b) => a.head.end - a.head.start - (b.head.end - b.head.start));
  if (innermost) return hover(innermost.head, aboutSite(innermost.site, markup));
  for (const members of source.scope.workspaceOf(source.path).members(source.path)) {
    for (const [index, { position: declared, from }] of members.declarations.entries()) {
      if (declared?.path !== source.path || declared.line !== position.line + 1) continue;
      // A class also lists what it mixes in, and the trait's own entry is the one to show.
      if (from !== null) continue;
      const name = tokenAt(source, declared);
      if (holds(name, offset)) return hover(name, aboutDeclaration(members, index, markup));
    }
  }
  return null;
}

const HEADINGS: Readonly<Record<Candidate['verdict'], string>> = {
  applies: 'Applies:',
  unknown: 'Cannot be judged:',
  rejected: 'Rejected:',
};

function aboutSite({ status, rewrite, target, rules, targets, cause, candidates }: Site, markup: Markup): string[] {
  const { text, code, block } = markup;
  const listed = (verdict: Candidate['verdict']): string => {
    const items = candidates
      .filter((candidate) => candidate.verdict === verdict)
      .map((one) => {
        const why = one.reason === undefined ? code(one.target?.signature ?? verdict) : text(one.reason);
        return `- ${code(one.rewrite)} (${text(one.rules.join(', '))}): ${why}`;
      });
    return items.length > 0 ? [HEADINGS[verdict], ...items].join('\n') : '';
  };
  if (rewrite !== null && target !== null) {
    const by = `by the rule${rules.length === 1 ? '' : 's'} ${text(rules.join(', '))}`;
    const signatures = targets?.flatMap((store) => store.target?.signature ?? []) ?? [target.signature];
    const named = `Target${targets ? 's' : ''}: ${signatures.map(code).join(', ')}, ${by}`;
    return [block(rewrite), named, listed('unknown'), listed('rejected')];
  }
  const verdict = cause
    ? `What this assignment calls is unknown: ${text(cause.message)}`
    : `This assignment is ${status}.`;
  return [verdict, listed('applies'), listed('unknown'), listed('rejected')];
}

function aboutDeclaration(members: ClassMembers, index: number, { text, code }: Markup): string[] {
  const { keyword, name, absent } = members.declarations[index];
  const doubt = (uncertain: true | undefined): string =>
    uncertain ? ' (uncertain: some code could not be typed)' : '';
  const lineOf = (member: Field | Accessor): string => {
    const role = 'role' in member ? member.role : 'field';
    const signature = [...member.flags, member.name, member.descriptor ?? '?'].join(' ');
    return `- ${role} ${code(signature)}: ${text(member.reason)}${doubt(member.uncertain)}`;
  };
  const lines = [
    ...[...members.fields, ...members.methods].filter(({ declaration }) => declaration === index).map(lineOf),
    ...absent.map(({ role, reason, uncertain }) => `- no ${role}: ${text(reason)}${doubt(uncertain)}`),
  ];
  return [`${code(`${keyword} ${name}`)} on the JVM, in ${code(members.name)}:`, lines.join('\n')];
}
