import type { Syntax } from '../../language/syntax.js';
import { LimitExceeded, MAX_NESTING } from '../limits.js';
import { isEndMarker, isLeadingInfix, isPrefixOperator, reliesOnIndentation } from './lookahead.js';
import { type RawTokens, SAME_LINE } from './raw-tokens.js';
import { Phase, Region, Shape, Staging, UNKNOWN_WIDTH } from './region.js';
import type { Scratch } from './scratch.js';
import { CONTINUES_STATEMENT, ENDS_STATEMENT, isCutShort, OPENS_REGION, STARTS_STATEMENT } from './token-classes.js';
import { isCloser, isIdentifier, isOpener, Token } from './tokens.js';

/**
 * Turns line breaks into newline, indent and outdent tokens (SLS 1.2, and "Optional Braces" in the Scala 3 reference).
 * An inserted token is empty: an indent lies at the next token, and the others at the end of the one before.
 */
export class LineBreaks {
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly values: Int32Array;
  count = 0;
  protected region: Region;
  protected last = Token.Semicolon;
  /** The region that the latest closing bracket ended. */
  protected closed: Region;
  protected readonly hasIndentation: boolean;

  constructor(
    protected readonly raw: RawTokens,
    protected readonly text: string,
    protected readonly syntax: Syntax,
    scratch: Scratch,
  ) {
    // Options are read from a build as text, and one that switches indentation off may be meant for other files.
    this.hasIndentation = syntax.significantIndentation || (syntax.quietControlSyntax && reliesOnIndentation(raw));
    // Each line adds at most a newline, or an indent and its outdent. A one-line lambda at most doubles its tokens.
    const capacity = (syntax.oneLineLambdas ? 2 : 1) * raw.count + 2 * countLines(raw);
    this.kinds = scratch.bytes(capacity);
    this.starts = scratch.integers(capacity);
    this.ends = scratch.integers(capacity);
    this.values = scratch.integers(capacity);
    this.region = new Region(Shape.File, null, Token.Semicolon, Math.max(raw.lines[0] >> 1, 0));
    this.closed = this.region;
  }

  protected emit(kind: Token, start: number, end: number, value: number): void {
    const index = this.count++;
    this.kinds[index] = kind;
    this.starts[index] = start;
    this.ends[index] = end;
    this.values[index] = value;
    this.last = kind;
  }

  private insert(kind: Token): void {
    const end = this.ends[this.count - 1];
    this.emit(kind, end, end, 0);
  }

  protected open(shape: Shape, index: number, width: number, after = this.last): Region {
    const outer = this.region;
    if (outer.depth > MAX_NESTING) throw new LimitExceeded(this.raw.starts[index]);
    this.region = new Region(shape, outer, after, width);
    this.region.opener = this.count;
    if (outer.awaitsEnumBody && (shape === Shape.Braces || shape === Shape.Indented)) {
      outer.awaitsEnumBody = false;
      this.region.isEnumBody = true;
    }
    return this.region;
  }

  /** Opens an indented region before a token. */
  protected indent(index: number, width: number): Region {
    const region = this.open(Shape.Indented, index, width);
    region.holdsCases = this.raw.kinds[index] === Token.Case;
    this.emit(Token.Indent, this.raw.starts[index], this.raw.starts[index], 0);
    return region;
  }

  protected close(): void {
    const { region } = this;
    if (region.shape === Shape.Indented || region.shape === Shape.Braces) {
      // The closer comes next. The parser reads a quote at once, as it may be a pattern with variables in it.
      this.values[region.opener] = region.staging === Staging.None ? this.count : 0;
    }
    if (region.shape === Shape.Indented) this.insert(Token.Outdent);
    this.region = region.outer ?? region;
  }

  protected closeUndelimited(): void {
    while (this.region.isImplicit()) this.close();
  }

  protected lineBreak(index: number, kind: Token): void {
    const { shape } = this.region;
    if (shape === Shape.CasePattern || shape === Shape.Enumerators) {
      // A pattern that runs into a definition or the next clause has lost its arrow, and enumerators their `do`.
      if ((kind >= Token.Def && kind <= Token.Enum) || (kind === Token.Case && shape === Shape.CasePattern))
        this.close();
      else if (shape === Shape.CasePattern && this.last !== Token.BlockColon && this.last !== Token.Arrow) return;
    }
    const line = this.raw.lines[index];
    if (this.hasIndentation && this.indents(index, kind, line >> 1)) return;
    const region = this.region;
    if (region.shape > Shape.Braces || !STARTS_STATEMENT[kind]) return;
    if (!ENDS_STATEMENT[this.last] && !isCutShort(this.last, kind)) return;
    if (this.continuesLine(index, kind, line)) return;
    if (kind !== Token.LeftParen && kind !== Token.Derives) region.phase = Phase.Plain;
    if ((line & 1) === 1) this.insert(Token.BlankLine);
    else this.insert(kind === Token.LeftBrace && this.takesBraces() ? Token.NewlineBeforeBrace : Token.Newline);
  }

  /** Where braces on the next line are an argument, they are one of anything but a plain block. */
  private takesBraces(): boolean {
    if (!this.syntax.blockOnNextLineIsArgument) return false;
    const { after } = this.closed;
    return this.last !== Token.RightBrace || ENDS_STATEMENT[after] === 1 || after === Token.NewlineBeforeBrace;
  }

  private continuesLine(index: number, kind: Token, line: number): boolean {
    if (this.hasIndentation && isOpener(kind)) return (line & 1) === 0 && line >> 1 > this.region.width;
    if (!isIdentifier(kind)) return false;
    if (this.syntax.leadingInfixOperators) {
      return (
        (kind === Token.PureArrow && this.region.phase === Phase.DeclaredType) ||
        isLeadingInfix(this.raw, this.text, index)
      );
    }
    // The option that joins such lines may have gone unseen, so join those that mean nothing sensible otherwise.
    const next = this.raw.kinds[index + 1];
    if (isPrefixOperator(kind) || this.raw.lines[index + 1] !== SAME_LINE) return false;
    if ((kind === Token.Id || kind === Token.Backquoted) && (next < Token.Int || next > Token.Null)) return false;
    return isLeadingInfix(this.raw, this.text, index);
  }

  /** Opens or closes indented regions before the first token of a line. True if it opened one. */
  private indents(index: number, kind: Token, width: number): boolean {
    const { region, last } = this;
    if (region.width === UNKNOWN_WIDTH) {
      const setsWidth = region.shape <= Shape.Braces ? last !== Token.BlockColon : isOpener(last);
      region.width = setsWidth ? width : region.knownWidth();
    }
    const startsClauses = kind === Token.Case && (last === Token.Match || last === Token.Catch);
    if (width > region.width ? this.opensRegion(index, kind) : startsClauses && width === region.width) {
      this.indent(index, width);
      return true;
    }
    if (CONTINUES_STATEMENT[last]) return false;
    while (this.region.shape === Shape.Indented && this.leavesRegion(index, kind, width)) this.close();
    if (this.region.shape === Shape.File && width < this.region.width) this.region.width = width;
    if (this.region.shape === Shape.Indented && width > this.region.width && !this.region.inCondition) {
      this.region.otherWidths ??= new Set();
      this.region.otherWidths.add(width);
    }
    return false;
  }

  private opensRegion(index: number, kind: Token): boolean {
    const { phase } = this.region;
    switch (this.last) {
      case Token.Arrow:
      case Token.ContextArrow:
        return phase === Phase.Plain && !isCloser(kind);
      case Token.With:
        return phase === Phase.Given || phase === Phase.GivenType;
      case Token.RightParen:
      case Token.RightBrace:
        if (phase === Phase.Extension) return kind !== Token.LeftParen && kind !== Token.LeftBrace;
        return this.closed.isHead && STARTS_STATEMENT[kind] === 1;
      default:
        return OPENS_REGION[this.last] === 1 && !isEndMarker(this.raw, index);
    }
  }

  private leavesRegion(index: number, kind: Token, width: number): boolean {
    const { region } = this;
    if (region.endsWithLine) return true;
    if (width > region.width) return false;
    if (width === region.width) return kind !== Token.Case && region.holdsClausesOfMatch();
    const { outer } = region;
    if (!outer || width <= outer.knownWidth() || (!outer.inCondition && outer.otherWidths?.has(width))) return true;
    return !isLeadingInfix(this.raw, this.text, index);
  }
}

function countLines(raw: RawTokens): number {
  const { lines, count } = raw;
  let total = 0;
  for (let index = 0; index < count; index++) if (lines[index] !== SAME_LINE) total++;
  return total;
}
