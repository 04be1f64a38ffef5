import path from 'node:path';
import type { Checkout } from '../conformance/corpus.js';
import { CURRENT, released } from './builds.js';
import {
  checkOutNamed,
  explainProject,
  explainWithNoFlags,
  type Figures,
  factor,
  figuresTable,
  LEAST_BYTES,
  race,
  type Settings,
  sizeLine,
  sizeOf,
  throughLibrary,
  type Verdict,
} from './section.js';

const PROJECTS = ['scala-compiler', 'scala3-compiler'];

function faster(subject: string, now: Figures, before: Figures, least: number, isJudged: boolean): Verdict {
  const ratio = before.seconds / now.seconds;
  return {
    target: `${subject}: at least ${least}× as fast as the release`,
    measured: factor(ratio),
    met: isJudged ? ratio >= least : null,
  };
}

function coldRun(checkout: Checkout, runs: number): Verdict[] {
  const { name } = checkout.project;
  const builds = [CURRENT, released()];
  const contestants = [explainProject, throughLibrary].flatMap((way) => builds.map((build) => way(checkout, build)));
  const all = race(contestants, runs);
  console.log(`${sizeLine(name, checkout.src)}\n\n${figuresTable(all)}\n`);
  const isJudged = sizeOf(checkout.src).bytes >= LEAST_BYTES;
  return [
    faster(`${name}, the command`, all[0], all[1], 1.2, isJudged),
    faster(`${name}, the library`, all[2], all[3], 1.5, isJudged),
  ];
}

export function cold({ project, runs }: Settings): Verdict[] {
  console.log('### A whole project\n');
  return (project ? [project] : PROJECTS).flatMap((name) => coldRun(checkOutNamed(name), runs));
}

export function repositories({ repository, runs }: Settings): Verdict[] {
  if (repository.length > 0) console.log('### A repository, with no flags\n');
  return repository.map((root) => {
    const name = path.basename(path.resolve(root));
    const all = race(
      [CURRENT, released()].map((build) => explainWithNoFlags(`desugar explain${build.label}`, root, '.', build)),
      runs,
    );
    console.log(`${sizeLine(name, root)}\n\n${figuresTable(all)}\n`);
    // The aim of half the time was set for this one, which the release was slowest on.
    return faster(name, all[0], all[1], name === 'SpinalHDL' ? 2 : 1.2, sizeOf(root).bytes >= LEAST_BYTES);
  });
}
