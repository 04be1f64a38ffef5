import type { ClassSignature, TypeShape } from '../classpath/signature.js';
import type { Queries } from '../query/engine.js';
import type { Import, Node, Statement } from '../syntax/tree.js';
import type { NameMemo, Namespace } from './name-memo.js';

/**
 * Symbols and types refer to each other, so both are defined here. Nothing in this file computes. The fields that start
 * as null and hold types are where `fieldQuery`s keep their answers.
 */

export type Sym = PackageSymbol | ClassSymbol | TermSymbol | TypeSymbol;
export type MemberSymbol = ClassSymbol | TermSymbol | TypeSymbol;
export type { Namespace };

export interface PackageSymbol {
  readonly kind: 'package';
  readonly name: string;
  /** Dotted; empty for the root. */
  readonly fullName: string;
  readonly owner: PackageSymbol | null;
  readonly lookups: NameMemo<MemberLookup>;
}

interface Declared {
  readonly name: string;
  /** Null for a local definition, a parameter, or a member of a refinement. */
  readonly owner: ClassSymbol | PackageSymbol | null;
  readonly flags: number;
  readonly within: string | null;
  /** The definition in source, or the one that a synthetic symbol stems from. */
  readonly node: Node | null;
}

/** A class, a trait, or the class of an object. */
export interface ClassSymbol extends Declared {
  readonly kind: 'class';
  /** A `holder` wraps a script's statements, or the top-level definitions of one file. */
  readonly form: 'class' | 'object' | 'anonymous' | 'holder';
  /** Its name if it is a class of package `scala`, which the language's rules test for; otherwise empty. */
  readonly scalaName: string;
  /** The object, for the class of one. */
  module: TermSymbol | null;
  thisType: ThisType | null;
  /** Undefined until it is looked for. */
  companion: ClassSymbol | null | undefined;
  readonly signature: ClassSignature | null;
  /** What a source class declares. */
  readonly statements: readonly Statement[];
  typeParams: readonly TypeSymbol[] | null;
  scope: Scope | null;
  header: Header | null;
  ancestry: Ancestry | null;
  readonly lookups: NameMemo<readonly MemberSymbol[]>;
  /** Whether its members are in the program's index of declarers. */
  indexed: boolean;
}

/** A symbol, and what it was selected from. */
export interface Member<S extends MemberSymbol = MemberSymbol> {
  readonly symbol: S;
  /** Null for a local or top-level definition. */
  readonly prefix: Type | null;
  /** Set if the type does not follow from the prefix: a refinement's member, or an extension applied to its receiver. */
  readonly type?: Type;
  /** Its type as seen from the prefix. A member that starts with null here remembers it. */
  seen?: Type | null;
}

export interface MemberLookup {
  readonly members: readonly Member[];
  /** Why the type may have more members than can be seen. */
  readonly gap: UnknownCause | null;
}

export interface Header {
  readonly parents: readonly Type[];
  readonly selfType: Type | null;
}

export interface Ancestry {
  /** The base classes that are written with export clauses. */
  readonly exporters: readonly ClassSymbol[];
  /** The linearization (SLS 5.1.2), starting with the class itself. */
  readonly classes: readonly ClassSymbol[];
  readonly classSet: ReadonlySet<ClassSymbol>;
  /** One for each parent, direct or not, that cannot be seen. */
  readonly gaps: readonly UnknownCause[];
  /** The class's own base types, filled on demand. */
  baseTypes: Map<ClassSymbol, ClassType | null> | null;
  /** Those of the classes that the index of declarers leaves out, from the first search for a member on. */
  unindexed: readonly ClassSymbol[] | null;
}

/** How the type of a compiler-made member follows from the definition that yields it. */
export type Derivation =
  | { readonly role: AccessorRole; readonly of: TermSymbol }
  | {
      readonly role: 'constructor' | 'factory' | 'copy' | 'values' | 'valueOf' | 'fromOrdinal';
      readonly of: ClassSymbol;
    }
  | { readonly role: 'evidence'; readonly of: TypeSymbol };

export type AccessorRole = 'setter' | 'bean-getter' | 'bean-setter';

export interface TermSymbol extends Declared {
  readonly kind: 'term';
  readonly form: 'val' | 'var' | 'def' | 'param' | 'object';
  moduleClass: ClassSymbol | null;
  /** Its latest singleton type. Using one object again lets what is remembered about it be found. */
  path: PathType | null;
  readonly derivation: Derivation | null;
  readonly compiled: Compiled | null;
  type: Type | null;
  /** Whether that type looks different from different prefixes. Null until it is asked. */
  relative: boolean | null;
}

/** A type member or a type parameter. Its `type` is the aliased type or a wildcard, inside a lambda if it has parameters. */
export interface TypeSymbol extends Declared {
  readonly kind: 'type';
  readonly isParam: boolean;
  readonly compiled: Compiled | null;
  type: Type | null;
  /** Whether that type looks different from different prefixes. Null until it is asked. */
  relative: boolean | null;
}

/** Where a symbol from the class path gets its type. */
export interface Compiled {
  /** Its signature, or the bounds of a type parameter. */
  readonly of: { type(): TypeShape; opaqueAlias?(): TypeShape | null };
  readonly binders: Binders;
}

/** The parameters and the class that a compiled type is nested in. */
export interface Binders {
  readonly params: Map<number, TypeSymbol | TermSymbol> | null;
  readonly owner: ClassSymbol | null;
  readonly outer: Binders | null;
}

/** The definitions of one class body, block or parameter list, in the order of declaration. */
export interface Scope {
  all: MemberSymbol[];
  term: Map<string, MemberSymbol[]>;
  type: Map<string, MemberSymbol[]>;
  exports: readonly Import[];
  hasImplicits: boolean;
  /** How many of `all` can be found by their nodes. */
  noted: number;
}

export interface UnknownCause {
  readonly kind: 'missing' | 'macro' | 'unsupported' | 'inference' | 'limit' | 'syntax';
  readonly message: string;
  readonly package?: string;
}

export type Type =
  | ClassType
  | NamedType
  | ThisType
  | PathType
  | PackageType
  | LiteralType
  | JunctionType
  | RefinedType
  | BoundsType
  | BinderType
  | MethodType
  | WrappedType
  | VariableType
  | DeferredType
  | OpenType
  | UnknownType;

/** With no arguments for a generic class, a type constructor or a Java raw type. */
export interface ClassType {
  readonly kind: 'class';
  readonly symbol: ClassSymbol;
  /** Null for a top-level or local class. */
  readonly prefix: Type | null;
  readonly args: readonly Type[];
  /** What inference takes instead: the enum, for the result of a case's `apply` or `copy`. */
  readonly inferredAs?: Type;
}
/** An alias, an abstract or opaque type, or a type parameter. */
export interface NamedType {
  readonly kind: 'named';
  readonly symbol: TypeSymbol;
  readonly prefix: Type | null;
  readonly args: readonly Type[];
  /** The alias or the bounds, once they have been asked for. */
  expansion: Type | null;
}
export interface ThisType {
  readonly kind: 'this';
  readonly symbol: ClassSymbol;
  /** The class's own type, with its self type. */
  expansion: Type | null;
  lookups: NameMemo<MemberLookup> | null;
}
/** The singleton type of a stable path. */
export interface PathType {
  readonly kind: 'path';
  readonly symbol: TermSymbol;
  readonly prefix: Type | null;
  /** The declared type, once it has been asked for. */
  expansion: Type | null;
  lookups: NameMemo<MemberLookup> | null;
}
export interface PackageType {
  readonly kind: 'package';
  readonly symbol: PackageSymbol;
}
export interface LiteralType {
  readonly kind: 'literal';
  readonly text: string;
  readonly base: Type;
}
export interface JunctionType {
  readonly kind: 'and' | 'or';
  readonly parts: readonly Type[];
  /** For `super`, whose members are those of the parents as seen from this type. */
  readonly seenFrom?: Type;
}
export interface RefinedType {
  readonly kind: 'refined';
  readonly parent: Type;
  readonly members: readonly { readonly symbol: TermSymbol | TypeSymbol; readonly type: Type }[];
}
/** A wildcard argument, or the bounds of an abstract type. Null stands for Nothing below and Any above. */
export interface BoundsType {
  readonly kind: 'bounds';
  readonly lower: Type | null;
  readonly upper: Type | null;
  /** The program wrote this wildcard. Any other stands for a type that the typer could not work out. */
  readonly isWritten?: boolean;
  /** Where it is written. Wildcards from two places stand for unrelated types. */
  readonly origin?: object;
  /** The value whose wildcard argument this is, in the type of one of its members. */
  readonly capturedFrom?: PathType;
}
/** A type constructor (`lambda`), or the type of a generic method (`poly`). */
export interface BinderType {
  readonly kind: 'lambda' | 'poly';
  readonly params: readonly TypeSymbol[];
  /** One for each parameter of a `poly`, as seen from where the method was selected. */
  readonly bounds: readonly Type[];
  readonly body: Type;
}
export interface MethodType {
  readonly kind: 'method';
  readonly params: readonly MethodParam[];
  readonly mode: 'plain' | 'implicit' | 'using';
  readonly result: Type;
}
export interface MethodParam {
  readonly symbol: TermSymbol;
  readonly type: Type;
}
export interface WrappedType {
  readonly kind: 'byName' | 'repeated';
  readonly type: Type;
}
/** A type argument that is being inferred. */
export interface VariableType {
  readonly kind: 'variable';
  readonly variable: TypeVariable;
  readonly args: readonly Type[];
}
export interface TypeVariable {
  readonly param: TypeSymbol;
  lower: readonly Type[];
  upper: readonly Type[];
  /** How many of the upper bounds come from the declaration. */
  declared: number;
  /** The lower bound that comes from the declaration. */
  least: Type | null;
  /** The lower bounds that are the types of numeric arguments themselves. Only these widen to one another. */
  numbers: readonly Type[];
  /** Set once an argument of unknown type bears on it. */
  blocked: UnknownType | null;
  instance: Type | null;
}
/** A type that is worked out only if it is needed, such as a method's inferred result. */
export interface DeferredType {
  readonly kind: 'deferred';
  readonly queries: Queries;
  readonly compute: () => Type;
  value: Type | null;
}
/** A type argument that nothing but the expected type would determine, as in `Map.empty`. It fits any type. */
export interface OpenType {
  readonly kind: 'open';
}
export interface UnknownType {
  readonly kind: 'unknown';
  readonly cause: UnknownCause;
}
