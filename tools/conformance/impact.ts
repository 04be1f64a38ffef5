import path from 'node:path';
import { writeWhole } from '../jvm/cache.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';
import { sourcesOf, workspaceOf } from './rewrite.js';

const PROPOSALS = ['multi-arg-setter', 'curried-setter'];

/** Measures the proposals on each project. All its sites compile today, so none can become valid or invalid. */
export function checkImpact(checkouts: readonly Checkout[], settings: Settings): string[] {
  console.log(`\nThe impact of ${PROPOSALS.join(' and ')}`);
  return checkouts.flatMap((checkout) => {
    const { name } = checkout.project;
    const impact = workspaceOf(checkout, sourcesOf(checkout), settings, PROPOSALS).impact();
    writeWhole(path.join(checkout.folder, 'impact.json'), `${JSON.stringify(impact, null, 2)}\n`);
    const { sites, becomeAmbiguous, changeTarget, couldUse, couldNotUse, unjudgedSites, unjudgedCalls } = impact;
    console.log(
      `${name}: of ${sites} sites, ${becomeAmbiguous.length} become ambiguous, ${changeTarget.length} change target and ` +
        `${unjudgedSites.length} are not judged; ${couldUse.length} calls could use the new form, ` +
        `${couldNotUse.length} could not and ${unjudgedCalls.length} are not judged`,
    );
    return [...impact.becomeValid, ...impact.becomeInvalid].map(
      ({ path: file, line, before, after }) =>
        `${name}: ${file}:${line} goes from ${before?.status} to ${after?.status}`,
    );
  });
}
