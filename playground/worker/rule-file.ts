import { type ExampleResult, type Options, type RuleSet, testRules } from '../../src/index.js';
import { parseRules, RuleError } from '../../src/rules/index.js';
import type { ExampleOutcome, RuleFile } from '../answers.js';

const PATH = 'rules.yaml';

export interface Loaded extends Pick<RuleFile, 'error'> {
  /** Empty for a file that is refused, or has comments at most. */
  readonly sets: readonly RuleSet[];
}

export function loadRuleFile(text: string): Loaded {
  if (!/^[ \t]*[^\s#]/m.test(text)) return { sets: [], error: null };
  try {
    return { sets: [parseRules(text, PATH)], error: null };
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    return { sets: [], error: { line: error.line ?? 1, column: error.column ?? 1, reason: error.reason } };
  }
}

function outcomeOf({ rule, line, passed, expected, actual, reasons }: ExampleResult): ExampleOutcome {
  const failure = passed ? null : [`expected: ${expected}`, `came: ${actual}`, ...reasons].join('\n');
  return { rule, line: line ?? 1, failure };
}

/** The examples of the file's rules run under the page's version and proposals, even if their own switch is off. */
export function reportOn({ sets, error }: Loaded, options: Options): RuleFile {
  const own = sets.flatMap(({ rules }) => rules.map(({ id }) => id));
  const disable = options.disable?.filter((id) => !own.includes(id));
  const results = own.length === 0 ? [] : testRules({ ...options, disable });
  return { error, ruleCount: own.length, examples: results.filter(({ path }) => path === PATH).map(outcomeOf) };
}
