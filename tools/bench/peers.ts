import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Checkout } from '../conformance/corpus.js';
import { cachePath, digest, filesUnder, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compilerArguments, compilerClasspath } from '../jvm/compilers.js';
import { run, succeeded } from '../jvm/process.js';
import { node } from './measure.js';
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

export function typer({ project, src, classpath }: Checkout): Contestant {
  const { dialect } = project;
  const { version, mainClass } = COMPILERS[dialect];
  const scratch = cachePath('bench', `typer-${project.name}`);
  const sourcePath = project.isLibrary ? ['-sourcepath', src] : [];
  const options = [...(project.options ?? []), ...sourcePath, '-nowarn', '-Ystop-after:typer'];
  const compilation = { sources: filesUnder(src, /\.(scala|java)$/), output: scratch, classpath, options };
  const compiler = ['-cp', compilerClasspath(dialect).join(path.delimiter), mainClass];
  const args = [...JVM_OPTIONS, ...compiler, ...compilerArguments(dialect, compilation, scratch)];
  return {
    name: `scalac ${version}`,
    invocation: { program: 'java', args },
    describe: () => 'type-checks, with no error',
  };
}
