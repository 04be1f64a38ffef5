import { classType, junction, NONE, namedType, newType, typed, UNBOUNDED, unknown } from '../../symbols/create.js';
import type {
  ClassType,
  RefinedType,
  Type,
  TypeSymbol,
  TypeVariable,
  UnknownType,
  VariableType,
} from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { type Answer, both, either, MAYBE, NO, YES } from '../core/answer.js';
import { literalValue } from '../core/constants.js';
import { type Context, scalaName } from '../core/context.js';
import {
  ancestry,
  baseType,
  classParts,
  concrete,
  dealias,
  derivesFrom,
  expand,
  isVariant,
  typeOfMember,
  widen,
} from '../core/hierarchy.js';
import { Limit, limitReached } from '../core/limits.js';
import { applyType, exists, force, mapParts } from '../core/substitute.js';
import { fieldsOf, tupleElements } from '../core/tuples.js';

/**
 * Conformance (SLS 3.5.2), which also records the bounds of type variables. It is lenient where a no would need a proof
 * that two paths differ: a class's prefix is not compared.
 */

export function conforms(cx: Context, found: Type, required: Type, depth = 0): Answer {
  if (found === required) return YES;
  if (cx.queries.isIdle) return conformsAsRequest(cx, found, required);
  if (depth > Limit.conformanceDepth) return MAYBE;
  if (!cx.queries.step()) return block(required, limitReached('steps'));
  const a = dealias(cx, found);
  const b = dealias(cx, required);
  if (b.kind === 'class') {
    const { kind } = a;
    // The common case, which none of the tests below would change.
    if (kind === 'class' || kind === 'path')
      return a === b || isTop(cx, b) ? YES : conformsToClass(cx, a, b, depth + 1);
  }
  return conformsDealiased(cx, a, b, depth);
}

/** Steps are counted only inside a query. */
function conformsAsRequest(cx: Context, found: Type, required: Type): Answer {
  return cx.queries.request(() => conforms(cx, found, required));
}

function conformsDealiased(cx: Context, a: Type, b: Type, depth: number): Answer {
  if (a === b || a.kind === 'open' || b.kind === 'open') return YES;
  if (a.kind === 'unknown' && !isTop(cx, b)) return block(b, a);
  if (b.kind === 'unknown') return block(a, b);
  if (b.kind === 'variable') return constrain(cx, b, a, 'lower', depth + 1);
  if (a.kind === 'variable') return constrain(cx, a, b, 'upper', depth + 1);
  if (isTop(cx, b) || scalaName(a) === 'Nothing') return YES;
  // A type constructor stands for the lambda that applies it.
  if (a.kind === 'lambda' && b.kind === 'named' && b.args.length === 0)
    return conforms(
      cx,
      a.body,
      applyType(
        b,
        a.params.map((param) => namedType(param)),
      ),
      depth + 1,
    );
  const union = b.kind === 'or' && a.kind === 'path' ? widen(cx, a) : a;
  if (union.kind === 'or') return unionConforms(cx, union.parts, b, depth + 1);
  const direct = conformsByRequired(cx, a, b, depth + 1);
  return direct === YES || b.kind === 'class' || (a.kind === 'literal' && b.kind !== 'named' && b.kind !== 'refined')
    ? direct
    : either(direct, conformsByFound(cx, a, b, depth + 1));
}

/** The variable of `T | Null` takes the other alternatives as one union, which a join of them would lose. */
function unionConforms(cx: Context, parts: readonly Type[], b: Type, depth: number): Answer {
  const [free, second] = b.kind === 'or' ? b.parts.filter(hasVariables) : NONE;
  if (b.kind !== 'or' || free?.kind !== 'variable' || second)
    return every(parts, (part) => conforms(cx, part, b, depth));
  const fixed = junction(
    'or',
    b.parts.filter((part) => part !== free),
  );
  const rest = parts.filter((part) => conforms(cx, part, fixed, depth) !== YES);
  return rest.length > 0 ? conforms(cx, junction('or', rest), free, depth) : YES;
}

function isTop(cx: Context, type: Type): boolean {
  return type.kind === 'class' && (scalaName(type) === 'Any' || type === cx.core.javaObject);
}

export function every<T>(items: readonly T[], test: (item: T, index: number) => Answer): Answer {
  let answer = YES;
  for (let i = 0; i < items.length && answer !== NO; i++) answer = both(answer, test(items[i], i));
  return answer;
}

function some<T>(items: readonly T[], test: (item: T) => Answer): Answer {
  let answer = NO;
  for (let i = 0; i < items.length && answer !== YES; i++) answer = either(answer, test(items[i]));
  return answer;
}

/** Notes that the variables in a type depend on something unknown. */
export function block(type: Type, cause: UnknownType): Answer {
  exists(type, (part) => {
    if (part.kind === 'variable') part.variable.blocked ??= cause;
    return false;
  });
  return MAYBE;
}

function conformsByRequired(cx: Context, a: Type, b: Type, depth: number): Answer {
  switch (b.kind) {
    case 'class':
      return conformsToClass(cx, a, b, depth);
    case 'and':
      return every(b.parts, (part) => conforms(cx, a, part, depth));
    case 'or': {
      // A variable takes only what the other alternatives leave.
      const isFree = (part: Type): boolean => dealias(cx, part).kind === 'variable';
      const parts = b.parts.some(isFree)
        ? [...b.parts.filter((part) => !isFree(part)), ...b.parts.filter(isFree)]
        : b.parts;
      const answer = some(parts, (part) => conforms(cx, a, part, depth));
      const isOpen = answer !== NO && parts.filter(hasVariables).length > 1;
      return isOpen ? block(b, unknown('inference', 'which alternative of a union is meant')) : answer;
    }
    case 'refined':
      return conformsToRefined(cx, a, b, depth);
    case 'named': {
      if (a.kind === 'named' && (a.symbol === b.symbol || (a.prefix && b.prefix && a.symbol.name === b.symbol.name))) {
        return every(a.args, (arg, i) => (b.args[i] ? sameOrMaybe(cx, arg, b.args[i], depth) : YES));
      }
      // A class may be what an abstract type of its name is in a subclass.
      if (a.kind === 'class' && a.prefix && b.prefix && a.symbol.name === b.symbol.name) return YES;
      if (b.symbol.name === 'AnyNamedTuple' && fieldsOf(cx, a)) return YES;
      const bounds = expand(cx, b);
      return bounds.kind === 'bounds' && bounds.lower ? conforms(cx, a, bounds.lower, depth) : NO;
    }
    case 'bounds':
      // A wildcard that a member's type took from its prefix stands for some one type, which cannot be named.
      if (b.lower && conforms(cx, a, b.lower, depth) === YES) return YES;
      if (b.isWritten && isNameable(cx, a)) return b.lower ? conforms(cx, a, b.lower, depth) : NO;
      return both(MAYBE, b.upper ? conforms(cx, a, b.upper, depth) : YES);
    case 'this':
    case 'path':
      if ((a.kind === 'this' || a.kind === 'path') && a.symbol === b.symbol) return YES;
      return b.kind === 'path' && b.symbol.moduleClass
        ? conforms(cx, a, widen(cx, b), depth)
        : both(MAYBE, conforms(cx, a, widen(cx, b), depth));
    case 'literal':
      if (a.kind === 'literal' && a.base === b.base) return literalValue(a.text) === literalValue(b.text) ? YES : NO;
      return both(MAYBE, conforms(cx, a, b.base, depth));
    case 'byName':
    case 'repeated':
      return conforms(cx, a.kind === b.kind ? a.type : a, b.type, depth);
    case 'lambda':
      return conforms(
        cx,
        applyType(
          a,
          b.params.map((param) => namedType(param)),
        ),
        b.body,
        depth,
      );
    default:
      return MAYBE;
  }
}

/** Whether a type is surely not the one that some wildcard stands for. */
function isNameable(cx: Context, type: Type): boolean {
  const wide = widen(cx, type);
  return wide.kind === 'and'
    ? wide.parts.every((part) => isNameable(cx, part))
    : wide.kind === 'class' || wide.kind === 'refined' || wide.kind === 'named';
}

function conformsByFound(cx: Context, a: Type, b: Type, depth: number): Answer {
  switch (a.kind) {
    case 'path':
      return conforms(cx, expand(cx, a), b, depth);
    case 'named': {
      const bounds = expand(cx, a);
      return bounds.kind === 'bounds' ? conformsByFound(cx, bounds, b, depth) : conforms(cx, bounds, b, depth);
    }
    case 'this':
    case 'literal':
    case 'byName':
      return conforms(cx, widen(cx, a), b, depth);
    case 'bounds':
      return a.upper ? conforms(cx, a.upper, b, depth) : NO;
    case 'and':
      return some(a.parts, (part) => conforms(cx, part, b, depth));
    case 'refined':
      // A named tuple does not lose its names to take others.
      return b.kind === 'refined' && fieldsOf(cx, a) && fieldsOf(cx, b) ? NO : conforms(cx, a.parent, b, depth);
    default:
      return NO;
  }
}

function conformsToClass(cx: Context, found: Type, b: ClassType, depth: number): Answer {
  const a = concrete(cx, found);
  if (a.kind === 'or' || a.kind === 'unknown' || a.kind === 'variable' || a.kind === 'open')
    return conforms(cx, a, b, depth);
  if (a.kind === 'and' || a.kind === 'refined') return conformsByFound(cx, a, b, depth);
  if (a.kind !== 'class') return MAYBE;
  if (a.symbol === b.symbol && b.args.length === 0) return YES;
  const name = scalaName(a);
  if (name === 'Nothing') return YES;
  if (name === 'Null') return admitsNull(cx, b) ? YES : NO;
  const base = baseType(cx, a, b.symbol);
  if (!base) {
    // Scala 3 relates TupleN to the cons type `*:` by a rule of its own.
    const elements = name === '*:' ? tupleElements(cx, a) : null;
    if (elements && /^Tuple\d/.test(scalaName(b))) return conforms(cx, cx.core.tuple(elements), b, depth);
    const special = name.startsWith('Tuple') && /^(Tuple|NonEmptyTuple|\*:)$/.test(scalaName(b));
    const gap = ancestry(cx, a.symbol).gaps.at(0);
    if (gap && !(b.symbol.flags & Flag.Final)) return block(b, { kind: 'unknown', cause: gap });
    return special || (name === '*:' && scalaName(b).startsWith('Tuple')) ? MAYBE : NO;
  }
  return base.args.length === 0 || b.args.length === 0 ? YES : argumentsConform(cx, base, b, depth);
}

function admitsNull(cx: Context, type: ClassType): boolean {
  if (type.symbol.form === 'object') return !cx.language.objectsAreNotNull;
  return !isValueClass(cx, type) && scalaName(type) !== 'Nothing';
}

function argumentsConform(cx: Context, base: ClassType, b: ClassType, depth: number): Answer {
  const params = cx.table.typeParamsOf(b.symbol);
  const answer = every(b.args, (arg, i) =>
    base.args[i] ? argumentConforms(cx, base.args[i], arg, params[i], depth) : MAYBE,
  );
  return answer === NO && scalaName(b) === 'Array' && (isOfObjects(cx, base) || isOfObjects(cx, b)) ? MAYBE : answer;
}

/** Java's `T[]` is an `Array[T with Object]`, though its signature is read as `Array[T]`. */
function isOfObjects(cx: Context, { args: [element] }: ClassType): boolean {
  return element.kind === 'and' && element.parts.some((part) => sameType(cx, part, cx.core.object) === YES);
}

export function isValueClass(cx: Context, type: ClassType): boolean {
  const anyVal = cx.core.class('AnyVal');
  return !!anyVal && derivesFrom(cx, type.symbol, anyVal);
}

function isBounded(cx: Context, param: TypeSymbol | undefined): boolean {
  const bounds = param && force(cx.typer.typeOfSymbol(param));
  return bounds?.kind !== 'bounds' || !!bounds.lower || (!!bounds.upper && !isTop(cx, bounds.upper));
}

function argumentConforms(cx: Context, a: Type, b: Type, param: TypeSymbol | undefined, depth: number): Answer {
  const variance = param?.flags ?? 0;
  if (b.kind === 'bounds') {
    // Java bounds each type parameter by Object, and so each wildcard too.
    const isObject = a.kind === 'bounds' && !a.upper && param?.owner?.kind === 'class' && param.owner.flags & Flag.Java;
    const above = b.upper ? conforms(cx, isObject ? cx.core.object : a, b.upper, depth) : YES;
    const lower = a.kind === 'bounds' ? a.lower : a;
    const below = b.lower && lower ? conforms(cx, b.lower, lower, depth) : YES;
    if (a.kind !== 'bounds') return both(above, b.isWritten ? below : either(MAYBE, below));
    // A written wildcard has no bounds but its own and those that its parameter declares.
    const isAllKnown = a.isWritten && b.isWritten && !isBounded(cx, param);
    return isAllKnown ? both(above, b.lower && !lower ? NO : below) : either(MAYBE, both(above, below));
  }
  // A wildcard is also bounded by its parameter's declaration, which is not at hand.
  if (a.kind === 'bounds') {
    const isAllKnown = a.isWritten && !isBounded(cx, param);
    const vague: Type = { kind: 'bounds', lower: a.lower, upper: a.upper };
    if (!(variance & (Flag.Covariant | Flag.Contravariant)) && isAllKnown) return sameType(cx, a, b, depth);
    if (!a.upper && (!isAllKnown || hasVariables(b))) return either(MAYBE, sameType(cx, vague, b, depth));
    if (!isAllKnown && !(variance & (Flag.Covariant | Flag.Contravariant))) return sameType(cx, vague, b, depth);
  }
  if (variance & Flag.Covariant) return conforms(cx, a, b, depth);
  if (variance & Flag.Contravariant) return conforms(cx, b, a, depth);
  return sameType(cx, a, b, depth);
}

export function sameType(cx: Context, left: Type, right: Type, depth = 0): Answer {
  const a = dealias(cx, left);
  const b = dealias(cx, right);
  if (a === b) return YES;
  if (a.kind !== 'open' && b.kind === 'variable' && b.args.length === 0) return fix(cx, b.variable, a, depth);
  if (b.kind !== 'open' && a.kind === 'variable' && a.args.length === 0) return fix(cx, a.variable, b, depth);
  if (a.kind === 'class' && b.kind === 'class' && a.symbol === b.symbol) {
    if (depth > Limit.conformanceDepth || !cx.queries.step()) return MAYBE;
    // `List[?]` is the same as `List[Any]`, which only conformance can tell.
    const isPlain = (arg: Type, i: number): boolean => arg.kind !== 'bounds' || !isVariantAt(cx, a, i);
    if (a.args.every(isPlain) && b.args.every(isPlain))
      return every(a.args, (arg, i) => (b.args[i] ? sameType(cx, arg, b.args[i], depth + 1) : YES));
  }
  const forwards = conforms(cx, a, b, depth);
  return forwards === NO ? NO : both(forwards, conforms(cx, b, a, depth));
}

function isVariantAt(cx: Context, { symbol }: ClassType, index: number): boolean {
  const param = cx.table.typeParamsOf(symbol).at(index);
  return !!param && isVariant(param);
}

/** For the arguments of an abstract type constructor, whose variance is not consulted. */
function sameOrMaybe(cx: Context, a: Type, b: Type, depth: number): Answer {
  const forwards = b.kind === 'bounds' ? argumentConforms(cx, a, b, undefined, depth) : conforms(cx, a, b, depth);
  return forwards === NO ? both(MAYBE, conforms(cx, b, a, depth)) : forwards;
}

/** Conformance, or else numeric widening (SLS 3.5.3). */
export function weaklyConforms(cx: Context, a: Type, b: Type, depth = 0): Answer {
  const answer = conforms(cx, a, b, depth);
  return answer === NO ? widensTo(cx, a, b) : answer;
}

/** Solved ones count too. */
export const hasVariables = (type: Type): boolean => exists(type, ({ kind }) => kind === 'variable');

function mentions(type: Type, variable: TypeVariable): boolean {
  return exists(type, (part) => part.kind === 'variable' && part.variable === variable);
}

/** An invariant position determines a variable. */
function fix(cx: Context, variable: TypeVariable, type: Type, depth: number): Answer {
  if (mentions(type, variable)) return type.kind === 'variable' ? YES : NO;
  if (type.kind === 'bounds') {
    // The wildcard stands for a type that meets the bounds, which may mention the variable itself.
    const erase = (part: Type): Type =>
      part.kind === 'variable' && part.variable === variable ? UNBOUNDED : mapParts(part, erase);
    const [declared] = variable.upper;
    if (
      type.isWritten &&
      declared &&
      !hasVariables(declared) &&
      conforms(cx, type.upper ?? cx.core.type('Any'), declared, depth + 1) === NO
    )
      return NO;
    variable.instance = type.upper || !declared ? type : { ...type, upper: erase(declared) };
    return YES;
  }
  variable.instance = type;
  const below = every(variable.lower, (lower) =>
    (lower === variable.least ? conforms : weaklyConforms)(cx, lower, type, depth + 1),
  );
  if (below === NO) return NO;
  return both(
    below,
    every(variable.upper, (upper) => conforms(cx, type, upper, depth + 1)),
  );
}

/** A long list of arguments gives one bound many times. */
function isSameBound(a: Type, b: Type): boolean {
  if (a.kind === 'literal' && b.kind === 'literal') return a.base === b.base;
  if (a.kind === 'path' && b.kind === 'path') return a.symbol === b.symbol && a.prefix === b.prefix;
  return (
    a === b ||
    (a.kind === 'class' && b.kind === 'class' && a.symbol === b.symbol && a.args.length + b.args.length === 0)
  );
}

function constrain(
  cx: Context,
  { variable, args }: VariableType,
  type: Type,
  side: 'lower' | 'upper',
  depth: number,
): Answer {
  if (args.length > 0) return constrainConstructor(cx, variable, args, type, side, depth);
  if (
    (type.kind === 'variable' && type.variable === variable) ||
    variable[side].some((bound) => isSameBound(bound, type))
  )
    return YES;
  if (variable[side].length >= Limit.bounds) return block({ kind: 'variable', variable, args }, limitReached('bounds'));
  variable[side] = [...variable[side], type];
  if (type.kind === 'variable' && type.args.length === 0) {
    const other = side === 'lower' ? 'upper' : 'lower';
    type.variable[other] = [...type.variable[other], { kind: 'variable', variable, args: NONE }];
  }
  return side === 'lower'
    ? every(variable.upper, (upper) => conforms(cx, type, upper, depth))
    : every(variable.lower, (lower) => conforms(cx, lower, type, depth));
}

/** Unifies `F[A]` with an applied type, whose leading arguments become part of `F`. */
function constrainConstructor(
  cx: Context,
  variable: TypeVariable,
  args: readonly Type[],
  type: Type,
  side: 'lower' | 'upper',
  depth: number,
): Answer {
  const wide = widen(cx, type);
  if (side === 'lower' ? scalaName(wide) === 'Nothing' : isTop(cx, wide)) return YES;
  const bases = (): Type[] =>
    classParts(cx, wide).flatMap((part) =>
      ancestry(cx, part.symbol).classes.flatMap((base) => baseType(cx, part, base) ?? []),
    );
  const isApplied = (other: Type): boolean => 'args' in other && other.args.length >= args.length;
  const applied = isApplied(wide) ? wide : side === 'lower' ? bases().find(isApplied) : undefined;
  if (!applied || !('args' in applied)) return wide.kind === 'class' ? NO : MAYBE;
  if (applied.kind === 'variable' && applied.variable === variable) return YES;
  const params = args.map((_, i) => typed(newType({ name: `X${i}` }, true), UNBOUNDED));
  const leading = applied.args.slice(0, applied.args.length - args.length);
  const body = applyType({ ...applied, args: NONE }, [...leading, ...params.map((param) => namedType(param))]);
  const bare = applied.kind === 'class' && leading.length === 0;
  variable.instance = bare
    ? classType(applied.symbol, NONE, applied.prefix)
    : { kind: 'lambda', params, bounds: NONE, body };
  const solved = applyType(variable.instance, args);
  return side === 'lower' ? conforms(cx, wide, solved, depth) : conforms(cx, solved, wide, depth);
}

function conformsToRefined(cx: Context, a: Type, b: RefinedType, depth: number): Answer {
  const parent = conforms(cx, a, b.parent, depth);
  if (parent === NO || scalaName(widen(cx, a)) === 'Null') return parent;
  const names = fieldsOf(cx, b)?.map(({ symbol }) => symbol.name);
  if (names) {
    // A plain tuple is a named one too.
    const own = fieldsOf(cx, a);
    return !own || own.every(({ symbol }, i) => symbol.name === names[i]) ? parent : NO;
  }
  return both(
    parent,
    every(b.members, ({ symbol, type }) => {
      const { members, gap } = cx.typer.members(a, symbol.name, symbol.kind);
      if (members.length === 0) return gap || symbol.flags & Flag.Synthetic ? MAYBE : NO;
      const wanted = force(type);
      if (symbol.kind === 'term' || wanted.kind === 'bounds') return YES;
      const own = force(typeOfMember(cx, members[0]));
      const isPlain = !gap && dealias(cx, wanted).kind === 'class' && !hasVariables(wanted);
      if (own.kind === 'bounds') return isPlain && !own.lower ? NO : MAYBE;
      // Any other type may name the refined value itself, which is not modelled.
      const answer = sameType(cx, own, wanted, depth);
      return isPlain && dealias(cx, own).kind === 'class' ? answer : either(MAYBE, answer);
    }),
  );
}

const NUMERIC_RANK = new Map(Object.entries({ Byte: 1, Short: 2, Char: 2, Int: 3, Long: 4, Float: 5, Double: 6 }));

export function numericRank(type: Type): number {
  const name = scalaName(type);
  return name ? (NUMERIC_RANK.get(name) ?? 0) : 0;
}

/** Weak conformance between numeric types (SLS 3.5.3). */
export function widensTo(cx: Context, found: Type, required: Type): Answer {
  const from = numericRank(concrete(cx, found));
  const target = dealias(cx, required);
  return from > 0 && from < numericRank(target) && scalaName(target) !== 'Char' ? YES : NO;
}
