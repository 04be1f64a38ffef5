import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { SourceStore } from '../../loading/store.js';
import { isWithin } from '../../project/paths.js';
import { InputError } from '../input-error.js';
import { readSourceFile, type SourceFile } from '../read.js';
import { isSourceName, realPathOf, type Skips, walkSources } from '../walk.js';

/** A source of a project. */
export interface Entry {
  /** Absolute, by the way on which the file was first reached. */
  readonly path: string;
  /** The path that results carry. */
  readonly name: string;
}

/** A project's sources: on disk, under any unsaved text, and in the store once they are needed. */
export class ProjectFiles {
  readonly store = new SourceStore();
  /** By absolute path. Null for a file that counts as deleted. */
  readonly unsaved = new Map<string, string | null>();
  /** The files that could not be read, by name. */
  readonly failures = new Map<string, InputError>();
  /** By real path, so that a file is one entry however many links lead to it. */
  private readonly entries = new Map<string, Entry>();
  private readonly byName = new Map<string, Entry>();
  private readonly listings = new Map<string, readonly Entry[]>();
  private readonly decoded = new Map<Entry, SourceFile>();
  private realRoot: string | undefined;

  constructor(
    private readonly root: string,
    private readonly nameOf: (path: string) => string,
    private readonly encoding: string | undefined,
  ) {}

  named(name: string): Entry | undefined {
    return this.byName.get(name);
  }

  entryOf(path: string, realPath = realPathOf(path), name?: string): Entry {
    let entry = this.entries.get(realPath);
    if (!entry) {
      entry = { path, name: name ?? this.nameOf(path) };
      this.entries.set(realPath, entry);
      this.byName.set(entry.name, entry);
    }
    return entry;
  }

  /** The sources in a folder, or the one that is named. None if there is no such path. */
  under(path: string): readonly Entry[] {
    let entries = this.listings.get(path);
    if (!entries) {
      entries = existsSync(path) || this.unsaved.size > 0 ? this.walk(this.withoutLinks(path)).entries : [];
      this.listings.set(path, entries);
    }
    return entries;
  }

  walk(
    root: string,
    skips?: Skips,
    nameOf?: (path: string) => string,
  ): { entries: Entry[]; problems: readonly InputError[] } {
    const { paths, realPaths, problems } = walkSources([root], skips);
    const found = paths.map((path, i) => this.entryOf(path, realPaths[i], nameOf?.(path)));
    const added = [...this.unsaved.keys()]
      .filter((path) => isWithin(path, root) && (path === root || isSourceName(path)) && !skips?.(path, false))
      .map((path) => this.entryOf(path, undefined, nameOf?.(path)));
    const entries = [...new Set([...found, ...added])].filter(({ path }) => this.unsaved.get(path) !== null);
    const named = problems.map(({ path, reason }) => new InputError((nameOf ?? this.nameOf)(path), reason));
    return { entries, problems: this.unsaved.has(root) ? [] : named };
  }

  /** Puts a file in the store, unless it is there. False if it cannot be read. */
  load(entry: Entry): boolean {
    if (this.store.has(entry.name)) return true;
    return !this.failures.has(entry.name) && this.read(entry);
  }

  /** As it was read from disk. */
  sourceFile(entry: Entry): SourceFile | undefined {
    return this.load(entry) ? this.decoded.get(entry) : undefined;
  }

  /** The files that have been read, or tried. */
  loaded(): Entry[] {
    return [...this.byName.values()].filter(({ name }) => this.store.has(name) || this.failures.has(name));
  }

  /** Reads a file anew. One that is gone is no failure until it is asked for. */
  refresh(entry: Entry): void {
    const isGone = this.unsaved.has(entry.path) ? this.unsaved.get(entry.path) === null : !existsSync(entry.path);
    this.read(entry);
    if (isGone) this.failures.delete(entry.name);
  }

  private read(entry: Entry): boolean {
    const { path, name } = entry;
    this.failures.delete(name);
    try {
      const unsaved = this.unsaved.get(path);
      if (unsaved === null) throw new InputError(name, 'no such file or folder');
      const file = unsaved === undefined ? readSourceFile(path, { encoding: this.encoding }) : null;
      if (file) this.decoded.set(entry, { ...file, path: name });
      else this.decoded.delete(entry);
      this.store.setFile(name, file?.text ?? unsaved ?? '');
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.store.removeFile(name);
      this.failures.set(name, new InputError(name, error.reason));
      return false;
    }
  }

  /** A walk from the root finds a linked folder's files where they really are, and they must have one name. */
  private withoutLinks(path: string): string {
    this.realRoot ??= realPathOf(this.root);
    const real = realPathOf(path);
    return isWithin(real, this.realRoot) ? join(this.root, relative(this.realRoot, real)) : path;
  }

  /** After files have come or gone. */
  forgetListings(): void {
    this.listings.clear();
  }
}
