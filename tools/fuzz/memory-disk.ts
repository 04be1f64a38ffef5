import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Disk, DiskEntry } from '../../src/node/builds/reader.js';
import { filesUnder, ROOT } from '../jvm/cache.js';

/** The files of a folder of `__tests__/fixtures`, by the paths that they would have in `root`. */
export function fixtureFiles(name: string, root: string): Record<string, string> {
  const folder = path.join(ROOT, '__tests__/fixtures', name);
  return Object.fromEntries(
    filesUnder(folder, /./).map((file) => [path.join(root, path.relative(folder, file)), readFileSync(file, 'utf8')]),
  );
}

/** A file system of the given files alone, so that a mutated path leads nowhere on the real one. */
export class MemoryDisk implements Disk {
  private readonly files: ReadonlyMap<string, string>;
  private readonly folders = new Map<string, Set<string>>();

  constructor(files: Readonly<Record<string, string>>) {
    this.files = new Map(Object.entries(files));
    for (const file of this.files.keys()) {
      for (let at = file; path.dirname(at) !== at; at = path.dirname(at)) {
        this.folders.set(
          path.dirname(at),
          (this.folders.get(path.dirname(at)) ?? new Set<string>()).add(path.basename(at)),
        );
      }
    }
  }

  text(file: string): string | null {
    return this.files.get(file) ?? null;
  }

  entries(folder: string): readonly DiskEntry[] {
    const names = [...(this.folders.get(folder) ?? [])].sort();
    return names.map((name) => ({ name, isFolder: this.folders.has(path.join(folder, name)) }));
  }

  kindOf(at: string): 'file' | 'folder' | null {
    return this.files.has(at) ? 'file' : this.folders.has(at) ? 'folder' : null;
  }
}
