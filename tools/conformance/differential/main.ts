/** Runs a part of the differential check: `tsx tools/conformance/differential/main.ts --seeds 2,3 --versions 2.13` */
import { Command, InvalidArgumentError } from 'commander';
import { RELEASES } from '../../jvm/compilers.js';
import { type Choice, checkDifferential, SOURCES } from './index.js';

function among(known: readonly string[]): (list: string) => string[] {
  return (list) => {
    if (list.split(',').every((word) => known.includes(word))) return list.split(',');
    throw new InvalidArgumentError(`Choose from ${known.join(', ')}.`);
  };
}

function numbers(list: string): number[] {
  if (/^\d+(,\d+)*$/.test(list)) return list.split(',').map(Number);
  throw new InvalidArgumentError('Give whole numbers.');
}

const choice = new Command('differential')
  .description('Holds desugar against the compilers on mutants and generated programs. Lists are separated by commas.')
  .option('--seeds <numbers>', 'one run for each', numbers)
  .option('--versions <versions>', 'these versions of Scala', among(RELEASES))
  .option('--sources <names>', `these of ${Object.keys(SOURCES).join(', ')}`, among(Object.keys(SOURCES)))
  .option('--size <sites>', 'how many sites to generate for each seed and version', (text) => numbers(text)[0])
  .parse()
  .opts<Choice>();

const missed = checkDifferential(choice);
for (const line of missed) console.log(line);
process.exitCode = missed.length > 0 ? 1 : 0;
