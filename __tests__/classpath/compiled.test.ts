import { readClassFile } from '../../src/classpath/class-file/parse.js';
import { decodeName, encodeName } from '../../src/classpath/names.js';
import { filesOf, lines, read } from './fixtures.js';

const jars = { scala2: filesOf('scala2'), scala3: filesOf('scala3'), java: filesOf('java') };
const shown = (jar, folder, ...names) => names.flatMap((name) => lines(read(jars[jar], folder, name)));
const table = (text) => text.trim().split(/\n\s*/);

describe.each(['scala2', 'scala3'])('the same source compiled by %s', (dialect) => {
  const all = shown(dialect, 'shop', 'Named', 'Shelf', 'Till', 'package', '::+');

  test.each(
    table(`
      abstract var label: scala/Predef.String
      abstract synthetic def label_=: (x$1: scala/Predef.String)scala/Unit
      classparam val size: scala/Int
      classparam var used: scala/Long
      synthetic def used_=: (x$1: scala/Long)scala/Unit
      private local classparam val plain: scala/Predef.String
      private local var cursor: scala/Int
      private [shop] var stock: scala/Int
      protected var guard: scala/Int
      lazy val total: scala/Int
      abstract type Item: ? <: scala/AnyRef
      type Pair: [X] =>> scala/Tuple2[X, Shelf.this.Item]
      abstract type Boxed: [X] =>> ? <: scala/package.Seq[X]
      abstract def slot: Shelf.this.Slot
      abstract def update: (index: scala/Int, more: scala/Predef.String*)Shelf.this
      abstract def +=: [C >: A](item: => C, times: scala/Int = _)(using order: scala/package.Ordering[C])scala/Unit
      abstract def pick: (other: shop/Shelf[scala/Int, F, B])(item: other.Item)other
      abstract def any: java.util/List[? <: java.lang/Number]
      abstract def entry: java.util/Map.Entry[scala/Predef.String, scala/Int]
      abstract def shape: scala/AnyRef { abstract type T: ?; abstract def width: <refinement>.this.T; abstract def width_=: (w: scala/Int)scala/Unit }
      abstract def both: (shop/Named & scala/package.Serializable)
      abstract def nested: scala.collection.mutable/Map[shop/Till.Coin, shop/Till.Coin.type]
      final val Limit: -300
      final val Big: 10000000000L
      final val Rate: 0.1f
      final val Open: true
      classparam var cents: scala/Int
      final implicit class Rich extends scala/AnyVal
      implicit object Cheapest extends java.lang/Object, scala/package.Ordering[shop/Till.Coin]
      var opened: scala/Boolean`),
  )('has %s', (line) => expect(all).toContain(line));

  test.each([
    /^abstract class Shelf\[\+A, F\[\S+\] =>> \?, B <: java.lang\/Comparable\[B\]\] extends /,
    /^def <init>: \(other: F\[B\]\)/,
    /^trait class Named .* self .*scala\/Product/,
    /^case class Coin /,
    /implicit .*def Rich: \(coin: shop\/Till.Coin\)shop\/Till.Rich$/,
    /^class ::\+ /,
    /^final val Mark: '\\u000a'$/,
    /^final val Motto: "say \\"\\u00e9\\""$/,
  ])('has a line like %s', (pattern) => expect(all).toContainEqual(expect.stringMatching(pattern)));

  test('lists each thing once, and nothing that only the compiler can name', () => {
    const [till] = read(jars[dialect], 'shop', 'Till');
    const kindsOf = (name) => till.members().flatMap((member) => (member.name === name ? [member.kind] : []));
    expect(kindsOf('Cheapest')).toEqual(['object']);
    expect(kindsOf('Coin')).toEqual(['class', 'object']);
    expect(kindsOf('Limit')).toEqual(['val']);
    expect(all.join('\n')).not.toMatch(/\$default|\$extension|\$init\$|<unknown|<out of scope>/);
  });

  test('keeps overloads in the order of declaration', () => {
    const [shelf] = read(jars[dialect], 'shop', 'Shelf');
    const constructors = shelf.members().filter((member) => member.name === '<init>');
    expect(constructors.map((each) => each.type().params.length)).toEqual([3, 1]);
  });

  test.each(['Till$', 'Till$Coin', 'Absent'])('%s is not a top-level name', (name) => {
    expect(read(jars[dialect], 'shop', name)).toEqual([]);
  });
});

test('a private var of a class has a setter only in Scala 2', () => {
  expect(shown('scala2', 'shop', 'Shelf')).toContain('private synthetic def spare_=: (x$1: scala/Int)scala/Unit');
  expect(shown('scala3', 'shop', 'Shelf').join('\n')).not.toContain('spare_=');
});

describe('TASTy', () => {
  const all = [
    ...shown('scala3', 'shop/modern', 'Units', 'Colour', 'Modern$package'),
    ...shown('scala3', 'shop', 'Till'),
  ];

  test.each(
    table(`
      var level: scala/Int
      opaque type Metres: ? = scala/Double
      opaque type Tagged: [A] =>> ? <: scala/AnyRef = [A] =>> scala/package.List[A]
      type Head: [T <: scala/Tuple] =>> <unknown: match types are not reduced>
      type Tail: [T <: scala/Tuple] =>> (scala/Tuple & <unknown: match types are not reduced>)
      type Keyed: [V] =>> scala/Predef.Map[scala/Predef.String, V]
      extension def first_=: [A](items: scala/package.List[A])(item: A)(using x$3: scala/package.Ordering[A])scala/Unit
      final given lazy val metres: scala/package.Ordering[shop.modern/Units.Metres]
      given object byLength extends java.lang/Object, scala/package.Ordering[scala/Predef.String]
      inline transparent def zero: scala/Any
      def either: (value: (scala/Int | scala/Predef.String), run: scala/ContextFunction1[scala/Int, scala/Unit])(scala/Product & scala/package.Serializable)
      def generic: scala/PolyFunction { abstract synthetic def apply: [T](x$1: T)T }
      def fromJava: java.lang/String
      def fixed: scala/AnyRef { type K: scala/Int; type V: scala/package.List[<refinement>.this.K] }
      def inferred: scala/AnyRef { type K: scala/Int; type V: scala.collection.immutable/List[<refinement>.this.K] }
      final exported def Red: shop.modern/Colour.Red.type
      case enum val Red: shop.modern/Colour
      class Derived extends shop/Base[scala/Predef.String]`),
  )('has %s', (line) => expect(all).toContain(line));

  test('a class file without its TASTy is unreadable, not Java', () => {
    const files = { 'shop/Shelf.class': jars.scala3['shop/Shelf.class'] };
    expect(read(files, 'shop', 'Shelf')).toEqual({ fileName: 'Shelf.class', reason: 'Shelf.tasty is not beside it' });
  });
});

describe('class files', () => {
  test('a Java class is a class beside an object of its statics', () => {
    expect(shown('java', 'shop/depot', 'Depot')).toEqual(
      table(`
        abstract java class Depot[K <: java.lang/Comparable[V], V] extends java.lang/Object, java.lang/Comparable[shop.depot/Depot[K, V]]
          java volatile var count: scala/Long
          final java val keys: java.util/List[? >: K]
          protected java [depot] var grid: scala/Array[scala/Array[scala/Int]]
          private java [depot] var local: java.lang/Object
          private java var raw: java.util/List
          private java def <init>: ()scala/Unit
          protected java [depot] def <init>: (key: K, values: V*)scala/Unit
          abstract java def find: [T <: (java.lang/Number & java.lang/Runnable)](bay: shop.depot/Depot[K, V]#Bay)java.util/Map.Entry[T, ?]
          java def compareTo: (other: shop.depot/Depot[K, V])scala/Int
          java def update: (key: scala/Int, value: scala/Int)scala/Unit
          java class Bay extends java.lang/Object
            java var content: V
            java def <init>: (number: scala/Int)scala/Unit
          java object Bay extends java.lang/Object
        java object Depot extends java.lang/Object
          final java val LIMIT: 7
          java var region: java.lang/String
          java def update: (key: java.lang/String, value: scala/Int)scala/Unit
          final enum java class State extends java.lang/Enum[shop.depot/Depot.State]
            private java def <init>: ()scala/Unit
          java object State extends java.lang/Object
            final enum java val OPEN: shop.depot/Depot.State
            java def values: ()scala/Array[shop.depot/Depot.State]
            java def valueOf: (name: java.lang/String)shop.depot/Depot.State
          trait java class Listener extends java.lang/Object
            abstract java def changed: (value: java.lang/Object)scala/Unit
            java def reset: ()scala/Unit
          java object Listener extends java.lang/Object`),
    );
  });

  test('a nested class is not a top-level name', () => {
    expect(read(jars.java, 'shop/depot', 'Depot$Bay')).toEqual([]);
  });

  test('a nested class whose file is missing has an unknown parent', () => {
    const files = { 'shop/depot/Depot.class': jars.java['shop/depot/Depot.class'] };
    expect(lines(read(files, 'shop/depot', 'Depot'))).toContainEqual(
      expect.stringMatching(/^java class Bay extends <unknown: .*Depot\$Bay is missing>$/),
    );
  });

  test('readClassFile gives the members as the JVM has them', () => {
    const file = readClassFile(jars.scala2['shop/Till$Coin.class']);
    expect(file).toMatchObject({ name: 'shop/Till$Coin', fields: [{ name: 'cents', descriptor: 'I', access: 2 }] });
    expect(file.methods).toContainEqual({ name: 'cents_$eq', descriptor: '(I)V', access: 1 });
    expect(readClassFile(new Uint8Array(3))).toBe('unreadable');
  });
});

test.each([
  ['x_=', 'x_$eq'],
  ['::', '$colon$colon'],
  ['a b', 'a$u0020b'],
  ['größe', 'größe'],
  ['→', '$u2192'],
  ['File$package', 'File$package'],
])('%s is %s on the JVM', (name, encoded) => {
  expect([encodeName(name), decodeName(encoded)]).toEqual([encoded, name]);
});
