/** A query with its keys. */
export interface Question {
  readonly query: object;
  readonly a: unknown;
  readonly b: unknown;
  readonly c: unknown;
}

/** An answer that saw a cycle or a limit, and so might have come out differently after other questions. */
export interface Draft extends Question {
  readonly value: unknown;
  /** The level of the outermost unfinished query that it rests on. It is good only until that query finishes. */
  readonly basis: number;
  readonly isShaky: boolean;
}

/** Drafts are reused while their basis lasts, or a tangle of cycles would take exponential time. */
export class Drafts {
  private readonly byKey = new Map<unknown, Map<unknown, Draft[]>>();
  private readonly byBasis = new Map<number, Draft[]>();

  get isEmpty(): boolean {
    return this.byBasis.size === 0;
  }

  find(query: object, a: unknown, b: unknown, c: unknown): Draft | undefined {
    return this.byKey
      .get(a)
      ?.get(b)
      ?.find((draft) => draft.query === query && draft.c === c);
  }

  add(draft: Draft): void {
    const byB = this.byKey.get(draft.a) ?? new Map<unknown, Draft[]>();
    this.byKey.set(draft.a, byB.set(draft.b, [...(byB.get(draft.b) ?? []), draft]));
    const peers = this.byBasis.get(draft.basis) ?? [];
    this.byBasis.set(draft.basis, peers);
    peers.push(draft);
  }

  /** Drops those that rest on a level. */
  drop(level: number): void {
    for (const draft of this.byBasis.get(level) ?? []) this.remove(draft);
    this.byBasis.delete(level);
  }

  clear(): void {
    this.byKey.clear();
    this.byBasis.clear();
  }

  private remove(draft: Draft): void {
    const byB = this.byKey.get(draft.a);
    byB?.set(draft.b, byB.get(draft.b)?.filter((other) => other !== draft) ?? []);
  }
}
