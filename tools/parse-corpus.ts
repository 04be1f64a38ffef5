/**
 * Parses every Scala file under the given folders or in the given sources jars, and reports failures and speed.
 * Usage: npx tsx tools/parse-corpus.ts scala2|scala3 PATH...
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { parse } from '../src/syntax/parse.js';

function readSources(path: string): [name: string, text: string][] {
  if (path.endsWith('.jar')) {
    const entries = unzipSync(readFileSync(path), { filter: ({ name }) => name.endsWith('.scala') });
    return Object.entries(entries).map(([name, bytes]) => [name, strFromU8(bytes)]);
  }
  if (statSync(path).isDirectory()) return readdirSync(path).flatMap((name) => readSources(join(path, name)));
  return /\.(scala|sc)$/.test(path) ? [[path, readFileSync(path, 'utf8')]] : [];
}

const [dialect, ...paths] = process.argv.slice(2);
if ((dialect !== 'scala2' && dialect !== 'scala3') || paths.length === 0) {
  console.error('usage: parse-corpus scala2|scala3 PATH...');
  process.exit(2);
}

const sources = paths.flatMap(readSources);
const before = process.cpuUsage();
const results = sources.map(([name, text]) => parse(text, dialect, { script: name.endsWith('.sc') }));
const { user, system } = process.cpuUsage(before);

let failed = 0;
results.forEach(({ problems }, index) => {
  if (problems.length === 0) return;
  failed++;
  const [name, text] = sources[index];
  const line = text.slice(0, problems[0].start).split('\n').length;
  console.log(`${name}:${line}: ${problems[0].message}\n    ${text.split('\n')[line - 1].trim().slice(0, 150)}`);
});
const megabytes = sources.reduce((total, [, text]) => total + text.length, 0) / 1e6;
const seconds = (user + system) / 1e6;
console.log(
  `${sources.length - failed} of ${sources.length} files parse; ${megabytes.toFixed(1)} MB in ${seconds.toFixed(2)} s ` +
    `of CPU time, ${(megabytes / seconds).toFixed(1)} MB/s`,
);
process.exitCode = failed > 0 ? 1 : 0;
