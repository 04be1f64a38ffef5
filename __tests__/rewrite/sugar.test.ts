import { readFileSync } from 'node:fs';
import { Workspace } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { generateProgram } from '../../tools/conformance/rewrite-programs.js';

const PRELUDE = `class A {
  var n = 0; var run: Int => Int = identity; val row = Array(0); def next: A = this
  def f: Seq[Int] = Nil; def f_=(i: Int, v: Int): Unit = ()
  def g: Seq[Int] = Nil; def g_=(i: Int)(v: Int): Unit = ()
  def h: Array[Int] = row; def h_=(i: Int, v: Int): Unit = ()
  def getSize: Int = 0; def setSize(v: Int): Unit = ()
  def +=(v: Int): A = this
}
object O { def make(): A = new A; def run(a: A): Unit = {
  var x = 0
`;
const END = '\n} }\n';

function rewrite(text, { only, at, sugar = true, ...options } = {}) {
  const workspace = new Workspace(options);
  workspace.setFile('A.scala', text);
  return workspace.rewrite('A.scala', { only, at, sugar });
}

/** The statements back in sugar. A second run must change nothing. */
function sugared(statements, options = {}) {
  const { text, syntaxErrors } = rewrite(PRELUDE + statements + END, options);
  expect(syntaxErrors).toEqual([]);
  expect(rewrite(text, options).edits).toEqual([]);
  return text.slice(PRELUDE.length, -END.length);
}

describe.each(['scala2', 'scala3'])('in %s', (dialect) => {
  test.each([
    ['a.n_=(1)', 'a.n = 1'],
    ['a.row.update(0, 1)', 'a.row(0) = 1'],
    ['a.f_=(1, 2)', 'a.f(1) = 2'],
    ['object P { def update(v: Int) = () }; P.update(1)', 'object P { def update(v: Int) = () }; P() = 1'],
    ['new java.util.zip.CRC32().update(1)', 'new java.util.zip.CRC32().update(1)'],
    ['a.g_=(1)(2)', 'a.g(1) = 2'],
    ['a.+=(1).+=(2)', 'a += 1 += 2'],
    ['a.n_=({ make().n_=(1); 2 })', 'a.n = { make().n = 1; 2 }'],
    ['a.n_=(a.n + 1)', 'a.n = a.n + 1'],
    ['a /* 1 */ .n_=(/* 2 */ 5) // 3', 'a /* 1 */ .n = /* 2 */ 5 // 3'],
    ['a.row.update(\n    0,\n    1\n  )', 'a.row(0) =\n    1'],
    ['a.row.update(0, 1 // one\n)\nx = 1', 'a.row(0) = 1 // one\n\nx = 1'],
    ['class L\nnew A().row.update(0, 1)', 'class L\nnew A().row(0) = 1'],
    ['class L\nnew Array[Int](1).update(0, 1)', 'class L\n;(new Array[Int](1))(0) = 1'],
  ])('%j becomes %j', (statements, expected) => {
    expect(sugared(statements, { dialect })).toBe(expected);
  });

  test.each([
    ['a.h_=(0, 1)', 'unsafe', /would be ambiguous/],
    ['a.h.update(0, 1)', 'unsafe', /would be ambiguous/],
    ['a.row.update(i = 0, x = 1)', 'unsafe', /named or spread/],
    ['lost.update(0, 1)', 'unknown', /lost/],
  ])('%j stays, and is listed', (statements, status, reason) => {
    expect(rewrite(PRELUDE + statements + END, { dialect })).toMatchObject({
      edits: [],
      skipped: [{ text: statements, status, reason: expect.stringMatching(reason) }],
    });
  });

  test('the proposals that were written are named, and the standard rules write none', () => {
    const source = `${PRELUDE}a.f_=(1, 2); a.h.update(0, 1)${END}`;
    expect(rewrite(source, { dialect }).proposals).toEqual(['multi-arg-setter']);
    expect(rewrite(source, { dialect, standard: true })).toMatchObject({
      text: `${PRELUDE}a.f_=(1, 2); a.h(0) = 1${END}`,
      proposals: [],
    });
  });

  test('`only` chooses the rules, and can ask for an assignment operator', () => {
    expect(sugared('a.n_=(1); a.row.update(0, 1)', { dialect, only: ['update'] })).toBe('a.n_=(1); a.row(0) = 1');
    const only = ['setter', 'update', 'op-assign'];
    expect(sugared('a.n_=(a.n + 1); x = x * (1 + 2); a.row.update(x, a.row(x) - 1)', { dialect, only })).toBe(
      'a.n += 1; x *= (1 + 2); a.row(x) -= 1',
    );
    expect(sugared('make().n = make().n + 1', { dialect, only })).toBe('make().n = make().n + 1');
  });

  test('`at` chooses the innermost call', () => {
    const source = `${PRELUDE}a.n_=({ a.row.update(0, 1); 2 })${END}`;
    const at = (word) => ({ start: source.lastIndexOf(word), end: source.lastIndexOf(word) });
    expect(rewrite(source, { dialect, at: at('update') }).text).toContain('a.n_=({ a.row(0) = 1; 2 })');
    expect(rewrite(source, { dialect, at: at('n_=') }).text).toContain('a.n = { a.row.update(0, 1); 2 }');
    expect(rewrite(source, { dialect, at: at('var x') }).edits).toEqual([]);
  });

  /** `npm run conformance` runs the result under the compilers. */
  test('the calls of the fixture', () => {
    const source = readFileSync('__tests__/fixtures/rewrite/calls.scala', 'utf8');
    const { text, skipped } = rewrite(source, { dialect, standard: true });
    const before = new Set(source.split('\n'));
    const changed = text.split('\n').filter((line) => !before.has(line));
    expect([...changed, ...skipped.map((site) => `${site.text}: ${site.reason}`)].join('\n')).toMatchSnapshot();
  });

  test('a generated program has the same explicit form after a round trip', () => {
    const options = { dialect, standard: true };
    const explicit = rewrite(generateProgram(dialect, 'p', 4, 25), { ...options, sugar: false }).text;
    const { text, rewritten } = rewrite(explicit, options);
    const tokens = (code) => code.replace(/[\s{}()]/g, '');
    expect(rewritten).toBeGreaterThan(25);
    expect(tokens(rewrite(text, { ...options, sugar: false }).text)).toBe(tokens(explicit));
  });
});

test.each([
  '  a.n =\n    x + 1',
  '  a.n =\n    val y = 2\n    y + x\n  x = 1',
  '  a.row(0) =\n    if x > 0 then 1\n    else 2',
  '  a.run =\n    case 1 => 2\n    case _ => 3',
  '  a.n = {\n    x + 1\n  }',
  '  a\n    .next\n    .n = 1',
])('%j comes back as it was', (statements) => {
  const explicit = rewrite(PRELUDE + statements + END, { dialect: 'scala3', sugar: false });
  expect(explicit.rewritten).toBe(1);
  expect(rewrite(explicit.text, { dialect: 'scala3' }).text).toBe(PRELUDE + statements + END);
});

test("a user's rule runs backwards too", () => {
  const rules = parseRules(
    'rules:\n  - id: bean\n    summary: s\n    form: $r.$name = $v\n    rewrite: $r.set${name|capitalize}($v)\n',
    'r.yaml',
  );
  expect(sugared('a.setSize(1)', { rules: [rules] })).toBe('a.size = 1');
});
