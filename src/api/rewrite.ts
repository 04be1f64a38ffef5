import MagicString from 'magic-string';
import type { Resolution } from '../resolve/verdicts.js';
import { type Resolved, rewriteFile } from '../rewrite/file.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Analysis } from './analysis.js';
import { locate } from './locate.js';
import type { Diagnostic, Location, Span } from './results.js';
import { diagnosticOf } from './sites.js';

export interface RewriteOptions {
  /** Ids of rules. A site is rewritten, and then wholly, if one of them is among its `rules`. All by default. */
  readonly only?: readonly string[];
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
  /** How many sites were made explicit. */
  readonly rewritten: number;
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

export function rewriteOf(analysis: Analysis, file: SourceFile, { only }: RewriteOptions = {}): Rewrite {
  const { cx } = analysis;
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
  const resolutions = analysis.resolutions(file);
  const isWanted = ({ attempts }: Resolution): boolean =>
    !only || attempts.some(({ verdict, rules }) => verdict !== 'rejected' && rules.some(({ id }) => only.includes(id)));
  const wanted = resolutions.filter((one): one is Resolved => one.status === 'resolved' && isWanted(one));
  const { text, edits, rewritten, unsafe } = rewriteFile(cx, file, wanted, resolutions);
  const reasonFor = (resolution: Resolution): string | undefined => {
    if (resolution.status === 'resolved') return unsafe.get(resolution);
    if (resolution.status === 'unknown') return isWanted(resolution) ? resolution.cause.message : undefined;
    return diagnosticOf(file, resolution)?.message;
  };
  const skipped = resolutions.flatMap((resolution) => {
    const reason = reasonFor(resolution);
    return reason === undefined ? [] : skip(file, resolution, reason);
  });
  return resultOf(file, { text, edits, rewritten: rewritten.length, skipped, syntaxErrors: [] });
}
