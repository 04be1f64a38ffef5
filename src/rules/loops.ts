import { variablesOf } from './check.js';
import type { NameTemplate, Rule, RuleTerm } from './model.js';

/** The shortest chain of rules that leads from `start` back to it, or null if its rewrites come to an end. */
export function loopFrom(start: Rule, rules: readonly Rule[]): readonly Rule[] | null {
  // A cycle of rules that all shrink the target ends; any other is found from its other rule.
  if (!isResolvedAgain(start) || shrinksTarget(start)) return null;
  const open = new Set(rules.filter(isResolvedAgain));
  const chains = [[start]];
  for (const chain of chains) {
    const last = chain[chain.length - 1];
    for (const next of open) {
      if (!last.dialects.some((dialect) => next.dialects.includes(dialect))) continue;
      if (!mayMatch(next.form, last.rewrite)) continue;
      if (next === start) return [...chain, next];
      open.delete(next);
      chains.push([...chain, next]);
    }
  }
  return null;
}

function isResolvedAgain(rule: Rule): boolean {
  return rule.rewrite.kind === 'assign' && JSON.stringify(rule.rewrite) !== JSON.stringify(rule.form);
}

function shrinksTarget({ form, rewrite }: Rule): boolean {
  if (form.kind !== 'assign' || rewrite.kind !== 'assign' || form.target.kind === 'variable') return false;
  const { target } = rewrite;
  return target.kind === 'variable' && variablesOf(form.target).some(({ name }) => name === target.name);
}

/** Whether some instance of the template has the form. */
function mayMatch(form: RuleTerm, template: RuleTerm): boolean {
  if (template.kind === 'variable') return true;
  switch (form.kind) {
    case 'variable':
    case 'spread':
      return true;
    case 'ident':
    case 'string':
      return false;
    case 'select':
      // A bare name may be a member, whose receiver is then implied.
      if (template.kind === 'ident') return namesMayMatch(form.name, template.name);
      return (
        template.kind === 'select' &&
        namesMayMatch(form.name, template.name) &&
        mayMatch(form.receiver, template.receiver)
      );
    case 'call':
      return template.kind === 'call' && mayMatch(form.fun, template.fun) && argsMayMatch(form.args, template.args);
    case 'infix':
      return (
        template.kind === 'infix' &&
        namesMayMatch(form.name, template.name) &&
        mayMatch(form.left, template.left) &&
        mayMatch(form.right, template.right)
      );
    case 'assign':
      return (
        template.kind === 'assign' && mayMatch(form.target, template.target) && mayMatch(form.value, template.value)
      );
  }
}

function argsMayMatch(form: readonly RuleTerm[], template: readonly RuleTerm[]): boolean {
  const fixed = (args: readonly RuleTerm[]): number => args.filter((arg) => arg.kind !== 'spread').length;
  const most = (args: readonly RuleTerm[]): number => (fixed(args) < args.length ? Infinity : args.length);
  if (most(form) === Infinity || most(template) === Infinity) {
    return fixed(form) <= most(template) && fixed(template) <= most(form);
  }
  return form.length === template.length && form.every((arg, index) => mayMatch(arg, template[index]));
}

/** Compares the fixed text at both ends of the names. */
function namesMayMatch(a: NameTemplate, b: NameTemplate): boolean {
  const text = (part: NameTemplate[number] | undefined): string => (typeof part === 'string' ? part : '');
  const isFixed = (name: NameTemplate): boolean => name.length === 1 && typeof name[0] === 'string';
  const fits = (name: NameTemplate, other: NameTemplate, end: 0 | -1): boolean => {
    const [mine, theirs] = [text(name.at(end)), text(other.at(end))];
    if (isFixed(other) && mine.length > theirs.length) return false;
    return end === 0
      ? mine.startsWith(theirs) || theirs.startsWith(mine)
      : mine.endsWith(theirs) || theirs.endsWith(mine);
  };
  return fits(a, b, 0) && fits(b, a, 0) && fits(a, b, -1) && fits(b, a, -1);
}
