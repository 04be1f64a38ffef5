import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { node } from './support/command.js';
import { folderWith } from './support/folder.js';

const source = 'object O { val m = collection.mutable.Map(1 -> 2); m(1) = 3 }';
const cwd = folderWith({ 'package.json': '{ "type": "module" }', 'A.scala': source });
const home = join(cwd, 'node_modules/scala-desugar');
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const command = (...args) => node([join(home, manifest.bin.desugar), ...args], { cwd });

// An installation of the tarball with no registry: only the declared dependencies are linked in.
beforeAll(() => {
  const staged = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  execFileSync('cp', ['-R', ...manifest.files.filter((path) => !path.startsWith('!')), 'README.md', 'LICENSE', staged]);
  const tarball = execFileSync('npm', ['pack', '--silent', '--pack-destination', cwd], {
    cwd: staged,
    encoding: 'utf8',
  });
  execFileSync('tar', ['-xzf', tarball.trim()], { cwd });
  mkdirSync(join(cwd, 'node_modules'));
  renameSync(join(cwd, 'package'), home);
  for (const name of Object.keys(manifest.dependencies))
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name));
});

test('publint has nothing to say', () => {
  expect(node(['node_modules/publint/src/cli.js', 'run', home, '--pack', 'false', '--strict']).stdout).toContain(
    'All good',
  );
});

test('the command runs alike with no code cache, with one, and with a damaged one', () => {
  const caches = () => readdirSync(join(home, 'dist')).filter((name) => name.endsWith('.cache'));
  expect(caches()).toEqual([]);
  const first = command('explain', 'A.scala');
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining('m.update(1, 3)') });
  expect(command('explain', 'A.scala')).toEqual(first);
  const cache = join(home, 'dist', caches()[0]);
  writeFileSync(cache, readFileSync(cache).subarray(0, 5000));
  expect(command('explain', 'A.scala')).toEqual(first);
  expect(command('rules', '--rules', join(home, 'examples/bean-rules.yaml')).stdout).toContain('bean-setter');
});

test('a large folder gives its whole report and its exit code, whatever code is cached', () => {
  const padding = `// ${'-'.repeat(1000)}\n`;
  const files = Array.from({ length: 250 }, (_, i) => [`A${i}.scala`, `${padding}class A${i} { val n = 0; n = 1 }`]);
  const folder = folderWith(Object.fromEntries(files));
  const [first, second] = [1, 2].map(() => command('check', '--format', 'json', folder));
  expect(first).toMatchObject({ status: 1, stderr: '' });
  expect(JSON.parse(first.stdout).diagnostics).toHaveLength(250);
  expect(second).toEqual(first);
});

test('the entry points import, and share their errors', () => {
  const program = `
    import { desugar, RuleError } from 'scala-desugar';
    import { readSourceFile } from 'scala-desugar/node';
    import { parseRules } from 'scala-desugar/rules';
    console.log(desugar(readSourceFile('A.scala').text).sites[0].rewrite);
    try { parseRules('', 'r.yaml'); } catch (error) { console.log(error instanceof RuleError); }`;
  expect(node(['--input-type=module', '--eval', program], { cwd }).stdout).toBe('m.update(1, 3)\ntrue\n');
});

test('the declarations stand on their own', () => {
  writeFileSync(
    join(cwd, 'use.ts'),
    `import { desugar, type Site } from 'scala-desugar';
    import { openClassPath } from 'scala-desugar/node';
    import { parseRules } from 'scala-desugar/rules';
    export const sites: readonly Site[] = desugar('', { classpath: openClassPath([]), rules: [parseRules('', '')] }).sites;
    // @ts-expect-error
    desugar('', { dialect: 'scala4' });`,
  );
  const tsc = resolve('node_modules/typescript/bin/tsc');
  expect(node([tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.ts'], { cwd })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

test('the main entry point bundles for a browser, and runs with nothing of Node', () => {
  const contents = `import { desugar } from 'scala-desugar'; answer(desugar(${JSON.stringify(source)}).sites[0].rewrite);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: cwd },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const answers = [];
  runInNewContext(outputFiles[0].text, { atob, TextDecoder, TextEncoder, answer: (text) => answers.push(text) });
  expect(answers).toEqual(['m.update(1, 3)']);
});
