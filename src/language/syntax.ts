import { SCALA_2, SCALA_3 } from './feature.js';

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
