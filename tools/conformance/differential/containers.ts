/**
 * Types that hold values of a type `%T`, with changes that put a value `%V` into one, `%X`. What is expected of the value
 * comes through the container's type arguments, and through the assignment that follows an operator.
 */

export interface Container {
  readonly type: string;
  /** What follows the target in a site. */
  readonly changes: readonly string[];
}

const container = (type: string, changes: string): Container => ({ type, changes: changes.split(' ; ') });

export const CONTAINERS: readonly Container[] = [
  container('List[%T]', '::= (%V) ; :+= (%V) ; +:= (%V) ; ++= List(%V) ; :::= List(%V) ; = List(%V) ; = %X.::(%V)'),
  container('Vector[%T]', ':+= (%V) ; +:= (%V) ; ++= Seq(%V) ; = %X.updated(0, %V) ; = Vector.fill(2)(%V)'),
  container('Seq[%T]', ':+= (%V) ; ++= Some(%V) ; = %X :+ (%V) ; = Array(%V) ; = ints.map(_ => %V)'),
  container('Set[%T]', '+= (%V) ; -= (%V) ; ++= Set(%V) ; |= Set(%V) ; = Set(%V)'),
  container('Map[String, %T]', '+= "a" -> (%V) ; += (("a", %V)) ; ++= Map("a" -> (%V)) ; = %X.updated("a", %V)'),
  container('Option[%T]', '= Some(%V) ; = Option(%V) ; = %X.orElse(Some(%V)) ; = if (flag) Some(%V) else None'),
  container('Either[String, %T]', '= Right(%V) ; = Left(%V) ; = Either.cond(flag, %V, "a")'),
  container('(Int, %T)', '= (1, %V) ; = 1 -> (%V) ; = %X.copy(_2 = %V)'),
  container('() => %T', '= () => %V ; = () => { println(); %V }'),
  container('Array[%T]', '(0) = %V ; :+= (%V) ; ++= Array(%V) ; = Array(%V) ; = Array.fill(2)(%V)'),
  container('mutable.Buffer[%T]', '+= (%V) ; (0) = %V ; ++= List(%V) ; :+= (%V)'),
  container('mutable.Map[String, %T]', '("a") = %V ; += "a" -> (%V) ; += (("a", %V)) ; = mutable.Map(("a", %V))'),
  container('mutable.Map[Int, List[%T]]', '(1) ::= (%V) ; (1) :+= (%V) ; (1) = List(%V) ; += 1 -> List(%V)'),
];
