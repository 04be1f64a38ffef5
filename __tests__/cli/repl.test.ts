import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { complete } from '../../src/cli/repl/complete.js';
import { EntryReader } from '../../src/cli/repl/reader.js';
import { Session } from '../../src/cli/repl/session.js';
import { formatTranscript, parseTranscript } from '../../src/cli/repl/transcript.js';
import { bin, run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const FORM = [
  'class A { var n = 0; def f: Array[String] = ???; def f_=(i: Int, s: String): Unit = () }',
  'val a = new A',
];

/** The answers to `lines`, after those to `setup`. */
function answers(lines, { setup = FORM, args = [], cwd = folderWith() } = {}) {
  const { status, stdout, stderr } = run(args, { cwd, input: [...setup, ':mark', ...lines].join('\n') });
  expect([status, stderr]).toEqual([0, '']);
  return stdout.split(/^error: unknown command :mark.*\n/m)[1];
}

test('an assignment shows its rewrite and target, or the ambiguity', () => {
  expect(answers(['a.n += 1'])).toMatch(/^= a\.n_=\(a\.n \+ 1\) +A\.n_=.* input-1:1 +\[op-assign, setter\]\n$/);
  expect(answers(['a.f(1) = "x"'])).toMatch(
    /^error\[ambiguous-assignment\].*= a\.f\.update\(1, "x"\).*= a\.f_=\(1, "x"\)/s,
  );
});

test(':why shows the rejected candidates, under the rules now in force', () => {
  expect(answers(['a.n += 1', ':why'])).toContain('x a.n.+=(1)');
  expect(answers(['a.f(1) = "x"', ':disable multi-arg-setter', ':why'])).toContain(
    'disabled multi-arg-setter\nresolved[update]',
  );
  expect(answers([':enable multi-arg-setter', ':why a.f(1) = "x"'], { args: ['--standard'] })).toContain('ambiguous');
});

test.each([
  ['val (p, Some(q)) = (1, Option(2))', 'defined val p\ndefined val q\n'],
  ['var u, v = 1', 'defined var u\ndefined var v\n'],
  ['val head :: rest = List(1)', 'defined val head\ndefined val rest\n'],
  ['case class B(); object B', 'defined class B\ndefined object B\n'],
  ['given Int = 1', 'defined given given_Int\n'],
  ['extension (s: String) def twice = s + s', 'defined extension twice\n'],
  ['import a.n, scala.util.*', 'import a.n\nimport scala.util.*\n'],
  ['exit', 'to leave, type :quit or press Ctrl-D\n'],
  ['quit()', 'to leave, type :quit or press Ctrl-D\n'],
])('the answer to %j', (line, expected) => {
  expect(answers([line])).toBe(expected);
});

test.each(['b.f = 1', 'b.f.g += 1', 'b.f(0) = 1'])('the undefined name of %j is b', (line) => {
  expect(answers([line])).toMatch(/^unknown\[missing\]: b was not found\n/);
});

test('a redefinition shadows, and :undo and :reset go back', () => {
  expect(answers([':type a', 'val a = "s"', ':type a', ':undo', ':type a'])).toBe(
    'A\ndefined val a\nString\nundid val a = "s"\nA\n',
  );
  expect(answers([':reset', ':type a', ':undo', ':type a'])).toMatch(/^reset.*\nerror: .*\nundid :reset\nA\n$/);
  expect(answers([':undo'], { setup: [] })).toBe('nothing to undo\n');
});

test.each([
  ['val a = )', 'syntax-error'],
  ['val a = { val k = 0; k = 1; k }', 'nothing was defined'],
  [':enable update nonsense', 'nonsense'],
  [':dialect scala4', 'unknown dialect'],
  [':load nowhere', 'no such file'],
  [':save no/where', 'there is no folder no'],
  [':type', 'usage: :type <expression>'],
  [':undo 3', 'usage: :undo'],
  [':r', ':rules or :reset'],
])('the bad line %j changes nothing', (line, message) => {
  const output = answers([line, ':type a', ':undo']);
  expect(output).toContain(message);
  expect(output).toMatch(/\nA\nundid val a = new A\n$/);
});

test(':dialect reads the entries anew', () => {
  const setup = ['class B { private var n = 0; def f(): Unit = n = 1 }', 'enum E:', '  case X'];
  const output = answers([':why', ':dialect scala2', ':why', ':quit', ':dialect'], { setup });
  expect(output).toMatch(
    /^resolved\[assign\].*dialect: scala2\nwarning: scala2 cannot read enum E.*resolved\[setter\]/s,
  );
  expect(output.match(/dialect:/g)).toHaveLength(1);
});

test('a transcript restores the entries, the dialect and the switches', () => {
  const cwd = folderWith({ 'B.scala': 'class B { var m = 0 }', 'notes.txt': 'mine' });
  const saved = answers([':disable update', ':load B.scala', ':save "my t.sc"', ':save my t.sc', ':save notes.txt'], {
    cwd,
    args: ['--dialect', 'scala2'],
  });
  expect(saved).toMatch(/saved 3 inputs to my t.sc\n.*in place of.*\nerror: notes.txt exists and is not a transcript/);
  expect(readFileSync(join(cwd, 'notes.txt'), 'utf8')).toBe('mine');
  const loaded = answers([':dialect', 'a.f(1) = "x"', 'val b = new B; b.m = 1'], { cwd, setup: [':load my t.sc'] });
  expect(loaded).toMatch(/^dialect: scala2\n= a\.f_=\(1, "x"\).*= b\.m_=\(1\)/s);
});

test('--scala and :dialect choose a version, and a transcript keeps it', () => {
  const cwd = folderWith();
  const setup = ['var x = 0'];
  // Up to Scala 3.6 this is an assignment, and from then on a named tuple.
  const saved = answers(['(x = 1)', ':save t.sc', ':dialect 3.9', '(x = 1)'], { cwd, setup, args: ['--scala', '3.3'] });
  expect(saved).toMatch(/x_=\(1\).*dialect: scala3 \(Scala 3\.9\)\nno assignment here/s);
  expect(readFileSync(join(cwd, 't.sc'), 'utf8')).toMatch(/^\/\/: desugar transcript 2\n.*\n\/\/: scala 3\.3\n/);
  expect(answers([':dialect', '(x = 1)'], { cwd, setup: [':load t.sc'] })).toMatch(
    /^dialect: scala3 \(Scala 3\.3\)\n.*x_=\(1\)/s,
  );
});

describe('in a project', () => {
  const FILE = 'core/src/main/scala/Form.scala';
  const cwd = folderWith({
    'build.sbt': 'ThisBuild / scalaVersion := "2.12.20"\nlazy val core = project\n',
    [FILE]: 'package shop\nclass Form { var title = "" }',
  });
  const setup = ['import shop._', 'val form = new Form'];
  const RESOLVED = /= form\.title_=\("a"\) .* core\/src\/main\/scala\/Form\.scala:2 .*\n$/;

  test('the entries see its classes, in its version', () => {
    expect(answers([':dialect'], { cwd, setup })).toBe('dialect: scala2 (Scala 2.12.20)\n');
    expect(answers(['form.title = "a"'], { cwd, setup })).toMatch(RESOLVED);
    expect(answers([':dialect scala3', 'form.title = "a"'], { cwd: join(cwd, 'core'), setup })).toMatch(RESOLVED);
  });

  test('loading one of its files and taking that back leaves the classes there', () => {
    expect(answers([`:load ${FILE}`, ':undo', 'form.title = "a"'], { cwd, setup })).toMatch(RESOLVED);
  });

  test('--no-project leaves them out', () => {
    expect(answers(['form.title = "a"'], { cwd, setup, args: ['--no-project'] })).toMatch(/^unknown/);
  });
});

test('version 1 of the transcript format, as documented, keeps loading', () => {
  const [, text] = /```scala\n(.*?)```/s.exec(readFileSync('docs/repl.md', 'utf8'));
  expect(parseTranscript(text, 't')).toEqual({
    switches: { dialect: 'scala2', standard: true, enable: ['multi-arg-setter'], disable: [] },
    entries: ['class Form { var title = "" }', 'val form = new Form'].map((entry) => ({ text: entry, file: null })),
    userRules: [],
  });
  expect(() => parseTranscript(text.replace('transcript 1', 'transcript 3'), 't')).toThrow(
    't:1: this transcript has version 3',
  );
  expect(() => parseTranscript(text.replace('standard', 'strict'), 't')).toThrow('t:3: cannot read');
});

test("any entry survives a transcript, even one that looks like the transcript's own lines", () => {
  const text = fc
    .array(fc.constantFrom('//: entry', '//:: x', '//:', '', ' a', '//: dialect scala2'))
    .map((lines) => lines.join('\n'));
  const entry = fc.record({ text, file: fc.constantFrom(null, 'a "b"\n.scala') }, { noNullPrototype: true });
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      const transcript = {
        switches: { dialect: 'scala3', standard: false, enable: [], disable: ['a'] },
        entries,
        userRules: ['b'],
      };
      expect(parseTranscript(formatTranscript(transcript), 't')).toEqual(transcript);
    }),
    { seed: 1 },
  );
});

describe('cutting lines into entries', () => {
  /** `…` is a pause, as after each line that is typed. */
  function entriesOf(lines) {
    const entries = [];
    const reader = new EntryReader(
      () => 'scala3',
      (line) => line === ':help',
      (text) => entries.push(text),
    );
    for (const line of lines) line === '…' ? reader.pause(true) : reader.push(line);
    return entries;
  }

  test.each([
    [
      ['val a = 1', 'val b = 2', '…'],
      ['val a = 1', 'val b = 2'],
    ],
    [['class A {', '…', 'var n = 0', '…', '}', '…'], ['class A {\nvar n = 0\n}']],
    [['class A:', '…', '  var n = 0', '…', '  var m = 0', '…'], []],
    [['class A:', '…', '  var n = 0', '…', '', '…'], ['class A:\n  var n = 0']],
    [
      ['class A:', '  var n = 0', '', '  var m = 0', 'end A', 'f()', '…'],
      ['class A:\n  var n = 0\n\n  var m = 0\nend A', 'f()'],
    ],
    [
      ['if a then', '  b', 'else', '  c', 'end = 1', '…'],
      ['if a then\n  b\nelse\n  c', 'end = 1'],
    ],
    [
      ['case class A()', 'object A', 'object B', '…'],
      ['case class A()\nobject A', 'object B'],
    ],
    [['@deprecated', '…', 'def f = 1', '…'], ['@deprecated\ndef f = 1']],
    [['class A', '{', '}', '…'], ['class A\n{\n}']],
    [['f(', '…', '', '…', '', '…'], ['f(']],
    [
      ['f(', ':help'],
      ['f(', ':help'],
    ],
  ])('%j', (lines, expected) => {
    expect(entriesOf(lines)).toEqual(expected);
  });
});

test.each([
  [':d', [':dialect ', ':disable ']],
  [':dialect s', ['scala2', 'scala3']],
  [':disable update op', ['op-assign', 'op-method']],
  [':load examples/F', ['Form.scala']],
  ['println(for', ['form']],
  ['x = form.tit', ['title', 'title_=']],
  [':type List(form, form).head.titl', ['title', 'title_=']],
  ['"a.b".toUpperC', ['toUpperCase']],
])('Tab after %j', (line, choices) => {
  const session = new Session({ options: { dialect: 'scala3' } });
  session.commit(session.with({ text: 'class Form { var title = "" }; val form = new Form', file: null }), '');
  expect(complete(line, session)[0]).toEqual(choices);
});

test('piped UTF-16 is read, and undecodable bytes are refused', () => {
  expect(run([], { input: Buffer.from('\uFEFFvar é = 0\r\né = 1\r\n', 'utf16le') }).stdout).toContain('é_=(1)');
  expect(run([], { input: Buffer.from('var é = 0\n', 'latin1') })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--encoding'),
  });
});

test('a program gets its answer while the pipe is open', async () => {
  const child = spawn(process.execPath, [bin]);
  child.stdin.write('var n = 0\n');
  expect(String((await once(child.stdout, 'data'))[0])).toBe('defined var n\n');
  child.stdin.write(':quit\n');
  expect((await once(child, 'exit'))[0]).toBe(0);
});
