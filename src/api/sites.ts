import { printTerm } from '../resolve/print.js';
import type { Attempt, Resolution } from '../resolve/verdicts.js';
import { planFile, type Resolved } from '../rewrite/file.js';
import { semanticDbSymbol } from '../symbols/semanticdb.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { TermSymbol } from '../symbols/type.js';
import { bodyCache, type Context, type Member } from '../types/core/context.js';
import { showSignature } from '../types/core/show.js';
import { locate, locateNode } from './locate.js';
import type { Candidate, Diagnostic, Site, Target } from './results.js';

/** Turns the resolver's answers into the public results. */

/** A target holds a position, which an edit may move. */
const targets = bodyCache<Member, Target>();

export function targetOf(cx: Context, member: Member<TermSymbol>): Target {
  // Only a member that keeps its type is sure to be shown the same way again.
  const known = member.seen ? targets(cx).get(member) : null;
  if (known) return known;
  const target = describe(cx, member);
  if (member.seen) targets(cx).set(member, target);
  return target;
}

function describe(cx: Context, member: Member<TermSymbol>): Target {
  const { symbol } = member;
  const { owner, node } = symbol;
  const named = owner?.kind === 'class' && owner.form !== 'anonymous' && owner.form !== 'holder';
  const file = node && cx.table.fileOf(node);
  return Object.freeze({
    owner: named ? owner.name : null,
    name: symbol.name,
    symbol: file?.script ? null : semanticDbSymbol(cx.table, symbol),
    signature: showSignature(cx, member),
    position: file && Object.freeze(locateNode(file, node)),
  });
}

const idsOf = ({ rules }: Attempt): readonly string[] => Object.freeze(rules.map(({ id }) => id));

function candidateOf(cx: Context, file: SourceFile, attempt: Attempt, resolved: boolean, explicit?: string): Candidate {
  const rules = idsOf(attempt);
  const rewrite = explicit ?? printTerm(attempt.term, file.text);
  if (attempt.verdict === 'unknown') return { rules, rewrite, verdict: 'unknown', reason: attempt.cause.message };
  if (attempt.verdict === 'rejected') {
    const rejected = { rules, rewrite, verdict: 'rejected', reason: attempt.rejection.reason } as const;
    return attempt.target ? { ...rejected, target: targetOf(cx, attempt.target) } : rejected;
  }
  const target = targetOf(cx, attempt.target);
  if (attempt.doubt && !resolved) return { rules, rewrite, verdict: 'unknown', reason: attempt.doubt.message, target };
  return { rules, rewrite, verdict: 'applies', target };
}

/** A site's `rewrite` is what a rewrite of the whole file writes in its place, or else the plain expansion. */
export function sitesOf(cx: Context, file: SourceFile, resolutions: readonly Resolution[]): Site[] {
  const resolved = resolutions.filter((resolution): resolution is Resolved => resolution.status === 'resolved');
  const { texts } = planFile(cx, file.text, resolved, resolutions);
  return resolutions.map((resolution) => siteOf(cx, file, resolution, texts.get(resolution)));
}

/** With no `explicit` text, its `rewrite` is the plain expansion. */
export function siteOf(cx: Context, file: SourceFile, resolution: Resolution, explicit?: string): Site {
  const { site, status, attempts } = resolution;
  const { start, end } = site.whole;
  const index = resolution.status === 'resolved' ? attempts.indexOf(resolution.chosen) : -1;
  const candidates = Object.freeze(
    attempts.map((attempt, i) =>
      Object.freeze(candidateOf(cx, file, attempt, index >= 0, i === index ? explicit : undefined)),
    ),
  );
  const chosen = index >= 0 ? candidates[index] : null;
  const { path, line, column } = locate(file, site.offset);
  const result: Site = {
    path,
    line,
    column,
    start,
    end,
    text: file.text.slice(start, end),
    status,
    rules: chosen?.rules ?? Object.freeze([]),
    target: chosen?.target ?? null,
    rewrite: chosen?.rewrite ?? null,
    candidates,
  };
  return Object.freeze(
    resolution.status === 'unknown' ? { ...result, cause: Object.freeze({ ...resolution.cause }) } : result,
  );
}

const isProposed = ({ rules }: Attempt): boolean => rules.some(({ status }) => status === 'proposal');

export function diagnosticOf(file: SourceFile, resolution: Resolution): Diagnostic | null {
  const { site, attempts } = resolution;
  const at = (finding: Pick<Diagnostic, 'severity' | 'code' | 'message' | 'help'>): Diagnostic =>
    Object.freeze({ ...locate(file, site.offset), start: site.whole.start, end: site.whole.end, ...finding });
  switch (resolution.status) {
    case 'invalid': {
      const { code, reason, help } = resolution.rejection;
      return at({ severity: 'error', code, message: reason, ...(help && { help }) });
    }
    case 'ambiguous': {
      const meanings = attempts.filter((attempt) => attempt.verdict === 'applies' && !attempt.doubt);
      const today = meanings.find((attempt) => !isProposed(attempt))?.rules.at(-1);
      const calls = meanings.map(({ term }) => printTerm(term, file.text).replace(/\s+/g, ' ')).join(' or ');
      const message = `this assignment can mean ${meanings.length === 2 ? 'two' : meanings.length} things: ${calls}`;
      return at({
        severity: 'error',
        code: 'ambiguous-assignment',
        message,
        help: `write the call that you mean.${today ? ` Scala today picks ${today.id}.` : ''}`,
      });
    }
    case 'resolved': {
      const proposal = resolution.chosen.rules.find(({ status }) => status === 'proposal');
      if (!proposal) return null;
      const message = `only the proposal ${proposal.id} gives this assignment its meaning`;
      return at({
        severity: 'note',
        code: 'proposal-only',
        message,
        help: 'write the explicit call, so that the Scala compilers accept it',
      });
    }
    case 'unknown':
      return null;
  }
}
