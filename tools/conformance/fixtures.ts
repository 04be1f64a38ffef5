import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import type { Version } from '../../src/language/versions.js';
import { filesUnder, ROOT, writeWhole } from '../jvm/cache.js';
import { COMPILER_NAMES, COMPILERS, compile, RELEASES, withScratchFolder } from '../jvm/compilers.js';
import { disagreements, type Expectation, expectationsOf, withoutErrors } from './expectations.js';
import { askOracle } from './oracle.js';

const FOLDER = path.join(ROOT, '__tests__/fixtures/sites');

interface Fixture {
  readonly name: string;
  readonly text: string;
  readonly releases: readonly Version[];
  readonly expectations: readonly Expectation[];
}

function standardRules(): Set<string> {
  const table: { rules: { id: string; status?: string }[] } = parse(
    readFileSync(path.join(ROOT, 'rules/assignments.yaml'), 'utf8'),
  );
  return new Set(table.rules.filter(({ status }) => status === 'standard').map(({ id }) => id));
}

function readFixtures(): Fixture[] {
  const rules = standardRules();
  return filesUnder(FOLDER, /\.scala$/).map((file) => {
    const name = path.relative(FOLDER, file);
    const text = readFileSync(file, 'utf8');
    const words = /^\/\/! dialects: (.*)$/m.exec(text)?.[1].trim().split(/\s+/) ?? [];
    const compilers = COMPILER_NAMES.filter((compiler) => words.includes(compiler));
    if (words.length === 0 || compilers.length < words.length) {
      throw new Error(`${name} needs a line "//! dialects:" with some of ${COMPILER_NAMES.join(', ')}`);
    }
    const expectations = expectationsOf(text, rules);
    if (expectations.length === 0) throw new Error(`${name} has no expectation`);
    return { name, text, releases: compilers.map((compiler) => COMPILERS[compiler].release), expectations };
  });
}

/** Whether a phase after the typer, at which the oracle stops, has an error on that line. */
function isRefusedLater(release: Version, { name, text, expectations }: Fixture, line: number): boolean {
  return withScratchFolder((scratch) => {
    const others = expectations.filter((one) => one.line !== line);
    const source = path.join(scratch, name);
    writeWhole(source, withoutErrors(text, others));
    const output = path.join(scratch, 'classes');
    const { ok, stdout, stderr } = compile(release, { sources: [source], output, options: ['-nowarn'] });
    return !ok && `${stdout}${stderr}`.includes(`${name}:${line}:`);
  });
}

function checkVerdicts(release: Version, fixtures: readonly Fixture[]): string[] {
  const truth = askOracle(release, { root: FOLDER, sources: fixtures.map(({ name }) => path.join(FOLDER, name)) });
  return fixtures.flatMap((fixture) => {
    const { name, expectations } = fixture;
    const here = (item: { readonly path: string }): boolean => item.path === name;
    return disagreements(expectations, { sites: truth.sites.filter(here), errors: truth.errors.filter(here) })
      .filter(({ line, wanted }) => wanted !== 'error' || !isRefusedLater(release, fixture, line))
      .map(({ line, wanted, got }) => `${name}:${line} (${release}): expects ${wanted}, but the compiler says ${got}`);
  });
}

/** The oracle stops after the typer, so only a whole compilation shows that the valid lines are valid. */
function checkRestCompiles(release: Version, fixtures: readonly Fixture[]): string[] {
  return withScratchFolder((scratch) => {
    const sources = fixtures.map(({ name, text, expectations }) => {
      writeWhole(path.join(scratch, name), withoutErrors(text, expectations));
      return path.join(scratch, name);
    });
    const { ok, stdout, stderr } = compile(release, {
      sources,
      output: path.join(scratch, 'classes'),
      options: ['-nowarn'],
    });
    return ok ? [] : [`the ${release} fixtures do not compile without their error lines:\n${stdout}${stderr}`];
  });
}

/** Holds the site fixtures, not the product, against the compilers that they name. Gives each disagreement. */
export function checkFixtures(): string[] {
  const all = readFixtures();
  return RELEASES.flatMap((release) => {
    const fixtures = all.filter(({ releases }) => releases.includes(release));
    if (fixtures.length === 0) return [];
    const count = fixtures.reduce((sum, { expectations }) => sum + expectations.length, 0);
    const problems = checkVerdicts(release, fixtures);
    console.log(`fixtures, ${release}: ${count} expectations in ${fixtures.length} files, ${problems.length} disputed`);
    return problems.length > 0 ? problems : checkRestCompiles(release, fixtures);
  });
}
