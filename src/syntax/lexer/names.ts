import { Char, CharClass, classAt } from './characters.js';
import { keywordsOf, Token, type Vocabulary } from './tokens.js';

export const HASH_FACTOR = 0x2c9277b5;

/**
 * Interns names, so that a repeated name costs no string, and tells keywords from the rest. Files of one vocabulary may
 * share a table. It holds on to their texts, so it should live no longer than one batch of them. A name that comes both
 * as a string and as bytes gets an index for each.
 */
export class NameTable {
  /** Entry 0 is unused. */
  readonly names: string[] = [''];
  readonly kinds: Token[] = [0];
  /** The keywords, and the names that came as strings. */
  private readonly indices = new Map<string, number>();
  /** An open-addressed table of the names that came as bytes. A free slot holds zero. */
  private slots = new Int32Array(1024);
  private readonly hashes: number[] = [0];
  /** The bytes of a name run from the end of the one before it to its own. */
  private readonly spellingEnds: number[] = [0];
  private spellings = new Uint8Array(2048);

  constructor(vocabulary: Vocabulary) {
    const words = keywordsOf(vocabulary);
    for (const word in words) this.indices.set(word, this.add(word, words[word], 0));
  }

  /** The index of the name. */
  intern(name: string): number {
    let index = this.indices.get(name);
    if (index === undefined) {
      index = this.add(name, kindOfName(name), 0);
      this.indices.set(name, index);
    }
    return index;
  }

  /** The same for a stretch of ASCII, which the caller has hashed while it read the `codes` of the text. */
  internAscii(text: string, codes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots, spellings, spellingEnds } = this;
    const mask = slots.length - 1;
    for (let slot = (hash >> 8) & mask; ; slot = (slot + 1) & mask) {
      const index = slots[slot];
      if (index === 0) return this.fill(slot, hash, text.slice(start, end), codes, start);
      let known = spellingEnds[index - 1];
      if (spellingEnds[index] - known !== end - start) continue;
      let at = start;
      while (at < end && codes[at] === spellings[known++]) at++;
      if (at === end) return index;
    }
  }

  private add(name: string, kind: Token, hash: number): number {
    this.kinds.push(kind);
    this.hashes.push(hash);
    this.spellingEnds.push(this.spellingEnds[this.names.length - 1]);
    return this.names.push(name) - 1;
  }

  private fill(slot: number, hash: number, name: string, codes: Uint8Array, start: number): number {
    const known = this.indices.get(name);
    const index = this.add(name, known === undefined ? kindOfName(name) : this.kinds[known], hash);
    const from = this.spellingEnds[index];
    const to = from + name.length;
    if (to > this.spellings.length) {
      const larger = new Uint8Array(to * 2);
      larger.set(this.spellings);
      this.spellings = larger;
    }
    for (let at = from; at < to; at++) this.spellings[at] = codes[start + at - from];
    this.spellingEnds[index] = to;
    this.slots[slot] = index;
    if (index * 2 > this.slots.length) this.grow();
    return index;
  }

  private grow(): void {
    const slots = new Int32Array(this.slots.length * 4);
    const mask = slots.length - 1;
    for (let index = 1; index < this.names.length; index++) {
      if (this.spellingEnds[index] === this.spellingEnds[index - 1]) continue;
      let slot = (this.hashes[index] >> 8) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = index;
    }
    this.slots = slots;
  }
}

function kindOfName(name: string): Token {
  if (name.charCodeAt(0) === Char.Dollar) return Token.SplicedId;
  return classAt(name, 0) === CharClass.Operator ? Token.Operator : Token.Id;
}
