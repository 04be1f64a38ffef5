import type { Builder } from './builder.js';
import { isIdentifier, Token } from './lexer/tokens.js';
import type { SyntaxProblem } from './tree.js';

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

/** The name after the defining keyword of the statement that has just been skipped. */
export function definedName(b: Builder, start: number): string | null {
  for (let token = firstToken(b, start); token + 1 < b.pos; token++) {
    const kind = b.kinds[token];
    if ((kind >= Token.Def && kind <= Token.Given) || kind === Token.Type || kind === Token.EnumCase) {
      return isIdentifier(b.kinds[token + 1]) ? b.name(token + 1) : null;
    }
    if (kind === Token.LeftBrace || kind === Token.Indent || kind === Token.Arrow) break;
  }
  return null;
}
