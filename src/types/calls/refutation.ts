import { NONE } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import { isExpr } from '../../syntax/kinds.js';
import { isRightAssociative } from '../../syntax/operators.js';
import type { Cases, Expr, Lambda, Node } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { dealias, expand, isVariant, widen } from '../core/hierarchy.js';
import { conforms } from '../relations/conformance.js';
import { isExactHead, isOtherValue } from '../relations/exactness.js';
import { functionShape, valuePart } from '../scope/functions.js';
import { argumentOf, type Call, operandsOf } from './arguments.js';
import { branchesOf, isNoFunction } from './certainty.js';
import { asksForSingleton, mayBeSingleton } from './singletons.js';

/** Errors in a site's own argument that conformance lets pass. */

export function lowerBound(cx: Context, type: Type): Type | null {
  const bounds = type.kind === 'named' ? expand(cx, type) : type;
  return bounds.kind === 'bounds' ? bounds.lower : null;
}

/** Whether a value that conforms is still not the one that a singleton type, a prefix or a wildcard asks for. */
export function isRefuted(cx: Context, expr: Expr | null, type: Type, formal: Type, at: Node): boolean {
  const wanted = dealias(cx, formal);
  if (wanted.kind === 'variable') {
    const { upper, declared } = wanted.variable;
    return declared > 0 && upper[0].kind !== 'variable' && isRefuted(cx, expr, type, upper[0], at);
  }
  const lower = lowerBound(cx, wanted);
  const isOther =
    isOtherValue(cx, type, wanted, at) ||
    (!!lower &&
      (type.kind === 'literal' || conforms(cx, type, lower) !== NO) &&
      widen(cx, type).kind !== 'bounds' &&
      !isSameAbstractType(cx, type, wanted) &&
      isOtherValue(cx, type, lower, at));
  const isSingleton = type.kind === 'path' || type.kind === 'literal';
  if (!isOther || !expr || isSingleton || !asksForSingleton(cx, lower ?? wanted)) return isOther;
  if (expr.kind === 'New' || branchesOf(expr)) return true;
  return !mayBeSingleton(cx, expr, lower ?? wanted);
}

function isSameAbstractType(cx: Context, found: Type, wanted: Type): boolean {
  const wide = widen(cx, found);
  return wide.kind === 'named' && wanted.kind === 'named' && wide.symbol === wanted.symbol;
}

/** Where a call stands. */
export type Setting = Pick<Call, 'at' | 'isAssigned'>;

/** Whether a type is expected of a call's result. It bounds the type parameters before the arguments are typed. */
function isResultExpected(cx: Context, { at, isAssigned }: Setting): boolean {
  if (isAssigned || !isExpr(at)) return true;
  const expected = cx.typer.expectedType(at);
  return !!expected && expected.kind !== 'open' && scalaName(expected) !== 'Unit';
}

/** Whether nothing gives the parameters of a function literal their types (SLS 6.23). */
export function lacksParameterTypes(cx: Context, literal: Lambda | Cases, wanted: Type, setting: Setting): boolean {
  const isNoGuide = isNoFunction(cx, wanted) || isOnlyAboveClasses(cx, wanted, setting);
  return (isNoGuide || isOnlyBounded(cx, wanted, setting)) && needsExpectedType(literal);
}

/**
 * A variable that nothing bounds but classes below it. Scala 3 takes a hint from a function among them. Scala 2 finds one
 * only in the type that is expected of the result, as in `handlers ::= (_ + 1)`.
 */
function isOnlyAboveClasses(cx: Context, wanted: Type, setting: Setting): boolean {
  if (wanted.kind !== 'variable' || wanted.variable.upper.length > 0 || wanted.variable.blocked) return false;
  const takesHint = (): boolean => cx.language.lowerBoundIsExpected || isResultExpected(cx, setting);
  const isPlain = (bound: Type): boolean =>
    widen(cx, bound).kind === 'class' && !(functionShape(cx, bound) && takesHint());
  return wanted.variable.lower.length > 0 && wanted.variable.lower.every(isPlain);
}

/** Whether a function literal has a parameter whose type only the expected type can give. */
export function needsExpectedType(literal: Lambda | Cases): boolean {
  if (literal.kind === 'Cases') return true;
  // A parameter that the body only passes on takes its type from the callee.
  const passed = argumentsIn(valuePart(literal.body));
  const isPassed = (name: string): boolean =>
    passed.map(argumentOf).some(({ expr }) => expr?.kind === 'Ident' && expr.name === name);
  return literal.params.some(({ type, name }) => !type && !isPassed(name));
}

function argumentsIn(call: Expr): readonly Expr[] {
  if (call.kind === 'New') return call.template.parents.flatMap(({ argLists }) => argLists.flat());
  if (call.kind === 'Infix') return isRightAssociative(call.name) ? [call.left] : operandsOf(call.right);
  return call.kind === 'Apply' ? call.args : NONE;
}

/** A type parameter of which nothing is known but an upper bound that is not expected of its argument. */
export function isOnlyBounded(cx: Context, wanted: Type, setting: Setting): boolean {
  if (cx.language.boundsAreExpected || wanted.kind !== 'variable' || wanted.variable.instance) return false;
  const { lower, upper, declared } = wanted.variable;
  return lower.length === 0 && upper.length === 1 && declared === 1 && !isResultExpected(cx, setting);
}

/** The type of a value of which nothing is expected. A type argument that was left open becomes Nothing. */
export function withNothingExpected(cx: Context, type: Type): Type {
  if (type.kind !== 'class') return type;
  const params = cx.table.typeParamsOf(type.symbol);
  const isClosed = (arg: Type, i: number): boolean => arg.kind === 'open' && !!params[i] && !isVariant(params[i]);
  return { ...type, args: type.args.map((arg, i) => (isClosed(arg, i) ? cx.core.type('Nothing') : arg)) };
}

/** An abstract type or a wildcard that nothing is known to conform to. Its upper bound says nothing of what it takes. */
export function isOnlyAbove(cx: Context, formal: Type, at: Node): boolean {
  const type = dealias(cx, formal);
  return (type.kind === 'named' || type.kind === 'bounds') && !lowerBound(cx, type) && isExactHead(cx, type, at);
}
