import { describeMeaning, isJudged, type Truth } from './truth.js';

/** A `//>` comment of a fixture, as a compiler must see that line. */
export interface Expectation {
  readonly line: number;
  readonly wanted: string;
}

export interface Disagreement extends Expectation {
  readonly got: string;
}

/** What a line means without the proposals, which are the rules that `standardRules` lacks. */
function underStandardRules(words: readonly string[], standardRules: ReadonlySet<string>): string {
  const [first, ...rest] = words;
  const isStandard = (chain: string): boolean => chain.split(',').every((rule) => standardRules.has(rule));
  if (first === 'error' || first === 'none') return first;
  if (first === 'ambiguous') return rest.find(isStandard) ?? 'error';
  return isStandard(first) ? words.join(' ') : 'error';
}

export function expectationsOf(text: string, standardRules: ReadonlySet<string>): Expectation[] {
  return text.split('\n').flatMap((source, index) => {
    const words = /\/\/> (.*?)\s*$/.exec(source)?.[1].split(/\s+/);
    return words ? [{ line: index + 1, wanted: underStandardRules(words, standardRules) }] : [];
  });
}

/** The compiler's view of a line, in as much detail as `wanted` goes into. */
function describeLine({ sites, errors }: Truth, { line, wanted }: Expectation): string {
  const error = errors.find((found) => found.line === line);
  if (error) return wanted === 'error' ? wanted : `error (${error.message.replace(/\s+/g, ' ')})`;
  const described = sites
    .filter((site) => site.line === line)
    .map((site) => {
      if (!isJudged(site)) return `unjudged (${site.unjudged})`;
      if (wanted === site.rules.join(',')) return wanted;
      return describeMeaning(wanted.includes(' .') ? { ...site, owner: '' } : site);
    });
  return described.join(' and ') || 'none';
}

/** Holds one file's expectations against the compiler's sites and errors in that file. No other line may be an error. */
export function disagreements(expectations: readonly Expectation[], truth: Truth): Disagreement[] {
  const annotated = new Set(expectations.map(({ line }) => line));
  const strayLines = new Set(truth.errors.map(({ line }) => line).filter((line) => !annotated.has(line)));
  return [...expectations, ...[...strayLines].map((line) => ({ line, wanted: 'no error' }))]
    .map((expectation) => ({ ...expectation, got: describeLine(truth, expectation) }))
    .filter(({ wanted, got }) => wanted !== got);
}

/** The text with `()` in place of each line that must be an error. */
export function withoutErrors(text: string, expectations: readonly Expectation[]): string {
  const lines = text.split('\n');
  for (const { line, wanted } of expectations) {
    if (wanted === 'error') lines[line - 1] = lines[line - 1].replace(/\S.*/, '()');
  }
  return lines.join('\n');
}
