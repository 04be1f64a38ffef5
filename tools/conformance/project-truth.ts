import path from 'node:path';
import { digest, filesUnder, readIfPresent, writeWhole } from '../jvm/cache.js';
import type { Checkout } from './corpus.js';
import { askOracle, oracleFingerprint } from './oracle.js';
import type { Truth } from './truth.js';

const QUOTED_ERRORS = 10;

function oneRowALine(rows: readonly unknown[]): string {
  return `[\n${rows.map((row) => JSON.stringify(row)).join(',\n')}\n]`;
}

/** The compiler's verdicts on a project, from `truth.json` if that is still current. */
export function projectTruth({ project, folder, src, classpath, fingerprint }: Checkout): Truth {
  const file = path.join(folder, 'truth.json');
  const stampFile = path.join(folder, 'truth.stamp');
  const stamp = digest(fingerprint, oracleFingerprint(project.scala));
  const known = readIfPresent(stampFile) === stamp ? readIfPresent(file) : null;
  if (known !== null) return JSON.parse(known);

  console.error(`${project.name}: asking the compiler`);
  const sources = filesUnder(src, /\.(scala|java)$/);
  const options = [...(project.options ?? []), ...(project.isLibrary ? ['-sourcepath', src] : [])];
  const truth = askOracle(project.scala, { root: src, sources, classpath, options });
  // Verdicts that stand beside an error may rest on the compiler's recovery from it.
  if (truth.errors.length > 0) {
    const quoted = truth.errors.slice(0, QUOTED_ERRORS).map((error) => `${error.path}:${error.line}: ${error.message}`);
    throw new Error(`${project.name} does not type-check (${truth.errors.length} errors):\n${quoted.join('\n')}`);
  }
  writeWhole(file, `{"errors":[],"sites":${oneRowALine(truth.sites)}}\n`);
  writeWhole(stampFile, stamp);
  return truth;
}
