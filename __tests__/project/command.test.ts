import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const [MODEL, APP] = ['model/src/main/scala/T.scala', 'app/src/main/scala/U.scala'];
const SHOP = {
  'build.sbt': `ThisBuild / scalaVersion := "2.13.18"
    lazy val model = project
    lazy val app = project.dependsOn(model).settings(libraryDependencies += "org.absent" %% "kit" % "1.0")`,
  [MODEL]: 'class T { var n = 0; def reset() = n = 0 }',
  [APP]: 'object U { def f(t: T) = t.n = 1; def g(k: org.absent.Kit) = k.n = 1 }',
  'docs/Bad.scala': 'object Bad { val n = 0; n = 1 }',
};

const inShop = (args, more = {}, options = {}) => run(args, { cwd: folderWith({ ...SHOP, ...more }), ...options });
const statuses = ({ stdout }) => JSON.parse(stdout).sites.map(({ status }) => status);

test('check passes, counts what no module compiles, and names what is missing with its command', () => {
  const { status, stdout } = inShop(['check', '.']);
  expect(status).toBe(0);
  expect(stdout).toContain('  org.absent:kit_2.13:1.0\nTo fetch it, run: sbt update\n');
  expect(stdout).toContain('No module of the build compiles 1 file');
});

test('a file, and standard input, are seen in their project unless a flag says otherwise', () => {
  expect(statuses(inShop(['explain', '--format', 'json', APP]))).toEqual(['resolved', 'unknown']);
  expect(statuses(inShop(['explain', '--format', 'json', '-'], {}, { input: 'object V { new T().n = 1 }' }))).toEqual([
    'resolved',
  ]);
  for (const flags of [['--no-project'], ['--dialect', 'scala2']]) {
    expect(statuses(inShop(['explain', '--format', 'json', ...flags, APP]))).toEqual(['unknown', 'unknown']);
  }
});

test('rewrite changes only the given file', () => {
  const cwd = folderWith(SHOP);
  run(['rewrite', '--write', APP], { cwd });
  expect(readFileSync(join(cwd, APP), 'utf8')).toContain('t.n_=(1)');
  expect(readFileSync(join(cwd, MODEL), 'utf8')).toBe(SHOP[MODEL]);
});

test('--exclude leaves out even a named file, and that is no failure', () => {
  expect(statuses(inShop(['explain', '--format', 'json', '--exclude', 'docs', '--exclude', 'app/**', '.']))).toEqual([
    'resolved',
  ]);
  expect(inShop(['check', '--exclude', '*.scala', 'docs/Bad.scala'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('excluded'),
  });
});

test("--scala replaces the build's version, and a wrong one is refused", () => {
  const more = { [MODEL]: 'class T:\n  var n = 0' };
  expect([inShop(['check', 'model'], more).status, inShop(['check', '--scala', '3.3', 'model'], more).status]).toEqual([
    1, 0,
  ]);
  expect(inShop(['check', '--scala', 'four', '.'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a Scala version'),
  });
});

test('a bad desugar.yaml stops the command, with its line', () => {
  const { status, stdout, stderr } = inShop(['check', '.'], { 'desugar.yaml': 'version: 1\nstandrad: true' });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('desugar.yaml:2: unknown key `standrad`');
});

test('project shows the modules as text and as JSON', () => {
  const { stdout } = inShop(['project']);
  expect(stdout).toContain('app: Scala 2.13.18, jvm, 1 file\n  sources  app/src/main/scala\n  sees     model\n');
  expect(stdout).toContain('No module compiles 1 file:\n  docs/Bad.scala');
  expect(JSON.parse(inShop(['project', '--format', 'json', 'app']).stdout)).toMatchObject({
    version: 1,
    modules: [
      { id: 'model', files: 0 },
      { id: 'app', files: 1, origin: { kind: 'sbt', path: 'build.sbt' } },
    ],
    missing: [{ tool: 'sbt', libraries: ['org.absent:kit_2.13:1.0'], command: 'sbt update' }],
  });
  expect(inShop(['project', 'absent']).status).toBe(2);
});
