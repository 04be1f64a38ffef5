import type { Dialect } from '../syntax/tree.js';

/** A loaded and validated rule. Plain data, so that the built-in table is compiled at build time. */
export interface Rule {
  readonly id: string;
  readonly summary: string;
  /** As written in the rule file. */
  readonly formText: string;
  readonly rewriteText: string;
  readonly form: RuleTerm;
  /** Equal to the form if the site is already explicit. Any other assignment is resolved in turn. */
  readonly rewrite: RuleTerm;
  readonly dialects: readonly Dialect[];
  /** A proposal is off under `--standard`. A user's rule is one unless it says otherwise. */
  readonly status: 'standard' | 'proposal';
  /** False for a rule that waits for `--enable`. */
  readonly enabled: boolean;
  readonly when: readonly Condition[];
  readonly yields: readonly Yield[];
  /** Variables that the rewrite repeats, but whose operands are evaluated once. */
  readonly once: readonly string[];
  /** Whether several arguments may be passed as one tuple. */
  readonly tupling: boolean;
  readonly examples: readonly RuleExample[];
}

/** A form or a template. */
export type RuleTerm =
  /** `$x`: any expression. */
  | { readonly kind: 'variable'; readonly name: string }
  /** `$xs...`: any number of arguments. Only in an argument list, once in a form's. */
  | { readonly kind: 'spread'; readonly name: string }
  /** Templates only: a name in scope at the site, such as a helper object. */
  | { readonly kind: 'ident'; readonly name: NameTemplate }
  /** Templates only: `"update"` or `"$name"`. */
  | { readonly kind: 'string'; readonly text: NameTemplate }
  | { readonly kind: 'select'; readonly receiver: RuleTerm; readonly name: NameTemplate }
  | { readonly kind: 'call'; readonly fun: RuleTerm; readonly args: readonly RuleTerm[] }
  | { readonly kind: 'infix'; readonly left: RuleTerm; readonly name: NameTemplate; readonly right: RuleTerm }
  | { readonly kind: 'assign'; readonly target: RuleTerm; readonly value: RuleTerm };

/** `set${name|capitalize}` or `${name}_=`. In a form it has at most one variable, and no filter. */
export type NameTemplate = readonly (string | { readonly variable: string; readonly filters: readonly NameFilter[] })[];
export type NameFilter = 'capitalize' | 'decapitalize' | 'upper' | 'lower';

/**
 * - `member`: the selection names an accessible member, of any shape.
 * - `no-member`: it names none, not even through an extension or a conversion.
 * - `getter`: it names a member that a setter can pair with. Scala 3 then looks for the setter only beside it.
 * - `variable`: the term is a local variable, or a field that has no setter.
 * - `dynamic`: the term's type extends `scala.Dynamic`.
 * - `updatable`: the term has a shape that the dialect lets an assignment operator expand on.
 */
export type ConditionTest = 'member' | 'no-member' | 'getter' | 'variable' | 'dynamic' | 'updatable';

export interface Condition {
  readonly test: ConditionTest;
  readonly subject: RuleTerm;
  readonly dialects: readonly Dialect[];
}

/** The rule steps back when the other one `applies`, or already when the method that the other one calls `exists`. */
export interface Yield {
  readonly to: string;
  readonly when: 'applies' | 'exists';
  readonly dialects: readonly Dialect[];
}

/** Scala source whose last site must have this rule first among its `rules`, or must not if `valid` is false. */
export interface RuleExample {
  readonly source: string;
  readonly valid: boolean;
  /** The site's expected `rewrite`. */
  readonly becomes: string | null;
  readonly dialects: readonly Dialect[];
}

/** The rules of one file. */
export interface RuleSet {
  readonly path: string;
  readonly rules: readonly Rule[];
}
