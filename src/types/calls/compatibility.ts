import { NONE, unknown } from '../../symbols/create.js';
import type { ClassType, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Apply, Cases, Expr, Lambda, Node } from '../../syntax/tree.js';
import { type Answer, both, either, MAYBE, NO, YES } from '../core/answer.js';
import { intValue, isConstant } from '../core/constants.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { baseType, concrete, dealias, derivesFrom, isStablePath, typeOfMember, widen } from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';
import { exists, finalResult, firstExplicitList, force } from '../core/substitute.js';
import { fieldsOf, tupleElements } from '../core/tuples.js';
import { isConvertible } from '../implicits/conversions.js';
import { block, conforms, every, numericRank, widensTo } from '../relations/conformance.js';
import { isExactHead } from '../relations/exactness.js';
import { checkpoint, hasFreeVariables, noteNumber, solve } from '../relations/inference.js';
import {
  type FunctionShape,
  functionLiteral,
  functionShape,
  shapesInUnion,
  valuePart,
  withoutContext,
} from '../scope/functions.js';
import { findMembers } from '../scope/members.js';
import { type Argument, argumentOf, argumentOfType, typeOfArgument } from './arguments.js';
import { branchesOf, isSureFailure, isSureMismatch, misfitOf } from './certainty.js';
import type { Outcome } from './outcome.js';
import {
  isOnlyAbove,
  isOnlyBounded,
  isRefuted,
  lacksParameterTypes,
  lowerBound,
  needsExpectedType,
  type Setting,
  withNothingExpected,
} from './refutation.js';
import { mayFold } from './singletons.js';

/** Whether an argument can be passed for a parameter (SLS 3.5.4 and 6.26). */

export interface Fit extends Setting {
  /** Allow conversions and value discarding, which overloading resolution tries only when nothing else fits. */
  readonly adapt: boolean;
  /** Judge function literals by their number of parameters alone. */
  readonly shapeOnly: boolean;
  /** Check what function literals return even where that infers nothing, as it may tell overloads apart. */
  readonly results?: boolean;
  /** The argument is a site's own, so what would be an error inside a function or between two values is looked for. */
  readonly strict?: boolean;
  /** Calls one of the methods with the arguments. Null where only shapes are compared. */
  readonly call: (methods: readonly Member[], args: readonly Argument[]) => Outcome | null;
}

export function fits(cx: Context, arg: Argument, expected: Type, fit: Fit): Answer {
  if (arg.splat) return fitsSplat(cx, typeOfArgument(cx, arg), expected);
  const literal = functionLiteral(arg.expr);
  const formal = literal?.kind === 'Lambda' && literal.style === 'context' ? expected : withoutContext(cx, expected);
  if (literal) {
    const answer = fitsFunction(cx, literal, formal, fit);
    const isTyped = literal.kind === 'Lambda' && literal.params.every((param) => param.type);
    return answer === NO && fit.adapt && isTyped && !fit.shapeOnly
      ? isConvertible(cx, fit.at, cx.typer.typeOf(literal), formal)
      : answer;
  }
  const expr = arg.expr && valuePart(arg.expr);
  const methods = expr && cx.typer.methodsNamed(expr.kind === 'Eta' ? expr.expr : expr);
  const shape = methods && !isOnlyAbove(cx, formal, fit.at) ? functionShape(cx, formal) : null;
  const restore = checkpoint(formal);
  if (methods && shape && (shape.params.length === 0 || methods.some((method) => takesArguments(cx, method)))) {
    const expanded = fitsMethod(cx, methods, shape, fit);
    // A method that needs no arguments may be called instead, as for an `InputStream`, which has one abstract method.
    const isFinal = !mayGrow(cx, formal) && (expr.kind === 'Eta' || methods.every((one) => takesArguments(cx, one)));
    if (expanded !== NO || isFinal) return expanded;
    restore();
  }

  const own = typeOfArgument(cx, arg);
  // Among overloads, null is taken for the context function itself and not for its body.
  if (formal !== expected && scalaName(own) === 'Null') return MAYBE;
  const type = formal === expected ? own : withoutContext(cx, own);
  const isUnguided = !!fit.strict && !!expr && !branchesOf(expr) && isOnlyBounded(cx, formal, fit);
  const direct = conforms(cx, isUnguided ? withNothingExpected(cx, type) : type, formal);
  const mayHideMisfit = fit.strict && (direct !== YES || exists(dealias(cx, formal), namesOneValue));
  const hasMisfit = (): boolean => !!mayHideMisfit && !!misfitOf(cx, arg, formal);
  if (direct !== NO && !(fit.strict && isRefuted(cx, expr, type, formal, fit.at)) && !hasMisfit()) {
    noteNumber(cx, type, formal);
    return direct;
  }
  restore();
  if (isUnguided) return NO;
  if (widensNumerically(cx, type, formal)) return YES;
  if (!fit.adapt && !cx.language.overloadsInferArguments) return NO;
  // A block may bring conversions of its own.
  const at = expr?.parent?.kind === 'Block' ? expr : fit.at;
  const byParts = expr
    ? fitsByParts(cx, expr, formal, at === fit.at ? fit : { ...fit, at })
    : (arg.fitsExpected?.(formal) ?? NO);
  if (byParts !== NO && !hasMisfit()) return byParts;
  if (!fit.adapt) return NO;
  restore();
  const target = upperClass(cx, formal);
  const lower = cx.language.lowerBoundIsExpected ? lowerBound(cx, target) : null;
  // No value is discarded for a type that is only bounded by Unit.
  const isGuided = lower && (scalaName(dealias(cx, lower)) !== 'Unit' || isReplacedByBound(target));
  if (isGuided && fits(cx, arg, lower, fit) !== NO) return MAYBE;
  if (scalaName(target) === 'Unit' || (expr && narrows(cx, expr, type, target))) return YES;
  const converted = isConvertible(cx, at, type, formal);
  return converted === NO ? fitsByRareRoute(cx, arg, type, target, fit) : converted;
}

/** Conformance does not tell such types apart. */
const namesOneValue = (type: Type): boolean =>
  type.kind === 'literal' || (type.kind === 'path' && !type.symbol.moduleClass);

/** Where a receiver has no name, its abstract type is replaced by the lower bound. */
function isReplacedByBound(type: Type): boolean {
  const receiver = type.kind === 'bounds' ? type.capturedFrom : type.kind === 'named' ? type.prefix : null;
  return receiver ? !isStablePath(receiver) : type.kind === 'bounds';
}

/** What is left once conformance, the usual adaptations and the conversions have failed. */
function fitsByRareRoute(cx: Context, arg: Argument, type: Type, target: Type, fit: Fit): Answer {
  const { expr } = arg;
  if (target.kind === 'or')
    return expr && cx.typer.methodsNamed(valuePart(expr)) && hasFunctionPart(cx, target) ? MAYBE : NO;
  if (expr?.kind === 'Apply' && hasConvertibleOverload(cx, expr, target, fit.at)) return MAYBE;
  if (isOnlyAbove(cx, target, fit.at)) return NO;
  const shape = functionShape(cx, target);
  // A variable that a context function bounds takes that function's body.
  if (shape?.style === 'context') return MAYBE;
  const wide = widen(cx, type);
  // The companion of a case class stands for its `apply`.
  const created = wide.kind === 'class' && wide.symbol.form === 'object' ? cx.table.companionOf(wide.symbol) : null;
  if (shape?.style === 'function' && created && created.flags & Flag.Case)
    return fitsMethod(cx, findMembers(cx, type, 'apply', 'term').members, shape, fit);
  // A generic conversion may take a number once it is widened to an argument of the expected type.
  const wider =
    numericRank(wide) > 0 && target.kind === 'class'
      ? target.args.map((part) => upperClass(cx, part)).find((part) => widensTo(cx, wide, part) === YES)
      : null;
  return wider ? isConvertible(cx, fit.at, wider, target) : NO;
}

/** The expected type chooses among overloads through conversions too, so `Array(1)` can be a `Seq[Long]`. */
function hasConvertibleOverload(cx: Context, call: Apply, target: Type, at: Node): boolean {
  const overloads =
    cx.typer.methodsNamed(call.fun) ?? findMembers(cx, cx.typer.typeOf(call.fun), 'apply', 'term').members;
  return (
    overloads.length > 1 &&
    overloads.some((overload) => {
      const method = force(typeOfMember(cx, overload));
      const result = method.kind === 'method' ? finalResult(method) : resultFor(cx, method, call, target);
      return !!result && isConvertible(cx, at, result, target) === YES && cx.typer.fitsExpected(call, result) !== NO;
    })
  );
}

/** The result of a generic method for the expected type's one argument, if the call's arguments all have that type. */
function resultFor(cx: Context, method: Type, call: Apply, target: Type): Type | null {
  if (method.kind !== 'poly' || target.kind !== 'class' || target.args.length !== 1) return null;
  const result = finalResult(method.body);
  if (result.kind !== 'class' || result.args.length !== 1) return null;
  const areElements = call.args.every((arg) => conforms(cx, cx.typer.typeOf(arg), target.args[0]) === YES);
  return areElements ? { ...result, args: target.args } : null;
}

/**
 * The narrowest class that bounds a variable, through any other variables, or that is a part of an intersection. Any
 * other type stands for itself.
 */
export function upperClass(cx: Context, formal: Type): Type {
  const start = dealias(cx, formal);
  if (start.kind !== 'variable' && start.kind !== 'and') return start;
  const pending = new Set<Type>([start]);
  for (const type of pending) {
    const above = type.kind === 'variable' ? type.variable.upper : type.kind === 'and' ? type.parts : NONE;
    if (pending.size < Limit.expansions) for (const bound of above) pending.add(dealias(cx, bound));
  }
  const bounds = [...pending].filter(({ kind }) => kind !== 'variable');
  const classes = bounds.filter((type) => type.kind === 'class');
  const isBelowAll = ({ symbol }: ClassType): boolean =>
    bounds.every((other) => other.kind === 'and' || (other.kind === 'class' && derivesFrom(cx, symbol, other.symbol)));
  return classes.find(isBelowAll) ?? bounds[0] ?? formal;
}

function hasFixedArity(cx: Context, method: Member): boolean {
  const list = firstExplicitList(typeOfMember(cx, method));
  return !!list && list.params.at(-1)?.type.kind !== 'repeated';
}

export function takesArguments(cx: Context, method: Member): boolean {
  return !!firstExplicitList(typeOfMember(cx, method))?.params.length;
}

function widensNumerically(cx: Context, type: Type, formal: Type): boolean {
  const target = dealias(cx, formal);
  if (target.kind !== 'variable') return widensTo(cx, type, target) === YES;
  return target.variable.upper.some((bound) => widensTo(cx, type, bound) === YES);
}

const RANGES = new Map(Object.entries({ Byte: [-128, 127], Short: [-32768, 32767], Char: [0, 65535] }));

/** An integer constant may stand for a Byte, a Short or a Char that can hold it. */
function narrows(cx: Context, expr: Expr, type: Type, target: Type): boolean {
  if (target.kind === 'or') {
    const [part, other] = target.parts.map((one) => upperClass(cx, one)).filter((one) => scalaName(one) !== 'Null');
    return !!part && !other && narrows(cx, expr, type, part);
  }
  const name = scalaName(target);
  if (cx.language.floatFromDoubleLiteral && expr.kind === 'Literal' && expr.tag === 'Double' && name === 'Float')
    return !/d$/i.test(expr.text);
  const range = RANGES.get(name);
  const rank = numericRank(widen(cx, type));
  if (!range || rank === 0 || rank > 3 || !(isConstant(cx, expr) || mayFold(cx, expr))) return false;
  const value = intValue(cx, expr);
  return value === null || (range[0] <= value && value <= range[1]);
}

/** The expected type reaches into branches and into the inference of type arguments. */
function fitsByParts(cx: Context, expr: Expr, formal: Type, fit: Fit): Answer {
  const branches = branchesOf(expr);
  if (branches) return every(branches, (branch) => fits(cx, argumentOf(branch), formal, fit));
  if (expr.kind !== 'Tuple') return cx.typer.fitsExpected(expr, formal);
  const wanted = upperClass(cx, formal);
  if (wanted.kind === 'or') return wanted.parts.map((part) => fitsByParts(cx, expr, part, fit)).reduce(either);
  // It is the lower bound of an abstract type that says what may be stored in it.
  const lower = lowerBound(cx, wanted);
  if (lower) return fitsByParts(cx, expr, lower, fit);
  if (wanted.kind === 'bounds' && wanted.isWritten) return NO;
  const elements = tupleElements(cx, wanted);
  const fields = fieldsOf(cx, wanted);
  if (elements?.length !== expr.elements.length) return NO;
  return every(expr.elements.map(argumentOf), (arg, i) => {
    if (arg.name && fields && arg.name !== fields[i].symbol.name) return NO;
    // The element is passed for a variable below AnyVal, towards which Scala 3 tries conversions.
    const mayConvert = cx.language.boundsAreExpected && scalaName(dealias(cx, elements[i])) === 'AnyVal';
    return either(fits(cx, arg, elements[i], fit), mayConvert ? MAYBE : NO);
  });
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
  const wanted = dealias(cx, formal);
  if (wanted.kind === 'named' || (wanted.kind === 'bounds' && wanted.isWritten)) {
    const lower = lowerBound(cx, wanted);
    const isTyped = !needsExpectedType(literal);
    const style = lower && functionShape(cx, lower)?.style;
    const isGuided = cx.language.lowerBoundIsExpected && isReplacedByBound(wanted);
    if (lower && (isGuided || (isTyped && style !== 'sam'))) return both(MAYBE, fitsFunction(cx, literal, lower, fit));
    if (isExactHead(cx, wanted, fit.at)) return NO;
  }
  if (fit.strict && !fit.shapeOnly && !fit.results && lacksParameterTypes(cx, literal, wanted, fit)) return NO;
  const shape = mayGrow(cx, wanted) && !needsExpectedType(literal) ? null : functionShape(cx, formal);
  if (!shape) {
    if (fit.adapt && wanted.kind === 'variable' && scalaName(upperClass(cx, wanted)) === 'Unit') return MAYBE;
    if (wanted.kind === 'variable' && !fit.shapeOnly) return conforms(cx, cx.typer.typeOf(literal), wanted);
    // Of several kinds of function in a union, none is expected.
    if (wanted.kind === 'or' && fit.strict && !fit.shapeOnly && shapesInUnion(cx, wanted)?.length)
      return needsExpectedType(literal) ? NO : conforms(cx, cx.typer.typeOf(literal), wanted);
    if (wanted.kind === 'variable' || hasFunctionPart(cx, wanted)) return MAYBE;
    if (cx.core.isAnyOrObject(wanted)) return YES;
    const arity = literal.kind === 'Lambda' ? literal.params.length : 1;
    const vague = unknown('inference', 'the type of a function literal');
    const asFunction = cx.core.function(Array(arity).fill(vague), vague);
    if (wanted.kind !== 'class' && conforms(cx, asFunction, wanted) !== NO) return MAYBE;
    return fit.adapt
      ? both(MAYBE, scalaName(wanted) === 'Unit' ? YES : isConvertible(cx, fit.at, asFunction, wanted))
      : NO;
  }
  if (shape.style === 'sam' && fit.strict && staysFunction(cx, literal, wanted, fit)) return NO;
  let answer = YES;
  if (literal.kind === 'Cases') {
    if (shape.params.length === 0) return NO;
  } else if (literal.params.length === shape.params.length) {
    answer = every(literal.params, (param, i) =>
      param.type && shape.params[i].kind !== 'bounds'
        ? conforms(cx, shape.params[i], cx.typer.typeOfTree(param.type))
        : YES,
    );
  } else if (!fit.adapt || !spreadsTuple(cx, shape, literal)) return NO;
  if (answer === NO || fit.shapeOnly) return answer;
  // The parameter types are fixed before the body is looked at, which matters only if it still decides something.
  for (const param of shape.params) solve(cx, param);
  const bodies = (literal.kind === 'Lambda' ? [literal.body] : literal.cases.map((clause) => clause.body)).map(
    argumentOf,
  );
  if (hasFreeVariables(shape.result) || (fit.results && scalaName(shape.result) !== 'Unit'))
    return both(
      answer,
      every(bodies, (body) => fits(cx, body, shape.result, fit)),
    );
  return bodies.some((body) => isWrongResult(cx, body, shape, fit)) ? NO : answer;
}

/** Whether a function literal keeps its own type, where a bound is a class with a single abstract method. */
function staysFunction(cx: Context, literal: Lambda | Cases, wanted: Type, setting: Setting): boolean {
  if (!cx.language.boundsAreExpected) return isOnlyBounded(cx, wanted, setting);
  const isTyped = literal.kind === 'Lambda' && literal.params.every(({ type }) => type);
  return isTyped && wanted.kind === 'variable' && wanted.variable.lower.length === 0 && wanted.variable.declared > 0;
}

/** A variable that is bounded only from below may still grow, to hold another kind of function too. */
function mayGrow(cx: Context, formal: Type): boolean {
  const wanted = dealias(cx, formal);
  return wanted.kind === 'variable' && wanted.variable.upper.length === 0;
}

function hasFunctionPart(cx: Context, type: Type): boolean {
  return (
    'parts' in type && type.parts.some((part) => functionShape(cx, part) || hasFunctionPart(cx, dealias(cx, part)))
  );
}

function isWrongResult(cx: Context, result: Argument, shape: FunctionShape, fit: Fit): boolean {
  if (!fit.strict || scalaName(dealias(cx, shape.result)) === 'Unit') return false;
  const at = result.expr ?? fit.at;
  return (
    fits(cx, result, shape.result, { ...fit, at, adapt: true }) === NO && isSureMismatch(cx, at, result, shape.result)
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
  const params = shape.params.map((param) => argumentOfType(solve(cx, param)));
  const outcome = fit.call(methods, params);
  if (!outcome) return MAYBE;
  const { answer, type, problems } = outcome;
  if (answer === NO) {
    const maySpread = cx.language.parameterUntupling && params.length === 1 && !!tupleElements(cx, shape.params[0]);
    const isSure =
      fit.strict &&
      !maySpread &&
      methods.every((method) => hasFixedArity(cx, method)) &&
      problems.every(({ problem }) => isSureFailure(cx, fit.at, problem));
    return fit.adapt && !isSure
      ? block(shape.result, unknown('inference', 'a method that is passed as a function'))
      : NO;
  }
  // The result may tell overloads apart, as it does those of a string's `map`.
  const isTelling = hasFreeVariables(shape.result) || (!fit.adapt && scalaName(dealias(cx, shape.result)) !== 'Unit');
  if (isTelling) return fits(cx, argumentOfType(force(type)), shape.result, fit);
  const isGeneric = methods.some((method) => typeOfMember(cx, method).kind === 'poly');
  return !isGeneric && isWrongResult(cx, argumentOfType(type), shape, fit) ? NO : YES;
}
