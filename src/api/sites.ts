import { query } from '../query/define.js';
import { findingOf, noticesOf, type SiteFinding } from '../resolve/findings.js';
import { printTerm } from '../resolve/print.js';
import { storesOf } from '../resolve/steps.js';
import type { Attempt, Resolution, Verdict } from '../resolve/verdicts.js';
import { planFile, type Resolved } from '../rewrite/file.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { TermSymbol } from '../symbols/type.js';
import type { Context, Member } from '../types/core/context.js';
import { showSignature } from '../types/core/show.js';
import { locate, locateNode } from './locate.js';
import type { Candidate, Diagnostic, Site, Span, Target } from './results.js';
import { globalSymbolOf } from './symbol-names.js';

/** Turns the resolver's answers into the public results. */

export const targetOf = query(describe);

function describe(cx: Context, member: Member<TermSymbol>): Target {
  const { symbol } = member;
  const { owner, node } = symbol;
  const named = owner?.kind === 'class' && owner.form !== 'anonymous' && owner.form !== 'holder';
  const file = node && cx.table.fileOf(node);
  return Object.freeze({
    owner: named ? owner.name : null,
    name: symbol.name,
    symbol: file?.script ? null : globalSymbolOf(cx, symbol),
    signature: showSignature(cx, member),
    position: file && Object.freeze(locateNode(file, node)),
  });
}

const idsOf = ({ rules }: Attempt): readonly string[] => Object.freeze(rules.map(({ id }) => id));

function candidateOf(cx: Context, file: SourceFile, attempt: Attempt, chosen: boolean, explicit?: string): Candidate {
  const rules = idsOf(attempt);
  const rewrite = explicit ?? printTerm(attempt.term, file.text);
  if (attempt.verdict === 'unknown') return { rules, rewrite, verdict: 'unknown', reason: attempt.cause.message };
  if (attempt.verdict === 'rejected') {
    const rejected = { rules, rewrite, verdict: 'rejected', reason: attempt.rejection.reason } as const;
    return attempt.target ? { ...rejected, target: targetOf(cx, attempt.target) } : rejected;
  }
  const target = targetOf(cx, attempt.target);
  if (attempt.doubt && !chosen) return { rules, rewrite, verdict: 'unknown', reason: attempt.doubt.message, target };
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
  const { whole, offset } = resolution.site;
  const site = verdictAt(cx, file, resolution, whole, offset, explicit);
  const stores = storesOf(resolution);
  if (stores.length < 2) return site;
  const targets = stores.map((step) => verdictAt(cx, file, step, step.subject ?? whole, step.subject?.start ?? offset));
  return Object.freeze({ ...site, targets: Object.freeze(targets) });
}

function verdictAt(
  cx: Context,
  file: SourceFile,
  verdict: Verdict,
  span: Span,
  offset: number,
  explicit?: string,
): Site {
  const { status, attempts } = verdict;
  const { start, end } = span;
  const index = verdict.status === 'resolved' ? attempts.indexOf(verdict.chosen) : -1;
  const candidates = Object.freeze(
    attempts.map((attempt, i) =>
      Object.freeze(candidateOf(cx, file, attempt, i === index, i === index ? explicit : undefined)),
    ),
  );
  const chosen = index >= 0 ? candidates[index] : null;
  const { path, line, column } = locate(file, offset);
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
    verdict.status === 'unknown' ? { ...result, cause: Object.freeze({ ...verdict.cause }) } : result,
  );
}

/** What is wrong with a site, or worth a note. Null if nothing is. */
export function diagnosticOf(file: SourceFile, resolution: Resolution): Diagnostic | null {
  const finding = findingOf(resolution, file.text);
  return finding && diagnosticAt(file, resolution, finding);
}

/** With the messages that rules attach. */
export function diagnosticsOf(file: SourceFile, resolution: Resolution): Diagnostic[] {
  const own = diagnosticOf(file, resolution);
  const notices = noticesOf(resolution, file.text).map((finding) => diagnosticAt(file, resolution, finding));
  return own ? [own, ...notices] : notices;
}

function diagnosticAt(file: SourceFile, { site }: Resolution, finding: SiteFinding): Diagnostic {
  return Object.freeze({ ...locate(file, site.offset), start: site.whole.start, end: site.whole.end, ...finding });
}
