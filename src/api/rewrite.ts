import MagicString from 'magic-string';
import { forgetSites, resolveSite } from '../resolve/resolver.js';
import { type SiteSyntax, siteSyntax } from '../resolve/term.js';
import type { Resolution } from '../resolve/verdicts.js';
import { innerFirst } from '../rewrite/compose.js';
import { type Resolved, rewriteFile } from '../rewrite/file.js';
import type { Subject } from '../rewrite/model.js';
import { holds } from '../rewrite/operands.js';
import type { Trial } from '../rewrite/settle.js';
import { findReversals } from '../rewrite/sugar/find.js';
import { sugarFile } from '../rewrite/sugar/plan.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Analysis } from './analysis.js';
import { locate } from './locate.js';
import type { Diagnostic, Location, Span } from './results.js';
import { diagnosticOf } from './sites.js';

export interface RewriteOptions {
  /** Ids of rules. A site is rewritten, and then wholly, if one of them is among its `rules`. All by default. */
  readonly only?: readonly string[];
  /** Rewrites only the innermost site that holds this span, such as a `Site` or a cursor. The sites inside it stay. */
  readonly at?: Span;
  /** With `at`, the index among the site's `candidates` of the one to write. It picks a reading of an ambiguous site. */
  readonly candidate?: number;
  /** Runs the rules backwards, from explicit calls to assignments. `only` and `at` then choose among the calls. */
  readonly sugar?: boolean;
}

/** Replaces a span of the original text. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** A site that stays as it is. An `unsafe` one is resolved, but has no explicit form that is sure to mean the same. */
export interface SkippedSite extends Location, Span {
  readonly text: string;
  readonly status: 'ambiguous' | 'invalid' | 'unknown' | 'unsafe';
  readonly reason: string;
}

/** In the format of ECMA-426, from the rewritten text to the original. */
export interface SourceMap {
  readonly version: 3;
  readonly sources: readonly string[];
  readonly sourcesContent: readonly string[];
  readonly names: readonly string[];
  readonly mappings: string;
}

export interface Rewrite {
  readonly path: string;
  /** The whole file, with the edits applied. */
  readonly text: string;
  /** In order. No two overlap or touch. */
  readonly edits: readonly TextEdit[];
  /** Worked out when it is first read. */
  readonly map: SourceMap;
  /** How many sites were made explicit, or under `sugar` how many calls became sites. */
  readonly rewritten: number;
  /** Under `sugar`, the ids of the proposals whose forms were written. The Scala compilers do not accept those. */
  readonly proposals?: readonly string[];
  readonly skipped: readonly SkippedSite[];
  /** A file that has any is left as it is, and its sites are not listed. */
  readonly syntaxErrors: readonly Diagnostic[];
}

function sourceMapOf({ path, text }: SourceFile, edits: readonly TextEdit[]): SourceMap {
  const edited = new MagicString(text);
  for (const { start, end, text: replacement } of edits) {
    if (start === end) edited.appendLeft(start, replacement);
    else edited.update(start, end, replacement);
  }
  const { mappings } = edited.generateMap({ hires: 'boundary' });
  return Object.freeze({ version: 3, sources: [path], sourcesContent: [text], names: [], mappings });
}

function resultOf(file: SourceFile, result: Omit<Rewrite, 'path' | 'map'>): Rewrite {
  let map: SourceMap | null = null;
  for (const list of [result.edits, result.skipped, result.syntaxErrors]) Object.freeze(list).forEach(Object.freeze);
  return Object.freeze({
    path: file.path,
    ...result,
    get map(): SourceMap {
      map ??= sourceMapOf(file, result.edits);
      return map;
    },
  });
}

function skip(file: SourceFile, resolution: Resolution, reason: string): SkippedSite {
  const { offset, whole } = resolution.site;
  const { start, end } = whole;
  const status = resolution.status === 'resolved' ? 'unsafe' : resolution.status;
  return { ...locate(file, offset), start, end, text: file.text.slice(start, end), status, reason };
}

export function rewriteOf(analysis: Analysis, file: SourceFile, options: RewriteOptions = {}): Rewrite {
  if (file.problems.length > 0) {
    const syntaxErrors = file.problems.map(
      ({ code, start, end, message }): Diagnostic => ({
        ...locate(file, start),
        start,
        end,
        severity: 'error',
        code,
        message,
      }),
    );
    return resultOf(file, { text: file.text, edits: [], rewritten: 0, skipped: [], syntaxErrors });
  }
  const trial: Trial = (text) => {
    const other = analysis.replacing(file, text);
    return subjectOf(other.analysis, other.file);
  };
  return resultOf(file, {
    ...(options.sugar ? sugaredText : explicitText)(analysis, file, trial, options),
    syntaxErrors: [],
  });
}

const subjectOf = ({ cx, rules }: Analysis, file: SourceFile): Subject => ({ cx, rules, file });

type Outcome = Pick<Rewrite, 'text' | 'edits' | 'rewritten' | 'skipped' | 'proposals'>;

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

function explicitText(analysis: Analysis, file: SourceFile, trial: Trial, options: RewriteOptions): Outcome {
  const { only, at } = options;
  const subject = subjectOf(analysis, file);
  const syntax = at ? file.assignments.flatMap((node) => siteSyntax(node) ?? []) : [];
  const resolutions = at ? resolutionAt(subject, syntax, options) : analysis.resolutions(file);
  const isWanted = ({ attempts }: Resolution): boolean =>
    !only || attempts.some(({ verdict, rules }) => verdict !== 'rejected' && rules.some(({ id }) => only.includes(id)));
  const wanted = resolutions.filter((one): one is Resolved => one.status === 'resolved' && isWanted(one));
  const all = at ? syntax.map((site) => ({ site })) : resolutions;
  const { text, edits, changed, unsafe } = rewriteFile(subject, trial, wanted, all);
  const reasonFor = (resolution: Resolution): string | undefined => {
    if (resolution.status === 'resolved') return unsafe.get(resolution);
    if (resolution.status === 'unknown') return isWanted(resolution) ? resolution.cause.message : undefined;
    return diagnosticOf(file, resolution)?.message;
  };
  const skipped = resolutions.flatMap((resolution) => {
    const reason = reasonFor(resolution);
    return reason === undefined ? [] : skip(file, resolution, reason);
  });
  return { text, edits, rewritten: changed.length, skipped };
}

function sugaredText(analysis: Analysis, file: SourceFile, trial: Trial, { only, at }: RewriteOptions): Outcome {
  const subject = subjectOf(analysis, file);
  // What a standard rule rewrites to an assignment, such as `n = n + 1`, is sugar as it stands.
  const backwards = subject.rules.filter(({ id, status, rewrite }) =>
    only ? only.includes(id) : status !== 'standard' || rewrite.kind !== 'assign',
  );
  const found = findReversals(subject, backwards, (call) => !at || holds(call, at));
  const reversals = at ? found.slice(-1) : found;
  const resolved = reversals.filter(({ status }) => status === 'resolved');
  const { text, edits, changed, unsafe } = sugarFile(subject, trial, resolved);
  forgetSites(subject.cx, file.assignments);
  const skipped = reversals.flatMap((reversal): SkippedSite[] => {
    const reason = reversal.status === 'resolved' ? unsafe.get(reversal) : reversal.reason;
    if (reason === undefined) return [];
    const { start, end } = reversal.call;
    const status = reversal.status === 'unknown' ? 'unknown' : 'unsafe';
    return [{ ...locate(file, start), start, end, text: file.text.slice(start, end), status, reason }];
  });
  const used = changed.flatMap(({ rules }) => rules.filter(({ status }) => status === 'proposal').map(({ id }) => id));
  return { text, edits, rewritten: changed.length, skipped, proposals: Object.freeze([...new Set(used)]) };
}
