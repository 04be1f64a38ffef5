import { Workspace } from '../../src/index.js';

function workspaceOf(files, options) {
  const workspace = new Workspace(options);
  for (const [path, text] of Object.entries(files)) workspace.setFile(path, text);
  return workspace;
}

function applied(files, { edits }) {
  const result = { ...files };
  for (const { path, start, end, text } of edits.toSorted((a, b) => b.start - a.start))
    result[path] = result[path].slice(0, start) + text + result[path].slice(end);
  return result;
}

/** The text after each fix of that kind. Each must leave no diagnostic. */
function fixed(source, kind = 'repair', options = {}) {
  const files = { 'A.scala': source };
  const workspace = workspaceOf(files, options);
  expect(workspace.diagnostics('A.scala')).toHaveLength(1);
  const results = workspace
    .fixes('A.scala')
    .filter((fix) => fix.kind === kind)
    .map((fix) => applied(files, fix));
  for (const result of results) expect(workspaceOf(result, options).report().diagnostics).toEqual([]);
  return results.map((result) => result['A.scala']);
}

const use = (statement) => `\nobject O { def run(a: A) = ${statement} }`;
const UPDATER = 'def u = java.util.concurrent.atomic.AtomicIntegerFieldUpdater.newUpdater(classOf[A], ';

/** `«old→one→another»` marks what the fixes replace. */
test.each([
  `class A { @deprecated("val", "") final «val→var» f = 0 }${use('a.f = 1')}`,
  `class A(«val→var» f: Int)${use('(a.f) += 1')}`,
  'class A(«→var »f: Int) { f = 1 }',
  `case class A(«→var »f: Int)${use('a.f = 1')}`,
  'class A { def run = { «val→var» n = 0; n = 1 } }',
  `class A { «private →»var f = 0 }${use('a.f = 1')}`,
  `class A { def f = 0; «protected[A] →»def f_=(n: Int) = () }${use('a.f = 1')}`,
  `class A { def f_=(n: Int) = () } // desugar:ignore setter-without-getter${use('a.f« = 1 + 2→_=(1 + 2)»')}`,
  `class A { def f = Array(0); def f_=(i: Int, n: Int) = () }${use('a.f«(0) = 1→.update(0, 1)→_=(0, 1)»')}`,
  `class A { def f = 0; def f_=(i: Int, n: Int) = () }${use('a.f«(0) = 1→_=(0, 1)»')}`,
  'class A(«→private val →@transient private val »n: Int) extends Serializable { def f = n }',
  'class A {\n  «@scala.beans.BeanProperty\n  →»var n = 0\n  def getN() = n\n}',
  'trait A { «@publicField →»var n = 0 }',
  'trait A { «inline →»var n = 0 }',
  `class A { «→@volatile »var n = 0; ${UPDATER}"n") }`,
  `class A { @volatile private var n = 0; class B { n = 1 }; ${UPDATER}«"n"→"A$$n"») }`,
])('%s', (marked) => {
  const [before, choices, after] = marked.split(/[«»]/);
  const [source, ...expected] = choices.split('→').map((choice) => before + choice + after);
  expect(fixed(source)).toEqual(expected);
});

test.each([
  `class A { lazy val f = 0 }${use('a.f = 1')}`,
  `trait T { val f: Int }; class A extends T { val f = 0 }${use('a.f = 1')}`,
  `class A(val f: Int) extends AnyVal${use('a.f = 1')}`,
  `class A { val (f, g) = (0, 0) }${use('a.f = 1')}`,
  `class A { val /* val */ f = 0 }${use('a.f = 1')}`,
  'class A { def run(n: Int) = n = 1 }',
  'class A { Int.MaxValue = 1 }',
  `class A { var f = 0 }${use('a.f = "x"')}`,
  'class B { def n = 0 }; class A(n: Int) extends B with Serializable { def f = n }',
])('nothing mechanical repairs %s', (source) => {
  expect(fixed(source)).toEqual([]);
});

test('a fix edits the declaration in its own file', () => {
  const files = { 'A.scala': 'class A { val f = 0 }', 'O.scala': use('a.f = 1') };
  const [fix, ...others] = workspaceOf(files).fixes('O.scala');
  expect([fix.title, fix.diagnostic.code, others]).toEqual(['Declare `f` as a var', 'assign-to-val', []]);
  expect(applied(files, fix)).toEqual({ ...files, 'A.scala': 'class A { var f = 0 }' });
});

test('a span selects the diagnostics that it touches', () => {
  const source = 'object O { val a = 0; val b = 0; a = 1; b = 1 }';
  const at = source.indexOf('b = 1');
  const fixes = workspaceOf({ 'O.scala': source }).fixes('O.scala', { start: at, end: at });
  expect(fixes.map(({ title }) => title)).toEqual(['Declare `b` as a var']);
});

test('a warning can be silenced, with the indentation and line ends of its file, but an error cannot', () => {
  expect(fixed('class A {\r\n\tdef f_=(n: Int) = ()\r\n}', 'silence')).toEqual([
    'class A {\r\n\t// desugar:ignore setter-without-getter\r\n\tdef f_=(n: Int) = ()\r\n}',
  ]);
  expect(fixed('class A { val s = """\n"""; def f_=(n: Int) = () }', 'silence')).toEqual([]);
  expect(fixed('class A { val f = 0; f = 1 }', 'silence')).toEqual([]);
});
