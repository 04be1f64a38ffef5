import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { cachePath, ROOT, writeWhole } from '../jvm/cache.js';
import { run, succeeded } from '../jvm/process.js';

/** The release that the current build is measured against. */
const RELEASE = { version: '0.1.0', commit: 'bd4399b' };

export interface Build {
  /** What the tables add to the name of a program. */
  readonly label: string;
  /** The path of a file of its `dist`. */
  file(name: string): string;
}

function besides(bin: string, label: string): Build {
  return { label, file: (name) => path.resolve(path.dirname(bin), name) };
}

/** `DESUGAR_BIN` names another, as for `npm run conformance`. */
export const CURRENT: Build = besides(process.env.DESUGAR_BIN ?? path.join(ROOT, 'dist/desugar.cjs'), '');

/** Gives its `bin`. It is built with the packages that are installed now. */
function buildRelease(): string {
  const folder = cachePath('bench', `release-${RELEASE.commit}`);
  const stamp = path.join(folder, 'built');
  if (!existsSync(stamp)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const archive = path.join(folder, 'sources.tar');
    const task = `building release ${RELEASE.version} from git's history (or set DESUGAR_RELEASED_BIN)`;
    succeeded(run('git', ['archive', '--output', archive, RELEASE.commit], ROOT), task);
    succeeded(run('tar', ['-xf', archive], folder), task);
    symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    succeeded(run('npm', ['run', '-s', 'build', '--', '--no-types'], folder), task);
    writeWhole(stamp, '');
  }
  return path.join(folder, 'dist/desugar.cjs');
}

export function released(): Build {
  return besides(process.env.DESUGAR_RELEASED_BIN ?? buildRelease(), `, ${RELEASE.version}`);
}
