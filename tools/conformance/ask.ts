/** Prints a reference compiler's verdict on each site of some files: `tsx tools/conformance/ask.ts COMPILER FILE...` */
import path from 'node:path';
import { COMPILER_NAMES } from '../jvm/compilers.js';
import { askOracle } from './oracle.js';
import { describeMeaning, isJudged } from './truth.js';

const [wanted, ...files] = process.argv.slice(2);
const compiler = COMPILER_NAMES.find((known) => known === wanted);
if (compiler === undefined || files.length === 0) {
  console.error(`usage: ask.ts ${COMPILER_NAMES.join('|')} FILE...`);
  process.exit(2);
}

const root = path.parse(process.cwd()).root;
const shown = (file: string): string => path.relative('.', path.join(root, file));
const { sites, errors } = askOracle(compiler, { root, sources: files.map((file) => path.resolve(file)) });
for (const site of sites) {
  const verdict = isJudged(site) ? `${describeMeaning(site)}  ${site.symbol ?? ''}` : `unjudged: ${site.unjudged}`;
  console.log(`${shown(site.path)}:${site.line}:${site.column} ${verdict}`.trimEnd());
}
for (const error of errors) console.log(`${shown(error.path)}:${error.line} error: ${error.message}`);
