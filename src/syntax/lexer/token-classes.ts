import { tokenSet } from '../matcher.js';
import { Token } from './tokens.js';

function range(first: Token, last: Token): Token[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Names, literals, `this`, `super` and `_`. */
const ATOMS = [...range(Token.Id, Token.Underscore), ...range(Token.End, Token.Splice), Token.Illegal];
const OPENERS = [Token.LeftParen, Token.LeftBrace, Token.InterpolationStart, Token.XmlStart, Token.Quote];
const CONTROL = [Token.If, Token.While, Token.For, Token.Try, Token.Throw, Token.Return, Token.DoWhile];
const DEFINING = [
  ...range(Token.Abstract, Token.Protected),
  ...range(Token.Def, Token.Given),
  ...[Token.Type, Token.Package, Token.Import, Token.Export, Token.Case],
];
const CONTINUING = [Token.Then, Token.Else, Token.Do, Token.Catch, Token.Finally, Token.Yield, Token.Match];

export const STARTS_DEFINITION = tokenSet(DEFINING);

export const STARTS_EXPRESSION = tokenSet([...ATOMS, ...OPENERS, ...CONTROL, Token.New]);

/** SLS 1.2. */
export const STARTS_STATEMENT = tokenSet([...ATOMS, ...OPENERS, ...CONTROL, ...DEFINING, Token.New, Token.At]);

/** SLS 1.2. */
export const ENDS_STATEMENT = tokenSet([
  ...ATOMS,
  ...range(Token.RightParen, Token.RightBrace),
  ...[Token.InterpolationEnd, Token.XmlEnd, Token.Return, Token.Type, Token.Given, Token.Outdent],
]);

/** Keywords that join two parts of one expression. */
export const CONTINUES_STATEMENT = tokenSet(CONTINUING);

/** Tokens after which deeper indentation always opens a region. */
export const OPENS_REGION = tokenSet([...CONTINUING, ...CONTROL, Token.Equals, Token.LeftArrow, Token.BlockColon]);

/** Tokens that cannot stand in a condition, outside any brackets. */
export const ENDS_CONDITION = tokenSet([
  ...CONTINUING,
  ...CONTROL,
  ...DEFINING.filter((kind) => kind !== Token.Type),
  ...range(Token.RightParen, Token.Semicolon),
  Token.EndOfFile,
]);

/** What may follow `end` in an end marker. */
export const ENDABLE = tokenSet([
  ...range(Token.Id, Token.SoftModifier),
  ...range(Token.End, Token.Splice),
  ...[Token.If, Token.While, Token.For, Token.Match, Token.Try, Token.New, Token.This, Token.Given, Token.Val],
  Token.Throw,
]);

/** Whether a half-written line is followed by a definition, which should not be lost with it. */
export function isCutShort(last: Token, next: Token): boolean {
  if (last !== Token.Equals && last !== Token.Dot && last !== Token.Colon) return false;
  return (next >= Token.Def && next <= Token.Enum) || (next >= Token.Lazy && next <= Token.Protected);
}
