import { forgetSites, resolveSite } from '../../resolve/resolver.js';
import { type SiteSyntax, siteSyntax } from '../../resolve/term.js';
import type { Resolution } from '../../resolve/verdicts.js';
import { innerFirst } from '../../rewrite/compose.js';
import { type Resolved, rewriteFile } from '../../rewrite/file.js';
import type { Subject } from '../../rewrite/model.js';
import { holds, rangeKey } from '../../rewrite/operands.js';
import type { Trial } from '../../rewrite/settle.js';
import { findReversals } from '../../rewrite/sugar/find.js';
import { sugarFile } from '../../rewrite/sugar/plan.js';
import type { SourceFile } from '../../symbols/source-file.js';
import type { Analysis } from '../analysis.js';
import { locate } from '../locate.js';
import { diagnosticOf } from '../sites.js';
import type { Outcome, RewriteOptions, SkippedSite } from './model.js';

/** Chooses the sites or the calls that the options ask for, and tells what became of each. */

function skip(file: SourceFile, resolution: Resolution, reason: string): SkippedSite {
  const { offset, whole } = resolution.site;
  const { start, end } = whole;
  const status = resolution.status === 'resolved' ? 'unsafe' : resolution.status;
  return { ...locate(file, offset), start, end, text: file.text.slice(start, end), status, reason };
}

const subjectOf = ({ cx, rules }: Analysis, file: SourceFile): Subject => ({ cx, rules, file });

function trialOf(analysis: Analysis, file: SourceFile): Trial {
  return (text) => {
    const other = analysis.replacing(file, text);
    return subjectOf(other.analysis, other.file);
  };
}

/** The innermost site that holds a span, resolved as one of its candidates if that is given. */
function resolutionAt(
  { cx, rules, file }: Subject,
  all: readonly SiteSyntax[],
  { at, candidate }: RewriteOptions,
): Resolution[] {
  for (const { node } of all
    .filter(({ whole }) => !!at && holds(whole, at))
    .sort((a, b) => innerFirst(a.whole, b.whole))) {
    const resolution = resolveSite(cx, rules, node);
    forgetSites(cx, file.assignments);
    if (!resolution) continue;
    if (candidate === undefined) return [resolution];
    const { site, attempts } = resolution;
    const chosen = attempts[candidate];
    const isReading = chosen?.verdict === 'applies' && (resolution.status === 'resolved' || !chosen.doubt);
    return isReading ? [{ site, attempts, status: 'resolved', chosen }] : [];
  }
  return [];
}

export function explicitText(analysis: Analysis, file: SourceFile, options: RewriteOptions): Outcome {
  const { only, at } = options;
  const subject = subjectOf(analysis, file);
  const syntax = at ? file.assignments.flatMap((node) => siteSyntax(node) ?? []) : [];
  const spared = new Set(options.except?.map(rangeKey));
  const found = at ? resolutionAt(subject, syntax, options) : analysis.resolutions(file);
  const resolutions = found.filter(({ site }) => !spared.has(rangeKey(site.whole)));
  const isWanted = ({ attempts }: Resolution): boolean =>
    !only || attempts.some(({ verdict, rules }) => verdict !== 'rejected' && rules.some(({ id }) => only.includes(id)));
  const wanted = resolutions.filter((one): one is Resolved => one.status === 'resolved' && isWanted(one));
  const all = at ? syntax.map((site) => ({ site })) : found;
  const { text, edits, changed, unsafe } = rewriteFile(subject, trialOf(analysis, file), wanted, all);
  const reasonFor = (resolution: Resolution): string | undefined => {
    if (resolution.status === 'resolved') return unsafe.get(resolution);
    if (resolution.status === 'unknown') return isWanted(resolution) ? resolution.cause.message : undefined;
    return diagnosticOf(file, resolution)?.message;
  };
  const skipped = resolutions.flatMap((resolution) => {
    const reason = reasonFor(resolution);
    return reason === undefined ? [] : skip(file, resolution, reason);
  });
  return { text, edits, changes: [...changed.values()], rewritten: changed.size, skipped };
}

export function sugaredText(analysis: Analysis, file: SourceFile, { only, at, except }: RewriteOptions): Outcome {
  const subject = subjectOf(analysis, file);
  // What a standard rule rewrites to an assignment, such as `n = n + 1`, is sugar as it stands.
  const backwards = subject.rules.filter(({ id, status, rewrite }) =>
    only ? only.includes(id) : status !== 'standard' || rewrite.kind !== 'assign',
  );
  const found = findReversals(subject, backwards, (call) => !at || holds(call, at));
  const spared = new Set(except?.map(rangeKey));
  const reversals = (at ? found.slice(-1) : found).filter(({ call }) => !spared.has(rangeKey(call)));
  const resolved = reversals.filter(({ status }) => status === 'resolved');
  const { text, edits, changed, unsafe } = sugarFile(subject, trialOf(analysis, file), resolved);
  forgetSites(subject.cx, file.assignments);
  const skipped = reversals.flatMap((reversal): SkippedSite[] => {
    const reason = reversal.status === 'resolved' ? unsafe.get(reversal) : reversal.reason;
    if (reason === undefined) return [];
    const { start, end } = reversal.call;
    const status = reversal.status === 'unknown' ? 'unknown' : 'unsafe';
    return [{ ...locate(file, start), start, end, text: file.text.slice(start, end), status, reason }];
  });
  const used = [...changed.keys()].flatMap(({ rules }) =>
    rules.filter(({ status }) => status === 'proposal').map(({ id }) => id),
  );
  return {
    text,
    edits,
    changes: [...changed.values()],
    rewritten: changed.size,
    skipped,
    proposals: Object.freeze([...new Set(used)]),
  };
}
