import { type RawTokens, SAME_LINE } from './raw-tokens.js';
import { isCloser, isOpener, Token } from './tokens.js';

/** Whether the `while` at this index has a condition in parentheses and no body. */
function isBodiless({ kinds, lines, values }: RawTokens, index: number, lineWidth: number): boolean {
  if (kinds[index + 1] !== Token.LeftParen) return false;
  const after = values[index + 1] + 1;
  const next = kinds[after];
  if (isCloser(next) || next === Token.Semicolon || next === Token.EndOfFile || next === Token.Else) return true;
  return lines[after] !== SAME_LINE && lines[after] >> 1 <= lineWidth && next !== Token.LeftBrace && next !== Token.Do;
}

/** Where `do` may also follow a `while` or a `for`, finds each one that starts a `do ... while`. */
export function markDoWhile(raw: RawTokens): void {
  const { kinds, lines, count } = raw;
  const waiting: number[][] = [[]];
  let lineWidth = 0;
  for (let index = 0; index < count; index++) {
    const kind = kinds[index];
    if (lines[index] !== SAME_LINE) lineWidth = lines[index] >> 1;
    if (isOpener(kind)) waiting.push([]);
    else if (isCloser(kind)) waiting.pop();
    else if (kind === Token.Do) waiting[waiting.length - 1].push(index);
    else if (kind === Token.While && isBodiless(raw, index, lineWidth)) {
      const start = waiting[waiting.length - 1].pop();
      if (start !== undefined) kinds[start] = Token.DoWhile;
    }
  }
}
