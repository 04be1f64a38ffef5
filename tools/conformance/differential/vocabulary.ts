import type { Version } from '../../../src/language/versions.js';
import { hasScala3Syntax, type Versioned } from './program.js';

/** The types and values that generated programs are made of. */

const COMMON = `package vocabulary

import scala.collection.mutable
import scala.language.implicitConversions

trait Named { var name: String = "" }
class Animal { var legs: Int = 4 }
class Cat extends Animal with Named
class Dog extends Animal with Named
object Tom extends Cat
class Box[T](var item: T)
class Out[+T](val item: T)
class In[-T]
case class Point(x: Int, y: Int) { def +(o: Point): Point = o; def *(k: Int): Point = this; def -(k: Int): Int = k }
class Meters(val n: Int) extends AnyVal { def +(o: Meters): Meters = o }
class Money { def +(o: Money): Money = o }
object Money { implicit def fromInt(n: Int): Money = new Money }
class Tally { def +=(n: Int): Unit = (); def -(n: Int): Tally = this; def update(i: Int, s: String): Unit = () }
trait Codec { type Out }
class IntCodec extends Codec { type Out = Int }
class TextCodec extends Codec { type Out = String }
class Door { def close(): Unit = () }
class Graph { class Node; type Label; def label: Label = ??? }
trait Handler { def on(n: Int): String }
sealed trait Shape
case class Dot() extends Shape
case object Blank extends Shape
object Day extends Enumeration { val Mon, Tue = Value }
class Permit
class Absent
trait Show[T]
object Show {
  implicit val int: Show[Int] = null
  implicit val text: Show[String] = null
  implicit val cat: Show[Cat] = null
  implicit def list[T](implicit each: Show[T]): Show[List[T]] = null
}

object Values {
  implicit val permit: Permit = new Permit
  final val Small = 3
  val int = 1; val long = 1L; val byte: Byte = 1; val text = "t"; val flag = true
  val cat = new Cat; val dog = new Dog; val animal: Animal = cat
  val ints = List(1); val texts = List("t")
  val left = new Graph; val right = new Graph
  val anyBox: Box[_] = new Box(1)
  val animalBox: Box[_ <: Animal] = new Box(cat)
  def buffer: mutable.Buffer[Int] = mutable.Buffer(1)
  def inc(n: Int): Int = n
  def add(a: Int, b: Int): Int = a
  def size(s: String): Int = 0
  def same[T](t: T): T = t
  def make[T]: T = ???
  def either[T](a: T, b: T): T = a
}
`;

const SCALA_3 = `
enum Color { case Red, Green }
enum Maybe[+T] { case Just(t: T); case Empty }
object Ids {
  opaque type Id = Int
  object Id { def apply(n: Int): Id = n }
  extension (id: Id) def +(n: Int): Id = id
  opaque type Count <: Int = Int
  def count: Count = 1
}
type Element[X] = X match { case List[t] => t; case String => Char }
`;

export function vocabulary(version: Version): string {
  return COMMON + (hasScala3Syntax(version) ? SCALA_3 : '');
}

export interface Sort extends Versioned {
  readonly type: string;
  /** Values of the type, and near misses. */
  readonly values: readonly string[];
  /** Operators with operands: again some that apply, and near misses. */
  readonly operations: readonly string[];
}

function sort(type: string, values: string, operations = '', since?: Version): Sort {
  const split = (list: string): string[] => list.split(' ; ').filter(Boolean);
  return { type, values: split(values), operations: split(operations), since };
}

export const SORTS: readonly Sort[] = [
  sort(
    'Int',
    "1 ; int ; 'a' ; byte ; inc(1) ; ints.head ; text.length ; 1L ; make ; int / 2",
    '+= 1 ; *= int ; <<= 2L ; += 1.5 ; -= byte',
  ),
  sort(
    'Int',
    'if (flag) 1 else 2 ; ints.sum ; inc("a") ; add(1) ; { inc(1); 2 } ; text.size ; cat.paws',
    "+= 'a' ; |= 4 ; %= long ; += text",
  ),
  sort('Long', '1 ; 1L ; int ; long + 1 ; 1.0 ; if (flag) 1 else 2L ; same(1)', '+= 1 ; -= long ; >>= 1 ; *= 0.5'),
  sort('Double', '1 ; 1.5 ; 1f ; long ; math.max(1, 2.0) ; "1"', '+= 1 ; /= 2.0 ; <<= 1'),
  sort('Float', '1 ; 1f ; 1.5 ; long ; 1d', '+= 1 ; *= 2f ; *= 2.0'),
  sort('Byte', '1 ; 127 ; 128 ; Small ; int ; byte ; Small * 50 ; -Small ; 1.toByte', '+= 1 ; &= byte'),
  sort('Char', "'a' ; 65 ; -1 ; text(0) ; 'a' + 1 ; byte", "+= 1 ; += 'a'"),
  sort('Boolean', 'true ; !flag ; int > 0 ; 0 ; ints.isEmpty', '&= flag ; ||= true ; ^= false ; += true'),
  sort(
    'String',
    '"a" ; text ; s"$int" ; null ; text + 1 ; \'a\' ; int.toString ; ints.mkString(",")',
    '+= "a" ; += 1 ; *= 2 ; ++= "a" ; -= "a" ; :+= \'a\'',
  ),
  sort('Unit', '() ; 1 ; println() ; cat'),
  sort('Any', '1 ; cat ; null ; () ; ints', '+= 1'),
  sort('AnyRef', 'cat ; text ; null ; 1 ; ints ; ()'),
  sort('AnyVal', '1 ; flag ; text ; null'),
  sort('Integer', '1 ; null ; Integer.valueOf(1) ; 1L ; int', '+= 1 ; += 1L'),
  sort('BigInt', '1 ; 1L ; BigInt(1) ; 1.5 ; int', '+= 1 ; *= BigInt(2) ; += 0.5'),
  sort(
    'Animal',
    'cat ; new Dog ; Tom ; null ; if (flag) cat else dog ; either(cat, dog) ; animalBox.item ; anyBox.item',
    '+= 1',
  ),
  sort('Cat', 'cat ; Tom ; animal ; dog ; new Cat {} ; same(cat) ; either(cat, dog) ; animalBox.item'),
  sort('Animal with Named', 'cat ; animal ; new Named {} ; new Animal with Named ; if (flag) cat else dog'),
  sort('Tom.type', 'Tom ; cat ; same(Tom)'),
  sort('cat.type', 'cat ; new Cat ; Tom'),
  sort('Shape', 'Dot() ; Blank ; Dot ; if (flag) Dot() else Blank ; cat'),
  sort(
    'Point',
    'Point(1, 2) ; Point(1, 2).copy(y = 1) ; (1, 2) ; Point(1) ; Point(y = 1, x = 2)',
    '+= Point(1, 2) ; *= 2 ; -= 1 ; += 1',
  ),
  sort('Meters', 'new Meters(1) ; 1 ; null', '+= new Meters(1) ; += 1'),
  sort('Money', 'new Money ; 1 ; int ; 1L ; byte', '+= 1 ; += new Money ; += "a"'),
  sort('Tally', 'new Tally ; null', '+= 1 ; -= 1 ; += "a" ; -= "a" ; += (1, 2)'),
  sort(
    'List[Int]',
    'Nil ; ints ; List(1, 2) ; 1 :: ints ; List() ; texts ; List("a") ; ints.map(_ + 1) ; ints.map(_.toString) ; Seq(1)',
    '::= 1 ; :+= 1 ; +:= 1 ; ++= ints ; :::= ints ; ::= "a" ; ++= texts ; += 1',
  ),
  sort(
    'List[Animal]',
    'List(cat, dog) ; List(cat) ; List.empty ; ints ; for (i <- ints) yield cat',
    '::= cat ; :+= dog ; ++= List(cat) ; ::= 1',
  ),
  sort('Seq[Long]', 'Seq(1, 2) ; Vector(1L) ; ints ; Array(1L) ; Nil', ':+= 1L ; :+= 1 ; ++= Seq(1L)'),
  sort(
    'Set[Int]',
    'Set(1) ; Set.empty ; Set() ; ints.toSet ; Set("a") ; ints',
    '+= 1 ; -= 1 ; ++= ints ; += "a" ; += (1, 2) ; &= Set(1)',
  ),
  sort(
    'Map[String, Int]',
    'Map("a" -> 1) ; Map.empty ; Map(1 -> 1) ; texts.map(t => (t, 1)).toMap',
    '+= "a" -> 1 ; += (("a", 1)) ; += ("a", 1) ; -= "a" ; += "a" -> "b" ; -= 1',
  ),
  sort('Option[String]', 'None ; Some("a") ; Option(text) ; Some(1) ; text ; texts.headOption ; ints.headOption'),
  sort('Either[String, Int]', 'Left("a") ; Right(1) ; Left(1) ; if (flag) Left("a") else Right(1)'),
  sort('(Int, String)', '(1, "a") ; 1 -> "a" ; ("a", 1) ; (1, "a", 2) ; (byte, null)'),
  sort(
    'Array[Int]',
    'Array(1) ; new Array[Int](1) ; Array.empty ; Array(1L) ; ints.toArray ; ints',
    ':+= 1 ; ++= Array(1) ; += 1',
  ),
  sort('Array[Animal]', 'Array(cat) ; Array(cat, dog) ; Array[Cat](cat) ; new Array(1)', ':+= animal'),
  sort(
    'mutable.Buffer[Int]',
    'buffer ; mutable.Buffer() ; mutable.ArrayBuffer(1) ; ints ; mutable.Buffer("a")',
    '+= 1 ; ++= ints ; -= 1 ; += "a" ; :+= 1 ; += (1, 2) ',
  ),
  sort(
    'mutable.Map[String, Int]',
    'mutable.Map() ; mutable.HashMap("a" -> 1) ; Map("a" -> 1)',
    '+= "a" -> 1 ; -= "a" ; += 1 ; ++= Map("a" -> 1)',
  ),
  sort('StringBuilder', 'new StringBuilder ; "a"', '+= \'a\' ; ++= "a" ; += "a"'),
  sort(
    'java.util.List[String]',
    'new java.util.ArrayList[String] ; new java.util.ArrayList ; java.util.Arrays.asList("a") ; java.util.Arrays.asList(1) ; texts',
  ),
  sort('Short', "1 ; 40000 ; byte ; 'a' ; int.toShort ; Small", '+= 1 ; >>= 1'),
  sort('java.lang.Long', '1L ; 1 ; null ; int ; long + 1', '+= 1 ; += 1L ; *= 0.5'),
  sort('Number', 'Integer.valueOf(1) ; 1 ; 1.5 ; BigInt(1) ; "1"'),
  sort('Comparable[String]', '"a" ; 1 ; s => 0 ; null'),
  sort('CharSequence', "\"a\" ; new StringBuilder ; Array('a') ; 'a'", '+= "a"'),
  sort('BigDecimal', '1 ; 1.5 ; 1f ; BigInt(1) ; long', '+= 1 ; /= 2.0 ; *= BigDecimal(2) ; -= BigInt(1)'),
  sort('Day.Value', 'Day.Mon ; Day(0) ; 0 ; Day.withName("Mon") ; Day.values.head', '+= Day.Mon'),
  sort('Day.ValueSet', 'Day.values ; Day.ValueSet.empty ; Day.Mon + Day.Tue ; Set(Day.Mon)', '+= Day.Mon ; -= 1'),
  sort(
    'scala.concurrent.duration.FiniteDuration',
    'scala.concurrent.duration.Duration.Zero ; scala.concurrent.duration.Duration.Inf ; (1, java.util.concurrent.TimeUnit.DAYS) ; 1',
    '*= 2 ; *= 1.5 ; += scala.concurrent.duration.Duration.Zero ; += scala.concurrent.duration.Duration.Inf ; /= long',
  ),
  sort(
    'Option[Long]',
    'Some(1) ; Option(int) ; Some(byte) ; ints.headOption ; ints.headOption.map(_ + 1) ; None ; Some(1).orElse(None)',
    '++= Some(1L)',
  ),
  sort(
    'Iterable[Animal]',
    'List(cat) ; Some(cat) ; Array(cat) ; Set(dog) ; Iterator(cat) ; Map(cat -> 1).keys',
    '++= List(dog) ; ++= Some(cat) ; ++= ints',
  ),
  sort(
    'Iterator[Int]',
    'ints.iterator ; Iterator.empty ; ints ; Iterator.from(1).map(_ * 2) ; Iterator(1L)',
    '++= ints ; ++= Iterator(1)',
  ),
  sort(
    'Vector[Double]',
    'Vector(1, 2) ; Vector.fill(2)(0) ; Vector.tabulate(2)(i => i) ; ints.toVector ; Vector(1.5).map(_ / 2)',
    ':+= 1 ; :+= 1.5 ; +:= 1f ; ++= Vector(1) ; ++= Array(1.5)',
  ),
  sort(
    'IndexedSeq[Char]',
    "\"a\" ; Vector('a') ; 'a' to 'z' ; text.map(_.toUpper) ; text.map(_ + 1) ; List('a')",
    ':+= \'a\' ; ++= "a"',
  ),
  sort('Range', '1 to 2 ; 0 until int by 2 ; 1L to 2L ; ints.indices ; (1 to 2).map(_ + 1)', ':+= 1'),
  sort(
    'Set[Animal]',
    'Set(cat) ; Set(cat, dog) ; List(cat).toSet ; Set(cat) + dog ; Set[Cat](cat) ; Set(cat).map(c => c) ; Set(cat) ++ Set(dog)',
    '+= cat ; ++= Set(dog) ; --= List(cat) ; |= Set(cat)',
  ),
  sort(
    'scala.collection.immutable.SortedSet[Int]',
    'scala.collection.immutable.TreeSet(1) ; scala.collection.immutable.BitSet(1) ; scala.collection.immutable.TreeSet.empty ; Set(1)',
    '+= 1 ; ++= ints ; --= ints ; += 1L',
  ),
  sort(
    'Map[Int, List[Animal]]',
    'Map(1 -> List(cat)) ; Map(1 -> Nil) ; Map().withDefaultValue(Nil) ; List(cat).groupBy(_.legs) ; Map(byte -> Nil)',
    '+= 1 -> Nil ; += (1 -> List(dog)) ; ++= List(1 -> List(cat)) ; ++= Some((1, Nil)) ; += 1 -> ints',
  ),
  sort(
    'scala.collection.Map[String, Long]',
    'Map("a" -> 1) ; Map("a" -> 1L) ; mutable.Map(("a", 1)) ; mutable.Map.empty',
    '+= "a" -> 1L ; += "a" -> 1 ; ++= Map("a" -> 1L)',
  ),
  sort(
    'mutable.Set[Animal]',
    'mutable.Set(cat) ; mutable.HashSet.empty ; mutable.Set(cat) += dog ; Set(cat)',
    '+= cat ; -= dog ; ++= List(cat) ; &= Set(cat) ; += (cat, dog) ; += 1',
  ),
  sort(
    'mutable.Queue[(Int, Long)]',
    'mutable.Queue((1, 2)) ; mutable.Queue(1 -> 2) ; new mutable.Queue',
    '+= ((1, 2)) ; += 1 -> 2L ; += 1 -> 2 ; += (1, 2L)',
  ),
  sort(
    'Array[Array[Double]]',
    'Array(Array(1)) ; Array.ofDim(1, 2) ; Array.fill(1, 2)(0) ; Array.fill(1)(Array(1.5)) ; new Array(1) ; Array(1.5)',
    ':+= Array(1.5) ; :+= Array(1)',
  ),
  sort(
    'Array[Byte]',
    'Array(1, 2) ; text.getBytes ; Array(200) ; Array.fill(1)(0) ; ints.map(_.toByte).toArray',
    ':+= byte ; :+= 1 ; ++= text.getBytes',
  ),
  sort(
    'scala.util.Try[Animal]',
    'scala.util.Try(cat) ; scala.util.Failure(new Exception) ; scala.util.Success(1) ; scala.util.Try(1).map(_ => dog)',
  ),
  sort(
    'Ordering[Cat]',
    'Ordering.by(_.legs) ; Ordering.by((c: Cat) => c.legs) ; Ordering.Int.on(_.legs) ; (a, b) => 0 ; Ordering.Int ; Ordering.fromLessThan(_.legs < _.legs)',
  ),
  sort('Class[_ <: Animal]', 'classOf[Cat] ; cat.getClass ; classOf[String] ; Class.forName("a")'),
  sort(
    'java.util.Map[String, _ <: Animal]',
    'new java.util.HashMap[String, Cat] ; java.util.Collections.emptyMap() ; java.util.Collections.singletonMap("a", cat) ; new java.util.HashMap[String, Int]',
  ),
  sort('java.util.function.Supplier[Animal]', '() => cat ; () => 1 ; cat ; make'),
  sort(
    'java.util.Optional[Integer]',
    'java.util.Optional.of(1) ; java.util.Optional.empty() ; java.util.Optional.of(int) ; Some(1)',
  ),
  sort('(Long, Option[Animal])', '(1, None) ; (int, Some(cat)) ; 1L -> None ; 1 -> None ; (1, cat)'),
  sort('(Int, Int) => Long', '_ + _ ; add ; math.max ; { case (a, b) => a } ; (a, b) => 1.5 ; inc'),
  sort('Int => Int => Int', 'a => b => a ; (add _).curried ; a => inc ; a => add(a, _) ; add'),
  sort('Box[Animal]', 'new Box(cat) ; new Box[Cat](cat) ; new Box(animal) ; animalBox ; new Box(1)'),
  sort('Box[_]', 'new Box(1) ; anyBox ; animalBox ; cat'),
  sort('Box[_ <: Animal]', 'new Box(cat) ; animalBox ; anyBox ; new Box[Int](1)'),
  sort('Box[_ >: Cat]', 'new Box[Animal](cat) ; new Box[Dog](dog) ; animalBox'),
  sort('Out[Animal]', 'new Out[Cat](cat) ; new Out(dog) ; new Out[Any](1)'),
  sort('In[Cat]', 'new In[Animal] ; new In[Dog] ; new In'),
  sort('Codec { type Out = Int }', 'new IntCodec ; new TextCodec ; new Codec { type Out = Int } ; make[Codec]'),
  sort('{ def close(): Unit }', 'new Door ; cat ; new java.io.StringReader("")'),
  sort('left.Node', 'new left.Node ; new right.Node ; make[Graph#Node]'),
  sort('left.Label', 'left.label ; right.label ; 1 ; null'),
  sort('Graph#Node', 'new left.Node ; left'),
  sort(
    'Int => Int',
    'n => n ; _ + 1 ; inc ; inc _ ; add(1, _) ; add ; size ; _.toString ; (s: String) => 1 ; { case 1 => 2 } ; (a, b) => a ; ints',
  ),
  sort('() => String', '() => "a" ; () => 1 ; "a" ; n => "a"'),
  sort('Cat => Unit', '_ => () ; c => c.legs ; println ; (a: Animal) => () ; (d: Dog) => ()'),
  sort('PartialFunction[Int, String]', '{ case 1 => "a" } ; { case 1 => 1 } ; Map(1 -> "a") ; texts'),
  sort('Handler', 'n => "a" ; _.toString ; n => n ; () => "a" ; null'),
  sort('Runnable', '() => () ; () => 1 ; println() ; new Thread'),
  sort('1', '1 ; 2 ; int', '+= 1', '2.13'),
  sort('"a"', '"a" ; "b" ; text', '', '2.13'),
  sort('Int | String', '1 ; "a" ; 1.5 ; if (flag) 1 else "a" ; null', '+= 1', '3.3'),
  sort('Cat | Dog', 'cat ; dog ; animal ; if (flag) cat else dog', '', '3.3'),
  sort('IArray[Animal]', 'IArray(cat) ; IArray.empty ; Array(cat) ; IArray(1)', ':+= dog ; ++= IArray(cat)', '3.3'),
  sort(
    'List[Int | String]',
    'List(1, "a") ; ints ++ texts ; 1 :: texts ; List(1.5)',
    '::= 1 ; ++= texts ; :+= "a" ; :+= 1.5',
    '3.3',
  ),
  sort('1 | 2', '1 ; 3 ; int', '+= 1', '3.3'),
  sort('Color', 'Color.Red ; Color.valueOf("Red") ; 0 ; Color', '', '3.3'),
  sort('Maybe[Int]', 'Maybe.Just(1) ; Maybe.Empty ; Maybe.Just("a")', '', '3.3'),
  sort('Ids.Id', 'Ids.Id(1) ; 1 ; Ids.count', '+= 1 ; -= 1', '3.3'),
  sort('Ids.Count', 'Ids.count ; 1', '+= 1', '3.3'),
  sort('Element[List[Int]]', '1 ; "a" ; int', '+= 1 ; += "a"', '3.3'),
  sort('Int *: String *: EmptyTuple', '(1, "a") ; 1 *: "a" *: EmptyTuple ; (1, 2) ; (0, 1, "a").tail', '', '3.3'),
  sort('Permit ?=> Int', '1 ; "a" ; summon[Permit].hashCode', '+= 1', '3.3'),
  sort('[T] => T => T', '[T] => (t: T) => t ; 1 ; (n: Int) => n', '', '3.3'),
  sort(
    '(x: Int, y: String)',
    '(x = 1, y = "a") ; (1, "a") ; (y = "a", x = 1) ; (x = 1, z = "a") ; (x = 1, y = 1)',
    '',
    '3.9',
  ),
];
