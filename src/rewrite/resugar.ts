import { printTerm } from '../resolve/print.js';
import type { Rule } from '../rules/model.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Expr } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { findReversals } from './sugar/find.js';

/** The code that could use a rule's form, for measuring a proposal. */

export interface Sugaring {
  readonly call: Expr;
  readonly rule: Rule;
  /** The call in the rule's form. */
  readonly form: string;
  /** `resolved` only if the form would call the very same method. */
  readonly status: 'resolved' | 'ambiguous' | 'unknown';
}

/** `table` is every rule in force, and `rules` are those to run backwards. In source order. */
export function findSugarings(
  cx: Context,
  file: SourceFile,
  table: readonly Rule[],
  rules: readonly Rule[],
): Sugaring[] {
  return findReversals({ cx, rules: table, file }, rules).flatMap(({ call, rules: [rule], term, status }) =>
    status === 'refused' ? [] : { call, rule, form: printTerm(term, file.text), status },
  );
}
