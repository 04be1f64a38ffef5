import { classType, junction, roughly, UNBOUNDED, unknown } from '../../symbols/create.js';
import type { ClassSymbol, ClassType, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { NO, YES } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import {
  ancestry,
  baseType,
  classParts,
  concrete,
  dealias,
  derivesFrom,
  expand,
  widen,
  withoutNull,
} from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';
import { exists } from '../core/substitute.js';
import { conforms, numericRank, sameType } from './conformance.js';

/** The least upper bound of the types of branches or arguments. With `weak`, numeric types widen to the largest. */
export function join(cx: Context, types: readonly Type[], weak = false, depth = 0): Type {
  if (types.length === 1) return types[0];
  const wide = types
    .map((type) => widen(cx, type.kind === 'class' ? (type.inferredAs ?? type) : type))
    .filter((type) => scalaName(type) !== 'Nothing' && type.kind !== 'open');
  if (wide.length === 0) return types[0] ?? cx.core.type('Nothing');
  const unseen = wide.find((type) => type.kind === 'unknown');
  if (unseen) return unseen;
  const number = weak && wide.every(numericRank) ? widenedNumber(cx, types, wide) : null;
  return number ?? wide.reduce((a, b) => joinTwo(cx, a, b, depth));
}

/** The one type that numbers are converted to. Null where Scala 3 converts none, as it does only integer constants. */
function widenedNumber(cx: Context, types: readonly Type[], wide: readonly Type[]): Type | null {
  const widest = wide.reduce((a, b) => (numericRank(b) > numericRank(a) ? b : a));
  if (!cx.language.harmonizedLiterals) {
    // A Char holds neither a Byte nor a Short.
    const isMixed = numericRank(widest) < 3 && wide.some(isChar) && !wide.every(isChar);
    return isMixed ? cx.core.type('Int') : widest;
  }
  const numbers = types.filter((type) => numericRank(widen(cx, type)) > 0);
  const [kept, ...others] = numbers.filter((type) => !mayBeIntConstant(cx, type)).map((type) => widen(cx, type));
  if (others.some((other) => scalaName(other) !== scalaName(kept))) return null;
  const areLiterals = numbers.every((type) => type.kind === 'literal' || !mayBeIntConstant(cx, type));
  return kept && areLiterals ? kept : widest;
}

const isChar = (type: Type): boolean => scalaName(type) === 'Char';

/** Arithmetic is not folded here, so the result of any call may be a constant. */
function mayBeIntConstant(cx: Context, type: Type): boolean {
  if (scalaName(widen(cx, type)) !== 'Int') return false;
  return (
    type.kind !== 'path' ||
    dealias(cx, expand(cx, type)).kind !== 'class' ||
    !!(type.symbol.flags & (Flag.Final | Flag.Inline))
  );
}

const isOpen = (type: Type): boolean => exists(type, (part) => part.kind === 'open');

const SHARED_STRUCTURE = unknown('inference', 'what two refined or abstract types have in common').cause;

/** A join is made of classes, and so loses a refinement or an abstract bound that both sides share. */
function hasMoreThanClasses(cx: Context, type: Type): boolean {
  if (type.kind !== 'named') return type.kind === 'refined';
  const bounds = expand(cx, type);
  return bounds.kind !== 'bounds' || (!!bounds.upper && dealias(cx, bounds.upper).kind !== 'class');
}

/** The nearest type above one that admits null. */
function nullableBound(cx: Context, type: Type): Type {
  const bound = concrete(cx, type);
  return conforms(cx, cx.core.type('Null'), bound) === NO ? cx.core.type('Any') : bound;
}

/** Conformance does not compare the values that two inner classes belong to. Their join belongs to neither. */
function withSharedPrefix(cx: Context, upper: Type, lower: Type): Type {
  const theirs = upper.kind === 'class' && exists(upper, hasOuterValue) ? baseType(cx, lower, upper.symbol) : null;
  if (upper.kind !== 'class' || !theirs) return upper;
  const args = upper.args.map((arg, i) => (theirs.args[i] ? withSharedPrefix(cx, arg, theirs.args[i]) : arg));
  const { prefix } = upper;
  const isShared =
    prefix?.kind !== 'path' ||
    !hasOuterValue(upper) ||
    !theirs.prefix ||
    (theirs.prefix.kind === 'path' && theirs.prefix.symbol === prefix.symbol);
  return classType(upper.symbol, args, isShared ? prefix : roughly(widen(cx, prefix), OTHER_OUTER));
}

const hasOuterValue = (type: Type): boolean =>
  type.kind === 'class' && type.prefix?.kind === 'path' && !type.prefix.symbol.moduleClass;

const OTHER_OUTER = unknown('inference', 'the outer value of two inner classes').cause;

function shareNoMember(a: Type, b: Type): boolean {
  if (a.kind !== 'refined' || b.kind !== 'refined' || a.parent.kind === 'refined' || b.parent.kind === 'refined')
    return false;
  return !a.members.some(({ symbol }) => b.members.some((other) => other.symbol.name === symbol.name));
}

function joinTwo(cx: Context, a: Type, b: Type, depth: number): Type {
  if (!isOpen(a) && conforms(cx, b, a) === YES) return withSharedPrefix(cx, a, b);
  if (!isOpen(b) && conforms(cx, a, b) === YES) return withSharedPrefix(cx, b, a);
  const besideNull = scalaName(a) === 'Null' ? b : scalaName(b) === 'Null' ? a : null;
  if (besideNull && !cx.language.junctionTypes) return nullableBound(cx, besideNull);
  if (besideNull || a.kind === 'or' || b.kind === 'or') return junction('or', [a, b]);
  const base = commonBase(cx, a, b, depth);
  if (a.kind === 'bounds' || b.kind === 'bounds') return { kind: 'bounds', lower: null, upper: base };
  if (hasMoreThanClasses(cx, a) && hasMoreThanClasses(cx, b) && !shareNoMember(a, b))
    return roughly(base, SHARED_STRUCTURE);
  const isUnion = cx.language.transparentJoins && (base.kind === 'and' ? base.parts : [base]).every(isTransparent);
  return isUnion ? junction('or', [a, b]) : base;
}

const TRANSPARENT =
  /^(Any|AnyVal|Object|Product|Serializable|Comparable|Constable|ConstantDesc|Enum|\w+Ops|Default\w*Serializable|\w*FactoryDefaults)$/;

/** Whether Scala 3 leaves a class out of an inferred type. Those of the Scala 2 and Java libraries are not marked so. */
export function isTransparent(type: Type): boolean {
  if (type.kind !== 'class') return false;
  const { flags, name, owner } = type.symbol;
  return (
    !!(flags & Flag.Transparent) ||
    (owner?.kind === 'package' && /^(scala|java)\b/.test(owner.fullName) && TRANSPARENT.test(name))
  );
}

/** The members of a union are those of its join: the intersection of the nearest classes that all its parts extend. */
export function joinOfUnion(cx: Context, parts: readonly Type[]): Type {
  const types = withoutNull(cx, parts)
    .map((part) => concrete(cx, part))
    .filter((part) => scalaName(part) !== 'Nothing');
  if (types.some((part) => scalaName(part) === 'Null')) return cx.core.type('Any');
  return types.length > 0 ? types.reduce((a, b) => commonBase(cx, a, b, 0)) : parts[0];
}

function commonBase(cx: Context, left: Type, right: Type, depth: number): Type {
  const [a, b] = [left, right].map((side) => {
    const type = concrete(cx, side);
    return type.kind === 'or' && depth <= Limit.joinDepth ? joinOfUnion(cx, type.parts) : type;
  });
  const gaps: Type[] = [];
  const [ours, theirs] = [a, b].map((side) =>
    classParts(cx, side, (cause) => gaps.push({ kind: 'unknown', cause })).flatMap((part) => {
      const above = ancestry(cx, part.symbol);
      for (const cause of above.gaps) gaps.push({ kind: 'unknown', cause });
      return above.classes;
    }),
  );
  const shared = [...new Set(ours)].filter((symbol) => theirs.includes(symbol));
  const nearest = shared.filter(
    (symbol) => !shared.some((other) => other !== symbol && derivesFrom(cx, other, symbol)),
  );
  const parts = nearest.flatMap((symbol) =>
    mergeBases(cx, symbol, baseType(cx, a, symbol), baseType(cx, b, symbol), depth),
  );
  const all = [...parts, ...gaps.slice(0, 1)];
  return all.length > 0 ? junction('and', all) : cx.core.type('Any');
}

const isVague = ({ kind }: Type): boolean => kind === 'unknown' || kind === 'variable';

function areAlikeWildcards(cx: Context, x: Type, y: Type): boolean {
  if (x.kind !== 'bounds' || y.kind !== 'bounds' || !x.isWritten || !y.isWritten) return false;
  const areAlike = (a: Type | null, b: Type | null): boolean => (a && b ? sameType(cx, a, b) === YES : a === b);
  return areAlike(x.lower, y.lower) && areAlike(x.upper, y.upper);
}

function mergeBases(cx: Context, symbol: ClassSymbol, a: ClassType | null, b: ClassType | null, depth: number): Type[] {
  if (!a || !b) return [];
  const args = cx.table.typeParamsOf(symbol).map((param, i): Type => {
    const [x, y] = [a.args[i] ?? UNBOUNDED, b.args[i] ?? UNBOUNDED];
    if (x.kind === 'open' || y.kind === 'unknown') return y;
    if (y.kind === 'open' || x.kind === 'unknown') return x;
    if (sameType(cx, x, y) === YES) return isOpen(x) ? y : x;
    if (areAlikeWildcards(cx, x, y)) return x;
    if (depth >= Limit.joinDepth) return UNBOUNDED;
    if (param.flags & Flag.Contravariant) return junction('and', [x, y]);
    const upper = join(cx, [x, y], false, depth + 1);
    if (param.flags & Flag.Covariant) return upper;
    const sides = [dealias(cx, x), dealias(cx, y)];
    if (sides.some(({ kind }) => kind === 'bounds')) return { kind: 'bounds', lower: null, upper };
    // Scala 3 may instead infer one wider argument for both sides. Either way, what is read is one or the other.
    if (cx.language.receiverArgumentsStayOpen) return { kind: 'bounds', lower: junction('or', [x, y]), upper };
    const isWritten = sides.every((side) => classParts(cx, side).length > 0 && !exists(side, isVague));
    return { kind: 'bounds', lower: junction('and', [x, y]), upper, isWritten };
  });
  return [classType(symbol, args, a.prefix)];
}
