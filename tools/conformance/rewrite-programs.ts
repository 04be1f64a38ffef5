/** Makes programs that log every evaluation, so that any change of order, count or value shows in what they print. */
import fc from 'fast-check';
import type { Dialect } from '../../src/syntax/tree.js';

const PRELUDE = `
object Log {
  private var ticks = 0
  def log[T](what: String, value: T): T = { println(what); value }
  def tick(): Int = { ticks = (ticks + 1) % 3; log("tick " + ticks, ticks) }
}
import Log._

final class Num(val n: Int) {
  def +(that: Num): Num = log(s"$n + $that", new Num((n + that.n) % 1000))
  def *(that: Num): Num = log(s"$n * $that", new Num(n * that.n % 1000))
  def -(that: Num): Num = log(s"$n - $that", new Num((n - that.n) % 1000))
  def +:(that: Num): Num = log(s"$that +: $n", new Num((n * 2 + that.n) % 1000))
  def ||(that: => Num): Num = log(s"$n or", if (n % 2 == 0) this else that)
  override def toString: String = n.toString
}
final class Row(name: String) {
  private val held = Array.fill(3)(new Num(1))
  def apply(i: Int): Num = log(s"$name($i)", held(i))
  def apply(i: Int, j: Long): Num = log(s"$name($i, $j)", held(i))
  def update(i: Int, v: Num): Unit = { println(s"$name($i) = $v"); held(i) = v }
  def update(i: Int, j: Long, v: Num): String = { held(i) = v; s"$name($i, $j) = $v" }
}
final class Bag {
  def +=(v: Num): this.type = log(s"add $v", this)
  override def toString: String = "bag"
}
final class Node(name: String) {
  private var held = new Num(2)
  var field: Num = new Num(3)
  def num: Num = log(s"$name.num", held)
  def num_=(v: Num): Unit = { println(s"$name.num = $v"); held = v }
  def late: Num = log(s"$name.late", held)
  def late_=(v: => Num): Int = { println(s"$name.late ="); held = v; held.n }
  val row: Row = new Row(name + ".row")
  def rows: Row = log(s"$name.rows", row)
  val bag: Bag = new Bag
  def next: Node = log(s"$name.next", this)
  lazy val child: Node = log(s"$name.child", new Node(name + "'"))
}
`;

const LOCALS = [
  'val a = new Node("a")',
  'val b = new Node("b")',
  'var v = a',
  'lazy val z = log("z", new Node("z"))',
  'def f(): Node = log("f", b)',
  'def fresh(): Num = new Num(tick())',
  'var i = 0',
  'var x = new Num(5)',
  'val tmp1 = new Num(7)',
  'import b.num',
];

/** Each gives one line of Scala, or several. Every branch that recurses has a plain one before it. */
function statements(dialect: Dialect): fc.Arbitrary<string> {
  const choice = (...options: readonly fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
    fc.oneof({ maxDepth: 3, depthIdentifier: 'program', depthSize: 'medium' }, ...options);
  const words = (...options: readonly string[]): fc.Arbitrary<string> => fc.constantFrom(...options);
  const text = (fixed: TemplateStringsArray, ...holes: readonly fc.Arbitrary<string>[]): fc.Arbitrary<string> =>
    fc.tuple(...holes).map((values) => String.raw({ raw: fixed }, ...values));
  const operator = words('=', '=', '+=', '*=', '-=', '+:=', '||=', '/* c */ +=');
  // Scala 2 does not expand an assignment operator whose left side holds another.
  const inTarget = (nested: fc.Arbitrary<string>): fc.Arbitrary<string> =>
    dialect === 'scala3' ? nested : words('a.num = x', 'f().rows(tick()) = a.num', 'x = v.late');
  const { site, value, receiver } = fc.letrec<Record<'site' | 'value' | 'receiver' | 'index' | 'target', string>>(
    (tie) => ({
      receiver: choice(
        words('a', 'v', 'z', 'f()', 'byName', 'a.child', 'v.child', 'a.next', '(a)'),
        words('f().next', 'z.child', 'log("swap", { v = b; a })'),
        text`log("receiver", { ${inTarget(tie('site'))}; a })`,
      ),
      index: choice(
        words('0', 'i', 'tick()', '(i + 1) % 3', '{ i = tick(); i }', '{ v = b; 1 }'),
        words('i', 'tick()'),
        text`{ ${inTarget(tie('site'))}; 2 }`,
      ),
      value: choice(
        words('x', 'tmp1', 'a.num', 'v.field', 'fresh()', '{ v = b; i = 1; x }'),
        text`${tie('value')} ${words('+', '*', '-', '||')} a.num`,
        text`(if (tick() > 0) ${tie('value')} else x)`,
        text`{ ${tie('site')}; ${tie('value')} }`,
      ),
      target: choice(
        words('x', 'num', 'a.num', 'v.row(i)'),
        text`${tie('receiver')}.${words('num', 'late', 'field')}`,
        text`${tie('receiver')}.${words('row', 'rows')}(${tie('index')})`,
        text`${tie('receiver')}.${words('row', 'rows')}(${tie('index')}, ${tie('index')})`,
      ),
      site: fc.oneof(
        { weight: 8, arbitrary: text`${tie('target')} ${operator} ${tie('value')}` },
        { weight: 1, arbitrary: text`${tie('receiver')}.bag += ${tie('value')} += ${tie('value')}` },
      ),
    }),
  );
  const property = words('num', 'late', 'row(tick())', 'rows(i)');
  // In parentheses, an assignment to a plain name is a named argument.
  const argument = site.map((one) => (/^\w+ = /.test(one) ? `{ ${one} }` : one));
  const indented = [
    text`${receiver}.${property} =\n  ${site}\n  ${value}`,
    text`${receiver}.${property} ${operator} List(x).foldLeft(x): (p, q) =>\n  ${site}\n  p + q`,
    text`if tick() > 0 then\n  ${site}\n  ${site}\nelse ${site}`,
  ];
  return fc.oneof(
    { weight: 4, arbitrary: site },
    text`println(${argument})`,
    text`println(s"<\${${site}}>")`,
    text`if (tick() > 0) ${site} else ${site}`,
    text`List(a, b).foreach(_.${property} ${operator} ${value})`,
    text`List(x).foreach(${receiver}.${property} ${operator} _)`,
    text`${receiver}\n  .${property} ${operator} // note\n    ${value}`,
    ...(dialect === 'scala3' ? indented : []),
  );
}

const STATEMENTS_PER_METHOD = 5;

/** A program in the given package, whose `Main` runs that many statements. */
export function generateProgram(dialect: Dialect, name: string, seed: number, size: number): string {
  const all = fc.sample(statements(dialect), { seed, numRuns: size });
  const methods = Array.from({ length: Math.ceil(size / STATEMENTS_PER_METHOD) }, (_, index) => {
    const own = all.slice(index * STATEMENTS_PER_METHOD, (index + 1) * STATEMENTS_PER_METHOD);
    const body = [...LOCALS, ...own, 'println(List(x, i, a.field, b.field))'].join('\n').replace(/^/gm, '    ');
    return `  def part${index}(byName: => Node): Unit = {\n${body}\n  }\n`;
  });
  const calls = methods.map((_, index) => `    println("part ${index}"); part${index}(log("byName", node))\n`);
  const main = `  def main(args: Array[String]): Unit = {\n    val node = new Node("n")\n${calls.join('')}  }\n`;
  return `package ${name}\n${PRELUDE}\nobject Main {\n${methods.join('')}${main}}\n`;
}
