import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Dialect } from '../syntax/tree.js';
import { BUILD_FILES, dialectOfDirective, dialectsOfBuild } from './build-files.js';
import { readSourceFile } from './read.js';

/**
 * The dialect of each file: by its `using scala` directive, or else by the nearest folder that has a build file, a
 * name such as `src/main/scala-3`, or directives in the other files. Undefined leaves it to the syntax.
 */
export function findDialects(
  files: readonly { readonly path: string; readonly text: string }[],
): (Dialect | undefined)[] {
  const folders = files.map(({ path }) => dirname(resolve(path)));
  const own = files.map(({ text }) => dialectOfDirective(text));
  const directives = new Map<string, Set<Dialect>>();
  own.forEach((dialect, index) => {
    if (dialect !== null)
      directives.set(folders[index], (directives.get(folders[index]) ?? new Set<Dialect>()).add(dialect));
  });
  const byBuild = nearest(statedByBuild);
  // In scala-cli, one file's directive holds for the whole project.
  const byNeighbours = nearest((folder) => directives.get(folder) ?? new Set());
  return own.map((dialect, index) => dialect ?? byBuild(folders[index]) ?? byNeighbours(folders[index]));
}

/** Looks upwards, to the root of the repository. The first folder that states anything decides, unless it states both. */
function nearest(stated: (folder: string) => ReadonlySet<Dialect>): (folder: string) => Dialect | undefined {
  const known = new Map<string, Dialect | undefined>();
  const find = (folder: string): Dialect | undefined => {
    if (!known.has(folder)) {
      const dialects = [...stated(folder)];
      const goesOn = dialects.length === 0 && dirname(folder) !== folder && !existsSync(join(folder, '.git'));
      known.set(folder, goesOn ? find(dirname(folder)) : dialects.length === 1 ? dialects[0] : undefined);
    }
    return known.get(folder);
  };
  return find;
}

function statedByBuild(folder: string): ReadonlySet<Dialect> {
  // `scala-2.13+` is shared with Scala 3, so it says nothing.
  const major = /^scala-([23])(?:\.(?:\d+|x))*$/.exec(basename(folder))?.[1];
  if (major !== undefined && basename(dirname(dirname(folder))) === 'src') {
    return new Set([major === '2' ? 'scala2' : 'scala3']);
  }
  for (const name of BUILD_FILES) {
    const path = join(folder, name);
    if (!existsSync(path)) continue;
    const dialects = dialectsOfBuild(name, textOf(path), () => definitionsBeside(folder));
    if (dialects.size > 0) return dialects;
  }
  return new Set();
}

function definitionsBeside(folder: string): string {
  const paths = [join(folder, 'gradle.properties')];
  try {
    const names = readdirSync(join(folder, 'project')).filter((name) => name.endsWith('.scala'));
    paths.push(...names.map((name) => join(folder, 'project', name)));
  } catch {
    // Only sbt builds have that folder.
  }
  return paths.map(textOf).join('\n');
}

/** Only ASCII is looked for, so any encoding will do, and a file that cannot be read states nothing. */
function textOf(path: string): string {
  try {
    return readSourceFile(path, { encoding: 'windows-1252' }).text;
  } catch {
    return '';
  }
}
