/** Runs programs before and after rewriting, and compiles the cases of the proposals after it. */
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { type Rewrite, Workspace } from '../../src/index.js';
import type { Dialect } from '../../src/syntax/tree.js';
import { cachePath, digest, filesUnder, ROOT, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compile, DIALECTS, java, libraryClasspath } from '../jvm/compilers.js';
import { generateProgram } from './rewrite-programs.js';

const SEEDS = [1, 2, 3];
const STATEMENTS = 100;
const PROPOSALS = ['multi-arg-setter', 'curried-setter'];

/** The text of each file, by its name. */
type Sources = ReadonlyMap<string, string>;

function fixtures(folder: string, pattern: RegExp, dialect: Dialect): [string, string][] {
  return filesUnder(path.join(ROOT, '__tests__/fixtures', folder), pattern)
    .map((file): [string, string] => [path.basename(file, '.scala'), readFileSync(file, 'utf8')])
    .filter(([, text]) => /^\/\/! dialects:.*/m.exec(text)?.[0].includes(dialect));
}

function rewrite(dialect: Dialect, text: string, only?: readonly string[]): Rewrite {
  const workspace = new Workspace({ dialect });
  workspace.setFile('input.scala', text);
  return workspace.rewrite('input.scala', { only });
}

/** Compiles the sources and runs `Main` of each of the packages. Gives the lines printed, or the compiler's errors. */
function execute(dialect: Dialect, stage: string, sources: Sources, packages: readonly string[]): string[] | Error {
  const folder = cachePath('rewrite', dialect, stage);
  const calls = packages.map((name) => `println("== ${name}"); ${name}.Main.main(args)`).join('\n');
  const all = new Map([...sources, ['All', `object All { def main(args: Array[String]): Unit = {\n${calls}\n} }\n`]]);
  const key = digest(COMPILERS[dialect].artifact, [...all]);
  const [stamp, log] = ['stamp', 'output.txt'].map((name) => path.join(folder, name));
  if (readIfPresent(stamp) !== key) {
    rmSync(folder, { recursive: true, force: true });
    for (const [name, text] of all) writeWhole(path.join(folder, `${name}.scala`), text);
    const output = path.join(folder, 'classes');
    const compiled = compile(dialect, {
      sources: filesUnder(folder, /\.scala$/),
      output,
      options: ['-nowarn', ...(dialect === 'scala3' ? ['-color:never'] : [])],
    });
    const ran = compiled.ok ? java([output, ...libraryClasspath(dialect)], 'All', []) : compiled;
    if (!ran.ok) return new Error(`${folder} fails:\n${compiled.ok ? '' : ran.stdout}${ran.stderr}`);
    writeWhole(log, ran.stdout);
    writeWhole(stamp, key);
  }
  return readFileSync(log, 'utf8').split('\n');
}

function checkPrograms(dialect: Dialect, seeds: readonly number[]): string[] {
  const generated = new Map(
    seeds.map((seed) => [`seed${seed}`, generateProgram(dialect, `seed${seed}`, seed, STATEMENTS)]),
  );
  const programs = new Map([...fixtures('rewrite', /\.scala$/, dialect), ...generated]);
  const rewrites = new Map([...programs].map(([name, text]) => [name, rewrite(dialect, text)]));
  const missed = [...rewrites].flatMap(([name, { text, skipped, syntaxErrors }]) => [
    ...[
      ...syntaxErrors.map(({ message }) => message),
      ...(generated.has(name) ? skipped.map(({ text, reason }) => `${text}: ${reason}`) : []),
    ]
      .slice(0, 3)
      .map((problem) => `${dialect}: ${name} is not rewritten whole: ${problem}`),
    ...(rewrite(dialect, text).edits.length > 0 ? [`${dialect}: a second rewrite changes ${name}`] : []),
  ]);
  const names = [...programs.keys()];
  const before = execute(dialect, 'before', programs, names);
  if (before instanceof Error) throw before;
  const after = execute(dialect, 'after', new Map([...rewrites].map(([name, { text }]) => [name, text])), names);
  if (after instanceof Error) return [...missed, after.message];
  const sites = [...rewrites.values()].reduce((sum, { rewritten }) => sum + rewritten, 0);
  console.log(`${dialect}: ${names.length} programs, ${sites} sites rewritten, ${before.length - 1} lines printed`);
  const line = [...before, null].findIndex((printed, index) => printed !== (after[index] ?? null));
  const folder = cachePath('rewrite', dialect);
  return line < 0
    ? missed
    : [...missed, `${dialect}: line ${line + 1} of output.txt differs between the folders in ${folder}`];
}

function checkProposals(dialect: Dialect): string[] {
  const cases = fixtures('sites', /^multi-arg-.*\.scala$/, dialect);
  if (cases.length === 0) throw new Error('the fixtures have no multi-arg case');
  const valid = cases.map(([name, text]) => [name, text.replace(/^.*\/\/> (error|ambiguous).*$/gm, '')]);
  const missed = [PROPOSALS, undefined].flatMap((only) => {
    const sources = new Map(valid.map(([name, text]) => [name, rewrite(dialect, text, only).text]));
    const outcome = execute(dialect, only ? 'proposals' : 'proposals-whole', sources, []);
    return outcome instanceof Error ? outcome.message : [];
  });
  if (missed.length === 0) console.log(`${dialect}: ${cases.length} multi-arg cases compile after rewriting`);
  return missed;
}

/** Needs no project. `DESUGAR_SEEDS=4,5` generates other programs. */
export function checkRewrittenPrograms(): string[] {
  const seeds = process.env.DESUGAR_SEEDS?.split(',').map(Number) ?? SEEDS;
  if (!seeds.every((seed) => Number.isInteger(seed) && seed >= 0))
    throw new Error('DESUGAR_SEEDS must list whole numbers');
  return DIALECTS.flatMap((dialect) => [...checkPrograms(dialect, seeds), ...checkProposals(dialect)]);
}
