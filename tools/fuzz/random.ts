import { createHash } from 'node:crypto';

/** A xorshift generator. The same keys give the same numbers on every machine. */
export class Random {
  private state: number;

  constructor(...keys: readonly (string | number)[]) {
    this.state = createHash('md5').update(keys.join(':')).digest().readInt32LE() || 1;
  }

  /** From 0 up to, and without, `bound`. */
  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.below(choices.length)];
  }
}
