import type { NameFilter, NameTemplate, RuleTerm } from '../rules/model.js';
import type { Ident } from '../syntax/tree.js';
import { extensionReceiver } from '../types/calls.js';
import type { Context } from '../types/context.js';
import { lookup } from '../types/names.js';
import { type ScopeTerm, type SelectTerm, source, type Term } from './term.js';

/** Matches a rule's form against a term, and fills in its templates. */

export interface Bindings {
  readonly terms: Map<string, readonly Term[]>;
  readonly names: Map<string, string>;
}

function scopeOf(cx: Context, ident: Ident): ScopeTerm {
  const binding = lookup(cx, ident, ident.name, 'term');
  const member = binding.kind === 'members' ? binding.members[0] : null;
  const receiver = member && extensionReceiver(cx, member, ident);
  return {
    kind: 'scope',
    ident,
    binding,
    name: member?.symbol.name ?? ident.name,
    type: receiver ?? member?.prefix ?? null,
    extension: !!receiver,
  };
}

/** `a.f`, a bare `f`, `a f` and `!a` are all selections. */
export function asSelect(cx: Context, term: Term): SelectTerm | null {
  if (term.kind !== 'source') return term.kind === 'select' ? term : null;
  const { expr } = term;
  if (expr.kind === 'Select') return { kind: 'select', receiver: source(expr.qualifier), name: expr.name };
  if (expr.kind === 'Prefix') return { kind: 'select', receiver: source(expr.operand), name: `unary_${expr.name}` };
  if (expr.kind === 'Postfix') return { kind: 'select', receiver: source(expr.operand), name: expr.name };
  if (expr.kind !== 'Ident') return null;
  const receiver = scopeOf(cx, expr);
  return { kind: 'select', receiver, name: receiver.name };
}

export function asCall(term: Term): Extract<Term, { kind: 'call' }> | null {
  if (term.kind === 'source' && term.expr.kind === 'Apply')
    return { kind: 'call', fun: source(term.expr.fun), args: term.expr.args.map(source) };
  return term.kind === 'call' ? term : null;
}

export function matchForm(cx: Context, form: RuleTerm, term: Term): Bindings | null {
  if (form.kind !== term.kind) return null;
  const bindings: Bindings = { terms: new Map(), names: new Map() };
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
    case 'ident':
    case 'string':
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
  const index = template.findIndex((part) => typeof part !== 'string');
  const variable = template[index];
  if (typeof variable !== 'object') return template.join('') === name;
  const before = template.slice(0, index).join('');
  const after = template.slice(index + 1).join('');
  if (name.length <= before.length + after.length || !name.startsWith(before) || !name.endsWith(after)) return false;
  const value = name.slice(before.length, name.length - after.length);
  if ((bindings.names.get(variable.variable) ?? value) !== value) return false;
  bindings.names.set(variable.variable, value);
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
  for (const part of template) {
    name +=
      typeof part === 'string'
        ? part
        : part.filters.reduce((text, filter) => FILTERS[filter](text), names.get(part.variable) ?? '');
  }
  return name;
}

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
    case 'call': {
      const args = template.args.flatMap((arg) =>
        arg.kind === 'spread' ? (bindings.terms.get(arg.name) ?? []) : [fill(arg, bindings)],
      );
      return { kind: 'call', fun: fill(template.fun, bindings), args };
    }
    case 'infix':
      return {
        kind: 'infix',
        left: fill(template.left, bindings),
        name: fillName(template.name, bindings),
        right: fill(template.right, bindings),
      };
    case 'assign':
      return { kind: 'assign', target: fill(template.target, bindings), value: fill(template.value, bindings) };
  }
}
