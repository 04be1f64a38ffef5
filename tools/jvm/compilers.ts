import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Dialect } from '../../src/syntax/tree.js';
import { cachePath, digest } from './cache.js';
import { type Coordinates, classpathOf, jarsOf } from './maven.js';
import { type Outcome, run, succeeded } from './process.js';

export const DIALECTS: readonly Dialect[] = ['scala2', 'scala3'];

interface Compiler {
  readonly version: string;
  readonly artifact: Coordinates;
  readonly library: readonly Coordinates[];
  readonly mainClass: string;
}

/** The reference compilers. */
export const COMPILERS: Readonly<Record<Dialect, Compiler>> = {
  scala2: {
    version: '2.13.18',
    artifact: 'org.scala-lang:scala-compiler:2.13.18',
    library: ['org.scala-lang:scala-library:2.13.18'],
    mainClass: 'scala.tools.nsc.Main',
  },
  scala3: {
    version: '3.9.0',
    artifact: 'org.scala-lang:scala3-compiler_3:3.9.0',
    library: ['org.scala-lang:scala3-library_3:3.9.0', 'org.scala-lang:scala-library:3.9.0'],
    mainClass: 'dotty.tools.dotc.Main',
  },
};

/** The compilers recurse deeply. */
const JVM_OPTIONS = ['-Xss16m', '-Xmx4g', '-XX:+UseSerialGC', '-Dfile.encoding=UTF-8'];

/** A run on fewer sources is too short for the optimising JIT to pay for itself. */
const SOURCES_WORTH_OPTIMISING = 300;

export function compilerClasspath(dialect: Dialect): string[] {
  return classpathOf([COMPILERS[dialect].artifact]);
}

export function libraryClasspath(dialect: Dialect): string[] {
  return classpathOf(COMPILERS[dialect].library);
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

/** The arguments for either compiler. The sources, which may be too many for a command line, go in a file in `scratch`. */
export function compilerArguments(dialect: Dialect, compilation: Compilation, scratch: string): string[] {
  const { sources, output, classpath = libraryClasspath(dialect), options = [] } = compilation;
  mkdirSync(output, { recursive: true });
  const list = path.join(scratch, 'sources');
  writeFileSync(list, sources.map((source) => `"${source}"`).join('\n'));
  // An empty class path would mean the working directory.
  const entries = classpath.length > 0 ? classpath : [output];
  return ['-classpath', entries.join(path.delimiter), '-d', output, '-encoding', 'UTF-8', ...options, `@${list}`];
}

export function compile(dialect: Dialect, compilation: Compilation): Outcome {
  return withScratchFolder((scratch) =>
    java(
      compilerClasspath(dialect),
      COMPILERS[dialect].mainClass,
      compilerArguments(dialect, compilation, scratch),
      compilation.sources.length,
    ),
  );
}

/** Compiles a Scala program that uses the compiler's API, once for each state of its sources. Gives its class path. */
export function buildCompilerTool(
  dialect: Dialect,
  sources: readonly string[],
  needs: readonly Coordinates[] = [],
): string[] {
  const classpath = [...compilerClasspath(dialect), ...(needs.length > 0 ? jarsOf(needs) : [])];
  const texts = sources.map((source) => readFileSync(source, 'utf8'));
  const classes = cachePath('tools', digest(COMPILERS[dialect].artifact, needs, texts));
  if (!existsSync(classes)) {
    const draft = `${classes}.${process.pid}.tmp`;
    try {
      succeeded(compile(dialect, { sources, output: draft, classpath }), `compiling ${sources.join(', ')}`);
      if (!existsSync(classes)) renameSync(draft, classes);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return [classes, ...classpath];
}
