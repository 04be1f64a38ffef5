import { NONE, unknown } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import type { Cases, Expr, Lambda, Node } from '../../syntax/tree.js';
import { type Answer, both, MAYBE, NO, YES } from '../core/answer.js';
import { isConstant } from '../core/constants.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { baseType, concrete, dealias, typeOfMember, widen } from '../core/hierarchy.js';
import { firstExplicitList, force } from '../core/substitute.js';
import { isConvertible } from '../implicits/conversions.js';
import { block, conforms, every, numericRank, widensTo } from '../relations/conformance.js';
import { checkpoint, hasFreeVariables, solve } from '../relations/inference.js';
import { type FunctionShape, functionLiteral, functionShape, valuePart, withoutContext } from '../scope/functions.js';
import { type Argument, argumentOf, argumentOfType, typeOfArgument } from './arguments.js';

/** Whether an argument can be passed for a parameter (SLS 3.5.4 and 6.26). */

export interface Fit {
  readonly at: Node;
  /** Allow conversions and value discarding, which overloading resolution tries only when nothing else fits. */
  readonly adapt: boolean;
  /** Judge function literals by their number of parameters alone. */
  readonly shapeOnly: boolean;
  /** Check what function literals return even where that infers nothing, as it may tell overloads apart. */
  readonly results?: boolean;
  /** The result of calling one of the methods with the arguments, or null if none applies. */
  readonly call: (methods: readonly Member[], args: readonly Argument[]) => Type | null;
}

export function fits(cx: Context, arg: Argument, expected: Type, fit: Fit): Answer {
  if (arg.splat) return fitsSplat(cx, typeOfArgument(cx, arg), expected);
  const literal = functionLiteral(arg.expr);
  const formal = literal?.kind === 'Lambda' && literal.style === 'context' ? expected : withoutContext(cx, expected);
  if (literal) return fitsFunction(cx, literal, formal, fit);
  const expr = arg.expr && valuePart(arg.expr);
  const methods = expr && cx.typer.methodsNamed(expr.kind === 'Eta' ? expr.expr : expr);
  const shape = methods && functionShape(cx, formal);
  // A method with an empty list is called, unless a function with no parameters is expected.
  if (methods && shape && (shape.params.length === 0 || someTakeArguments(cx, methods)))
    return fitsMethod(cx, methods, shape, fit);

  const type = typeOfArgument(cx, arg);
  const restore = checkpoint(formal);
  const direct = conforms(cx, type, formal);
  if (direct !== NO) return direct;
  restore();
  if (widensNumerically(cx, type, formal)) return YES;
  const byParts = expr ? fitsByParts(cx, expr, formal, fit) : (arg.fitsExpected?.(formal) ?? NO);
  if (byParts !== NO || !fit.adapt) return byParts;
  restore();
  const target = dealias(cx, formal);
  if (scalaName(target) === 'Unit' || (expr && narrows(cx, expr, type, target))) return YES;
  return isConvertible(cx, fit.at, type, formal);
}

function someTakeArguments(cx: Context, methods: readonly Member[]): boolean {
  return methods.some((method) => firstExplicitList(typeOfMember(cx, method))?.params.length);
}

function widensNumerically(cx: Context, type: Type, formal: Type): boolean {
  const target = dealias(cx, formal);
  if (target.kind !== 'variable') return widensTo(cx, type, target) === YES;
  return target.variable.upper.some((bound) => widensTo(cx, type, bound) === YES);
}

const RANGES = new Map(Object.entries({ Byte: [-128, 127], Short: [-32768, 32767], Char: [0, 65535] }));

/** An integer constant may stand for a Byte, a Short or a Char that can hold it. */
function narrows(cx: Context, expr: Expr, type: Type, target: Type): boolean {
  const name = scalaName(target);
  if (cx.language.floatFromDoubleLiteral && expr.kind === 'Literal' && expr.tag === 'Double' && name === 'Float')
    return !/d$/i.test(expr.text);
  const range = RANGES.get(name);
  const rank = numericRank(widen(cx, type));
  if (!range || rank === 0 || rank > 3 || !isConstant(cx, expr)) return false;
  const value = expr.kind === 'Literal' && expr.tag === 'Int' ? Number(expr.text.replaceAll('_', '')) : Number.NaN;
  // A hexadecimal literal above this is negative.
  return value > 0x7fffffff || !(value < range[0] || value > range[1]);
}

/** The expected type reaches into branches and into the inference of type arguments. */
function fitsByParts(cx: Context, expr: Expr, formal: Type, fit: Fit): Answer {
  const all = (branches: readonly Expr[]): Answer =>
    every(branches, (branch) => fits(cx, argumentOf(branch), formal, fit));
  switch (expr.kind) {
    case 'If':
      return expr.elseBranch ? all([expr.thenBranch, expr.elseBranch]) : NO;
    case 'Match':
      return all(expr.cases.map((clause) => clause.body));
    case 'Try':
      return all([
        expr.body,
        ...(expr.handler?.kind === 'Cases' ? expr.handler.cases.map((clause) => clause.body) : NONE),
      ]);
    case 'Tuple': {
      const tuple = concrete(cx, formal);
      if (tuple.kind !== 'class' || scalaName(tuple) !== `Tuple${expr.elements.length}`) return NO;
      return every(expr.elements, (element, i) => fits(cx, argumentOf(element), tuple.args[i] ?? formal, fit));
    }
    default:
      return cx.typer.fitsExpected(expr, formal);
  }
}

function fitsSplat(cx: Context, type: Type, element: Type): Answer {
  for (const name of ['Array', 'scala.collection.Iterable']) {
    const base = cx.core.class(name);
    const [arg] = (base && baseType(cx, type, base)?.args) ?? NONE;
    if (arg) return conforms(cx, arg, element);
  }
  return block(element, unknown('inference', 'the elements of a sequence argument'));
}

function fitsFunction(cx: Context, literal: Lambda | Cases, formal: Type, fit: Fit): Answer {
  const shape = functionShape(cx, formal);
  if (!shape) {
    const wanted = dealias(cx, formal);
    if (wanted.kind === 'variable' && !fit.shapeOnly) return conforms(cx, cx.typer.typeOf(literal), wanted);
    if (wanted.kind !== 'class') return MAYBE;
    if (scalaName(wanted) === 'Any' || wanted.symbol === cx.core.class('java.lang.Object')) return YES;
    const arity = literal.kind === 'Lambda' ? literal.params.length : 1;
    const vague = unknown('inference', 'the type of a function literal');
    const asFunction = cx.core.function(Array(arity).fill(vague), vague);
    return fit.adapt
      ? both(MAYBE, scalaName(wanted) === 'Unit' ? YES : isConvertible(cx, fit.at, asFunction, wanted))
      : NO;
  }
  let answer = YES;
  if (literal.kind === 'Cases') {
    if (shape.params.length === 0) return NO;
  } else if (literal.params.length === shape.params.length) {
    answer = every(literal.params, (param, i) =>
      param.type ? conforms(cx, shape.params[i], cx.typer.typeOfTree(param.type)) : YES,
    );
  } else if (!fit.adapt || !spreadsTuple(cx, shape, literal)) return NO;
  if (answer === NO || fit.shapeOnly) return answer;
  // The parameter types are fixed before the body is looked at, which matters only if it still decides something.
  for (const param of shape.params) solve(cx, param);
  if (!hasFreeVariables(shape.result) && (!fit.results || scalaName(shape.result) === 'Unit')) return answer;
  const bodies = literal.kind === 'Lambda' ? [literal.body] : literal.cases.map((clause) => clause.body);
  return both(
    answer,
    every(bodies, (body) => fits(cx, argumentOf(body), shape.result, fit)),
  );
}

/** Scala 3 lets a function of several parameters take one tuple. */
function spreadsTuple(cx: Context, { params }: FunctionShape, literal: Lambda): boolean {
  if (!cx.language.parameterUntupling || params.length !== 1 || literal.params.length < 2) return false;
  const tuple = concrete(cx, params[0]);
  return tuple.kind !== 'class' || ['*:', `Tuple${literal.params.length}`].includes(scalaName(tuple));
}

/** Eta-expansion (SLS 6.26.5). */
function fitsMethod(cx: Context, methods: readonly Member[], shape: FunctionShape, fit: Fit): Answer {
  if (fit.shapeOnly) return YES;
  const result = fit.call(
    methods,
    shape.params.map((param) => argumentOfType(solve(cx, param))),
  );
  if (!result)
    return fit.adapt ? block(shape.result, unknown('inference', 'a method that is passed as a function')) : NO;
  return !hasFreeVariables(shape.result) ? YES : fits(cx, argumentOfType(force(result)), shape.result, fit);
}
