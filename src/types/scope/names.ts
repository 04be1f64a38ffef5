import { fieldQuery } from '../../query/define.js';
import { isUniversal } from '../../symbols/builtins.js';
import { declaredIn, missing, NONE, pathType, thisType } from '../../symbols/create.js';
import type { ClassSymbol, Namespace, PackageSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { startsLower } from '../../syntax/lexer/characters.js';
import type { Import, Node } from '../../syntax/tree.js';
import type { Context, Member } from '../core/context.js';
import { accessibleAmong, isAccessible } from './access.js';
import type { Binding } from './binding.js';
import { indexedClasses, lacks } from './declarers.js';
import { type Frame, frameAt, type Imports } from './frames.js';
import { findMembers, isPrivate, NOTHING_FOUND, withPrefix } from './members.js';
import { selectedAs } from './selectors.js';

/** What a simple name refers to (SLS 2). Code that compiles has no ambiguous references, so none are looked for. */

type Absent = Extract<Binding, { kind: 'absent' }>;
const ABSENT: Absent = { kind: 'absent', gap: null, hidden: null };

export function lookup(cx: Context, at: Node, name: string, namespace: Namespace): Binding {
  if (name === '_root_') return { kind: 'package', symbol: cx.table.packages.root };
  return lookupFrom(cx, frameAt(cx, at), name, namespace);
}

function lookupFrom(cx: Context, start: Frame | null, name: string, namespace: Namespace): Binding {
  let frame = start;
  for (; frame?.isPlain; frame = frame.outer) {
    const locals = frame.locals && declaredIn(frame.locals, name, namespace);
    if (locals) return found(withPrefix(locals, null));
  }
  if (!frame) return ABSENT;
  if (!frame.bindings) return searchOutwards(cx, frame, name, namespace);
  return frame.bindings.get(name, namespace) ?? bindingIn(cx, frame, name, namespace);
}

function searchOutwards(cx: Context, frame: Frame, name: string, namespace: Namespace): Binding {
  const own = searchFrame(cx, frame, name, namespace, null);
  return own.kind === 'absent' ? orElse(own, lookupFrom(cx, frame.outer, name, namespace)) : own;
}

const bindingIn = fieldQuery(searchOutwards, (_, binding, frame, name, namespace) =>
  frame.bindings?.set(name, namespace, binding),
);

function found(members: readonly Member[], imported: Import | null = null): Binding {
  return { kind: 'members', members, imported };
}

function orElse(first: Absent, second: Binding): Binding {
  if (first === ABSENT || second.kind !== 'absent') return second;
  return { kind: 'absent', gap: first.gap ?? second.gap, hidden: first.hidden ?? second.hidden };
}

/**
 * Asks each source of one level until one has the name and passes any test. The order is that of precedence:
 * definitions, imports by name, wildcard imports, the package's other files.
 */
function searchFrame(cx: Context, frame: Frame, name: string, namespace: Namespace, isEnough: Test | null): Binding {
  const { locals, self, imports, importCount, node } = frame;
  const declared = locals && declaredIn(locals, name, namespace);
  let result = declared ? next(ABSENT, found(withPrefix(declared, null)), isEnough) : ABSENT;
  if (self && result.kind === 'absent') result = next(result, inClass(cx, frame, self, name, namespace), isEnough);
  if (importCount > 0) {
    const isMentioned = imports.mentioned.has(name);
    for (let i = importCount - 1; isMentioned && i >= 0 && result.kind === 'absent'; i--) {
      const selected = selectedAs(imports.clauses[i], name);
      if (selected?.wildcard === false)
        result = next(result, inImport(cx, imports, i, selected.name, false, namespace), isEnough);
    }
    let declarers: readonly ClassSymbol[] | null = null;
    for (let i = importCount - 1; i >= 0 && result.kind === 'absent'; i--) {
      const classes = imports.classes[i];
      if (classes) declarers ??= cx.declarers.get(name, namespace) ?? NONE;
      if (classes && declarers && lacks(classes, declarers)) continue;
      if (!imports.hasWildcard[i] || (isMentioned && !selectedAs(imports.clauses[i], name)?.wildcard)) continue;
      const binding = inImport(cx, imports, i, name, true, namespace);
      if (binding !== ABSENT) result = next(result, binding, isEnough);
      // The search may have added classes to the index.
      if (declarers === NONE) declarers = null;
    }
  }
  if (frame.package && result.kind === 'absent')
    result = next(result, inPackage(cx, frame, frame.package, name, namespace), isEnough);
  if (frame.opened && result.kind === 'absent')
    result = next(result, inType(cx, node, frame.opened, name, namespace), isEnough);
  return result;
}

type Test = (binding: Binding) => boolean;

function next(soFar: Absent, binding: Binding, isEnough: Test | null): Binding {
  return binding.kind === 'absent' || !isEnough || isEnough(binding) ? orElse(soFar, binding) : soFar;
}

/**
 * The terms of that name that pass the test, from the innermost level that has any. Extension methods and extractors
 * are found this way, as other definitions do not shadow them.
 */
export function lookupWhere(cx: Context, at: Node, name: string, test: (member: Member) => boolean): Member[] {
  const members: Member[] = [];
  for (let frame = frameAt(cx, at); frame && members.length === 0; frame = frame.outer) {
    searchFrame(cx, frame, name, 'term', (binding) => {
      if (binding.kind === 'members') members.push(...binding.members.filter(test));
      return members.length > 0 && binding.kind === 'members' && !binding.imported;
    });
  }
  return members;
}

function inClass(cx: Context, { node }: Frame, self: ClassSymbol, name: string, namespace: Namespace): Binding {
  if (namespace === 'term' && node.kind === 'Template' && node.self?.name === name)
    return { kind: 'self', symbol: self };
  const { members, gap } = findMembers(cx, thisType(self), name, namespace);
  if (members.length === 0) return gap ? { kind: 'absent', gap, hidden: null } : ABSENT;
  return members.length === 1 && members[0].symbol.owner === self
    ? found(members)
    : visibleIn(cx, node, self, members, gap);
}

function visibleIn(
  cx: Context,
  node: Node,
  self: ClassSymbol,
  members: readonly Member[],
  gap: UnknownCause | null,
): Binding {
  const visible = members.filter(
    (member) => member.symbol.owner === self || (!isPrivate(member.symbol) && isAccessible(cx, member, node)),
  );
  // A class's own private member hides the inherited one of that name.
  const own = visible.filter(({ symbol }) => isPrivate(symbol) && (symbol.kind !== 'term' || symbol.form !== 'def'));
  if (own.length > 0) return found(visible.filter(({ symbol }) => symbol.owner === self));
  return visible.length > 0 ? found(visible) : { kind: 'absent', gap, hidden: members[0] };
}

const isPackageClause = ({ kind }: Node): boolean => kind === 'PackageDef';

function inPackage(cx: Context, { node }: Frame, symbol: PackageSymbol, name: string, namespace: Namespace): Binding {
  // From inside a named package, the root shows its packages but not the members of the empty package.
  if (node.kind === 'CompilationUnit' && node.statements.some(isPackageClause)) {
    const child = namespace === 'term' ? cx.table.packages.child(symbol, name) : null;
    return child ? { kind: 'package', symbol: child } : ABSENT;
  }
  return inType(cx, node, { kind: 'package', symbol }, name, namespace);
}

/** A name as a member of a package or a value, seen from the given node. */
export function inType(cx: Context, at: Node, from: Type, name: string, namespace: Namespace): Binding {
  const lookup = findMembers(cx, from, name, namespace);
  if (lookup === NOTHING_FOUND && from.kind !== 'package') return ABSENT;
  const { members, gap } = lookup;
  const accessible = accessibleAmong(cx, members, at);
  if (accessible.length > 0) return found(accessible);
  const child = from.kind === 'package' && namespace === 'term' ? cx.table.packages.child(from.symbol, name) : null;
  if (child) return { kind: 'package', symbol: child };
  return gap || members.length > 0 ? { kind: 'absent', gap, hidden: members[0] ?? null } : ABSENT;
}

const indexImport = fieldQuery(
  (cx: Context, { clauses }: Imports, index: number) => indexedClasses(cx, cx.typer.importedFrom(clauses[index])),
  (_, found, { classes }, index) => {
    classes[index] = found;
  },
);

function inImport(
  cx: Context,
  imports: Imports,
  index: number,
  name: string,
  wildcard: boolean,
  namespace: Namespace,
): Binding {
  const clause = imports.clauses[index];
  if (!clause.qualifier) return lookup(cx, clause, name, namespace);
  const from = cx.typer.importedFrom(clause);
  if (wildcard && imports.classes[index] === undefined) indexImport(cx, imports, index);
  const binding = inType(cx, clause, from, name, namespace);
  return wildcard && binding === ABSENT ? binding : imported(cx, clause, from, binding, name, wildcard, namespace);
}

/** What an import makes of the binding that its qualifier has for a name. */
function imported(
  cx: Context,
  clause: Import,
  from: Type,
  plain: Binding,
  name: string,
  wildcard: boolean,
  namespace: Namespace,
): Binding {
  let binding = plain;
  // A private member may still be accessible where the name is used, such as in the companion further down the file.
  const hidden = binding.kind === 'absent' ? binding.hidden?.symbol : null;
  if (hidden?.node && !(hidden.flags & Flag.Local) && cx.table.fileOf(hidden.node) === cx.table.fileOf(clause)) {
    binding = found(findMembers(cx, from, name, namespace).members);
  }
  if (binding.kind === 'members') {
    const members = wildcard ? binding.members.filter((member) => wildcardTakes(cx, clause, member)) : binding.members;
    return members.length > 0 ? found(members, clause) : ABSENT;
  }
  if (binding.kind !== 'absent' || wildcard) return binding;
  if (binding.hidden || inType(cx, clause, from, name, namespace === 'term' ? 'type' : 'term').kind !== 'absent')
    return binding;
  const owner = from.kind === 'package' ? from.symbol.fullName : '';
  const lost = startsLower(name) && owner ? `${owner}.${name}` : owner;
  return {
    kind: 'unseen',
    cause: binding.gap ?? missing(`${owner ? `${owner}.` : ''}${name} was not found`, lost).cause,
  };
}

/** In Scala 3, `*` leaves givens out, and `given` takes nothing else. */
export function wildcardTakes(cx: Context, { selectors }: Import, { symbol }: Member): boolean {
  if (isUniversal(symbol)) return false;
  if (!cx.language.givenImports) return true;
  return selectors.some(({ kind }) =>
    kind === 'given'
      ? symbol.flags & (Flag.Given | Flag.Implicit)
      : kind === 'wildcard' && !(symbol.flags & Flag.Given),
  );
}

/** The singleton type of an object. Inside the object it is its `this`, through which opaque types are transparent. */
export function objectType(member: Member, at: Node): Type | null {
  const { symbol, prefix } = member;
  if (symbol.kind !== 'term' || !symbol.moduleClass) return null;
  for (let node = symbol.node && at.parent; node; node = node.parent) {
    if (node === symbol.node && (!prefix || prefix.kind === 'this')) return thisType(symbol.moduleClass);
  }
  return pathType(symbol, prefix);
}

/** The unknown type of a name that is not found. Its cause names the package that the written path points into. */
export function notFound(cx: Context, at: Node, name: string, gap: UnknownCause | null): Type {
  const { before, after } = writtenPath(at);
  const path = [...before, name, ...after];
  const packages = path.slice(0, (path.findIndex((part) => !startsLower(part)) + 1 || path.length + 1) - 1);
  // In `a.f`, an undefined value is likelier than a package. In `a.b.C` it is the other way round.
  const leadsToClass = after.length > 0 && (before.length > 0 || packages.length < path.length || isInHeader(at));
  const inImportOrType =
    leadsToClass || at.parent?.kind === 'Import' || at.parent?.kind === 'TypeName' || at.kind === 'TypeName';
  const looksQualified = inImportOrType && packages.length > (at.parent?.kind === 'Import' ? 0 : 1);
  if (looksQualified && (!gap || isInHeader(at))) return missing(`${path.join('.')} was not found`, packages.join('.'));
  const cause = gap ?? cx.gap;
  if (cause) return { kind: 'unknown', cause };
  return missing(`${[...before, name].join('.')} was not found`, '');
}

function isInHeader(at: Node): boolean {
  let node: Node | null = at;
  while (node?.kind === 'Select' || node?.kind === 'Ident') node = node.parent;
  return node?.kind === 'Import' || node?.kind === 'TypeName';
}

function writtenPath(at: Node): { before: readonly string[]; after: readonly string[] } {
  const before: string[] = [];
  let inner = at.kind === 'Select' || at.kind === 'TypeName' ? at.qualifier : null;
  for (; inner?.kind === 'Select'; inner = inner.qualifier) before.unshift(inner.name);
  if (inner?.kind === 'Ident') before.unshift(inner.name);
  if (at.kind === 'TypeName') return { before, after: NONE };
  const after: string[] = [];
  for (let outer = at.parent; outer?.kind === 'Select'; outer = outer.parent) after.push(outer.name);
  return { before, after };
}
