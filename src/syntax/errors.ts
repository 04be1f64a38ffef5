import type { Builder } from './builder.js';
import { isIdentifier, Token } from './lexer/tokens.js';
import { tokenSet } from './matcher.js';
import type { Erroneous, SyntaxProblem } from './tree.js';

const MAX_QUOTED_LENGTH = 30;

/** The first of the tokens just matched that lies at or after this offset. */
function firstToken(b: Builder, start: number): number {
  let first = b.pos - 1;
  while (first > 0 && b.ends[first - 1] > start) first--;
  return first;
}

function describeToken(b: Builder, token: number): string {
  switch (b.kinds[token]) {
    case Token.EndOfFile:
      return 'the end of the file';
    case Token.Indent:
      return 'an indented block';
    case Token.Outdent:
      return 'the end of the indented block';
    case Token.Newline:
    case Token.NewlineBeforeBrace:
    case Token.BlankLine:
      return 'the end of the line';
    case Token.EndMarker:
      return 'an end marker';
    default: {
      const [line] = b.text.slice(b.starts[token], b.ends[token]).split(/[\r\n]/, 1);
      if (line === '') return 'the end of the block';
      const characters = [...line.slice(0, 2 * MAX_QUOTED_LENGTH + 2)];
      return `\`${characters.length > MAX_QUOTED_LENGTH ? `${characters.slice(0, MAX_QUOTED_LENGTH).join('')}...` : line}\``;
    }
  }
}

function listed(items: readonly string[]): string {
  return items.length === 1 ? items[0] : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}

/** The problem in the statement that has just been skipped: an illegal token, or else the furthest failure. */
export function describeError(b: Builder, start: number): SyntaxProblem {
  const first = firstToken(b, start);
  const failed = Math.max(first, b.furthest);
  const problemAt = (token: number, message: string): SyntaxProblem => {
    return { code: 'syntax-error', start: b.starts[token], end: b.ends[token], message };
  };
  for (let token = failed; token < b.pos; token++) {
    const fault = b.kinds[token] === Token.Illegal ? b.tokens.faults.get(b.starts[token]) : undefined;
    if (fault) return problemAt(token, fault);
  }
  const expected = failed > first ? listed(b.expected()) : 'a definition or an expression';
  return problemAt(failed, `expected ${expected}, but found ${describeToken(b, failed)}`);
}

const isDefining = (kind: Token): boolean =>
  (kind >= Token.Def && kind <= Token.Given) || kind === Token.Type || kind === Token.EnumCase;

/** The tokens that may follow the name of a definition. After any other, the name may be only a part of what is meant. */
const AFTER_NAME = tokenSet([
  Token.LeftParen,
  Token.LeftBracket,
  Token.LeftBrace,
  Token.Colon,
  Token.BlockColon,
  Token.Equals,
  Token.Extends,
]);

/** What the statement that has just been skipped seems to define. */
export function definitionsIn(b: Builder, start: number): Pick<Erroneous, 'defines' | 'mayDefineMore'> {
  const { kinds } = b;
  const first = firstToken(b, start);
  let defines: string | null = null;
  let mayDefineMore = kinds[first] >= Token.Abstract && kinds[first] <= Token.Protected;
  let isFirst = true;
  for (let token = first; token < b.pos; token++) {
    const kind = kinds[token];
    if (kind === Token.Export || kind === Token.Extension) return { defines, mayDefineMore: true };
    if ((kind === Token.LeftBrace || kind === Token.Indent) && b.partnerOf(token) > 0) token = b.partnerOf(token);
    if (!isDefining(kind) || kinds[token - 1] === Token.Dot) continue;
    if (!isFirst) return { defines, mayDefineMore: true };
    isFirst = false;
    defines = token + 1 < b.pos && isIdentifier(kinds[token + 1]) ? b.name(token + 1) : null;
    mayDefineMore = defines === null || (token + 2 < b.pos && !AFTER_NAME[kinds[token + 2]]);
  }
  return { defines, mayDefineMore };
}
