import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import type { Dialect } from '../../src/syntax/tree.js';
import { filesUnder, ROOT, writeWhole } from '../jvm/cache.js';
import { compile, DIALECTS, withScratchFolder } from '../jvm/compilers.js';
import { disagreements, type Expectation, expectationsOf, withoutErrors } from './expectations.js';
import { askOracle } from './oracle.js';

const FOLDER = path.join(ROOT, '__tests__/fixtures/sites');

interface Fixture {
  readonly name: string;
  readonly text: string;
  readonly dialects: readonly string[];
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
    const dialects = /^\/\/! dialects: (.*)$/m.exec(text)?.[1].trim().split(/\s+/) ?? [];
    if (dialects.length === 0 || !dialects.every((word) => DIALECTS.some((dialect) => dialect === word))) {
      throw new Error(`${name} needs a line "//! dialects:" with one or both of ${DIALECTS.join(', ')}`);
    }
    const expectations = expectationsOf(text, rules);
    if (expectations.length === 0) throw new Error(`${name} has no expectation`);
    return { name, text, dialects, expectations };
  });
}

function checkVerdicts(dialect: Dialect, fixtures: readonly Fixture[]): string[] {
  const truth = askOracle(dialect, { root: FOLDER, sources: fixtures.map(({ name }) => path.join(FOLDER, name)) });
  return fixtures.flatMap(({ name, expectations }) => {
    const here = (item: { readonly path: string }): boolean => item.path === name;
    return disagreements(expectations, { sites: truth.sites.filter(here), errors: truth.errors.filter(here) }).map(
      ({ line, wanted, got }) => `${name}:${line} (${dialect}): expects ${wanted}, but the compiler says ${got}`,
    );
  });
}

/** The oracle stops after the typer, so only a whole compilation shows that the valid lines are valid. */
function checkRestCompiles(dialect: Dialect, fixtures: readonly Fixture[]): string[] {
  return withScratchFolder((scratch) => {
    const sources = fixtures.map(({ name, text, expectations }) => {
      writeWhole(path.join(scratch, name), withoutErrors(text, expectations));
      return path.join(scratch, name);
    });
    const { ok, stdout, stderr } = compile(dialect, {
      sources,
      output: path.join(scratch, 'classes'),
      options: ['-nowarn'],
    });
    return ok ? [] : [`the ${dialect} fixtures do not compile without their error lines:\n${stdout}${stderr}`];
  });
}

/** Holds the site fixtures, not the product, against both compilers. Gives each disagreement. */
export function checkFixtures(): string[] {
  const all = readFixtures();
  return DIALECTS.flatMap((dialect) => {
    const fixtures = all.filter(({ dialects }) => dialects.includes(dialect));
    const count = fixtures.reduce((sum, { expectations }) => sum + expectations.length, 0);
    const problems = checkVerdicts(dialect, fixtures);
    console.log(`fixtures, ${dialect}: ${count} expectations in ${fixtures.length} files, ${problems.length} disputed`);
    return problems.length > 0 ? problems : checkRestCompiles(dialect, fixtures);
  });
}
