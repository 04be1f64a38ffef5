import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type DecodedText, decodeText } from './encoding.js';
import { codeOf, InputError, toInputError } from './input-error.js';

/** The largest source files of real projects, generated ones among them, take about a tenth of this. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;

/** Most files fit, and are read into the same memory one after another. Their bytes are not kept. */
const SHARED_BYTES = 512 * 1024;
let shared: Buffer | undefined;

export interface SourceFile extends DecodedText {
  readonly path: string;
}

export interface ReadOptions {
  /** For a file that is neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
}

/** Reads a text file as people save them; `-` is standard input. Throws an `InputError` that names the cause. */
export function readSourceFile(given: string, options: ReadOptions = {}): SourceFile {
  const path = given === '-' ? '<stdin>' : given;
  try {
    const descriptor = given === '-' ? 0 : openSync(path, 'r');
    try {
      return { path, ...decodeText(readBytes(descriptor, path), path, options.encoding) };
    } finally {
      if (given !== '-') closeSync(descriptor);
    }
  } catch (error) {
    throw toInputError(path, error);
  }
}

function checkSize(bytes: number, path: string): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError(path, `larger than the limit of ${MAX_FILE_BYTES >> 20} MiB`);
}

function readBytes(descriptor: number, path: string): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkSize(size, path);
  shared ??= Buffer.allocUnsafe(SHARED_BYTES);
  // A pipe has no size, so the buffer may have to grow.
  let buffer = size < SHARED_BYTES ? shared : Buffer.allocUnsafe(size + 1);
  for (let filled = 0; ; ) {
    const count = whenReady(() => readSync(descriptor, buffer, filled, buffer.length - filled, null));
    if (count === 0) return buffer.subarray(0, filled);
    filled += count;
    checkSize(filled, path);
    if (filled === buffer.length) buffer = Buffer.concat([buffer], filled * 2);
  }
}

/** Makes a read block on a descriptor that another process has made non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      // Windows ends a pipe with an error.
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
