import type { Dialect } from '../syntax/tree.js';

/**
 * A loaded and validated rule. Plain data, so that the built-in table is compiled at build time. What version 2 of the
 * file format added is optional here, so that a rule set that was stored as JSON stays usable.
 */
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
  /** Reported at each site that the rule resolves, or that it matches if it only flags. */
  readonly notice?: Notice;
  /** The file gives no rewrite, so the rule yields no candidate and only reports its notice. */
  readonly onlyFlags?: true;
}

export interface Notice {
  readonly severity: 'error' | 'warning' | 'note';
  /** Its variables stand for their source text. */
  readonly message: NameTemplate;
  readonly help?: NameTemplate;
}

/** A form or a template. */
export type RuleTerm =
  /** `$x`: any expression. */
  | { readonly kind: 'variable'; readonly name: string }
  /** `$xs...`: any number of arguments. Only in an argument list or a tuple, once in a form's. */
  | { readonly kind: 'spread'; readonly name: string }
  /** Templates only: a name in scope at the site, such as a helper object. */
  | { readonly kind: 'ident'; readonly name: NameTemplate }
  /** Templates only: `"update"` or `"$name"`. */
  | { readonly kind: 'string'; readonly text: NameTemplate }
  | { readonly kind: 'select'; readonly receiver: RuleTerm; readonly name: NameTemplate }
  | { readonly kind: 'call'; readonly fun: RuleTerm; readonly args: readonly RuleTerm[] }
  | { readonly kind: 'infix'; readonly left: RuleTerm; readonly name: NameTemplate; readonly right: RuleTerm }
  | { readonly kind: 'assign'; readonly target: RuleTerm; readonly value: RuleTerm }
  /** `($a, $b)` or `($xs...)`. In a form it matches two or more elements. */
  | { readonly kind: 'tuple'; readonly elements: readonly RuleTerm[] }
  /** Templates only: the argument `$name = $value`. */
  | { readonly kind: 'named'; readonly name: NameTemplate; readonly value: RuleTerm }
  /** Only as a whole rewrite, which the file gives as a list. Its result is the unit value. */
  | { readonly kind: 'block'; readonly steps: readonly RuleStep[] };

export type RuleStep =
  /** `val $x = term` holds a value in a temporary, and `val ($xs...) = term` holds each part of a tuple. */
  | { readonly kind: 'val' | 'parts'; readonly name: string; readonly term: RuleTerm }
  /** A call or an assignment. */
  | { readonly kind: 'do'; readonly term: RuleTerm }
  /** `(term)...` is done once for each element of the `lists`, whose variables stand for one element at a time. */
  | { readonly kind: 'each'; readonly lists: readonly string[]; readonly term: RuleTerm };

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

/**
 * - `conforms`: the term's type is that class, or extends it.
 * - `annotated`: the definition that the term names bears that annotation.
 * - `type-annotated`: the class of the term's type bears it.
 */
export type ClassTest = 'conforms' | 'annotated' | 'type-annotated';

export type Condition = { readonly subject: RuleTerm; readonly dialects: readonly Dialect[] } & (
  | { readonly test: ConditionTest }
  /** The selection has a written receiver, and names a field of a case class that is not a `var`. */
  | { readonly test: 'case-field' }
  | { readonly test: ClassTest; readonly className: string }
);

/** The rule steps back when the other one `applies`, or already when the method that the other one calls `exists`. */
export interface Yield {
  readonly to: string;
  readonly when: 'applies' | 'exists';
  readonly dialects: readonly Dialect[];
}

/**
 * Scala source whose last site must have this rule among its `rules`, or must not if `valid` is false. A rule that
 * only flags must flag that site instead.
 */
export interface RuleExample {
  readonly source: string;
  readonly valid: boolean;
  /** The site's expected `rewrite`. */
  readonly becomes: string | null;
  readonly dialects: readonly Dialect[];
  /** Further rules that the example needs. */
  readonly enable?: readonly string[];
}

/** The rules of one file. */
export interface RuleSet {
  readonly path: string;
  readonly rules: readonly Rule[];
  /** For each of the rules, the line on which each of its examples starts. */
  readonly exampleLines?: readonly (readonly number[])[];
}
