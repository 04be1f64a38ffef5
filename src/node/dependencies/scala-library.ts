import { compareReleases, isTooOld, newestOf, parseRelease } from '../../language/versions.js';
import type { Dependency } from '../../project/model.js';

/** Whether an artifact is a standard library that a bundled one stands for. An older or a newer one is read from its jar. */
export function isBundledLibrary(artifact: string, version: string | null): boolean {
  if (!/^(?:scala-library|scala3-library(?:_\w+)?_3)$/.test(artifact)) return false;
  const [release, newest] = [parseRelease(version ?? ''), parseRelease(newestOf('scala3').version)];
  return !release || !newest || (!isTooOld(release) && compareReleases(release, newest) <= 0);
}

type Declared = Pick<Dependency, 'group' | 'artifact' | 'version'>;

/** The version of the standard library among some dependencies. Scala 3's wins, as it comes with Scala 2's. */
export function scalaVersionAmong(dependencies: readonly Declared[]): string | null {
  const own = dependencies.filter(({ group }) => group === 'org.scala-lang');
  const scala3 = own.find(({ artifact }) => /^scala3-(?:library|compiler)/.test(artifact));
  if (scala3) return scala3.version?.startsWith('3') ? scala3.version : '3';
  const named = own.filter(({ artifact }) => /^scala-(?:library|reflect|compiler)$/.test(artifact));
  return named.find(({ version }) => parseRelease(version ?? '') !== null)?.version ?? null;
}

/** The binary version that the names of some libraries end in. Scala 3 can use those of 2.13, so it wins. */
export function scalaVersionOfSuffixes(libraries: readonly Pick<Dependency, 'artifact'>[]): string | null {
  const suffixes = libraries.flatMap(({ artifact }) => /_(2\.1\d|3)$/.exec(artifact)?.[1] ?? []);
  return suffixes.includes('3') ? '3' : (suffixes[0] ?? null);
}
