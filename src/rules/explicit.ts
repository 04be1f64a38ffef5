import type { Rule } from './model.js';

const answers = new WeakMap<Rule, boolean>();

/** Whether a rule rewrites a site to itself, however its form and its rewrite are spaced. */
export function isExplicitRule(rule: Rule): boolean {
  let answer = answers.get(rule);
  if (answer === undefined) {
    answer = JSON.stringify(rule.form) === JSON.stringify(rule.rewrite);
    answers.set(rule, answer);
  }
  return answer;
}
