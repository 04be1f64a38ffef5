import { readFileSync } from 'node:fs';
import { Workspace } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';

const FILES = {
  'Model.scala': `package app
trait Named { var name: String }
class Form extends Named {
  var name = ""
  private[this] var secret = 0
  def width: Int = secret
  def width_=(to: Int): Unit = secret = to // secret
  def width_=(to: String): Unit = ()
  def update(i: Int, text: String): Unit = ()
  def update(key: String, text: String): Unit = ()
  val fixed = 0
  val lines = collection.mutable.Buffer[String]()
}
class Page extends Named { var name = "" }
object Outer { class Form { var name = "" } }
object Extra { implicit class Tall(form: Form) { def height = 0; def height_=(to: Int): Unit = () } }`,
  'Use.scala': `package app
import Extra._
class Use(form: Form, page: Page, named: Named, inner: Outer.Form, unseen: lib.Unseen) {
  form.name = "a" // form
  form.name += "b" // form-op
  form.name_=("c") // form-call
  page.name = "d" // page
  named.name = "e" // named
  inner.name = "f" // inner
  unseen.name = "g" // unseen
  form.name = 1 // mismatch
  form.width = 1 // int
  form.width = "1" // string
  form.height = 1 // height
  form(0) = "h" // index
  form("k") = "i" // key
  form.lines += "j" // append
  println(form.name + form.fixed)
  def f = { var n = 0; n = 1 } // first
  def g = { var n = 0; n += 1 } // second
  def h = { import form.{name => label}; label = "k" } // renamed
}`,
};

function workspaceOf(files = FILES, options = {}) {
  const workspace = new Workspace({ dialect: 'scala2', ...options });
  for (const [path, text] of Object.entries(files)) workspace.setFile(path, text);
  return workspace;
}

const workspace = workspaceOf();

/** The target at the `|` of a piece of the sources. */
function targetAt(marked) {
  const [path, text] = Object.entries(FILES).find(([, whole]) => whole.includes(marked.replace('|', '')));
  const before = text.slice(0, text.indexOf(marked.replace('|', '')) + marked.indexOf('|')).split('\n');
  return workspace.targetAt(path, { line: before.length, column: before.at(-1).length + 1 });
}

/** Each write by the comment on its line. */
const labels = (writes) =>
  writes
    .map(({ site, match }) => {
      const label = FILES[site.path].split('\n')[site.line - 1].split('// ')[1];
      return match === 'target' ? label : `${label}:${match}`;
    })
    .join(' ');

const FORM_NAME = 'form form-op form-call named:overridden unseen:name mismatch:candidate renamed';

test.each([
  ['var na|me = ""\n  private', FORM_NAME],
  ['form.name |= "a"', FORM_NAME],
  ['form.name +|= "b"', FORM_NAME],
  ['form.|name = "a"', FORM_NAME],
  ['form.name|_=("c")', FORM_NAME],
  ['println(form.na|me', FORM_NAME],
  ['|label = "k"', FORM_NAME],
  [
    'var |name: String',
    'form:overriding form-op:overriding form-call:overriding page:overriding named unseen:name renamed:overriding',
  ],
  ['def wid|th: Int', 'int string'],
  ['def width_|=(to: String', 'int string'],
  ['form.hei|ght', 'height'],
  ['var |secret', 'secret'],
  ['def |update(i', 'index'],
  ['form("k") |=', 'key'],
  ['form.lines |+=', 'append'],
  ['var |n = 0; n = 1', 'first'],
  ['|n += 1', 'second'],
])('the writes to the target at %j', (marked, expected) => {
  expect(labels(workspace.writes(targetAt(marked)))).toBe(expected);
});

test.each(['val fi|xed', 'form.li|nes +=', 'class F|orm', '"|a"', 'unseen.na|me', 'def |f ='])(
  'nothing can be written to at %j',
  (marked) => {
    expect(targetAt(marked)).toBeNull();
  },
);

test.each([
  ['width', 'int string'],
  ['width_=', 'int string'],
  ['Form.update', 'index key'],
  ['Outer.Form.name', 'inner unseen:name'],
  ['app.Page.`name`', 'page unseen:name'],
  ['age.name', 'unseen:name'],
  ['+=', 'append'],
  ['n', 'first second'],
  ['', ''],
])('the writes to the name %j', (name, expected) => {
  expect(labels(workspace.writes(name))).toBe(expected);
});

test('a target is plain data, which another workspace takes', () => {
  const target = JSON.parse(JSON.stringify(targetAt('def wid|th: Int')));
  expect(labels(workspaceOf().writes(target, 'Use.scala'))).toBe('int string');
  expect(workspace.writes(target, 'Model.scala')).toEqual([]);
});

test('a class of the same name in another file is another target', () => {
  const other = workspaceOf({ 'Other.scala': 'package app\nclass Form { var width = 0; width = 1 }' });
  expect(other.writes('app.Form.width')).toHaveLength(1);
  expect(other.writes(targetAt('def wid|th: Int'))).toEqual([]);
});

test('each store of a multiple assignment is a write of its own', () => {
  const source = 'trait T { var a: Int }; class A extends T { var a, b = 0; (b, a) = (1, 2); (b, unseen.a) = (1, 2) }';
  const writes = workspaceOf({ 'A.scala': source }, { enable: ['multiple-assign'] }).writes('T.a');
  expect(writes.map(({ site, match }) => `${site.text} ${match}`)).toEqual(['a overriding', 'unseen.a name']);
});

test.each([
  ['scala2', 'import M.{count => n}; n = 1'],
  ['scala3', 'import M.`count` as n; n += 1'],
])('a write under an imported name is found in %s, though no site spells the property', (dialect, body) => {
  const files = { 'M.scala': 'object M { var count = 0 }', 'U.scala': `object U { ${body} }` };
  expect(workspaceOf(files, { dialect }).writes('M.count')).toHaveLength(1);
});

test("a write is found where a user's rule makes up the method's name", () => {
  const rules = [parseRules(readFileSync('examples/bean-rules.yaml', 'utf8'), 'bean-rules.yaml')];
  const files = { 'U.scala': 'object U { Thread.currentThread.name = "a" }' };
  expect(workspaceOf(files, { rules }).writes('Thread.setName')).toHaveLength(1);
});

test('a position outside the text has no target', () => {
  expect(workspace.targetAt('Use.scala', { line: 900, column: 1 })).toBeNull();
});
