import type { Attempt } from '../resolve/verdicts.js';
import type { Rule } from '../rules/model.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Expr } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';

/** What the steps of a rewrite hand to one another. */

/** A file, and the program that it is part of. */
export interface Subject {
  readonly cx: Context;
  readonly rules: readonly Rule[];
  readonly file: SourceFile;
}

/** The meaning of a site that is to be written out. */
export type Chosen = Attempt & { readonly verdict: 'applies' };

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

/** One occurrence of an operand. A placeholder in one that is `enclosed` would make a function of less than the site. */
export interface Use {
  readonly expr: Expr;
  readonly enclosed: boolean;
}

/** Why a resolved site has no explicit form that is sure to mean the same. */
export class Unsafe {
  constructor(readonly reason: string) {}
}
