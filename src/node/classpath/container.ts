import { closeSync, openSync, readSync } from 'node:fs';
import { FormatError } from '../../classpath/bytes.js';

/** The largest class or TASTy file that is read. The largest in the Scala compilers is under 1 MiB. */
export const MAX_ENTRY_BYTES = 16 * 1024 * 1024;
/** The largest table of contents of a jar or a JDK that is read: room for some two million entries. */
export const MAX_DIRECTORY_BYTES = 256 * 1024 * 1024;

/** A jar, a class folder or a JDK. A folder is a path inside it, with `/` between its parts and none at its ends. */
export interface Container {
  readonly path: string;
  hasFolder(folder: string): boolean;
  has(folder: string, fileName: string): boolean;
  /** The class and TASTy files directly in a folder. */
  list(folder: string): Iterable<string>;
  /** Null if there is no such file. Throws if it is there but cannot be read. */
  read(folder: string, fileName: string): Uint8Array | null;
}

export function isCompiled(fileName: string): boolean {
  return fileName.endsWith('.class') || fileName.endsWith('.tasty');
}

export function checkEntrySize(size: number): void {
  if (size > MAX_ENTRY_BYTES) throw new FormatError(`it is larger than the limit of ${MAX_ENTRY_BYTES >> 20} MiB`);
}

export function checkDirectorySize(size: number): void {
  if (size > MAX_DIRECTORY_BYTES) {
    throw new FormatError(`its table of contents is larger than the limit of ${MAX_DIRECTORY_BYTES >> 20} MiB`);
  }
}

/** No file stays open between reads, so that a class path needs no closing. */
export function withFile<T>(path: string, use: (descriptor: number) => T): T {
  const descriptor = openSync(path, 'r');
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function readAt(descriptor: number, position: number, length: number): Buffer {
  if (position < 0 || !Number.isSafeInteger(position)) throw new FormatError('an offset lies outside the file');
  const buffer = Buffer.allocUnsafe(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(descriptor, buffer, filled, length - filled, position + filled);
    if (count === 0) throw new FormatError('it ends too early');
    filled += count;
  }
  return buffer;
}
