import { classType, junction, NONE, namedType, thisType, UNBOUNDED } from '../../symbols/create.js';
import type {
  Ancestry,
  ClassSymbol,
  ClassType,
  NamedType,
  PathType,
  TermSymbol,
  ThisType,
  Type,
  TypeSymbol,
  UnknownCause,
} from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { type Context, cache, type Member, scalaName } from './context.js';
import { Limit, limitReached } from './limits.js';
import { applyType, exists, force, mapAll, mapParts, substitute } from './substitute.js';

/** What a type stands for and what lies above it: aliases, bounds, base types and "as seen from" (SLS 3.4). */

/** Runs one step of a walk that cyclic definitions would never end. */
export function guarded<T>(cx: Context, fallback: T, step: () => T): T {
  if (cx.expansions >= Limit.expansions) return fallback;
  cx.expansions++;
  const result = step();
  cx.expansions--;
  return result;
}

const ENDLESS = limitReached('expansions');
const TOO_MANY_BASES = limitReached('baseClasses');

/** The type of a member, as seen from what it was selected on. */
export function typeOfMember(cx: Context, member: Member): Type {
  const known = member.seen ?? member.type;
  if (known) return known;
  const { symbol, prefix } = member;
  if (symbol.kind === 'class') return classType(symbol, NONE, prefix);
  if (symbol.kind === 'term' && symbol.moduleClass) return classType(symbol.moduleClass, NONE, prefix);
  const own = cx.typer.typeOfSymbol(symbol);
  if (!prefix || symbol.owner?.kind !== 'class' || symbol.type === 'pending') return own;
  symbol.relative ??= exists(own, dependsOnPrefix, true);
  const { cycles } = cx;
  const seen = symbol.relative ? asSeenFrom(cx, own, prefix, symbol.owner) : own;
  if (member.seen === null && cycles === cx.cycles) member.seen = seen;
  return seen;
}

function dependsOnPrefix(part: Type): boolean {
  return part.kind === 'this' || (part.kind === 'named' && part.symbol.isParam && !!part.symbol.owner);
}

/** The prefix may override the member that a type names, so it is looked up afresh. */
function rebind(cx: Context, type: NamedType | PathType): Member {
  const { symbol, prefix } = type;
  if (!prefix || symbol.flags & (Flag.Private | Flag.Final) || (symbol.kind === 'term' && symbol.moduleClass)) {
    return { symbol, prefix };
  }
  const { members } = cx.typer.members(prefix, symbol.name, symbol.kind);
  return members.find(isNoMethod) ?? { symbol, prefix };
}

const isNoMethod = ({ symbol }: Member): boolean => symbol.kind !== 'term' || symbol.form !== 'def';

/** The alias or the bounds of a named type, or the declared type of a path. */
export function expand(cx: Context, type: NamedType | PathType): Type {
  if (type.expansion) return type.expansion;
  if (cx.expansions >= Limit.expansions) return ENDLESS;
  const cycles = cx.cycles;
  cx.expansions++;
  const member = rebind(cx, type);
  const own = force(revealOpaque(cx, member) ?? typeOfMember(cx, member));
  const result = type.kind === 'named' ? applyType(own, type.args) : own;
  cx.expansions--;
  if (cycles === cx.cycles && result.kind !== 'unknown') type.expansion = result;
  return result;
}

/** An opaque type is an alias only where it is reached through the `this` of its owner. */
function revealOpaque(cx: Context, { symbol, prefix }: Member): Type | null {
  if (!(symbol.flags & Flag.Opaque) || symbol.node?.kind !== 'TypeDef' || !symbol.node.alias) return null;
  if (prefix?.kind !== 'this' || prefix.symbol !== symbol.owner) return null;
  const body = cx.typer.typeOfTree(symbol.node.alias);
  const params =
    cx.table.localsOf(symbol.node)?.all.filter((param): param is TypeSymbol => param.kind === 'type') ?? NONE;
  return params.length > 0 ? { kind: 'lambda', params, bounds: NONE, body } : body;
}

/** Follows aliases and solved variables. An abstract type stays as it is. */
export function dealias(cx: Context, start: Type): Type {
  let type = start;
  for (let steps = 0; steps < Limit.expansions; steps++) {
    switch (type.kind) {
      case 'named': {
        if (type.symbol.isParam) return type;
        const expanded = type.expansion ?? expand(cx, type);
        const { kind } = expanded;
        if (kind === 'class') return expanded;
        if ((kind === 'lambda' ? expanded.body.kind : kind) === 'bounds') return type;
        type = expanded;
        break;
      }
      case 'deferred':
        type = type.force();
        break;
      case 'variable':
        if (!type.variable.instance) return type;
        type = applyType(type.variable.instance, type.args);
        break;
      default:
        return type;
    }
  }
  return ENDLESS;
}

/** The class applied to its own type parameters. */
export function ownType(cx: Context, symbol: ClassSymbol): ClassType {
  const args = cx.table.typeParamsOf(symbol).map((param) => namedType(param));
  return classType(symbol, args, symbol.owner?.kind === 'class' ? thisType(symbol.owner) : null);
}

function selfTypeOf(cx: Context, self: ThisType): Type {
  const { symbol } = self;
  const cycles = cx.cycles;
  const own = ownType(cx, symbol);
  const { selfType } = cx.typer.header(symbol);
  const type = selfType ? junction('and', [own, selfType]) : own;
  if (cycles === cx.cycles) self.expansion = type;
  return type;
}

/** The type of the values that a singleton type, a literal type or a parameter's type stands for. */
export function widen(cx: Context, start: Type): Type {
  let type = start;
  for (let steps = 0; steps < Limit.expansions; steps++) {
    switch (type.kind) {
      case 'class':
        return type;
      case 'path':
        type = type.expansion ?? expand(cx, type);
        break;
      case 'this':
        type = type.expansion ?? selfTypeOf(cx, type);
        break;
      case 'named':
      case 'deferred':
      case 'variable': {
        const plain = dealias(cx, type);
        if (plain === type) return type;
        type = plain;
        break;
      }
      case 'literal':
        type = type.base;
        break;
      case 'byName':
        type = type.type;
        break;
      case 'repeated':
        type = cx.core.seq(type.type);
        break;
      default:
        return type;
    }
  }
  return ENDLESS;
}

/** Widens, and replaces abstract types by their upper bounds, until the type has a structure of its own. */
export function concrete(cx: Context, start: Type): Type {
  let type = start;
  for (let steps = 0; steps < Limit.expansions; steps++) {
    type = widen(cx, type);
    switch (type.kind) {
      case 'class':
        return type;
      case 'named':
        type = expand(cx, type);
        break;
      case 'bounds':
        type = type.upper ?? cx.core.type('Any');
        break;
      case 'lambda':
        type = type.body;
        break;
      case 'or': {
        const parts = withoutNull(cx, type.parts);
        if (parts.length !== 1) return type;
        type = parts[0];
        break;
      }
      default:
        return type;
    }
  }
  return ENDLESS;
}

function withoutNull(cx: Context, parts: readonly Type[]): readonly Type[] {
  return parts.filter((part) => scalaName(dealias(cx, part)) !== 'Null');
}

/** The class types that a type is an intersection of. Any unknown part is passed to `onGap`. */
export function classParts(cx: Context, start: Type, onGap?: (cause: UnknownCause) => void): readonly ClassType[] {
  const type = concrete(cx, start);
  if (type.kind === 'class') return [type];
  if (type.kind === 'unknown') onGap?.(type.cause);
  const parts = type.kind === 'and' ? type.parts : type.kind === 'refined' ? [type.parent] : NONE;
  if (cx.expansions >= Limit.expansions) return NONE;
  cx.expansions++;
  const classes: ClassType[] = [];
  for (let i = 0; i < parts.length; i++) for (const part of classParts(cx, parts[i], onGap)) classes.push(part);
  cx.expansions--;
  return classes;
}

const pendingAncestries = cache<ClassSymbol, true>();

export function ancestry(cx: Context, symbol: ClassSymbol, depth = 0): Ancestry {
  return symbol.ancestry ?? linearize(cx, symbol, depth);
}

function linearize(cx: Context, symbol: ClassSymbol, depth: number): Ancestry {
  const pending = pendingAncestries(cx);
  const cycles = cx.cycles;
  const gaps = new Set<UnknownCause>();
  // Built from the root down, so that the set's order is the reverse of the linearization.
  const classSet = new Set<ClassSymbol>();
  const { parents } = cx.typer.header(symbol);
  if (depth > Limit.inheritanceDepth) gaps.add(limitReached('inheritanceDepth').cause);
  else if (pending.has(symbol)) {
    const cause: UnknownCause = { kind: 'inference', message: `${symbol.name} inherits from itself` };
    return { classes: [symbol], classSet: new Set([symbol]), gaps: [cause], baseTypes: null, unindexed: null };
  } else {
    const direct: ClassType[] = [];
    for (const parent of parents) direct.push(...classParts(cx, parent, (cause) => gaps.add(cause)));
    pending.set(symbol, true);
    for (const parent of direct) {
      const above = ancestry(cx, parent.symbol, depth + 1);
      for (let i = above.classes.length - 1; i >= 0; i--) classSet.add(above.classes[i]);
      for (const gap of above.gaps) gaps.add(gap);
    }
    pending.delete(symbol);
  }
  if (classSet.size > Limit.baseClasses) {
    classSet.clear();
    gaps.add(TOO_MANY_BASES.cause);
  }
  classSet.delete(symbol);
  classSet.add(symbol);
  const result = { classes: [...classSet].reverse(), classSet, gaps: [...gaps], baseTypes: null, unindexed: null };
  if (cycles === cx.cycles) symbol.ancestry = result;
  return result;
}

export function derivesFrom(cx: Context, symbol: ClassSymbol, base: ClassSymbol): boolean {
  return symbol === base || ancestry(cx, symbol).classSet.has(base);
}

/** Replaces the type parameters and the outer `this` of a class in one of its own types. */
function throughClass(cx: Context, type: ClassType, { symbol, prefix, args }: ClassType): Type {
  if (type.args.length === 0 && !type.prefix) return type;
  const params = cx.table.typeParamsOf(symbol);
  const outer = prefix && symbol.owner?.kind === 'class' ? asSeenFrom(cx, type, prefix, symbol.owner) : type;
  return substitute(outer, params, args.length > 0 ? args : params.map(() => UNBOUNDED));
}

export function baseType(cx: Context, type: Type, base: ClassSymbol): ClassType | null {
  const parts = classParts(cx, type);
  for (let i = parts.length - 1; i >= 0; i--) {
    const part = parts[i];
    if (part.symbol === base) return part;
    const above = ancestry(cx, part.symbol);
    if (!above.classSet.has(base)) continue;
    above.baseTypes ??= new Map();
    let own = above.baseTypes.get(base);
    if (own === undefined) {
      above.baseTypes.set(base, null);
      own = baseType(cx, { kind: 'and', parts: cx.typer.header(part.symbol).parents }, base);
      above.baseTypes.set(base, own);
    }
    const seen = own && throughClass(cx, own, part);
    if (seen?.kind === 'class') return seen;
  }
  return null;
}

export function asSeenFrom(cx: Context, type: Type, prefix: Type, owner: ClassSymbol): Type {
  if (prefix.kind === 'this' && prefix.symbol === owner) return type;
  const map = (part: Type): Type => {
    const { kind } = part;
    if (kind === 'this') return prefixFor(cx, part.symbol, prefix, owner) ?? inheritedThis(cx, part, prefix, owner);
    const arg = kind === 'named' && part.symbol.isParam ? argumentFor(cx, part.symbol, prefix, owner) : null;
    return arg && kind === 'named' ? applyType(arg, mapAll(part.args, map)) : mapParts(part, map);
  };
  return map(type);
}

/** Walks outwards from the owner and the prefix in step, to where the class is met. */
function prefixFor(cx: Context, wanted: ClassSymbol, prefix: Type, owner: ClassSymbol): Type | null {
  let at: Type | null = prefix;
  for (let outer = owner; at && outer !== wanted; outer = outer.owner) {
    if (outer.owner?.kind !== 'class') return null;
    at = baseType(cx, at, outer)?.prefix ?? null;
  }
  return at;
}

/** What the prefix passes for a type parameter of the owner, or of a class around it. */
function argumentFor(cx: Context, param: TypeSymbol, prefix: Type, owner: ClassSymbol): Type | null {
  if (param.owner?.kind !== 'class') return null;
  // An enum case shares its enum's type parameters.
  const declaring = cx.table.typeParamsOf(owner).includes(param) ? owner : param.owner;
  const at = prefixFor(cx, declaring, prefix, owner);
  const base = at && baseType(cx, at, declaring);
  if (!base) return null;
  const arg = base.args[cx.table.typeParamsOf(declaring).indexOf(param)] ?? UNBOUNDED;
  return arg.kind === 'bounds' && !arg.upper ? declaredBound(cx, param, base) : arg;
}

/** A compiled signature may name the `this` of a class that an enclosing class inherits from. */
function inheritedThis(cx: Context, type: ThisType, prefix: Type, owner: ClassSymbol): Type {
  return derivesFrom(cx, owner, type.symbol) ? prefix : type;
}

/** A wildcard argument is still bounded by its parameter's declaration. */
function declaredBound(cx: Context, param: TypeSymbol, base: ClassType): Type {
  const bounds = force(cx.typer.typeOfSymbol(param));
  if (bounds.kind !== 'bounds' || !bounds.upper) return UNBOUNDED;
  const params = cx.table.typeParamsOf(base.symbol);
  return {
    kind: 'bounds',
    lower: null,
    upper: substitute(
      bounds.upper,
      params,
      params.map((_, i) => base.args[i] ?? UNBOUNDED),
    ),
  };
}

export function isStable(symbol: TermSymbol): boolean {
  return symbol.form === 'val' || symbol.form === 'object' || symbol.form === 'param';
}
