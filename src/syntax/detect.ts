import { type ParseOptions, parse } from './parse.js';
import type { Dialect, ParsedSource } from './tree.js';

export interface DetectedSource extends ParsedSource {
  readonly dialect: Dialect;
}

/** The dialect that a `//> using scala` directive names. Of several versions, the first counts. */
export function directiveDialect(text: string): Dialect | null {
  const major = /^\ufeff?[ \t]*\/\/>[ \t]*using[ \t]+(?:target\.)?scala[ \t]+"?([23])\b/m.exec(text)?.[1];
  return major === undefined ? null : major === '2' ? 'scala2' : 'scala3';
}

/** Parses in the dialect of the file's directive, or else as Scala 3 unless Scala 2 finds fewer problems. */
export function parseDetecting(text: string, options: ParseOptions = {}): DetectedSource {
  const stated = directiveDialect(text);
  const dialect = stated ?? 'scala3';
  const preferred = parse(text, dialect, options);
  if (stated || preferred.problems.length === 0) return { ...preferred, dialect };
  const older = parse(text, 'scala2', options);
  return older.problems.length < preferred.problems.length
    ? { ...older, dialect: 'scala2' }
    : { ...preferred, dialect };
}
