import { Bindings } from '../../resolve/bindings.js';
import { asCall, asSelect, asTuple, fill } from '../../resolve/match.js';
import { printTerm } from '../../resolve/print.js';
import { source, type Term } from '../../resolve/term.js';
import type { NameTemplate, Rule, RuleTerm } from '../../rules/model.js';
import { isRightAssociative } from '../../syntax/operators.js';
import type { Context } from '../../types/core/context.js';

/** Runs one rule backwards, by syntax alone: matches its rewrite, and fills in its form. */

/** Null if the rule could not have written the term. */
export function formOf(cx: Context, text: string, rule: Rule, term: Term): Term | null {
  const bindings = new Bindings();
  const matches = unfill({ cx, text, bindings }, rule.rewrite, term) && bindsAll(rule.form, bindings);
  return matches ? fill(rule.form, bindings) : null;
}

interface Matching {
  readonly cx: Context;
  readonly text: string;
  readonly bindings: Bindings;
}

function unfill(matching: Matching, template: RuleTerm, term: Term): boolean {
  const { cx, bindings } = matching;
  const expr = term.kind === 'source' ? term.expr : null;
  switch (template.kind) {
    case 'variable':
    case 'spread':
      return bind(matching, template.name, [term]);
    case 'ident':
      return expr?.kind === 'Ident' && unfillName(template.name, expr.name, bindings);
    case 'string':
      return (
        expr?.kind === 'Literal' &&
        /^"[^"\\]*"$/.test(expr.text) &&
        unfillName(template.text, expr.text.slice(1, -1), bindings)
      );
    case 'select': {
      // The name comes first, as it spares nearly every call a look-up.
      const name =
        term.kind === 'select' ? term.name : expr?.kind === 'Select' || expr?.kind === 'Ident' ? expr.name : null;
      const select = name !== null && unfillName(template.name, name, bindings) ? asSelect(cx, term) : null;
      return !!select && unfill(matching, template.receiver, select.receiver);
    }
    case 'call': {
      const call = expr?.kind === 'Apply' && expr.style === 'using' ? null : asCall(term);
      return !!call && unfill(matching, template.fun, call.fun) && unfillList(matching, template.args, call.args);
    }
    case 'tuple': {
      const elements = asTuple(term);
      return !!elements && unfillList(matching, template.elements, elements);
    }
    case 'named':
      return (
        expr?.kind === 'NamedArg' &&
        unfillName(template.name, expr.name, bindings) &&
        unfill(matching, template.value, source(expr.value))
      );
    case 'infix':
      return (
        expr?.kind === 'Infix' &&
        !isRightAssociative(expr.name) &&
        expr.typeArgs.length === 0 &&
        unfillName(template.name, expr.name, bindings) &&
        unfill(matching, template.left, source(expr.left)) &&
        unfill(matching, template.right, source(expr.right))
      );
    case 'assign':
      return (
        term.kind === 'assign' &&
        unfill(matching, template.target, term.target) &&
        unfill(matching, template.value, term.value)
      );
    // What temporaries have held cannot be put back in its place.
    case 'block':
      return false;
  }
}

function unfillList(matching: Matching, templates: readonly RuleTerm[], terms: readonly Term[]): boolean {
  const spread = templates.findIndex(({ kind }) => kind === 'spread');
  const extra = terms.length - templates.length;
  if (spread < 0 ? extra !== 0 : extra < -1) return false;
  return templates.every((template, i) =>
    template.kind === 'spread' && i === spread
      ? bind(matching, template.name, terms.slice(i, i + extra + 1))
      : unfill(matching, template, terms[spread >= 0 && i > spread ? i + extra : i]),
  );
}

function bind({ text, bindings }: Matching, name: string, terms: readonly Term[]): boolean {
  const print = (list: readonly Term[]): string => list.map((term) => printTerm(term, text)).join();
  const earlier = bindings.terms.get(name);
  if (!earlier) bindings.terms.set(name, terms);
  return !earlier || print(earlier) === print(terms);
}

/** A filter loses the case of a name, so the usual spellings are tried, the likeliest first. */
function unfillName(template: NameTemplate, name: string, bindings: Bindings): boolean {
  const gives = (): boolean => {
    const filled = fill({ kind: 'ident', name: template }, bindings);
    return filled.kind === 'ident' && filled.name === name;
  };
  const index = template.findIndex((part) => typeof part !== 'string');
  const part = template[index];
  if (typeof part !== 'object' || bindings.names.has(part.variable)) return gives();
  const literal = (parts: NameTemplate): string => parts.filter((other) => typeof other === 'string').join('');
  const [before, after] = [literal(template.slice(0, index)), literal(template.slice(index + 1))];
  if (name.length <= before.length + after.length || !name.startsWith(before) || !name.endsWith(after)) return false;
  const value = name.slice(before.length, name.length - after.length);
  const likeliest = part.filters.includes('upper') ? value.toLowerCase() : value[0].toLowerCase() + value.slice(1);
  return [likeliest, value].some((spelling) => bindings.names.set(part.variable, spelling) && gives());
}

/** A rewrite that drops a part of its form cannot be run backwards. */
function bindsAll(form: RuleTerm, bindings: Bindings): boolean {
  const all = (...parts: readonly RuleTerm[]): boolean => parts.every((part) => bindsAll(part, bindings));
  const named = (name: NameTemplate): boolean =>
    name.every((part) => typeof part === 'string' || bindings.names.has(part.variable));
  switch (form.kind) {
    case 'variable':
    case 'spread':
      return bindings.terms.has(form.name);
    case 'select':
      return named(form.name) && all(form.receiver);
    case 'call':
      return all(form.fun, ...form.args);
    case 'infix':
      return named(form.name) && all(form.left, form.right);
    case 'tuple':
      return all(...form.elements);
    case 'assign':
      return all(form.target, form.value);
    default:
      return false;
  }
}
