import { NONE } from '../symbols/create.js';
import type { Expr } from '../syntax/tree.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { isDynamic, select } from '../types/calls/selection.js';
import { NO } from '../types/core/answer.js';
import { concrete, typeOfMember } from '../types/core/hierarchy.js';
import { showSignature, showType } from '../types/core/show.js';
import { firstExplicitList } from '../types/core/substitute.js';
import { inaccessible, missingMember, quote } from './reasons.js';
import type { Term } from './term.js';
import type { Place, Rejection } from './verdicts.js';

/** Errors in the source operands of a site, which would otherwise show only as an unknown type. */

/** A receiver such as `a.f` has no value if `f` is a method that takes arguments. */
export function needsArguments(place: Place, term: Term): Rejection | null {
  if (term.kind !== 'source') return null;
  const methods = place.cx.typer.methodsNamed(term.expr);
  if (!methods?.every((method) => firstExplicitList(typeOfMember(place.cx, method))?.params.length)) return null;
  return {
    code: 'missing-update',
    reason: `${showSignature(place.cx, methods[0])} is a method that takes arguments, not a value`,
  };
}

/** A receiver such as `a.f` or `a(i)` is itself an error if `a` is fully known and has no such member. */
export function namesNothing(place: Place, term: Term): Rejection | null {
  const { cx, at } = place;
  if (term.kind !== 'source' || cx.typer.typeOf(term.expr).kind !== 'unknown') return null;
  const { expr } = term;
  const inner =
    expr.kind === 'Select'
      ? expr.qualifier
      : expr.kind === 'Apply' && !cx.typer.methodsNamed(expr.fun)
        ? expr.fun
        : null;
  const owner = inner && concrete(cx, cx.typer.typeOf(inner));
  if (
    !inner ||
    owner?.kind !== 'class' ||
    isDynamic(cx, owner) ||
    (expr.kind === 'Apply' && owner.symbol.form === 'object')
  )
    return null;
  const name = expr.kind === 'Select' ? expr.name : 'apply';
  const found = select(cx, cx.typer.typeOf(inner), name, { at, typeArgs: NONE, lists: NONE });
  if (found.via || found.gap) return null;
  return found.hidden ? inaccessible(found.hidden) : missingMember(cx, owner, name);
}

/** `a f_= (1)("x")` is `a.f_=(1("x"))`: an infix operation takes one argument list. */
export function appliesANonFunction(place: Place, expr: Expr): Rejection | null {
  const { cx, text } = place;
  if (expr.kind !== 'Apply' || (expr.fun.kind !== 'Parens' && expr.fun.kind !== 'Tuple' && expr.fun.kind !== 'Literal'))
    return null;
  const value = cx.typer.typeOf(expr.fun);
  const found = select(cx, value, 'apply', {
    at: expr,
    typeArgs: NONE,
    lists: [listOf(expr.args.map(argumentOf))],
    check: true,
  });
  if (found.answer !== NO || found.gap || isDynamic(cx, value)) return null;
  const fun = expr.fun.kind === 'Parens' ? expr.fun.expr : expr.fun;
  const args = expr.args.map((arg) => text.slice(arg.start, arg.end)).join(', ');
  return {
    code: 'not-applicable',
    reason: `${quote(text.slice(fun.start, fun.end))} is being applied to ${quote(args)}, but ${showType(cx, value)} has no apply method that takes it`,
    help: 'an infix call takes one argument list; write the call with a dot to pass a second one',
  };
}
