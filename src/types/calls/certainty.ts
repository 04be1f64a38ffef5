import { NONE } from '../../symbols/create.js';
import type { BoundsType, Type } from '../../symbols/type.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import type { Context, Misfit } from '../core/context.js';
import { ancestry, dealias, derivesFrom, isVariant, widen } from '../core/hierarchy.js';
import { exists } from '../core/substitute.js';
import { isConvertible } from '../implicits/conversions.js';
import { conforms, weaklyConforms } from '../relations/conformance.js';
import { isExact, isExactHead } from '../relations/exactness.js';
import { hasFreeVariables } from '../relations/inference.js';
import { functionLiteral, functionShape, valuePart } from '../scope/functions.js';
import { type Argument, argumentOf, typeOfArgument } from './arguments.js';
import type { Problem } from './outcome.js';

/** The expressions of which one gives the value of a conditional, a match or a `try`. Null for any other expression. */
export function branchesOf(expr: Expr): readonly Expr[] | null {
  switch (expr.kind) {
    case 'If':
      return expr.elseBranch && [expr.thenBranch, expr.elseBranch];
    case 'Match':
      return expr.cases.map((clause) => clause.body);
    case 'Try':
      return [expr.body, ...(expr.handler?.kind === 'Cases' ? expr.handler.cases.map((clause) => clause.body) : NONE)];
    default:
      return null;
  }
}

/** The part of an argument that surely keeps it from having a type. */
export function misfitOf(cx: Context, arg: Argument, formal: Type): Misfit | null {
  // Several sets of type arguments may meet a union or a range, so only a class gives a call its ceilings.
  const wanted = dealias(cx, formal);
  if (wanted.kind !== 'class' || hasFreeVariables(wanted) || exists(wanted, isRange)) return null;
  return arg.expr ? cx.typer.misfitIn(valuePart(arg.expr), formal) : (arg.misfit?.(formal) ?? null);
}

/** Invalid needs full knowledge: an argument that does not fit proves an error only if both types are exact. */
export function isSureMismatch(cx: Context, at: Node, arg: Argument, formal: Type): boolean {
  return hasOtherType(cx, at, arg, formal) || !!misfitOf(cx, arg, formal);
}

function hasOtherType(cx: Context, at: Node, arg: Argument, formal: Type): boolean {
  const expr = arg.expr && valuePart(arg.expr);
  const branches = expr && branchesOf(expr);
  if (branches) return branches.every((branch) => isSureMismatch(cx, branch, argumentOf(branch), formal));
  const wanted = widen(cx, formal);
  if (functionLiteral(expr)) return isNoFunction(cx, wanted) ? isExactHead(cx, wanted, at) : isExact(cx, wanted, at);
  const found = widen(cx, typeOfArgument(cx, arg));
  // A type that is known only by its bounds does not fit if the most favourable of them does not.
  const least = isRange(found) ? found.lower : found;
  const most = isRange(wanted) ? wanted.upper : wanted;
  if (!least || !most) return false;
  if (least !== found || most !== wanted) {
    if (weaklyConforms(cx, least, most) !== NO || isConvertible(cx, at, least, most) !== NO) return false;
    if ((expr ? cx.typer.fitsExpected(expr, most) : (arg.fitsExpected?.(most) ?? NO)) !== NO) return false;
  }
  return areSurelyApart(cx, at, widen(cx, least), widen(cx, most));
}

const isRange = (type: Type): type is BoundsType & { isWritten?: false } => type.kind === 'bounds' && !type.isWritten;

function areSurelyApart(cx: Context, at: Node, found: Type, wanted: Type): boolean {
  // Where the classes themselves are unrelated, their type arguments cannot matter.
  if (lacksClass(cx, found, wanted) || hasWiderArgument(cx, at, found, wanted)) return true;
  return isExact(cx, found, at) && isExact(cx, wanted, at);
}

/** Whether no class of a type is one that a function literal can implement. */
export function isNoFunction(cx: Context, type: Type): boolean {
  if (type.kind === 'and') return type.parts.every((part) => isNoFunction(cx, dealias(cx, part)));
  return type.kind === 'class' && ancestry(cx, type.symbol).gaps.length === 0 && !functionShape(cx, type);
}

/** Whether a type argument that is known by its bounds is surely wider than the one that is asked for. */
function hasWiderArgument(cx: Context, at: Node, found: Type, wanted: Type): boolean {
  if (found.kind !== 'class' || wanted.kind !== 'class' || found.symbol !== wanted.symbol) return false;
  return cx.table.typeParamsOf(found.symbol).some((param, i) => {
    const [ours, theirs] = [found.args[i], wanted.args[i] && dealias(cx, wanted.args[i])];
    if (!ours || !isRange(ours) || !ours.lower || theirs?.kind !== 'class' || isVariant(param)) return false;
    return conforms(cx, ours.lower, theirs) === NO && isExact(cx, ours.lower, at) && isExact(cx, theirs, at);
  });
}

/** Whether one type is made of classes alone, none of which derives from a class that the other asks for. */
function lacksClass(cx: Context, found: Type, wanted: Type): boolean {
  if (wanted.kind === 'and')
    return (
      wanted.parts.every(({ kind }) => kind === 'class') && wanted.parts.some((part) => lacksClass(cx, found, part))
    );
  if (found.kind === 'and') return found.parts.every((part) => lacksClass(cx, part, wanted));
  return found.kind === 'class' && wanted.kind === 'class' && !derivesFrom(cx, found.symbol, wanted.symbol);
}

export function isSureFailure(cx: Context, at: Node, problem: Problem): boolean {
  return problem.kind !== 'mismatch' || isSureMismatch(cx, at, problem.arg, problem.formal);
}
