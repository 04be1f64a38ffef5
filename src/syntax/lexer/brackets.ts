import { checkErrorCount, LimitExceeded, MAX_NESTING } from '../limits.js';
import type { SyntaxProblem } from '../tree.js';
import { RawTokens, SAME_LINE } from './raw-tokens.js';
import { closerOf, isCloser, isOpener, Token } from './tokens.js';

/** Records each bracket's partner in `values`. False if some bracket has none. */
export function pairBrackets(tokens: RawTokens): boolean {
  const { kinds, values, count } = tokens;
  const open: number[] = [];
  for (let index = 0; index < count; index++) {
    const kind = kinds[index];
    if (isOpener(kind)) {
      if (open.push(index) > MAX_NESTING) throw new LimitExceeded(tokens.starts[index]);
    } else if (isCloser(kind)) {
      const opener = open.pop();
      if (opener === undefined || closerOf(kinds[opener]) !== kind) return false;
      values[opener] = index;
      values[index] = opener;
    }
  }
  return open.length === 0;
}

/** Whether the only fault of the brackets is that some are still open at the end. */
export function endsInsideBrackets(tokens: RawTokens): boolean {
  const expected: Token[] = [];
  for (const kind of tokens.kinds.subarray(0, tokens.count)) {
    if (isOpener(kind)) expected.push(closerOf(kind));
    else if (isCloser(kind) && expected.pop() !== kind) return false;
  }
  return expected.length > 0;
}

interface OpenBracket {
  readonly index: number;
  readonly closer: Token;
  readonly lineIndent: number;
  /** The indentation of the definition that holds the bracket. */
  readonly ownerIndent: number;
}

function startsDefinition(kind: Token): boolean {
  return (kind >= Token.Abstract && kind <= Token.Protected) || (kind >= Token.Def && kind <= Token.Given);
}

function closerText(closer: Token): string {
  return ')]}'[closer - Token.RightParen];
}

/**
 * Balances the brackets of a broken file, so that the damage stays local. Indentation tells which bracket is at fault.
 * A missing `}` is supplied and reported; any other odd bracket becomes an Illegal token.
 */
export function repairBrackets(
  tokens: RawTokens,
  text: string,
  faults: Map<number, string>,
  problems: SyntaxProblem[],
): RawTokens {
  const repaired = new RawTokens(tokens.count + 16);
  const missing = new Int32Array(Token.RightBrace + 1);
  for (const kind of tokens.kinds.subarray(0, tokens.count)) {
    if (isOpener(kind)) missing[closerOf(kind)]++;
    else if (isCloser(kind)) missing[kind]--;
  }
  const open: OpenBracket[] = [];
  let lineIndent = 0;
  let ownerIndent = 0;

  function giveUpWhile(isUnclosed: (bracket: OpenBracket) => boolean): void {
    for (let top = open.at(-1); top && isUnclosed(top); top = open.at(-1)) {
      open.pop();
      missing[top.closer]--;
      const start = repaired.starts[top.index];
      const message = `this \`${text[start]}\` is never closed: expected \`${closerText(top.closer)}\``;
      if (top.closer === Token.RightBrace) {
        const end = repaired.ends[repaired.count - 1];
        repaired.push(Token.RightBrace, end, end, 0, SAME_LINE);
        problems.push({ code: 'syntax-error', start, end: start + 1, message });
      } else {
        repaired.kinds[top.index] = Token.Illegal;
        faults.set(start, message);
      }
    }
  }

  function closes(kind: Token, startsLine: boolean): boolean {
    if (open.some((bracket) => bracket.closer === kind)) {
      giveUpWhile((top) => top.closer !== kind && missing[top.closer] > 0);
    }
    const top = open.at(-1);
    if (top?.closer !== kind || (startsLine && missing[kind] < 0 && lineIndent > top.lineIndent)) return false;
    ownerIndent = top.ownerIndent;
    open.pop();
    return true;
  }

  for (let index = 0; index < tokens.count; index++) {
    let kind = tokens.kinds[index];
    const line = tokens.lines[index];
    if (line !== SAME_LINE) {
      lineIndent = line >> 1;
      if (startsDefinition(kind)) {
        giveUpWhile((top) => missing[top.closer] > 0 && lineIndent <= top.ownerIndent);
        ownerIndent = lineIndent;
      } else if (isCloser(kind)) giveUpWhile((top) => missing[top.closer] > 0 && lineIndent < top.ownerIndent);
    }
    if (kind === Token.EndOfFile) giveUpWhile(() => true);
    else if (isOpener(kind)) {
      const bracket = { index: repaired.count, closer: closerOf(kind), lineIndent, ownerIndent };
      if (open.push(bracket) > MAX_NESTING) throw new LimitExceeded(tokens.starts[index]);
    } else if (isCloser(kind) && !closes(kind, line !== SAME_LINE)) {
      missing[kind]++;
      faults.set(tokens.starts[index], `this \`${closerText(kind)}\` closes nothing`);
      checkErrorCount(faults.size, tokens.starts[index]);
      kind = Token.Illegal;
    }
    repaired.push(kind, tokens.starts[index], tokens.ends[index], tokens.values[index], line);
  }
  pairBrackets(repaired);
  return repaired;
}
