import path from 'node:path';
import { allRules, type ExplicitCall, type Impact, type SiteChange } from '../../src/index.js';
import { writeWhole } from '../jvm/cache.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';
import { sourcesOf, workspaceOf } from './rewrite.js';

const PROPOSALS = allRules()
  .filter(({ status }) => status === 'proposal')
  .map(({ id }) => id);

const COLUMNS = {
  ambiguous: 'becomeAmbiguous',
  'new target': 'changeTarget',
  'could use': 'couldUse',
  'could not': 'couldNotUse',
  'sites unjudged': 'unjudgedSites',
  'calls unjudged': 'unjudgedCalls',
} as const;

/** An entry counts for each proposal that applies to it, or might. */
function concerns(entry: SiteChange | ExplicitCall, id: string): boolean {
  if ('rule' in entry) return entry.rule === id;
  return !!entry.after?.candidates.some(({ verdict, rules }) => verdict !== 'rejected' && rules.includes(id));
}

function printTable(impacts: readonly Impact[]): void {
  const row = (title: string, cells: readonly (string | number)[]): string =>
    title.padEnd(18) + cells.map((cell) => String(cell).padStart(16)).join('');
  console.log(row('', Object.keys(COLUMNS)));
  for (const id of PROPOSALS) {
    const counts = Object.values(COLUMNS).map(
      (list) =>
        impacts.flatMap<SiteChange | ExplicitCall>((impact) => impact[list]).filter((entry) => concerns(entry, id))
          .length,
    );
    console.log(row(id, counts));
  }
}

/** Measures all the proposals together. All the projects' sites compile today, so none can become valid or invalid. */
export function checkImpact(checkouts: readonly Checkout[], settings: Settings): string[] {
  console.log('\nThe impact of the proposals');
  const failures: string[] = [];
  const impacts = checkouts.map((checkout) => {
    const { name } = checkout.project;
    const impact = workspaceOf(checkout, sourcesOf(checkout), settings, PROPOSALS).impact();
    writeWhole(path.join(checkout.folder, 'impact.json'), `${JSON.stringify(impact, null, 2)}\n`);
    const counts = Object.entries(COLUMNS).map(([title, list]) => `${impact[list].length} ${title}`);
    console.log(`${name}: ${impact.sites} sites; ${counts.join(', ')}`);
    for (const { path: file, line, before, after } of [...impact.becomeValid, ...impact.becomeInvalid])
      failures.push(`${name}: ${file}:${line} goes from ${before?.status} to ${after?.status}`);
    return impact;
  });
  console.log(`In all, of ${impacts.reduce((sum, { sites }) => sum + sites, 0)} sites:`);
  printTable(impacts);
  return failures;
}
