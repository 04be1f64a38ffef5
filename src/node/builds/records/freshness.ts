import { basename } from 'node:path';
import type { Dependency, Module } from '../../../project/model.js';
import { isBundledLibrary } from '../../dependencies/scala-library.js';
import { compareLibraryVersions, isRange } from '../../dependencies/versions.js';
import type { Disk } from '../reader.js';
import type { RecordedClassPath } from './record.js';

/** The artifact and the version in a jar's name. Ivy's local repository leaves the version out. */
function namedBy(jar: string): { readonly artifact: string; readonly version: string | null } {
  const name = basename(jar)
    .replace(/\.jar$/i, '')
    .replaceAll('%2B', '+');
  const [, artifact = name, version = null] = /^(.+?)-(\d+(?:\..*)?)$/.exec(name) ?? [];
  return { artifact, version };
}

/** Whether a jar is a declared library, in its version or in a higher one that has won over it. */
function fulfils(jar: string, { artifact, version }: Dependency): boolean {
  const name = basename(jar)
    .replace(/\.jar$/i, '')
    .replaceAll('%2B', '+');
  if (name === artifact) return true;
  if (!name.startsWith(`${artifact}-`)) return false;
  const own = name.slice(artifact.length + 1);
  if (version === null || isRange(version)) return /^\d/.test(own);
  return own.startsWith(version) || (/^\d/.test(own) && compareLibraryVersions(own, version) >= 0);
}

/** What a module's class path must have, by the build as it is now. */
export function declaredFor(module: Module, byId: ReadonlyMap<string, Module>): Dependency[] {
  const seen = new Set([module]);
  for (const { dependsOn } of seen) for (const id of dependsOn) seen.add(byId.get(id) ?? module);
  const inherited = [...seen]
    .slice(1)
    .flatMap(({ dependencies }) => dependencies.filter(({ isPrivate }) => !isPrivate));
  return [...module.dependencies, ...inherited].filter(({ artifact, version }) => !isBundledLibrary(artifact, version));
}

/**
 * A record whose jars all exist, and that has every declared library, is the module's class path. Failing that the
 * declared libraries are followed as if there were no record, and those of its jars that still exist and are no older
 * version of one are added, as the build may name libraries in ways that cannot be read.
 */
export function classPathFrom(
  candidates: readonly RecordedClassPath[],
  declared: readonly Dependency[],
  disk: Disk,
): { readonly recorded: Module['recorded']; readonly extra: readonly string[] } {
  const judged = candidates.map(({ path, jars: all }) => {
    const jars = all.filter((jar) => !isBundledLibrary(namedBy(jar).artifact, namedBy(jar).version));
    const present = jars.filter((jar) => disk.kindOf(jar) === 'file');
    const lacking = declared.filter((dependency) => !present.some((jar) => fulfils(jar, dependency)));
    const outdated = new Set(lacking.map(({ artifact }) => artifact));
    const usable = present.filter((jar) => !outdated.has(namedBy(jar).artifact));
    return { path, usable, faults: jars.length - present.length + lacking.length };
  });
  const [best] = judged.sort((a, b) => a.faults - b.faults || b.usable.length - a.usable.length);
  if (best?.faults !== 0) return { recorded: undefined, extra: best?.usable ?? [] };
  return { recorded: { jars: best.usable, origin: { kind: 'record', path: best.path } }, extra: [] };
}
