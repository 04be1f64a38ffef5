import { MatchState } from '../../syntax/matcher.js';

const FIXED = (
  'package import class interface @interface enum record extends implements permits sealed throws super this static ' +
  'default module ( ) [ ] { } < > , ; . ... = ? & * - @'
).split(' ');
const OPEN = ['<name>', '<modifier>', '<literal>', '<other>', '<end of file>'];

/** The terminals of `grammars/java.ohm`, with their token kinds. */
export const TERMINALS: Readonly<Record<string, number>> = Object.fromEntries(
  [...OPEN, ...FIXED].map((terminal, kind) => [terminal, kind]),
);
const [NAME, MODIFIER, LITERAL, OTHER, END_OF_FILE] = OPEN.keys();

const MODIFIERS = 'public protected private abstract final native synchronized transient volatile strictfp non-sealed';
const KINDS: ReadonlyMap<string, number> = new Map([
  ...FIXED.map((text) => [text, TERMINALS[text]] as const),
  ...MODIFIERS.split(' ').map((text) => [text, MODIFIER] as const),
  ['true', LITERAL],
  ['false', LITERAL],
]);

/** A comment or a text block that never ends runs to the end of the file. */
const COMMENT = /\/\/[^\n]*|\/\*.*?(?:\*\/|$)/su;
const CONSTANT = /"""(?:\\.|[^\\])*?(?:"""|\\?$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\d[\w.]*/su;
const WORD = String.raw`non-sealed\b|@interface\b|[\p{L}\p{Nl}\p{Sc}_][\p{L}\p{N}\p{M}\p{Sc}_]*`;
/** Made into a pattern only when there is Java to read, as that takes a millisecond. */
const TOKEN = `(${COMMENT.source})|(${CONSTANT.source})|(${WORD})|\\.{3}|\\S`;

/** JLS 3.3 and 3.4: Unicode escapes are replaced before anything else is read, and a lone CR ends a line. */
export function translated(text: string): string {
  // An escaped backslash is matched too, so that no escape starts at its second half.
  const unescaped = text.includes('\\u')
    ? text.replace(/\\\\|\\u+([\da-fA-F]{4})/g, (all, code?: string) =>
        code ? String.fromCharCode(Number.parseInt(code, 16)) : all,
      )
    : text;
  return unescaped.replace(/\r(?!\n)/g, '\n');
}

/** Calls `visit` with each token's kind, text and offset, for as long as it returns true. */
export function scanJava(text: string, visit: (kind: number, token: string, start: number) => boolean): void {
  for (const match of text.matchAll(new RegExp(TOKEN, 'gsu'))) {
    if (match[1] !== undefined) continue;
    const kind = match[2] !== undefined ? LITERAL : (KINDS.get(match[0]) ?? (match[3] !== undefined ? NAME : OTHER));
    if (!visit(kind, match[0], match.index)) return;
  }
}

export class JavaState extends MatchState {
  readonly texts: readonly string[];

  constructor(text: string) {
    const kinds: number[] = [];
    const starts: number[] = [];
    const texts: string[] = [];
    const add = (kind: number, token: string, start: number): boolean => {
      kinds.push(kind);
      starts.push(start);
      texts.push(token);
      return true;
    };
    scanJava(text, add);
    add(END_OF_FILE, '', text.length);
    const ends = Int32Array.from(starts, (start, index) => start + texts[index].length);
    super({ kinds: Uint8Array.from(kinds), starts: Int32Array.from(starts), ends });
    this.texts = texts;
  }
}

/** The package that a file declares, read without going further than that. */
export function packageOf(text: string): string {
  let name: string | null = null;
  let parentheses = 0;
  scanJava(text, (_kind, token) => {
    if (name !== null) {
      if (token !== ';') name += token;
      return token !== ';';
    }
    if (token === 'package') name = '';
    else if (token === '(' || token === ')') parentheses += token === '(' ? 1 : -1;
    return parentheses > 0 || (token !== 'import' && token !== '{');
  });
  return name ?? '';
}
