import { relative, sep } from 'node:path';
import picomatch from 'picomatch';

/** Matching tries every way to share a name among the wildcards, which soon takes too long. */
export const MAX_GLOB_WILDCARDS = 5;

export function isTooWild(glob: string): boolean {
  return (glob.match(/\*+/g)?.length ?? 0) > MAX_GLOB_WILDCARDS;
}

/**
 * A test for absolute paths. A glob leaves out what it matches and all below that. It starts at `folder`, unless it
 * has no slash, and then matches a name at any depth.
 */
export function exclusionOf(globs: readonly string[], folder: string): (path: string) => boolean {
  const patterns = globs
    .filter((glob) => glob !== '')
    .flatMap((glob) => {
      const trimmed = glob.replace(/\/+$/, '');
      const inFolder = trimmed.startsWith(folder + sep)
        ? trimmed.slice(folder.length + 1)
        : trimmed.replace(/^\.?\//, '');
      const pattern = trimmed.includes('/') ? inFolder : `**/${trimmed}`;
      return pattern === '' ? [] : [pattern, `${pattern}/**`];
    });
  if (patterns.length === 0) return () => false;
  const matches = picomatch(patterns, { dot: true, nonegate: true, noextglob: true });
  return (path) => {
    const below = relative(folder, path).replaceAll(sep, '/');
    // `**` does not match `..`.
    return matches(below) || (below.startsWith('../') && matches(below.replace(/^(\.\.\/)+/, '')));
  };
}
