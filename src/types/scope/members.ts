import { fieldQuery } from '../../query/define.js';
import { isUniversal } from '../../symbols/builtins.js';
import { declaredIn, forceOnce, NONE, newTerm, pathType, thisType, typed } from '../../symbols/create.js';
import { NameMemo } from '../../symbols/name-memo.js';
import type {
  ClassSymbol,
  MemberSymbol,
  Namespace,
  PackageSymbol,
  PathType,
  RefinedType,
  TermSymbol,
  ThisType,
  Type,
} from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { type Context, type Member, type MemberLookup, scalaName } from '../core/context.js';
import { ancestry, concrete, dealias, derivesFrom, typeOfMember, widen } from '../core/hierarchy.js';
import { limitReached } from '../core/limits.js';
import { firstExplicitList, force } from '../core/substitute.js';
import { fieldsOf, tupleElements } from '../core/tuples.js';
import { joinOfUnion } from '../relations/join.js';
import { possibleDeclarers } from './declarers.js';
import { unseenExport, withForwarders } from './exports.js';
import { areUnrelated, withMergedType } from './merging.js';

/** The members of a type (SLS 5.1.3): inherited ones included, overridden ones left out, whatever their access. */

export const NOTHING_FOUND: MemberLookup = { members: NONE, gap: null };
const ENDLESS: MemberLookup = { members: NONE, gap: limitReached('expansions').cause };

export function findMembers(cx: Context, type: Type, name: string, namespace: Namespace): MemberLookup {
  // The singleton types of `this`, objects and packages are asked again and again, by every name in their scope.
  if (type.kind === 'package')
    return type.symbol.lookups.get(name, namespace) ?? inPackage(cx, type.symbol, name, namespace);
  if (type.kind === 'this' || (type.kind === 'path' && type.symbol.owner))
    return type.lookups?.get(name, namespace) ?? inSingleton(cx, type, name, namespace);
  return lookIn(cx, type, (type.kind === 'and' && type.seenFrom) || type, name, namespace);
}

const inPackage = fieldQuery(packageMembers, (_, found, owner, name, namespace) =>
  owner.lookups.set(name, namespace, found),
);

const inSingleton = fieldQuery(
  (cx: Context, type: ThisType | PathType, name: string, namespace: Namespace) =>
    lookIn(cx, type, type, name, namespace),
  (_, found, type, name, namespace) => {
    // That a class lacks a name is as quickly found out as remembered.
    if (found === NOTHING_FOUND) return;
    type.lookups ??= new NameMemo();
    type.lookups.set(name, namespace, found);
  },
);

function lookIn(cx: Context, start: Type, prefix: Type, name: string, namespace: Namespace): MemberLookup {
  const type = concrete(cx, start);
  switch (type.kind) {
    case 'class': {
      const elements = scalaName(type) === '*:' && /^(_\d+|swap|copy)$/.test(name) ? tupleElements(cx, type) : null;
      if (elements) return findMembers(cx, cx.core.tuple(elements), name, namespace);
      const symbols = classMembers(cx, type.symbol, name, namespace);
      const { gaps, exporters } = ancestry(cx, type.symbol);
      const gap =
        gaps.length > 0 ? gaps[0] : exporters.length > 0 ? unseenExport(cx, exporters, name, namespace) : null;
      return symbols.length > 0 || gap ? { members: withPrefix(symbols, prefix), gap } : NOTHING_FOUND;
    }
    case 'and':
      return cx.queries.guarded(ENDLESS, () => inIntersection(cx, type.parts, prefix, name, namespace));
    case 'or':
      return inUnion(cx, type.parts, prefix, name, namespace);
    case 'refined':
      return inRefinement(cx, type, prefix, name, namespace);
    case 'package':
      return packageMembers(cx, type.symbol, name, namespace);
    case 'unknown':
      return { members: NONE, gap: type.cause };
    default:
      return { members: NONE, gap: { kind: 'inference', message: 'a type argument could not be inferred' } };
  }
}

export function withPrefix(symbols: readonly MemberSymbol[], prefix: Type | null): Member[] {
  return symbols.length === 1
    ? [{ symbol: symbols[0], prefix, seen: null }]
    : symbols.map((symbol) => ({ symbol, prefix, seen: null }));
}

function inIntersection(
  cx: Context,
  parts: readonly Type[],
  prefix: Type,
  name: string,
  namespace: Namespace,
): MemberLookup {
  let found = NOTHING_FOUND;
  for (let i = 0; i < parts.length; i++) {
    const own = lookIn(cx, parts[i], prefix, name, namespace);
    if (own === NOTHING_FOUND) continue;
    // As in a linearization, Scala 2 lets the last part win. Scala 3 prefers the first.
    const first = cx.language.lastPartWins ? own : found;
    const second = first === own ? found : own;
    found = { members: first.members.concat(second.members), gap: first.gap ?? second.gap };
  }
  if (found.members.length < 2) return found;
  const { members: all, gap } = found;
  const kept = withoutOverridden(cx, all);
  if (!cx.language.mergedMembers) return { members: kept, gap };
  const merge = (member: Member): Member =>
    withMergedType(
      cx,
      member,
      all.filter(
        (other) =>
          areUnrelated(cx, member.symbol, other.symbol) && !isPrivate(other.symbol) && matches(cx, member, other),
      ),
    );
  return { members: kept.map(merge), gap };
}

function inUnion(cx: Context, parts: readonly Type[], prefix: Type, name: string, namespace: Namespace): MemberLookup {
  return cx.queries.guarded(ENDLESS, () => {
    const joined = joinOfUnion(cx, parts);
    // The join gives the type arguments, and the receiver itself is what `this.type` stands for.
    return lookIn(cx, joined, { kind: 'and', parts: [joined, prefix] }, name, namespace);
  });
}

function inRefinement(cx: Context, type: RefinedType, prefix: Type, name: string, namespace: Namespace): MemberLookup {
  const inherited = cx.queries.guarded(ENDLESS, () => lookIn(cx, type.parent, prefix, name, namespace));
  const own = type.members.filter(({ symbol }) => symbol.name === name && symbol.kind === namespace);
  if (name === 'toTuple' && own.length === 0 && fieldsOf(cx, type))
    return {
      members: [{ symbol: typed(newTerm({ name }, 'def'), type.parent), prefix, type: type.parent }],
      gap: null,
    };
  if (own.length === 0) return inherited;
  // A call must see the parameter lists of a method, though its result may stay deferred.
  const members = own.map(({ symbol, type: declared }) => ({
    symbol,
    prefix,
    type:
      declared.kind === 'deferred' && symbol.kind === 'term' && symbol.form === 'def' ? forceOnce(declared) : declared,
  }));
  return { members: withoutOverridden(cx, [...members, ...inherited.members]), gap: inherited.gap };
}

export function holderPrefix(holder: ClassSymbol): Type {
  return holder.module ? pathType(holder.module, null) : thisType(holder);
}

function packageMembers(cx: Context, owner: PackageSymbol, name: string, namespace: Namespace): MemberLookup {
  const symbol = cx.table.packages.member(owner, name, namespace);
  if (symbol) return { members: withPrefix([symbol], null), gap: null };
  const holders = cx.table.packages.holders(owner);
  if (holders.length === 0) return NOTHING_FOUND;
  const defining = holders.filter((holder) => heldBy(cx, holder, name, namespace).length > 0);
  if (defining.length === 0) return NOTHING_FOUND;
  const { packages } = cx.table;
  const rank = packages.definerOf(defining[0])?.rank;
  const nearest = defining.filter((holder) => packages.definerOf(holder)?.rank === rank);
  const members = nearest.flatMap((holder) => heldBy(cx, holder, name, namespace));
  const rivals = nearest.flatMap((holder) => packages.definerOf(holder) ?? NONE);
  if (rivals.every((rival) => rival === rivals[0])) return { members, gap: null };
  return { members: withPrefix([packages.tie(owner, name, namespace, rivals)], null), gap: null };
}

function heldBy(cx: Context, holder: ClassSymbol, name: string, namespace: Namespace): Member[] {
  // What every object inherits is no member of the package.
  const found = classMembers(cx, holder, name, namespace).filter((member) => !isUniversal(member));
  return found.map((symbol) => ({ symbol, prefix: holderPrefix(holder) }));
}

/** Of several definitions of one rank, a file sees its own. */
export function withTieBroken(cx: Context, members: readonly Member[], at: Node): readonly Member[] {
  const { packages } = cx.table;
  if (members.length !== 1 || !packages.isTie(members[0].symbol)) return members;
  const [{ symbol: tie }] = members;
  const { owner, name } = tie;
  if (owner?.kind !== 'package') return members;
  const file = cx.table.fileOf(at);
  const namespace = tie.kind === 'term' ? 'term' : 'type';
  const own = packages.memberSeenFrom(file, owner, name, namespace);
  if (own) return withPrefix([own], null);
  const holders = packages.holders(owner).filter((holder) => packages.definerOf(holder)?.file === file);
  const held = holders.flatMap((holder) => heldBy(cx, holder, name, namespace));
  return held.length > 0 ? held : members;
}

export function classMembers(
  cx: Context,
  symbol: ClassSymbol,
  name: string,
  namespace: Namespace,
): readonly MemberSymbol[] {
  return symbol.lookups.get(name, namespace) ?? inClass(cx, symbol, name, namespace);
}

const inClass = fieldQuery(collectMembers, (_, found, symbol, name, namespace) => {
  if (found.length > 0) symbol.lookups.set(name, namespace, found);
});

function collectMembers(cx: Context, symbol: ClassSymbol, name: string, namespace: Namespace): readonly MemberSymbol[] {
  const above = ancestry(cx, symbol);
  const bases = name === '<init>' ? [symbol] : possibleDeclarers(cx, above, name, namespace);
  let found: readonly MemberSymbol[] = NONE;
  let sources = 0;
  for (let i = 0; i < bases.length; i++) {
    const scope = cx.table.membersOf(bases[i]);
    const declared = declaredIn(scope, name, namespace);
    const own = scope.exports.length > 0 ? withForwarders(cx, bases[i], declared ?? NONE, name, namespace) : declared;
    if (own?.length) found = sources++ > 0 ? found.concat(own) : own;
  }
  if (found.length > 1 && (sources > 1 || name === 'apply'))
    found = withoutOverridden(cx, withPrefix(found, thisType(symbol))).map((member) => member.symbol);
  return found;
}

export const isPrivate = (symbol: MemberSymbol): boolean => !!(symbol.flags & Flag.Private) && !symbol.within;

/** Keeps one of each set of matching members. A private member neither overrides nor is overridden. */
function withoutOverridden(cx: Context, members: readonly Member[]): readonly Member[] {
  if (members.length < 2) return members;
  const kept: Member[] = [];
  for (const member of members) {
    const { symbol } = member;
    const index = kept.findIndex(
      (other) =>
        other.symbol === symbol ||
        (!isPrivate(symbol) &&
          !isPrivate(other.symbol) &&
          mayOverride(symbol, other.symbol) &&
          matches(cx, other, member)),
    );
    if (index < 0) kept.push(member);
    else if (prevails(cx, symbol, kept[index].symbol)) kept[index] = member;
  }
  return kept;
}

/** Two members of one class are overloads, unless a written `apply` replaces the synthetic one. */
function mayOverride(a: MemberSymbol, b: MemberSymbol): boolean {
  return a.owner !== b.owner || !a.owner || (a.name === 'apply' && !!((a.flags ^ b.flags) & Flag.Synthetic));
}

/** Whether a member wins over a matching one that comes before it. */
function prevails(cx: Context, later: MemberSymbol, earlier: MemberSymbol): boolean {
  if (earlier.kind === 'type' && earlier.flags & Flag.Abstract && !later.owner && !(later.flags & Flag.Abstract))
    return true;
  if (later.owner?.kind !== 'class' || earlier.owner?.kind !== 'class' || later.owner === earlier.owner) return false;
  const isAbstract = (symbol: MemberSymbol): boolean => symbol.kind !== 'class' && !!(symbol.flags & Flag.Abstract);
  if (isAbstract(earlier) === isAbstract(later)) return derivesFrom(cx, later.owner, earlier.owner);
  const [abstract, implemented] = isAbstract(earlier) ? [earlier.owner, later.owner] : [later.owner, earlier.owner];
  // A member that is declared abstract again keeps its new type. Scala 2 still calls the inherited method.
  const redeclared =
    derivesFrom(cx, abstract, implemented) && (cx.language.redeclaredSetterWins || !later.name.endsWith('='));
  return redeclared !== isAbstract(earlier);
}

/** Whether two members have the same parameters (SLS 5.1.3). Their result types are not needed, and not inferred. */
export function matches(cx: Context, a: Member, b: Member): boolean {
  if (a.symbol.kind !== 'term' || b.symbol.kind !== 'term') return true;
  if ((a.symbol.flags ^ b.symbol.flags) & Flag.Extension) return false;
  const ours = parameterKeys(cx, a as Member<TermSymbol>);
  const theirs = parameterKeys(cx, b as Member<TermSymbol>);
  if (ours.length !== theirs.length || !ours.every((key, i) => key === theirs[i] || key === null || theirs[i] === null))
    return false;
  return (
    ours.length === 0 ||
    !differInDetail(cx, typeOfMember(cx, a), typeOfMember(cx, b), !((a.symbol.flags | b.symbol.flags) & Flag.Java))
  );
}

/** Methods that take the same classes are still overloads if their type parameters or type arguments differ. */
function differInDetail(cx: Context, a: Type, b: Type, isScala: boolean): boolean {
  const arity = (type: Type): number => (type.kind === 'poly' ? type.params.length : 0);
  if (isScala && arity(a) !== arity(b) && firstExplicitList(a) && firstExplicitList(b)) return true;
  if (a.kind === 'poly' && b.kind === 'poly') {
    const upperOf = (bounds: Type | undefined): Type => {
      const forced = bounds && force(bounds);
      return (forced?.kind === 'bounds' && forced.upper) || cx.core.type('Any');
    };
    return (
      (isScala && a.bounds.some((own, i) => areOtherClasses(cx, upperOf(own), upperOf(b.bounds[i]), false))) ||
      differInDetail(cx, a.body, b.body, isScala)
    );
  }
  if (a.kind !== 'method' || b.kind !== 'method') return false;
  return a.params.some(({ type }, i) => !!b.params[i] && areOtherClasses(cx, type, b.params[i].type, isScala));
}

/** `Object` and `Any` are one class where Java is involved, so they differ only if `isExact` is set. */
function areOtherClasses(cx: Context, left: Type, right: Type, isExact: boolean): boolean {
  const [a, b] = [dealias(cx, left), dealias(cx, right)];
  if (a.kind !== 'class' || b.kind !== 'class') return false;
  if (a.symbol === b.symbol) return a.args.some((arg, i) => !!b.args[i] && areOtherClasses(cx, arg, b.args[i], false));
  const areTops = cx.core.isAnyOrObject(a) && cx.core.isAnyOrObject(b);
  return (isExact || !areTops) && a.symbol.scalaName !== '*:' && b.symbol.scalaName !== '*:';
}

function parameterKeys(cx: Context, member: Member<TermSymbol>): readonly unknown[] {
  if (member.symbol.form !== 'def') return NONE;
  const keyOf = (param: Type): unknown => {
    const type = param.kind === 'repeated' ? param : dealias(cx, param.kind === 'byName' ? param.type : param);
    if (type.kind === 'repeated') return `${String(nameOf(keyOf(type.type)))}*`;
    if (type.kind === 'unknown') return null;
    if (type.kind === 'named') return type.symbol.owner ? type.symbol.name : 'type parameter';
    const wide = widen(cx, type);
    if (wide.kind !== 'class') return wide.kind;
    if (scalaName(wide) === 'Array' && wide.args[0]) return `${String(nameOf(keyOf(wide.args[0])))}[]`;
    return wide === cx.core.javaObject || scalaName(wide) === 'Any' ? cx.core.class('java.lang.Object') : wide.symbol;
  };
  const keys: unknown[] = [];
  for (let rest = typeOfMember(cx, member); rest.kind === 'method' || rest.kind === 'poly'; ) {
    if (rest.kind === 'method') keys.push(...rest.params.map((param) => keyOf(param.type)));
    rest = rest.kind === 'method' ? rest.result : rest.body;
  }
  return keys;
}

function nameOf(key: unknown): unknown {
  return typeof key === 'object' && key && 'name' in key ? key.name : key;
}
