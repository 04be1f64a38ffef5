import type { ScalaTokens } from './lexer/index.js';
import { Token } from './lexer/tokens.js';
import { MatchState } from './matcher.js';
import type { Dialect, Erroneous, Ident, Pattern, Splice, SyntaxProblem } from './tree.js';

/**
 * The state that the actions share while one file is matched. The matcher backtracks, so an action may run for text
 * that ends up read another way: whatever is noted here is keyed by node, or is dropped by position.
 */
export class Builder extends MatchState {
  /** The `_` expressions that have no function yet, in source order. */
  readonly placeholders: Ident[] = [];
  readonly errors = new Map<Erroneous, SyntaxProblem>();
  /** What each `${ pattern }` in a quote pattern holds. */
  readonly splicedPatterns = new Map<Splice, Pattern>();
  private pureFunctions: boolean | null = null;
  private readonly values: Int32Array;
  private readonly names: readonly string[];

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    readonly tokens: ScalaTokens,
  ) {
    super(tokens);
    this.values = tokens.values;
    this.names = tokens.names;
  }

  name(token: number): string {
    return this.names[this.values[token]];
  }

  nameOrNull(token: number | null): string | null {
    return token === null ? null : this.name(token);
  }

  /** Whether the file turns on the syntax in which `A -> B` is a function type. */
  hasPureFunctions(): boolean {
    this.pureFunctions ??= this.kinds.some(
      (kind, token) => kind <= Token.Backquoted && /^(captureChecking|pureFunctions)$/.test(this.name(token)),
    );
    return this.pureFunctions;
  }

  /** Removes and returns the placeholders from this offset on. */
  takePlaceholders(start: number): Ident[] {
    const { placeholders } = this;
    let first = placeholders.length;
    while (first > 0 && placeholders[first - 1].start >= start) first--;
    return placeholders.splice(first);
  }

  hasPlaceholders(start: number): boolean {
    const { placeholders } = this;
    return placeholders.length > 0 && placeholders[placeholders.length - 1].start >= start;
  }

  protected override isReusable(pos: number): boolean {
    return !this.hasPlaceholders(this.starts[pos]);
  }
}
