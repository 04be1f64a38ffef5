import type { Syntax } from '../language/syntax.js';
import { append } from './append.js';
import { type BodyPlace, type BodyReader, type BodyRule, DeferredBlock, DeferredCases } from './deferred.js';
import type { ScalaTokens } from './lexer/index.js';
import { Token } from './lexer/tokens.js';
import { MatchState, NONE, UNBUILT } from './matcher.js';
import type { Erroneous, Ident, Pattern, Splice, SyntaxProblem, Template } from './tree.js';

export enum Mode {
  Build,
  /** Steps over the bodies of classes too, and leaves them empty. */
  TopLevel,
  /** Runs no action, and so makes no tree. */
  Check,
}

const NO_MEMBERS: Pick<Template, 'self' | 'statements'> = { self: null, statements: NONE };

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
  /** The bodies that a check has stepped over. */
  passed: BodyPlace[] = NONE;
  private mode = Mode.Build;
  /** The opener of the body that is being matched, and so must not be stepped over. */
  private entered = -1;
  private pureFunctions: boolean | null = null;
  private readonly values: Int32Array;
  private readonly names: readonly string[];

  constructor(
    readonly text: string,
    readonly syntax: Syntax,
    readonly tokens: ScalaTokens,
    private readonly deferAbove: number,
    private readonly reader: BodyReader,
  ) {
    super(tokens);
    this.values = tokens.values;
    this.names = tokens.names;
  }

  /** Begins another match on the same tokens: of one body, or else of the whole file. */
  restart(opener: number | null, mode: Mode): void {
    this.reset(opener ?? 0, mode === Mode.Check);
    this.mode = mode;
    this.entered = opener ?? -1;
    this.passed = NONE;
    if (this.placeholders.length > 0) this.placeholders.length = 0;
    if (this.errors.size > 0) this.errors.clear();
  }

  /** The index of the token that closes a body. */
  partnerOf(opener: number): number {
    return this.values[opener];
  }

  skipBraceBlock(): DeferredBlock | DeferredCases | undefined {
    return this.skipBody('BraceBlock', Token.LeftBrace);
  }

  skipIndentedBlock(): DeferredBlock | DeferredCases | undefined {
    return this.skipBody('IndentedBlock', Token.Indent);
  }

  skipCaseBlock(): DeferredCases | undefined {
    const { kinds, pos } = this;
    if (kinds[pos + 1] !== Token.Case) return undefined;
    return this.skipBody('CaseBlock', kinds[pos] === Token.Indent ? Token.Indent : Token.LeftBrace) as
      | DeferredCases
      | undefined;
  }

  skipTemplateBody(): typeof NO_MEMBERS | undefined {
    if (this.mode !== Mode.TopLevel) return undefined;
    const { kinds, pos } = this;
    const opener = kinds[pos] === Token.LeftBrace ? pos : pos + 1;
    const isBody =
      kinds[pos] === Token.BlockColon
        ? kinds[opener] === Token.Indent
        : kinds[opener] === Token.LeftBrace &&
          (opener === pos || kinds[pos] === Token.Newline || kinds[pos] === Token.NewlineBeforeBrace);
    if (!isBody || this.partnerOf(opener) === 0) return undefined;
    this.pos = this.partnerOf(opener) + 1;
    return NO_MEMBERS;
  }

  private skipBody(rule: BodyRule, bracket: Token): DeferredBlock | DeferredCases | undefined {
    const { kinds, pos: opener } = this;
    const closer = this.partnerOf(opener);
    if (kinds[opener] !== bracket || closer - opener - 1 <= this.deferAbove) return undefined;
    // A lone `_` belongs to a function outside the block.
    if (opener === this.entered || kinds[opener + 1] === Token.Underscore) return undefined;
    this.pos = closer + 1;
    const place = { reader: this.reader, rule, opener };
    if (this.checking) {
      this.passed = append(this.passed, place);
      return UNBUILT;
    }
    const start = this.starts[opener];
    const end = this.ends[closer];
    return kinds[opener + 1] === Token.Case
      ? new DeferredCases(start, end, place)
      : new DeferredBlock(start, end, place);
  }

  name(token: number): string {
    return this.names[this.values[token]];
  }

  nameOrNull(token: number | null): string | null {
    return token === null ? null : this.name(token);
  }

  /** Where the token before a pair of parentheses ends, given where they end. They must have been matched already. */
  endBeforeParens(end: number): number {
    const { kinds, ends } = this;
    let token = this.pos - 1;
    while (ends[token] > end || kinds[token] !== Token.RightParen) token--;
    for (let depth = 1; depth > 0; ) {
      const kind = kinds[--token];
      if (kind === Token.RightParen) depth++;
      else if (kind === Token.LeftParen || kind === Token.HeadParen) depth--;
    }
    return ends[token - 1];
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
