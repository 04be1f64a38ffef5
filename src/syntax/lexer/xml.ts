import { CharClass, classAt } from './characters.js';
import type { Scanning } from './scanning.js';
import { Token } from './tokens.js';

/** Markup whose content is plain text, by its opening and closing marks. */
const VERBATIM: readonly (readonly [string, string])[] = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<xml:unparsed', '</xml:unparsed>'],
];
const NEVER_CLOSED = -1;

function startsMarkup(text: string, at: number): boolean {
  if (text.startsWith('<!--', at) || text.startsWith('<![CDATA[', at)) return true;
  const name = text[at + 1] === '?' ? at + 2 : at + 1;
  return text[at] === '<' && text[name] !== '$' && classAt(text, name) === CharClass.Letter;
}

/** SLS 1.5: whether the `<` at this offset opens an XML literal. */
export function startsXml(text: string, at: number): boolean {
  return (at === 0 || ' \t\n({>'.includes(text[at - 1])) && startsMarkup(text, at);
}

/** Yields a start token, the tokens of each embedded block, and an end token. */
export function scanXml(scanner: Scanning, start: number): number {
  const { text } = scanner;
  const first = scanner.tokens.count;
  scanner.add(Token.XmlStart, start, start + 1, 0);
  for (let at = start; ; ) {
    const end = scanElement(scanner, at);
    if (end === NEVER_CLOSED) break;
    at = end;
    while (at < text.length && ' \t\r\n'.includes(text[at])) at++;
    if (!startsMarkup(text, at)) return scanner.add(Token.XmlEnd, end - 1, end, 0);
  }
  scanner.unfinished = true;
  return scanner.abandon(first, text.length, 'this XML literal is never closed: expected an end tag');
}

function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? NEVER_CLOSED : at + mark.length;
}

function scanElement(scanner: Scanning, start: number): number {
  const { text } = scanner;
  let open = 0;
  let at = start;
  do {
    if (at >= text.length) return NEVER_CLOSED;
    if (text[at] === '{') at = text[at + 1] === '{' ? at + 2 : scanner.scanEmbedded(at);
    else if (text[at] !== '<') at++;
    else if (text[at + 1] === '/') {
      at = after(text, '>', at);
      open--;
    } else {
      const verbatim = VERBATIM.find(([opening]) => text.startsWith(opening, at));
      at = verbatim ? after(text, verbatim[1], at) : scanTag(scanner, at);
      if (!verbatim && text[at - 2] !== '/') open++;
    }
  } while (open > 0 && at !== NEVER_CLOSED);
  return at;
}

function scanTag(scanner: Scanning, start: number): number {
  const { text } = scanner;
  for (let at = start; at < text.length && at !== NEVER_CLOSED; ) {
    const char = text[at];
    if (char === '>') return at + 1;
    if (char === '"' || char === "'") at = after(text, char, at + 1);
    else at = char === '{' ? scanner.scanEmbedded(at) : at + 1;
  }
  return NEVER_CLOSED;
}
