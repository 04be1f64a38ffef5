import { join, resolve } from 'node:path';
import { type Build, type Dependency, newModule, type Origin } from '../../../project/model.js';
import { isScalaVersion } from '../../../project/versions.js';
import { compilerOptions } from '../compiler-options.js';
import { parseCoordinates } from '../coordinates.js';
import { linkModules, type Unlinked } from '../link.js';
import type { BuildReader, Disk } from '../reader.js';
import { exhaustionOf } from '../script/evaluator.js';
import { Instance } from '../script/instances.js';
import { Namespace } from '../script/namespace.js';
import { isUnknown, leavesOf, list, textOf, type Value } from '../script/values.js';
import { withVariantFolders } from '../source-folders.js';
import { versionHint } from '../version-hint.js';
import { declaredModules } from './declarative.js';
import type { MillHost, Place } from './host.js';
import { ModuleTree } from './tree.js';

const MARKERS = ['build.mill', 'build.mill.scala', 'build.mill.yaml', 'build.sc'];

export const mill: BuildReader = { tool: 'mill', markers: MARKERS, read };

function read(root: string, disk: Disk): Build {
  const origin: Origin = {
    kind: 'mill',
    path: join(root, MARKERS.find((name) => disk.kindOf(join(root, name))) ?? ''),
  };
  const guessVersion = (): string => versionHint(root, disk) ?? '3';
  const { host, problems, declarative, isPartial } = new ModuleTree(root, disk, guessVersion);
  const compiled = [...host.places.values()].filter(isCompiled);
  const drafts = [
    ...compiled.map((place) => moduleOf(host, place, root, origin, guessVersion)),
    ...declarative.flatMap(({ path, name }) => declaredModules(path, name, disk, problems)),
  ];
  problems.push(...exhaustionOf(host.evaluator, origin.path));
  return {
    modules: withVariantFolders(linkModules(drafts), disk),
    problems,
    isPartial: isPartial || problems.length > 0,
  };
}

function isCompiled({ traits, instance, rows }: Place): boolean {
  return !rows && (traits.isCompiled || instance.declares('scalaVersion'));
}

/** Rows that differ in more than their Scala version are different modules. */
function keyOf({ name, crossValues }: Place): string {
  const others = crossValues.map(textOf).filter((text) => !isScalaVersion(text ?? ''));
  return others.length > 0 ? `${name}[${others}]` : name;
}

function nameOf(place: Place): string {
  if (place.traits.isTest && place.outer && /(^|\.)test$/.test(place.name)) return nameOf(place.outer);
  return keyOf(place).replace(new RegExp(`\\.${place.traits.platform}(?=\\[|$)`), '') || 'root';
}

function moduleOf(host: MillHost, place: Place, root: string, origin: Origin, guessVersion: () => string): Unlinked {
  host.current = place;
  const { instance, traits } = place;
  const get = (...names: string[]): Value[] => names.flatMap((name) => leavesOf(instance.member(name) ?? list([])));
  const texts = (...names: string[]): string[] => get(...names).flatMap((value) => textOf(value) ?? []);
  const folder = host.folderOf(place);
  const paths = (name: string): string[] => texts(name).map((path) => resolve(folder, path));
  const stated = texts('scalaVersion').find(isScalaVersion);
  const scala = stated ?? guessVersion();
  const libraries = (...names: string[]): Dependency[] =>
    texts(...names).flatMap((text) => parseCoordinates(text, scala, traits.platform) ?? []);
  const targets = get('moduleDeps', 'compileModuleDeps').map((value) => {
    const object = value instanceof Namespace ? value.object() : value;
    return object instanceof Instance ? host.places.get(object) : undefined;
  });
  // A list of folders that cannot be read most likely has the usual ones.
  const hasUnknownSources = get('sources').some(isUnknown);
  const usual = hasUnknownSources
    ? leavesOf(host.inherited(instance, 'sources')).flatMap((path) => textOf(path) ?? [])
    : [];
  const isGuessed = (one: Place | null): boolean => one !== null && (!!one.isGuessed || isGuessed(one.outer));
  return {
    key: keyOf(place),
    edges: targets.flatMap((target) => (target ? [{ key: keyOf(target) }] : [])),
    module: newModule({
      name: nameOf(place),
      folder,
      origin,
      scope: traits.isTest ? 'test' : 'main',
      scala,
      platform: traits.platform,
      scalacOptions: compilerOptions(texts('scalacOptions'), texts('scalacPluginMvnDeps', 'scalacPluginIvyDeps')),
      sources: [...new Set([...paths('sources'), ...usual])],
      resources: paths('resources'),
      generated: [
        ...paths('generatedSources'),
        join(
          root,
          'out',
          ...place.name.split('.'),
          ...place.crossValues.map((one) => textOf(one) ?? ''),
          'generatedSources.dest',
        ),
      ],
      dependencies: [
        ...libraries('mvnDeps', 'ivyDeps'),
        ...libraries('compileMvnDeps', 'compileIvyDeps').map((one) => ({ ...one, isPrivate: true })),
      ],
      jars: paths('unmanagedClasspath'),
      ...(get('scalacOptions').some(isUnknown) && { hasUnknownOptions: true }),
      ...(place.isAlternative && { isAlternative: true }),
      ...((stated === undefined || isGuessed(place)) && { isScalaGuessed: true }),
      ...((targets.includes(undefined) || hasUnknownSources) && { isPartial: true }),
    }),
  };
}
