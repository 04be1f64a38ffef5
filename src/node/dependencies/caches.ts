import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Disk } from '../builds/reader.js';
import type { Problems } from './problems.js';
import { readXml, textOf } from './xml.js';

export interface Artifact {
  readonly group: string;
  readonly artifact: string;
}

export interface Coordinates extends Artifact {
  readonly version: string;
}

/** How one kind of cache lays its files out. The paths need not exist. */
interface Layout {
  versions(artifact: Artifact): string[];
  /** `suffix` is empty, or a classifier after a hyphen. */
  jars(coordinates: Coordinates, suffix: string): string[];
  /** Poms and Ivy files, the best first. */
  descriptors(coordinates: Coordinates): string[];
}

/** Coursier keeps `SCHEME/HOST/PATH`, and the longest usual path of a repository has four parts. */
const MAX_REPOSITORY_DEPTH = 5;

/** Keeps a name from a pom from leading out of a cache. */
function isPlainName(name: string): boolean {
  return /^\w[\w.+~-]{0,250}$/.test(name) && !name.includes('..');
}

function foldersIn(disk: Disk, folder: string): string[] {
  return disk.entries(folder).flatMap(({ name, isFolder }) => (isFolder ? name : []));
}

function mavenLayout(disk: Disk, repositories: (group: string) => readonly string[], plus = '+'): Layout {
  const folders = ({ group, artifact }: Artifact): string[] =>
    repositories(group).map((repository) => join(repository, ...group.split('.'), artifact));
  const files = (coordinates: Coordinates, ending: string): string[] => {
    const version = coordinates.version.replaceAll('+', plus);
    return folders(coordinates).map((folder) => join(folder, version, `${coordinates.artifact}-${version}${ending}`));
  };
  return {
    versions: (artifact) =>
      folders(artifact).flatMap((folder) => foldersIn(disk, folder).map((name) => name.replaceAll(plus, '+'))),
    jars: (coordinates, suffix) => files(coordinates, `${suffix}.jar`),
    descriptors: (coordinates) => files(coordinates, '.pom'),
  };
}

/** Where a repository starts is not marked, so it is any folder near the top that has the group's first part in it. */
function coursierLayout(disk: Disk, root: string): Layout {
  const byFirstPart = new Map<string, string[]>();
  const search = (folder: string, part: string, depth: number): string[] => {
    const names = foldersIn(disk, folder);
    if (names.includes(part)) return [folder];
    // These start groups, so below them lie artifacts and no other repository.
    if (depth === MAX_REPOSITORY_DEPTH || names.some((name) => /^(?:org|com|io|net)$/.test(name))) return [];
    return names.flatMap((name) => search(join(folder, name), part, depth + 1));
  };
  const repositories = (group: string): string[] => {
    const [part] = group.split('.');
    const found =
      byFirstPart.get(part) ??
      foldersIn(disk, root).flatMap((scheme) =>
        foldersIn(disk, join(root, scheme)).flatMap((host) => search(join(root, scheme, host), part, 0)),
      );
    byFirstPart.set(part, found);
    return found;
  };
  return mavenLayout(disk, repositories, '%2B');
}

function gradleLayout(disk: Disk, root: string): Layout {
  const files = ({ group, artifact, version }: Coordinates, ending: string): string[] => {
    const folder = join(root, group, artifact, version);
    return foldersIn(disk, folder).map((hash) => join(folder, hash, `${artifact}-${version}${ending}`));
  };
  return {
    versions: ({ group, artifact }) => foldersIn(disk, join(root, group, artifact)),
    jars: (coordinates, suffix) => files(coordinates, `${suffix}.jar`),
    descriptors: (coordinates) => files(coordinates, '.pom'),
  };
}

const IVY_JAR_FOLDERS = ['jars', 'bundles'];

function ivyLocalLayout(disk: Disk, root: string): Layout {
  const files = ({ group, artifact, version }: Coordinates, names: readonly string[]): string[] =>
    names.map((name) => join(root, group, artifact, version, name));
  return {
    versions: ({ group, artifact }) => foldersIn(disk, join(root, group, artifact)),
    jars: (coordinates, suffix) =>
      files(
        coordinates,
        IVY_JAR_FOLDERS.map((kind) => `${kind}/${coordinates.artifact}${suffix}.jar`),
      ),
    descriptors: (coordinates) => files(coordinates, [`poms/${coordinates.artifact}.pom`, 'ivys/ivy.xml']),
  };
}

function ivyCacheLayout(disk: Disk, root: string): Layout {
  return {
    versions: ({ group, artifact }) =>
      disk.entries(join(root, group, artifact)).flatMap(({ name }) => /^ivy-(.+)\.xml$/.exec(name)?.[1] ?? []),
    jars: ({ group, artifact, version }, suffix) =>
      IVY_JAR_FOLDERS.map((kind) => join(root, group, artifact, kind, `${artifact}-${version}${suffix}.jar`)),
    descriptors: ({ group, artifact, version }) =>
      ['.xml.original', '.xml'].map((ending) => join(root, group, artifact, `ivy-${version}${ending}`)),
  };
}

export function homeOf(env: NodeJS.ProcessEnv): string {
  return env.HOME || env.USERPROFILE || homedir();
}

/** Where Coursier's cache may be, the likeliest first. */
export function coursierFolders(env: NodeJS.ProcessEnv): string[] {
  if (env.COURSIER_CACHE) return [resolve(env.COURSIER_CACHE)];
  const home = homeOf(env);
  return [
    join(env.XDG_CACHE_HOME || join(home, '.cache'), 'coursier/v1'),
    join(home, 'Library/Caches/Coursier/v1'),
    join(env.LOCALAPPDATA || join(home, 'AppData/Local'), 'Coursier/Cache/v1'),
    join(home, '.coursier/cache/v1'),
  ];
}

function mavenRepository(env: NodeJS.ProcessEnv, disk: Disk, problems: Problems): string {
  const home = homeOf(env);
  const option = /-Dmaven\.repo\.local=(\S+)/.exec(`${env.MAVEN_ARGS ?? ''} ${env.MAVEN_OPTS ?? ''}`)?.[1];
  const path = join(home, '.m2/settings.xml');
  const setting = (): string | undefined => {
    const text = disk.text(path);
    return text?.includes('<localRepository') ? textOf(readXml(text, path, 'settings'), 'localRepository') : undefined;
  };
  const written = option ?? problems.attempt(setting) ?? '.m2/repository';
  const expanded = written.replace(/\$\{(?:user\.home|env\.(\w+))\}/g, (_, name) => (name ? (env[name] ?? '') : home));
  return resolve(home, expanded);
}

/** The jars and poms that build tools have downloaded or published on this machine. */
export class LocalCaches {
  private readonly layouts: readonly Layout[];

  constructor(
    env: NodeJS.ProcessEnv,
    private readonly disk: Disk,
    problems: Problems,
  ) {
    const home = homeOf(env);
    const kinds: readonly (readonly [string, (disk: Disk, root: string) => Layout])[] = [
      [join(home, '.ivy2/local'), ivyLocalLayout],
      ...coursierFolders(env).map((folder) => [folder, coursierLayout] as const),
      [mavenRepository(env, disk, problems), (_, root) => mavenLayout(disk, () => [root])],
      [resolve(env.GRADLE_USER_HOME || join(home, '.gradle'), 'caches/modules-2/files-2.1'), gradleLayout],
      [join(home, '.ivy2/cache'), ivyCacheLayout],
    ];
    this.layouts = kinds.flatMap(([root, layout]) => (disk.kindOf(root) === 'folder' ? layout(disk, root) : []));
  }

  /** The versions that were really fetched. A failed download leaves a folder too. */
  versions(artifact: Artifact): string[] {
    if (![artifact.group, artifact.artifact].every(isPlainName)) return [];
    const listed = new Set(this.layouts.flatMap((layout) => layout.versions(artifact)));
    return [...listed].filter((version) => this.descriptor({ ...artifact, version }) !== null);
  }

  jar(coordinates: Coordinates, classifier?: string): string | null {
    if (classifier && !isPlainName(classifier)) return null;
    return this.first(coordinates, (layout) => layout.jars(coordinates, classifier ? `-${classifier}` : ''));
  }

  /** The path of its pom, or else of its Ivy file. */
  descriptor(coordinates: Coordinates): string | null {
    return this.first(coordinates, (layout) => layout.descriptors(coordinates));
  }

  private first({ group, artifact, version }: Coordinates, paths: (layout: Layout) => string[]): string | null {
    if (![group, artifact, version].every(isPlainName)) return null;
    for (const layout of this.layouts) {
      const found = paths(layout).find((path) => this.disk.kindOf(path) === 'file');
      if (found) return found;
    }
    return null;
  }
}
