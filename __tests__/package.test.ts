import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifest, projectWithPackage } from './package/installed.js';
import { node } from './support/command.js';
import { folderWith } from './support/folder.js';

const { cwd, home, bin, command } = projectWithPackage({
  'A.scala': 'object O { val m = collection.mutable.Map(1 -> 2); m(1) = 3 }',
  'list-modules.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`,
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

function dependenciesLoadedBy(...args) {
  const { status, stderr } = node(['--require', './list-modules.cjs', ...args], { cwd });
  expect(status).toBe(0);
  return Object.keys(manifest.dependencies).filter((name) => stderr.includes(`/node_modules/${name}/`));
}

test('the command loads a library only when it needs it', () => {
  expect(dependenciesLoadedBy(bin, '--version')).toEqual([]);
  expect(dependenciesLoadedBy(bin, 'explain', 'A.scala')).toEqual([]);
  expect(dependenciesLoadedBy(bin, 'rules', '--rules', join(home, 'examples/bean-rules.yaml'))).toEqual([
    'ohm-js',
    'valibot',
    'yaml',
  ]);
});

test('the lock file names no registry', () => {
  expect(readFileSync('package-lock.json', 'utf8')).not.toContain('"resolved"');
});
