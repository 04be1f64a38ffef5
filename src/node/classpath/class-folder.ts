import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FormatError } from '../../classpath/bytes.js';
import { type Container, checkEntrySize, isCompiled } from './container.js';

/** A folder of class files. Names are matched against listings, so case counts on every file system. */
export class ClassFolder implements Container {
  private readonly listings = new Map<string, ReadonlySet<string> | null>();

  /** Throws if the folder cannot be listed. `onError` hears of any folder inside it that cannot. */
  constructor(
    readonly path: string,
    private readonly onError: (error: unknown) => void,
  ) {
    this.listings.set('', new Set(readdirSync(path)));
  }

  hasFolder(folder: string): boolean {
    return this.listing(folder) !== null;
  }

  has(folder: string, fileName: string): boolean {
    return this.listing(folder)?.has(fileName) ?? false;
  }

  list(folder: string): Iterable<string> {
    return [...(this.listing(folder) ?? [])].filter(isCompiled);
  }

  read(folder: string, fileName: string): Uint8Array | null {
    if (!this.has(folder, fileName)) return null;
    const path = join(this.path, folder, fileName);
    const stats = statSync(path);
    if (!stats.isFile()) throw new FormatError('it is not a file');
    checkEntrySize(stats.size);
    return readFileSync(path);
  }

  private listing(folder: string): ReadonlySet<string> | null {
    let listing = this.listings.get(folder);
    if (listing !== undefined) return listing;
    const slash = folder.lastIndexOf('/');
    const path = join(this.path, folder);
    listing = null;
    try {
      if (this.has(folder.slice(0, Math.max(slash, 0)), folder.slice(slash + 1)) && statSync(path).isDirectory()) {
        listing = new Set(readdirSync(path));
      }
    } catch (error) {
      this.onError(error);
    }
    this.listings.set(folder, listing);
    return listing;
  }
}
