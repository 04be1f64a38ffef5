import type { Dialect } from '../tree.js';
import { Char, CharClass, classAt } from './characters.js';
import { SCALA2_WORDS, SCALA3_WORDS, SHARED_WORDS, Token } from './tokens.js';

export const HASH_FACTOR = 0x2c9277b5;

/**
 * Interns names, so that a repeated name costs no string, and tells keywords from the rest. Files of one dialect may
 * share a table. It holds on to their texts, so it should live no longer than one batch of them.
 */
export class NameTable {
  /** Entry 0 is unused. */
  readonly names: string[] = [''];
  readonly kinds: Token[] = [0];
  /** Open-addressed pairs of an index into the lists, and that name's hash. */
  private slots = new Int32Array(2048);

  constructor(dialect: Dialect) {
    const words = { ...SHARED_WORDS, ...(dialect === 'scala2' ? SCALA2_WORDS : SCALA3_WORDS) };
    for (const word in words) this.kinds[this.intern(word, 0, word.length)] = words[word];
  }

  /** The index of the name. */
  intern(text: string, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), HASH_FACTOR);
    return this.internHashed(text, start, end, hash >>> 2);
  }

  /** For a caller that has hashed the name while it read it. */
  internHashed(text: string, start: number, end: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (hash >> 7) & mask;
    for (let index = slots[slot]; index !== 0; index = slots[slot]) {
      if (slots[slot + 1] === hash) {
        const name = this.names[index];
        if (name.length === end - start && text.startsWith(name, start)) return index;
      }
      slot = (slot + 2) & mask;
    }
    return this.add(text.slice(start, end), slot, hash);
  }

  private add(name: string, slot: number, hash: number): number {
    const index = this.names.push(name) - 1;
    const isSpliced = name.charCodeAt(0) === Char.Dollar;
    this.kinds.push(isSpliced ? Token.SplicedId : classAt(name, 0) === CharClass.Operator ? Token.Operator : Token.Id);
    this.slots[slot] = index;
    this.slots[slot + 1] = hash;
    if (index * 4 > this.slots.length) this.grow();
    return index;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 4);
    const mask = this.slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = (old[from + 1] >> 7) & mask;
      while (this.slots[slot] !== 0) slot = (slot + 2) & mask;
      this.slots[slot] = old[from];
      this.slots[slot + 1] = old[from + 1];
    }
  }
}
