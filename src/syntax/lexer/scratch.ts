/** Enough for the tokens of a file of some 100 kB. Those of a larger one get arrays of their own. */
const SIZE = 1 << 20;

/**
 * Zeroed arrays that are needed only while one file is parsed. The next file gets the same memory, which is still in the
 * processor's cache, and which the collector need not free.
 */
export class Scratch {
  private readonly block: Uint8Array;
  private used = 0;

  constructor(size = SIZE) {
    this.block = new Uint8Array(size);
  }

  bytes(length: number): Uint8Array {
    const offset = this.reserve(length);
    return offset < 0 ? new Uint8Array(length) : new Uint8Array(this.block.buffer, offset, length);
  }

  integers(length: number): Int32Array {
    const offset = this.reserve(length * Int32Array.BYTES_PER_ELEMENT);
    return offset < 0 ? new Int32Array(length) : new Int32Array(this.block.buffer, offset, length);
  }

  /** Takes back every array that has been given out. */
  clear(): void {
    this.block.fill(0, 0, this.used);
    this.used = 0;
  }

  /** Negative if there is no room. */
  private reserve(size: number): number {
    const offset = this.used;
    const aligned = (size + 3) & ~3;
    if (offset + aligned > this.block.length) return -1;
    this.used += aligned;
    return offset;
  }
}

/** Has no room, so that each array is new. */
export const NO_SCRATCH = new Scratch(0);
