import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BUILD_FILES } from './build-files.js';
import { InputError, toInputError } from './input-error.js';
import { readSourceFile } from './read.js';

export interface FoundFiles {
  /** Each file once, however many links lead to it. */
  readonly paths: readonly string[];
  /** What could not be reached. It does not stop the walk. */
  readonly problems: readonly InputError[];
}

const SOURCE_NAME = /\.(scala|sc|java)$/;
/** Where sbt, Maven, Gradle, Mill and npm write. */
const OUTPUT_NAMES = ['target', 'build', 'out', 'node_modules'];
/** How far below a folder to look for a file that declares it a package. */
const PACKAGE_SEARCH_DEPTH = 3;

/**
 * The given files, and the Scala and Java sources under the given folders, in a stable order. Hidden entries and build
 * output are skipped, unless they are given by name.
 */
export function findSourceFiles(roots: readonly string[]): FoundFiles {
  const { paths, problems } = walkSources(roots);
  return { paths, problems };
}

/** Whether a source, or a folder with all in it, is left out of a walk. */
export type Skips = (path: string, isFolder: boolean) => boolean;

export function walkSources(roots: readonly string[], skips?: Skips): FoundFiles & { realPaths: readonly string[] } {
  const walk = new Walk(skips);
  for (const root of roots) walk.visitRoot(root);
  return walk;
}

export const isSourceName = (path: string): boolean => SOURCE_NAME.test(path);

/** With links followed, as far as the path exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}

class Walk {
  readonly paths: string[] = [];
  readonly realPaths: string[] = [];
  readonly problems: InputError[] = [];
  private readonly seen = new Set<string>();
  /** Followed last, so that a file is known by its own name where it has one. */
  private readonly links: { readonly path: string; readonly inSources: boolean }[] = [];

  constructor(private readonly skips?: Skips) {}

  visitRoot(root: string): void {
    this.attempt(root, () => {
      if (root === '-') return this.addFile(root, root);
      const stats = statSync(root);
      if (stats.isDirectory()) this.visitFolder(root, realpathSync.native(root), basename(root) === 'src');
      // A pipe, as from process substitution, has no real path.
      else this.addFile(root, stats.isFile() ? realpathSync.native(root) : root);
    });
    for (const { path, inSources } of this.links) this.attempt(path, () => this.visitLink(path, inSources));
    this.links.length = 0;
  }

  private attempt(path: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      this.problems.push(toInputError(path, error));
    }
  }

  private addFile(path: string, realPath: string): void {
    if (this.seen.has(realPath) || this.skips?.(path, false)) return;
    this.paths.push(path);
    this.realPaths.push(realPath);
    this.seen.add(realPath);
  }

  private visitFolder(path: string, realPath: string, belowSrc: boolean): void {
    if (this.seen.has(realPath)) return;
    this.seen.add(realPath);
    const entries = visibleEntries(path);
    const inSources = belowSrc && !entries.some(({ name }) => name === 'src' || BUILD_FILES.includes(name));
    const [folder, realFolder] = [path, realPath].map(prefixOf);
    for (const entry of entries) {
      const child = folder + entry.name;
      const realChild = realFolder + entry.name;
      if (entry.isSymbolicLink()) this.links.push({ path: child, inSources });
      else if (entry.isDirectory()) this.attempt(child, () => this.visitSubfolder(child, realChild, inSources));
      else if (entry.isFile() && SOURCE_NAME.test(entry.name)) this.addFile(child, realChild);
    }
  }

  private visitSubfolder(path: string, realPath: string, inSources: boolean): void {
    const name = basename(path);
    if (OUTPUT_NAMES.includes(name) && !inSources && !declaresPackage(path, [name])) return;
    if (!this.skips?.(path, true)) this.visitFolder(path, realPath, inSources || name === 'src');
  }

  private visitLink(path: string, inSources: boolean): void {
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) this.visitSubfolder(path, realpathSync.native(path), inSources);
      else if (stats.isFile() && SOURCE_NAME.test(path)) this.addFile(path, realpathSync.native(path));
    } catch (error) {
      // A dead link matters only if it was meant to be a source.
      if (SOURCE_NAME.test(path)) throw error;
    }
  }
}

/** What `join` puts before the name of an entry. It is too slow to call for each. */
const prefixOf = (folder: string): string => join(folder, '_').slice(0, -1);

function visibleEntries(folder: string): Dirent[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Whether a source in or below the folder is in a package that ends with the names of the folders on the way. */
function declaresPackage(folder: string, names: readonly string[]): boolean {
  try {
    return visibleEntries(folder).some((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        const mayBePackage = names.length < PACKAGE_SEARCH_DEPTH && /^\w+$/.test(entry.name);
        return mayBePackage && declaresPackage(path, [...names, entry.name]);
      }
      return entry.isFile() && SOURCE_NAME.test(entry.name) && `.${packageOf(path)}`.endsWith(`.${names.join('.')}`);
    });
  } catch {
    return false;
  }
}

function packageOf(path: string): string {
  try {
    const { text } = readSourceFile(path, { encoding: 'windows-1252' });
    const clauses = text.matchAll(/^package[ \t]+(?:object[ \t]+)?([^\s;:{]+)/gm);
    return Array.from(clauses, ([, name]) => name.replaceAll('`', '')).join('.');
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
