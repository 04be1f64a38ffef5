import type { Versioned } from './program.js';

/**
 * The features that a generated program combines, as templates. `Host` declares the members, whose values have the type
 * `%E` and whose indices the type `%I`. `%T` is the type that `%E` stands for, and `%R` the type of the receiver.
 */

export interface Feature extends Versioned {
  readonly name: string;
}

export type Form = 'property' | 'element' | 'operator';

export interface Members extends Feature {
  readonly forms: readonly Form[];
  readonly declarations: readonly string[];
  readonly parent?: string;
}

const members = (name: string, forms: readonly Form[], ...declarations: string[]): Members => ({
  name,
  forms,
  declarations,
});
const GETTER = 'def f: %E = ???';
const SETTER = 'def f_=(v: %E): Unit = ()';
const APPLY = 'def apply(i: %I): %E = ???';
const UPDATE = 'def update(i: %I, v: %E): Unit = ()';
const VAR = members('var', ['property'], 'var f: %E = ???');
const PAIR = members('getter and setter', ['property'], GETTER, SETTER);
const TABLE = members('apply and update', ['element'], APPLY, UPDATE);

/** The common shapes stand several times, so that most programs get as far as their values. */
export const MEMBERS: readonly Members[] = [
  ...[VAR, VAR, VAR, VAR, VAR, VAR, PAIR, PAIR, PAIR, TABLE, TABLE, TABLE, TABLE],
  members('val', ['property'], 'val f: %E = ???'),
  members('val and setter', ['property'], 'val f: %E = ???', SETTER),
  members('protected var', ['property'], 'protected var f: %E = ???'),
  members('private setter', ['property'], GETTER, `private ${SETTER}`),
  members('qualified var', ['property'], 'private[%P] var f: %E = ???'),
  members('lone setter', ['property'], SETTER),
  members('getter with parentheses', ['property'], 'def f(): %E = ???', SETTER),
  members(
    'overloaded setter',
    ['property'],
    GETTER,
    SETTER,
    'def f_=(v: Door, n: Int = 0): Unit = ()',
    'def f_=(v: Tally): Int = 0',
  ),
  members('setter of another type', ['property'], GETTER, 'def f_=(v: %I): Unit = ()'),
  members('by-name setter', ['property'], GETTER, 'def f_=(v: => %E): Unit = ()'),
  members('generic setter', ['property'], GETTER, 'def f_=[V <: %E](v: V): Unit = ()'),
  members('setter with a type class', ['property'], GETTER, 'def f_=[V](v: V)(implicit s: Show[V]): Unit = ()'),
  members('setter with an implicit', ['property'], GETTER, 'def f_=(v: %E)(implicit p: Permit): Unit = ()'),
  members('setter without its implicit', ['property'], GETTER, 'def f_=(v: %E)(implicit a: Absent): Unit = ()'),
  members('getter with an implicit', ['property'], 'def f(implicit p: Permit): %E = ???', SETTER),
  members('setter with a default', ['property'], GETTER, 'def f_=(v: %E, n: Int = 0): Boolean = true'),
  members('repeated setter', ['property'], GETTER, 'def f_=(vs: %E*): Unit = ()'),
  members('wider setter', ['property'], GETTER, 'def f_=[V >: %E](v: V): Unit = ()'),
  members('generic getter', ['property'], 'def f[V]: %E = ???', SETTER),
  members('curried setter', ['property'], GETTER, 'def f_=(v: %E)(n: Int): Unit = ()'),
  members('optional setter', ['property'], GETTER, SETTER, 'def f_=(v: Option[%E], n: Int = 0): Unit = ()'),
  members('lazy val and setter', ['property'], 'lazy val f: %E = ???', SETTER),
  members('inferred var', ['property'], 'def first: %E = ???', 'var f = first'),
  members('immutable map', ['property'], 'var f: Map[%I, %E] = ???'),
  members('table object', ['property'], `object f { ${APPLY}; ${UPDATE} }`),
  members('by-name index', ['element'], 'def apply(i: => %I): %E = ???', 'def update(i: => %I, v: => %E): Unit = ()'),
  members('repeated index', ['element'], 'def apply(is: %I*): %E = ???', UPDATE),
  members('apply with an implicit', ['element'], 'def apply(i: %I)(implicit p: Permit): %E = ???', UPDATE),
  members('wider update', ['element'], APPLY, 'def update[V >: %E](i: %I, v: V): V = v'),
  members(
    'wider operator',
    ['operator'],
    'def +=[V >: %E](v: V): Unit = ()',
    'def :=(v: %E)(implicit p: Permit): Int = 0',
  ),
  members('array', ['property'], 'val f: Array[%E] = ???'),
  members('buffer', ['property'], 'def f: mutable.Buffer[%E] = ???'),
  members('map', ['property'], 'var f: mutable.Map[%I, %E] = ???'),
  members('lone update', ['element'], UPDATE),
  members('lone apply', ['element'], APPLY),
  members(
    'overloaded update',
    ['element'],
    APPLY,
    UPDATE,
    'def update(i: Door, v: %E): Int = 0',
    'def update(i: %I, j: Int, v: %E): Unit = ()',
  ),
  members(
    'two indices',
    ['element'],
    'def apply(i: %I, j: Int = 0): %E = ???',
    'def update(i: %I, j: Int, v: %E): Unit = ()',
  ),
  members('wider apply', ['element'], 'def apply(i: Any): %E = ???', UPDATE),
  members('generic update', ['element'], 'def apply[K](i: K): %E = ???', 'def update[K](i: K, v: %E): Unit = ()'),
  members('update with an implicit', ['element'], APPLY, 'def update(i: %I, v: %E)(implicit p: Permit): Unit = ()'),
  members('operator', ['operator'], 'def +=(v: %E): Unit = ()'),
  members(
    'overloaded operator',
    ['operator'],
    'def +=(v: %E): Unit = ()',
    'def +=(a: Door, b: Int): Int = 0',
    'def :=(v: => %E): Unit = ()',
  ),
  members('repeated operator', ['operator'], 'def +=(vs: %E*): Unit = ()', 'def :=[V <: %E](v: V): V = v'),
  {
    ...members(
      'dynamic',
      ['property', 'element'],
      'def selectDynamic(n: String): %E = ???',
      'def updateDynamic(n: String)(v: %E): Unit = ()',
      'def applyDynamic(n: String)(i: %I, v: %E): Unit = ()',
    ),
    parent: 'Dynamic',
  },
];

export interface Generics extends Feature {
  /** `%B` is the body with the members, and `%X` the `extends` clause that they may need. */
  readonly declarations: string;
  readonly element: string;
  readonly type: string;
  /** What can follow `new` or `extends`, if it is not the type. */
  readonly parent?: string;
}

const DIRECT: Generics = { name: 'direct', declarations: 'class Host%X { %B }', element: '%T', type: 'Host' };
const PARAMETER = { declarations: 'class Host[A]%X { %B }', element: 'A', parent: 'Host[%T]' };
const MEMBER = { declarations: 'class Host%X { type A; %B }', element: 'A', parent: 'Host' };

export const GENERICS: readonly Generics[] = [
  ...[DIRECT, DIRECT, DIRECT],
  { name: 'type parameter', ...PARAMETER, type: 'Host[%T]' },
  { name: 'wildcard', ...PARAMETER, type: 'Host[_]' },
  { name: 'upper wildcard', ...PARAMETER, type: 'Host[_ <: %T]' },
  { name: 'lower wildcard', ...PARAMETER, type: 'Host[_ >: %T]' },
  {
    name: 'inherited',
    declarations: 'class Base[A]%X { %B }\nclass Host extends Base[%T]',
    element: 'A',
    type: 'Host',
  },
  {
    name: 'alias',
    declarations: 'class Base[K, A]%X { %B }\ntype Host[A] = Base[Int, A]',
    element: 'A',
    type: 'Host[%T]',
  },
  {
    name: 'higher kind',
    declarations: 'class Host[F[_], A]%X { %B }\ntype Id[A] = A',
    element: 'F[A]',
    type: 'Host[Id, %T]',
  },
  {
    name: 'outer parameter',
    declarations: 'class Outer[A] { class Host%X { %B } }\nval outer = new Outer[%T]',
    element: 'A',
    type: 'outer.Host',
  },
  {
    name: 'inherited outer',
    declarations: 'trait Outer { type A; class Host%X { %B } }\nobject outer extends Outer { type A = %T }',
    element: 'A',
    type: 'outer.Host',
  },
  {
    name: 'recursive bound',
    declarations: 'class Base[S <: Base[S, A], A]%X { %B }\nclass Host extends Base[Host, %T]',
    element: 'A',
    type: 'Host',
  },
  {
    name: 'mixin',
    declarations: 'trait Base[A]%X { %B }\nclass Host extends Animal with Base[%T] with Named',
    element: 'A',
    type: 'Host',
  },
  {
    name: 'dependent',
    declarations: 'object codec extends Codec { type Out = %T }\nclass Host%X { %B }',
    element: 'codec.Out',
    type: 'Host',
  },
  {
    name: 'projection',
    declarations: 'class Own extends Codec { type Out = %T }\nclass Host%X { %B }',
    element: 'Own#Out',
    type: 'Host',
  },
  { name: 'abstract type', ...MEMBER, type: 'Host' },
  { name: 'refinement', ...MEMBER, type: 'Host { type A = %T }' },
  { name: 'bounded abstract type', declarations: 'class Host%X { type A >: %T; %B }', element: 'A', type: 'Host' },
  {
    name: 'fixed type',
    declarations: 'class Base%X { type A; %B }\nclass Host extends Base { type A = %T }',
    element: 'A',
    type: 'Host',
  },
];

export interface Conversion extends Feature {
  /** Gives a `Raw` the members of `%R`. With `%M`, it declares each of them itself. */
  readonly declarations: string;
  /** What `%E` is in those members, if it is not `%T`. */
  readonly element?: string;
}

const source = (parameter: string): string => `class Source[${parameter}]\nclass Raw extends Source[%T]`;

export const CONVERSIONS: readonly Conversion[] = [
  ...['A', '+A', '-A'].flatMap((parameter): Conversion[] => [
    {
      name: `implicit class of ${parameter}`,
      declarations: `${source(parameter)}\nimplicit class Rich[A](r: Source[A]) { %M }`,
      element: 'A',
    },
    {
      name: `extension of ${parameter}`,
      since: '3.3',
      declarations: `${source(parameter)}\nextension [A](raw: Source[A]) { %M }`,
      element: 'A',
    },
  ]),
  { name: 'value class', declarations: 'class Raw\nimplicit class Rich(val r: Raw) extends AnyVal { %M }' },
  {
    name: 'inherited view',
    declarations: 'class Raw\ntrait Low { implicit def view(r: Raw): %R = ??? }\nobject Raw extends Low',
  },
  {
    name: 'imported view',
    declarations: 'class Raw\nobject Views { implicit def view(r: => Raw): %R = ??? }\nimport Views._',
  },
  {
    name: 'extension in a given',
    since: '3.3',
    declarations: 'class Raw\nclass Ops { extension (raw: Raw) { %M } }\ngiven Ops = Ops()',
  },
  {
    name: 'extension with a clause',
    since: '3.3',
    declarations: 'class Raw\nextension [C <: Raw](raw: C)(using Permit) { %M }',
  },
  { name: 'implicit def', declarations: 'class Raw\nimplicit def view(r: Raw): %R = ???' },
  { name: 'companion', declarations: 'class Raw\nobject Raw { implicit def view(r: Raw): %R = ??? }' },
  { name: 'implicit class', declarations: 'class Raw\nimplicit class Rich(r: Raw) extends %C' },
  {
    name: 'generic view',
    declarations: 'class Raw extends Cat\nimplicit def view[C <: Cat](r: C)(implicit p: Permit): %R = ???',
  },
  { name: 'defaulted view', declarations: 'class Raw\nimplicit def view(r: Raw)(implicit a: Absent = null): %R = ???' },
  {
    name: 'view without its implicit',
    declarations: 'class Raw\nimplicit def view(r: Raw)(implicit a: Absent): %R = ???',
  },
  { name: 'function value', declarations: 'class Raw\nimplicit val view: Raw => (%R) = null' },
  { name: 'given', since: '3.3', declarations: 'class Raw\ngiven Conversion[Raw, %R] = ???' },
  {
    name: 'given with a body',
    since: '3.3',
    declarations: 'class Raw\ngiven Conversion[Raw, %R] with { def apply(r: Raw): %R = ??? }',
  },
  { name: 'export', since: '3.3', declarations: 'class Raw(val host: %R = ???) { export host.* }' },
  { name: 'extension', since: '3.3', declarations: 'class Raw\nextension (raw: Raw) { %M }' },
  { name: 'companion extension', since: '3.3', declarations: 'class Raw\nobject Raw { extension (raw: Raw) { %M } }' },
];

export interface Receiver extends Feature {
  /** Surrounds the site `%S`, on a line of its own. The parameter `r` has the receiver's type. */
  readonly around?: string;
  /** Empty for a bare name. */
  readonly text: string;
}

export const RECEIVERS: readonly Receiver[] = [
  ...Array<Receiver>(4).fill({ name: 'parameter', text: 'r' }),
  { name: 'val', around: 'val x = r\n%S', text: 'x' },
  { name: 'var', around: 'var x = r\n%S', text: 'x' },
  { name: 'def', around: 'def x(): %R = r\n%S', text: 'x()' },
  { name: 'new', text: '(new %C)' },
  { name: 'import', around: 'import r._\n%S', text: '' },
  { name: 'subclass', around: 'class Sub extends %C { def go(): Unit = {\n%S\n} }', text: '' },
  { name: 'this', around: 'class Sub extends %C { def go(): Unit = {\n%S\n} }', text: 'this' },
  { name: 'super', around: 'class Sub extends %C { def go(): Unit = {\n%S\n} }', text: 'super' },
  { name: 'self type', around: 'trait Part { self: %R =>\n%S\n}', text: 'self' },
  { name: 'object', around: 'object One extends %C\n%S', text: 'One' },
  { name: 'bounded', around: 'def go[H <: %R](x: H): Unit = {\n%S\n}', text: 'x' },
  { name: 'by name', around: 'def go(x: => %R): Unit = {\n%S\n}', text: 'x' },
  { name: 'intersection', around: 'def go(x: (%R) with Named): Unit = {\n%S\n}', text: 'x' },
  { name: 'lambda', around: 'List(r).foreach { x =>\n%S\n}', text: 'x' },
  { name: 'generator', around: 'for ((x, _) <- List(r).zipWithIndex) {\n%S\n}', text: 'x' },
  { name: 'pattern', around: 'Option(r) match { case None => ; case Some(x) =>\n%S\n}', text: 'x' },
  { name: 'generic call', text: 'same(r)' },
  { name: 'branches', text: '(if (flag) r else ???)' },
  { name: 'tuple', text: '(1, r)._2' },
  { name: 'element', around: 'val xs = Map("a" -> r)\n%S', text: 'xs("a")' },
  { name: 'cast', text: 'cat.asInstanceOf[%R]' },
  { name: 'ascription', text: '(r: %R)' },
  { name: 'block', text: '({ println(); r })' },
  { name: 'lazy val', around: 'lazy val x = r\n%S', text: 'x' },
  { name: 'field', text: 'new Out(r).item' },
  { name: 'case field', around: 'case class Holder(x: %R)\n%S', text: 'Holder(r).x' },
  { name: 'type test', around: '(r: Any) match { case x: (%R) @unchecked =>\n%S\n}', text: 'x' },
  { name: 'outer this', around: 'class Sub extends %C { class Inner {\n%S\n} }', text: 'Sub.this' },
  { name: 'outer name', around: 'class Sub extends %C { new Runnable { def run(): Unit = {\n%S\n} } }', text: '' },
  { name: 'anonymous class', around: 'val x = new %C { val more = 1 }\n%S', text: 'x' },
  { name: 'abstract bound', around: 'trait Part { type H <: %R; val x: H\n%S\n}', text: 'x' },
  { name: 'singleton', around: 'val x: r.type = r\n%S', text: 'x' },
  { name: 'union', since: '3.3', around: 'def go(x: (%R) | (%R & Named)): Unit = {\n%S\n}', text: 'x' },
  { name: 'inline', since: '3.3', around: 'inline def x = r\n%S', text: 'x' },
  { name: 'tuple index', since: '3.3', around: 'val xs = (1, r)\n%S', text: 'xs(1)' },
  { name: 'given', since: '3.3', around: 'def go(using %R): Unit = {\n%S\n}', text: 'summon[%R]' },
  { name: 'named tuple', since: '3.9', around: 'val xs = (n = 1, host = r)\n%S', text: 'xs.host' },
];

export interface Index {
  readonly type: string;
  readonly values: readonly string[];
}

export const INDICES: readonly Index[] = [
  { type: 'Int', values: ['0', '0', 'int', 'byte', '0L', 'i = 0', '0, 1', ''] },
  { type: 'Int', values: ['0', 'int + 1', "'a'", '"a"'] },
  { type: 'Long', values: ['0', '0L', 'int', '0.5'] },
  { type: 'String', values: ['"a"', 'text', 'null', '0', '"a", 1'] },
  { type: 'Money', values: ['new Money', '1', '"a"'] },
  { type: '(Int, Int)', values: ['(0, 1)', '0, 1', '0 -> 1', '0'] },
];
