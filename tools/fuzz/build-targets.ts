import assert from 'node:assert/strict';
import path from 'node:path';
import { readGradle } from '../../src/node/builds/gradle.js';
import { readMaven } from '../../src/node/builds/maven.js';
import { mill } from '../../src/node/builds/mill/index.js';
import type { Disk } from '../../src/node/builds/reader.js';
import { withRecords } from '../../src/node/builds/records.js';
import { sbt } from '../../src/node/builds/sbt/index.js';
import { scalaCli } from '../../src/node/builds/scala-cli.js';
import { Resolver } from '../../src/node/dependencies/index.js';
import { InputError } from '../../src/node/input-error.js';
import { readSettings } from '../../src/node/project/settings.js';
import { ModuleGraph } from '../../src/project/graph.js';
import { type Build, type BuildProblem, newModule } from '../../src/project/model.js';
import { PUNCTUATION, scalaFixtures, words } from './languages.js';
import { fixtureFiles, MemoryDisk } from './memory-disk.js';
import { mutateText } from './mutate.js';
import { type Outcome, refusedWith, type Target } from './target.js';

/** The root that the fixtures of records were written for. */
const ROOT = '/shop';
const ENV = { HOME: ROOT };

const XML = words(
  '< > </ /> & &amp; <!-- --> <![CDATA[ ${ } ${project.version} .. * pom import <parent> <module> [1,)',
);
const GRADLE = words('$ ${ ?: ? + += << -> ! == / if else def val by project apply from each ext include');
const JSON_PIECES = words('null [] {} 0 "" "__proto__" ../ file: %');
const YAML = words('&a *a <<: --- ? | - # !!binary __proto__');

function outcomeOf(problems: readonly BuildProblem[]): Outcome {
  for (const { message } of problems) refusedWith(message);
  return problems.length > 0 ? 'refused' : 'accepted';
}

/** Whatever a reader gives must make a graph. A build with no module counts as refused. */
function checked(build: Build): Outcome {
  const graph = new ModuleGraph(build.modules, undefined);
  assert.equal(new Set(build.modules.map(({ id }) => id)).size, build.modules.length, 'two modules have one id');
  for (const module of graph.modules) {
    graph.dependenciesOf(module);
    const paths = [...module.sources, ...module.generated, ...module.jars, ...(module.recorded?.jars ?? [])];
    assert(paths.every(path.isAbsolute), 'a path is not absolute');
  }
  return outcomeOf(build.problems) === 'accepted' && build.modules.length > 0 ? 'accepted' : 'refused';
}

function readRecords(disk: Disk): Outcome {
  const modules = ['core', 'app'].map((name) => {
    const folder = path.join(ROOT, name);
    return newModule({ name, folder, scala: '2.13', sources: [folder], origin: { kind: 'sbt', path: ROOT } });
  });
  return checked(withRecords({ modules, problems: [] }, ROOT, disk, ENV));
}

/** A directive that cannot be read is skipped with no message, so losing one of the three libraries counts as a refusal. */
function readDirectives(disk: Disk): Outcome {
  const build = scalaCli.read(ROOT, disk);
  const libraries = new Set(
    build.modules.flatMap(({ dependencies }) => dependencies.map(({ artifact }) => artifact.split('_')[0])),
  );
  return checked(build) === 'accepted' && libraries.size >= 3 ? 'accepted' : 'refused';
}

function resolveFromCaches(disk: Disk): Outcome {
  const resolver = new Resolver(ENV, disk);
  const declared = [{ group: 'g', artifact: 'a', version: '1' }];
  resolver.resolve(declared, { tool: 'maven' });
  return outcomeOf(resolver.resolve(declared, { tool: 'sbt' }).problems);
}

function loadSettings(disk: Disk): Outcome {
  readSettings(path.join(ROOT, 'desugar.yaml'), disk);
  return 'accepted';
}

/** Each input is a folder of the fixtures with one of its files mutated. */
function target(name: string, fixture: string, own: readonly string[], read: (disk: Disk) => Outcome): Target {
  const originals = fixtureFiles(fixture, ROOT);
  const pieces = [...PUNCTUATION, ...own];
  return {
    name,
    share: 1,
    trial(random) {
      const file = random.pick(Object.keys(originals));
      const text = mutateText(random, { texts: [originals[file]], pieces }, random.pick(['gentle', 'rough'] as const));
      const run = (): Outcome => {
        try {
          return read(new MemoryDisk({ ...originals, [file]: text }));
        } catch (error) {
          if (error instanceof InputError) return refusedWith(error.reason);
          throw error;
        }
      };
      return { files: { [path.relative(ROOT, file)]: text }, run };
    },
  };
}

export function buildTargets(): Target[] {
  const scala = scalaFixtures().pieces;
  return [
    target('sbt', 'builds/sbt', [...scala, ...words(':= %% / .value')], (disk) => checked(sbt.read(ROOT, disk))),
    target('mill', 'builds/mill', [...scala, ...YAML], (disk) => checked(mill.read(ROOT, disk))),
    target('scala-cli', 'builds/scala-cli', words('//> using :: * **'), readDirectives),
    target('maven', 'builds/maven', XML, (disk) => checked(readMaven(ROOT, disk, ENV))),
    target('gradle', 'builds/gradle', GRADLE, (disk) => checked(readGradle(ROOT, disk, ENV))),
    target('caches', 'builds/caches', XML, resolveFromCaches),
    target('records-sbt', 'records/sbt', JSON_PIECES, readRecords),
    target('records-bloop', 'records/bloop', JSON_PIECES, readRecords),
    target('records-mill', 'records/mill', JSON_PIECES, readRecords),
    target('settings', 'builds/settings', YAML, loadSettings),
  ];
}
