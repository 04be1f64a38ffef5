import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { desugar, OptionsError, Workspace } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { generateProgram } from '../../tools/conformance/rewrite-programs.js';

const DIALECTS = ['scala2', 'scala3'];
const PRELUDE = `class A {
  var n = 0; var unit = (); val row = Array(0); def next: A = this
  def f: Seq[Int] = Nil; def f_=(i: Int, v: Int): Unit = ()
  def g: Seq[Int] = Nil; def g_=(i: Int)(v: Int): Unit = ()
  def +=(v: Int): A = this
}
object O { def make(): A = new A; def idx(): Int = 0; def run(a: A): Unit = { var x = 0

`;
const END = '\n} }\n';

function rewrite(text, { only, at, candidate, ...options } = {}) {
  const workspace = new Workspace(options);
  workspace.setFile('A.scala', text);
  return workspace.rewrite('A.scala', { only, at, candidate });
}

const applyEdits = (text, edits) =>
  edits.reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text);

/** The statements as rewritten. Whatever they are, the result must be settled, and agree with the sites. */
function rewritten(statements, options = {}) {
  const source = PRELUDE + statements + END;
  const { text, edits, syntaxErrors } = rewrite(source, options);
  expect(syntaxErrors).toEqual([]);
  expect(applyEdits(source, edits)).toBe(text);
  expect(rewrite(text, options).edits).toEqual([]);
  return text.slice(PRELUDE.length, -END.length);
}

const reasons = (statements, options) =>
  rewrite(PRELUDE + statements + END, options).skipped.map(({ status, reason }) => `${status}: ${reason}`);

describe.each(DIALECTS)('in %s', (dialect) => {
  test.each([
    ['x = 1', 'x = 1'],
    ['a.n_= (1)', 'a.n_= (1)'],
    ['a f_= (1,  2)', 'a.f_=(1,  2)'],
    ['a.f(1) = 2', 'a.f_=(1, 2)'],
    ['a.g(1) += 2', 'a.g_=(1)(a.g(1) + 2)'],
    ['make().f(idx()) *= 2', '{ val tmp1 = make(); val tmp2 = idx(); tmp1.f_=(tmp2, tmp1.f(tmp2) * 2) }'],
    ['a.next.row(x) += 1', '{ val tmp1 = a.next.row; tmp1.update(x, tmp1(x) + 1) }'],
    ['class K(i: Int)(j: Int) extends A; new K(1)(2) += 3', 'class K(i: Int)(j: Int) extends A; new K(1)(2).+=(3)'],
    ['(a.n) += 1', 'a.n_=(a.n + 1)'],
    ['a.unit = a.n = 1', 'a.unit_=(a.n_=(1))'],
    ['a.unit = x = 1', 'a.unit_=({ x = 1 })'],
    ['println(x); make().n += 1', 'println(x); { val tmp1 = make(); tmp1.n_=(tmp1.n + 1) }'],
    ['println(x)\nmake().n += 1', 'println(x)\n;{ val tmp1 = make(); tmp1.n_=(tmp1.n + 1) }'],
    ['println(x) // ;\r\nmake().n += 1', 'println(x) // ;\r\n;{ val tmp1 = make(); tmp1.n_=(tmp1.n + 1) }'],
    ['class L\nnew A += 1', 'class L\n;(new A).+=(1)'],
    [
      'a /* 1 */ . /* 2 */ n /* 3 */ = /* 4 /* = */ */ 5 // 6',
      'a /* 1 */ .n_=(/* 2 */  /* 3 */  /* 4 /* = */ */ 5) // 6',
    ],
    ['a.row(\n  0 // first\n) = 1', 'a.row.update(\n  0, // first\n1)'],
    ['x /* a */ +=\r\n  1', 'x = x + /* a */ \r\n  1'],
    ['a\n  .n +=\n  1', 'a\n  .n_=(a.n + (\n  1))'],
    ['println(<p>{make().n += 1}</p>)', 'println(<p>{ { val tmp1 = make(); tmp1.n_=(tmp1.n + 1) }}</p>)'],
    ['val arg1 = 1; List(a).foreach(_.n += arg1)', 'val arg1 = 1; List(a).foreach(arg2 => arg2.n_=(arg2.n + arg1))'],
  ])('%j becomes %j', (statements, expected) => {
    expect(rewritten(statements, { dialect })).toBe(expected);
  });

  test('--only rewrites the whole of the sites that use a rule, and those alone', () => {
    const only = ['multi-arg-setter', 'curried-setter'];
    expect(rewritten('a.n = { a.f(0) += 1; a.g(0) = { x += 1; x }; 2 }', { dialect, only })).toBe(
      'a.n = { a.f_=(0, a.f(0) + 1); a.g_=(0)({ x += 1; x }); 2 }',
    );
  });

  test('a site that is not resolved stays, and the sites in it do not', () => {
    const statements = 'lost.n = { a.n = 1; 2 }\na.next = a';
    expect(rewritten(statements, { dialect })).toBe('lost.n = { a.n_=(1); 2 }\na.next = a');
    expect(reasons(statements, { dialect })).toEqual([
      expect.stringMatching(/^unknown: .*lost/),
      expect.stringMatching(/^invalid: /),
    ]);
    expect(reasons(statements, { dialect, only: ['update'] })).toEqual([expect.stringMatching(/^invalid: /)]);
  });

  test.each([
    ['List(1).map(x.+=(_).toString)', /placeholder needs a name/],
    [
      'class G { def apply(i: Int, j: Int) = 0; def update(i: Int, j: Int, v: Int) = () }\nval g = new G; g(i = 0, j = 1) += 1; g(0, 1) +=[Int] 1',
      /type arguments/,
    ],
    ['new A { new AnyRef { def n_=(s: String) = (); n = 1 } }', /n_= is not in scope/],
  ])('%j has no safe form', (statements, reason) => {
    expect(reasons(statements, { dialect })).toEqual([expect.stringMatching(reason)]);
    const { sites } = desugar(PRELUDE + statements + END, { dialect });
    expect(sites.at(-1).rewrite).toBe(sites.at(-1).candidates.find(({ verdict }) => verdict === 'applies').rewrite);
  });

  test.each([1, 2, 3])('program %i is rewritten whole, line for line, to what its sites say', (seed) => {
    const source = generateProgram(dialect, 'p', seed, 25);
    const { text, edits, skipped } = rewrite(source, { dialect });
    expect(skipped).toEqual([]);
    expect(applyEdits(source, edits)).toBe(text);
    expect(text.split('\n').length).toBe(source.split('\n').length);
    const { sites } = desugar(source, { dialect });
    const outermost = sites.filter(
      (site) => !sites.some((other) => other !== site && other.start <= site.start && site.end <= other.end),
    );
    expect(
      applyEdits(
        source,
        outermost.map(({ start, end, rewrite: text }) => ({ start, end, text })),
      ),
    ).toBe(text);
    const left = desugar(text, { dialect }).sites.map(({ rules }) => rules.join());
    expect(new Set(left)).toEqual(new Set(['assign', 'setter-call']));
  });
});

/** `npm run conformance` runs each fixture before and after under the compilers. */
const FIXTURES = '__tests__/fixtures/rewrite';
test.each(
  readdirSync(FIXTURES).flatMap((name) => {
    const text = readFileSync(`${FIXTURES}/${name}`, 'utf8');
    return DIALECTS.filter((dialect) => text.split('\n')[0].includes(dialect)).map((dialect) => [name, dialect, text]);
  }),
)('the changed lines of %s in %s', (_name, dialect, source) => {
  const { text, skipped } = rewrite(source, { dialect });
  const before = new Set(source.split('\n'));
  const changed = text.split('\n').filter((line) => !before.has(line));
  expect([...changed, ...skipped.map((site) => `${site.status}: ${site.text}`)].join('\n')).toMatchSnapshot();
});

describe("a user's rule", () => {
  const using = (form, template, more = '') => ({
    dialect: 'scala3',
    rules: [
      parseRules(
        `rules:\n  - id: mine\n    summary: s\n    form: '${form}'\n    rewrite: '${template}'\n    ${more}`,
        'r.yaml',
      ),
    ],
  });
  const helper = 'object H { def put(v: Int, name: String, a: A) = (); def both(a: A, v: Int, w: Int) = () }\n\n';

  test.each([
    [
      'H.put($v, "$name", $r)',
      '',
      'make() /* c */ .size = { a.n = 1; 2 }',
      'H.put(/* c */ { a.n_=(1); 2 }, "size", make())',
    ],
    ['H.put($v, "$name", $r)', '', '{ a.n = 1 /* in */; a }.size = 2', 'H.put(2, "size", { a.n_=(1) /* in */; a })'],
    ['H.both($r, $v, $v)', '', 'a.size = { a.n = 1; 2 }', 'H.both(a, { a.n_=(1); 2 }, { a.n_=(1); 2 })'],
    [
      'H.both($r, $v, $v)',
      'once: [v]',
      'make().size = idx()',
      '{ val tmp1 = make(); val tmp2 = idx(); H.both(tmp1, tmp2, tmp2) }',
    ],
    ['H.both($r, $v, $v)', '', 'List(1).foreach(a.size = _)', 'List(1).foreach(arg1 => H.both(a, arg1, arg1))'],
  ])('%s %s makes %j into %j', (template, more, statements, expected) => {
    const options = using('$r.$name = $v', template, `yields: [setter, assign]\n    ${more}`);
    expect(rewritten(helper + statements, options)).toBe(helper + expected);
  });

  test('cannot multiply nested sites without end', () => {
    const options = using('$r.$name = $v', 'H.both($r, $v, $v)');
    const nested = `${'a.size = { '.repeat(40)}0${'; 1 }'.repeat(40)}`;
    const { text, skipped } = rewrite(PRELUDE + helper + nested + END, options);
    expect(skipped.length).toBeGreaterThan(30);
    expect(text.length).toBeLessThan(5000);
  });
});

describe('one site alone', () => {
  const source = `${PRELUDE}a.n = { x += 1; x }; O.both(0) = 1\n} \ndef both = Array(0); def both_=(i: Int, v: Int) = () }`;
  const at = (word) => ({ start: source.indexOf(word), end: source.indexOf(word) + word.length });

  test('is the innermost that holds the span, without the sites in it', () => {
    expect(rewrite(source, { at: at('+= 1; x') }).text).toBe(
      source.replace('a.n = { x += 1; x }', 'a.n_=({ x += 1; x })'),
    );
    expect(rewrite(source, { at: at('x +=') }).text).toBe(source.replace('x += 1', 'x = x + 1'));
    expect(rewrite(source, { at: at('class A') })).toMatchObject({ edits: [], skipped: [] });
  });

  test('can be written in each reading, if it is ambiguous', () => {
    const site = desugar(source).sites.at(-1);
    expect(rewrite(source, { at: site })).toMatchObject({ edits: [], skipped: [{ status: 'ambiguous' }] });
    const readings = site.candidates.map((_, candidate) => rewrite(source, { at: site, candidate }).text);
    expect(readings).toEqual(
      ['O.both.update(0, 1)', 'O.both_=(0, 1)', 'O.both(0) = 1'].map((call) => source.replace('O.both(0) = 1', call)),
    );
  });
});

describe.each(DIALECTS)('beside unseen code, in %s', (dialect) => {
  const outcome = (source) => {
    const { edits, skipped } = rewrite(source, { dialect });
    return edits.length > 0 ? 'rewritten' : skipped.map(({ status, reason }) => `${status}: ${reason}`).join();
  };
  const SUM = 'class Sum { def +(n: Int): Sum = this }';

  test.each([
    ['class T extends lib.Suite { var a = 1; assert(a !== 2) }', /^unknown/],
    ['import lib._\nclass T { var a = "x"; a ~= "y" }', /^unknown/],
    ['class T extends lib.Suite { var a = 1; a += 2 }', /^rewritten/],
    ['class T { var count = 0; new lib.Task { count = 1 } }', /unseen parent might define count/],
    ['class T { def f = { var n = 0; new lib.Task { n += 1 } } }', /unseen parent might define n/],
    ['class T { var count = 0; new lib.Task { T.this.count = 1 } }', /^rewritten/],
    ['class T { var count = 0; def f = { import lib._; count = 1 } }', /^rewritten/],
    ['object S { var n = 0 }\nimport S._\nclass T { import lib._; n = 1 }', /unseen import might bring another n/],
    [`import lib.RichSum\n${SUM}\nclass T { var s = new Sum; s += 1 }`, /RichSum .* might supply \+=/],
    [`import lib.Thing\n${SUM}\nclass T(t: Thing) { var s = new Sum; s += 1 }`, /^rewritten/],
    [
      'class Row { def apply(k: lib.Key) = 0; def update(k: lib.Key, v: Int) = () }\nclass T(r: Row) { r(lib.empty()) += 1 }',
      /expected of it is not known/,
    ],
  ])('%j gives %s', (source, expected) => {
    expect(outcome(source)).toMatch(expected);
  });
});

test('a site stays if its new text would call another overload', () => {
  const source = `class Row { def apply(k: Seq[Int]) = 0; def update(k: Seq[Int], v: Int) = (); def update(k: List[Int], v: Int) = () }
    object O { def run(r: Row) = r(List(1)) += 1 }`;
  expect(rewrite(source).skipped).toMatchObject([{ status: 'unsafe', reason: expect.stringMatching(/same update/) }]);
});

test('a long chain of operators is rewritten', () => {
  expect(rewritten(`a${' += 1'.repeat(40)}`, { dialect: 'scala3' })).toBe(`a${'.+=(1)'.repeat(40)}`);
});

test('an end marker keeps the end of its line, with the line ends of the file', () => {
  const source = 'object O:\r\n  var n = 0\r\n  n =\r\n    if n > 0 then 1\r\n    else 2\r\n    end if\r\n';
  expect(rewrite(source).text).toBe(
    'object O:\r\n  var n = 0\r\n  n_=({\r\n    if n > 0 then 1\r\n    else 2\r\n    end if\r\n   })\r\n',
  );
});

test('a file with a syntax error is left as it is', () => {
  const source = 'object O { var n = 0; n = 1; val = }';
  expect(rewrite(source)).toMatchObject({ text: source, edits: [], syntaxErrors: [{ code: 'syntax-error' }] });
});

test('an unknown id in `only` is refused', () => {
  expect(() => rewrite('', { only: ['seter'] })).toThrow(OptionsError);
});

test('the source map leads from each operand back to where it was', () => {
  const source = 'object O {\n  var n = 0\n  def row() = Array(0)\n  row()(n) += later\n  def later = 1\n}\n';
  const { text, map } = JSON.parse(JSON.stringify(rewrite(source)));
  const consumer = new SourceMap(map);
  for (const word of ['row()', 'later']) {
    const entry = consumer.findEntry(3, text.split('\n')[3].indexOf(word));
    expect(entry).toMatchObject({
      originalSource: 'A.scala',
      originalLine: 3,
      originalColumn: source.split('\n')[3].indexOf(word),
    });
  }
});
