import type { NameFilter, NameTemplate, RuleTerm } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import { append } from '../syntax/append.js';
import { isExpr } from '../syntax/kinds.js';
import type { Expr, Ident } from '../syntax/tree.js';
import { extensionReceiver } from '../types/calls/calls.js';
import type { Context, Member } from '../types/core/context.js';
import type { Binding } from '../types/scope/binding.js';
import { lookup } from '../types/scope/names.js';
import { Bindings } from './bindings.js';
import { type ScopeTerm, type SelectTerm, source, type Term } from './term.js';

/** Matches a rule's form against a term, and fills in its templates. */

function scopeOf(cx: Context, ident: Ident): ScopeTerm {
  const binding = lookup(cx, ident, ident.name, 'term');
  const member = binding.kind === 'members' ? binding.members[0] : null;
  const receiver = member && extensionReceiver(cx, member, ident);
  return {
    kind: 'scope',
    ident,
    binding,
    name: member?.symbol.name ?? ident.name,
    type: receiver ?? (member ?? loneSetter(cx, ident, binding))?.prefix ?? null,
    extension: !!receiver,
  };
}

/** A name that is not defined may still have a setter in scope, which tells its receiver. */
function loneSetter(cx: Context, ident: Ident, binding: Binding): Member | null {
  if (binding.kind !== 'absent' || binding.gap || binding.hidden || cx.gap) return null;
  const setter = lookup(cx, ident, `${ident.name}_=`, 'term');
  return setter.kind === 'members' ? setter.members[0] : null;
}

/** `a.f`, a bare `f`, `a f` and `!a` are all selections. */
export function asSelect(cx: Context, term: Term): SelectTerm | null {
  if (term.kind !== 'source') return term.kind === 'select' ? term : null;
  if (term.selection) return term.selection;
  const selection = selectionOf(cx, term.expr);
  if (selection) term.selection = selection;
  return selection;
}

function selectionOf(cx: Context, expr: Expr): SelectTerm | null {
  switch (expr.kind) {
    case 'Ident': {
      const receiver = scopeOf(cx, expr);
      return { kind: 'select', receiver, name: receiver.name };
    }
    case 'Select':
      return { kind: 'select', receiver: source(expr.qualifier), name: expr.name };
    case 'Prefix':
      return { kind: 'select', receiver: source(expr.operand), name: `unary_${expr.name}` };
    case 'Postfix':
      return { kind: 'select', receiver: source(expr.operand), name: expr.name };
    default:
      return null;
  }
}

export function asCall(term: Term): Extract<Term, { kind: 'call' }> | null {
  if (term.kind === 'source' && term.expr.kind === 'Apply')
    return { kind: 'call', fun: source(term.expr.fun), args: term.expr.args.map(source) };
  return term.kind === 'call' ? term : null;
}

/** The elements of a tuple that is written out, and that is not a named one. */
export function asTuple(term: Term): readonly Term[] | null {
  if (term.kind !== 'source') return term.kind === 'tuple' ? term.elements : null;
  const expr = unwrapped(term.expr);
  const isPlain =
    expr.kind === 'Tuple' && expr.elements.length > 1 && expr.elements.every(({ kind }) => kind !== 'NamedArg');
  return isPlain ? expr.elements.map(source) : null;
}

/** Parentheses around an expression, or an indented line that holds nothing else, do not change it. */
function unwrapped(expr: Expr): Expr {
  if (expr.kind === 'Parens') return unwrapped(expr.expr);
  const [only, next] = expr.kind === 'Block' && !expr.braces ? expr.statements : NONE;
  return only && !next && isExpr(only) ? unwrapped(only) : expr;
}

export function matchForm(cx: Context, form: RuleTerm, term: Term): Bindings | null {
  if (form.kind !== term.kind) return null;
  const bindings = new Bindings();
  return match(cx, form, term, bindings) ? bindings : null;
}

function match(cx: Context, form: RuleTerm, term: Term, bindings: Bindings): boolean {
  switch (form.kind) {
    case 'variable':
    case 'spread':
      bindings.terms.set(form.name, [term]);
      return true;
    case 'select': {
      const select = asSelect(cx, term);
      return (
        !!select && matchName(form.name, select.name, bindings) && match(cx, form.receiver, select.receiver, bindings)
      );
    }
    case 'call': {
      const call = asCall(term);
      return !!call && match(cx, form.fun, call.fun, bindings) && matchArguments(cx, form.args, call.args, bindings);
    }
    case 'infix':
      return (
        term.kind === 'infix' &&
        matchName(form.name, term.name, bindings) &&
        match(cx, form.left, term.left, bindings) &&
        match(cx, form.right, term.right, bindings)
      );
    case 'assign':
      return (
        term.kind === 'assign' &&
        match(cx, form.target, term.target, bindings) &&
        match(cx, form.value, term.value, bindings)
      );
    case 'tuple': {
      const elements = asTuple(term);
      return !!elements && matchArguments(cx, form.elements, elements, bindings);
    }
    case 'ident':
    case 'string':
    case 'named':
    case 'block':
      return false;
  }
}

function matchArguments(cx: Context, forms: readonly RuleTerm[], args: readonly Term[], bindings: Bindings): boolean {
  const spread = forms.findIndex((form) => form.kind === 'spread');
  const extra = args.length - forms.length;
  if (spread < 0 ? extra !== 0 : extra < -1) return false;
  return forms.every((form, i) => {
    if (form.kind !== 'spread') return match(cx, form, args[spread >= 0 && i > spread ? i + extra : i], bindings);
    bindings.terms.set(form.name, args.slice(i, i + extra + 1));
    return true;
  });
}

function matchName(template: NameTemplate, name: string, bindings: Bindings): boolean {
  let before = '';
  let after = '';
  let variable: string | null = null;
  for (let i = 0; i < template.length; i++) {
    const part = template[i];
    if (typeof part !== 'string') variable = part.variable;
    else if (variable === null) before += part;
    else after += part;
  }
  if (variable === null) return before === name;
  if (name.length <= before.length + after.length || !name.startsWith(before) || !name.endsWith(after)) return false;
  const value = name.slice(before.length, name.length - after.length);
  if ((bindings.names.get(variable) ?? value) !== value) return false;
  bindings.names.set(variable, value);
  return true;
}

const FILTERS: Readonly<Record<NameFilter, (name: string) => string>> = {
  capitalize: (name) => name.replace(/^./u, (first) => first.toUpperCase()),
  decapitalize: (name) => name.replace(/^./u, (first) => first.toLowerCase()),
  upper: (name) => name.toUpperCase(),
  lower: (name) => name.toLowerCase(),
};

function fillName(template: NameTemplate, { names }: Bindings): string {
  let name = '';
  for (let i = 0; i < template.length; i++) {
    const part = template[i];
    name += typeof part === 'string' ? part : part.filters.reduce(applyFilter, names.get(part.variable) ?? '');
  }
  return name;
}

const applyFilter = (name: string, filter: NameFilter): string => FILTERS[filter](name);

/** The loader has checked that every variable of a template is bound. */
export function fill(template: RuleTerm, bindings: Bindings): Term {
  switch (template.kind) {
    case 'variable':
    case 'spread':
      return (bindings.terms.get(template.name) ?? [])[0];
    case 'ident':
      return { kind: 'ident', name: fillName(template.name, bindings) };
    case 'string':
      return { kind: 'string', text: fillName(template.text, bindings) };
    case 'select':
      return { kind: 'select', receiver: fill(template.receiver, bindings), name: fillName(template.name, bindings) };
    case 'call':
      return { kind: 'call', fun: fill(template.fun, bindings), args: fillList(template.args, bindings) };
    case 'infix':
      return {
        kind: 'infix',
        left: fill(template.left, bindings),
        name: fillName(template.name, bindings),
        right: fill(template.right, bindings),
      };
    case 'assign':
      return { kind: 'assign', target: fill(template.target, bindings), value: fill(template.value, bindings) };
    case 'named':
      return { kind: 'named', name: fillName(template.name, bindings), value: fill(template.value, bindings) };
    case 'tuple': {
      const elements = fillList(template.elements, bindings);
      return elements.length === 1 ? elements[0] : { kind: 'tuple', elements, written: null };
    }
    case 'block':
      throw new Error('the steps of a rewrite are filled in one at a time');
  }
}

function fillList(templates: readonly RuleTerm[], bindings: Bindings): Term[] {
  let terms: Term[] = [];
  for (const template of templates) {
    if (template.kind !== 'spread') terms = append(terms, fill(template, bindings));
    else for (const term of bindings.terms.get(template.name) ?? NONE) terms = append(terms, term);
  }
  return terms;
}
