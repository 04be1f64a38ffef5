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
