import { type KeyPath, Refusal } from './error.js';
import { MAX_VARIABLE_USES } from './limits.js';
import type { NameTemplate, RuleStep, RuleTerm } from './model.js';

type Role = 'an expression' | 'a name' | 'a list of arguments';

/** What each variable of a form stands for. */
export type Bindings = ReadonlyMap<string, Role>;

export function subterms(term: RuleTerm): RuleTerm[] {
  switch (term.kind) {
    case 'variable':
    case 'spread':
    case 'ident':
    case 'string':
      return [term];
    case 'select':
      return [term, ...subterms(term.receiver)];
    case 'call':
      return [term, ...[term.fun, ...term.args].flatMap(subterms)];
    case 'infix':
      return [term, ...subterms(term.left), ...subterms(term.right)];
    case 'assign':
      return [term, ...subterms(term.target), ...subterms(term.value)];
    case 'tuple':
      return [term, ...term.elements.flatMap(subterms)];
    case 'named':
      return [term, ...subterms(term.value)];
    case 'block':
      return [term, ...term.steps.flatMap((step) => subterms(step.term))];
  }
}

function nameOf(term: RuleTerm): NameTemplate {
  if (term.kind === 'string') return term.text;
  return 'name' in term && typeof term.name !== 'string' ? term.name : [];
}

export function variablesOf(term: RuleTerm): { readonly name: string; readonly role: Role }[] {
  return subterms(term).flatMap((part): { name: string; role: Role }[] => {
    if (part.kind === 'variable') return [{ name: part.name, role: 'an expression' }];
    if (part.kind === 'spread') return [{ name: part.name, role: 'a list of arguments' }];
    return nameOf(part).flatMap((piece) =>
      typeof piece === 'string' ? [] : [{ name: piece.variable, role: 'a name' }],
    );
  });
}

function endsWith(name: NameTemplate, suffix: string): boolean {
  const last = name.at(-1);
  return typeof last === 'string' && last.endsWith(suffix);
}

function isSiteShape(form: RuleTerm): boolean {
  if (form.kind === 'infix') return endsWith(form.name, '=');
  if (form.kind === 'call') return form.fun.kind === 'select' && endsWith(form.fun.name, '_=');
  return form.kind === 'assign';
}

const hasSeveralSpreads = (terms: readonly RuleTerm[]): boolean =>
  terms.filter(({ kind }) => kind === 'spread').length > 1;

/** Refuses a form that no site can have, or that could match a site in two ways. */
export function checkForm(form: RuleTerm, keys: KeyPath): Bindings {
  if (!isSiteShape(form)) {
    throw new Refusal(
      keys,
      'a form must be an assignment (`$a.$f = $x`, with spaces around `=`), an infix operation whose name ends in `=`, or a call of a member whose name ends in `_=`',
    );
  }
  for (const term of subterms(form)) {
    if (term.kind === 'ident' || term.kind === 'string') {
      throw new Refusal(
        keys,
        'a form matches each operand with a $variable; plain names and strings are for the rewrite',
      );
    }
    if (term.kind === 'named') throw new Refusal(keys, 'a form takes no named arguments; they are for the rewrite');
    if (term.kind === 'call' && hasSeveralSpreads(term.args)) {
      throw new Refusal(keys, 'an argument list of a form takes one spread at most');
    }
    if (term.kind === 'tuple' && hasSeveralSpreads(term.elements)) {
      throw new Refusal(keys, 'a tuple of a form takes one spread at most');
    }
    const variables = nameOf(term).filter((piece) => typeof piece !== 'string');
    if (variables.length > 1) throw new Refusal(keys, 'a name in a form takes one variable at most');
    if (variables.some(({ filters }) => filters.length > 0)) {
      throw new Refusal(keys, 'a form takes no filters; they are for the rewrite');
    }
  }
  const bindings = new Map<string, Role>();
  for (const { name, role } of variablesOf(form)) {
    const earlier = bindings.get(name);
    if (earlier !== undefined) {
      const fault = earlier === role ? 'bound twice' : `used both as ${earlier} and as ${role}`;
      throw new Refusal(keys, `$${name} is ${fault} in the form`);
    }
    bindings.set(name, role);
  }
  return bindings;
}

export function checkVariable(name: string, bindings: Bindings, keys: KeyPath): Role {
  const role = bindings.get(name);
  if (role !== undefined) return role;
  const bound = [...bindings.keys()].map((known) => `$${known}`).join(', ');
  throw new Refusal(keys, `$${name} is unbound; the form binds ${bound}`);
}

/** Checks a rewrite, or the subject of a condition, against the variables of the form. */
export function checkTemplate(template: RuleTerm, bindings: Bindings, keys: KeyPath): void {
  const uses = variablesOf(template);
  for (const { name, role } of uses) {
    const bound = checkVariable(name, bindings, keys);
    if (bound !== role) throw new Refusal(keys, `$${name} is ${bound} in the form, but is used here as ${role}`);
    if (uses.filter((use) => use.name === name).length > MAX_VARIABLE_USES) {
      throw new Refusal(keys, `$${name} is used more than the limit of ${MAX_VARIABLE_USES} times`);
    }
  }
}

export function checkRewrite(rewrite: RuleTerm, bindings: Bindings, keys: KeyPath): void {
  checkTemplate(rewrite, bindings, keys);
  if (rewrite.kind !== 'call' && rewrite.kind !== 'infix' && rewrite.kind !== 'assign') {
    throw new Refusal(keys, 'a rewrite must be a call, an infix operation or an assignment');
  }
}

/** Checks one step of a rewrite, and adds the temporary that it defines to the bindings. */
export function checkStep(step: RuleStep, bindings: Map<string, Role>, keys: KeyPath): RuleStep {
  switch (step.kind) {
    case 'val':
    case 'parts':
      checkTemplate(step.term, bindings, keys);
      if (bindings.has(step.name)) throw new Refusal(keys, `$${step.name} is bound already`);
      bindings.set(step.name, step.kind === 'val' ? 'an expression' : 'a list of arguments');
      return step;
    case 'do':
      checkRewrite(step.term, bindings, keys);
      return step;
    case 'each': {
      const singles = variablesOf(step.term).filter(({ role }) => role === 'an expression');
      const lists = [...new Set(singles.map(({ name }) => name))].filter(
        (name) => bindings.get(name) === 'a list of arguments',
      );
      const inside = new Map<string, Role>([...bindings, ...lists.map((name) => [name, 'an expression'] as const)]);
      checkRewrite(step.term, inside, keys);
      if (lists.length === 0) {
        throw new Refusal(keys, 'a repeated step must use a list without its dots, as `$xs` for each of `$xs...`');
      }
      return { ...step, lists };
    }
  }
}
