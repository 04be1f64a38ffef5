import { type ParseOptions, parse } from './parse.js';
import type { Dialect } from './tree.js';

/** The dialect that a `//> using scala` directive names. Of several versions, the first counts. */
export function directiveDialect(text: string): Dialect | null {
  const major = /^\ufeff?[ \t]*\/\/>[ \t]*using[ \t]+(?:target\.)?scala[ \t]+"?([23])\b/m.exec(text)?.[1];
  return major === undefined ? null : major === '2' ? 'scala2' : 'scala3';
}

/** The dialect of the file's directive, or else Scala 3 unless Scala 2 finds fewer problems. */
export function suggestedDialect(text: string, problemsIn: (dialect: Dialect) => number): Dialect {
  const stated = directiveDialect(text);
  if (stated) return stated;
  const problems = problemsIn('scala3');
  return problems > 0 && problemsIn('scala2') < problems ? 'scala2' : 'scala3';
}

export function detectDialect(text: string, options: ParseOptions = {}): Dialect {
  return suggestedDialect(text, (dialect) => parse(text, dialect, options).problems.length);
}
