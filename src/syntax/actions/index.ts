/**
 * The actions of `grammars/scala.ohm`, each named after its rule. One is called when its rule has matched, with the
 * offset where the match starts and the values of the rule's terms. A token's value is its index.
 */
export * from './control.js';
export * from './definitions.js';
export * from './expressions.js';
export * from './functions.js';
export * from './patterns.js';
export * from './statements.js';
export * from './templates.js';
export * from './types.js';
