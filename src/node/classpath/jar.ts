import { fstatSync } from 'node:fs';
import { FormatError } from '../../classpath/bytes.js';
import { type Container, checkDirectorySize, checkEntrySize, isCompiled, readAt, withFile } from './container.js';
import { manifestEntries } from './manifest.js';
import { zlib } from './zlib.js';

// The records of a zip file, from section 4.3 of PKWARE's APPNOTE.
const END = { signature: 0x06054b50, size: 22 } as const;
const END64 = { signature: 0x06064b50, size: 56 } as const;
const LOCATOR64 = { signature: 0x07064b50, size: 20 } as const;
const CENTRAL = { signature: 0x02014b50, size: 46 } as const;
const LOCAL = { signature: 0x04034b50, size: 30 } as const;
const MAX_COMMENT = 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0);
const SLASH = 0x2f;
const MANIFEST = 'META-INF/MANIFEST.MF';
/** The least that zlib takes. With room to spare, an entry is unpacked in one step. */
const MIN_CHUNK = 64;

/** A zip file, of which only the central directory is kept. */
export class Jar implements Container {
  private readonly directory: Buffer;
  /** What a launcher script or a jmod's header before the archive adds to every offset. */
  private readonly shift: number;
  /** For each folder, the start and end of each run of its records. Only the first of a run has its name decoded. */
  private readonly runs = new Map<string, number[]>();
  private readonly listings = new Map<string, Map<string, number>>();
  private manifestRecord: number | undefined;
  private linkedPaths: readonly string[] | undefined;

  /** `root` is the folder of the classes, with its final slash. Throws if the file is not a whole zip file. */
  constructor(
    readonly path: string,
    private readonly root = '',
  ) {
    [this.directory, this.shift] = withFile(path, readDirectory);
    this.scan();
  }

  /** The folders that have class or TASTy files directly in them. */
  folders(): Iterable<string> {
    return this.runs.keys();
  }

  hasFolder(folder: string): boolean {
    return this.runs.has(folder);
  }

  has(folder: string, fileName: string): boolean {
    return this.listing(folder).has(fileName);
  }

  list(folder: string): Iterable<string> {
    return this.listing(folder).keys();
  }

  read(folder: string, fileName: string): Uint8Array | null {
    const record = this.listing(folder).get(fileName);
    return record === undefined ? null : this.content(record);
  }

  /** The jars and folders that its manifest puts on the class path after it. Throws if the manifest is damaged. */
  linked(): readonly string[] {
    const record = this.manifestRecord;
    this.linkedPaths ??= record === undefined ? [] : manifestEntries(this.content(record), this.path);
    return this.linkedPaths;
  }

  private content(record: number): Uint8Array {
    const [size, storedSize, offset] = this.extent(record);
    checkEntrySize(Math.max(size, storedSize));
    if (this.directory[record + 8] & 1) throw new FormatError('it is encrypted');
    const method = this.directory.readUInt16LE(record + 10);
    if (method !== STORED && method !== DEFLATED) throw new FormatError(`its compression method ${method} is unknown`);
    const stored = withFile(this.path, (descriptor) => {
      const local = readAt(descriptor, this.shift + offset, LOCAL.size);
      if (local.readUInt32LE(0) !== LOCAL.signature) throw new FormatError('the jar is damaged, or has changed');
      const start = this.shift + offset + LOCAL.size + local.readUInt16LE(26) + local.readUInt16LE(28);
      return readAt(descriptor, start, storedSize);
    });
    return method === STORED ? stored : inflate(stored, this.directory.readUInt32LE(record + 16), size);
  }

  /** This loop sees every entry of every jar, so it allocates only where the folder changes. */
  private scan(): void {
    const bytes = this.directory;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let run: number[] = [];
    let previousName = 0;
    let previousLength = -1;
    for (let record = 0; record < bytes.length; ) {
      if (record + CENTRAL.size > bytes.length || view.getUint32(record, true) !== CENTRAL.signature) throw damaged();
      const name = record + CENTRAL.size;
      const nameEnd = name + view.getUint16(record + 28, true);
      const next = nameEnd + view.getUint16(record + 30, true) + view.getUint16(record + 32, true);
      if (next > bytes.length) throw damaged();
      const ending = view.getUint32(nameEnd - 4);
      // The last four bytes of `.class` and of `.tasty`.
      if (ending === 0x6c617373 || ending === 0x61737479) {
        let base = nameEnd - 6;
        while (base > name && bytes[base - 1] !== SLASH) base--;
        const length = base - name;
        if (length !== previousLength || !sameBytes(view, name, previousName, length)) {
          run = this.runsOf(bytes.toString('utf8', name, base));
          run.push(record, next);
          previousName = name;
          previousLength = length;
        }
        run[run.length - 1] = next;
      } else if (nameEnd - name === MANIFEST.length && bytes.toString('latin1', name, nameEnd) === MANIFEST) {
        this.manifestRecord = record;
      }
      record = next;
    }
  }

  private runsOf(folderWithSlash: string): number[] {
    if (!folderWithSlash.startsWith(this.root)) return [];
    const folder = folderWithSlash.slice(this.root.length, -1);
    let runs = this.runs.get(folder);
    if (runs === undefined) {
      runs = [];
      this.runs.set(folder, runs);
    }
    return runs;
  }

  private listing(folder: string): ReadonlyMap<string, number> {
    let listing = this.listings.get(folder);
    if (listing !== undefined) return listing;
    listing = new Map();
    const bytes = this.directory;
    const skipped = Buffer.byteLength(folder === '' ? this.root : `${this.root}${folder}/`);
    const runs = this.runs.get(folder) ?? [];
    for (let run = 0; run < runs.length; run += 2) {
      for (let record = runs[run]; record < runs[run + 1]; ) {
        const nameEnd = record + CENTRAL.size + bytes.readUInt16LE(record + 28);
        const fileName = bytes.toString('utf8', record + CENTRAL.size + skipped, nameEnd);
        if (isCompiled(fileName)) listing.set(fileName, record);
        record = nameEnd + bytes.readUInt16LE(record + 30) + bytes.readUInt16LE(record + 32);
      }
    }
    this.listings.set(folder, listing);
    return listing;
  }

  /** An entry's size, stored size and offset. Those too large for their fields follow in a zip64 extra field. */
  private extent(record: number): number[] {
    const bytes = this.directory;
    const values = [24, 20, 42].map((field) => bytes.readUInt32LE(record + field));
    if (!values.includes(IN_ZIP64_FIELD)) return values;
    let extra = record + CENTRAL.size + bytes.readUInt16LE(record + 28);
    const end = extra + bytes.readUInt16LE(record + 30);
    while (extra < end && bytes.readUInt16LE(extra) !== 1) extra += 4 + bytes.readUInt16LE(extra + 2);
    if (extra >= end) throw damaged();
    let taken = 0;
    return values.map((value) =>
      value === IN_ZIP64_FIELD ? Number(bytes.readBigUInt64LE(extra + 4 + 8 * taken++)) : value,
    );
  }
}

function damaged(): FormatError {
  return new FormatError('its table of contents is damaged');
}

function sameBytes(view: DataView, left: number, right: number, length: number): boolean {
  let index = length;
  for (; index >= 4; index -= 4) if (view.getInt32(left + index - 4) !== view.getInt32(right + index - 4)) return false;
  for (; index > 0; index--) if (view.getUint8(left + index - 1) !== view.getUint8(right + index - 1)) return false;
  return true;
}

function readDirectory(descriptor: number): [directory: Buffer, shift: number] {
  const fileSize = fstatSync(descriptor).size;
  const trailer = END64.size + LOCATOR64.size + END.size;
  // Few jars have a comment, so the first try reads just the records before it.
  for (const wanted of [trailer, trailer + MAX_COMMENT]) {
    const tailStart = Math.max(0, fileSize - wanted);
    const tail = readAt(descriptor, tailStart, fileSize - tailStart);
    const earliest = tailStart === 0 ? 0 : trailer - END.size;
    for (let end = tail.length - END.size; end >= earliest; end--) {
      if (tail.readUInt32LE(end) !== END.signature || end + END.size + tail.readUInt16LE(end + 20) > tail.length)
        continue;
      const end64 = end - LOCATOR64.size - END64.size;
      const isZip64 =
        end64 >= 0 &&
        tail.readUInt32LE(end - LOCATOR64.size) === LOCATOR64.signature &&
        tail.readUInt32LE(end64) === END64.signature;
      const size = isZip64 ? Number(tail.readBigUInt64LE(end64 + 40)) : tail.readUInt32LE(end + 12);
      const offset = isZip64 ? Number(tail.readBigUInt64LE(end64 + 48)) : tail.readUInt32LE(end + 16);
      const start = tailStart + (isZip64 ? end64 : end) - size;
      if (start < offset) throw damaged();
      checkDirectorySize(size);
      return [readAt(descriptor, start, size), start - offset];
    }
  }
  throw new FormatError('it is not a jar, or it is cut short');
}

/** Framed as a gzip member (RFC 1952), the data has its checksum and size checked by zlib. */
function inflate(stored: Buffer, checksum: number, size: number): Buffer {
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum, 0);
  trailer.writeUInt32LE(size, 4);
  try {
    return zlib().gunzipSync(Buffer.concat([GZIP_HEADER, stored, trailer]), {
      maxOutputLength: Math.max(size, 1),
      chunkSize: size + MIN_CHUNK,
    });
  } catch {
    throw new FormatError('its compressed data is damaged');
  }
}
