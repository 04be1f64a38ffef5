import { extendsAnyVal } from '../jvm/written.js';
import { lintRepairs } from '../lint/index.js';
import { nodesAt } from '../lint/nodes.js';
import { insertion, modifierEdit, type Repair, repairOf } from '../lint/repairs.js';
import { silencing } from '../lint/silence.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Apply, Assign, Infix } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { isAccessible } from '../types/scope/access.js';
import { overridden } from '../types/scope/overriding.js';
import type { Analysis } from './analysis.js';
import { isName, leftOf, type Name, termsNamed } from './references.js';
import type { Diagnostic, Span } from './results.js';
import { rewriteOf, type TextEdit } from './rewrite.js';

/** A fix may edit a declaration in another file than that of its diagnostic. */
export interface FileEdit extends TextEdit {
  readonly path: string;
}

/** One way to get rid of a diagnostic. The fixes of one diagnostic are alternatives. */
export interface Fix {
  readonly diagnostic: Diagnostic;
  /** `silence` adds a comment, and leaves the code as it is. */
  readonly kind: 'repair' | 'silence';
  readonly title: string;
  readonly edits: readonly FileEdit[];
}

type SiteNode = Assign | Infix | Apply;

/** A var cannot override a val, be lazy, or stand in a value class. */
function makingVar(cx: Context, symbol: TermSymbol): Repair[] {
  const { node, name, flags, form, owner } = symbol;
  const file = node && cx.table.fileOf(node);
  if (!file || form !== 'val' || flags & (Flag.Lazy | Flag.Inline | Flag.Override) || overridden(cx, symbol)) return [];
  const title = `Declare \`${name}\` as a var`;
  if (node.kind === 'ValDef') return repairOf(title, modifierEdit(file, node, /\bval\b/, 'var'));
  if (node.kind !== 'Param' || owner?.kind !== 'class' || extendsAnyVal(owner)) return [];
  if (node.type?.kind === 'ByNameType') return [];
  const isVal = node.modifiers.flags & Flag.Val;
  return repairOf(title, isVal ? modifierEdit(file, node, /\bval\b/, 'var') : insertion(file, node.nameStart, 'var '));
}

/** A variable and its setter are one declaration, and a getter and a setter written by hand are two. */
function makingPublic(cx: Context, name: Name): Repair[] {
  const members = [...termsNamed(cx, name), ...termsNamed(cx, name, `${name.name}_=`)];
  const hidden = new Set(members.filter((member) => !isAccessible(cx, member, name)).map(({ symbol }) => symbol.node));
  const edits = [...hidden].flatMap((node) => {
    const file = node && cx.table.fileOf(node);
    return (file && modifierEdit(file, node, /\b(?:private|protected)\b(?:\s*\[[^\]]*\])?\s*/, '')) ?? [];
  });
  return edits.length > 0 && edits.length === hidden.size ? [{ title: `Make \`${name.name}\` public`, edits }] : [];
}

/** Only where the value can stand between parentheses as it is. */
function callingSetter({ path, text }: SourceFile, site: SiteNode, { name }: Name): Repair[] {
  if (site.kind !== 'Assign' || site.value.kind === 'Assign' || !isName(site.target)) return [];
  const { target, value } = site;
  const isPlain = /[\p{L}\p{N}]$/u.test(text.slice(target.start, target.end));
  if (!isPlain || !/^[ \t]*=[ \t]*$/.test(text.slice(target.end, value.start))) return [];
  const edits = [
    { path, start: target.end, end: value.start, text: '_=(' },
    { path, start: value.end, end: value.end, text: ')' },
  ];
  return [{ title: `Call \`${name}_=\` by its name`, edits }];
}

/** The explicit call of each reading that applies: several for an ambiguous site, one for a site that a proposal resolves. */
function writingCalls(analysis: Analysis, file: SourceFile, { start, end }: Span): Repair[] {
  const site = analysis.sitesOf(file).find((one) => one.start === start && one.end === end);
  return (site?.candidates ?? []).flatMap(({ verdict, target }, index) => {
    if (verdict !== 'applies' || !target) return [];
    const { edits } = rewriteOf(analysis, file, { at: { start, end }, candidate: index });
    const title = `Write the call of \`${target.signature}\``;
    return edits.length > 0 ? { title, edits: edits.map((edit) => ({ path: file.path, ...edit })) } : [];
  });
}

function repairsOf(analysis: Analysis, file: SourceFile, diagnostic: Diagnostic): readonly Repair[] {
  const { cx } = analysis;
  const { code, start, end } = diagnostic;
  const site = nodesAt(file, start).find(
    (node): node is SiteNode =>
      node.start === start && node.end === end && file.assignments.some((one) => one === node),
  );
  const left = site && leftOf(site);
  const name = left && isName(left) ? left : null;
  switch (code) {
    case 'assign-to-val':
    case 'assign-to-parameter':
    case 'assign-to-case-field':
      return name
        ? termsNamed(cx, name)
            .slice(0, 1)
            .flatMap(({ symbol }) => makingVar(cx, symbol))
        : [];
    case 'inaccessible-member':
      return name ? makingPublic(cx, name) : [];
    case 'missing-getter':
      return site && name ? callingSetter(file, site, name) : [];
    case 'ambiguous-assignment':
    case 'proposal-only':
      return writingCalls(analysis, file, diagnostic);
    default:
      return lintRepairs(analysis.program, file, code, start);
  }
}

/** The fixes of the diagnostics that touch a span. An error is offered no silencing, as the code would stay broken. */
export function fixesIn(analysis: Analysis, file: SourceFile, span: Span | undefined): readonly Fix[] {
  const touching = analysis
    .diagnosticsOf(file)
    .filter(({ start, end }) => !span || (start <= span.end && span.start <= end));
  const fixes = touching.flatMap((diagnostic) => {
    const fixOf =
      (kind: Fix['kind']) =>
      ({ title, edits }: Repair): Fix =>
        Object.freeze({ diagnostic, kind, title, edits: Object.freeze(edits.map((edit) => Object.freeze(edit))) });
    return [
      ...repairsOf(analysis, file, diagnostic).map(fixOf('repair')),
      ...(diagnostic.severity === 'error' ? [] : silencing(file, diagnostic).map(fixOf('silence'))),
    ];
  });
  return Object.freeze(fixes);
}
