import { asCall, asSelect, asTuple } from '../resolve/match.js';
import { partsOf, source, type TemporaryTerm, type Term } from '../resolve/term.js';
import { isRightAssociative } from '../syntax/operators.js';
import type { Expr } from '../syntax/tree.js';
import { operandsOf } from '../types/calls/arguments.js';
import type { Context } from '../types/core/context.js';
import type { Range } from './model.js';

/** The pieces of source in a term. */

export const holds = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

export const rangeKey = ({ start, end }: Range): string => `${start}:${end}`;

/** An application with all its argument lists, or an operation, as a call. Null for any other expression. */
export function callTermOf(expr: Expr): Term | null {
  if (expr.kind === 'Apply') {
    const fun = (expr.fun.kind === 'Apply' && callTermOf(expr.fun)) || source(expr.fun);
    return { kind: 'call', fun, args: expr.args.map(source), using: expr.style === 'using' };
  }
  if (expr.kind !== 'Infix') return null;
  const [receiver, args] = isRightAssociative(expr.name)
    ? [expr.right, [expr.left]]
    : [expr.left, operandsOf(expr.right)];
  return { kind: 'call', fun: { kind: 'select', receiver: source(receiver), name: expr.name }, args: args.map(source) };
}

export function subtermsOf(term: Term, found: Term[] = []): Term[] {
  for (const part of partsOf(term)) subtermsOf(part, found);
  found.push(term);
  return found;
}

/** Each as often as it occurs. */
export function operandsIn(term: Term): Expr[] {
  return addOperands([], term);
}

function addOperands(found: Expr[], term: Term): Expr[] {
  if (term.kind === 'source') found.push(term.expr);
  else if (term.kind === 'operands') for (const arg of term.args) found.push(arg);
  else partsOf(term).reduce(addOperands, found);
  return found;
}

/** Changes a term from its leaves up. A temporary's definition and its uses stay one object. */
export function mapTerm(whole: Term, change: (part: Term) => Term): Term {
  let temporaries: Map<TemporaryTerm, TemporaryTerm> | undefined;
  const map = (term: Term): Term => change(withParts(term));
  const withParts = (term: Term): Term => {
    switch (term.kind) {
      case 'select':
        return { ...term, receiver: map(term.receiver) };
      case 'call':
        return { ...term, fun: map(term.fun), args: term.args.map(map) };
      case 'infix':
        return { ...term, left: map(term.left), right: map(term.right) };
      case 'assign':
        return { ...term, target: map(term.target), value: map(term.value) };
      case 'named':
        return { ...term, value: map(term.value) };
      case 'tuple':
        return { ...term, elements: term.elements.map(map) };
      case 'block':
        return { ...term, steps: term.steps.map(map) };
      case 'define': {
        const temporary = { ...term.temporary, value: map(term.temporary.value) };
        temporaries ??= new Map();
        temporaries.set(term.temporary, temporary);
        return { ...term, temporary };
      }
      case 'temporary':
        return temporaries?.get(term) ?? term;
      default:
        return term;
    }
  };
  return map(whole);
}

export function mapSources(term: Term, map: (expr: Expr) => Term): Term {
  return mapTerm(term, (part) => (part.kind === 'source' ? map(part.expr) : part));
}

/**
 * A target such as `a.f(i)` is a place, not a value: what is evaluated once is `a.f` and `i`. The places are those of
 * the given expressions, and of their parts, that the term assigns to or has taken apart.
 */
export function placesIn(term: Term, once: readonly Expr[]): Set<Expr> {
  const places = new Set<Expr>();
  for (const part of subtermsOf(term)) {
    const target = part.kind === 'assign' && part.target.kind === 'source' ? part.target.expr : null;
    const inner = part.kind === 'scope' ? part.ident : part.kind === 'source' ? part.expr : target;
    const root = inner && once.find((expr) => holds(expr, inner));
    if (!inner || !root) continue;
    if (part.kind !== 'source') places.add(inner);
    for (let node = inner; node !== root && node.parent; ) {
      node = node.parent as Expr;
      places.add(node);
    }
  }
  return places;
}

/** Takes the places apart wherever they occur, so that each operand is one leaf of the term. */
export function openPlaces(cx: Context, term: Term, places: ReadonlySet<Expr>): Term {
  return mapSources(term, (expr) => {
    if (!places.has(expr)) return source(expr);
    const elements = asTuple(source(expr));
    const opened: Term | null = elements
      ? { kind: 'tuple', elements, written: null }
      : (asSelect(cx, source(expr)) ?? asCall(source(expr)));
    return opened ? openPlaces(cx, opened, places) : source(expr);
  });
}
