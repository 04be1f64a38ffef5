import type { Builder } from '../builder.js';
import { block, bodyBlock, matchOf } from '../nodes.js';
import type * as T from '../tree.js';
import { Expr } from './functions.js';

type Branch = { readonly start: number; readonly condition: T.Expr; readonly thenBranch: T.Expr };

export function ElseIf(b: Builder, _start: number, keyword: number, condition: T.Expr, thenBranch: T.Expr): Branch {
  return { start: b.starts[keyword], condition, thenBranch };
}

function conditional(b: Builder, { start, condition, thenBranch }: Branch, elseBranch: T.Expr | null): T.Expr {
  return { kind: 'If', start, end: b.end(), parent: null, condition, thenBranch, elseBranch };
}

export function Unbound_if(
  b: Builder,
  start: number,
  condition: T.Expr,
  thenBranch: T.Expr,
  others: Branch[],
  last: T.Expr | null,
): T.Expr {
  let elseBranch = last;
  for (let index = others.length - 1; index >= 0; index--) {
    elseBranch = Expr(b, others[index].start, conditional(b, others[index], elseBranch));
  }
  return conditional(b, { start, condition, thenBranch }, elseBranch);
}
export { Unbound_if as Unbound_inlineIf };

export function Unbound_inlineMatch(_b: Builder, start: number, scrutinee: T.Expr, clauses: T.Cases): T.Expr {
  return matchOf(start, scrutinee, clauses, true);
}

export function Unbound_while(b: Builder, start: number, condition: T.Expr, body: T.Expr): T.Expr {
  return { kind: 'While', start, end: b.end(), parent: null, condition, body };
}

export function Unbound_doWhile(b: Builder, start: number, body: T.Expr, condition: T.Expr): T.Expr {
  return Unbound_while(b, start, condition, body);
}

export function Unbound_forYield(b: Builder, start: number, enumerators: T.Enumerator[], body: T.Expr): T.Expr {
  return { kind: 'For', start, end: b.end(), parent: null, enumerators, body, yields: true };
}

export function Unbound_for(b: Builder, start: number, enumerators: T.Enumerator[], body: T.Expr): T.Expr {
  return { kind: 'For', start, end: b.end(), parent: null, enumerators, body, yields: false };
}

export function Enumerator_guard(b: Builder, start: number, expr: T.Expr): T.Enumerator {
  return { kind: 'Enumerator', start, end: b.end(), parent: null, role: 'guard', pattern: null, expr };
}

export function Enumerator_value(b: Builder, start: number, pattern: T.Pattern, expr: T.Expr): T.Enumerator {
  return { kind: 'Enumerator', start, end: b.end(), parent: null, role: 'value', pattern, expr };
}

export function Unbound_try(
  b: Builder,
  start: number,
  body: T.Expr,
  handler: T.Expr | null,
  finalizer: T.Expr | null,
): T.Expr {
  return { kind: 'Try', start, end: b.end(), parent: null, body, handler, finalizer };
}

export function Unbound_throw(b: Builder, start: number, expr: T.Expr): T.Expr {
  return { kind: 'Throw', start, end: b.end(), parent: null, expr };
}

export function Unbound_return(b: Builder, start: number, expr: T.Expr | null): T.Expr {
  return { kind: 'Return', start, end: b.end(), parent: null, expr };
}

export function BraceBlock_block(b: Builder, start: number, statements: T.Statement[]): T.Expr {
  return block(start, b.end(), statements, true);
}

export function IndentedBlock_block(b: Builder, start: number, statements: T.Statement[]): T.Expr {
  // A lone `_` belongs to what is around it, as in `var x: T =` with the `_` on the next line.
  const first = statements.length === 1 && b.hasPlaceholders(start) ? statements[0] : null;
  return first?.kind === 'Ident' ? first : block(start, b.end(), statements, false);
}

export function BraceBlock_cases(b: Builder, start: number, cases: T.CaseClause[]): T.Cases {
  return { kind: 'Cases', start, end: b.end(), parent: null, cases };
}
export {
  BraceBlock_cases as IndentedBlock_cases,
  BraceBlock_cases as CaseBlock_braces,
  BraceBlock_cases as CaseBlock_indented,
};

export function CaseClause_plain(
  b: Builder,
  start: number,
  pattern: T.Pattern,
  guard: T.Expr | null,
  statements: T.Statement[],
): T.CaseClause {
  const body = bodyBlock(b, statements);
  return { kind: 'CaseClause', start, end: body.end, parent: null, pattern, guard, body };
}

/** The inner match of a clause with sub-cases stands as its body. */
export function SubCaseClause(
  b: Builder,
  start: number,
  pattern: T.Pattern,
  guard: T.Expr | null,
  body: T.Expr,
): T.CaseClause {
  return CaseClause_plain(b, start, pattern, guard, [body]);
}

export function SubMatch(_b: Builder, start: number, scrutinee: T.Expr, clauses: T.Cases): T.Expr {
  return matchOf(start, scrutinee, clauses, false);
}

export function SingleCase_plain(
  b: Builder,
  start: number,
  pattern: T.Pattern,
  guard: T.Expr | null,
  body: T.Expr,
): T.Cases {
  return SingleCase_nested(b, start, CaseClause_plain(b, start, pattern, guard, [body]));
}

export function SingleCase_nested(b: Builder, start: number, clause: T.CaseClause): T.Cases {
  return BraceBlock_cases(b, start, [clause]);
}
