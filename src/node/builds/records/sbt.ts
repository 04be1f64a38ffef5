import { basename, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Module } from '../../../project/model.js';
import { binaryVersion } from '../../../project/versions.js';
import { InputError } from '../../input-error.js';
import { field, listAt, readJson, textAt } from './json.js';
import { isJar, type RecordContext, type RecordedClassPath } from './record.js';

/** The folders that may be a module's `target`, under a plain project, a cross project, a project matrix and sbt 2. */
function targetsOf({ folder, platform, name }: Module, { root, disk }: RecordContext): string[] {
  const inside = (parent: string, pattern: RegExp): string[] =>
    disk
      .entries(parent)
      .flatMap((entry) => (entry.isFolder && pattern.test(entry.name) ? join(parent, entry.name) : []));
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  const bases = [join(folder, platform), join(folder, `.${platform}`), folder].map((base) => join(base, 'target'));
  const ownPlatform = new RegExp(`^s?${platform}`);
  const inSbt2 = inside(join(root, 'target/out'), ownPlatform)
    .flatMap((each) => inside(each, /^(?:scala-|u$)/))
    .flatMap((each) => inside(each, /./))
    .filter((each) => [name, basename(folder)].some((own) => plain(own) === plain(basename(each))));
  const versioned = bases.flatMap((base) => [...inside(base, /^scala-/), ...inside(base, ownPlatform)]);
  return [...versioned.flatMap((each) => [each, ...inside(each, /^sbt-/)]), ...bases, ...inSbt2];
}

/** The reports of dependency resolution that may be a module's. That of its exact version of Scala comes first. */
export function sbtReportsOf(module: Module, context: RecordContext): string[] {
  const { disk } = context;
  const own = module.scala === null ? null : `update_cache_${binaryVersion(module.scala)}`;
  const isExact = (path: string): number => Number(path.includes(`scala-${module.scala}`));
  return targetsOf(module, context)
    .flatMap((target) => [join(target, 'update'), join(target, 'streams/$global/update/$global/streams')])
    .flatMap((folder) =>
      disk
        .entries(folder)
        .filter(({ name }) => name === 'update_cache' || (own ? name === own : name.startsWith('update_cache_')))
        .map(({ name }) => join(folder, name, 'output')),
    )
    .filter((path) => disk.kindOf(path) === 'file')
    .sort((a, b) => isExact(b) - isExact(a));
}

/** The version of Scala that sbt has resolved a module for, if it has done so for just one. */
export function sbtVersionOf(module: Module, context: RecordContext): string | null {
  const reports = sbtReportsOf({ ...module, scala: null }, context);
  const versions = new Set(
    reports.flatMap((path) => /-([23]\.\d[\w.-]*)[/\\]/.exec(relative(module.folder, path))?.[1] ?? []),
  );
  return versions.size === 1 ? [...versions][0] : null;
}

function localFile(location: unknown): string | null {
  // sbt 2 pairs the address with a hash.
  const url = typeof location === 'string' ? location : textAt(location, 'first');
  try {
    return url?.startsWith('file:') ? fileURLToPath(url) : null;
  } catch {
    return null;
  }
}

/** The jars that a report gives the main sources and the tests. Throws an `InputError` if it is no report. */
export function readSbtReport(path: string, { disk }: RecordContext): Record<Module['scope'], RecordedClassPath> {
  const configurations = listAt(readJson(disk, path), 'configurations');
  const classPath = (name: string): RecordedClassPath => {
    const named = (wanted: string): unknown =>
      configurations.find((each) => textAt(each, 'configuration.name') === wanted);
    // The internal configurations add what is `provided` and `optional`.
    const configuration = named(`${name}-internal`) ?? named(name);
    if (!configuration) throw new InputError(path, `it is not a report of sbt's, as it has no ${name} configuration`);
    const jars = listAt(configuration, 'modules')
      .filter((module) => field(module, 'evicted') !== true)
      .flatMap((module) => listAt(module, 'artifacts'))
      .filter((pair) => !/^(?:src|source|doc|javadoc)$/.test(textAt(pair, '0.type') ?? ''))
      .flatMap((pair) => localFile(field(pair, '1')) ?? []);
    return { path, jars: jars.filter(isJar) };
  };
  return { main: classPath('compile'), test: classPath('test') };
}
