import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { decodeText } from '../encoding.js';
import { InputError, toInputError } from '../input-error.js';
import type { Disk, DiskEntry } from './reader.js';

/** The largest build files of real projects take about a twentieth of this. */
export const MAX_BUILD_FILE_BYTES = 4 * 1024 * 1024;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The real file system under some unsaved texts, where null stands for a deleted file. Each folder is listed once. */
export class LocalDisk implements Disk {
  /** The files whose text was asked for, whether or not they exist. */
  readonly consulted = new Set<string>();
  private readonly listings = new Map<string, readonly DiskEntry[]>();

  constructor(private readonly unsaved: ReadonlyMap<string, string | null> = new Map()) {}

  text(path: string, maxBytes = MAX_BUILD_FILE_BYTES): string | null {
    this.consulted.add(path);
    const unsaved = this.unsaved.get(path);
    const stats = unsaved === undefined ? statOf(path) : undefined;
    if ((unsaved?.length ?? stats?.size ?? 0) > maxBytes) {
      throw new InputError(path, `larger than the limit of ${maxBytes >> 20} MiB`);
    }
    if (unsaved !== undefined) return unsaved;
    // Opening a pipe would block.
    if (!stats?.isFile()) return null;
    try {
      // A stray byte in another tool's file is mostly in a comment. In our own it may be in a path, and is refused.
      const isOurs = /(?<!\.mill)\.ya?ml$/.test(path);
      return decodeText(readFileSync(path), path, isOurs ? undefined : 'windows-1252').text;
    } catch (error) {
      throw toInputError(path, error);
    }
  }

  entries(folder: string): readonly DiskEntry[] {
    let entries = this.listings.get(folder);
    if (!entries) {
      entries = this.withUnsaved(folder, list(folder));
      this.listings.set(folder, entries);
    }
    return entries;
  }

  /** Whether the folder has been listed. */
  hasListed(folder: string): boolean {
    return this.listings.has(folder);
  }

  private withUnsaved(folder: string, listed: DiskEntry[]): DiskEntry[] {
    const entries = new Map(listed.map((entry) => [entry.name, entry]));
    for (const [path, text] of this.unsaved) {
      if (!path.startsWith(folder + sep)) continue;
      const [name, below] = path.slice(folder.length + 1).split(sep);
      if (text !== null) entries.set(name, { name, isFolder: below !== undefined });
      else if (below === undefined) entries.delete(name);
    }
    return [...entries.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  kindOf(path: string): 'file' | 'folder' | null {
    const unsaved = this.unsaved.get(path);
    if (unsaved !== undefined) return unsaved === null ? null : 'file';
    const stats = statOf(path);
    return stats?.isDirectory() ? 'folder' : stats?.isFile() ? 'file' : null;
  }
}

function list(folder: string): DiskEntry[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink() ? !!statOf(join(folder, entry.name))?.isDirectory() : entry.isDirectory(),
    }));
  } catch {
    return [];
  }
}
