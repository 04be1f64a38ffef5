import type { Rule } from '../rules/model.js';
import type { TermSymbol, Type, UnknownCause } from '../symbols/type.js';
import type { Expr, Node } from '../syntax/tree.js';
import type { Selected } from '../types/calls/selection.js';
import type { Answer } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import type { Bindings } from './bindings.js';
import type { SelectTerm, SiteSyntax, Term } from './term.js';

/** The resolver's answers, before they become the public results. */

/** From the most telling to the least. An invalid site takes the code of its most telling rejection. */
export const REJECTION_CODES = [
  'inaccessible-member',
  'assign-to-parameter',
  'assign-to-case-field',
  'assign-to-val',
  'missing-getter',
  'type-mismatch',
  'missing-update',
  'not-applicable',
  'missing-setter',
  'invalid-assignment',
  'missing-member',
] as const;

export interface Rejection {
  readonly code: (typeof REJECTION_CODES)[number];
  readonly reason: string;
  readonly help?: string;
}

/** `exists` says whether there is a method or variable for the rewrite to use, whatever its arguments. */
export type Judgement = { readonly exists: Answer } & (
  | {
      readonly verdict: 'applies';
      readonly target: Member<TermSymbol>;
      readonly via: 'member' | 'extension' | 'conversion';
      readonly type: Type;
      /** An argument could not be checked. That is enough if there is no other candidate. */
      readonly doubt: UnknownCause | null;
    }
  | { readonly verdict: 'rejected'; readonly rejection: Rejection; readonly target?: Member<TermSymbol> }
  | { readonly verdict: 'unknown'; readonly cause: UnknownCause }
);

export type Attempt = Judgement & {
  /** The chain of rules, and what the last of them makes of the site. */
  readonly rules: readonly Rule[];
  readonly term: Term;
  /** The operands that the rules repeat but evaluate once. */
  readonly once: readonly Term[];
  /**
   * If the term is a block: one for each of its steps that is no definition, in order. The block holds the chosen
   * term of each. The attempt's `target` is the first step's, and its `once` leaves out those of the steps.
   */
  readonly steps?: readonly Step[];
  readonly notices?: readonly Raised[];
};

/** A call or an assignment among the steps of a rewrite, which is resolved by itself. */
export type Step = Verdict & {
  /** As the rule wrote it, such as `a.f = tmp`. */
  readonly term: Term;
  /** The part of the site that the step is about. */
  readonly subject: Expr | null;
};

/** The notice of a rule, and what its variables stand for. */
export interface Raised {
  readonly rule: Rule;
  readonly bindings: Bindings;
}

export type Resolution = { readonly site: SiteSyntax } & Verdict;

export type Verdict = { readonly attempts: readonly Attempt[] } & (
  | { readonly status: 'resolved'; readonly chosen: Attempt & { readonly verdict: 'applies' } }
  | { readonly status: 'ambiguous' }
  | { readonly status: 'invalid'; readonly rejection: Rejection }
  | { readonly status: 'unknown'; readonly cause: UnknownCause }
);

/** Where a term is being judged. */
export interface Place {
  readonly cx: Context;
  readonly at: Node;
  /** The text of the file. */
  readonly text: string;
  /** What has been worked out here about the terms that rules make up. */
  types: Map<Term, Type> | null;
  judgements: Map<Term, Judgement> | null;
  /** The latest selection that was looked up with no arguments. The conditions of several rules ask for the same. */
  named: { readonly selection: SelectTerm; readonly found: Selected } | null;
}

export function placeOf(cx: Context, at: Node, text: string): Place {
  return { cx, at, text, types: null, judgements: null, named: null };
}
