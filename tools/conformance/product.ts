import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../jvm/cache.js';
import { COMPILERS } from '../jvm/compilers.js';
import { run, succeeded } from '../jvm/process.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';

function command(): string {
  const manifest: { bin?: { desugar?: string } } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const built = manifest.bin?.desugar;
  const file = process.env.DESUGAR_BIN ?? (built && path.join(ROOT, built));
  if (!file || !existsSync(file)) throw new Error(`${file ?? 'bin.desugar'} does not exist: run npm run build`);
  return path.resolve(file);
}

/** Runs the built command on a project with the standard rules, as a user would, and gives what it printed. */
export function runProduct(args: readonly string[], checkout: Checkout, settings: Settings): string {
  const { project, src, classpath } = checkout;
  const dependencies =
    settings.classpath && classpath.length > 0 ? ['--classpath', classpath.join(path.delimiter)] : [];
  // `--dialect` says the same for a dialect's newest version, and earlier releases of the command take it too.
  const isNewest = COMPILERS[project.dialect].release === project.scala;
  const language = isNewest ? ['--dialect', project.dialect] : ['--scala', project.scala, '--no-project'];
  const all = [command(), ...args, '--standard', ...language, ...dependencies, src];
  return succeeded(run(process.execPath, all), `desugar ${args.join(' ')} on ${project.name}`).stdout;
}
