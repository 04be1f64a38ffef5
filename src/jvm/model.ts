/** The vocabulary of rules/members.yaml, and the form that the build compiles it to. */

/** What can be told from modifiers, annotations and sibling statements, and so while a class is being entered. */
export const WRITTEN_FACTS = {
  scala2: 'the dialect is Scala 2',
  scala3: 'the dialect is Scala 3',
  'static-object-fields': 'the version makes the fields of a static object static',
  'late-fields-final': 'the version makes the field of a val final even if it is set outside the constructor',
  'renames-together': 'the version renames the getter and the setter of a private var together',
  'forwards-by-bridge': 'the version forwards to the methods of a trait by synthetic bridges',
  var: 'it is a var',
  lazy: 'it is a lazy val, or a given that is cached like one',
  given: 'it is a given definition',
  object: 'it is an object',
  'enum-case': 'it is an enum case with no parameters',
  pair: 'it is a getter whose setter is written by hand',
  destructured: 'it is one of several names that a pattern binds',
  parameter: 'it is a parameter of the primary constructor',
  'case-field': 'it is in the first parameter list of a case class',
  synthetic: 'the compiler adds it',
  abstract: 'it has no value',
  final: 'it is final',
  inline: 'it is an inline val',
  private: 'it is private with no qualifier, private[this], or a plain parameter',
  'private-this': 'it is private[this], or a plain parameter',
  restricted: 'it is protected, or private with a qualifier',
  'from-trait': 'a trait declares it',
  'top-level': 'it is a top-level definition, or in a package object of Scala 3',
  anonymous: 'an anonymous class declares it',
  'value-class': 'a value class declares it',
  volatile: 'it has @volatile',
  transient: 'it has @transient',
  static: 'it has @static',
  'thread-unsafe': 'it has @threadUnsafe',
  bean: 'it has @BeanProperty',
  'boolean-bean': 'it has @BooleanBeanProperty',
  bare: 'it has @publicField or @bareField or is an inline var, and the proposal is on and does not refuse it',
  'public-field': 'it has @publicField, and the proposal is on',
  'bean-accessors': 'the proposal bean-accessors is on',
  'getter-taken': 'its class declares something called getX',
  'setter-taken': 'its class declares something called setX',
} as const;

/** What takes types, base classes or a search for uses. */
export const TYPED_FACTS = {
  trait: 'the members are those of a trait',
  'mixed-in': 'the members are those of a class that mixes in the declaring trait',
  overridden: 'it is mixed in, and another definition wins over it',
  overriding: 'it overrides or implements a member',
  reinitialised: 'it is a body val that overrides a val of a trait that its class mixes in',
  'static-owner': 'the members are those of an object that no instance encloses',
  delayed: 'its class extends DelayedInit in Scala 2',
  'java-enum': 'its enum extends java.lang.Enum',
  constant: 'it is a final val of a constant type',
  unit: 'its type is Unit',
  bottom: 'its type is Null or Nothing',
  specialized: 'its type depends on a @specialized type parameter',
  'given-alias': 'it is a given that only names this, or a value of its own class',
  aliased: 'it is a parameter that a val of the superclass stores already',
  unnameable: 'it overrides nothing, and the type of its anonymous class does not show it',
  captured: 'it is used after the constructor has run',
  released: 'one lazy val alone uses it, and clears it afterwards',
  foreign: 'it is selected on something other than this',
  'read-outside': 'another JVM class reads it',
  'written-outside': 'another JVM class assigns it',
  'read-inline': 'an inline method reads it',
  'written-inline': 'an inline method assigns it',
  needed: 'another JVM class uses it, or makes a field updater for it',
  'getter-inherited': 'its class inherits a concrete getX',
  'setter-inherited': 'its class inherits a concrete setX',
} as const;

export const PLACEHOLDERS = {
  name: 'its name',
  Name: 'its name, capitalised',
  target: 'its @targetName, or else its name',
  expanded: 'its name after the full name of its class, as in pkg$A$$x',
  member: 'the expanded name of a private member of a trait, or else its name',
  inline: 'the name of its inline accessor',
  path: 'the full name of its class, as in pkg$A',
  ordinal: 'its number among the lazy values of that name in the file',
  index: 'its place among the parameters, from 0',
  keyword: 'how it is declared: val, var, lazy val...',
  owner: 'the simple name of the declaring class',
  alias: 'the val of the superclass that stores it',
  user: 'the use that makes it captured',
  outsider: 'a use from another JVM class',
  writer: 'an assignment from another JVM class',
  foreigner: 'a use on something other than this',
  needer: 'the use that makes it needed',
} as const;

export const ROLES = [
  'field',
  'getter',
  'setter',
  'initializer',
  'case-accessor',
  'inline-getter',
  'inline-setter',
  'bean-getter',
  'bean-setter',
] as const;

/** In the order in which `javap` prints them. */
export const MODIFIERS = ['abstract', 'static', 'final', 'volatile', 'transient'] as const;

export type WrittenFact = keyof typeof WRITTEN_FACTS;
export type TypedFact = keyof typeof TYPED_FACTS;
export type Fact = WrittenFact | TypedFact;
export type Placeholder = keyof typeof PLACEHOLDERS;
export type Role = (typeof ROLES)[number];
export type Modifier = (typeof MODIFIERS)[number];
export type JvmFlag = 'public' | 'private' | Modifier;

/** Terms are expanded. An empty `all` always holds, and an empty `any` never does. */
export type Condition<F extends Fact = Fact> =
  | F
  | { readonly not: Condition<F> }
  | { readonly all: readonly Condition<F>[] }
  | { readonly any: readonly Condition<F>[] };

/** Literal text, and placeholders. */
export type Text<P extends Placeholder = Placeholder> = readonly (string | { readonly fill: P })[];

export interface Case {
  readonly when: Condition;
  /** Null if the declaration yields no such member. */
  readonly member: {
    readonly name: Text;
    readonly access: 'public' | 'private';
    readonly flags: readonly (readonly [Modifier, Condition])[];
    readonly inCompanion: boolean;
    readonly isObject: boolean;
  } | null;
  /** Null for an absence that needs no remark. */
  readonly reason: Text | null;
}

/** The first case that holds decides. */
export interface Entry {
  readonly role: Role;
  readonly when: Condition;
  readonly cases: readonly Case[];
}

/** An accessor that Scala code can call. */
export interface Callable {
  readonly role: 'setter' | 'bean-getter' | 'bean-setter';
  readonly name: Text<'name' | 'Name'>;
  readonly when: Condition<WrittenFact>;
}

export interface MemberTable {
  readonly entries: readonly Entry[];
  readonly callables: readonly Callable[];
}

export function holds<F extends Fact>(condition: Condition<F>, test: (fact: F) => boolean): boolean {
  if (typeof condition === 'string') return test(condition);
  if ('not' in condition) return !holds(condition.not, test);
  const needsAll = 'all' in condition;
  const parts = needsAll ? condition.all : condition.any;
  for (let i = 0; i < parts.length; i++) if (holds(parts[i], test) !== needsAll) return !needsAll;
  return needsAll;
}

/** What is left of a condition once some facts are settled. `known` gives null for the others. */
export function given<F extends Fact>(
  condition: Condition<F>,
  known: (fact: F) => boolean | null,
): Condition<F> | boolean {
  if (typeof condition === 'string') return known(condition) ?? condition;
  if ('not' in condition) {
    const inner = given(condition.not, known);
    return typeof inner === 'boolean' ? !inner : { not: inner };
  }
  const needsAll = 'all' in condition;
  const parts = (needsAll ? condition.all : condition.any).map((part) => given(part, known));
  if (parts.includes(!needsAll)) return !needsAll;
  const open = parts.filter((part) => typeof part !== 'boolean');
  if (open.length <= 1) return open[0] ?? needsAll;
  return needsAll ? { all: open } : { any: open };
}

export function fill<P extends Placeholder>(text: Text<P>, value: (placeholder: P) => string): string {
  return text.map((part) => (typeof part === 'string' ? part : value(part.fill))).join('');
}
