import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Version } from '../../../src/language/versions.js';
import { cachePath, writeWhole } from '../../jvm/cache.js';
import { RELEASES } from '../../jvm/compilers.js';
import { answersFor } from './answers.js';
import { generatedBatch } from './generate.js';
import { fixtureBatch, projectBatch } from './mutate.js';
import type { Batch } from './program.js';
import { type Case, casesOf, countOf, KINDS, missedTargets } from './score.js';
import { verdictsOn } from './verdicts.js';

/** Holds the product against the compilers on mutants and generated programs. See docs/differential.md. */

const GENERATED_SITES = 1200;

export const SOURCES: Readonly<Record<string, (version: Version, seed: number, size: number) => Batch>> = {
  generated: generatedBatch,
  fixtures: fixtureBatch,
  project: projectBatch,
};

export interface Choice {
  readonly seeds?: readonly number[];
  readonly versions?: readonly Version[];
  readonly sources?: readonly string[];
  /** How many sites are generated for each seed and version. A compiler that has warmed up does more in a minute. */
  readonly size?: number;
}

/** Leaves the programs in a folder, beside a list of the sites on which the two differ. */
function runBatch(batch: Batch, folder: string): Case[] {
  const answers = answersFor(batch);
  const verdicts = verdictsOn(batch, answers);
  const cases = casesOf(batch, answers, verdicts);
  rmSync(folder, { recursive: true, force: true });
  for (const { files } of batch.programs) for (const [file, text] of files) writeWhole(path.join(folder, file), text);
  const differences = cases
    .filter(({ kind }) => kind !== 'right' && kind !== 'caught')
    .map(({ kind, file, description }) => `${kind}: ${path.basename(folder)}/${file}:${description}\n`);
  const dropped = Object.values(verdicts.dropped).map((error) => `dropped: ${path.basename(folder)}/${error}\n`);
  writeWhole(`${folder}.txt`, [...differences, ...dropped].sort().join(''));
  return cases;
}

function printRow(name: string, cells: readonly (string | number)[]): void {
  console.log(
    name.padEnd(20) + cells.map((cell, i) => `${cell}`.padStart((KINDS[i - 1] ?? 'sites').length + 3)).join(''),
  );
}

export function checkDifferential({
  seeds = [1],
  versions = RELEASES,
  sources = Object.keys(SOURCES),
  size = GENERATED_SITES,
}: Choice = {}): string[] {
  const show = (name: string, cases: readonly Case[]): void =>
    printRow(name, [cases.length, ...KINDS.map((kind) => countOf(cases, kind))]);
  printRow('', ['sites', ...KINDS]);
  const all = versions.flatMap((version) =>
    sources.flatMap((source) => {
      const cases = seeds.flatMap((seed) =>
        runBatch(
          SOURCES[source](version, seed, size),
          cachePath('differential', 'runs', `${source}-${version}-${seed}`),
        ),
      );
      show(`${source}, ${version}`, cases);
      return cases;
    }),
  );
  show('all', all);
  console.log(`The differences are listed in ${path.relative('.', cachePath('differential', 'runs'))}.`);
  return missedTargets(all);
}
