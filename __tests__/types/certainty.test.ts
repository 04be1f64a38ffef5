import { desugar } from '../../src/index.js';
import { checkSites } from '../support/sites.js';

/** Programs that a compiler cannot judge, as they have unseen or broken parts, or whose verdict is left open. */

function check(scala, source) {
  const options = { scala, standard: true };
  checkSites(source, options, desugar(source, options));
}

test.each(['2.13', '3.9'])('a member with a syntax error causes no second error in %s', (scala) => {
  check(
    scala,
    `class Dial {
      def angle: Int = 0
      def 5angle_=(n: Int): Unit = ()
    }
    object Use { def run(dial: Dial): Unit = dial.angle = 3 } //> unknown`,
  );
});

test.each(['2.13', '3.9'])('an error inside a value leaves its site unknown in %s', (scala) => {
  check(
    scala,
    `class Cat { var legs = 4 }
    object Use {
      def twice(n: Int): Int = n
      def run(cat: Cat): Unit = {
        cat.legs = cat.paws //> unknown
        cat.legs += twice("a") //> unknown
        cat.legs += twice(1) //> op-assign,setter Cat.legs_=
      }
    }`,
  );
});

test('a conversion from an unseen type does not give numbers an operator', () => {
  check(
    '2.13',
    `class Pile { def +=(n: Int): Unit = (); def get(k: Int): Int = k }
    object Use {
      implicit def pile(p: org.elsewhere.Pile): Pile = ???
      def run(): Unit = {
        var n = 0
        n += 1 //> op-assign,assign n
      }
    }`,
  );
});

test('an unseen annotation may be a macro that adds a setter, in Scala 2 alone', () => {
  const source = (verdict) => `@org.elsewhere.Setters class Form { def title = "" }
    object Use { def run(form: Form): Unit = form.title = "a" } //> ${verdict}`;
  check('2.13', source('unknown'));
  check('3.9', source('error'));
});

test('a match type that is stuck is unknown', () => {
  check(
    '3.9',
    `type Store[T] = T match { case Int => Array[Int]; case String => List[String] }
    def fill[T](open: Store[T], ints: Store[Int], texts: Store[String]): Unit =
      open(0) = 1 //> unknown
      ints(0) = 1 //> update Array.update
      texts(0) = "a" //> error`,
  );
});

test('a method that is called without its parentheses is left open in Scala 3', () => {
  const source = (verdict) => `object Use {
    def zero(): Int = 0
    def run(): Unit = { var n = 1; n = zero } //> ${verdict}
  }`;
  check('2.13', source('assign n'));
  check('3.9', source('unknown'));
});

test('a cast has its type, whatever is cast', () => {
  check('2.13', 'object Use { org.elsewhere.rows.asInstanceOf[Array[Int]](0) = 1 } //> update Array.update');
});

const CELLS = 'class Cell { var n = 0 }; class Counter extends Cell { var step = 0 }; trait Named { var name = "" }';

test.each([
  [
    'a member that two parents declare',
    '3.9',
    `trait Plain { def cell: Cell }; trait Rich { def cell: Counter }
    trait Both extends Rich, Plain { def run() = cell.step = 1 } //> unknown inference`,
  ],
  [
    'a member that an unseen parent may narrow',
    '2.13',
    `trait Plain { def cell: Cell }
    trait Both extends Plain with elsewhere.Rich
    object Use { def run(both: Both) = both.cell.step = 1 } //> unknown missing
    object All { def run(all: List[Both]) = all.map(_.cell).head.step = 1 } //> unknown missing`,
  ],
  [
    'a conversion that a companion may inherit',
    '2.13',
    `class Shape; object Shape extends generated.Conversions
    object Use { var shape = new Shape; shape = (1, 2) } //> unknown missing`,
  ],
  [
    'an extension on super',
    '3.9',
    `class Sized extends Cell {
      extension (cell: Cell) { def size: Int = 0; def size_=(n: Int): Unit = () }
      def run() = super.size = 1 //> unknown unsupported
    }`,
  ],
  [
    'the scrutinee of a pattern',
    '2.13',
    `object Use { def run(named: Named) = named match { case cell: Cell =>
      cell.name = "a" //> unknown inference
      List(cell).foreach(one => one.name = "a") //> unknown inference
    } }`,
  ],
  [
    'a receiver whose type arguments can grow',
    '3.9',
    `def run(fixed: collection.mutable.Buffer[Int]) =
      collection.mutable.Buffer(1) += "a" //> unknown inference
      fixed += "a" //> error`,
  ],
  [
    'a conversion that may take its receiver as a supertype',
    '3.9',
    `implicit class Lone[T](value: T) { def alone: Set[T] = Set(value) }
    def run(start: Set[Cell]) = { var cells = start; cells = Counter().alone } //> assign cells`,
  ],
  [
    'a type parameter that is a part of an intersection',
    '3.9',
    `class Task[-S]; trait Log; trait Net
    def logged[S](task: Task[Log & S]): Task[S] = ???
    def run(task: Task[Net & Log], start: Task[Net]) = { var rest = start; rest = logged(task) } //> assign rest`,
  ],
  [
    'a type constructor that only the expected type shows',
    '3.9',
    `def make[T, C[_]](one: T)(using scala.collection.Factory[T, C[T]]): C[T] = ???
    def run(start: IArray[Int]) = { var all = start; all = make(1) } //> unknown inference`,
  ],
  [
    'an open type argument in the operand of an overloaded operator',
    '3.3',
    `class Pen { def +=(all: Set[Any]): Unit = (); def +=(a: Int, b: Int): Unit = () }
    def run(pen: Pen, cell: Cell) = pen += (Set(cell) + "a") //> unknown inference`,
  ],
  [
    'a tuple whose type parameter has several bounds',
    '3.3',
    `def run(start: (Int => Product) & Iterable[(Int, Long)]) = { var all = start; all = List((1, 2)) } //> assign all`,
  ],
  [
    'an open type argument in a branch',
    '3.9',
    `def run(cell: Cell, start: Set[Any]) = { var all = start; all = if start.isEmpty then Set(cell) + cell else Set() } //> unknown inference`,
  ],
  [
    'the open type argument of a receiver with no arguments',
    '2.13',
    `object Use { def run(cells: List[Cell], start: Set[Any]) = { var all = start; all = cells.toSet + "a" } } //> unknown inference`,
  ],
  [
    'a mismatch that would let another candidate apply',
    '3.9',
    `def run(cell: Cell, start: collection.mutable.Map[Int, List[Set[Any]]]) =
      var sets = start
      sets += 1 -> List(Set(cell) + 1) //> unknown inference`,
  ],
  [
    'the open type argument of an operand with no arguments',
    '2.12',
    `object Use { def run(cells: List[Cell]) = { var sets = List.empty[Set[Any]]; sets :+= cells.toSet } } //> unknown inference`,
  ],
  [
    'an open type argument inside a value that is converted',
    '3.9',
    `def run(cell: Cell, start: Iterable[Set[Any]]) = { var sets = start; sets = Some(Set(cell)) } //> unknown inference`,
  ],
  [
    'a type parameter that a pattern inside the value refines',
    '2.13',
    `sealed trait Term[A]; case class Num(n: Int) extends Term[Int]
    object Use { def run[A](term: Term[A]) = { var last = Option.empty[A]
      last = Some(term match { case Num(n) => n }) //> unknown inference
      last = Some(1) //> error
    } }`,
  ],
  [
    'a conversion that takes a covariant receiver as a supertype',
    '3.9',
    `import scala.jdk.CollectionConverters.*
    def run(cells: List[Cell], start: java.util.List[Any]) = { var all = start; all = cells.asJava } //> assign all
    def fail(cells: List[Cell], start: java.util.List[String]) = { var all = start; all = cells.asJava } //> error`,
  ],
  [
    'a conversion whose type argument can still widen',
    '3.9',
    `class Source[+A]
    implicit class Sink[A](source: Source[A]) { def +=(one: A): Unit = () }
    def run(cells: Source[Cell]) = cells += "a" //> op-method Sink.+=`,
  ],
  [
    'an experimental feature that is not modelled',
    '3.9',
    `import scala.language.experimental.genericNumberLiterals
    given scala.util.FromDigits[Cell] = ???
    def run(start: Cell) = { var cell = start; cell = 12 } //> unknown unsupported`,
  ],
  [
    'a file that migrates from Scala 2',
    '3.3',
    `import scala.language.\`3.0-migration\`
    implicit val length: String => Int = _.length
    def run(cell: Cell) = cell.n = "abc" //> unknown unsupported`,
  ],
  [
    'an interpolation that is stored through a wildcard',
    '2.13',
    `class Box[T](var item: T)
    object Use { def run(all: List[Box[_]]) = all.foreach(box => box.item = s"$all") } //> unknown macro`,
  ],
  [
    'default indices on a field of a new value',
    '3.9',
    `class Grid { def apply(i: Int, j: Int = 0): Int = 0; def update(i: Int, j: Int, n: Int): Unit = () }
    def run(grid: Grid) = Some(grid).value(0) += 1 //> unknown unsupported`,
  ],
  [
    'an extension from a context function',
    '3.9',
    `class Ops { extension (cell: Cell) def +=(n: Int): Unit = () }
    def run(cell: Cell): Ops ?=> Unit = cell += 1 //> unknown inference`,
  ],
  [
    'a context bound on an abstract type',
    '3.9',
    `class Sorted { def +=[T: Ordering](value: T): Unit = () }
    trait Keys { type Key: Ordering; def run(all: Sorted, key: Key) = all += key } //> unknown unsupported`,
  ],
  [
    'the expansion of summonInline',
    '3.9',
    `given Counter = Counter()
    def run() = compiletime.summonInline[Cell].step = 1 //> unknown macro`,
  ],
  [
    'a refused literal that a retry on a converted receiver overlooks',
    '2.13',
    `object Use { def run(sums: Array[BigInt]) = sums(0) += "a" } //> unknown unsupported`,
  ],
  [
    'a polymorphic signature',
    '2.13',
    `object Use { def run(handle: java.lang.invoke.MethodHandle, cell: Cell) = cell.n = handle.invoke() } //> unknown`,
  ],
])('working code is not called invalid for %s', (_, scala, source) => {
  check(scala, `${CELLS}\n${source}`);
});

test('a reason shows the type parameter of an extension as what its receiver makes of it', () => {
  const source = `class Source[+A]
  extension [A](source: Source[A]) def update(i: Int, one: A): Unit = ()
  def run(texts: Source[String]) = texts("a") = "b"`;
  const [site] = desugar(source, { scala: '3.9', standard: true }).sites;
  expect(site.candidates[0].reason).toContain('update(i: Int, one: String)');
});

test('under explicit nulls, a value may have been tested', () => {
  const source = `def run[T](maybe: T | Null, start: T) = { var one = start; if maybe != null then one = maybe } //> unknown unsupported`;
  checkSites(source, { scala: '3.9', scalacOptions: ['-Yexplicit-nulls'], standard: true });
});

test.each([
  ['-language:experimental.genericNumberLiterals', 'unknown unsupported'],
  ['-language:experimental.macros', 'error'],
  ['-source:3.0-migration', 'assign text'],
])('under %s a value of another type is: %s', (option, expectation) => {
  const source = `implicit val shown: Int => String = _.toString
  def run() = { var text = ""; text = 1 } //> ${expectation}`;
  checkSites(source, { scala: '3.9', scalacOptions: [option], standard: true });
});

test('a value that nothing in sight defines leaves its site unknown', () => {
  check(
    '2.13',
    `${CELLS}
    object Use { def run(cell: Cell) = cell.n = nowhere } //> unknown`,
  );
});

test('an extension getter that is called as a method is not called invalid', () => {
  check(
    '3.9',
    `class Gauge
    extension (gauge: Gauge)
      def level: Int = 0
      def level_=(n: Int): Unit = ()
    def run(gauge: Gauge) = level(gauge) += 1 //> unknown unsupported`,
  );
});

test('an export from unseen code may add the names that it selects', () => {
  check(
    '3.9',
    `class All { export org.elsewhere.Form.* }
    class Some { export org.elsewhere.Form.{title, title_=} }
    object Syntax { export org.elsewhere.Form.bump }
    class Counter(var n: Int)
    def run(all: All, some: Some, counter: Counter): Unit = {
      all.title = "a" //> unknown
      some.title = "a" //> unknown
      some.width = 1 //> error
      counter.bump += 1 //> error
      import Syntax.*
      counter.bump += 1 //> unknown
    }`,
  );
});

test('a result that is narrower than its declaration is no cause for an error', () => {
  check(
    '3.9',
    `class Cell { var n = 0 }
    trait Source { type Item }
    trait Opener { val source: Source; def get: source.Item }
    object Library {
      given Source with { type Item = Cell }
      def open(using s: Source): Opener { val source: s.type } = ???
      def found(using s: Source, d: DummyImplicit): s.type = s
      def item(s: Source): s.Item = ???
      transparent inline def make: Any = \${ ??? }
    }
    object Facade { export Library.make }
    def run(): Unit = {
      import Library.{open, found, item, given}
      open.get.n = 1 //> unknown
      item(found).n = 1 //> unknown
      Facade.make.n = 1 //> unknown
    }`,
  );
});

test('a name that an unseen parent or import may hide is no cause for an error', () => {
  check(
    '2.13',
    `object Use {
      val title = ""
      new org.elsewhere.Stage {
        title = "a" //> unknown
        collection += 1 //> unknown
        def run(width: Int): Unit = width = 1 //> error
      }
      import org.elsewhere._
      title = "a" //> error
    }`,
  );
});

test('a context bound may name its type as the member Self', () => {
  check(
    '3.9',
    `trait Encodable { type Self }
    given (Encodable { type Self = Int }) = ???
    class Json { def update[T: Encodable](key: String, value: T): Unit = () }
    def run(json: Json): Unit = json("a") = 1 //> update Json.update`,
  );
});

test('an extension on a Dynamic may give way to the dynamic member', () => {
  check(
    '3.9',
    `class Path extends Dynamic { def selectDynamic(n: String): Path = this; def updateDynamic(n: String)(v: Int): Unit = () }
    extension [T](t: T) def lead(using Ordering[T]): Int = 0
    def run(path: Path): Unit = path.lead.age = 1 //> unknown`,
  );
});

test('a result that rests on something inexact is no cause for an error', () => {
  check(
    '3.9',
    `class Animal; class Cat extends Animal; class Dog extends Animal
    class Pair[A, B]
    class Holder[F[_]] { def get: F[Int] = ??? }
    def run(cat: Cat, dog: Dog, holder: Holder[Pair[String, *]], outside: org.elsewhere.Real): Unit = {
      var pets: Map[Int, Cat | Dog] = Map()
      pets = (List(1 -> cat) ++ List(2 -> dog)).toMap //> unknown
      var pair: Pair[String, Int] = ???
      pair = holder.get //> assign pair
      var other = cat
      other = 0.5 * outside //> unknown
      other = 0.5 * 2 //> error
    }`,
  );
});

test('Scala 2.13 lets an interpolation through the wildcard of an unnamed receiver', () => {
  const source = (verdict) => `class Box[A] { var item: A = ??? }
    object Use { def run(make: () => Box[_], box: Box[_]): Unit = {
      make().item = s"a" //> ${verdict}
      box.item = s"a" //> error
    } }`;
  check('2.12', source('error'));
  check('2.13', source('unknown'));
});
