/**
 * What a compiled or Java definition looks like to Scala. Class files, pickles, TASTy, Java sources and the bundled
 * index all yield this one form. Names are decoded (`x_=`, not `x_$eq`). The methods decode on demand, and never throw:
 * what cannot be read is an `unknown` type.
 */

export type Signature = ClassSignature | TermSignature | TypeSignature;

interface Declared {
  readonly name: string;
  /** Bits of `Flag`. `private[p]` and a Java package-private member have Private and `within`. */
  readonly flags: number;
  /** The simple name of the package or class that qualifies the access. */
  readonly within: string | null;
}

/**
 * A class, a trait or an object. A Java class is a `class` that holds its instance members, beside an `object` of the
 * same name that holds its static members and static nested classes.
 */
export interface ClassSignature extends Declared {
  readonly kind: 'class' | 'object';
  header(): ClassHeader;
  /** In the order of declaration, which numbers SemanticDB's overloads. Constructors are named `<init>`. */
  members(): readonly Signature[];
}

export interface ClassHeader {
  readonly typeParams: readonly TypeParamSignature[];
  readonly parents: readonly TypeShape[];
  readonly selfType: TypeShape | null;
}

/**
 * A `val` is stable, or a final Java field. A `var` is a variable's getter or any other Java field; the variable's
 * setter, if it has one, is a Synthetic `def` of its own. The private field behind an accessor is not listed.
 */
export interface TermSignature extends Declared {
  readonly kind: 'val' | 'var' | 'def';
  /** A constructor's is a `method` with no type parameters of its class; its result is not used. */
  type(): TypeShape;
}

/** An abstract or opaque type has a `wildcard` as its type, and an alias has the aliased type. Either may be inside a `lambda`. */
export interface TypeSignature extends Declared {
  readonly kind: 'type';
  type(): TypeShape;
  /** What an opaque type stands for. */
  opaqueAlias(): TypeShape | null;
}

export interface TypeParamSignature {
  /** Differs from that of every other type or term parameter in scope. */
  readonly id: number;
  readonly name: string;
  /** Covariant or Contravariant. */
  readonly flags: number;
  /** A `wildcard`, inside a `lambda` for a higher-kinded parameter. */
  readonly bounds: TypeShape;
}

export interface ParamSignature {
  readonly id: number;
  readonly name: string;
  /** Default, if it has a default argument. */
  readonly flags: number;
  readonly type: TypeShape;
}

export type TypeShape =
  /** Dotted; the root package is the empty name. */
  | { readonly kind: 'package'; readonly name: string }
  /** The type or class `name`, a member of `prefix`. A Java inner class has its outer class's `type` as prefix. */
  | { readonly kind: 'type'; readonly prefix: TypeShape; readonly name: string }
  /** The singleton type of the value or object `name`. Also the `this` of an object. */
  | { readonly kind: 'term'; readonly prefix: TypeShape; readonly name: string }
  /** `C.this` of the innermost enclosing class or trait of that name; `<refinement>` names a refined type. */
  | { readonly kind: 'this'; readonly name: string }
  /** A type parameter, or the singleton type of a method's parameter. */
  | { readonly kind: 'param'; readonly id: number }
  | { readonly kind: 'applied'; readonly type: TypeShape; readonly args: readonly TypeShape[] }
  /** `tag` is a `LiteralTag`, and `text` the value in Scala's syntax. */
  | { readonly kind: 'literal'; readonly tag: string; readonly text: string }
  /** A missing bound is Nothing or Any. An existential type's quantified types become wildcards. */
  | { readonly kind: 'wildcard'; readonly lower: TypeShape | null; readonly upper: TypeShape | null }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly TypeShape[] }
  | { readonly kind: 'refined'; readonly parent: TypeShape; readonly members: readonly Signature[] }
  /** `repeated` holds the element type, and covers Java's varargs. */
  | { readonly kind: 'byName' | 'repeated'; readonly type: TypeShape }
  /** A type constructor (`lambda`), or the type of a generic method (`poly`). */
  | { readonly kind: 'lambda' | 'poly'; readonly params: readonly TypeParamSignature[]; readonly body: TypeShape }
  /** One parameter list. A method with no list has its result as its type. */
  | {
      readonly kind: 'method';
      readonly params: readonly ParamSignature[];
      readonly implicit: boolean;
      readonly result: TypeShape;
    }
  | { readonly kind: 'unknown'; readonly cause: string };

/** A jar, a class folder, a JDK, a set of Java sources, or the bundled index. Package names are dotted. */
export interface SignatureSource {
  /** True also for a package that holds only other packages. */
  hasPackage(name: string): boolean;
  /** The top-level class and object of that name: none, one or both. `unreadable` if it is there but damaged or too new. */
  lookup(packageName: string, name: string): readonly ClassSignature[] | 'unreadable';
  /** The names of the objects whose members belong to the package: `package`, and Scala 3's `File$package`. */
  packageObjects(packageName: string): readonly string[];
  /** The names of its classes and objects, for completion, if they can be listed cheaply. */
  topLevelNames?(packageName: string): readonly string[];
}

/** The user's dependencies. */
export interface ClassPath extends SignatureSource {
  /** One message for each entry found to be missing, damaged or too new so far. */
  warnings(): readonly ClassPathWarning[];
  /** False if an entry could not be opened at all, so that any name might be in it. */
  readonly complete: boolean;
}

export interface ClassPathWarning {
  readonly path: string;
  readonly message: string;
}
