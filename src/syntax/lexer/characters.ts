import type { Scratch } from './scratch.js';

/** The character classes of SLS 1. */
export enum CharClass {
  Other,
  Letter,
  Digit,
  Operator,
}

export enum Char {
  Tab = 9,
  LineFeed = 10,
  FormFeed = 12,
  Return = 13,
  Space = 32,
  DoubleQuote = 34,
  Dollar = 36,
  Quote = 39,
  LeftParen = 40,
  RightParen = 41,
  Star = 42,
  Comma = 44,
  Dot = 46,
  Slash = 47,
  Colon = 58,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  LeftBracket = 91,
  Backslash = 92,
  RightBracket = 93,
  Underscore = 95,
  Backtick = 96,
  LeftBrace = 123,
  RightBrace = 125,
  ByteOrderMark = 0xfeff,
}

export const ASCII_CLASSES = Uint8Array.from({ length: 128 }, (_, code): CharClass => {
  const char = String.fromCharCode(code);
  if (/[A-Za-z_$]/.test(char)) return CharClass.Letter;
  if (/[0-9]/.test(char)) return CharClass.Digit;
  return '!#%&*+-/:<=>?@\\^|~'.includes(char) ? CharClass.Operator : CharClass.Other;
});

/** Marks and other characters that may continue a name, but not start one, count as digits. */
export function classOf(codePoint: number): CharClass {
  if (codePoint < 128) return ASCII_CLASSES[codePoint];
  const char = String.fromCodePoint(codePoint);
  if (/[\p{L}\p{Nl}]/u.test(char)) return CharClass.Letter;
  if (/[\p{Sm}\p{So}]/u.test(char)) return CharClass.Operator;
  return /[\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]/u.test(char) ? CharClass.Digit : CharClass.Other;
}

export function classAt(text: string, offset: number): CharClass {
  return classOf(text.codePointAt(offset) ?? 0);
}

export function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

/** The end of a run of operator characters, which a comment cuts short. */
export function operatorEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code >= 128) {
      if (classAt(text, at) !== CharClass.Operator) break;
      at += widthAt(text, at);
    } else if (ASCII_CLASSES[code] !== CharClass.Operator) break;
    else if (code === Char.Slash && (text.startsWith('/', at + 1) || text.startsWith('*', at + 1))) break;
    else at++;
  }
  return at;
}

/** The end of a name that starts with a letter, with the operator that may follow an underscore. */
export function wordEnd(text: string, start: number): number {
  let at = start;
  let last = 0;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    const type = code < 128 ? ASCII_CLASSES[code] : classAt(text, at);
    if (type === CharClass.Other) break;
    if (type === CharClass.Operator) return last === Char.Underscore && at > start + 1 ? operatorEnd(text, at) : at;
    at += code < 128 ? 1 : widthAt(text, at);
    last = code;
  }
  return at;
}

/** Stands in `codesOf` for every unit that is not ASCII. */
export const NOT_ASCII = 128;

/** A byte for each unit of the text, and a zero after the last. They are quicker to read than the string is. */
export function codesOf(text: string, scratch: Scratch): Uint8Array {
  const codes = scratch.bytes(text.length + 1);
  const { read, written } = new TextEncoder().encodeInto(text, codes);
  if (read === text.length && written === read) return codes;
  for (let at = 0; at < text.length; at++) codes[at] = Math.min(text.charCodeAt(at), NOT_ASCII);
  codes[text.length] = 0;
  return codes;
}

// Making a pattern of Unicode classes takes a millisecond, which a run on ASCII names never has to spend.
export function startsLower(name: string): boolean {
  return name < '\x80' ? name >= 'a' && name < '{' : /^\p{Ll}/u.test(name);
}

export function startsUpper(name: string): boolean {
  return name < '\x80' ? name >= 'A' && name < '[' : /^\p{Lu}/u.test(name);
}
