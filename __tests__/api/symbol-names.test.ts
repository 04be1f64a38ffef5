import { desugar } from '../../src/index.js';

// The numbers are those that Scala 3.9.0 writes for this program.
test('exported overloads are numbered after the written ones, clause by clause, from the last', () => {
  const { sites } = desugar(`
class Engine { def update(i: Int, v: Int): Unit = (); def update(s: String, v: Int): Unit = () }
class Other { def update(b: Boolean, v: Int): Unit = () }
class Car {
  val e = Engine(); val o = Other()
  export e.update
  def update(d: Double, v: Int): Unit = ()
  export o.*
  def update(c: Char, v: Int): Unit = ()
}
object Use { def f(c: Car) = { c(1.0) = 1; c('c') = 1; c("") = 1; c(1) = 1; c(true) = 1 } }`);
  expect(sites.map(({ target }) => target.symbol)).toEqual(
    ['', '+1', '+2', '+3', '+4'].map((number) => `_empty_/Car#update(${number}).`),
  );
});
