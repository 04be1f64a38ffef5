import { existsSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { ClassMembers } from '../../src/api/members.js';
import { digest, filesUnder, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compile } from '../jvm/compilers.js';
import { jarsOf } from '../jvm/maven.js';
import { succeeded } from '../jvm/process.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';
import { compareClasses, type MemberScore } from './members-compare.js';
import { compiledClasses } from './members-truth.js';
import { runProduct } from './product.js';

/** The share of all members, those with a null descriptor included, that must be exactly right. */
const TARGET = 0.99;
const SHOWN_LINES = 10;

/**
 * Scala 2.13 lays classes out alike in all its recent releases, so the published jars serve. Scala 3 has changed, so a
 * project is compiled anew unless the reference compiler built its jar.
 */
export function classFilesOf({ project, folder, src, classpath, fingerprint }: Checkout): string[] {
  const { scala, dialect, sources, options = [] } = project;
  if (dialect === 'scala2' || sources.includes(COMPILERS[scala].artifact)) return jarsOf(sources);
  const classes = path.join(folder, `classes-${digest(fingerprint, COMPILERS[scala].version)}`);
  if (!existsSync(classes)) {
    console.error(`${project.name}: compiling`);
    const output = `${classes}.${process.pid}.tmp`;
    try {
      const files = filesUnder(src, /\.(scala|java)$/);
      const outcome = compile(scala, { sources: files, output, classpath, options: [...options, '-nowarn'] });
      succeeded(outcome, `compiling ${project.name}`);
      renameSync(output, classes);
    } finally {
      rmSync(output, { recursive: true, force: true });
    }
  }
  return [classes];
}

function scoreProject(checkout: Checkout, settings: Settings): MemberScore {
  const output: Record<'classes' | 'localClasses', ClassMembers[]> = JSON.parse(
    runProduct(['members', '--format', 'json'], checkout, settings),
  );
  const sources = new Set(filesUnder(checkout.src, /\.scala$/).map((file) => path.basename(file)));
  const compiled = compiledClasses(classFilesOf(checkout));
  const score = compareClasses([...output.classes, ...output.localClasses], compiled, sources);
  for (const list of ['wrong', 'untyped'] as const) {
    writeWhole(path.join(checkout.folder, `members-${list}.txt`), score[list].map((line) => `${line}\n`).join(''));
  }
  const shown = settings.verbose ? score.wrong : score.wrong.slice(0, SHOWN_LINES);
  if (shown.length > 0) console.log(`\n${checkout.project.name}: members that differ\n  ${shown.join('\n  ')}`);
  if (shown.length < score.wrong.length) console.log(`  and ${score.wrong.length - shown.length} more`);
  return score;
}

const totalOf = ({ right, untyped, wrong }: MemberScore): number => right + untyped.length + wrong.length;
const percent = (count: number, score: MemberScore): string => `${((100 * count) / totalOf(score)).toFixed(2)}%`;

/** Compares the fields and accessors that `desugar members` lists with those in each project's class files. */
export function checkMembers(checkouts: readonly Checkout[], settings: Settings): string[] {
  const scores = checkouts.map((checkout) => ({ ...checkout.project, score: scoreProject(checkout, settings) }));
  const sums = [...new Set(scores.map(({ dialect }) => dialect))].map((name) => {
    const own = scores.filter(({ dialect }) => dialect === name).map(({ score }) => score);
    const right = own.reduce((sum, score) => sum + score.right, 0);
    const score = { right, untyped: own.flatMap(({ untyped }) => untyped), wrong: own.flatMap(({ wrong }) => wrong) };
    return { name, score };
  });
  const row = (name: string, cells: readonly string[]): string =>
    name.padEnd(18) + cells.map((cell) => cell.padStart(18)).join('');
  console.log(`\n${row('', ['members', 'right', 'null descriptor', 'wrong'])}`);
  for (const { name, score } of [...scores, ...sums]) {
    const counts = [score.right, score.untyped.length, score.wrong.length];
    console.log(
      row(name, [`${totalOf(score)}`, ...counts.map((count) => `${count} ${percent(count, score).padStart(7)}`)]),
    );
  }
  // With no dependencies, the types that come from them are unknown by design.
  const missed = settings.classpath ? sums.filter(({ score }) => !(score.right >= TARGET * totalOf(score))) : [];
  return missed.map(
    ({ name, score }) => `${name}: ${percent(score.right, score)} of members are right, not ${100 * TARGET}%`,
  );
}
