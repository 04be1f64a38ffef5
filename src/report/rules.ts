import type { ExampleResult } from '../api/results.js';
import type { Rule } from '../rules/model.js';
import { counted, pad, printable } from './printable.js';
import type { Style } from './style.js';

/** The table in force, and the ids of the rules that are off. */
export function rulesText(dialect: string, rules: readonly Rule[], off: readonly string[], style: Style): string {
  const width = Math.max(0, ...rules.map(({ id }) => id.length));
  const indent = ' '.repeat(width + 2);
  const lines = rules.flatMap(({ id, status, summary, formText, rewriteText, yields, notice, onlyFlags }) => {
    const tags = [
      ...(status === 'proposal' ? [status] : []),
      ...(notice ? [notice.severity] : []),
      ...yields.map(({ to }) => `yields to ${to}`),
    ];
    const rewrite = onlyFlags ? '' : `  ${style.dim('→')}  ${printable(rewriteText)}`;
    const tagged = tags.length > 0 ? style.yellow(`   (${tags.join(', ')})`) : '';
    return [
      `${style.bold(pad(id, width))}  ${printable(formText)}${rewrite}${tagged}`,
      `${indent}${style.dim(printable(summary))}`,
    ];
  });
  return `${[`Rules in force for ${dialect}:`, '', ...lines, ...(off.length > 0 ? ['', `Off: ${off.join(', ')}`] : [])].join('\n')}\n`;
}

/** What `rules --format json` prints. Forms and rewrites are text, as in a rule file. */
export function rulesJson(dialect: string, rules: readonly Rule[], off: readonly string[]): object {
  return {
    version: 1,
    dialect,
    rules: rules.map(({ id, summary, status, dialects, formText, rewriteText, yields, notice, onlyFlags }) => ({
      id,
      summary,
      status,
      dialects,
      form: formText,
      rewrite: rewriteText,
      yields: yields.map(({ to, when }) => ({ to, when })),
      ...(notice && { severity: notice.severity }),
      ...(onlyFlags && { onlyFlags }),
    })),
    off,
  };
}

/** Each failed example with what was expected and what came, then a line for each rule and the totals. */
export function examplesText(results: readonly ExampleResult[], untested: readonly string[], style: Style): string {
  const failures = results.filter(({ passed }) => !passed);
  const paragraphs = failures.map(({ rule, path, line, dialect, source, expected, actual, reasons }) =>
    [
      `${style.bold(style.red(`failed[${rule}]`))}: ${printable(path)}${line === null ? '' : `:${line}`}, in ${dialect}`,
      ...source
        .trimEnd()
        .split('\n')
        .map((text) => `  ${style.dim('│')} ${printable(text)}`),
      `  expected: ${printable(expected)}`,
      `  came:     ${printable(actual)}`,
      ...reasons.map((reason) => `            ${style.dim(printable(reason))}`),
      '',
    ].join('\n'),
  );
  const ids = [...new Set(results.map(({ rule }) => rule))];
  const width = Math.max(0, ...[...ids, ...untested].map(({ length }) => length));
  const rows = ids.map((id) => {
    const [all, failed] = [results, failures].map((list) => list.filter(({ rule }) => rule === id).length);
    return `${pad(id, width)}  ${failed > 0 ? style.red(`${failed} of ${all} failed`) : `${all} passed`}`;
  });
  const bare = untested.map((id) => `${pad(id, width)}  ${style.yellow('no examples')}`);
  const total = `${counted(results.length, 'run')}: ${results.length - failures.length} passed, ${failures.length} failed`;
  return `${[...paragraphs, ...rows, ...bare, '', total].join('\n')}\n`;
}
