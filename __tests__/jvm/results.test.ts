import { readFileSync } from 'node:fs';
import { Workspace } from '../../src/index.js';
import { openClassPath } from '../../src/node/index.js';
import { run } from '../support/command.js';

function workspaceOf(source, options = {}) {
  const workspace = new Workspace(options);
  workspace.setFile('A.scala', source);
  return workspace;
}
const first = (source, options) => workspaceOf(source, options).members('A.scala')[0];

test('a member says why it exists, and a declaration why one does not', () => {
  const { fields, declarations } = first('class A(kept: Int, dropped: Int) {\n  def total = kept\n}');
  expect(fields.map(({ reason }) => reason)).toEqual(['kept as a field because `total` reads it, line 2']);
  expect(declarations[1].absent[0]).toEqual({ role: 'field', reason: 'nothing uses it once the constructor has run' });
});

test('the parts of a lazy pattern have fields in Scala 2 alone', () => {
  const names = (dialect) => {
    const { fields, methods } = first('class A { lazy val (w, d) = (1, 2) }', { dialect });
    return [fields, methods].map((members) => members.map(({ name }) => name).join());
  };
  expect([names('scala2'), names('scala3')]).toEqual([
    ['w,d', 'w,d'],
    ['', 'w,d'],
  ]);
});

test('an unknown type gives a null descriptor with its cause', () => {
  const { fields, methods } = first('class A { var x: lib.Unseen = null }');
  expect([...fields, ...methods].map(({ descriptor, cause }) => [descriptor, cause.kind])).toEqual(
    Array(3).fill([null, 'missing']),
  );
});

test('what unseen code could change is marked', () => {
  expect(first('class A(implicit n: Int) { def m = unseen() }').fields).toMatchObject([{ name: 'n', uncertain: true }]);
  expect(first('class A { final val n = lib.Unseen.N }').fields).toMatchObject([{ uncertain: true }]);
  expect(first('class A(n: Int) extends lib.Unseen(n) { def m = n }').fields).toMatchObject([{ uncertain: true }]);
  expect(first('class A extends AnyRef with lib.Unseen').incomplete).toMatchObject({ kind: 'missing' });
});

test.each(['scala2', 'scala3'])('a trait from a %s jar brings its fields, with their annotations', (dialect) => {
  const classpath = openClassPath([`__tests__/fixtures/classpath/${dialect}.jar`]);
  expect(first('abstract class A extends shop.Named', { dialect, classpath }).fields).toMatchObject([
    { name: 'shop$Named$$hidden', descriptor: 'I', flags: ['private', 'volatile', 'transient'] },
  ]);
});

test('results are plain data, and follow an edit of a method body', () => {
  const workspace = workspaceOf('class A(n: Int) { def m: Int = n }');
  const before = workspace.members('A.scala');
  expect(JSON.parse(JSON.stringify(before))).toEqual(before);
  expect(before[0].fields).toHaveLength(1);
  workspace.setFile('A.scala', 'class A(n: Int) { def m: Int = 1 }');
  expect(workspace.members('A.scala')[0].fields).toEqual([]);
});

test.each([
  'class A(n: Int) extends A(n) { def m = n }',
  'class A(val a: A) extends AnyVal; class B(val b: A)',
  'class A { type T = Array[T]; var t: T = null }',
  'class A { type T = T & T; var t: T = null }',
  'class A(n: Int) extends Serializable { val broken = ; def m = n }',
  `class A(n: Int) { def m = ${Array(2000).fill('n').join(' + ')}; val v = ${Array(2000).fill('1').join(' + ')} }`,
])('cyclic, broken or very deep code gets an answer (%#)', (source) => {
  const workspace = workspaceOf(source);
  expect(workspace.members('A.scala')[0].name).toBe('A');
  expect(workspace.beanInfo('A.scala')[0].name).toBe('A');
});

test('a BeanInfo points at the public Scala accessors, inherited and hand-written ones too', () => {
  const source = readFileSync('__tests__/fixtures/members/bean-properties.scala', 'utf8');
  const lamp = workspaceOf(source)
    .beanInfo('A.scala')
    .find(({ name }) => name === 'beans.shop.Lamp');
  expect(lamp.file).toBe('beans/shop/LampBeanInfo.java');
  expect(lamp.source.match(/(?<=PropertyDescriptor\().*(?=\),)/g)).toEqual([
    '"brightness", bean, "brightness", "brightness_$eq"',
    '"fluent", bean, "fluent", null',
    '"title", bean, "title", "title_$eq"',
    '"say \\"hi\\"", bean, "say$u0020$u0022hi$u0022", "say$u0020$u0022hi$u0022_$eq"',
    '"count", bean, "count", "count_$eq"',
  ]);
});

describe('the command', () => {
  const input = 'package p\nclass A { @volatile var n = 0; def m = new AnyRef { val k = 1 } }';

  test('prints JSON with the names of the JVM, and local classes apart', () => {
    const { classes, localClasses } = JSON.parse(run(['members', '--format', 'json', '-'], { input }).stdout);
    expect(classes).toMatchObject([
      {
        name: 'p.A',
        fields: [{ name: 'n', descriptor: 'I', flags: ['private', 'volatile'] }],
        methods: [{ role: 'getter' }, { name: 'n_$eq', descriptor: '(I)V', flags: ['public'], role: 'setter' }],
      },
    ]);
    expect(localClasses.map(({ name }) => name)).toEqual(['p.A$$anon']);
  });

  test('prints BeanInfo, and reports a refusal beside the table', () => {
    expect(run(['members', '--bean-info', '-'], { input }).stdout).toContain('public class ABeanInfo extends');
    expect(run(['members', '-'], { input: 'trait T { @publicField var n = 0 }' })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('n_$eq'),
      stderr: expect.stringContaining('refused-field'),
    });
  });

  test('the REPL shows the latest class, one by name, or a definition', () => {
    const answer = (command) => run([], { input: `class A(var a: Int)\nclass B(val b: Long)\n${command}\n` }).stdout;
    expect(answer(':members')).toMatch(/^class B .*\(\)J/ms);
    expect(answer(':members A')).toContain('a_$eq');
    expect(answer(':members class C(var c: Int)')).toContain('c_$eq');
    expect(answer(':members Z')).toContain('no class called');
  });
});
