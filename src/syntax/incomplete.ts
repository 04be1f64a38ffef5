import type { Syntax } from '../language/syntax.js';
import { forEachChild } from './children.js';
import { syntaxOf } from './file-syntax.js';
import { endsInsideBrackets } from './lexer/brackets.js';
import { CharClass, classAt } from './lexer/characters.js';
import { Scanner } from './lexer/scanner.js';
import { ENDS_STATEMENT } from './lexer/token-classes.js';
import { isIdentifier, Token } from './lexer/tokens.js';
import { LimitExceeded } from './limits.js';
import { parse } from './parse.js';
import type { Dialect, Node } from './tree.js';

/**
 * Whether a REPL should ask for another line: a bracket, multi-line string, XML literal or comment is open, or the text
 * stops after an infix operator or a token that cannot end a statement. A one-line string that is open is just an error.
 */
export function isIncomplete(text: string, choice: Syntax | Dialect): boolean {
  const scanner = new Scanner(text, syntaxOf(choice));
  try {
    scanner.scanFile();
  } catch (error) {
    if (error instanceof LimitExceeded) return false;
    throw error;
  }
  const { tokens } = scanner;
  if (scanner.unfinished) return true;
  if (tokens.count === 1 || scanner.faults.size > 0) return false;
  if (endsInsideBrackets(tokens)) return true;
  const { unit, problems } = parse(text, choice, { script: true });
  const last = tokens.count - 2;
  const end = tokens.ends[last];
  if (problems.length > 0) {
    // The parser ran out of text, or refused a last token such as the `:` before an indented body.
    return (
      problems.some(({ start }) => start >= end) || (!ENDS_STATEMENT[tokens.kinds[last]] && problems[0].end === end)
    );
  }
  const kind = tokens.kinds[last];
  if (kind === Token.Arrow || kind === Token.ContextArrow || kind === Token.With) return true;
  return isIdentifier(kind) && classAt(text, end - 1) === CharClass.Operator && endsInPostfix(unit, end);
}

function endsInPostfix(unit: Node, end: number): boolean {
  const pending = [unit];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'Postfix') return true;
    forEachChild(node, (child) => {
      if (child.end === end) pending.push(child);
    });
  }
  return false;
}
