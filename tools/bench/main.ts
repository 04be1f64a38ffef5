import { existsSync } from 'node:fs';
import os from 'node:os';
import { Command } from 'commander';
import { peers } from './against-peers.js';
import { CURRENT } from './builds.js';
import { cold, repositories } from './cold.js';
import { edit } from './edit.js';
import { modules } from './modules.js';
import { oneFile } from './one-file.js';
import { scaling, USUAL_LINES } from './scaling.js';
import type { Section, Settings, Verdict } from './section.js';
import { server, USUAL_EDITS } from './server.js';
import { startup } from './startup.js';
import { commaList, runTool, table, wholeNumber } from './tool.js';

/** In the order of running. Start-up is first, since a process that has grown is slower to start others. */
const SECTIONS: Readonly<Record<string, Section>> = {
  startup,
  cold,
  repositories,
  'one-file': oneFile,
  modules,
  server,
  peers,
  scaling,
  edit,
};

interface Flags extends Settings {
  readonly only: readonly string[];
}

function parseFlags(): Flags {
  return new Command('npm run bench --')
    .description('Measures the built package beside the release and its peers, and holds it against its targets.')
    .option('--only <sections>', 'these sections, separated by commas', commaList, Object.keys(SECTIONS))
    .option('--project <name>', 'this conformance project, for cold, one-file, peers and edit')
    .option('--repository <folders>', 'cloned repositories to measure with no flags', commaList, [])
    .option('--runs <count>', 'how many runs each median is taken of', wholeNumber(1), 3)
    .option('--slow-runs <count>', 'the same for the peers and for scaling', wholeNumber(1), 1)
    .option('--edits <count>', 'how many edits the server is given', wholeNumber(5), USUAL_EDITS)
    .option(
      '--lines <count>',
      'the smaller size for scaling, and a third of that for modules',
      wholeNumber(1),
      USUAL_LINES,
    )
    .exitOverride()
    .parse()
    .opts<Flags>();
}

function machine(): string {
  const processors = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model.trim()}`;
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  return `${processors}, ${memory}, ${os.type()} ${os.arch()}, Node ${process.versions.node}`;
}

await runTool(async () => {
  const flags = parseFlags();
  const stray = flags.only.find((name) => !Object.hasOwn(SECTIONS, name));
  if (stray !== undefined) throw new Error(`"${stray}" is not one of ${Object.keys(SECTIONS).join(', ')}`);
  if (!existsSync(CURRENT.file('desugar.cjs')))
    throw new Error(`${CURRENT.file('desugar.cjs')} does not exist: run npm run build`);
  console.log(`Measured on ${machine()}.`);
  console.log(
    `Runs for each median: ${flags.runs}, and ${flags.slowRuns} for peers and growth. Load average at the start: ${os.loadavg()[0].toFixed(1)}.\n`,
  );
  const verdicts: Verdict[] = [];
  for (const [name, section] of Object.entries(SECTIONS)) {
    if (flags.only.includes(name)) verdicts.push(...(await section(flags)));
  }
  const word = (met: Verdict['met']): string => (met === null ? 'not judged: input too small' : met ? 'met' : 'MISSED');
  const rows = verdicts.map(({ target, measured, met }) => [target, measured, word(met)]);
  console.log(`### Targets\n\n${table(['Target', 'Measured', 'Verdict'], rows)}`);
  return verdicts.every(({ met }) => met !== false);
});
