import { NameTable } from './names.js';
import { Scratch } from './scratch.js';
import type { Vocabulary } from './tokens.js';

/** What files that are parsed one after another share. */
export class Batch {
  private readonly names = new Map<string, NameTable>();
  private scratch: Scratch | null = null;
  private files = 0;

  namesOf(vocabulary: Vocabulary): NameTable {
    const key = `${vocabulary.scala3Keywords} ${vocabulary.givenAndEnum} ${vocabulary.viewBounds}`;
    const table = this.names.get(key) ?? new NameTable(vocabulary);
    this.names.set(key, table);
    return table;
  }

  /** Null for the first file, which is often the only one. */
  nextScratch(): Scratch | null {
    if (this.files++ > 0) this.scratch ??= new Scratch();
    this.scratch?.clear();
    return this.scratch;
  }
}
