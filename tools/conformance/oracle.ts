import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Dialect } from '../../src/syntax/tree.js';
import { digest, ROOT } from '../jvm/cache.js';
import { buildCompilerTool, COMPILERS, compilerArguments, java, withScratchFolder } from '../jvm/compilers.js';
import type { Coordinates } from '../jvm/maven.js';
import { succeeded } from '../jvm/process.js';
import type { Truth } from './truth.js';

const ORACLES: Readonly<Record<Dialect, { readonly source: string; readonly needs: readonly Coordinates[] }>> = {
  scala2: {
    source: 'Scala2Oracle.scala',
    needs: [`org.scalameta:semanticdb-scalac_${COMPILERS.scala2.version}:4.14.2`],
  },
  scala3: { source: 'Scala3Oracle.scala', needs: [] },
};

function oracleSources(dialect: Dialect): string[] {
  return ['Sites.scala', ORACLES[dialect].source].map((name) => path.join(ROOT, 'tools/conformance/oracle', name));
}

/** Changes whenever the oracle might answer differently. */
export function oracleFingerprint(dialect: Dialect): string {
  const texts = oracleSources(dialect).map((source) => readFileSync(source, 'utf8'));
  return digest(COMPILERS[dialect].artifact, ORACLES[dialect].needs, texts);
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
export function askOracle(dialect: Dialect, { root, ...compilation }: Question): Truth {
  const classpath = buildCompilerTool(dialect, oracleSources(dialect), ORACLES[dialect].needs);
  return withScratchFolder((scratch) => {
    const answer = path.join(scratch, 'answer.json');
    const output = path.join(scratch, 'output');
    const args = [answer, root, output, ...compilerArguments(dialect, { ...compilation, output }, scratch)];
    succeeded(java(classpath, 'oracle.Main', args, compilation.sources.length), `the ${dialect} oracle`);
    const { sites, errors }: Truth = JSON.parse(readFileSync(answer, 'utf8'));
    const relative = <T extends { readonly path: string }>(item: T): T =>
      path.isAbsolute(item.path) ? { ...item, path: path.relative(root, item.path) } : item;
    return { sites: sites.map(relative), errors: errors.map(relative) };
  });
}
