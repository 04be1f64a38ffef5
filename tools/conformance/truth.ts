/** What an oracle answers. */

/** Where a site's operator is: the `=`, the assignment operator, or a setter call's name. */
export interface Place {
  readonly path: string;
  /** In UTF-16 units, from 0. */
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

/** What a site means, in the terms of the product's results. */
export interface Meaning {
  readonly rules: readonly string[];
  readonly owner: string | null;
  readonly name: string;
}

export interface JudgedSite extends Place, Meaning {
  /** The target as the compiler's SemanticDB printer spells it. Null unless the target is global. */
  readonly symbol: string | null;
  /** Whether the compiler's SemanticDB has an occurrence of `symbol` at this site. */
  readonly recorded: boolean;
}

export interface UnjudgedSite extends Place {
  /** Why the oracle has no verdict. */
  readonly unjudged: string;
}

export type TrueSite = JudgedSite | UnjudgedSite;

export interface CompilerError {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

export interface Truth {
  readonly sites: readonly TrueSite[];
  readonly errors: readonly CompilerError[];
}

export function isJudged(site: TrueSite): site is JudgedSite {
  return !('unjudged' in site);
}

/** In the notation of the fixtures, such as `op-assign,setter A.n_=`. */
export function describeMeaning({ rules, owner, name }: Meaning): string {
  return `${rules.join(',')} ${owner === null ? '' : `${owner}.`}${name}`;
}
