import { mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { commaList, count, runTool, table, wholeNumber } from '../bench/tool.js';
import { cachePath, writeWhole } from '../jvm/cache.js';
import { Plan } from './plan.js';
import { type Result, runWatched } from './watchdog.js';

interface Flags {
  readonly inputs: number;
  readonly seed: number;
  readonly from: number;
  readonly only?: string[];
}

const PROGRESS_EVERY = 5000;
const OUTCOMES: readonly Result['outcome'][] = ['accepted', 'refused', 'finding'];

function parseFlags(): Flags {
  return new Command('npm run fuzz --')
    .description('Feeds mutated fixtures to every reader and to the analysis, and looks for crashes and hangs.')
    .option('--inputs <count>', 'how many inputs to try', wholeNumber(1), 100_000)
    .option('--seed <number>', 'which series of inputs', wholeNumber(0), 1)
    .option('--from <number>', 'the first input of the series to try', wholeNumber(0), 0)
    .option('--only <targets>', 'these targets, separated by commas', commaList)
    .exitOverride()
    .parse()
    .opts<Flags>();
}

/** Gives the folder. */
function save(plan: Plan, { seed, only }: Flags, index: number, fault: string): string {
  const folder = cachePath('fuzz', `${plan.nameAt(index)}-${seed}-${index}`);
  const replay = `npm run fuzz -- --seed ${seed} --from ${index} --inputs 1${only ? ` --only ${only}` : ''}`;
  const files = { ...plan.trialAt(index).files, 'finding.txt': `${replay}\n\n${fault}\n` };
  for (const [name, content] of Object.entries(files)) writeWhole(path.join(folder, name), content);
  return folder;
}

async function fuzz(flags: Flags, scratch: string): Promise<boolean> {
  const { inputs, seed, from, only } = flags;
  const options = { seed, only, scratch };
  const plan = new Plan(options);
  const tallies = Object.fromEntries(plan.names.map((name) => [name, { accepted: 0, refused: 0, finding: 0 }]));
  const faults = new Set<string>();
  await runWatched({ options, from, to: from + inputs }, (result) => {
    tallies[plan.nameAt(result.index)][result.outcome]++;
    const done = result.index - from + 1;
    if (done % PROGRESS_EVERY === 0) console.error(`${count(done)} of ${count(inputs)}`);
    if (result.outcome !== 'finding') return;
    const folder = save(plan, flags, result.index, result.fault);
    const gist = result.fault.split('\n', 2).join('\n');
    if (!faults.has(gist)) console.error(`${path.relative('.', folder)}\n${gist}\n`);
    faults.add(gist);
  });
  const rows = Object.entries(tallies).map(([name, tally]) => [name, ...OUTCOMES.map((kind) => count(tally[kind]))]);
  console.log(table(['Target', 'Accepted', 'Refused', 'Findings'], rows));
  console.log(`\n${count(inputs)} inputs with seed ${seed}: ${faults.size} distinct findings.`);
  return faults.size === 0;
}

await runTool(async () => {
  const flags = parseFlags();
  const scratch = cachePath('fuzz', `scratch-${process.pid}`);
  mkdirSync(scratch, { recursive: true });
  return fuzz(flags, scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
});
