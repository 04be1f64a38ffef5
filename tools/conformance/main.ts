import { Command, CommanderError } from 'commander';
import type { Check } from './check.js';
import { checkOut } from './corpus.js';
import { checkDifferential } from './differential/index.js';
import { checkFixtures } from './fixtures.js';
import { checkImpact } from './impact.js';
import { checkMembers } from './members.js';
import { checkMemberFixtures } from './members-fixtures.js';
import { selectProjects } from './projects.js';
import { checkRewrites } from './rewrite.js';
import { checkRewrittenPrograms } from './rewrite-behaviour.js';
import { checkSites } from './sites.js';
import { checkValues } from './values.js';

/** Each check has a part that runs on the chosen projects, and may have one that runs on the fixtures. */
const CHECKS: Readonly<Record<string, { readonly projects: Check; readonly fixtures?: () => readonly string[] }>> = {
  sites: { projects: checkSites, fixtures: checkFixtures },
  members: { projects: checkMembers, fixtures: checkMemberFixtures },
  rewrite: { projects: checkRewrites, fixtures: checkRewrittenPrograms },
  impact: { projects: checkImpact },
  values: { projects: checkValues },
  differential: { projects: () => [], fixtures: checkDifferential },
};

interface Flags {
  readonly only?: string;
  readonly checks?: string;
  readonly classpath: boolean;
  readonly heldOut?: boolean;
  readonly fixtures?: boolean;
  readonly verbose?: boolean;
}

function parseFlags(): Flags {
  return new Command('npm run conformance --')
    .description('Holds desugar, and its fixtures, against the reference compilers.')
    .option('--only <names>', 'these projects, separated by commas')
    .option('--checks <names>', `these checks, of ${Object.keys(CHECKS).join(', ')}`)
    .option('--no-classpath', "run desugar without the projects' dependencies")
    .option('--held-out', 'the held-out projects instead of the usual ones')
    .option('--fixtures', 'the fixtures, and no project unless --only or --held-out is given')
    .option('--verbose', 'print whole lists')
    .exitOverride()
    .parse()
    .opts<Flags>();
}

function selectChecks(names = Object.keys(CHECKS)): (typeof CHECKS)[string][] {
  const stranger = names.find((name) => !Object.hasOwn(CHECKS, name));
  if (stranger !== undefined)
    throw new Error(`there is no check ${stranger}; the checks are ${Object.keys(CHECKS).join(', ')}`);
  return names.map((name) => CHECKS[name]);
}

function missedTargets({
  only,
  checks: names,
  classpath,
  heldOut = false,
  fixtures = false,
  verbose = false,
}: Flags): string[] {
  const chosen = only !== undefined || heldOut;
  const projects = chosen || !fixtures ? selectProjects(only?.split(','), heldOut) : [];
  const checks = selectChecks(names?.split(','));
  const disputed = fixtures || !chosen ? checks.flatMap((check) => check.fixtures?.() ?? []) : [];
  if (projects.length === 0) return disputed;
  const checkouts = projects.map(checkOut);
  return [...disputed, ...checks.flatMap((check) => check.projects(checkouts, { classpath, verbose }))];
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
