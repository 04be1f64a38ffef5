import type { Version } from '../../../src/language/versions.js';
import { hasScala3Syntax, type Versioned } from './program.js';

/**
 * Expressions through which a value `%V` comes out again. What is left of its type is a matter of inference, so they
 * try the typer on calls, patterns and implicits.
 */

export interface Route extends Versioned {
  readonly text: string;
}

const routes = (range: Versioned, lines: string): Route[] =>
  lines
    .trim()
    .split('\n')
    .map((text) => ({ ...range, text }));

export const ROUTES: readonly Route[] = [
  ...routes(
    {},
    `
Option(%V).getOrElse(???)
Some(%V).fold(throw new Exception)(identity)
ints.foldLeft(%V)((v, _) => v)
List(%V).groupBy(_.hashCode).values.head.head
List(%V).map(v => (v, 1)).toMap.keys.head
List(%V).flatMap(Some(_)).last
List(List(%V)).flatten.reduce((a, _) => a)
Vector(%V).zip(ints).unzip._1(0)
Set(%V).toList.sortBy(_.toString).head
(Nil :+ %V).head
(%V :: Nil).collect { case v if flag => v }.head
(List.empty ++ Seq(%V)).head
Map(1 -> %V).map { case (k, v) => (k + 1) -> v }.apply(2)
Map(1 -> %V).getOrElse(2, %V)
mutable.Map(1 -> %V).getOrElseUpdate(2, %V)
mutable.ArrayBuffer(%V).filter(_ => flag).remove(0)
(mutable.ListBuffer(%V) :+ %V).toList.head
Iterator.continually(%V).take(1).toVector.head
List.fill(2, 2)(%V)(0)(1)
List.tabulate(1)(_ => %V).partition(_ => flag)._2.head
(for (a <- Option(%V); b <- Some(1) if b > 0; c = a) yield c).get
(for { (a, n) <- List((%V, 1)); _ <- 1 to n } yield a).head
scala.util.Try(%V).recover { case _: Exception => %V }.get
(if (flag) Left("a") else Right(%V)).fold(sys.error, identity)
Right(%V).toOption.get
scala.concurrent.Future.successful(%V).value.get.get
java.util.Optional.of(%V).get
java.util.Objects.requireNonNull(%V)
java.util.Collections.singletonList(%V).iterator.next()
java.util.Optional.of(1).map(_ => %V).get
new java.util.concurrent.atomic.AtomicReference(%V).get
new Box(%V).item
new Out(%V).item
(try %V catch { case e: Exception => throw e })
(int match { case 1 => %V; case _ => %V })
((%V, 1) match { case (v, _) => v })
(List(%V) match { case v :: _ => v; case _ => ??? })
(Seq(%V) match { case Seq(_, vs @ _*) => vs.head })
(Seq(%V) match { case _ :+ v => v })
({ val (a, b) = (%V, 2); a })
({ def local = %V; local })
({ lazy val later = %V; later })
({ object Local { val kept = %V }; Local.kept })
({ case class Pair[A, B](a: A, b: B); Pair(1, 2).copy(b = %V).b })
unwrap(new Out(%V))
(() => %V)()
((n: Int) => %V).andThen(identity).apply(1)
either(%V, %V)
either(b = %V, a = ???)
curried(%V)(v => v)
curried(1)(_ => %V)
first(%V, %V)
first(List(%V): _*)
lift(Option(%V)).get
lift(List(%V)).head
overloaded(%V, 1)
overloaded(List(%V))
%V.piped(v => v)
%V.itself
(%V -> 1).swap._2
Key.of(%V).value
read(Key.of(%V))
locally(%V)
synchronized(%V)
`,
  ),
  ...routes(
    { since: '2.13' },
    `
LazyList(%V).to(Vector).head
Option.when(flag)(%V).get
List(%V).view.map(identity).lazyZip(ints).map((v, _) => v).head
List(%V).groupMapReduce(_ => 1)(identity)((a, _) => a)(1)
scala.util.chaining.scalaUtilChainingOps(%V).tap(println)
`,
  ),
  ...routes(
    { since: '3.3' },
    `
Box(%V).item
(%V *: EmptyTuple).head
(1, 2, %V).tail.tail.head
List((%V, 1)).map((v, _) => v).head
([T] => (t: T) => t)(%V)
Maybe.Just(%V).t
(Maybe.Just(%V) match { case Maybe.Just(v) => v; case _ => ??? })
scala.util.boundary(%V)
permitted(%V)
List(%V).second
%V.nn
`,
  ),
];

/** Expressions whose type is made of those of two values, `%V` and `%W`. */
export const MERGES: readonly Route[] = routes(
  {},
  `
(if (flag) %V else %W)
(if (flag) %V else null)
(if (flag) %V else if (int > 0) %W else ???)
(int match { case 1 => %V; case 2 => throw new Exception; case _ => %W })
(try %V catch { case _: Exception => %W })
either(%V, %W)
first(%V, %W)
first(%V, null, %W)
List(%V, %W).head
Option(%V).getOrElse(%W)
Option(%V).orElse(Some(%W)).get
(%V :: List(%W)).head
(Vector(%V) ++ List(%W)).last
Map(1 -> %V, 2 -> %W).apply(1)
Map(1 -> %V).getOrElse(2, %W)
Map(1 -> %V).updated(2, %W).apply(1)
(if (flag) Some(%V) else Some(%W)).get
(if (flag) Left(%V) else Right(%W)).merge
List((1, %V), (2, %W)).head._2
ints.map(n => if (n > 0) %V else %W).head
ints.collect { case 1 => %V; case 2 => %W }.head
scala.util.Try(%V).recover { case _ => %W }.get
(if (flag) new Box(%V) else new Box(%W)).item
either(() => %V, () => %W).apply()
`,
);

/** What the routes call. */
export function routeLibrary(version: Version): string {
  const common = `package vocabulary

import scala.language.higherKinds

trait Key { type Value; def value: Value }
object Key { def of[T](t: T): Key { type Value = T } = new Key { type Value = T; def value: T = t } }

object Routes {
  def curried[A, B](a: A)(f: A => B): B = f(a)
  def first[T](ts: T*): T = ts.head
  def lift[F[_], A](fa: F[A]): F[A] = fa
  def overloaded[T](t: T, n: Int): T = t
  def overloaded[T](ts: List[T]): T = ts.head
  def overloaded(s: String): Int = 0
  def unwrap[T](implicit out: Out[T]): T = out.item
  def read(key: Key): key.Value = key.value
  implicit class Piping[T](val itself: T) { def piped[U](f: T => U): U = f(itself) }
`;
  const scala3 = `  def permitted[T](body: Permit ?=> T): T = body(using new Permit)
  extension [T](ts: Seq[T]) def second: T = ts(1)
`;
  return `${common}${hasScala3Syntax(version) ? scala3 : ''}}\n`;
}
