import { desugar } from '../../src/index.js';

const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const inMethod = (definitions, body) => `${definitions}\nobject Main { def run(): Unit = { ${body} } }`;

describe.each(['scala2', 'scala3'])('%s', (dialect) => {
  test.each([
    ['cyclic inheritance', inMethod('class A extends B; class B extends A', 'new A().x = 1')],
    ['a class that extends its own member', inMethod('class A extends A#B', 'new A().x = 1')],
    ['cyclic aliases', inMethod('object T { type A = B; type B = A; val a: A = ??? }', 'T.a.x = 1')],
    ['cyclic bounds', inMethod('object T { type A <: B; type B <: A; val a: A = ??? }', 'T.a(0) += 1')],
    ['cyclic imports', inMethod('object P { import Q.b; val a = b }; object Q { import P.a; val b = a }', 'P.a.x = 1')],
    ['cyclic inference', inMethod('object T { def a = b; def b = a }', 'T.a += 1')],
    ['a variable defined by itself', inMethod('object T { var a = a.next }', 'T.a.x = 1')],
    [
      'a deep hierarchy',
      inMethod(`class C0 { var x = 0 }\n${repeat(3000, (i) => `class C${i + 1} extends C${i}`)}`, 'new C3000().x = 1'),
    ],
    [
      'types that double',
      inMethod(
        `object T { val v0 = (1, 1)\n${repeat(60, (i) => `val v${i + 1} = (v${i}, v${i})`)} }`,
        'T.v60._1.x = 1',
      ),
    ],
  ])('%s ends as unknown', (_, source) => {
    expect(desugar(source, { dialect }).sites.map(({ status }) => status)).toEqual(['unknown']);
  });

  test.each([
    ['a long call chain', inMethod('class N { def next = this; var x = 0 }', `new N()${'.next'.repeat(20_000)}.x = 1`)],
    [
      'a long chain of inferred values',
      inMethod(
        `class N { var x = 0 }; object T { val v0 = new N\n${repeat(3000, (i) => `val v${i + 1} = v${i}`)} }`,
        'T.v3000.x = 1',
      ),
    ],
    ['a long operator chain', inMethod('', `var n = 0; n = 1${' + 1'.repeat(20_000)}`)],
    [
      'aliases that double',
      inMethod(
        `object T { type A0 = Int\n${repeat(60, (i) => `type A${i + 1} = (A${i}, A${i})`)}\ntype B0 = Int\n${repeat(60, (i) => `type B${i + 1} = (B${i}, B${i})`)}\nvar a: A60 = ???; val b: B60 = ??? }`,
        'T.a = T.b',
      ),
    ],
    [
      'an expansive hierarchy',
      inMethod('trait N[-Z]; class C[X] extends N[N[C[C[X]]]]', 'var n: N[C[Int]] = null; n = new C[Int]'),
    ],
    [
      'a diverging implicit',
      inMethod(
        'class B[T]; object B { implicit def more[T](implicit b: B[B[T]]): B[T] = null }; class A { def update(i: Int, v: Int)(implicit b: B[Int] = null): Unit = () }',
        '(new A)(0) = 1',
      ),
    ],
    [
      'nested generic calls that do not fit',
      inMethod(
        '',
        `var n: ${'Set['.repeat(40)}Long${']'.repeat(40)} = null; n = ${'Set('.repeat(40)}1${')'.repeat(40)}`,
      ),
    ],
    [
      'nested overloaded calls with functions',
      inMethod(
        'object F { def f(g: Int => Int): Int = 0; def f[A](g: Int => A, n: Int = 0): A = ??? }',
        `var n = 0; n = ${'F.f(x => '.repeat(40)}1${')'.repeat(40)}`,
      ),
    ],
  ])('%s still resolves', (_, source) => {
    expect(desugar(source, { dialect }).sites.map(({ status }) => status)).toEqual(['resolved']);
  });

  test('a chain of assignment operators past the limit is refused whole, and spares its neighbours', () => {
    const { sites, diagnostics } = desugar(
      inMethod('', `var n = 0; n = 1; new StringBuilder()${" += 'a'".repeat(1001)}; n = 2`),
      { dialect },
    );
    expect(sites.map(({ text }) => text)).toEqual(['n = 1', 'n = 2']);
    expect(diagnostics.map(({ code }) => code)).toEqual(['limit-exceeded']);
  });

  test('a long chain of assignment operators resolves throughout', () => {
    const { sites } = desugar(inMethod('', `new StringBuilder()${" += 'a'".repeat(1000)}`), { dialect });
    expect(sites.filter(({ status }) => status === 'resolved')).toHaveLength(1000);
  });
});
