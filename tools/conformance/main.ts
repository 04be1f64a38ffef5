import { Command, CommanderError } from 'commander';
import type { Check } from './check.js';
import { checkOut } from './corpus.js';
import { checkFixtures } from './fixtures.js';
import { selectProjects } from './projects.js';
import { checkSites } from './sites.js';

/** Each runs on every chosen project. */
const CHECKS: readonly Check[] = [checkSites];

interface Flags {
  readonly only?: string;
  readonly classpath: boolean;
  readonly heldOut?: boolean;
  readonly fixtures?: boolean;
  readonly verbose?: boolean;
}

function parseFlags(): Flags {
  return new Command('npm run conformance --')
    .description('Holds desugar, and its fixtures, against the reference compilers.')
    .option('--only <names>', 'these projects, separated by commas')
    .option('--no-classpath', "run desugar without the projects' dependencies")
    .option('--held-out', 'the held-out projects instead of the usual ones')
    .option('--fixtures', 'the fixtures, and no project unless --only or --held-out is given')
    .option('--verbose', 'print whole lists')
    .exitOverride()
    .parse()
    .opts<Flags>();
}

function missedTargets({ only, classpath, heldOut = false, fixtures = false, verbose = false }: Flags): string[] {
  const chosen = only !== undefined || heldOut;
  const projects = chosen || !fixtures ? selectProjects(only?.split(','), heldOut) : [];
  const disputed = fixtures || !chosen ? checkFixtures() : [];
  if (projects.length === 0) return disputed;
  const checkouts = projects.map(checkOut);
  return [...disputed, ...CHECKS.flatMap((check) => check(checkouts, { classpath, verbose }))];
}

try {
  const missed = missedTargets(parseFlags());
  console.log(
    missed.length > 0 ? `\nMissed:\n${missed.map((line) => `  ${line}`).join('\n')}` : '\nEvery target is met.',
  );
  process.exitCode = missed.length > 0 ? 1 : 0;
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(error instanceof Error ? error.message : error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
