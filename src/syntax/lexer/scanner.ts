import type { Syntax } from '../../language/syntax.js';
import { checkErrorCount, LimitExceeded, MAX_NESTING, MAX_TOKENS } from '../limits.js';
import {
  ASCII_CLASSES,
  Char,
  CharClass,
  classAt,
  codesOf,
  NOT_ASCII,
  operatorEnd,
  widthAt,
  wordEnd,
} from './characters.js';
import { HASH_FACTOR, NameTable } from './names.js';
import { RawTokens, SAME_LINE } from './raw-tokens.js';
import type { Scanning } from './scanning.js';
import { NO_SCRATCH } from './scratch.js';
import { scanInterpolation, scanString } from './strings.js';
import { Token } from './tokens.js';
import { scanXml, startsXml } from './xml.js';

const NUMBER = /0[xX][\da-fA-F_]+[lL]?|0[bB][01_]+[lL]?|[\d_]+[lL]|[\d_]*(\.\d[\d_]*)?([eE][+-]?\d[\d_]*)?([fFdD])?/y;
const CHARACTER = /'(?:\\u+[\da-fA-F]{4}|\\[0-7]{1,3}|\\.|[^\\\r\n])'/uy;
const COMMENT_MARK = /\/\*|\*\//g;
const SCRIPT_HEADER = /\ufeff?(?:#![^\n]*(?:\n(?:[^\n]*\n){0,20}?!#)?)?/y;

/** By the codes of `codesOf`. */
const CLASSES = Uint8Array.of(...ASCII_CLASSES, CharClass.Other);
const IN_WORD = CLASSES.map((type) => Number(type === CharClass.Letter || type === CharClass.Digit));

const PUNCTUATION = new Uint8Array(CLASSES.length);
PUNCTUATION[Char.LeftParen] = Token.LeftParen;
PUNCTUATION[Char.RightParen] = Token.RightParen;
PUNCTUATION[Char.LeftBracket] = Token.LeftBracket;
PUNCTUATION[Char.RightBracket] = Token.RightBracket;
PUNCTUATION[Char.LeftBrace] = Token.LeftBrace;
PUNCTUATION[Char.RightBrace] = Token.RightBrace;
PUNCTUATION[Char.Comma] = Token.Comma;
PUNCTUATION[Char.Semicolon] = Token.Semicolon;
PUNCTUATION[Char.Dot] = Token.Dot;

/** Cuts text into tokens (SLS 1). Each method that scans takes the offset to start at and returns the one to go on from. */
export class Scanner implements Scanning {
  readonly tokens: RawTokens;
  /** Why each Illegal token is illegal, by its offset. */
  readonly faults = new Map<number, string>();
  unfinished = false;
  private readonly codes: Uint8Array;
  private line = SAME_LINE;
  private depth = 0;

  constructor(
    readonly text: string,
    private readonly syntax: Syntax,
    readonly names = new NameTable(syntax),
    scratch = NO_SCRATCH,
  ) {
    this.codes = codesOf(text, scratch);
    this.tokens = new RawTokens(Math.min(Math.ceil(text.length / 5) + 16, MAX_TOKENS), scratch);
  }

  scanFile(): void {
    SCRIPT_HEADER.lastIndex = 0;
    SCRIPT_HEADER.test(this.text);
    const start = this.lineStart(SCRIPT_HEADER.lastIndex);
    this.scanCode(start, false);
    this.line = SAME_LINE;
    this.add(Token.EndOfFile, this.text.length, this.text.length, 0);
  }

  scanEmbedded(start: number): number {
    if (++this.depth > MAX_NESTING) throw new LimitExceeded(start);
    const end = this.scanCode(start, true);
    this.depth--;
    return end;
  }

  add(kind: Token, start: number, end: number, value: number): number {
    this.tokens.push(kind, start, end, value, this.line);
    this.line = SAME_LINE;
    return end;
  }

  addIllegal(start: number, end: number, fault: string): number {
    this.faults.set(start, fault);
    checkErrorCount(this.faults.size, start);
    return this.add(Token.Illegal, start, end, 0);
  }

  abandon(first: number, end: number, fault: string): number {
    this.tokens.count = first;
    this.line = this.tokens.lines[first];
    return this.addIllegal(this.tokens.starts[first], end, fault);
  }

  private scanCode(start: number, embedded: boolean): number {
    const { text, codes } = this;
    const length = text.length;
    let braces = 0;
    let at = start;
    while (at < length) {
      const code = codes[at];
      if (code === Char.Space) {
        at++;
        continue;
      }
      const type = code === NOT_ASCII ? classAt(text, at) : CLASSES[code];
      if (type === CharClass.Letter) {
        at = this.scanWord(at);
      } else if (code === Char.LineFeed) {
        at = this.lineStart(at + 1);
      } else if (type === CharClass.Operator) {
        at = this.scanOperator(at);
      } else if (PUNCTUATION[code] !== 0 && (code !== Char.Dot || CLASSES[codes[at + 1]] !== CharClass.Digit)) {
        at = this.add(PUNCTUATION[code], at, at + 1, 0);
        if (code === Char.LeftBrace) braces++;
        else if (code === Char.RightBrace && --braces === 0 && embedded) return at;
      } else {
        at = this.scanOther(at, code);
      }
    }
    if (embedded) this.unfinished = true;
    return at;
  }

  private lineStart(start: number): number {
    const { codes } = this;
    let at = start;
    let code = codes[at];
    while (code === Char.Space || code === Char.Tab) code = codes[++at];
    const blank = code === Char.LineFeed || code === Char.Return || (this.line !== SAME_LINE && (this.line & 1) === 1);
    this.line = (at - start) * 2 + (blank ? 1 : 0);
    return at;
  }

  /** Most words are plain ASCII, and are read once. */
  private scanWord(start: number): number {
    const { codes, names } = this;
    let hash = 0;
    let end = start;
    let code = codes[end];
    for (; IN_WORD[code] === 1; code = codes[++end]) hash = Math.imul(hash ^ code, HASH_FACTOR);
    if (code === NOT_ASCII || code === Char.DoubleQuote) return this.scanRareWord(start);
    if (CLASSES[code] === CharClass.Operator && codes[end - 1] === Char.Underscore) return this.scanRareWord(start);
    const name = names.internAscii(this.text, codes, start, end, hash >>> 2);
    return this.add(names.kinds[name], start, end, name);
  }

  /** One that may hold other scripts, end in an operator, or start an interpolation. */
  private scanRareWord(start: number): number {
    const end = wordEnd(this.text, start);
    const name = this.names.intern(this.text.slice(start, end));
    const kind = this.names.kinds[name];
    const isName = kind <= Token.SoftModifier || (kind >= Token.End && kind <= Token.Splice);
    return isName && this.text.startsWith('"', end)
      ? scanInterpolation(this, start, end, name)
      : this.add(kind, start, end, name);
  }

  private scanOperator(start: number): number {
    const { text, codes, names } = this;
    let hash = 0;
    let end = start;
    let code = codes[end];
    for (; CLASSES[code] === CharClass.Operator && code !== Char.Slash; code = codes[++end])
      hash = Math.imul(hash ^ code, HASH_FACTOR);
    if (codes[start] === Char.Less && startsXml(text, start)) return scanXml(this, start);
    if (code === Char.Slash || code === NOT_ASCII) return this.scanRareOperator(start);
    const name = names.internAscii(text, codes, start, end, hash >>> 2);
    return this.add(names.kinds[name], start, end, name);
  }

  /** One that may hold other scripts, or be a comment or end at one. */
  private scanRareOperator(start: number): number {
    const end = operatorEnd(this.text, start);
    if (end === start) return this.skipComment(start);
    const name = this.names.intern(this.text.slice(start, end));
    return this.add(this.names.kinds[name], start, end, name);
  }

  private skipComment(start: number): number {
    const { text } = this;
    if (text.charCodeAt(start + 1) === Char.Slash) {
      const end = text.indexOf('\n', start);
      return end < 0 ? text.length : end;
    }
    COMMENT_MARK.lastIndex = start + 2;
    let open = 1;
    while (open > 0) {
      if (!COMMENT_MARK.test(text)) {
        this.unfinished = true;
        this.line = 1;
        return this.addIllegal(start, text.length, 'this comment is never closed: expected `*/`');
      }
      open += text.charCodeAt(COMMENT_MARK.lastIndex - 1) === Char.Star ? 1 : -1;
    }
    const end = COMMENT_MARK.lastIndex;
    let lastBreak = end - 1;
    while (lastBreak > start && this.codes[lastBreak] !== Char.LineFeed) lastBreak--;
    if (lastBreak > start) this.lineStart(lastBreak + 1);
    return end;
  }

  private scanOther(start: number, code: number): number {
    switch (code) {
      case Char.DoubleQuote:
        return scanString(this, start);
      case Char.Quote:
        return this.scanQuote(start);
      case Char.Backtick:
        return this.scanBackquoted(start);
      case Char.Tab:
      case Char.Return:
      case Char.FormFeed:
        return start + 1;
      default: {
        if (code === Char.Dot || CLASSES[code] === CharClass.Digit) return this.scanNumber(start);
        const hex = (this.text.codePointAt(start) ?? 0).toString(16).toUpperCase().padStart(4, '0');
        return this.addIllegal(start, start + widthAt(this.text, start), `the character U+${hex} is not allowed here`);
      }
    }
  }

  private scanNumber(start: number): number {
    const { codes } = this;
    let end = start;
    while (CLASSES[codes[end]] === CharClass.Digit) end++;
    if (IN_WORD[codes[end]] === 0 && codes[end] !== Char.Dot) return this.add(Token.Int, start, end, 0);
    return this.scanRareNumber(start);
  }

  /** One that is more than decimal digits. */
  private scanRareNumber(start: number): number {
    NUMBER.lastIndex = start;
    const [digits, fraction, exponent, suffix] = NUMBER.exec(this.text) ?? ['0'];
    let kind = digits.endsWith('L') || digits.endsWith('l') ? Token.Long : Token.Int;
    if (suffix === 'f' || suffix === 'F') kind = Token.Float;
    else if (suffix ?? fraction ?? exponent) kind = Token.Double;
    return this.add(kind, start, start + digits.length, 0);
  }

  private scanQuote(start: number): number {
    const { text } = this;
    CHARACTER.lastIndex = start;
    if (CHARACTER.test(text)) return this.add(Token.Char, start, CHARACTER.lastIndex, 0);
    const type = classAt(text, start + 1);
    if (type === CharClass.Letter || (type === CharClass.Operator && text[start + 1] !== '\\')) {
      const end = type === CharClass.Letter ? wordEnd(text, start + 1) : operatorEnd(text, start + 1);
      return this.add(this.syntax.quotes ? Token.QuotedId : Token.Symbol, start, end, 0);
    }
    if (this.syntax.quotes) return this.add(Token.Quote, start, start + 1, 0);
    return this.addIllegal(start, start + 1, "this character literal is never closed: expected `'`");
  }

  private scanBackquoted(start: number): number {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '`' && text[end] !== '\n') end++;
    if (text[end] !== '`') return this.addIllegal(start, end, 'this name is never closed: expected a backtick');
    if (end === start + 1) return this.addIllegal(start, end + 1, 'expected a name between the backticks');

    return this.add(Token.Backquoted, start, end + 1, this.names.intern(text.slice(start + 1, end)));
  }
}
