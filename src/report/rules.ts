import type { Rule } from '../rules/model.js';
import { pad, printable } from './printable.js';
import type { Style } from './style.js';

/** The table in force, and the ids of the rules that are off. */
export function rulesText(dialect: string, rules: readonly Rule[], off: readonly string[], style: Style): string {
  const width = Math.max(0, ...rules.map(({ id }) => id.length));
  const indent = ' '.repeat(width + 2);
  const lines = rules.flatMap(({ id, status, summary, formText, rewriteText, yields }) => {
    const tags = [...(status === 'proposal' ? [status] : []), ...yields.map(({ to }) => `yields to ${to}`)];
    const tagged = tags.length > 0 ? style.yellow(`   (${tags.join(', ')})`) : '';
    return [
      `${style.bold(pad(id, width))}  ${printable(formText)}  ${style.dim('→')}  ${printable(rewriteText)}${tagged}`,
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
    rules: rules.map(({ id, summary, status, dialects, formText, rewriteText, yields }) => ({
      id,
      summary,
      status,
      dialects,
      form: formText,
      rewrite: rewriteText,
      yields: yields.map(({ to, when }) => ({ to, when })),
    })),
    off,
  };
}
