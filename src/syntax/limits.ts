/** In UTF-16 units. The largest generated Scala files are a few megabytes. */
export const MAX_SOURCE_LENGTH = 32 * 1024 * 1024;

/** Open brackets and indented regions, or expressions, types or patterns inside one another. */
export const MAX_NESTING = 400;

/** Abandons the whole file. It never leaves the parser. */
export class NestingExceeded extends Error {
  constructor(readonly offset: number) {
    super(`the code is nested more than ${MAX_NESTING} levels deep`);
  }
}

/** Sites inside one another, as in `buffer += a += b`. Each result holds its site's whole text, so the output is quadratic. */
export const MAX_NESTED_SITES = 1000;
