import { countWhile } from '../syntax/bisect.js';
import type { Expr, Lambda, Node, Statement } from '../syntax/tree.js';
import type { Piece } from './layout.js';
import type { Range, Use } from './model.js';
import { holds } from './operands.js';
import type { Text } from './text.js';

/** What the code around a site allows its replacement to be. */

/**
 * - `statement`: anything goes, but a bracket at its start may attach to the line before.
 * - `body`: anything goes.
 * - `argument`: an assignment would be a named argument, or an element of a named tuple.
 * - `operand`: only a simple expression keeps its grouping.
 */
export type Position = 'statement' | 'body' | 'argument' | 'operand';

export function positionOf(site: Expr): Position {
  const { parent } = site;
  switch (parent?.kind) {
    case 'Block':
    case 'Template':
    case 'CompilationUnit':
    case 'PackageDef':
      return 'statement';
    case 'DefDef':
    case 'ValDef':
    case 'PatternDef':
    case 'GivenDef':
    case 'Lambda':
    case 'For':
      return 'body';
    case 'If':
    case 'While':
      return parent.condition === site ? 'argument' : 'body';
    case 'Try':
      return parent.handler === site ? 'argument' : 'body';
    case 'Apply':
      return parent.fun === site ? 'operand' : 'argument';
    case 'Assign':
      return parent.target === site ? 'operand' : 'argument';
    case 'Enumerator':
      return parent.role === 'guard' ? 'operand' : 'argument';
    case 'Parens':
    case 'Tuple':
    case 'NamedArg':
    case 'Parent':
    case 'Annotation':
    case 'Param':
    case 'Return':
    case 'Throw':
      return 'argument';
    default:
      return 'operand';
  }
}

/** Whether a site is an argument in the parentheses after an operator, with at most brackets of its own around it. */
export function isInfixArgument(site: Expr): boolean {
  for (let node = site.parent; node; node = node.parent) {
    const isList = node.kind === 'Parens' || node.kind === 'Tuple';
    if (isList && node.parent?.kind === 'Infix' && node.parent.right === node) return true;
    if (node.kind !== 'Parens' && (node.kind !== 'Block' || node.statements.length > 1)) break;
  }
  return false;
}

const BLANK_LINE = /(\r\n?|\n)[ \t]*[\r\n]/;

/** The statement before a site, if no more than a line break separates them (SLS 1.2). */
function adjoiningStatement(text: Text, site: Expr): Statement | null {
  const statements: readonly Statement[] = site.parent && 'statements' in site.parent ? site.parent.statements : [];
  const previous = statements[countWhile(statements, ({ start }) => start < site.start) - 1];
  if (!previous || text.whole[text.skipTrivia(previous.end)] === ';') return null;
  return hasBlankLine(text.slice({ start: previous.end, end: site.start })) ? null : previous;
}

/** Whether the first piece of a site's new text is a bracket that would attach to the statement before. */
export function needsSemicolon(text: Text, site: Expr, first: Piece): boolean {
  const before =
    (first === '{' || first === '(') && positionOf(site) === 'statement' ? adjoiningStatement(text, site)?.kind : null;
  // Parentheses attach only to a header, as its parameters.
  return !!before && (first === '{' || before === 'ClassDef' || before === 'DefDef');
}

const hasBlankLine = (gap: string): boolean => BLANK_LINE.test(gap.replaceAll('\r\n', '\n'));

/** In Scala 2, a block on the line after a call is an argument of it, though it is none of a block or a `match`. */
export function precedesBlock(text: Text, { end }: Range): boolean {
  const next = text.skipTrivia(end);
  return text.whole[next] === '{' && !hasBlankLine(text.slice({ start: end, end: next }));
}

/** Finds the function whose placeholders (SLS 6.23.2) a site may hold. It remembers, as a chain of sites can be long. */
export function placeholderScopes(): (site: Expr) => Lambda | null {
  const known = new Map<Node, Lambda | null>();
  return (site) => {
    const path: Node[] = [];
    let found: Lambda | null | undefined;
    for (let node: Node = site; found === undefined; node = node.parent ?? node) {
      const { parent }: Node = node;
      path.push(node);
      if (parent?.kind === 'Lambda') found = parent.style === 'placeholder' ? parent : null;
      else found = parent && !('statements' in parent) ? known.get(parent) : null;
    }
    for (const node of path) known.set(node, found);
    return found;
  };
}

/** Whether the site's placeholders still occur once each and in order, and still make a function of the same text. */
export function keepsPlaceholders({ params }: Lambda, site: Range, uses: readonly Use[]): boolean {
  const within = (range: Range): Range[] => params.filter(({ start }) => holds(range, { start, end: start + 1 }));
  const before = within(site);
  const after = uses.flatMap(({ expr, enclosed }) => within(expr).map((param) => (enclosed ? null : param)));
  return before.length === after.length && before.every((param, i) => param === after[i]);
}
