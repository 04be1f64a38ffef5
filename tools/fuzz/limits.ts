import { rmSync } from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { built, measure, type Sample } from '../bench/measure.js';
import { commaList, runTool } from '../bench/tool.js';
import { cachePath, writeWhole } from '../jvm/cache.js';
import { EXTREMES, type Extreme } from './extremes.js';

interface Flags {
  readonly only?: string[];
  readonly commands: string[];
  readonly dialect: string;
}

/** Of processor time, so that the verdict does not depend on how busy the machine is. */
const PATIENCE_SECONDS = 10;
const PATIENCE_SECONDS_PER_MEGABYTE = 2;
/** A site of a few characters gives a record of up to a thousand. */
const OUTPUT_PER_INPUT_BYTE = 200;
const OUTPUT_ALLOWANCE = 10_000_000;
const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  json: ['explain', '--format', 'json'],
  explain: ['explain'],
  members: ['members'],
  rewrite: ['rewrite'],
  impact: ['impact'],
};
const OPTION_FILES: Readonly<Record<string, string>> = { 'rules.yaml': '--rules', 'lib.jar': '--classpath' };
const CONTROL_CHARACTER = /[^\P{Cc}\n\t]/u;

function parseFlags(): Flags {
  return new Command('npm run limits --')
    .description('Runs the built command, with a heap of 1 GB, on inputs at and past its limits.')
    .option('--only <prefixes>', 'the inputs whose names start so, separated by commas', commaList)
    .option('--commands <names>', 'these commands, separated by commas', commaList, Object.keys(COMMANDS))
    .option('--dialect <name>', 'scala2 or scala3', 'scala3')
    .exitOverride()
    .parse()
    .opts<Flags>();
}

function faultOf({ status, stdout, stderr }: Sample, command: string, size: number): string | null {
  if (/out of memory/.test(stderr)) return 'out of memory';
  if (status === null || status > 2) return 'out of time';
  const crash = /^.*(internal error|call stack|\n +at ).*/im.exec(stderr);
  if (crash) return `a crash: ${crash[0].slice(0, 100)}`;
  if (status === 2 && stderr === '') return 'refused with no message';
  if (stdout.length + stderr.length > OUTPUT_ALLOWANCE + OUTPUT_PER_INPUT_BYTE * size) return 'too much output';
  // What `rewrite` prints to a file is the source itself, which must stay as it was.
  return CONTROL_CHARACTER.test(command === 'rewrite' ? stderr : stdout + stderr) ? 'a raw control character' : null;
}

/** The refusal, or the first verdict or diagnostic. */
function gistOf({ stdout, stderr }: Sample): string {
  const status = /"status":"(\w+)"/.exec(stdout)?.[1];
  const message = /"message":"([^"]{1,100})/.exec(stdout)?.[1];
  return stderr === '' ? [status, message].filter(Boolean).join(': ') : stderr.split('\n')[0].slice(0, 110);
}

/** Prints a line for the input and one for each fault. The files of an input that fails are kept. */
function passes({ name, files: make }: Extreme, { commands, dialect }: Flags): boolean {
  const folder = cachePath('limits', `${name}-${dialect}`);
  const files = Object.entries(make());
  for (const [file, content] of files) writeWhole(path.join(folder, file), content);
  const size = files.reduce((sum, [, content]) => sum + content.length, 0);
  const patience = Math.round(PATIENCE_SECONDS + (PATIENCE_SECONDS_PER_MEGABYTE * size) / 1e6);
  const inputs = files.flatMap(([file]) => (file in OPTION_FILES ? [OPTION_FILES[file], file] : [file]));
  const limited = ['-c', `ulimit -c 0; ulimit -t ${patience}; exec "$@"`, 'sh', process.execPath];
  const product = [...limited, '--max-old-space-size=1024', built('desugar.cjs')];
  const faults: string[] = [];
  const samples = commands.map((command) => {
    const args = [...product, ...COMMANDS[command], '--dialect', dialect, ...inputs];
    const sample = measure({ program: 'sh', args, cwd: folder });
    const fault = faultOf(sample, command, size);
    if (fault !== null) faults.push(`  FAULT in ${command}: ${fault}`);
    return { gist: gistOf(sample), seconds: sample.processorSeconds, megabytes: sample.bytes / 1e6 };
  });
  const most = (key: 'seconds' | 'megabytes'): number => Math.max(...samples.map((sample) => sample[key]));
  const cost = `${most('seconds').toFixed(1).padStart(5)} s ${most('megabytes').toFixed(0).padStart(5)} MB`;
  console.log([`${name.padEnd(40)} ${cost}  ${samples[0].gist}`, ...faults].join('\n'));
  if (faults.length === 0) rmSync(folder, { recursive: true });
  return faults.length === 0;
}

await runTool(() => {
  const flags = parseFlags();
  const stray = flags.commands.find((command) => !Object.hasOwn(COMMANDS, command));
  if (stray !== undefined) throw new Error(`"${stray}" is not one of ${Object.keys(COMMANDS).join(', ')}`);
  const chosen = EXTREMES.filter(({ name }) => flags.only?.some((prefix) => name.startsWith(prefix)) ?? true);
  if (chosen.length === 0) throw new Error(`no input starts with ${flags.only}`);
  const failed = chosen.filter((extreme) => !passes(extreme, flags));
  console.log(`\n${failed.length} of ${chosen.length} inputs have faults; their files are in .cache/limits.`);
  return failed.length === 0;
});
