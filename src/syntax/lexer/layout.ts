import { LineBreaks } from './line-breaks.js';
import {
  conditionContinues,
  hasBareEnumerators,
  holdsEnumerators,
  isEndMarker,
  oneLineLambdaBody,
} from './lookahead.js';
import { SAME_LINE } from './raw-tokens.js';
import { Phase, type Region, Shape, Staging, UNKNOWN_WIDTH } from './region.js';
import { isCloser, Token } from './tokens.js';

/**
 * Follows the statements closely enough to know what each line break means, and settles the tokens whose meaning
 * depends on where they stand. It needs nothing from the parser, so the grammar stays a pure PEG.
 */
export class Layout extends LineBreaks {
  /** The token at which the next one-line lambda has its body. */
  private lambdaBody = -1;

  run(): void {
    const { kinds, lines, starts, ends, values, count } = this.raw;
    for (let index = 0; index < count; index++) {
      let kind = kinds[index];
      if (lines[index] !== SAME_LINE) this.lineBreak(index, kind);
      else if (index === this.lambdaBody) this.openLambda(index);
      if (kind > Token.Illegal) {
        if (kind === Token.Comma && lines[index + 1] !== SAME_LINE && isCloser(kinds[index + 1])) continue;
        kind = kind <= Token.RightBrace ? this.bracket(index, kind) : this.classify(index, kind);
        if (kind === Token.EndMarker) index++;
      }
      this.emit(kind, starts[index], ends[index], values[index]);
    }
  }

  private openLambda(index: number): void {
    this.indent(index, this.region.knownWidth()).endsWithLine = true;
  }

  private bracket(index: number, kind: Token): Token {
    if (isCloser(kind)) {
      this.closeUndelimited();
      this.closed = this.region;
      this.close();
      return kind;
    }
    const { last, region: outer } = this;
    const shape = kind === Token.LeftParen ? Shape.Parens : kind === Token.LeftBrace ? Shape.Braces : Shape.Brackets;
    const region = this.open(shape, index, UNKNOWN_WIDTH);
    if (last === Token.Quote) region.staging = outer.inPattern ? Staging.QuotePattern : Staging.Quote;
    else if (last === Token.Splice || last === Token.PatternSplice) region.staging = Staging.Splice;
    if (shape === Shape.Braces) {
      region.isHead = last === Token.For;
      return kind;
    }
    if (shape === Shape.Brackets || (outer.phase !== Phase.Plain && outer.phase !== Phase.List)) {
      region.holdsParams = true;
      region.phase = Phase.Signature;
    }
    region.isHead = shape === Shape.Parens && this.isHead(index, outer);
    if (region.isHead) outer.inCondition = false;
    return region.isHead ? Token.HeadParen : kind;
  }

  private isHead(open: number, outer: Region): boolean {
    const { raw, last } = this;
    if (last === Token.For) return holdsEnumerators(raw, open);
    if (last !== Token.If && last !== Token.While) return false;
    if (last === Token.If && this.isGuard(outer)) return false;
    return (
      !this.syntax.quietControlSyntax ||
      !conditionContinues(raw, this.text, open, last === Token.If ? Token.Then : Token.Do)
    );
  }

  /** Whether the `if` just passed is a guard: one in a pattern, or among enumerators where no expression may start. */
  private isGuard(region: Region): boolean {
    if (region.shape === Shape.CasePattern) return true;
    if (region.after !== Token.For) return false;
    const before = this.kinds[this.count - 2];
    if (before === Token.RightParen && this.closed.isHead) return false;
    return before !== Token.Equals && before !== Token.LeftArrow && before !== Token.Else && before !== Token.Then;
  }

  /** Notes what the token means for layout, and returns the kind that the grammar is to see. */
  private classify(index: number, kind: Token): Token {
    const { region, raw } = this;
    switch (kind) {
      case Token.Comma:
        this.comma();
        return kind;
      case Token.Colon:
        return this.colon(index);
      case Token.Semicolon:
        if (region.delimited().shape === Shape.Parens && region.delimited().after === Token.For)
          this.closeUndelimited();
        region.phase = Phase.Plain;
        return kind;
      case Token.Equals:
      case Token.LeftArrow:
        if (region.shape === Shape.CasePattern) this.close();
        region.phase = Phase.Plain;
        return kind;
      case Token.Arrow:
        if (region.shape === Shape.CasePattern && !region.awaitsLambda) this.close();
        region.awaitsLambda = false;
        return kind;
      case Token.Case:
        return this.caseKeyword(index);
      case Token.Def:
      case Token.Val:
      case Token.Var:
        region.phase = Phase.Signature;
        return kind;
      case Token.Enum:
      case Token.Class:
      case Token.Trait:
      case Token.Object:
        region.awaitsEnumBody = kind === Token.Enum;
        region.phase = Phase.Header;
        return kind;
      case Token.Extends:
      case Token.Import:
      case Token.Export:
        region.phase = Phase.List;
        return kind;
      case Token.Given:
        if (this.last !== Token.Dot) region.phase = Phase.Given;
        return kind;
      case Token.End:
        return isEndMarker(raw, index) ? Token.EndMarker : Token.Id;
      case Token.Extension:
        return this.extension(index);
      case Token.QuotedId:
        return region.staging === Staging.None ? Token.Symbol : kind;
      case Token.SplicedId:
        return (region.staging === Staging.Quote || region.staging === Staging.QuotePattern) && this.last !== Token.Dot
          ? kind
          : Token.Id;
      case Token.Splice:
        if (raw.kinds[index + 1] !== Token.LeftBrace || this.last === Token.Dot || region.phase === Phase.Header)
          return Token.Id;
        return region.staging === Staging.QuotePattern ? Token.PatternSplice : kind;
      case Token.EndOfFile:
        this.closeUndelimited();
        return kind;
      default:
        this.controlKeyword(index, kind);
        this.region.inCondition = kind === Token.If || kind === Token.While;
        return kind;
    }
  }

  /** A keyword that continues a construct closes the indented regions that opened after the construct began. */
  private controlKeyword(index: number, kind: Token): void {
    switch (kind) {
      case Token.If:
        this.region.ifs++;
        if (this.region.shape === Shape.CasePattern) this.region.inPattern = false;
        break;
      case Token.Match:
        if (this.syntax.subCases && this.region.shape === Shape.CasePattern) this.close();
        break;
      case Token.Try:
        this.region.hasTry = true;
        break;
      case Token.While:
      case Token.For:
        if (kind === Token.For && this.syntax.quietControlSyntax && hasBareEnumerators(this.raw, index)) {
          this.open(Shape.Enumerators, index, UNKNOWN_WIDTH, kind);
        } else this.region.hasLoop = true;
        break;
      case Token.Then:
      case Token.Else:
        while (this.region.shape === Shape.Indented && this.region.ifs <= 0) this.close();
        if (kind === Token.Else) this.region.ifs--;
        break;
      case Token.Catch:
      case Token.Finally:
        while (this.region.shape === Shape.Indented && !this.region.hasTry) this.close();
        break;
      case Token.Do:
      case Token.Yield:
        while (this.region.shape === Shape.Indented && !this.region.hasLoop) this.close();
        if (this.region.shape !== Shape.Enumerators) break;
        if (this.region.hasLoop) this.region.hasLoop = false;
        else this.close();
        break;
    }
  }

  private comma(): void {
    const { shape, phase } = this.region;
    if (shape === Shape.Indented && phase === Phase.Plain && this.region.delimited().shape > Shape.Braces) {
      this.closeUndelimited();
    }
    if (this.region.holdsParams) this.region.phase = Phase.Signature;
  }

  private colon(index: number): Token {
    const { region, raw } = this;
    const { phase } = region;
    const next = raw.kinds[index + 1];
    const nextLine = raw.lines[index + 1];
    const typeFollows =
      phase === Phase.Signature ||
      region.shape === Shape.Brackets ||
      (region.shape === Shape.CasePattern && region.inPattern) ||
      (phase === Phase.Given && (next === Token.Id || next === Token.LeftParen || next === Token.LeftBracket));
    if (this.hasIndentation && nextLine !== SAME_LINE && !typeFollows) {
      if (nextLine >> 1 > region.knownWidth() || isEndMarker(raw, index + 1)) return Token.BlockColon;
    }
    if (this.syntax.oneLineLambdas && phase === Phase.Plain && region.shape <= Shape.Braces)
      this.lambdaBody = oneLineLambdaBody(raw, index);
    region.awaitsLambda = region.shape === Shape.CasePattern && !region.inPattern;
    if (phase === Phase.Signature) region.phase = Phase.DeclaredType;
    else if (phase === Phase.Given) region.phase = Phase.GivenType;
    return Token.Colon;
  }

  private caseKeyword(index: number): Token {
    const next = this.raw.kinds[index + 1];
    if (next === Token.Class || next === Token.Object) return Token.CaseModifier;
    if (this.syntax.oneLineLambdas && (this.last === Token.LeftParen || this.last === Token.Equals))
      this.openLambda(index);
    const startsHandler = this.last === Token.Catch || this.last === Token.Colon || this.last === Token.Match;
    if (this.region.isEnumBody && !startsHandler) {
      this.region.phase = Phase.Header;
      return Token.EnumCase;
    }
    if (!startsHandler && this.last !== Token.For) {
      while (this.region.shape === Shape.Indented && !this.region.holdsCases && this.region.after !== Token.For) {
        this.close();
      }
    }
    this.region.phase = Phase.Plain;
    this.open(Shape.CasePattern, index, this.region.width).inPattern = true;
    return Token.Case;
  }

  private extension(index: number): Token {
    const { last } = this;
    const next = this.raw.kinds[index + 1];
    if (next !== Token.LeftParen && next !== Token.LeftBracket) return Token.Id;
    const startsStatement =
      (last >= Token.Newline && last <= Token.EndMarker) ||
      last === Token.Semicolon ||
      last === Token.LeftBrace ||
      last === Token.Arrow;
    if (!startsStatement) return Token.Id;
    this.region.phase = Phase.Extension;
    return Token.Extension;
  }
}
