import type { Dialect } from '../tree.js';
import { SCALA2_WORDS, SCALA3_WORDS, SHARED_WORDS, type Token } from './tokens.js';

/** Interns the names of one file, so that a repeated name costs no string, and tells keywords from the rest. */
export class NameTable {
  /** `slots` is an open-addressed table of indices into the other three, where entry 0 is unused. */
  private constructor(
    readonly names: string[],
    readonly kinds: Token[],
    private readonly hashes: number[],
    private slots: Int32Array,
  ) {}

  static of(words: Readonly<Record<string, Token>>): NameTable {
    const table = new NameTable([''], [0], [0], new Int32Array(1024));
    for (const [word, kind] of Object.entries(words)) table.intern(word, 0, word.length, kind);
    return table;
  }

  copy(): NameTable {
    return new NameTable(this.names.slice(), this.kinds.slice(), this.hashes.slice(), this.slots.slice());
  }

  /** The index of the name. `kind` is recorded only if the name is new. */
  intern(text: string, start: number, end: number, kind: Token): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x2c9277b5);
    hash >>>= 2;
    const mask = this.slots.length - 1;
    let slot = (hash >> 8) & mask;
    for (let index = this.slots[slot]; index !== 0; index = this.slots[slot]) {
      if (this.hashes[index] === hash) {
        const name = this.names[index];
        if (name.length === end - start && text.startsWith(name, start)) return index;
      }
      slot = (slot + 1) & mask;
    }
    const index = this.names.length;
    this.names.push(text.slice(start, end));
    this.kinds.push(kind);
    this.hashes.push(hash);
    this.slots[slot] = index;
    if (index * 2 > mask) this.grow();
    return index;
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    const mask = this.slots.length - 1;
    for (let index = 1; index < this.hashes.length; index++) {
      let slot = (this.hashes[index] >> 8) & mask;
      while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
      this.slots[slot] = index;
    }
  }
}

const KEYWORDS: Readonly<Record<Dialect, NameTable>> = {
  scala2: NameTable.of({ ...SHARED_WORDS, ...SCALA2_WORDS }),
  scala3: NameTable.of({ ...SHARED_WORDS, ...SCALA3_WORDS }),
};

export function newNameTable(dialect: Dialect): NameTable {
  return KEYWORDS[dialect].copy();
}
