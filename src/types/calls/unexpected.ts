import { NO } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { dealias, typeOfMember } from '../core/hierarchy.js';
import { firstExplicitList, force } from '../core/substitute.js';
import { isConvertible } from '../implicits/conversions.js';
import { conforms, numericRank, weaklyConforms } from '../relations/conformance.js';
import { hasFreeVariables } from '../relations/inference.js';
import { valuePart } from '../scope/functions.js';
import { type Pair, pairArguments, typeOfArgument } from './arguments.js';
import { withNothingExpected } from './refutation.js';

/**
 * Whether an argument fits only because its parameter's type is expected of it: it is discarded or narrowed, or its
 * parts are adapted. None of that can make one of several overloads apply (SLS 6.26.3).
 */
export function reliesOnExpectation(
  cx: Context,
  pair: Pair,
  pairs: readonly Pair[],
  rivals: readonly Member[],
): boolean {
  const { arg, formal } = pair;
  const wanted = dealias(cx, formal);
  if (scalaName(wanted) === 'Unit') return conforms(cx, typeOfArgument(cx, arg), wanted) === NO;
  const expr = arg.expr && valuePart(arg.expr);
  if (!expr || arg.splat || wanted.kind !== 'class' || hasFreeVariables(wanted) || cx.typer.methodsNamed(expr))
    return false;
  const staysOpen = cx.language.overloadsInferArguments;
  if (staysOpen && expr.kind !== 'Tuple' && numericRank(wanted) === 0) return false;
  const own = staysOpen ? typeOfArgument(cx, arg) : withNothingExpected(cx, typeOfArgument(cx, arg));
  if (weaklyConforms(cx, own, wanted) !== NO || isConvertible(cx, expr, own, wanted) !== NO) return false;
  if (staysOpen && expr.kind === 'Tuple' && expr.elements.some(({ kind }) => kind !== 'Literal' && kind !== 'Ident'))
    return false;
  return !(cx.language.agreedParameterIsExpected && rivals.every((rival) => agrees(cx, rival, pair, pairs)));
}

function agrees(cx: Context, rival: Member, { arg, formal }: Pair, pairs: readonly Pair[]): boolean {
  const method = firstExplicitList(force(typeOfMember(cx, rival)));
  const pairing =
    method &&
    pairArguments(
      cx,
      rival,
      method,
      pairs.map((pair) => pair.arg),
    );
  const theirs = pairing && 'pairs' in pairing ? pairing.pairs.find((pair) => pair.arg === arg) : null;
  return !theirs || conforms(cx, formal, theirs.formal) !== NO;
}
