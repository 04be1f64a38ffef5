import { desugar } from '../../src/index.js';

const DEFINITIONS = `
class A {
  def f: Seq[String] = Nil
  def f_=(all: Seq[String]): Unit = ()
  def f_=(i: Int, s: String): Unit = ()
  def g: Array[String] = null
  def g_=(i: Int, s: String): Unit = ()
  def h: Array[String] = null
  def h_=(key: String, s: String): Unit = ()
  val v = 1
  private var secret = 0
  def w_=(i: Int): Unit = ()
  def r: Int = 0
  var list = List(1)
  def tx: Int = 0
  def tx_=(n: Int)(implicit other: A): Unit = ()
}
class P(n: Int)
case class C(x: Int)
`;

function explain(statement, options) {
  const report = desugar(
    `${DEFINITIONS}object U { def run(a: A, p: P, c: C, k: Int): Any = { ${statement} } }`,
    options,
  );
  expect(report.sites).toHaveLength(1);
  return { site: report.sites[0], diagnostics: report.diagnostics.filter(({ severity }) => severity !== 'warning') };
}

describe.each(['scala2', 'scala3'])('%s', (dialect) => {
  test.each([
    ['a.v = 2', 'assign-to-val', 'v is a val', 'var v'],
    ['a.v += 2', 'assign-to-val', 'v is a val', 'var v'],
    ['p.n = 1', 'assign-to-parameter', 'plain constructor parameter of P', 'var n'],
    ['k = 1', 'assign-to-parameter', 'k is a parameter', 'local `var`'],
    ['c.x = 1', 'assign-to-case-field', 'field of the case class C', 'copy(x = ...)'],
    ['a.secret = 1', 'inaccessible-member', 'secret is private in A', 'widen its access'],
    ['a.secret += 1', 'inaccessible-member', 'secret is private in A', 'widen its access'],
    ['a.w = 1', 'missing-getter', 'the setter w_= but no getter w', 'def w'],
    ['a.r = 1', 'missing-setter', 'A has no member r_=', 'def r_='],
    ['a.list(0) = 1', 'missing-update', 'List[Int] has no member update', 'updated'],
    ['a.nope = 1', 'missing-member', 'A has no member nope', 'name'],
    ['a.f = Seq(1)', 'type-mismatch', 'takes Seq[String], not `Seq(1)` of type Seq[Int]', 'Seq[String]'],
    ['a.tx = 1', 'not-applicable', 'needs an implicit A', 'scope'],
    ['a f_= (1)("x")', 'not-applicable', '`1` is being applied to `"x"`', 'one argument list'],
    ['(k + 1) = 2', 'invalid-assignment', 'no rule in force', 'variable'],
  ])('%s is %s', (statement, code, cause, fix) => {
    const { site, diagnostics } = explain(statement, { dialect });
    expect(site).toMatchObject({ status: 'invalid', rules: [], target: null, rewrite: null });
    expect(diagnostics).toEqual([
      expect.objectContaining({
        code,
        severity: 'error',
        message: expect.stringContaining(cause),
        help: expect.stringContaining(fix),
      }),
    ]);
  });

  test('the multi-argument setter is a proposal, and says so', () => {
    const { site, diagnostics } = explain('a.f(1) = "x"', { dialect });
    expect(site).toMatchObject({ rules: ['multi-arg-setter'], rewrite: 'a.f_=(1, "x")' });
    expect(diagnostics).toMatchObject([{ severity: 'note', code: 'proposal-only' }]);
    expect(explain('a.f(1) = "x"', { dialect, standard: true }).diagnostics).toMatchObject([
      { code: 'missing-update', message: 'Seq[String] has no member update' },
    ]);
  });

  test('an ambiguity lists each call with its declaration', () => {
    const { site, diagnostics } = explain('a.g(1) = "x"', { dialect });
    expect(site.candidates.filter(({ verdict }) => verdict === 'applies')).toMatchObject([
      {
        rewrite: 'a.g.update(1, "x")',
        target: { signature: 'Array[String].update(i: Int, x: String)', position: null },
      },
      { rewrite: 'a.g_=(1, "x")', target: { symbol: '_empty_/A#`g_=`().', position: { line: 7, column: 7 } } },
    ]);
    expect(diagnostics).toMatchObject([
      { code: 'ambiguous-assignment', help: expect.stringContaining('picks update') },
    ]);
  });

  test('the candidate that fits wins, and the other keeps its reason', () => {
    const { site } = explain('a.h("k") = "x"', { dialect });
    expect(site.rules).toEqual(['multi-arg-setter']);
    expect(site.candidates[0]).toMatchObject({
      rules: ['update'],
      verdict: 'rejected',
      reason: expect.stringContaining('takes Int'),
    });
  });

  test('overloads are numbered as in SemanticDB', () => {
    expect(explain('a.f = Nil', { dialect }).site.target.symbol).toBe('_empty_/A#`f_=`().');
    expect(explain('a f_= (1, "x")', { dialect }).site.target.symbol).toBe('_empty_/A#`f_=`(+1).');
  });
});
