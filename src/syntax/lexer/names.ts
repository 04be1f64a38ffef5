import type { Dialect } from '../tree.js';
import { Char, CharClass, classAt } from './characters.js';
import { SCALA2_WORDS, SCALA3_WORDS, SHARED_WORDS, Token } from './tokens.js';

/** A slot holds a name's index (zero if it is free), its hash, and where its spelling starts and ends. */
const SLOT = 4;

export const HASH_FACTOR = 0x2c9277b5;

/**
 * Interns names, so that a repeated name costs no string, and tells keywords from the rest. Files of one dialect may
 * share a table. It holds on to their texts, so it should live no longer than one batch of them.
 */
export class NameTable {
  /** Entry 0 is unused. */
  readonly names: string[] = [''];
  readonly kinds: Token[] = [0];
  private readonly indices = new Map<string, number>();
  /** An open-addressed table that finds an ASCII name by its bytes. */
  private slots = new Int32Array(256 * SLOT);
  private taken = 0;
  private spellings = new Uint8Array(2048);
  private spelt = 0;

  constructor(dialect: Dialect) {
    const words = { ...SHARED_WORDS, ...(dialect === 'scala2' ? SCALA2_WORDS : SCALA3_WORDS) };
    for (const word in words) this.add(word, words[word]);
  }

  /** The index of the name. */
  intern(name: string): number {
    const known = this.indices.get(name);
    if (known !== undefined) return known;
    if (name.charCodeAt(0) === Char.Dollar) return this.add(name, Token.SplicedId);
    return this.add(name, classAt(name, 0) === CharClass.Operator ? Token.Operator : Token.Id);
  }

  private add(name: string, kind: Token): number {
    this.indices.set(name, this.names.length);
    this.kinds.push(kind);
    return this.names.push(name) - 1;
  }

  /** The same for a stretch of ASCII, which the caller has hashed while it read the `codes` of the text. */
  internAscii(text: string, codes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, spellings } = this;
    const mask = slots.length - SLOT;
    for (let slot = (hash >> 6) & mask; ; slot = (slot + SLOT) & mask) {
      if (slots[slot] === 0)
        return this.fill(slot, hash, this.intern(text.slice(start, end)), codes.subarray(start, end));
      let known = slots[slot + 2];
      if (slots[slot + 1] !== hash || slots[slot + 3] - known !== end - start) continue;
      let at = start;
      while (at < end && codes[at] === spellings[known++]) at++;
      if (at === end) return slots[slot];
    }
  }

  private fill(slot: number, hash: number, index: number, spelling: Uint8Array): number {
    const start = this.spelt;
    this.spelt += spelling.length;
    if (this.spelt > this.spellings.length) {
      const larger = new Uint8Array(this.spelt * 2);
      larger.set(this.spellings);
      this.spellings = larger;
    }
    this.spellings.set(spelling, start);
    this.slots[slot] = index;
    this.slots[slot + 1] = hash;
    this.slots[slot + 2] = start;
    this.slots[slot + 3] = this.spelt;
    if (++this.taken * 2 * SLOT > this.slots.length) this.grow();
    return index;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 4);
    const mask = slots.length - SLOT;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from] === 0) continue;
      let slot = (old[from + 1] >> 6) & mask;
      while (slots[slot] !== 0) slot = (slot + SLOT) & mask;
      for (let part = 0; part < SLOT; part++) slots[slot + part] = old[from + part];
    }
    this.slots = slots;
  }
}
