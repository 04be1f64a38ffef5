import { desugar, Workspace } from '../../src/index.js';

const owners = (source, dialect) =>
  desugar(source, { dialect }).sites.map(({ target, status }) => target?.owner ?? status);

// Past a few base classes, members are found through the index of declarers.
const cake = `
  trait T0 { var x = 0; def y = 0; def y_=(v: Int): Unit = () }
  trait T1 extends T0 { override def y_=(v: Int): Unit = () }
  trait T2 extends T0 { override def y_=(v: Int): Unit = () }
  trait T3; trait T4; trait T5; trait T6
  trait Wide extends T3 with T4 with T5 with T6
  class Other extends Wide { var z = 0 }
`;

describe.each(['scala2', 'scala3'])('%s', (dialect) => {
  test('the linearization decides, whichever class was looked into first', () => {
    const source = `${cake}
      class A extends Wide with T1 with T2 { y = 1; x = 1 }
      class B extends Wide with T2 with T1 { y = 1 }`;
    expect(owners(source, dialect)).toEqual(['T2', 'T0', 'T1']);
  });

  test('a member of an unrelated class is not found', () => {
    const source = `${cake}
      class A extends Wide with T1
      object Main { def run(a: A, o: Other): Unit = { o.z = 1; a.z = 1 } }`;
    expect(owners(source, dialect)).toEqual(['Other', 'invalid']);
  });

  test('a local class stands between its parents and its children', () => {
    const source = `${cake}
      object Main { def run(): Unit = {
        class Local extends Wide with T1 { override def y_=(v: Int): Unit = () }
        class Child extends Local
        new Child().y = 1
      } }`;
    expect(owners(source, dialect)).toEqual(['Local']);
  });

  test('wildcard imports that lacked one name are still asked for the next', () => {
    const source = `
      object P { var p = 0 }; object Q { var q = 0 }; object R { var r = 0; var q = 0 }
      object Main { import P._; import Q._; import R.{q => _, _}; r = 1; q = 1; p = 1; q = 2 }`;
    expect(owners(source, dialect)).toEqual(['R', 'Q', 'P', 'Q']);
  });
});

test('an export is found among many base classes, and through a wildcard import', () => {
  const source = `${cake}
    object Store { def update(i: Int, v: Int): Unit = (); val cells = Array(0) }
    trait Front { export Store.* }
    object Shop extends Wide with Front
    object Main { var n = 0; import Shop.*; Shop(0) = 1; n = 1; cells(0) = 1 }`;
  expect(owners(source, 'scala3')).toEqual(['Front', 'Main', 'Array']);
});

test("what one file's names mean for its syntax does not reach the next file", () => {
  const workspace = new Workspace({ dialect: 'scala3' });
  workspace.setFile('A.scala', 'import language.experimental.captureChecking\nobject A { val `$x` = 1 }');
  workspace.setFile(
    'B.scala',
    `class ->[K, V] { var key: K = ??? }
     object B { def run(pair: Int -> Int): Unit = pair.key = 1 }`,
  );
  expect(workspace.report().diagnostics).toEqual([]);
  expect(workspace.sites('B.scala').map(({ rewrite }) => rewrite)).toEqual(['pair.key_=(1)']);
});
