import type { Dialect } from '../tree.js';
import { NameTable } from './names.js';
import { Scratch } from './scratch.js';

/** What files that are parsed one after another share. The tokens of each last only until the next is scanned. */
export class Batch {
  private readonly names: Partial<Record<Dialect, NameTable>> = {};
  private scratch: Scratch | null = null;
  private files = 0;

  namesOf(dialect: Dialect): NameTable {
    this.names[dialect] ??= new NameTable(dialect);
    return this.names[dialect];
  }

  /** Null for the first file, which is often the only one. */
  nextScratch(): Scratch | null {
    if (this.files++ > 0) this.scratch ??= new Scratch();
    this.scratch?.clear();
    return this.scratch;
  }
}
