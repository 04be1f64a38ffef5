import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { desugar } from '../../src/index.js';
import { bin, run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const good = 'class A { var größe = 0 }\nobject O {\n  val a = new A\n  a.größe += 1\n}\n';
const bad = 'object P {\n  val n = 0\n  n = 1\n}\n';
const proposal = 'object Q {\n  def f: Seq[Int] = Nil\n  def f_=(i: Int, n: Int): Unit = ()\n  Q.f(0) = 1\n}\n';
/** Scala 2 gives a private var a setter, and Scala 3 does not. */
const telltale = (name) => `class ${name} { private var n = 0; def f(): Unit = n = 1 }\n`;
const cwd = folderWith({ 'Good.scala': good, 'my dir/Bad.scala': bad, 'Proposal.scala': proposal });

function explain(args, options = { cwd }) {
  const { stdout, ...rest } = run(['explain', '--format', 'json', ...args], options);
  return { ...JSON.parse(stdout), ...rest };
}

test("explain prints the library's result as JSON", () => {
  expect(explain(['Good.scala'])).toEqual({ ...desugar(good, { path: 'Good.scala' }), status: 0, stderr: '' });
});

test('explain shows each site and the counts, and exits with 0 on errors', () => {
  const { status, stdout } = run(['explain', '.'], { cwd });
  expect(status).toBe(0);
  expect(stdout).toContain('resolved[op-assign, setter]: A.größe_=\n  ┌─ Good.scala:4:11\n 4│   a.größe += 1\n');
  expect(stdout).toContain('error[assign-to-val]');
  expect(stdout).toContain('note[proposal-only]');
  expect(stdout).toMatch(/\n3 sites in 3 files: 2 resolved, 0 ambiguous, 1 invalid, 0 unknown; 1 error, 1 note\n$/);
});

test.each([
  [['Good.scala'], 0, []],
  [['my dir'], 1, ['assign-to-val']],
  [['Proposal.scala'], 0, ['proposal-only']],
  [['--standard', 'Proposal.scala'], 1, ['missing-update']],
  [['--standard', '--enable', 'curried-setter,multi-arg-setter', 'Proposal.scala'], 0, ['proposal-only']],
  [['Proposal.scala', '--disable', 'multi-arg-setter', '--disable', 'curried-setter'], 1, ['missing-update']],
  [['my dir', 'Missing.scala'], 2, ['assign-to-val']],
  [['--classpath', 'none.jar', 'Good.scala'], 0, ['classpath']],
])('check %j', (args, exitCode, codes) => {
  const { status, stdout } = run(['check', '--format', 'json', ...args], { cwd });
  expect(JSON.parse(stdout).diagnostics.map(({ code }) => code)).toEqual(codes);
  expect(status).toBe(exitCode);
});

test('check gives SARIF with relative URIs', () => {
  const { status, stdout } = run(['check', '--format', 'sarif', resolve(cwd, 'my dir')], { cwd });
  const { version, runs } = JSON.parse(stdout);
  expect([status, version]).toEqual([1, '2.1.0']);
  expect(runs[0].results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'my%20dir/Bad.scala' },
    region: { startLine: 3, startColumn: 3, endLine: 3, endColumn: 8 },
  });
});

test.each([
  [['explain'], "missing required argument 'path'"],
  [['explain', '--frmat', 'json', '.'], '--format'],
  [['explain', '--format', 'sarif', '.'], 'text, json'],
  [['explain', '--dialect', 'scala4', '.'], 'scala2, scala3'],
  [['explain', '--enable', 'seter', '.'], 'seter'],
  [['explain', '--encoding', 'klingon', '.'], 'unknown encoding klingon'],
  [['explain', '--rules', 'Good.scala', '.'], 'Good.scala:1:1: '],
  [['explain', '.git'], 'found no .scala or .sc file in .git'],
  [['--disable', 'seter'], 'seter'],
  [['explian'], 'the commands are explain, check'],
  [['Good.scala'], 'run: desugar explain Good.scala'],
])('%j is bad usage', (args, message) => {
  const { status, stdout, stderr } = run(args, { cwd });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/internal error|\n\s+at /);
  expect([status, stdout]).toEqual([2, '']);
});

test('help and version', () => {
  expect(run(['--help'])).toMatchObject({ status: 0, stdout: expect.stringMatching(/explain.*check.*Exit codes/s) });
  expect(run(['check', '--help']).stdout).toMatch(/sarif.*--dialect.*Examples/s);
  expect(run(['--version']).stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});

test("rules lists the table in force, with a user's file", () => {
  const { rules, off } = JSON.parse(
    run(['rules', '--format', 'json', '--standard', '--rules', 'examples/bean-rules.yaml']).stdout,
  );
  expect(rules).toContainEqual(expect.objectContaining({ id: 'update', form: '$target($args...) = $value' }));
  expect(off).toEqual(expect.arrayContaining(['multi-arg-setter', 'curried-setter', 'lone-setter', 'bean-setter']));
});

test('a rule file in UTF-16 makes a bean assignment valid', () => {
  const yaml = Buffer.from(`\uFEFF${readFileSync('examples/bean-rules.yaml', 'utf8')}`, 'utf16le');
  const options = { cwd: folderWith({ 'r.yaml': yaml }), input: readFileSync('examples/Beans.scala') };
  expect(explain(['-'], options).sites).toMatchObject([{ path: '<stdin>', status: 'invalid' }]);
  expect(explain(['--rules', 'r.yaml', '-'], options).sites).toMatchObject([{ rewrite: 'worker.setName("indexer")' }]);
});

test('each file is judged in its own dialect', () => {
  const options = {
    cwd: folderWith({
      'a/build.sbt': 'scalaVersion := "2.13.18"',
      'a/A.scala': telltale('A'),
      'b/B.scala': telltale('B'),
      'c/C.scala': `//> using scala 2.13\n${telltale('C')}`,
    }),
  };
  const rules = (args) => explain(args, options).sites.map((site) => `${site.path} ${site.rules}`);
  expect(rules(['.'])).toEqual(['a/A.scala setter', 'b/B.scala assign', 'c/C.scala setter']);
  expect(rules(['--dialect', 'scala3', 'a'])).toEqual(['a/A.scala assign']);
});

test.each([
  ['a BOM', `\uFEFF${good}`, []],
  ['UTF-16', Buffer.from(`\uFEFF${good}`, 'utf16le'), []],
  ['CRLF and no final newline', good.trimEnd().replaceAll('\n', '\r\n'), []],
  ['a legacy encoding', Buffer.from(good, 'latin1'), ['--encoding', 'latin1']],
])("%s gives the clean file's result", (_name, content, flags) => {
  const { sites, diagnostics } = explain([...flags, '.'], {
    cwd: folderWith({ 'A.scala': content, 'Empty.scala': '' }),
  });
  expect(sites).toMatchObject([{ line: 4, column: 11, rewrite: 'a.größe_=(a.größe + 1)' }]);
  expect(diagnostics).toEqual([]);
});

test('one bad file does not stop the others', () => {
  const folder = folderWith({ 'A.scala': Buffer.from(good, 'latin1'), 'B.scala': 'class B { ) }', 'C.scala': bad });
  const { status, stderr, diagnostics } = explain(['.'], { cwd: folder });
  expect(stderr).toMatch(/^error: A.scala: line 1 is not valid UTF-8.*--encoding/);
  expect(diagnostics.map(({ path, code }) => `${path} ${code}`)).toEqual([
    'B.scala syntax-error',
    'C.scala assign-to-val',
  ]);
  expect(status).toBe(2);
});

test('the summary names the missing packages', () => {
  const input = 'import acme.ui.Widget\nobject O { def f(w: Widget): Unit = { w.a = 1; w.b = 2 } }';
  expect(run(['check', '-'], { input })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\n {2}acme\S* +2 sites\n/),
  });
});

test('colour follows FORCE_COLOR and NO_COLOR, and no control character of a source or path is printed', () => {
  const folder = folderWith({ '\x1b[2J.scala': 'object O { var s = ""; s = "\x1b]0;x\x07\x9b" }' });
  const output = (env) => run(['explain', '.'], { cwd: folder, env }).stdout;
  expect(output({ FORCE_COLOR: '1' })).toContain('\x1b[32mresolved');
  expect(output({ FORCE_COLOR: '1', NO_COLOR: '1' })).toBe(output({}));
  expect(output({})).toContain('"\\u001b]0;x\\u0007\\u009b"');
  expect(output({}).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test('a closed pipe ends the output quietly, and leaves the exit code', async () => {
  const folder = folderWith({ 'A.scala': `object O { val n = 0\n${'n = 1\n'.repeat(3000)}}` });
  const child = spawn(process.execPath, [bin, 'check', folder]);
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  child.stdout.once('data', () => child.stdout.destroy());
  expect([(await once(child, 'close'))[0], stderr]).toEqual([1, '']);
});
