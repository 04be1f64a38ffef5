/** The built-in table takes about 10,000 characters. */
export const MAX_RULE_FILE_LENGTH = 1_000_000;
/** The search for loops compares every pair of rules. */
export const MAX_RULES = 500;
/** Bounds the work and the recursion of the pattern parser. The longest built-in template has 48 characters. */
export const MAX_TERM_LENGTH = 400;
/** Bounds the recursion of the pattern parser. */
export const MAX_TERM_DEPTH = 16;
/** Each use copies an operand, and a chain of rules multiplies the copies. */
export const MAX_VARIABLE_USES = 8;
/** Of one rewrite, before any is repeated. */
export const MAX_STEPS = 16;
