import { FormatError } from '../../classpath/bytes.js';
import { type Container, checkDirectorySize, checkEntrySize, MAX_ENTRY_BYTES, readAt, withFile } from './container.js';
import { PagedFile } from './paged-file.js';
import { zlib } from './zlib.js';

const MAGIC = 0xcafedada;
const HEADER_SIZE = 28;
const HASH_PRIME = 0x01000193;
const COMPRESSED_HEADER_SIZE = 29;
/** The kinds of a location's attributes. The first four after End are offsets of strings. */
const Attribute = { End: 0, Module: 1, Parent: 2, Base: 3, Extension: 4, Offset: 5, StoredSize: 6, Size: 7 } as const;

/**
 * A JDK's `lib/modules`. Its index is a perfect hash table from `/module/folder/file` to a location, and it has an
 * entry `/packages/name` that lists the modules of each package. So nothing is scanned.
 */
export class JImage implements Container {
  private readonly index: PagedFile;
  private readonly slots: number;
  private readonly locations: number;
  private readonly strings: number;
  private readonly modulesByFolder = new Map<string, readonly string[]>();

  constructor(readonly path: string) {
    const header = withFile(path, (descriptor) => readAt(descriptor, 0, HEADER_SIZE));
    if (header.readUInt32LE(0) !== MAGIC) throw new FormatError('it is not a little-endian module image');
    this.slots = header.readUInt32LE(16);
    this.locations = HEADER_SIZE + 8 * this.slots;
    this.strings = this.locations + header.readUInt32LE(20);
    const size = this.strings + header.readUInt32LE(24);
    checkDirectorySize(size);
    this.index = new PagedFile(path, size);
    // A file that is cut short is refused at once.
    this.index.byte(size - 1);
  }

  hasFolder(folder: string): boolean {
    return this.modules(folder).length > 0;
  }

  has(folder: string, fileName: string): boolean {
    return this.findFile(folder, fileName) !== null;
  }

  /** Listings serve to find package objects, and a JDK has none. */
  list(): Iterable<string> {
    return [];
  }

  read(folder: string, fileName: string): Uint8Array | null {
    const location = this.findFile(folder, fileName);
    return location && this.content(location);
  }

  private findFile(folder: string, fileName: string): readonly number[] | null {
    if (fileName.endsWith('.tasty')) return null;
    for (const module of this.modules(folder)) {
      const location = this.find(`/${module}/${folder}/${fileName}`);
      if (location !== null) return location;
    }
    return null;
  }

  private modules(folder: string): readonly string[] {
    const known = this.modulesByFolder.get(folder);
    if (known !== undefined) return known;
    const modules: string[] = [];
    const location = this.find(`/packages/${folder.replaceAll('/', '.')}`);
    if (location !== null) {
      // Each module is a word of flags and the offset of its name.
      const pairs = this.content(location);
      for (let pair = 0; pair + 8 <= pairs.length; pair += 8) modules.push(this.string(pairs.readUInt32LE(pair + 4)));
    }
    this.modulesByFolder.set(folder, modules);
    return modules;
  }

  private find(name: string): readonly number[] | null {
    const bytes = Buffer.from(name);
    const slotFor = (seed: number): number => {
      let hash = seed;
      for (let index = 0; index < bytes.length; index++) hash = Math.imul(hash, HASH_PRIME) ^ bytes[index];
      return (hash & 0x7fffffff) % this.slots;
    };
    const redirect = this.index.word(HEADER_SIZE + 4 * slotFor(HASH_PRIME));
    if (redirect === 0) return null;
    const slot = redirect < 0 ? -1 - redirect : slotFor(redirect);
    const location = this.location(this.index.word(HEADER_SIZE + 4 * (this.slots + slot)));
    const base = this.string(location[Attribute.Base]);
    // A name that is not there leads to the location of some other.
    if (!name.includes(base)) return null;
    const [module, parent, extension] = [Attribute.Module, Attribute.Parent, Attribute.Extension].map((part) =>
      this.string(location[part]),
    );
    const found = `${module && `/${module}/`}${parent && `${parent}/`}${base}${extension && `.${extension}`}`;
    return found === name ? location : null;
  }

  private location(offset: number): number[] {
    const attributes = new Array<number>(Attribute.Size + 1).fill(0);
    for (let position = this.locations + offset; ; ) {
      const head = this.index.byte(position++);
      if (head >> 3 === Attribute.End) return attributes;
      let value = 0;
      for (let count = (head & 7) + 1; count > 0; count--) value = value * 256 + this.index.byte(position++);
      attributes[head >> 3] = value;
    }
  }

  private string(offset: number): string {
    return this.index.string(this.strings + offset);
  }

  private content(location: readonly number[]): Buffer {
    const storedSize = location[Attribute.StoredSize];
    const size = storedSize || location[Attribute.Size];
    checkEntrySize(size);
    const start = this.index.length + location[Attribute.Offset];
    const bytes = withFile(this.path, (descriptor) => readAt(descriptor, start, size));
    if (storedSize === 0) return bytes;
    const method = this.string(bytes.readUInt32LE(20));
    if (method !== 'zip') throw new FormatError(`its compression method ${method} is unknown`);
    return zlib().inflateSync(bytes.subarray(COMPRESSED_HEADER_SIZE), { maxOutputLength: MAX_ENTRY_BYTES });
  }
}
