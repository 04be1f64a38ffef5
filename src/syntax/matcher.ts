/** What the matchers that are generated from `grammars/` need at run time. */

import { LimitExceeded } from './limits.js';

export interface TokenStream {
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Every empty list of a tree is this one. To V8, `[]` would be a list of integers, and so unlike the lists beside it. */
export const NONE = [null].slice(1) as never[];

/** The value of every rule while the matcher only checks the tokens. Nothing reads it. */
export const UNBUILT = {} as never;

/** A table that holds 1 for each of the kinds. */
export function tokenSet(kinds: readonly number[]): Uint8Array {
  const set = new Uint8Array(128);
  for (const kind of kinds) set[kind] = 1;
  return set;
}

/** A rule returns its value, or undefined if it does not match. After a failure, `pos` is for the caller to restore. */
type Rule<State, Value> = (state: State) => Value | undefined;

export const MAX_RECURSIVE_RULES = 32;

export class MatchState {
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** The index of the next token. */
  pos = 0;
  /** Whether to match without running any action. */
  checking = false;
  /** Whether a check has passed one of the actions that the target watches. */
  noticed = false;
  /** The furthest token at which a match failed. */
  furthest = -1;
  /** The first `missCount` are what would have matched there. Good code misses at most tokens, so the list is reused. */
  private readonly misses: string[] = [''];
  private missCount = 0;
  /** For each recursive rule, how many of its applications are under way. */
  readonly depths = new Int32Array(MAX_RECURSIVE_RULES);
  /** For each recursive rule, the token after the last one at which it was tried. */
  readonly frontiers = new Int32Array(MAX_RECURSIVE_RULES);
  private readonly memo = new Map<number, { readonly value: unknown; readonly pos: number }>();

  constructor(tokens: TokenStream) {
    this.kinds = tokens.kinds;
    this.starts = tokens.starts;
    this.ends = tokens.ends;
  }

  protected reset(pos: number, checking: boolean): void {
    this.pos = pos;
    this.checking = checking;
    this.noticed = false;
    this.furthest = -1;
    this.depths.fill(0);
    this.frontiers.fill(0);
    if (this.memo.size > 0) this.memo.clear();
  }

  notice(): never {
    this.noticed = true;
    return UNBUILT;
  }

  /** The offset at which the last matched token ends. */
  end(): number {
    return this.ends[this.pos - 1];
  }

  miss(pos: number, expected: string): undefined {
    if (pos > this.furthest) {
      this.furthest = pos;
      this.missCount = 0;
    }
    if (pos === this.furthest) this.misses[this.missCount++] = expected;
    return undefined;
  }

  expected(): string[] {
    return [...new Set(this.misses.slice(0, this.missCount))];
  }

  tooDeep(): never {
    throw new LimitExceeded(this.starts[this.pos]);
  }

  /** Whether the match that began at this token left nothing behind but its value. */
  protected isReusable(_pos: number): boolean {
    return true;
  }

  /**
   * Applies one of the rules through which all recursion passes, behind its frontier, which is to say after
   * backtracking. Only then is it memoised: ordinary code pays nothing, and no rule runs more than twice at one token.
   */
  recall<Value>(id: number, rule: Rule<this, Value>): Value | undefined {
    const key = this.pos * MAX_RECURSIVE_RULES + id;
    const known = this.memo.get(key);
    if (known) {
      this.pos = known.pos;
      return known.value as Value | undefined;
    }
    const { pos } = this;
    const value = rule(this);
    if (value === undefined || this.isReusable(pos)) this.memo.set(key, { value, pos: this.pos });
    return value;
  }
}
