import type { Term } from './term.js';

interface Entry<V> {
  readonly name: string;
  readonly value: V;
  readonly earlier: Entry<V> | null;
}

/** A form has a handful of variables and is tried at every site, which makes a list cheaper than a Map. */
class Variables<V> {
  constructor(private last: Entry<V> | null = null) {}

  copy(): Variables<V> {
    return new Variables(this.last);
  }

  get(name: string): V | undefined {
    let entry = this.last;
    while (entry && entry.name !== name) entry = entry.earlier;
    return entry?.value;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: V): this {
    this.last = { name, value, earlier: this.last };
    return this;
  }
}

/** What the variables of a rule stand for at one site. */
export class Bindings {
  constructor(
    readonly terms = new Variables<readonly Term[]>(),
    readonly names = new Variables<string>(),
  ) {}

  /** What is set in the copy leaves these bindings as they are. */
  copy(): Bindings {
    return new Bindings(this.terms.copy(), this.names.copy());
  }
}
