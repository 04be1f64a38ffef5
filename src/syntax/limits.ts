/** In UTF-16 units. The largest generated Scala files are a few megabytes. */
export const MAX_SOURCE_LENGTH = 32 * 1024 * 1024;

/** Open brackets and indented regions, or expressions, types or patterns inside one another. */
export const MAX_NESTING = 400;

/** Keeps the tree of one file well within a 1 GB heap. The Scala 3 compiler has half as many in all its files. */
export const MAX_TOKENS = 3_000_000;

export const MAX_SITES = 100_000;

/** A text with more is not Scala. */
export const MAX_SYNTAX_ERRORS = 10_000;

/** Abandons the whole file. It never leaves the parser. */
export class LimitExceeded extends Error {
  constructor(
    readonly offset: number,
    message = `the code is nested more than ${MAX_NESTING} levels deep`,
  ) {
    super(message);
  }
}

export function checkTokenCount(count: number): void {
  if (count > MAX_TOKENS) throw new LimitExceeded(0, `the file has more than ${MAX_TOKENS} tokens`);
}

export function checkErrorCount(count: number, offset: number): void {
  if (count > MAX_SYNTAX_ERRORS)
    throw new LimitExceeded(offset, `the file has more than ${MAX_SYNTAX_ERRORS} syntax errors`);
}

/** Sites inside one another, as in `buffer += a += b`. Each result holds its site's whole text, so the output is quadratic. */
export const MAX_NESTED_SITES = 1000;
