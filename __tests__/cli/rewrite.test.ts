import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, watch } from 'node:fs';
import { join } from 'node:path';
import { bin, run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const before = (name, end = '\n') => ['// é', `object ${name} {`, '  var n = 0', '  n += 1 }'].join(end);
const explicit = (text) => text.replaceAll('n += 1', 'n_=(n + 1)');
const read = (folder, path) => readFileSync(join(folder, path), 'utf8');

const AWKWARD = {
  'plain.scala': [`${before('A')}\n`, 'utf8'],
  'no final newline.scala': [before('B'), 'utf8'],
  'sub dir/crlf.scala': [`${before('C', '\r\n')}\r\n`, 'utf8'],
  'bom.scala': [`\uFEFF${before('D', ' ').slice(5).replace('0', '0;')}`, 'utf8'],
  'tab\t"é".scala': [before('E'), 'utf8'],
  'utf16.scala': [`\uFEFF${before('F', '\r\n')}\r\n`, 'utf16le'],
  'latin.scala': [before('G'), 'latin1'],
  'long.scala': [`object H {\n  var n = 0\n${'  n += 1\n'.repeat(2100)}}`, 'utf8'],
};
const bytesOf = (change) =>
  Object.fromEntries(
    Object.entries(AWKWARD).map(([path, [text, encoding]]) => [path, Buffer.from(change(text), encoding)]),
  );
const contents = (folder) =>
  Object.fromEntries(Object.keys(AWKWARD).map((path) => [path, readFileSync(join(folder, path))]));
const LATIN = ['--encoding', 'windows-1252'];

test('--write changes nothing but the sites, and a second run touches no file', () => {
  const cwd = folderWith(bytesOf((text) => text));
  expect(run(['rewrite', '--write', ...LATIN, '.'], { cwd })).toEqual({
    status: 0,
    stdout: '',
    stderr: '2,107 sites rewritten in 8 files\n',
  });
  expect(contents(cwd)).toEqual(bytesOf(explicit));
  const { ino } = statSync(join(cwd, 'plain.scala'));
  expect(run(['rewrite', '--write', ...LATIN, '.'], { cwd }).stderr).toBe('0 sites rewritten in 0 files\n');
  expect(statSync(join(cwd, 'plain.scala')).ino).toBe(ino);
});

test('git applies the patch of --diff, with the same result', () => {
  const cwd = folderWith(bytesOf((text) => text));
  symlinkSync('plain.scala', join(cwd, 'link.scala'));
  const patch = run(['rewrite', '--diff', ...LATIN, 'link.scala', cwd], { cwd, encoding: 'buffer' });
  expect(patch.status).toBe(0);
  expect(
    spawnSync('git', ['apply', '--whitespace=nowarn'], { cwd, input: patch.stdout, encoding: 'utf8' }).stderr,
  ).toBe('');
  expect(contents(cwd)).toEqual(bytesOf(explicit));
});

test('one file is printed byte for byte, and several under their names', () => {
  const cwd = folderWith(bytesOf((text) => text));
  expect(run(['rewrite', 'utf16.scala'], { cwd, encoding: 'buffer' }).stdout).toEqual(bytesOf(explicit)['utf16.scala']);
  expect(run(['rewrite', '-'], { cwd, input: before('A') })).toEqual({
    status: 0,
    stdout: explicit(before('A')),
    stderr: '',
  });
  expect(run(['rewrite', 'no final newline.scala', 'plain.scala'], { cwd }).stdout).toBe(
    explicit(`// no final newline.scala\n${before('B')}\n// plain.scala\n${before('A')}\n`),
  );
});

test.each([
  ['lost.n = 1', 0, /^A.scala:1:\d+: unknown: lost.n = 1: .*lost/],
  ['val v = 0; v = 1', 1, /^A.scala:1:\d+: invalid: v = 1: /],
  ['def f = Array(0); def f_=(i: Int, v: Int) = (); f(0) = 1', 1, /ambiguous: f\(0\) = 1: .*two things/],
])('%s stays and is listed, and the exit code is %i', (statements, status, listed) => {
  const source = `object A { var n = 0; n += 1; ${statements} }`;
  const cwd = folderWith({ 'A.scala': source });
  expect(run(['rewrite', '--write', '.'], { cwd })).toMatchObject({ status, stderr: expect.stringMatching(listed) });
  expect(read(cwd, 'A.scala')).toBe(explicit(source));
});

test('--sugar writes the calls back, lists those that stay, and says if it has used a proposal', () => {
  const members = 'var n = 0; def lone_=(v: Int) = (); def f = 0; def f_=(i: Int, v: Int) = ()';
  const source = `object A { ${members}; n_=(1); A.lone_=(2); f_=(3, 4) }`;
  const cwd = folderWith({ 'A.scala': source });
  const standard = source.replace('n_=(1)', 'n = 1');
  expect(run(['rewrite', '--sugar', '--standard', 'A.scala'], { cwd })).toEqual({
    status: 0,
    stdout: standard,
    stderr: expect.stringMatching(/^A.scala:1:\d+: unsafe: A.lone_=\(2\): .*no getter.*\n$/),
  });
  expect(run(['rewrite', '--sugar', '--only', 'setter', '--diff', '.'], { cwd }).stdout).toContain(`+${standard}`);
  expect(run(['rewrite', '--sugar', '--write', '.'], { cwd }).stderr).toMatch(
    /note: the new text uses multi-arg-setter.*\n2 sites rewritten in 1 file/,
  );
  expect(read(cwd, 'A.scala')).toBe(standard.replace('f_=(3, 4)', 'f(3) = 4'));
});

test('a cross-built site stays unless its explicit form is right in every version', () => {
  const shared = 'object Shared { def run(a: A): Unit = { a.same = 1; a.bytesTransferred = 2 } }';
  const cwd = folderWith({
    'build.sbt': 'scalaVersion := "3.3.9"\ncrossScalaVersions := Seq("3.3.9", "2.13.18")\n',
    'src/main/scala/Shared.scala': shared,
    'src/main/scala-3/A.scala': 'class A { var same, bytesTransferred = 0 }',
    'src/main/scala-2/A.scala': 'class A extends java.io.InterruptedIOException { var same = 0 }',
  });
  expect(run(['rewrite', 'src/main/scala/Shared.scala'], { cwd })).toEqual({
    status: 0,
    stdout: shared.replace('a.same = 1', 'a.same_=(1)'),
    stderr: expect.stringMatching(/unsafe: a.bytesTransferred = 2: in another version/),
  });
});

test('a read-only file is refused, and the others are written', () => {
  const cwd = folderWith({ 'A.scala': before('A'), 'B.scala': before('B') });
  chmodSync(join(cwd, 'A.scala'), 0o444);
  expect(run(['rewrite', '--write', '.'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/A.scala: not written: it is read-only/),
  });
  expect([read(cwd, 'A.scala'), read(cwd, 'B.scala')]).toEqual([before('A'), explicit(before('B'))]);
});

test('a file with a syntax error stays, and the others go on', () => {
  const broken = `${before('B')}\nval = `;
  const cwd = folderWith({ 'A.scala': before('A'), 'B.scala': broken });
  const { status, stdout } = run(['rewrite', '--write', '--format', 'json', '.'], { cwd });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).files).toMatchObject([{ rewritten: 1 }, { edits: [], syntaxErrors: [{ line: 5 }] }]);
  expect([read(cwd, 'A.scala'), read(cwd, 'B.scala')]).toEqual([explicit(before('A')), broken]);
});

test.each([
  [['--write', '--diff', '.'], /together/],
  [['--write', '-'], /standard input/],
  [['--only', 'seter', '.'], /`seter`, which is no rule in force/],
  [['--standard', '--only', 'multi-arg-setter', '.'], /no rule in force/],
])('%j is bad usage', (args, message) => {
  const cwd = folderWith({ 'A.scala': before('A') });
  expect(run(['rewrite', ...args], { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('a write that fails midway leaves the old file, and no other', () => {
  const large = `${before('B')}\n${'// padding\n'.repeat(2000)}`;
  const cwd = folderWith({ 'src/A.scala': before('A'), 'src/B.scala': large });
  const script = 'trap "" XFSZ; ulimit -f 8; exec "$0" "$1" rewrite --write src';
  const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, bin], { cwd, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/B.scala: not written/) });
  expect(readdirSync(join(cwd, 'src')).map((name) => read(cwd, `src/${name}`))).toEqual([explicit(before('A')), large]);
});

test.each(['SIGINT', 'SIGKILL'])(
  '%s during --write leaves every file old or new',
  async (signal) => {
    const files = Object.fromEntries(Array.from({ length: 150 }, (_, i) => [`src/A${i}.scala`, before(`A${i}`)]));
    const cwd = folderWith(files);
    const watcher = watch(join(cwd, 'src'));
    const child = spawn(process.execPath, [bin, 'rewrite', '--write', 'src'], { cwd, stdio: 'ignore' });
    watcher.once('change', () => child.kill(signal));
    await once(child, 'exit');
    watcher.close();
    for (const [path, text] of Object.entries(files)) expect([text, explicit(text)]).toContain(read(cwd, path));
    const drafts = readdirSync(join(cwd, 'src')).length - Object.keys(files).length;
    expect(drafts).toBeLessThanOrEqual(signal === 'SIGKILL' ? 1 : 0);
  },
  60_000,
);

test('impact joins the dialects, and exits with 0 whatever it finds', () => {
  const source = (name) => `object ${name} { def f = Array(0); def f_=(i: Int, v: Int) = (); f(0) = 1 }`;
  const cwd = folderWith({ 'src/main/scala-2/A.scala': source('A'), 'src/main/scala-3/B.scala': source('B') });
  const { status, stdout } = run(['impact', '--format', 'json', '.'], { cwd });
  const change = { before: { rules: ['update'] }, after: { status: 'ambiguous' } };
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    sites: 2,
    rules: ['multi-arg-setter', 'curried-setter'],
    becomeAmbiguous: [change, change],
  });
});
