import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Checkout } from '../conformance/corpus.js';
import { cachePath, digest, filesUnder, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compilerArguments, compilerClasspath } from '../jvm/compilers.js';
import { run, succeeded } from '../jvm/process.js';
import { type Invocation, node } from './measure.js';
import type { Contestant } from './section.js';

const PACKAGES = {
  'web-tree-sitter': '0.25.10',
  'tree-sitter-scala': '0.24.0',
  'scalameta-parsers': '4.14.2',
} as const;

/**
 * What a build would give a compiler. The JIT and the collector are the JVM's defaults. Its default heap, a quarter of
 * the machine's memory, would let garbage pile up and overstate what the compiler needs.
 */
export const JVM_OPTIONS: readonly string[] = ['-Xmx2g', '-Xss8m'];

const WARM_RUNS = 5;

/** Gives the folder. The Wasm build of the grammar needs neither the native binding nor its install script. */
function installParsers(): string {
  const folder = cachePath('bench', `peers-${digest(PACKAGES)}`);
  const stamp = path.join(folder, 'installed');
  if (existsSync(stamp)) return folder;
  writeWhole(path.join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: PACKAGES }));
  const args = ['install', '--prefix', folder, '--ignore-scripts', '--legacy-peer-deps', '--no-audit', '--no-fund'];
  succeeded(run('npm', args, folder), 'installing the parsers to compare with');
  writeWhole(stamp, '');
  return folder;
}

export function parser(name: 'tree-sitter-scala' | 'scalameta-parsers', { project, src }: Checkout): Contestant {
  const script = fileURLToPath(new URL('parse-with-peer.mjs', import.meta.url));
  return {
    name: `${name} ${PACKAGES[name]}`,
    invocation: node(script, installParsers(), name, project.dialect, src),
    describe: (stdout) => stdout.trim(),
  };
}

function typerArguments({ project, src, classpath }: Checkout): string[] {
  const scratch = cachePath('bench', `typer-${project.name}`);
  const sourcePath = project.isLibrary ? ['-sourcepath', src] : [];
  const options = [...(project.options ?? []), ...sourcePath, '-nowarn', '-Ystop-after:typer'];
  const compilation = { sources: filesUnder(src, /\.(scala|java)$/), output: scratch, classpath, options };
  return compilerArguments(project.scala, compilation, scratch);
}

function onJvm({ project }: Checkout, args: readonly string[]): Invocation {
  return {
    program: 'java',
    args: [...JVM_OPTIONS, '-cp', compilerClasspath(project.scala).join(path.delimiter), ...args],
  };
}

export function typer(checkout: Checkout): Contestant {
  const { version, mainClass } = COMPILERS[checkout.project.scala];
  return {
    name: `scalac ${version}, cold`,
    invocation: onJvm(checkout, [mainClass, ...typerArguments(checkout)]),
    describe: () => 'type-checks, with no error',
  };
}

/** As in a build server. Its time is that of the quickest of several runs in one JVM. */
export function warmTyper(checkout: Checkout): Contestant {
  const { version, mainClass } = COMPILERS[checkout.project.scala];
  const runner = fileURLToPath(new URL('WarmCompiler.java', import.meta.url));
  return {
    name: `scalac ${version}, warm`,
    invocation: onJvm(checkout, [runner, mainClass, String(WARM_RUNS), ...typerArguments(checkout)]),
    describe: () => `the best of ${WARM_RUNS} runs in one JVM`,
    secondsIn: (stdout) => Math.min(...stdout.trim().split('\n').slice(-WARM_RUNS).map(Number)) / 1000,
  };
}
