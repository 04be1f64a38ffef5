import { missing, NONE, pathType, thisType } from '../symbols/create.js';
import type { ClassSymbol, Namespace, PackageSymbol, Type, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Import, Node } from '../syntax/tree.js';
import { isAccessible } from './access.js';
import { type Context, cache, type Member, memoized } from './context.js';
import { type Frame, frameAt, isPlainFrame } from './frames.js';
import { findMembers, isPrivate, isUniversal, selectedAs } from './members.js';

/** What a simple name refers to (SLS 2). Code that compiles has no ambiguous references, so none are looked for. */

export type Binding =
  | { readonly kind: 'members'; readonly members: readonly Member[]; readonly imported: Import | null }
  | { readonly kind: 'package'; readonly symbol: PackageSymbol }
  /** The alias that `self =>` gives to `this`. */
  | { readonly kind: 'self'; readonly symbol: ClassSymbol }
  /** Imported by name from something unseen. */
  | { readonly kind: 'unseen'; readonly cause: UnknownCause }
  /** `gap` is an unseen import or parent that may define the name, and `hidden` a member that is not accessible. */
  | { readonly kind: 'absent'; readonly gap: UnknownCause | null; readonly hidden: Member | null };

type Absent = Extract<Binding, { kind: 'absent' }>;
const ABSENT: Absent = { kind: 'absent', gap: null, hidden: null };

const bindings = { term: cache<Frame, Map<string, Binding>>(), type: cache<Frame, Map<string, Binding>>() };

export function lookup(cx: Context, at: Node, name: string, namespace: Namespace): Binding {
  if (name === '_root_') return { kind: 'package', symbol: cx.table.packages.root };
  return lookupFrom(cx, frameAt(cx, at), name, namespace);
}

function lookupFrom(cx: Context, start: Frame | null, name: string, namespace: Namespace): Binding {
  let frame = start;
  for (; frame && isPlainFrame(frame); frame = frame.outer) {
    const locals = frame.locals?.[namespace].get(name);
    if (locals) return found(locals.map((symbol) => ({ symbol, prefix: null })));
  }
  const level = frame;
  if (!level) return ABSENT;
  return memoized(cx, bindings[namespace], level, name, () => {
    const binding = inFrame(cx, level, name, namespace);
    return binding.kind === 'absent' ? orElse(binding, lookupFrom(cx, level.outer, name, namespace)) : binding;
  });
}

function found(members: readonly Member[], imported: Import | null = null): Binding {
  return { kind: 'members', members, imported };
}

function orElse(first: Absent, second: Binding): Binding {
  if (second.kind !== 'absent' || first === ABSENT) return second;
  return { kind: 'absent', gap: first.gap ?? second.gap, hidden: first.hidden ?? second.hidden };
}

/**
 * Asks each source of one level in the order of precedence, until `isEnough` says so: definitions, imports by name,
 * wildcard imports, the package's other files.
 */
function searchFrame(
  cx: Context,
  frame: Frame,
  name: string,
  namespace: Namespace,
  isEnough: (binding: Binding) => boolean,
): void {
  const { locals, self, imports, node } = frame;
  const declared = locals?.[namespace].get(name);
  if (declared && isEnough(found(declared.map((symbol) => ({ symbol, prefix: null }))))) return;
  if (self && isEnough(inClass(cx, frame, self, name, namespace))) return;
  for (const wildcard of [false, true]) {
    for (let i = frame.importCount - 1; i >= 0; i--) {
      const selected = selectedAs(imports[i], name);
      if (selected?.wildcard === wildcard && isEnough(inImport(cx, imports[i], selected.name, wildcard, namespace)))
        return;
    }
  }
  if (frame.package && isEnough(inPackage(cx, frame, frame.package, name, namespace))) return;
  if (frame.opened) isEnough(inType(cx, node, frame.opened, name, namespace));
}

function inFrame(cx: Context, frame: Frame, name: string, namespace: Namespace): Binding {
  let result: Binding = ABSENT;
  searchFrame(cx, frame, name, namespace, (binding) => {
    result = result.kind === 'absent' ? orElse(result, binding) : result;
    return result.kind !== 'absent';
  });
  return result;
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
  const visible = members.filter(
    (member) => member.symbol.owner === self || (!isPrivate(member.symbol) && isAccessible(cx, member, node)),
  );
  // A class's own private member hides the inherited one of that name.
  const own = visible.filter(({ symbol }) => isPrivate(symbol) && (symbol.kind !== 'term' || symbol.form !== 'def'));
  if (own.length > 0) return found(visible.filter(({ symbol }) => symbol.owner === self));
  return visible.length > 0 ? found(visible) : { kind: 'absent', gap, hidden: members[0] };
}

function inPackage(cx: Context, { node }: Frame, symbol: PackageSymbol, name: string, namespace: Namespace): Binding {
  // From inside a named package, the root shows its packages but not the members of the empty package.
  if (node.kind === 'CompilationUnit' && node.statements.some((statement) => statement.kind === 'PackageDef')) {
    const child = namespace === 'term' ? cx.table.packages.child(symbol, name) : null;
    return child ? { kind: 'package', symbol: child } : ABSENT;
  }
  return inType(cx, node, { kind: 'package', symbol }, name, namespace);
}

/** A name as a member of a package or a value, seen from the given node. */
export function inType(cx: Context, at: Node, from: Type, name: string, namespace: Namespace): Binding {
  const { members, gap } = findMembers(cx, from, name, namespace);
  const accessible = members.filter((member) => isAccessible(cx, member, at));
  if (accessible.length > 0) return found(accessible);
  const child = from.kind === 'package' && namespace === 'term' ? cx.table.packages.child(from.symbol, name) : null;
  if (child) return { kind: 'package', symbol: child };
  return gap || members.length > 0 ? { kind: 'absent', gap, hidden: members[0] ?? null } : ABSENT;
}

function inImport(cx: Context, clause: Import, name: string, wildcard: boolean, namespace: Namespace): Binding {
  if (!clause.qualifier) return lookup(cx, clause, name, namespace);
  const from = cx.typer.importedFrom(clause);
  let binding = inType(cx, clause, from, name, namespace);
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
  const lost = /^\p{Ll}/u.test(name) && owner ? `${owner}.${name}` : owner;
  return {
    kind: 'unseen',
    cause: binding.gap ?? missing(`${owner ? `${owner}.` : ''}${name} was not found`, lost).cause,
  };
}

/** In Scala 3, `*` leaves givens out, and `given` takes nothing else. */
export function wildcardTakes(cx: Context, { selectors }: Import, { symbol }: Member): boolean {
  if (isUniversal(symbol)) return false;
  if (cx.dialect === 'scala2') return true;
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
  const packages = path.slice(0, (path.findIndex((part) => !/^\p{Ll}/u.test(part)) + 1 || path.length + 1) - 1);
  const inImportOrType =
    after.length > 0 || at.parent?.kind === 'Import' || at.parent?.kind === 'TypeName' || at.kind === 'TypeName';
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
