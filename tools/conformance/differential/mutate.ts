import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Version } from '../../../src/language/versions.js';
import { Random } from '../../fuzz/random.js';
import { filesUnder, ROOT } from '../../jvm/cache.js';
import { COMPILERS } from '../../jvm/compilers.js';
import type { Coordinates } from '../../jvm/maven.js';
import { checkOut } from '../corpus.js';
import { answersFor } from './answers.js';
import type { Batch, Program } from './program.js';
import { type LoneSite, loneSites } from './verdicts.js';

/** Mutants of the site fixtures and of a real project. No mutation adds or removes a line. */

const VALUES = [
  '1',
  '1L',
  '1.5',
  '"a"',
  "'a'",
  'true',
  'null',
  '()',
  'Nil',
  'None',
  'Some(1)',
  'List("a")',
  '(1, 2)',
  'new Object',
];
const OPERATORS = ['=', '+=', '-=', '++=', '::=', '|='];

/** The name that an operand starts with, which is therefore in scope. */
const HEAD = /^(?!(?:new|if|try|throw|for|super|return|true|false|null)\b)[a-z]\w*(?![\w"]| =>)/;

/** What may follow `=` but not an operator. The syntax error would cost the whole program. */
const NO_OPERAND = /=>|^(if|try|throw|for|while|return)\b/;

interface Parts {
  readonly target: string;
  readonly operator: string;
  readonly value: string;
  /** The names that the file declares before the site, whether or not they are in scope there. */
  readonly names: readonly string[];
}

/** Null if the mutation does not apply to the site. */
type Mutation = (parts: Parts, random: Random) => Partial<Parts> | null;

const INDEX = /\(([^()]*)\)$/;

const anotherValue: Mutation = (_, random) => ({ value: random.pick(VALUES) });

const MUTATIONS: readonly Mutation[] = [
  anotherValue,
  anotherValue,
  ({ target }) => (HEAD.test(target) ? { value: HEAD.exec(target)?.[0] } : null),
  ({ names }, random) => (names.length > 0 ? { value: random.pick(names) } : null),
  (_, random) => ({ operator: random.pick(OPERATORS) }),
  ({ target }, random) => (INDEX.test(target) ? { target: target.replace(INDEX, `(${random.pick(VALUES)})`) } : null),
  ({ target }, random) =>
    INDEX.test(target) ? { target: target.replace(INDEX, random.pick(['()', '($1, 0)', ''])) } : null,
  ({ target }) => ({ target: `${target}(0)` }),
  ({ target, value, names }, random) => {
    const name = /\.\w+$/.test(target) ? random.pick(names) : /^\w+$/.test(target) && HEAD.exec(value)?.[0];
    return name ? { target: target.replace(/\w+$/, name) } : null;
  },
];

function mutateSite(text: string, { site, first, last }: LoneSite, random: Random): string | null {
  const offset = text.lastIndexOf('\n', site.start) + site.column;
  const rest = /^([^\w\s]*=) +(.+)$/.exec(text.slice(offset, site.end));
  // A placeholder makes a function of the site, which could then not be blanked out.
  if (/\b_\b/.test(site.text) || first !== last || !rest || text[offset - 1] !== ' ') return null;
  const names = [...text.slice(0, site.start).matchAll(/\b(?:val|var) ([a-z]\w*)/g)].map(([, name]) => name);
  const parts = { target: text.slice(site.start, offset).trim(), operator: rest[1], value: rest[2], names };
  const change = random.pick(MUTATIONS)(parts, random) ?? anotherValue(parts, random);
  const { target, operator, value } = { ...parts, ...change };
  const mutant = `${target} ${operator} ${operator !== '=' && NO_OPERAND.test(value) ? `(${value})` : value}`;
  return mutant === site.text || target.includes('(,') ? null : mutant;
}

/** Mutates each of the sites that can be, and gives their lines. */
function mutateSites(text: string, sites: readonly LoneSite[], random: Random): { text: string; lines: Set<number> } {
  const lines = new Set<number>();
  const mutated = sites.reduceRight((rest, lone) => {
    const mutant = mutateSite(text, lone, random);
    if (mutant === null) return rest;
    lines.add(lone.site.line);
    return rest.slice(0, lone.site.start) + mutant + rest.slice(lone.site.end);
  }, text);
  return { text: mutated, lines };
}

/** Turns some `var`s into `val`s, and takes access away from some members. */
function mutateDeclarations(text: string, random: Random): string {
  return text.replace(/(?<=^ +|[{;(,] ?)(var (?![^\n;}]*= _)|def (?=\w+_=|update\b|[-+:]+=))/gm, (keyword) => {
    if (!random.oneIn(3)) return keyword;
    return keyword === 'var ' && random.oneIn(2) ? 'val ' : `${random.pick(['private', 'protected'])} ${keyword}`;
  });
}

function programOf(origin: string, file: string, text: string, lines: ReadonlySet<number> | null): Program {
  return { origin, files: new Map([[file, text]]), scored: lines && new Map([[file, lines]]) };
}

/** One mutant of each fixture that the version's dialect has. */
export function fixtureBatch(version: Version, seed: number): Batch {
  const folder = path.join(ROOT, '__tests__/fixtures/sites');
  const forDialect = new RegExp(`^//! dialects:.*${COMPILERS[version].dialect}`, 'm');
  const originals = filesUnder(folder, /\.scala$/)
    .map((file) => ({ name: path.relative(folder, file), text: readFileSync(file, 'utf8') }))
    .filter(({ text }) => forDialect.test(text));
  const batch = {
    name: 'fixtures',
    version,
    programs: originals.map(({ name, text }) => programOf(name, name, text, null)),
  };
  const { sites } = answersFor(batch);
  const programs = originals.map(({ name, text }) => {
    const random = new Random('fixture', version, seed, name);
    const weakened = random.oneIn(4) ? mutateDeclarations(text, random) : text;
    if (weakened !== text) return programOf(`${name}, with other declarations`, name, weakened, null);
    const mutant = mutateSites(text, loneSites(text, sites.get(name) ?? []), random);
    return programOf(name, name, mutant.text, mutant.lines);
  });
  return { ...batch, programs };
}

const upickle = (suffix: string): Coordinates[] =>
  ['upickle-core', 'ujson', 'upack'].map((part) => `com.lihaoyi:${part}_${suffix}:4.1.0` as const);

/** For each version, a small library with many sites. */
const LIBRARIES: Readonly<Record<Version, { readonly name: string; readonly sources: readonly Coordinates[] }>> = {
  '2.12': { name: 'twitter-util', sources: ['com.twitter:util-core_2.12:24.2.0'] },
  '2.13': { name: 'upickle', sources: upickle('2.13') },
  '3.3': { name: 'upickle', sources: upickle('3') },
  '3.9': { name: 'upickle', sources: upickle('3') },
};

export function projectBatch(version: Version, seed: number): Batch {
  const { name, sources } = LIBRARIES[version];
  const { src, classpath } = checkOut({
    name: `mutated-${name}-${version}`,
    scala: version,
    dialect: COMPILERS[version].dialect,
    sources,
  });
  const originals = new Map(
    filesUnder(src, /\.(scala|java)$/).map((file) => [path.relative(src, file), readFileSync(file, 'utf8')]),
  );
  const batch = {
    name,
    version,
    classpath,
    programs: [{ origin: name, files: originals, scored: null }],
  };
  const { sites } = answersFor(batch);
  const files = new Map<string, string>();
  const scored = new Map<string, ReadonlySet<number>>();
  for (const [file, text] of originals) {
    // The result of a site that is a whole line, and no method call, is Unit. Blanking it changes no type around it.
    const statements = loneSites(text, sites.get(file) ?? []).filter(
      ({ site }) =>
        /^\s*$/.test(text.slice(text.lastIndexOf('\n', site.start), site.start)) && site.rules[0] !== 'op-method',
    );
    const mutant = mutateSites(text, statements, new Random('project', version, seed, file));
    files.set(file, mutant.text);
    scored.set(file, mutant.lines);
  }
  return { ...batch, programs: [{ origin: name, files, scored }] };
}
