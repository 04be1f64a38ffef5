import { fieldQuery } from '../../query/define.js';
import { classType, forceOnce, junction, NONE, namedType, thisType, UNBOUNDED } from '../../symbols/create.js';
import type {
  Ancestry,
  BoundsType,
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
import type { Statement } from '../../syntax/tree.js';
import { type Context, type Member, scalaName } from './context.js';
import { Limit, limitReached } from './limits.js';
import { applyType, exists, force, mapAll, mapParts, substitute } from './substitute.js';

/** What a type stands for and what lies above it: aliases, bounds, base types and "as seen from" (SLS 3.4). */

const ENDLESS = limitReached('expansions');
export const CYCLIC_INHERITANCE: UnknownCause = {
  kind: 'inference',
  message: 'the parents of a class depend on the class itself',
};
const TOO_MANY_BASES = limitReached('baseClasses');

/** The type of a member, as seen from what it was selected on. */
export function typeOfMember(cx: Context, member: Member): Type {
  const known = member.seen ?? member.type;
  if (known) return known;
  const { symbol, prefix } = member;
  if (symbol.kind === 'class') return classType(symbol, NONE, prefix);
  if (symbol.kind === 'term' && symbol.moduleClass) return classType(symbol.moduleClass, NONE, prefix);
  const own = cx.typer.typeOfSymbol(symbol);
  if (!prefix || symbol.owner?.kind !== 'class' || !(symbol.relative ?? isRelative(cx, symbol))) return own;
  return member.seen === null
    ? seenFromPrefix(cx, member, symbol, symbol.owner)
    : asSeenFrom(cx, own, prefix, symbol.owner);
}

const isRelative = fieldQuery(
  (cx: Context, symbol: TermSymbol | TypeSymbol) => exists(cx.typer.typeOfSymbol(symbol), dependsOnPrefix, true),
  (_, relative, symbol) => {
    symbol.relative = relative;
  },
);

const seenFromPrefix = fieldQuery(
  (cx: Context, { prefix }: Member, symbol: TermSymbol | TypeSymbol, owner: ClassSymbol) =>
    asSeenFrom(cx, cx.typer.typeOfSymbol(symbol), prefix as Type, owner),
  (_, seen, member) => {
    member.seen = seen;
  },
);

function dependsOnPrefix(part: Type): boolean {
  return part.kind === 'this' || (part.kind === 'named' && part.symbol.isParam && !!part.symbol.owner);
}

/** The prefix may override the member that a type names, so it is looked up afresh. */
function rebind(cx: Context, type: NamedType | PathType): Member {
  const { symbol, prefix } = type;
  if (
    !prefix ||
    symbol.flags & Flag.Final ||
    (symbol.flags & Flag.Private && !symbol.within) ||
    (symbol.kind === 'term' && symbol.moduleClass)
  ) {
    return { symbol, prefix };
  }
  const { members } = cx.typer.members(prefix, symbol.name, symbol.kind);
  return members.find(mayOverride) ?? { symbol, prefix };
}

const mayOverride = ({ symbol }: Member): boolean =>
  (symbol.kind !== 'term' || symbol.form !== 'def') && !(symbol.flags & Flag.Private && !symbol.within);

/** The alias or the bounds of a named type, or the declared type of a path. */
export function expand(cx: Context, type: NamedType | PathType): Type {
  return type.expansion ?? expansionOf(cx, type);
}

function keepExpansion(_: Context, expansion: Type, type: NamedType | PathType | ThisType): void {
  type.expansion = expansion;
}

const expansionOf = fieldQuery(
  (cx: Context, type: NamedType | PathType): Type =>
    cx.queries.guarded(ENDLESS, () => {
      const member = rebind(cx, type);
      const own = force(revealOpaque(cx, member) ?? typeOfMember(cx, member));
      return type.kind === 'named' && type.args.length > 0
        ? (cx.typer.reduce(type, member) ?? applyType(own, type.args))
        : own;
    }),
  keepExpansion,
);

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
        type = forceOnce(type);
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

const selfTypeOf = fieldQuery((cx: Context, { symbol }: ThisType): Type => {
  const own = ownType(cx, symbol);
  const { selfType } = cx.typer.header(symbol);
  return selfType ? junction('and', [own, selfType]) : own;
}, keepExpansion);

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

const PRIMITIVE = /^(Byte|Short|Char|Int|Long|Float|Double|Boolean)$/;

/** A union with `Null` has the members of its other parts, unless one of them is a primitive, which admits no null. */
export function withoutNull(cx: Context, parts: readonly Type[]): readonly Type[] {
  if (!cx.language.flowTyping && parts.some((part) => PRIMITIVE.test(scalaName(widen(cx, part))))) return parts;
  return parts.filter((part) => scalaName(dealias(cx, part)) !== 'Null');
}

/** The class types that a type is an intersection of. Any unknown part is passed to `onGap`. */
export function classParts(cx: Context, start: Type, onGap?: (cause: UnknownCause) => void): readonly ClassType[] {
  const type = concrete(cx, start);
  if (type.kind === 'class') return [type];
  if (type.kind === 'unknown') onGap?.(type.cause);
  const parts = type.kind === 'and' ? type.parts : type.kind === 'refined' ? [type.parent] : NONE;
  return parts.length === 0
    ? NONE
    : cx.queries.guarded<readonly ClassType[]>(NONE, () => parts.flatMap((part) => classParts(cx, part, onGap)));
}

export function ancestry(cx: Context, symbol: ClassSymbol): Ancestry {
  return symbol.ancestry ?? ancestryOf(cx, symbol);
}

const ancestryOf = fieldQuery(
  linearize,
  (_, above, symbol) => {
    symbol.ancestry = above;
  },
  {
    onCycle: (symbol) => newAncestry(new Set([symbol]), [CYCLIC_INHERITANCE], NONE),
    isBenign: true,
    isResumable: true,
  },
);

/** The set runs from the root down, which is the reverse of the linearization. */
function newAncestry(
  classSet: ReadonlySet<ClassSymbol>,
  gaps: readonly UnknownCause[],
  exporters: readonly ClassSymbol[],
): Ancestry {
  return { classes: [...classSet].reverse(), classSet, gaps, exporters, baseTypes: null, unindexed: null };
}

const isExport = (node: Statement): boolean => node.kind === 'Import' && node.isExport;

function linearize(cx: Context, symbol: ClassSymbol): Ancestry {
  const gaps = new Set<UnknownCause>();
  const classSet = new Set<ClassSymbol>();
  let exporters: readonly ClassSymbol[] = symbol.statements.some(isExport) ? [symbol] : NONE;
  const parents = cx.typer.header(symbol).parents.flatMap((parent) => classParts(cx, parent, (gap) => gaps.add(gap)));
  for (const parent of parents) {
    const above = ancestry(cx, parent.symbol);
    for (let i = above.classes.length - 1; i >= 0; i--) classSet.add(above.classes[i]);
    for (const gap of above.gaps) gaps.add(gap);
    if (above.exporters.length > 0) exporters = [...new Set([...exporters, ...above.exporters])];
  }
  if (symbol.statements.some((node) => node.kind === 'Erroneous' && node.mayDefineMore))
    gaps.add({ kind: 'syntax', message: `a member of ${symbol.name} has a syntax error` });
  if (classSet.size > Limit.baseClasses) {
    classSet.clear();
    gaps.add(TOO_MANY_BASES.cause);
  }
  classSet.delete(symbol);
  return newAncestry(classSet.add(symbol), [...gaps], exporters);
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
  let found: ClassType | null = null;
  for (let i = parts.length - 1; i >= 0; i--) {
    const own = baseTypeOfClass(cx, parts[i], base);
    if (own) found = found ? meet(cx, found, own) : own;
    if (found && (i === 0 || !cx.table.typeParamsOf(base).some(isVariant))) break;
  }
  return found;
}

export const isVariant = ({ flags }: TypeSymbol): boolean => !!(flags & (Flag.Covariant | Flag.Contravariant));

function baseTypeOfClass(cx: Context, type: ClassType, base: ClassSymbol): ClassType | null {
  if (type.symbol === base) return type;
  const above = ancestry(cx, type.symbol);
  if (!above.classSet.has(base)) return null;
  const known = above.baseTypes?.get(base);
  const own = known === undefined ? ownBaseType(cx, above, base) : known;
  const seen = own && throughClass(cx, own, type);
  return seen?.kind === 'class' ? seen : null;
}

/** Whether one type is abstract, with an upper bound that derives from the class of the other. */
function isBoundedBy(cx: Context, type: Type | undefined, bound: Type | undefined): boolean {
  if (type?.kind !== 'named' || bound?.kind !== 'class') return false;
  return classParts(cx, type).some(({ symbol }) => derivesFrom(cx, symbol, bound.symbol));
}

/** The instance of a class that a value has if it has both of these, as `Out[A] & Out[B]` is an `Out[A & B]`. */
function meet(cx: Context, a: ClassType, b: ClassType): ClassType {
  const args = cx.table.typeParamsOf(a.symbol).map((param, i): Type => {
    const [ours, theirs] = [a.args[i], b.args[i]].map((arg) => arg && dealias(cx, arg));
    if (param.flags & Flag.Covariant && isBoundedBy(cx, theirs, ours)) return theirs;
    if (ours?.kind !== 'class' || theirs?.kind !== 'class' || !isVariant(param)) return a.args[i];
    const isCovariant = !!(param.flags & Flag.Covariant);
    if (derivesFrom(cx, ours.symbol, theirs.symbol)) return isCovariant ? ours : theirs;
    if (derivesFrom(cx, theirs.symbol, ours.symbol)) return isCovariant ? theirs : ours;
    const isConstructor = ours.args.length < cx.table.typeParamsOf(ours.symbol).length;
    if (isConstructor) return ours;
    if (isCovariant) return junction('and', [ours, theirs]);
    // Without unions the compiler takes a join, which is at most Any.
    return cx.language.junctionTypes ? junction('or', [ours, theirs]) : cx.core.type('Any');
  });
  return args.every((arg, i) => arg === a.args[i]) ? a : classType(a.symbol, args, a.prefix);
}

const ownBaseType = fieldQuery(
  (cx: Context, above: Ancestry, base: ClassSymbol): ClassType | null =>
    baseType(cx, { kind: 'and', parts: cx.typer.header(above.classes[0]).parents }, base),
  (_, type, above, base) => {
    above.baseTypes = (above.baseTypes ?? new Map()).set(base, type);
  },
  { onCycle: () => null },
);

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
  return arg.kind === 'bounds' ? captured(cx, arg, param, base, at) : arg;
}

/** A compiled signature may name the `this` of a class that an enclosing class inherits from. */
function inheritedThis(cx: Context, type: ThisType, prefix: Type, owner: ClassSymbol): Type {
  return derivesFrom(cx, owner, type.symbol) ? prefix : type;
}

/** A wildcard argument stands for one type that cannot be named, which its parameter's declaration bounds too. */
function captured(cx: Context, wildcard: BoundsType, param: TypeSymbol, base: ClassType, value: Type | null): Type {
  if (wildcard.capturedFrom && wildcard.isWritten) return wildcard;
  const declared = force(cx.typer.typeOfSymbol(param));
  const params = cx.table.typeParamsOf(base.symbol);
  const own =
    declared.kind === 'bounds' && declared.upper && scalaName(declared.upper) !== 'Any' ? declared.upper : null;
  const upper =
    wildcard.upper ??
    (own &&
      substitute(
        own,
        params,
        params.map((_, i) => base.args[i] ?? UNBOUNDED),
      ));
  const isModelled = declared.kind === 'bounds' && !declared.lower && !(own && wildcard.upper);
  return {
    kind: 'bounds',
    lower: wildcard.lower,
    upper,
    isWritten: wildcard.isWritten && isModelled && !isVariant(param),
    origin: wildcard.origin,
    capturedFrom: wildcard.capturedFrom ?? (value?.kind === 'path' ? value : undefined),
  };
}

export function isStable(symbol: TermSymbol): boolean {
  return symbol.form === 'val' || symbol.form === 'object' || symbol.form === 'param';
}

/** Whether a type is that of a name, or of a selection from one, with no call on the way. */
export function isStablePath(type: Type): boolean {
  if (type.kind !== 'path') return type.kind === 'this';
  // The field of a named tuple is read by a call.
  const isField = !!type.prefix && !type.symbol.owner && !!(type.symbol.flags & Flag.Synthetic);
  const { node } = type.symbol;
  const isByName = node?.kind === 'Param' && node.type?.kind === 'ByNameType';
  return !isField && !isByName && (!type.prefix || isStablePath(type.prefix));
}
