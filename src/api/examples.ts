import { builtInRules } from '../generated/rules.js';
import { languageOf } from '../language/index.js';
import type { Rule, RuleExample, RuleSet } from '../rules/model.js';
import { allRules, ruleTable } from '../rules/table.js';
import type { Dialect } from '../syntax/tree.js';
import { desugar } from './desugar.js';
import type { Options } from './options.js';
import type { ExampleResult, Report, Site } from './results.js';
import { Workspace } from './workspace.js';

/**
 * Runs the examples of the rules in force, and of those among `options.rules` that only wait to be enabled. A user's
 * example runs under the options, and a built-in one under the built-in table. Each runs in all its dialects, unless
 * the options name one. Throws an `OptionsError` as a `Workspace` does.
 */
export function testRules(options: Options = {}): readonly ExampleResult[] {
  new Workspace(options);
  const { rules: sets = [], disable = [], scala, scalacOptions } = options;
  const named = options.dialect || scala ? languageOf(options).dialect : null;
  const results = allRules(sets).flatMap((rule) => {
    const set = sets.find(({ rules }) => rules.includes(rule)) ?? builtInRules;
    const isBuiltIn = set === builtInRules;
    const isTested = (dialect: Dialect): boolean =>
      (named ?? dialect) === dialect &&
      (isBuiltIn ? ruleTable({ ...options, dialect }).some(({ id }) => id === rule.id) : !disable.includes(rule.id));
    const setting: Options = isBuiltIn ? { scala, scalacOptions } : { ...options, repl: false };
    return rule.examples.flatMap((example, index) =>
      example.dialects.filter(isTested).map((dialect) => {
        const enable = [...(setting.enable ?? []), rule.id, ...(example.enable ?? [])];
        const report = desugar(example.source, { ...setting, dialect, enable });
        const { source } = example;
        const place = { path: set.path, line: lineOf(set, rule, index) };
        return Object.freeze({ rule: rule.id, ...place, dialect, source, ...judge(rule, example, report) });
      }),
    );
  });
  return Object.freeze(results);
}

const lineOf = ({ rules, exampleLines }: RuleSet, rule: Rule, index: number): number | null =>
  exampleLines?.[rules.indexOf(rule)]?.[index] ?? null;

type Outcome = Pick<ExampleResult, 'passed' | 'expected' | 'actual' | 'reasons'>;

const usesRule = (site: Site, id: string): boolean =>
  site.status === 'resolved' && [site, ...(site.targets ?? [])].some(({ rules }) => rules.includes(id));

function judge({ id, onlyFlags }: Rule, { valid, becomes }: RuleExample, { sites, diagnostics }: Report): Outcome {
  const claim = `${valid ? '' : 'not '}${onlyFlags ? 'flagged' : 'resolved'} by ${id}`;
  const expected = becomes === null ? claim : `${claim}, as ${becomes}`;
  const failure = (actual: string): Outcome => ({ passed: false, expected, actual, reasons: [] });
  const broken = diagnostics.find(({ code }) => code === 'syntax-error' || code === 'limit-exceeded');
  if (broken) return failure(`${broken.code} at ${broken.line}:${broken.column} of the source: ${broken.message}`);
  const site = sites.at(-1);
  if (!site) return failure('the source has no site');

  const isFlagged = diagnostics.some(({ code, start, end }) => code === id && start === site.start && end === site.end);
  const holds = onlyFlags ? isFlagged : valid ? usesRule(site, id) : site.rules[0] === id;
  // An unknown site shows neither that the rule applies nor that it does not.
  const isJudged = site.status !== 'unknown' || isFlagged;
  const passed = isJudged && holds === valid && (becomes === null || site.rewrite === becomes);
  const actual = `${onlyFlags ? `${isFlagged ? '' : 'not '}flagged, and ` : ''}${describe(site, diagnostics)}`;
  return { passed, expected, actual, reasons: passed || onlyFlags ? [] : reasonsOf(site, id) };
}

function describe(site: Site, diagnostics: Report['diagnostics']): string {
  if (site.status === 'resolved') return `resolved by ${site.rules.join(', ')}, as ${site.rewrite}`;
  const error = diagnostics.find(({ start, end }) => start === site.start && end === site.end);
  return `${site.status}: ${site.cause?.message ?? error?.message}`;
}

function reasonsOf({ text, candidates }: Site, id: string): string[] {
  const own = candidates.filter(({ rules }) => rules.includes(id));
  if (own.length === 0) return [`\`${text}\` does not have the form of ${id}, or fails one of its conditions`];
  return own.flatMap(({ rewrite, reason }) => (reason === undefined ? [] : `${rewrite}: ${reason}`));
}
