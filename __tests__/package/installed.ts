import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { node } from '../support/command.js';
import { folderWith } from '../support/folder.js';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** A project with the given files and the packed package, installed with no registry: only the declared dependencies are linked in. */
export function projectWithPackage(files) {
  const cwd = folderWith(files);
  const home = join(cwd, 'node_modules/scala-desugar');
  const bin = join(home, manifest.bin.desugar);
  beforeAll(() => {
    const staged = folderWith({ 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
    const shipped = [...manifest.files.filter((path) => !path.startsWith('!')), 'README.md', 'LICENSE'];
    execFileSync('cp', ['-R', ...shipped, staged]);
    const tarball = execFileSync('npm', ['pack', '--silent'], { cwd: staged, encoding: 'utf8' });
    execFileSync('tar', ['-xzf', tarball.trim()], { cwd: staged });
    mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
    renameSync(join(staged, 'package'), home);
    symlinkSync(bin, join(cwd, 'node_modules/.bin/desugar'));
    for (const name of Object.keys(manifest.dependencies)) {
      const link = join(cwd, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(resolve('node_modules', name), link);
    }
  }, 180_000);
  return { cwd, home, bin, command: (...args) => node([bin, ...args], { cwd }) };
}
