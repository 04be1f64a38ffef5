import { readdirSync, readFileSync } from 'node:fs';
import { desugar, Workspace } from '../../src/index.js';

const FOLDER = '__tests__/fixtures/lints';
const cases = readdirSync(FOLDER).flatMap((name) => {
  const text = readFileSync(`${FOLDER}/${name}`, 'utf8');
  return ['scala2', 'scala3']
    .filter((dialect) => text.split('\n')[0].includes(dialect))
    .map((dialect) => [name, dialect, text]);
});

test.each(cases)('%s warns on the marked lines and no other, in %s', (_name, dialect, text) => {
  const wanted = text.split('\n').flatMap((line, index) => {
    const code = /\/\/> warn (\S+)/.exec(line)?.[1];
    return code ? [`${index + 1} ${code}`] : [];
  });
  const { diagnostics } = desugar(text, { dialect, standard: true });
  expect(wanted).not.toEqual([]);
  expect(diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual(wanted);
  expect(diagnostics.filter(({ severity, help }) => severity !== 'warning' || !help)).toEqual([]);

  const disable = [...new Set(diagnostics.map(({ code }) => code))];
  expect(desugar(text, { dialect, standard: true, disable }).diagnostics).toEqual([]);
});

const warnings = (source, options = {}) =>
  desugar(source, options).diagnostics.map(({ code, message }) => `${code}: ${message}`);
const UPDATER = 'java.util.concurrent.atomic.AtomicIntegerFieldUpdater.newUpdater';

test('a warning points at the name, and says which use keeps the field', () => {
  const source = 'class A(`n`: Int) extends Serializable {\n  def total = n\n}';
  const [{ start, end, message }] = desugar(source).diagnostics;
  expect(source.slice(start, end)).toBe('`n`');
  expect(message).toContain('because `total` reads it, line 2');
});

test('two properties can ask for the same bean getter', () => {
  expect(warnings('class A { @BeanProperty val url = 1; @BeanProperty val Url = 2 }')).toEqual([
    'bean-collision: @BeanProperty on `Url` generates getUrl, as it does on `url`',
  ]);
});

test.each([
  ['a parent is unseen', 'class A extends Unseen { def x_=(n: Int) = () }'],
  ['an extension has its getter', 'extension (s: String) { def x = 1; def x_=(n: Int) = () }'],
  ['the extended type has the getter', 'extension (s: String) def length_=(n: Int) = ()'],
  ['an unseen trait may bring the field', `class A extends AnyRef with Unseen { def u = ${UPDATER}(classOf[A], "n") }`],
  ['the field is in a library', `class A { def u = ${UPDATER}(classOf[Thread], "n") }`],
  ['the callee that may capture is unseen', 'class A(n: Int) extends Serializable { val m = unseen(n) }'],
])('there is no warning where %s', (_why, source) => {
  expect(warnings(source, { dialect: source.startsWith('extension') ? 'scala3' : 'scala2' })).toEqual([]);
});

test.each([
  ['@volatile var n = 0', '"m"', 'A has no field called m'],
  ['var n = 0', '"n"', 'the field n is not volatile'],
  ['@volatile var n = 0L', '"n"', 'has the JVM type J, not I'],
  ['@volatile private var n = 0', '"n"', '`n` has no field in A'],
  ['@volatile private var n = 0; class B { n = 1 }', '"n"', 'is called A$$n on the JVM'],
])('an updater on %s is told why it throws', (member, name, why) => {
  expect(warnings(`class A { ${member}; def u = ${UPDATER}(classOf[A], ${name}) }`)).toEqual([
    expect.stringContaining(why),
  ]);
});

test.each([
  ['a trait of the sources', 'trait T extends Serializable; class A(n: Int) extends T { def f = n }', 1],
  ['a serial version', '@SerialVersionUID(1L) class A(n: Int) extends Exception { def f = n }', 1],
  ['a parent that it names again', 'class A(n: Int) extends Exception with Serializable { def f = n }', 1],
  ['a library class alone', 'class A(n: Int) extends Exception { def f = n }', 0],
  [
    'a library class, through one of the sources',
    'class E extends Exception; class A(n: Int) extends E { def f = n }',
    0,
  ],
  ['extending a case class', 'case class C(); class A(n: Int) extends C { def f = n }', 0],
  ['being an enum', 'enum A(n: Int) { case X extends A(1); def f = n }', 0],
])('a captured parameter of a class that is Serializable by %s', (_how, source, count) => {
  expect(warnings(source)).toEqual(Array(count).fill(expect.stringContaining('captured-parameter')));
});

test.each([
  ['final ', 'Base(size)', 0],
  ['final ', 'Base(size + 1)', 1],
  ['', 'Base(size)', 1],
])('a parameter that hides a %sJava field, in a class that extends %s', (modifier, parent, count) => {
  const workspace = new Workspace();
  workspace.setFile(
    'Base.java',
    `public class Base { protected ${modifier}int size; public Base(int n) { size = n; } }`,
  );
  workspace.setFile('A.scala', `class A(size: Int) extends ${parent} { def f = size }`);
  expect(workspace.diagnostics('A.scala').map(({ code }) => code)).toEqual(Array(count).fill('shadowed-field'));
});
