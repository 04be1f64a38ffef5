import { variablesOf } from './check.js';
import { isExplicitRule } from './explicit.js';
import type { NameTemplate, Rule, RuleTerm } from './model.js';

type Assignment = Extract<RuleTerm, { kind: 'assign' }>;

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
      if (!assignmentsOf(last).some((assignment) => mayMatch(next.form, assignment))) continue;
      if (next === start) return [...chain, next];
      open.delete(next);
      chains.push([...chain, next]);
    }
  }
  return null;
}

/** The assignments of a rewrite that are resolved in turn. */
function assignmentsOf(rule: Rule): Assignment[] {
  const { rewrite } = rule;
  const terms = rewrite.kind === 'block' ? rewrite.steps.map(({ term }) => term) : [rewrite];
  return isExplicitRule(rule) ? [] : terms.filter((term) => term.kind === 'assign');
}

function isResolvedAgain(rule: Rule): boolean {
  return assignmentsOf(rule).length > 0;
}

/** Whether the rule assigns only to proper parts of its own target. A chain of such rules ends with the target. */
export function shrinksTarget(rule: Rule): boolean {
  const { form } = rule;
  if (form.kind !== 'assign' || form.target.kind === 'variable' || !isResolvedAgain(rule)) return false;
  const parts = variablesOf(form.target);
  return assignmentsOf(rule).every(
    ({ target }) => target.kind === 'variable' && parts.some(({ name }) => name === target.name),
  );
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
    case 'named':
    case 'block':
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
    case 'tuple':
      return template.kind === 'tuple' && argsMayMatch(form.elements, template.elements);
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
