import type { ClassSignature } from '../classpath/signature.js';
import { fieldQuery } from '../query/define.js';
import type { Host } from '../query/engine.js';
import { append } from '../syntax/append.js';
import { Flag } from '../syntax/flags.js';
import { NONE as EMPTY } from '../syntax/matcher.js';
import type { Node, Statement } from '../syntax/tree.js';
import { NameMemo } from './name-memo.js';
import type {
  ClassSymbol,
  ClassType,
  Compiled,
  DeferredType,
  Derivation,
  MemberSymbol,
  NamedType,
  Namespace,
  OpenType,
  PackageSymbol,
  PathType,
  Scope,
  TermSymbol,
  Type,
  TypeSymbol,
  UnknownCause,
  UnknownType,
} from './type.js';

/** Constructors, so that every symbol and type of a kind has one shape. */

export interface Declaration {
  readonly name: string;
  readonly owner?: ClassSymbol | PackageSymbol | null;
  readonly flags?: number;
  readonly within?: string | null;
  readonly node?: Node | null;
}

export const NONE: readonly never[] = EMPTY;
export const OPEN: OpenType = { kind: 'open' };
export const UNBOUNDED: Type = { kind: 'bounds', lower: null, upper: null };

export function newClass(
  declaration: Declaration,
  form: ClassSymbol['form'],
  statements: readonly Statement[],
  signature: ClassSignature | null = null,
): ClassSymbol {
  const { name, owner = null, flags = 0, within = null, node = null } = declaration;

  const symbol: ClassSymbol = {
    kind: 'class',
    name,
    owner,
    flags,
    within,
    node,
    form,
    scalaName: form === 'class' && owner?.kind === 'package' && owner.fullName === 'scala' ? name : '',
    module: null,
    thisType: null,
    companion: undefined,
    signature,
    statements,
    typeParams: null,
    scope: null,
    header: null,
    ancestry: null,
    lookups: new NameMemo(),
    indexed: false,
  };
  if (form === 'object' || form === 'holder') {
    symbol.module = newTerm(declaration, 'object');
    symbol.module.moduleClass = symbol;
  }
  return symbol;
}

export function newTerm(
  { name, owner = null, flags = 0, within = null, node = null }: Declaration,
  form: TermSymbol['form'],
  derivation: Derivation | null = null,
  compiled: Compiled | null = null,
): TermSymbol {
  return {
    kind: 'term',
    name,
    owner,
    flags,
    within,
    node,
    form,
    moduleClass: null,
    path: null,
    derivation,
    compiled,
    type: null,
    relative: null,
  };
}

export function newType(
  { name, owner = null, flags = 0, within = null, node = null }: Declaration,
  isParam: boolean,
  compiled: Compiled | null = null,
): TypeSymbol {
  return { kind: 'type', name, owner, flags, within, node, isParam, compiled, type: null, relative: null };
}

export function typed<S extends TermSymbol | TypeSymbol>(symbol: S, type: Type): S {
  symbol.type = type;
  return symbol;
}

/** Shared by every scope until it gets a name of that kind, as most never do. */
const NO_NAMES = new Map<string, MemberSymbol[]>();

export function newScope(): Scope {
  return { all: [], term: NO_NAMES, type: NO_NAMES, exports: NONE, hasImplicits: false, noted: 0 };
}

export function declaredIn(scope: Scope, name: string, namespace: Namespace): readonly MemberSymbol[] | undefined {
  return (namespace === 'term' ? scope.term : scope.type).get(name);
}

/** An object is entered as its term. */
export function enter(scope: Scope, entry: MemberSymbol): void {
  const symbol = entry.kind === 'class' && entry.module ? entry.module : entry;
  let names = symbol.kind === 'term' ? scope.term : scope.type;
  if (names === NO_NAMES) {
    names = new Map();
    if (symbol.kind === 'term') scope.term = names;
    else scope.type = names;
  }
  const others = names.get(symbol.name);
  if (others) others.push(symbol);
  else names.set(symbol.name, [symbol]);
  scope.all = append(scope.all, symbol);
  if (symbol.flags & (Flag.Implicit | Flag.Given)) scope.hasImplicits = true;
}

export function classType(symbol: ClassSymbol, args: readonly Type[] = NONE, prefix: Type | null = null): ClassType {
  return { kind: 'class', symbol, prefix, args };
}

export function namedType(symbol: TypeSymbol, args: readonly Type[] = NONE, prefix: Type | null = null): NamedType {
  return { kind: 'named', symbol, prefix, args, expansion: null };
}

export function thisType(symbol: ClassSymbol): Type {
  symbol.thisType ??= { kind: 'this', symbol, expansion: null, lookups: null };
  return symbol.thisType;
}

export function pathType(symbol: TermSymbol, prefix: Type | null): Type {
  if (symbol.path?.prefix === prefix) return symbol.path;
  const path: PathType = { kind: 'path', symbol, prefix, expansion: null, lookups: null };
  // A member must not hold on to a local prefix, which would keep that method's body alive.
  if (
    !prefix ||
    prefix.kind === 'this' ||
    (prefix.kind === 'path' && prefix.symbol.owner && prefix === prefix.symbol.path)
  )
    symbol.path = path;
  return path;
}

export function junction(kind: 'and' | 'or', parts: readonly Type[]): Type {
  return parts.length === 1 ? parts[0] : { kind, parts };
}

export function unknown(kind: UnknownCause['kind'], message: string): UnknownType {
  return { kind: 'unknown', cause: { kind, message } };
}

export function unknownFrom(cause: UnknownCause): UnknownType {
  return { kind: 'unknown', cause };
}

/** A type that is known in part. It has the members of that part, and may have more. */
export function roughly(type: Type, cause: UnknownCause): Type {
  return type.kind === 'unknown' ? type : { kind: 'and', parts: [type, unknownFrom(cause)] };
}

export function missing(message: string, packageName: string): UnknownType {
  return unknownFrom(packageName ? { kind: 'missing', message, package: packageName } : { kind: 'missing', message });
}

export function deferred({ queries }: Host, compute: () => Type): DeferredType {
  return { kind: 'deferred', queries, compute, value: null };
}

const computeDeferred = fieldQuery(
  (_: Host, type: DeferredType) => type.compute(),
  (_, value, type) => {
    type.value = value;
  },
);

export function forceOnce(type: DeferredType): Type {
  return type.value ?? computeDeferred(type, type);
}
