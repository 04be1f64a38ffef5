/** The entry point `scala-desugar/rules`. It alone loads yaml, valibot and ohm-js. */
import { patternGrammar } from '../generated/pattern-grammar.js';
import { builtInRules } from '../generated/rules.js';
import { loadRules } from './load.js';
import type { RuleSet } from './model.js';
import { PatternParser } from './pattern.js';

export { RuleError } from './error.js';
export type { Rule, RuleSet } from './model.js';

/** Building the grammar takes longer than loading a file, so it is done once. */
let parser: PatternParser | undefined;

/**
 * Loads the YAML text of a rule file, for `Options.rules`. Its rules may yield to the built-in ones and to those of
 * the `earlier` sets. Throws a `RuleError` that names `path` and the line.
 */
export function parseRules(text: string, path: string, earlier: readonly RuleSet[] = []): RuleSet {
  parser ??= new PatternParser(patternGrammar);
  return loadRules(text, path, builtInRules, earlier, parser);
}
