import { junction, NONE, namedType, newType, OPEN, typed, UNBOUNDED } from '../../symbols/create.js';
import type { BinderType, JunctionType, Type, TypeSymbol, TypeVariable } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { YES } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { dealias, widen } from '../core/hierarchy.js';
import { applyType, exists, force, mapAll, mapParts, substitute } from '../core/substitute.js';
import { conforms, numericRank } from './conformance.js';
import { isTransparent, join } from './join.js';

/** Local type inference (SLS 6.26.4): variables for a method's type parameters, and their solutions. */

export function newVariables(cx: Context, params: readonly TypeSymbol[], bounds: readonly Type[]): Type[] {
  const variables = params.map(
    (param): TypeVariable => ({
      param,
      lower: NONE,
      upper: NONE,
      declared: 0,
      least: null,
      numbers: NONE,
      blocked: null,
      instance: null,
    }),
  );
  const types = variables.map((variable): Type => ({ kind: 'variable', variable, args: NONE }));
  variables.forEach((variable, i) => {
    const own = bounds[i] && force(bounds[i]);
    if (own?.kind !== 'bounds') return;
    if (own.lower && scalaName(own.lower) !== 'Nothing') {
      variable.least = substitute(own.lower, params, types);
      variable.lower = [variable.least];
    }
    if (own.upper && scalaName(own.upper) !== 'Any' && own.upper !== cx.core.javaObject) {
      variable.upper = [substitute(own.upper, params, types)];
      variable.declared = 1;
    }
  });
  return types;
}

/** The body of a generic method's type, with a fresh variable for each type parameter that has no written argument. */
export function instantiate(cx: Context, { params, bounds, body }: BinderType, written: readonly Type[] = NONE): Type {
  if (written.length === 0) return substitute(body, params, newVariables(cx, params, bounds));
  const later = bounds.slice(written.length).map((bound) => substitute(bound, params, written));
  return substitute(body, params, [...written, ...newVariables(cx, params.slice(written.length), later)]);
}

export function freeVariables(type: Type, found = new Set<TypeVariable>()): Set<TypeVariable> {
  exists(type, (part) => {
    if (part.kind !== 'variable') return false;
    if (part.variable.instance) freeVariables(part.variable.instance, found);
    else found.add(part.variable);
    return false;
  });
  return found;
}

const isVariable = (part: Type): boolean => part.kind === 'variable';

export function hasFreeVariables(type: Type): boolean {
  return exists(type, isVariable) && freeVariables(type).size > 0;
}

/** Whether nothing has been learnt about a variable beyond its declaration. */
export function isUnconstrained(variable: TypeVariable): boolean {
  const informative = (bound: Type): boolean => bound.kind !== 'variable' && bound.kind !== 'open';
  const limits = (bound: Type): boolean => informative(bound) && scalaName(bound) !== 'Any';
  return (
    !variable.instance && !variable.lower.some(informative) && !variable.upper.slice(variable.declared).some(limits)
  );
}

/** Returns a function that takes back whatever the variables of a type learn from now on. */
export function checkpoint(type: Type): () => void {
  return exists(type, isVariable) ? saveVariables(type) : NOTHING_TO_UNDO;
}

function saveVariables(type: Type): () => void {
  const variables = [...freeVariables(type)];
  const saved = variables.map((variable) => ({ ...variable }));
  return () =>
    variables.forEach((variable, i) => {
      ({
        lower: variable.lower,
        upper: variable.upper,
        blocked: variable.blocked,
        instance: variable.instance,
      } = saved[i]);
    });
}

const NOTHING_TO_UNDO = (): void => undefined;

/**
 * Replaces each variable by its solution, which it keeps from then on. `fallback` gives the type of a variable that
 * nothing constrains; such a variable stays free.
 */
export function solve(cx: Context, type: Type, fallback: (variable: TypeVariable) => Type = leaveOpen): Type {
  const forced = force(type);
  return exists(forced, isVariable, true) ? solveVariables(cx, forced, fallback) : forced;
}

const leaveOpen = (): Type => OPEN;

/** Notes a number that is passed for a variable, once it has been made a bound of it. */
export function noteNumber(cx: Context, argument: Type, formal: Type): void {
  if (formal.kind !== 'variable') return;
  const { variable } = formal;
  const bound = dealias(cx, argument);
  if (variable.lower.at(-1) === bound && !variable.numbers.includes(bound) && numericRank(widen(cx, bound)) > 0)
    variable.numbers = [...variable.numbers, bound];
}

/** `List(1, 2L)` holds Longs, but `1 :: longs` does not: a declared or a nested bound takes no part in widening. */
function withNumbersJoined(cx: Context, { lower, numbers }: TypeVariable): readonly Type[] {
  const passed: readonly Type[] = numbers.length > 1 ? lower.filter((bound) => numbers.includes(bound)) : NONE;
  return passed.length > 1 ? [...lower.filter((bound) => !passed.includes(bound)), join(cx, passed, true)] : lower;
}

function solveVariables(cx: Context, type: Type, fallback: (variable: TypeVariable) => Type): Type {
  const pending = new Set<TypeVariable>();
  const solutionOf = (variable: TypeVariable): Type | null => {
    if (pending.has(variable)) return null;
    pending.add(variable);
    const solved = (bounds: readonly Type[]): Type[] =>
      bounds
        .map(
          (bound) =>
            (bound.kind === 'variable' && bound.args.length === 0 ? solutionOf(bound.variable) : map(bound)) ?? OPEN,
        )
        .filter((bound) => bound.kind !== 'open');
    let solution: Type | null = variable.instance ? map(variable.instance) : variable.blocked;
    if (!solution) {
      const lower = solved(withNumbersJoined(cx, variable));
      const isPrecise = lower.length === 1 && variable.upper.some(wantsSingleton);
      if (lower.length > 0) solution = isPrecise ? lower[0] : widenInferred(cx, join(cx, lower));
      else solution = solved(variable.upper.slice(variable.declared))[0] ?? null;
    }
    pending.delete(variable);
    if (solution && !exists(solution, (part) => part.kind === 'open' || part.kind === 'variable'))
      variable.instance = solution;
    return solution;
  };
  const map = (part: Type): Type => {
    if (part.kind !== 'variable') return mapParts(part, map);
    return applyType(
      solutionOf(part.variable) ?? (pending.has(part.variable) ? OPEN : fallback(part.variable)),
      mapAll(part.args, map),
    );
  };
  return map(type);
}

function mayGrow({ instance, blocked, upper, declared }: TypeVariable): boolean {
  return !instance && !blocked && upper.slice(declared).every(isVariable);
}

/**
 * Makes a generic type of one whose variables may still grow. What is known of each becomes its lower bound, and the
 * other variables are solved. The type's own parameters come first, as written type arguments are for those.
 */
export function generalize(cx: Context, type: Type, variables: readonly Type[]): Type {
  const open = variables.flatMap((one) => (one.kind === 'variable' && mayGrow(one.variable) ? one.variable : []));
  if (open.length === 0) return solve(cx, type);
  const params = open.map(({ param }) => typed(newType({ name: param.name, flags: Flag.Synthetic }, true), UNBOUNDED));
  const abstract = (part: Type): Type => {
    const param = part.kind === 'variable' ? params[open.indexOf(part.variable)] : undefined;
    return param && part.kind === 'variable' ? namedType(param, mapAll(part.args, abstract)) : mapParts(part, abstract);
  };
  const bounds = open.map((variable): Type => {
    const lower = solve(cx, { kind: 'variable', variable, args: NONE });
    const upper = variable.declared > 0 ? solve(cx, abstract(variable.upper[0])) : null;
    return { kind: 'bounds', lower: lower.kind === 'open' ? null : lower, upper };
  });
  const body = solve(cx, abstract(type));
  return body.kind === 'poly'
    ? {
        ...body,
        params: [...body.params, ...params],
        bounds: [...body.params.map((_, i) => body.bounds[i] ?? UNBOUNDED), ...bounds],
      }
    : { kind: 'poly', params, bounds, body };
}

/** A variable that a result has only as a contravariant argument takes its least upper bound, and not its lower one. */
export function maximize(cx: Context, result: Type): void {
  if (result.kind !== 'class') return;
  cx.table.typeParamsOf(result.symbol).forEach(({ flags }, i) => {
    const arg = result.args[i];
    if (!(flags & Flag.Contravariant) || arg?.kind !== 'variable' || arg.args.length > 0) return;
    const { variable } = arg;
    const isOnlyHere = result.args.every((other, j) => j === i || !freeVariables(other).has(variable));
    const upper = variable.upper.filter((bound) => !hasFreeVariables(bound));
    if (variable.instance || variable.blocked || !isOnlyHere || variable.upper.length === variable.declared) return;
    variable.instance = upper.find((bound) => upper.every((other) => conforms(cx, bound, other) === YES)) ?? null;
  });
}

function wantsSingleton(bound: Type): boolean {
  if (bound.kind === 'and' || bound.kind === 'or') return bound.parts.some(wantsSingleton);
  return (
    bound.kind === 'literal' || bound.kind === 'path' || (bound.kind === 'named' && bound.symbol.name === 'Singleton')
  );
}

/** The widest that Scala 3 may make of a union of literal types. How far it goes depends on the way there. */
function withoutLiterals(cx: Context, union: JunctionType): Type {
  const parts = union.parts.map((part) => (part.kind === 'or' ? withoutLiterals(cx, part) : part));
  return join(cx, parts);
}

function hasSingletonPart(type: Type): boolean {
  return type.kind === 'or' ? type.parts.some(hasSingletonPart) : type.kind === 'literal';
}

/** Widens the singleton types that inference does not keep. An object keeps its own type, and an alias its name. */
export function widenInferred(cx: Context, type: Type): Type {
  const plain = dealias(cx, type);
  if (plain.kind === 'class' && plain.inferredAs) return plain.inferredAs;
  const { kind } = plain;
  const isNarrow = kind === 'path' || kind === 'literal' || kind === 'this' || kind === 'byName' || kind === 'repeated';
  const wide = isNarrow ? widen(cx, type) : force(type);
  // The versions differ in how far they widen the type that a wildcard stands for.
  if (wide.kind === 'bounds') return { kind: 'bounds', lower: wide.lower, upper: wide.upper };
  if (wide.kind === 'or' && hasSingletonPart(wide))
    return { kind: 'bounds', lower: wide, upper: withoutLiterals(cx, wide) };
  if (wide.kind !== 'and' || !cx.language.transparentJoins) return wide;
  const kept = wide.parts.filter((part) => !isTransparent(part));
  return kept.length > 0 && kept.length < wide.parts.length ? junction('and', kept) : wide;
}
