import { Char, CharClass, classAt, widthAt } from './characters.js';
import type { Scanning } from './scanning.js';
import { Token } from './tokens.js';

const UNCLOSED = 'this string is never closed: expected `"`';
const UNCLOSED_MULTILINE = 'this string is never closed: expected `"""`';

/** Quotes beyond three belong to the string. */
function afterQuotes(text: string, start: number): number {
  let at = start;
  while (text.startsWith('"', at)) at++;
  return at;
}

export function scanString(scanner: Scanning, start: number): number {
  const { text } = scanner;
  if (text.startsWith('"""', start)) {
    const close = text.indexOf('"""', start + 3);
    if (close >= 0) return scanner.add(Token.String, start, afterQuotes(text, close), 0);
    scanner.unfinished = true;
    return scanner.addIllegal(start, text.length, UNCLOSED_MULTILINE);
  }
  let at = start + 1;
  for (let escaped = false; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === Char.LineFeed) break;
    if (code === Char.DoubleQuote && !escaped) return scanner.add(Token.String, start, at + 1, 0);
    escaped = code === Char.Backslash && !escaped;
  }
  return scanner.addIllegal(start, at, UNCLOSED);
}

/** Yields a start token, the tokens of each `$name` and `${...}`, and an end token. */
export function scanInterpolation(scanner: Scanning, start: number, quote: number, name: number): number {
  const { text } = scanner;
  const first = scanner.tokens.count;
  const multiline = text.startsWith('"""', quote);
  let at = scanner.add(Token.InterpolationStart, start, quote + (multiline ? 3 : 1), name);
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === Char.Dollar) at = scanArgument(scanner, at + 1);
    else if (code === Char.DoubleQuote && (!multiline || text.startsWith('"""', at))) {
      return scanner.add(Token.InterpolationEnd, at, multiline ? afterQuotes(text, at) : at + 1, 0);
    } else if (multiline) at++;
    else if (code === Char.LineFeed) break;
    else at += code === Char.Backslash && (text[at + 1] === '"' || text[at + 1] === '\\') ? 2 : 1;
  }
  if (multiline) scanner.unfinished = true;
  return scanner.abandon(first, at, multiline ? UNCLOSED_MULTILINE : UNCLOSED);
}

function scanArgument(scanner: Scanning, start: number): number {
  const { text, names } = scanner;
  if (text[start] === '{') return scanner.scanEmbedded(start);
  if (text[start] === '$' || text[start] === '"') return start + 1;
  if (classAt(text, start) !== CharClass.Letter) {
    return scanner.addIllegal(start - 1, start, 'expected a name, `{`, `$` or `"` after the `$` of an interpolation');
  }
  let end = start;
  for (let type = CharClass.Letter; (type === CharClass.Letter || type === CharClass.Digit) && text[end] !== '$'; ) {
    end += widthAt(text, end);
    type = classAt(text, end);
  }
  const name = names.intern(text.slice(start, end));
  const kind = names.kinds[name];
  return scanner.add(kind === Token.This || kind === Token.Underscore ? kind : Token.Id, start, end, name);
}
