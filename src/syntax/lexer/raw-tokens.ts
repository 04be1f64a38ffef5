import { checkTokenCount, MAX_TOKENS } from '../limits.js';
import { NO_SCRATCH } from './scratch.js';
import type { Token } from './tokens.js';

/** The `lines` entry of a token that is not the first on its line. */
export const SAME_LINE = -1;

/** The tokens as written, before layout. */
export class RawTokens {
  count = 0;
  kinds: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
  /** An index into the name table; for a bracket, the index of its partner. */
  values: Int32Array;
  /** For the first token of a line, twice the line's indentation, plus one if a blank line comes before. */
  lines: Int32Array;

  constructor(capacity: number, scratch = NO_SCRATCH) {
    this.kinds = scratch.bytes(capacity);
    this.starts = scratch.integers(capacity);
    this.ends = scratch.integers(capacity);
    this.values = scratch.integers(capacity);
    this.lines = scratch.integers(capacity);
  }

  push(kind: Token, start: number, end: number, value: number, line: number): void {
    const index = this.count++;
    if (index === this.kinds.length) this.grow();
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.values[index] = value;
    this.lines[index] = line;
  }

  private grow(): void {
    checkTokenCount(this.count);
    const larger = new RawTokens(Math.min(this.kinds.length * 2, MAX_TOKENS));
    larger.kinds.set(this.kinds);
    larger.starts.set(this.starts);
    larger.ends.set(this.ends);
    larger.values.set(this.values);
    larger.lines.set(this.lines);
    this.kinds = larger.kinds;
    this.starts = larger.starts;
    this.ends = larger.ends;
    this.values = larger.values;
    this.lines = larger.lines;
  }
}
