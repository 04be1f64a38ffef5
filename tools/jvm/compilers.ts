import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { DIALECTS, VERSIONS, type Version } from '../../src/language/versions.js';
import type { Dialect } from '../../src/syntax/tree.js';
import { cachePath, digest } from './cache.js';
import { type Coordinates, classpathOf, jarsOf } from './maven.js';
import { type Outcome, run, succeeded } from './process.js';

export { DIALECTS };

/** The language versions that have a reference compiler. */
export const RELEASES: readonly Version[] = VERSIONS.map(({ version }) => version);

/** A dialect names the compiler of its newest release. */
export type CompilerName = Version | Dialect;
export const COMPILER_NAMES: readonly CompilerName[] = [...DIALECTS, ...RELEASES];

interface Compiler {
  readonly release: Version;
  readonly dialect: Dialect;
  readonly version: string;
  readonly artifact: Coordinates;
  readonly library: readonly Coordinates[];
  readonly mainClass: string;
}

function scala2(release: Version, version: string): Compiler {
  return {
    release,
    dialect: 'scala2',
    version,
    artifact: `org.scala-lang:scala-compiler:${version}`,
    library: [`org.scala-lang:scala-library:${version}`],
    mainClass: 'scala.tools.nsc.Main',
  };
}

function scala3(release: Version, version: string, libraryVersion: string): Compiler {
  return {
    release,
    dialect: 'scala3',
    version,
    artifact: `org.scala-lang:scala3-compiler_3:${version}`,
    library: [`org.scala-lang:scala3-library_3:${version}`, `org.scala-lang:scala-library:${libraryVersion}`],
    mainClass: 'dotty.tools.dotc.Main',
  };
}

const BY_RELEASE: Readonly<Record<Version, Compiler>> = {
  '2.12': scala2('2.12', '2.12.20'),
  '2.13': scala2('2.13', '2.13.18'),
  '3.3': scala3('3.3', '3.3.9', '2.13.18'),
  '3.9': scala3('3.9', '3.9.0', '3.9.0'),
};

/** The reference compilers. */
export const COMPILERS: Readonly<Record<CompilerName, Compiler>> = {
  ...BY_RELEASE,
  scala2: BY_RELEASE['2.13'],
  scala3: BY_RELEASE['3.9'],
};

/** The compilers recurse deeply. */
const JVM_OPTIONS = ['-Xss16m', '-Xmx4g', '-XX:+UseSerialGC', '-Dfile.encoding=UTF-8'];

/** A run on fewer sources is too short for the optimising JIT to pay for itself. */
const SOURCES_WORTH_OPTIMISING = 300;

export function compilerClasspath(compiler: CompilerName): string[] {
  return classpathOf([COMPILERS[compiler].artifact]);
}

export function libraryClasspath(compiler: CompilerName): string[] {
  return classpathOf(COMPILERS[compiler].library);
}

/** Runs a compiler, or a tool built on one, that will read `sourceCount` files. */
export function java(
  classpath: readonly string[],
  mainClass: string,
  args: readonly string[],
  sourceCount = 0,
): Outcome {
  const jit = sourceCount < SOURCES_WORTH_OPTIMISING ? ['-XX:TieredStopAtLevel=1'] : [];
  return run('java', [...JVM_OPTIONS, ...jit, '-cp', classpath.join(path.delimiter), mainClass, ...args]);
}

/** Lends a fresh folder, and removes it afterwards. */
export function withScratchFolder<T>(use: (folder: string) => T): T {
  const folder = mkdtempSync(path.join(tmpdir(), 'desugar-'));
  try {
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export interface Compilation {
  readonly sources: readonly string[];
  /** Where class files go. It is created if need be. */
  readonly output: string;
  /** The whole class path. The standard library alone by default. */
  readonly classpath?: readonly string[];
  readonly options?: readonly string[];
}

/** The arguments for any compiler. The sources, which may be too many for a command line, go in a file in `scratch`. */
export function compilerArguments(compiler: CompilerName, compilation: Compilation, scratch: string): string[] {
  const { sources, output, classpath = libraryClasspath(compiler), options = [] } = compilation;
  mkdirSync(output, { recursive: true });
  const list = path.join(scratch, 'sources');
  writeFileSync(list, sources.map((source) => `"${source}"`).join('\n'));
  // An empty class path would mean the working directory.
  const entries = classpath.length > 0 ? classpath : [output];
  return ['-classpath', entries.join(path.delimiter), '-d', output, '-encoding', 'UTF-8', ...options, `@${list}`];
}

export function compile(compiler: CompilerName, compilation: Compilation): Outcome {
  return withScratchFolder((scratch) =>
    java(
      compilerClasspath(compiler),
      COMPILERS[compiler].mainClass,
      compilerArguments(compiler, compilation, scratch),
      compilation.sources.length,
    ),
  );
}

/** Compiles a Scala program that uses the compiler's API, once for each state of its sources. Gives its class path. */
export function buildCompilerTool(
  compiler: CompilerName,
  sources: readonly string[],
  needs: readonly Coordinates[] = [],
): string[] {
  const classpath = [...compilerClasspath(compiler), ...(needs.length > 0 ? jarsOf(needs) : [])];
  const texts = sources.map((source) => readFileSync(source, 'utf8'));
  const classes = cachePath('tools', digest(COMPILERS[compiler].artifact, needs, texts));
  if (!existsSync(classes)) {
    const draft = `${classes}.${process.pid}.tmp`;
    try {
      succeeded(compile(compiler, { sources, output: draft, classpath }), `compiling ${sources.join(', ')}`);
      if (!existsSync(classes)) renameSync(draft, classes);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return [classes, ...classpath];
}
