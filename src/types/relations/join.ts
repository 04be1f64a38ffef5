import { classType, junction, NONE, roughly, UNBOUNDED, unknown } from '../../symbols/create.js';
import type { ClassSymbol, ClassType, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { YES } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { ancestry, baseType, classParts, concrete, dealias, derivesFrom, expand, widen } from '../core/hierarchy.js';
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
  if (weak && wide.every(numericRank)) return widestNumber(cx, types, wide);
  return wide.reduce((a, b) => joinTwo(cx, a, b, depth));
}

function widestNumber(cx: Context, types: readonly Type[], wide: readonly Type[]): Type {
  const isIntLiteral = (type: Type): boolean => type.kind === 'literal' && scalaName(type.base) === 'Int';
  const others = cx.language.harmonizedLiterals
    ? types
        .filter((type) => !isIntLiteral(type))
        .map((type) => widen(cx, type))
        .filter(numericRank)
    : NONE;
  return (others.length > 0 && others.every((type) => scalaName(type) === scalaName(others[0])) ? others : wide).reduce(
    (a, b) => (numericRank(b) > numericRank(a) ? b : a),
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

function joinTwo(cx: Context, a: Type, b: Type, depth: number): Type {
  if (!isOpen(a) && conforms(cx, b, a) === YES) return a;
  if (!isOpen(b) && conforms(cx, a, b) === YES) return b;
  if (scalaName(a) === 'Null' || scalaName(b) === 'Null' || a.kind === 'or' || b.kind === 'or')
    return junction('or', [a, b]);
  const base = commonBase(cx, a, b, depth);
  if (a.kind === 'bounds' || b.kind === 'bounds') return { kind: 'bounds', lower: null, upper: base };
  if (hasMoreThanClasses(cx, a) && hasMoreThanClasses(cx, b)) return roughly(base, SHARED_STRUCTURE);
  const isUnion = cx.language.transparentJoins && (base.kind === 'and' ? base.parts : [base]).every(isTransparent);
  return isUnion ? junction('or', [a, b]) : base;
}

const TRANSPARENT =
  /^(Any|AnyVal|Object|Product|Equals|Serializable|Comparable|Constable|ConstantDesc|Enum|\w+Ops|Default\w*Serializable|\w*FactoryDefaults)$/;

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
  const types = parts.map((part) => concrete(cx, part)).filter((part) => !/^(Null|Nothing)$/.test(scalaName(part)));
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

function mergeBases(cx: Context, symbol: ClassSymbol, a: ClassType | null, b: ClassType | null, depth: number): Type[] {
  if (!a || !b) return [];
  const args = cx.table.typeParamsOf(symbol).map((param, i): Type => {
    const [x, y] = [a.args[i] ?? UNBOUNDED, b.args[i] ?? UNBOUNDED];
    if (x.kind === 'open' || y.kind === 'unknown') return y;
    if (y.kind === 'open' || x.kind === 'unknown') return x;
    if (sameType(cx, x, y) === YES) return isOpen(x) ? y : x;
    if (depth >= Limit.joinDepth) return UNBOUNDED;
    if (param.flags & Flag.Contravariant) return junction('and', [x, y]);
    const upper = join(cx, [x, y], false, depth + 1);
    return param.flags & Flag.Covariant ? upper : { kind: 'bounds', lower: null, upper };
  });
  return [classType(symbol, args, a.prefix)];
}
