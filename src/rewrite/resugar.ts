import { Bindings } from '../resolve/bindings.js';
import { asCall, asSelect, fill } from '../resolve/match.js';
import { printTerm } from '../resolve/print.js';
import { resolveSite } from '../resolve/resolver.js';
import { source, type Term } from '../resolve/term.js';
import type { Resolution } from '../resolve/verdicts.js';
import type { NameTemplate, Rule, RuleTerm } from '../rules/model.js';
import type { SourceFile } from '../symbols/source-file.js';
import { forEachChild } from '../syntax/children.js';
import type { Apply, Expr, Infix, Node } from '../syntax/tree.js';
import { operandsOf } from '../types/calls/arguments.js';
import { evaluateCall } from '../types/calls/calls.js';
import type { Context } from '../types/core/context.js';

/** Runs rules backwards: finds the calls that a rule could have written, and resolves the forms that they stand for. */

export interface Sugaring {
  readonly call: Apply | Infix;
  readonly rule: Rule;
  /** The call in the rule's form. */
  readonly form: string;
  /** `resolved` only if the form would call the very same method. */
  readonly status: Exclude<Resolution['status'], 'invalid'>;
}

/** `table` is every rule in force, and `rules` are those to run backwards. In source order. */
export function findSugarings(
  cx: Context,
  file: SourceFile,
  table: readonly Rule[],
  rules: readonly Rule[],
): Sugaring[] {
  const callRules = rules.filter(({ rewrite }) => rewrite.kind === 'call');
  const found: Sugaring[] = [];
  const pending: Node[] = callRules.length > 0 ? [file.unit] : [];
  const visit = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    forEachChild(node, visit);
    if (node.kind !== 'Apply' && node.kind !== 'Infix') continue;
    const call = node;
    const all = callRules.flatMap((rule) => sugaringOf(cx, file, table, rule, call) ?? []);
    const best = all.find(({ status }) => status === 'resolved') ?? all[0];
    if (best) found.push(best);
  }
  return found.sort((a, b) => a.call.start - b.call.start);
}

function sugaringOf(
  cx: Context,
  file: SourceFile,
  table: readonly Rule[],
  rule: Rule,
  call: Apply | Infix,
): Sugaring | null {
  const bindings = new Bindings();
  if (!unfill({ cx, text: file.text, bindings }, rule.rewrite, termOf(call)) || !bindsAll(rule.form, bindings))
    return null;
  const term = fill(rule.form, bindings);
  // `a.f() = x` is no gain over `a.f = x`.
  if (term.kind === 'assign' && term.target.kind === 'call' && term.target.args.length === 0) return null;
  const node = nodeOf(term, call, call);
  if (node?.kind !== 'Assign' && node?.kind !== 'Infix' && node?.kind !== 'Apply') return null;
  const resolution = resolveSite(cx, table, node);
  const own = resolution?.attempts.find(({ rules, verdict }) => rules[0] === rule && verdict !== 'rejected');
  if (!resolution || resolution.status === 'invalid' || !own) return null;
  const called = evaluateCall(cx, call, {}).member?.symbol;
  if (own.verdict === 'applies' && called && own.target.symbol !== called) return null;
  return { call, rule, form: printTerm(term, file.text), status: resolution.status };
}

function termOf(call: Apply | Infix): Term {
  if (call.kind === 'Apply' || call.name.endsWith(':')) return source(call);
  const fun: Term = { kind: 'select', receiver: source(call.left), name: call.name };
  return { kind: 'call', fun, args: operandsOf(call.right).map(source) };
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
      return expr?.kind !== 'NamedArg' && expr?.kind !== 'Splat' && bind(matching, template.name, [term]);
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
      if (!call || !unfill(matching, template.fun, call.fun)) return false;
      const spread = template.args.findIndex(({ kind }) => kind === 'spread');
      const extra = call.args.length - template.args.length;
      if (spread < 0 ? extra !== 0 : extra < -1) return false;
      return template.args.every((arg, i) =>
        i === spread && arg.kind === 'spread'
          ? bind(matching, arg.name, call.args.slice(i, i + extra + 1))
          : unfill(matching, arg, call.args[spread >= 0 && i > spread ? i + extra : i]),
      );
    }
    case 'infix':
      return (
        expr?.kind === 'Infix' &&
        unfillName(template.name, expr.name, bindings) &&
        unfill(matching, template.left, source(expr.left)) &&
        unfill(matching, template.right, source(expr.right))
      );
    default:
      return false;
  }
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
    case 'assign':
      return all(form.target, form.value);
    default:
      return false;
  }
}

/** A tree for a term, which hangs below the call so as to have its scope. The operands keep their own parents. */
function nodeOf(term: Term, parent: Node, call: Expr): Expr | null {
  const base = { start: call.start, end: call.end, parent };
  const adopt = (parts: readonly Term[], make: (children: Expr[]) => Expr): Expr | null => {
    const children = parts.flatMap((part) => nodeOf(part, parent, call) ?? []);
    if (children.length < parts.length) return null;
    const node = make(children);
    for (const [i, child] of children.entries()) if (parts[i].kind !== 'source') child.parent = node;
    return node;
  };
  const nameStart = call.start;
  switch (term.kind) {
    case 'source':
      return term.expr;
    case 'select':
      if (term.receiver.kind === 'scope') return { ...base, kind: 'Ident', name: term.name };
      return adopt([term.receiver], ([qualifier]) => ({
        ...base,
        kind: 'Select',
        name: term.name,
        nameStart,
        qualifier,
      }));
    case 'call':
      return adopt([term.fun, ...term.args], ([fun, ...args]) => ({
        ...base,
        kind: 'Apply',
        fun,
        args,
        style: 'parens',
      }));
    case 'infix':
      return adopt([term.left, term.right], ([left, right]) => ({
        ...base,
        kind: 'Infix',
        name: term.name,
        nameStart,
        left,
        right,
        typeArgs: [],
      }));
    case 'assign':
      return adopt([term.target, term.value], ([target, value]) => ({
        ...base,
        kind: 'Assign',
        target,
        value,
        equalsStart: nameStart,
      }));
    default:
      return null;
  }
}
