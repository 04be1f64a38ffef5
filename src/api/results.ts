import type { Dialect } from '../syntax/tree.js';

/** What the library answers. All of it is plain, immutable data that survives `JSON.stringify`. */

/** Lines and columns count from 1, columns in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Location extends Position {
  readonly path: string;
}

/** Offsets into the file's text, in UTF-16 units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Status = 'resolved' | 'ambiguous' | 'invalid' | 'unknown';

/** The method that a site calls, or the variable that it assigns. */
export interface Target {
  /** The simple name of the declaring class, trait or object. Null for local, top-level, structural and anonymous members. */
  readonly owner: string | null;
  readonly name: string;
  /** The SemanticDB symbol. Null for a target that is not global. */
  readonly symbol: string | null;
  /** Such as `Array[String].update(i: Int, x: String)`. */
  readonly signature: string;
  /** Null unless it is declared in a Scala source of the workspace. */
  readonly position: Location | null;
}

/** One expansion that was tried. */
export interface Candidate {
  readonly rules: readonly string[];
  readonly rewrite: string;
  readonly verdict: 'applies' | 'rejected' | 'unknown';
  /** Why it is rejected or unknown. */
  readonly reason?: string;
  readonly target?: Target;
}

/** The unseen thing that an unknown verdict depends on. */
export interface Cause {
  readonly kind: 'missing' | 'macro' | 'unsupported' | 'inference' | 'limit' | 'syntax';
  readonly message: string;
  /** The package that a class path would have to supply, where that is known. */
  readonly package?: string;
}

/** An assignment, an assignment operator or a setter call. Its position is that of the operator, or of the setter's name. */
export interface Site extends Location, Span {
  readonly text: string;
  readonly status: Status;
  /** The chain of rules that resolved it; empty for any other status. */
  readonly rules: readonly string[];
  /** Null unless resolved. For a site with several `targets`, that of the first. */
  readonly target: Target | null;
  /** The explicit form. Null unless resolved. */
  readonly rewrite: string | null;
  readonly candidates: readonly Candidate[];
  /** Present if the status is `unknown`. */
  readonly cause?: Cause;
  /**
   * Present if a rule makes several stores of the site, as of `(a.f, x) = e`: the verdict of each, in order. Each has
   * the position and the text of its target, and the plain expansion of its store as its `rewrite`.
   */
  readonly targets?: readonly Site[];
}

export type Severity = 'error' | 'warning' | 'note';

export interface Diagnostic extends Location, Span {
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  /** What to do next. */
  readonly help?: string;
}

export interface Report {
  readonly version: 1;
  readonly sites: readonly Site[];
  readonly diagnostics: readonly Diagnostic[];
}

/** One run of one example of a rule, in one dialect. */
export interface ExampleResult {
  readonly rule: string;
  /** The rule file, and the line in it on which the example starts. */
  readonly path: string;
  readonly line: number | null;
  readonly dialect: Dialect;
  readonly source: string;
  readonly passed: boolean;
  /** In words, such as `resolved by setter, as a.f_=(1)`. */
  readonly expected: string;
  readonly actual: string;
  /** For a failure, why the rule's own candidates did not apply. */
  readonly reasons: readonly string[];
}
