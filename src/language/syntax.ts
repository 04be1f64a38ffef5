import { SCALA_2, SCALA_3 } from './feature.js';
import type { Dialect } from './versions.js';

/** Where the versions differ in how text is parsed. */
export const SYNTAX_FEATURES = {
  /** Indentation opens and closes regions, and end markers may close them. */
  significantIndentation: SCALA_3,
  /** `A & B` and `A | B` are built in. Otherwise an intersection is written `A with B`. */
  junctionTypes: SCALA_3,
  /** A wildcard type is written `?`, and not `_`. */
  questionMarkWildcards: SCALA_3,
  /** A `{` that starts a line is an argument of the expression that ends the line before. */
  blockOnNextLineIsArgument: SCALA_2,
};

/** The part of a `Language` that the parser reads. */
export type Syntax = { readonly [Name in keyof typeof SYNTAX_FEATURES]: boolean } & { readonly dialect: Dialect };

const keys = new WeakMap<Syntax, string>();

/** The same for two languages that parse every text alike. */
export function syntaxKey(syntax: Syntax): string {
  let key = keys.get(syntax);
  if (key === undefined) {
    const names = Object.keys(SYNTAX_FEATURES) as (keyof typeof SYNTAX_FEATURES)[];
    key = names.map((name) => Number(syntax[name])).join('');
    keys.set(syntax, key);
  }
  return key;
}
