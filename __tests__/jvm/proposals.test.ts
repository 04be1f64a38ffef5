import { desugar, Workspace } from '../../src/index.js';

function listed(source, options = {}, name = 'A') {
  const workspace = new Workspace(options);
  workspace.setFile('A.scala', source);
  const { fields, methods } = workspace.members('A.scala').find((one) => one.name === name);
  return [...fields, ...methods].map((one) => `${one.flags.join(' ')} ${one.name}`);
}

const rulesOf = (source, options) => desugar(source, options).sites.map((site) => site.rules.join() || site.status);
const UPDATER = 'java.util.concurrent.atomic.AtomicIntegerFieldUpdater.newUpdater(classOf[A], "n")';

describe.each(['scala2', 'scala3'])('bare fields in %s', (dialect) => {
  test.each([
    ['class A { @publicField var n = 0 }', 'public n'],
    ['class A { @publicField private[this] val n = 0 }', 'public final n'],
    ['class A(@publicField n: Int)', 'public final n'],
    ['class A { @bareField private var n = 0 }', 'private n'],
    ['class A { @bareField var n = 0; def m = n }', 'private n'],
    ['class A { @bareField private var n = 0; class B { n = 1 } }', 'public n'],
    ['class A { @bareField private var n = 0 }\nobject A { def m(a: A) = a.n }', 'public n'],
    ['class A { @bareField var n = 0 }\nclass B(a: A) { a.n = 1 }', 'public n'],
    [`class A { @bareField @volatile private var n = 0 }\nobject A { val u = ${UPDATER} }`, 'public volatile n'],
    [`class A { @bareField @volatile private var n = 0; def u: Any = ${UPDATER} }`, 'private volatile n'],
  ])('%s yields only %s', (source, field) => {
    expect(listed(source, { dialect })).toEqual([field]);
    expect(desugar(source, { dialect }).diagnostics).toEqual([]);
  });

  test('an assignment is a plain one, unless the proposal is off', () => {
    const source = 'class A { @publicField var n = 0 }\nobject O { val a = new A; a.n = 1; a.n += 1 }';
    expect(rulesOf(source, { dialect })).toEqual(['assign', 'op-assign,assign']);
    expect(rulesOf(source, { dialect, standard: true })).toEqual(['setter', 'op-assign,setter']);
    expect(rulesOf(source, { dialect, disable: ['public-field'] })).toEqual(['setter', 'op-assign,setter']);
    expect(rulesOf(source, { dialect, standard: true, enable: ['public-field'] })[0]).toBe('assign');
  });

  test.each([
    ['trait A { @publicField var n = 0 }', 'trait'],
    ['abstract class A { @bareField var n: Int }', 'abstract'],
    ['class A { @bareField lazy val n = 0 }', 'lazy'],
    ['class B { val n = 0 }\nclass A extends B { @publicField override val n = 1 }', 'overrides'],
    ['trait B { def n: Int }\nclass A extends B { @bareField var n = 1 }', 'overrides'],
    ['class A(@publicField val n: Int) extends AnyVal', 'value class'],
  ])('%s is refused, and keeps its accessors', (source, why) => {
    expect(desugar(source, { dialect }).diagnostics).toEqual([
      expect.objectContaining({ severity: 'error', code: 'refused-field', message: expect.stringContaining(why) }),
    ]);
    expect(listed(source, { dialect })).toEqual(listed(source, { dialect, standard: true }));
    expect(desugar(source, { dialect, standard: true }).diagnostics).toEqual([]);
  });
});

test('inline var is an alias of @bareField', () => {
  expect(listed('class A { inline var n = 0; def m = n }')).toEqual(['private n']);
  expect(rulesOf('class A { inline var n = 0; def m = n = 1 }')).toEqual(['assign']);
  expect(desugar('trait A { inline var n = 0 }').diagnostics).toMatchObject([{ code: 'refused-field' }]);
});

function typeOf(definition, expression, options) {
  const workspace = new Workspace(options);
  const before = `${definition}\nobject O { val a = new A; val b = `;
  workspace.setFile('A.scala', `${before}${expression} }`);
  return workspace.typeAt('A.scala', { start: before.length, end: before.length + expression.length });
}

test('Scala 2 can call the accessors of @BeanProperty, and Scala 3 cannot', () => {
  const definition = 'class A { @scala.beans.BeanProperty var n = 0 }';
  expect(typeOf(definition, 'a.getN()', { dialect: 'scala2' })).toBe('Int');
  expect(typeOf(definition, 'a.setN(1)', { dialect: 'scala2' })).toBe('Unit');
  expect(typeOf(definition, 'a.getN()', { dialect: 'scala3' })).toBeNull();
});

describe('bean-accessors', () => {
  const options = { enable: ['bean-accessors'] };
  const source = `class Base { def getSize(): Int = 0 }
    class A extends Base {
      var n = 0; val fixed = 0; var size = 0; var taken = 0
      def setTaken(text: String) = ()
      def hand: String = ""; def hand_=(text: String): Unit = ()
    }`;
  const beans = (given) => listed(source, given).filter((line) => / [gs]et/.test(line));

  test('adds to every pair, except where the name is taken', () => {
    expect(beans(options)).toEqual(
      ['getN', 'setN', 'setSize', 'getTaken', 'getHand', 'setHand'].map((name) => `public ${name}`),
    );
    expect(beans({})).toEqual([]);
  });

  test('shows them to Scala code', () => {
    expect(typeOf(source, 'a.getHand()', options)).toBe('String');
    expect(typeOf(source, 'a.setN(1)', options)).toBe('Unit');
    expect(typeOf(source, 'a.getHand()', {})).toBeNull();
  });
});
