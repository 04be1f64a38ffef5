/** What the steps of a rewrite hand to one another. */

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Range {
  readonly text: string;
}

/** Source text in a replacement, with whatever is rewritten inside it. A `moved` one is out of order, or repeated. */
export interface Excerpt extends Range {
  readonly moved: boolean;
}

/** The new text of a range. Replacements nest as their ranges do. */
export interface Replacement extends Range {
  readonly parts: readonly (string | Excerpt)[];
}

/** How a rewritten site behaves as an operand: a `loose` one, such as an assignment, needs brackets anywhere. */
export type Shape = 'simple' | 'block' | 'loose';

/** Why a resolved site has no explicit form that is sure to mean the same. */
export class Unsafe {
  constructor(readonly reason: string) {}
}
