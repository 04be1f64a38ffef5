import { isSimpleExpr } from '../syntax/kinds.js';
import { isRightAssociative, needsBackticks, precedence } from '../syntax/operators.js';
import type { Expr } from '../syntax/tree.js';
import type { Term } from './term.js';

/** A term as Scala text, for candidates and messages. It shows the expansion; it does not guard evaluation order. */

export function printName(name: string): string {
  return needsBackticks(name) ? `\`${name}\`` : name;
}

/** A temporary is shown by its value, unless the term defines it too. */
export function printTerm(term: Term, text: string): string {
  return printWith(term, text, term.kind === 'block' ? new Map() : null);
}

function printWith(term: Term, text: string, names: Map<Term, string> | null): string {
  const print = (part: Term): string => printWith(part, text, names);
  const written = (expr: Expr): string => text.slice(expr.start, expr.end);
  const isSimple = (part: Term): boolean =>
    part.kind === 'temporary'
      ? !!names?.has(part) || isSimple(part.value)
      : part.kind === 'source'
        ? isSimpleExpr(part.expr)
        : part.kind !== 'infix' && part.kind !== 'assign';
  const tight = (part: Term): string => (isSimple(part) ? print(part) : `(${print(part)})`);
  switch (term.kind) {
    case 'source':
      return written(term.expr);
    case 'operands':
      return term.args.map(written).join(', ');
    case 'scope':
      return 'this';
    case 'ident':
      return printName(term.name);
    case 'string':
      return JSON.stringify(term.text);
    case 'select':
      return term.receiver.kind === 'scope' ? printName(term.name) : `${tight(term.receiver)}.${printName(term.name)}`;
    case 'call':
      return `${tight(term.fun)}(${term.using ? 'using ' : ''}${term.args.map(print).join(', ')})`;
    case 'infix': {
      const { left, name, right } = term;
      if (isRightAssociative(name)) return `${tight(left)}.${printName(name)}(${print(right)})`;
      const [only] =
        right.kind === 'operands' && right.args.length === 1 ? right.args : right.kind === 'source' ? [right.expr] : [];
      const bindsTighter = only?.kind === 'Infix' && precedence(only.name) > precedence(name);
      const bare = only
        ? bindsTighter || (isSimpleExpr(only) && only.kind !== 'Tuple')
        : right.kind !== 'operands' && isSimple(right);
      return `${tight(left)} ${printName(name)} ${bare ? print(right) : `(${print(right)})`}`;
    }
    case 'assign':
      return `${print(term.target)} = ${print(term.value)}`;
    case 'named':
      return `${printName(term.name)} = ${print(term.value)}`;
    case 'tuple':
      return `(${term.elements.map(print).join(', ')})`;
    case 'temporary':
      return names?.get(term) ?? print(term.value);
    case 'define': {
      const value = print(term.temporary.value);
      const name = `tmp${(names?.size ?? 0) + 1}`;
      names?.set(term.temporary, name);
      return `val ${name} = ${value}`;
    }
    case 'block':
      return `{ ${stepsOf(term).map(print).join('; ')} }`;
  }
}

const stepsOf = (term: Term): readonly Term[] => (term.kind === 'block' ? term.steps.flatMap(stepsOf) : [term]);
