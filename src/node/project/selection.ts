import { dirname, join, relative, resolve } from 'node:path';
import { isWithin } from '../../project/paths.js';
import type { InputError } from '../input-error.js';
import type { Discovery } from './discovery.js';
import type { Entry, ProjectFiles } from './files.js';
import type { GitIgnores } from './ignored.js';

export interface Selection {
  /** The files that are reported on, with the Java sources among them. */
  readonly entries: readonly Entry[];
  /** What could not be reached. */
  readonly problems: readonly InputError[];
  /** Set if a source or a folder was left out on purpose. */
  readonly hasLeftOut: boolean;
}

export interface Filters {
  isExcluded(path: string): boolean;
  ignoresAround(path: string): GitIgnores | null;
  readonly discovery: Discovery | null;
}

/** Walks the given paths. What is given by name is taken although git ignores it, or a build keeps resources there. */
export function select(
  given: readonly string[],
  files: ProjectFiles,
  filters: Filters,
  keepsSpelling: boolean,
): Selection {
  let hasLeftOut = false;
  const noting = (isLeftOut: boolean): boolean => {
    hasLeftOut ||= isLeftOut;
    return isLeftOut;
  };
  const walks = given.map((spelling) => {
    const root = resolve(spelling);
    if (noting(filters.isExcluded(root))) return { root, entries: [], problems: [] };
    const ignores = filters.ignoresAround(root);
    let heedsGit: boolean | undefined;
    const skips = (path: string, isFolder: boolean): boolean => {
      if (path === root) return false;
      heedsGit ??= ignores?.has(root, true) === false;
      return noting(filters.isExcluded(path) || (heedsGit && !!ignores?.has(path, isFolder)));
    };
    const nameOf = (path: string): string => (path === root ? spelling : join(spelling, relative(root, path)));
    return { root, ...files.walk(root, skips, keepsSpelling ? nameOf : undefined) };
  });
  // Builds are read only now, so that every given file already has its name.
  const entries = walks.flatMap(({ root, entries }) =>
    entries.filter(({ path }) => path === root || !noting(isUnreported(path, root, filters.discovery))),
  );
  return { entries: [...new Set(entries)], problems: walks.flatMap(({ problems }) => problems), hasLeftOut };
}

function isUnreported(path: string, root: string, discovery: Discovery | null): boolean {
  for (const { graph } of discovery?.around(dirname(path)) ?? []) {
    const folder = graph.unreportedFolderOf(path);
    if (folder !== null) return !isWithin(root, folder);
    if (graph.compilersOf(path).length > 0) return false;
  }
  return false;
}
