import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Version } from '../../src/language/versions.js';
import type { Dialect } from '../../src/syntax/tree.js';
import { digest, ROOT } from '../jvm/cache.js';
import {
  buildCompilerTool,
  COMPILERS,
  type CompilerName,
  compilerArguments,
  java,
  withScratchFolder,
} from '../jvm/compilers.js';
import type { Coordinates } from '../jvm/maven.js';
import { succeeded } from '../jvm/process.js';
import type { Truth } from './truth.js';

const ORACLE_SOURCES: Readonly<Record<Dialect, string>> = {
  scala2: 'Scala2Oracle.scala',
  scala3: 'Scala3Oracle.scala',
};

/** Scala 3 writes SemanticDB by itself. The plugin for Scala 2 is not published for every compiler in every version. */
const SEMANTICDB_PLUGINS: Readonly<Partial<Record<Version, string>>> = { '2.12': '4.15.0', '2.13': '4.14.2' };

function oracleSources(compiler: CompilerName): string[] {
  const names = ['Sites.scala', ORACLE_SOURCES[COMPILERS[compiler].dialect]];
  return names.map((name) => path.join(ROOT, 'tools/conformance/oracle', name));
}

function oracleNeeds(compiler: CompilerName): Coordinates[] {
  const { release, version } = COMPILERS[compiler];
  const plugin = SEMANTICDB_PLUGINS[release];
  return plugin === undefined ? [] : [`org.scalameta:semanticdb-scalac_${version}:${plugin}`];
}

/** Changes whenever the oracle might answer differently. */
export function oracleFingerprint(compiler: CompilerName): string {
  const texts = oracleSources(compiler).map((source) => readFileSync(source, 'utf8'));
  return digest(COMPILERS[compiler].artifact, oracleNeeds(compiler), texts);
}

export interface Question {
  /** The folder that holds every source. Paths in the answer are relative to it. */
  readonly root: string;
  /** Full paths of Scala and Java files. */
  readonly sources: readonly string[];
  /** The standard library alone by default. */
  readonly classpath?: readonly string[];
  readonly options?: readonly string[];
}

/** Has the reference compiler type-check the sources, and gives its verdict on every site. */
export function askOracle(compiler: CompilerName, { root, ...compilation }: Question): Truth {
  const classpath = buildCompilerTool(compiler, oracleSources(compiler), oracleNeeds(compiler));
  return withScratchFolder((scratch) => {
    const answer = path.join(scratch, 'answer.json');
    const output = path.join(scratch, 'output');
    const args = [answer, root, output, ...compilerArguments(compiler, { ...compilation, output }, scratch)];
    succeeded(java(classpath, 'oracle.Main', args, compilation.sources.length), `the ${compiler} oracle`);
    const { sites, errors }: Truth = JSON.parse(readFileSync(answer, 'utf8'));
    const relative = <T extends { readonly path: string }>(item: T): T =>
      path.isAbsolute(item.path) ? { ...item, path: path.relative(root, item.path) } : item;
    return { sites: sites.map(relative), errors: errors.map(relative) };
  });
}
