/** Runs programs as written, rewritten and back in sugar, and compiles the cases of the proposals after rewriting. */
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { type Rewrite, type RewriteOptions, Workspace } from '../../src/index.js';
import type { Version } from '../../src/language/versions.js';
import { cachePath, digest, filesUnder, ROOT, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compile, java, libraryClasspath, RELEASES } from '../jvm/compilers.js';
import { generateProgram } from './rewrite-programs.js';

const SEEDS = [1, 2, 3];
const STATEMENTS = 100;
const PROPOSALS = ['multi-arg-setter', 'curried-setter'];

/** The text of each file, by its name. */
type Sources = ReadonlyMap<string, string>;

const headerOf = (text: string, key: string): string[] =>
  new RegExp(`^//! ${key}:(.*)`, 'm').exec(text)?.[1].trim().split(/[ ,]+/) ?? [];

/** `//! dialects:` names versions or whole dialects. */
function fixtures(folder: string, pattern: RegExp, scala: Version): [string, string][] {
  return filesUnder(path.join(ROOT, '__tests__/fixtures', folder), pattern)
    .map((file): [string, string] => [path.basename(file, '.scala'), readFileSync(file, 'utf8')])
    .filter(([, text]) =>
      headerOf(text, 'dialects').some((name) => name === scala || name === COMPILERS[scala].dialect),
    );
}

function rewrite(scala: Version, text: string, options: RewriteOptions = {}, standard = false): Rewrite {
  const workspace = new Workspace({ scala, standard, enable: headerOf(text, 'enable') });
  workspace.setFile('input.scala', text);
  return workspace.rewrite('input.scala', options);
}

const mapValues = <A, B>(map: ReadonlyMap<string, A>, change: (value: A) => B): Map<string, B> =>
  new Map([...map].map(([name, value]) => [name, change(value)]));

const sitesIn = (rewrites: ReadonlyMap<string, Rewrite>): number =>
  [...rewrites.values()].reduce((sum, { rewritten }) => sum + rewritten, 0);

/** Compiles the sources and runs each `Main` among them. Gives the lines printed, or the compiler's errors. */
function execute(scala: Version, stage: string, sources: Sources): string[] | Error {
  const folder = cachePath('rewrite', scala, stage);
  const packages = [...sources.values()].flatMap((text) =>
    text.includes('def main(') ? (/^package (\w+)/m.exec(text)?.[1] ?? []) : [],
  );
  const calls = packages.map((name) => `println("== ${name}"); ${name}.Main.main(args)`).join('\n');
  const all = new Map([...sources, ['All', `object All { def main(args: Array[String]): Unit = {\n${calls}\n} }\n`]]);
  const key = digest(COMPILERS[scala].artifact, [...all]);
  const [stamp, log] = ['stamp', 'output.txt'].map((name) => path.join(folder, name));
  if (readIfPresent(stamp) !== key) {
    rmSync(folder, { recursive: true, force: true });
    for (const [name, text] of all) writeWhole(path.join(folder, `${name}.scala`), text);
    const output = path.join(folder, 'classes');
    const compiled = compile(scala, {
      sources: filesUnder(folder, /\.scala$/),
      output,
      options: ['-nowarn', ...(COMPILERS[scala].dialect === 'scala3' ? ['-color:never'] : [])],
    });
    const ran = compiled.ok ? java([output, ...libraryClasspath(scala)], 'All', []) : compiled;
    if (!ran.ok) return new Error(`${folder} fails:\n${compiled.ok ? '' : ran.stdout}${ran.stderr}`);
    writeWhole(log, ran.stdout);
    writeWhole(stamp, key);
  }
  return readFileSync(log, 'utf8').split('\n');
}

/** Runs the rewritten programs. Gives what is wrong if they do not print the lines expected. */
function compare(
  scala: Version,
  stage: string,
  rewrites: ReadonlyMap<string, Rewrite>,
  expected: readonly string[],
): string[] {
  const printed = execute(
    scala,
    stage,
    mapValues(rewrites, ({ text }) => text),
  );
  if (printed instanceof Error) return [printed.message];
  const line = [...expected, null].findIndex((wanted, index) => wanted !== (printed[index] ?? null));
  const log = cachePath('rewrite', scala, stage, 'output.txt');
  return line < 0 ? [] : [`${log}:${line + 1}: printed "${printed[line]}", and not "${expected[line]}"`];
}

function unfinished(
  scala: Version,
  name: string,
  { text, skipped, syntaxErrors }: Rewrite,
  isWhole: boolean,
): string[] {
  const problems = [
    ...syntaxErrors.map(({ message }) => message),
    ...(isWhole ? skipped.map((site) => `${site.text}: ${site.reason}`) : []),
  ];
  return [
    ...problems.slice(0, 3).map((problem) => `${scala}: ${name} is not rewritten whole: ${problem}`),
    ...(rewrite(scala, text).edits.length > 0 ? [`${scala}: a second rewrite changes ${name}`] : []),
  ];
}

function checkPrograms(scala: Version, seeds: readonly number[]): string[] {
  const generated = new Map(
    seeds.map((seed) => [`seed${seed}`, generateProgram(COMPILERS[scala].dialect, `seed${seed}`, seed, STATEMENTS)]),
  );
  const programs = new Map([...fixtures('rewrite', /\.scala$/, scala), ...generated]);
  const before = execute(scala, 'before', programs);
  if (before instanceof Error) throw before;
  const explicit = mapValues(programs, (text) => rewrite(scala, text));
  const sugared = mapValues(explicit, ({ text }) => rewrite(scala, text, { sugar: true }, true));
  console.log(
    `${scala}: ${programs.size} programs, ${sitesIn(explicit)} sites rewritten, ${sitesIn(sugared)} calls back in sugar, ` +
      `${before.length - 1} lines printed`,
  );
  return [
    ...[...explicit].flatMap(([name, result]) => unfinished(scala, name, result, generated.has(name))),
    ...compare(scala, 'after', explicit, before),
    ...compare(scala, 'sugar', sugared, before),
  ];
}

/** Programs that use proposals cannot run as written, so each states what it prints, in comments that start with `//=`. */
function checkLogs(scala: Version): string[] {
  const programs = new Map(fixtures('rewrite-proposals', /\.scala$/, scala));
  if (programs.size === 0) throw new Error('the fixtures have no program that uses proposals');
  const stated = (text: string): string[] => [...text.matchAll(/\/\/= (.*)/g)].map((match) => match[1]);
  const expected = [...[...programs].flatMap(([name, text]) => [`== ${name}`, ...stated(text)]), ''];
  const explicit = mapValues(programs, (text) => rewrite(scala, text));
  const sugared = mapValues(explicit, ({ text }) => rewrite(scala, text, { sugar: true }));
  const again = mapValues(sugared, ({ text }) => rewrite(scala, text));
  console.log(
    `${scala}: ${programs.size} programs with proposals, ${sitesIn(explicit)} sites rewritten, ${expected.length - 1} lines stated`,
  );
  return [
    ...[...explicit].flatMap(([name, result]) => unfinished(scala, name, result, true)),
    ...compare(scala, 'logs', explicit, expected),
    ...compare(scala, 'logs-again', again, expected),
  ];
}

function checkProposals(scala: Version): string[] {
  const cases = fixtures('sites', /^multi-arg-.*\.scala$/, scala);
  if (cases.length === 0) throw new Error('the fixtures have no multi-arg case');
  const valid = new Map(cases.map(([name, text]) => [name, text.replace(/^.*\/\/> (error|ambiguous).*$/gm, '')]));
  const missed = [PROPOSALS, undefined].flatMap((only) => {
    const sources = mapValues(valid, (text) => rewrite(scala, text, { only }).text);
    const outcome = execute(scala, only ? 'proposals' : 'proposals-whole', sources);
    return outcome instanceof Error ? outcome.message : [];
  });
  if (missed.length === 0) console.log(`${scala}: ${cases.length} multi-arg cases compile after rewriting`);
  return missed;
}

/** Needs no project. `DESUGAR_SEEDS=4,5` generates other programs, and `DESUGAR_SCALA=2.12,3.3` picks compilers. */
export function checkRewrittenPrograms(): string[] {
  const seeds = process.env.DESUGAR_SEEDS?.split(',').map(Number) ?? SEEDS;
  if (!seeds.every((seed) => Number.isInteger(seed) && seed >= 0))
    throw new Error('DESUGAR_SEEDS must list whole numbers');
  const picked = process.env.DESUGAR_SCALA?.split(',') ?? RELEASES;
  const versions = RELEASES.filter((scala) => picked.includes(scala));
  if (versions.length < picked.length) throw new Error(`DESUGAR_SCALA must list some of ${RELEASES.join(', ')}`);
  return versions.flatMap((scala) => [
    ...checkPrograms(scala, seeds),
    ...checkLogs(scala),
    // The site fixtures are written for the newest version of each dialect.
    ...(COMPILERS[COMPILERS[scala].dialect].release === scala ? checkProposals(scala) : []),
  ]);
}
