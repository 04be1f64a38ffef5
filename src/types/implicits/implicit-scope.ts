import { query } from '../../query/define.js';
import { classType, NONE, pathType, thisType } from '../../symbols/create.js';
import type {
  ClassSymbol,
  ClassType,
  PackageSymbol,
  Scope,
  TermSymbol,
  Type,
  UnknownCause,
} from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { startsUpper } from '../../syntax/lexer/characters.js';
import type { Import } from '../../syntax/tree.js';
import type { Context, Member } from '../core/context.js';
import { ancestry, baseType, classParts, dealias, expand, ownType, widen } from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';
import { force } from '../core/substitute.js';
import { isAccessible } from '../scope/access.js';
import { type Frame, importsInForce } from '../scope/frames.js';
import { findMembers, holderPrefix, isPrivate } from '../scope/members.js';
import { wildcardTakes } from '../scope/names.js';
import { selectedAs } from '../scope/selectors.js';

/** Where implicits and givens are looked for (SLS 7.2): the lexical scope, and the companions of a type's parts. */

export interface Implicits {
  readonly members: readonly Member<TermSymbol>[];
  /** An unseen import or parent, which may hold more. */
  readonly gap: UnknownCause | null;
}

const IMPLICIT = Flag.Implicit | Flag.Given;
const NO_IMPLICITS: Implicits = { members: NONE, gap: null };

const declaredImplicitNames = query(
  (cx: Context, symbol: ClassSymbol): readonly string[] => {
    const { all, exports } = cx.table.membersOf(symbol);
    const exported = exports.flatMap((clause) => implicitsIn(cx, cx.typer.importedFrom(clause)).members);
    return [
      ...all.filter(({ kind, flags }) => kind === 'term' && flags & IMPLICIT),
      ...exported.map((member) => member.symbol),
    ].map(({ name }) => name);
  },
  { onCycle: () => NONE },
);

const unseenAmongExports = query(
  (cx: Context, symbol: ClassSymbol): UnknownCause | null =>
    merged(cx.table.membersOf(symbol).exports.map((clause) => implicitsOfImport(cx, clause))).gap,
  { onCycle: () => null, isBenign: true },
);

const implicitNames = query((cx: Context, symbol: ClassSymbol): readonly string[] => [
  ...new Set(ancestry(cx, symbol).classes.flatMap((base) => declaredImplicitNames(cx, base))),
]);

function implicitsIn(cx: Context, type: Type): Implicits {
  if (type.kind === 'package') {
    return merged(cx.table.packages.holders(type.symbol).map((holder) => implicitsIn(cx, holderPrefix(holder))));
  }
  let gap: UnknownCause | null = null;
  const parts = classParts(cx, type, (cause) => {
    gap ??= cause;
  });
  for (const part of parts) {
    const { gaps, exporters } = ancestry(cx, part.symbol);
    gap ??= gaps[0] ?? null;
    for (const exporter of exporters) gap ??= unseenAmongExports(cx, exporter);
  }
  const names =
    parts.length === 1
      ? implicitNames(cx, parts[0].symbol)
      : [...new Set(parts.flatMap((part) => implicitNames(cx, part.symbol)))];
  if (names.length === 0 && !gap) return NO_IMPLICITS;
  const members = names.flatMap((name) => findMembers(cx, type, name, 'term').members).filter(isImplicitTerm);
  return { members, gap };
}

function isImplicitTerm(member: Member): member is Member<TermSymbol> {
  return member.symbol.kind === 'term' && !!(member.symbol.flags & IMPLICIT);
}

export function merged(all: readonly Implicits[]): Implicits {
  const some = all.filter((part) => part.members.length > 0 || part.gap);
  if (some.length <= 1) return some[0] ?? NO_IMPLICITS;
  return { members: some.flatMap((part) => part.members), gap: some.find((part) => part.gap)?.gap ?? null };
}

const implicitsOfPackage = query((cx: Context, symbol: PackageSymbol) => implicitsIn(cx, { kind: 'package', symbol }));
const implicitsOfSingleton = query(implicitsIn);
const implicitsOfImport = query(imported);

const implicitsOfLocals = query(
  (_: Context, locals: Scope): Implicits => ({
    members: locals.all.map((symbol): Member => ({ symbol, prefix: null })).filter(isImplicitTerm),
    gap: null,
  }),
);

const implicitsInsideClass = query((cx: Context, self: ClassSymbol): Implicits => {
  const { members, gap } = implicitsIn(cx, thisType(self));
  return { members: members.filter(({ symbol }) => symbol.owner === self || !isPrivate(symbol)), gap };
});

/** As `implicitsIn`, and remembered for packages and paths, which are imported and searched again and again. */
export function implicitsOfValue(cx: Context, type: Type): Implicits {
  if (type.kind === 'package') return implicitsOfPackage(cx, type.symbol);
  return type.kind === 'path' || type.kind === 'this' ? implicitsOfSingleton(cx, type) : implicitsIn(cx, type);
}

function imported(cx: Context, clause: Import): Implicits {
  if (!clause.qualifier) return NO_IMPLICITS;
  const from = cx.typer.importedFrom(clause);
  const all = implicitsOfValue(cx, from);
  const members = all.members.filter((member) => {
    const { name } = member.symbol;
    const named = clause.selectors.some((selector) => selector.name === name && selector.rename !== '_');
    return (
      (named || (selectedAs(clause, name) && wildcardTakes(cx, clause, member))) && isAccessible(cx, member, clause)
    );
  });
  // What is named like a class, and imported from what is named like a package, is taken not to be implicit.
  const fromPackage = 'name' in clause.qualifier && !startsUpper(clause.qualifier.name);
  const open = !fromPackage || clause.selectors.some(({ name }) => !startsUpper(name));
  return { members, gap: open ? all.gap : null };
}

/** The sets of implicits that one level of scope adds. Each set is remembered, and shared between frames. */
export function implicitsOfFrame(cx: Context, frame: Frame): readonly Implicits[] {
  const { locals, self, package: owner, opened } = frame;
  const sets = importsInForce(frame).map((clause) => implicitsOfImport(cx, clause));
  if (locals?.hasImplicits) sets.push(implicitsOfLocals(cx, locals));
  if (self) sets.push(implicitsInsideClass(cx, self));
  if (owner) sets.push(implicitsOfValue(cx, { kind: 'package', symbol: owner }));
  if (opened) sets.push(implicitsOfValue(cx, opened));
  return sets;
}

/** The objects in the implicit scope of a type. */
export interface Companions {
  readonly objects: readonly Type[];
  readonly gap: UnknownCause | null;
}

const companionsOfClass = query((cx: Context, symbol: ClassSymbol) => collectCompanions(cx, classType(symbol)));

export function companionsOf(cx: Context, type: Type): Companions {
  const declared = type.kind === 'path' ? expand(cx, type) : type;
  const simple = declared.kind === 'class' && declared.args.length === 0 && !declared.prefix ? declared.symbol : null;
  return simple ? companionsOfClass(cx, simple) : collectCompanions(cx, type);
}

/** An unseen parent of an object in the implicit scope of a type, which may hold more implicits. */
export function unseenInCompanions(cx: Context, type: Type): UnknownCause | null {
  for (const object of companionsOf(cx, type).objects) {
    const { gap } = implicitsOfValue(cx, object);
    if (gap) return gap;
  }
  return null;
}

/** The companions and packages that a class's bases bring, less those that can offer nothing. Null if any of them depends on a prefix. */
const staticCompanions = query((cx: Context, symbol: ClassSymbol): ReadonlyMap<object, Type> | null => {
  const bases = ancestry(cx, symbol).classes.filter((base) => !(base.flags & Flag.Java));
  if (bases.some((base) => base.owner?.kind === 'class')) return null;
  const objects = new Map<object, Type>();
  for (const base of bases) addCompanion(cx, objects, base, null);
  if (cx.language.extensionMethods) return objects;
  return new Map([...objects].filter(([, object]) => implicitsOfValue(cx, object) !== NO_IMPLICITS));
});

function addCompanion(cx: Context, objects: Map<object, Type>, base: ClassSymbol, prefix: Type | null): void {
  const companion = base.form === 'class' ? cx.table.companionOf(base)?.module : base.module;
  if (companion && !objects.has(companion)) objects.set(companion, pathType(companion, prefix));
  if (!cx.language.packagesInImplicitScope) return;
  for (let outer = base.owner; outer?.kind === 'package' && !objects.has(outer); outer = outer.owner)
    objects.set(outer, { kind: 'package', symbol: outer });
}

function collectCompanions(cx: Context, type: Type): Companions {
  const objects = new Map<object, Type>();
  const visited = new Set<object>();
  let gap: UnknownCause | null = null;
  const addPrefix = (prefix: Type | null, depth: number): void => {
    if (prefix?.kind === 'this' && prefix.symbol.module) {
      objects.set(prefix.symbol.module, prefix);
      addPrefix(ownType(cx, prefix.symbol).prefix, depth);
    } else if (prefix?.kind === 'path' && (prefix.symbol.moduleClass || !cx.language.prefixTypesInImplicitScope)) {
      objects.set(prefix.symbol, prefix);
      addPrefix(prefix.prefix, depth);
    } else if (prefix && cx.language.prefixTypesInImplicitScope) {
      objects.set(prefix, prefix);
      visit(prefix, depth + 1);
    }
  };
  const visitClass = (part: ClassType, depth: number): void => {
    if (visited.has(part.symbol)) return;
    visited.add(part.symbol);
    const above = ancestry(cx, part.symbol);
    gap ??= above.gaps[0] ?? null;
    const fixed = staticCompanions(cx, part.symbol);
    if (fixed) for (const [key, object] of fixed) if (!objects.has(key)) objects.set(key, object);
    for (const base of fixed ? NONE : above.classes) {
      if (base.flags & Flag.Java) continue;
      const prefix = base.owner?.kind === 'class' ? (baseType(cx, part, base)?.prefix ?? null) : null;
      addCompanion(cx, objects, base, prefix);
      if (base.owner?.kind === 'class') addPrefix(prefix, depth);
    }
    for (const parent of cx.typer.header(part.symbol).parents) {
      if (parent.kind === 'class' && depth === 0) for (const arg of parent.args) visit(arg, depth + 1);
    }
  };
  const visit = (start: Type, depth: number): void => {
    if (depth > Limit.conformanceDepth) return;
    // Aliases are followed one at a time, as an opaque type keeps its companion even where it is transparent.
    const forced = force(start);
    const part = forced.kind === 'named' ? forced : forced.kind === 'path' ? expand(cx, forced) : widen(cx, forced);
    if (part.kind === 'path' || part.kind === 'this' || part.kind === 'byName') visit(part, depth + 1);
    if (part.kind === 'class') visitClass(part, depth);
    else if (part.kind === 'named' && !visited.has(part.symbol)) {
      visited.add(part.symbol);
      const isAnchor = !!(part.symbol.flags & Flag.Opaque) || dealias(cx, part) === part;
      const [companion] =
        part.prefix && isAnchor ? findMembers(cx, part.prefix, part.symbol.name, 'term').members : NONE;
      if (companion?.symbol.kind === 'term' && companion.symbol.moduleClass)
        objects.set(companion.symbol, pathType(companion.symbol, part.prefix));
      if (isAnchor) addPrefix(part.prefix, depth);
      visit(expand(cx, part), depth + 1);
    } else if (part.kind === 'unknown' && depth === 0) gap ??= part.cause;
    for (const inner of innerTypes(cx, part)) visit(inner, depth + 1);
  };
  visit(type, 0);
  return { objects: [...objects.values()], gap };
}

function innerTypes(cx: Context, type: Type): readonly Type[] {
  switch (type.kind) {
    case 'class':
    case 'named':
      return type.args;
    case 'and':
    case 'or':
      return type.parts;
    case 'refined':
      return [type.parent];
    case 'bounds': {
      const lower = cx.language.lowerBoundInImplicitScope || !type.isWritten ? type.lower : null;
      return [type.upper ?? [], lower ?? []].flat();
    }
    case 'lambda':
      return [type.body];
    case 'variable':
      return type.variable.lower.filter((bound) => bound.kind !== 'variable');
    default:
      return NONE;
  }
}
