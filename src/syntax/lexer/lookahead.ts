import { Char, CharClass, classAt } from './characters.js';
import { type RawTokens, SAME_LINE } from './raw-tokens.js';
import { ENDABLE, ENDS_CONDITION, STARTS_DEFINITION, STARTS_EXPRESSION, STARTS_STATEMENT } from './token-classes.js';
import { isIdentifier, isOpener, Token } from './tokens.js';

export function isPrefixOperator(kind: Token): boolean {
  return kind >= Token.Plus && kind <= Token.Tilde;
}

function isOperator(raw: RawTokens, text: string, index: number): boolean {
  const kind = raw.kinds[index];
  return kind === Token.Backquoted || (isIdentifier(kind) && classAt(text, raw.ends[index] - 1) === CharClass.Operator);
}

/** Whether the first token of a line is an operator with a blank and an operand after it, and so continues the line before. */
export function isLeadingInfix(raw: RawTokens, text: string, index: number): boolean {
  if ((raw.lines[index] & 1) === 1 || !isOperator(raw, text, index)) return false;
  const next = raw.kinds[index + 1];
  if (!STARTS_EXPRESSION[next] || text.charCodeAt(raw.ends[index]) > Char.Space) return false;
  if (isOperator(raw, text, index + 1) && !isPrefixOperator(next) && next !== Token.Backquoted) return false;
  const nextLine = raw.lines[index + 1];
  return nextLine === SAME_LINE || ((nextLine & 1) === 0 && nextLine >= raw.lines[index]);
}

export function isEndMarker(raw: RawTokens, index: number): boolean {
  const { kinds, lines } = raw;
  if (kinds[index] !== Token.End || lines[index] === SAME_LINE) return false;
  if (lines[index + 1] !== SAME_LINE || !ENDABLE[kinds[index + 1]]) return false;
  return lines[index + 2] !== SAME_LINE || kinds[index + 2] === Token.EndOfFile;
}

/** Where the body starts, if the colon at `index` is followed by a function literal that goes on in the same line. Else -1. */
export function oneLineLambdaBody({ kinds, lines, values }: RawTokens, index: number): number {
  const first = kinds[index + 1];
  const isList = first === Token.LeftParen || first === Token.LeftBracket;
  const isName = isIdentifier(first) || first === Token.Underscore || first === Token.End || first === Token.Extension;
  if (lines[index + 1] !== SAME_LINE || !(isList || isName)) return -1;
  const arrow = (isList ? values[index + 1] : index + 1) + 1;
  const hasArrow = kinds[arrow] === Token.Arrow || kinds[arrow] === Token.ContextArrow;
  return hasArrow && lines[arrow + 1] === SAME_LINE ? arrow + 1 : -1;
}

/** Whether a file has what only significant indentation allows: an end marker, or a colon before an indented member. */
export function reliesOnIndentation(raw: RawTokens): boolean {
  const { kinds, lines, count } = raw;
  for (let index = 1; index < count; index++) {
    if (lines[index] === SAME_LINE) continue;
    if ((kinds[index - 1] === Token.Colon && STARTS_DEFINITION[kinds[index]]) || isEndMarker(raw, index)) return true;
  }
  return false;
}

/** Whether the parentheses at `open` are only the start of a condition that runs to `then` or `do`. */
export function conditionContinues(raw: RawTokens, text: string, open: number, keyword: Token): boolean {
  const { kinds, lines, values } = raw;
  let index = values[open] + 1;
  if (!STARTS_STATEMENT[kinds[index]]) return kinds[index] !== Token.Semicolon;
  if (lines[index] !== SAME_LINE && !isLeadingInfix(raw, text, index)) return false;
  for (; !ENDS_CONDITION[kinds[index]]; index++) {
    if (isOpener(kinds[index])) index = values[index];
  }
  return kinds[index] === keyword;
}

/** Whether the parentheses at `open`, after `for`, hold the enumerators and not just the first pattern. */
export function holdsEnumerators(raw: RawTokens, open: number): boolean {
  const { kinds, values } = raw;
  for (let index = open + 1; index < values[open]; index++) {
    if (kinds[index] === Token.LeftArrow || kinds[index] === Token.Semicolon) return true;
    if (isOpener(kinds[index])) index = values[index];
  }
  return false;
}

/** Whether the enumerators start right after this `for`, with no brackets around them. */
export function hasBareEnumerators(raw: RawTokens, index: number): boolean {
  const next = raw.kinds[index + 1];
  if (raw.lines[index + 1] !== SAME_LINE || next === Token.LeftBrace) return false;
  return next !== Token.LeftParen || !holdsEnumerators(raw, index + 1);
}
