/** Constructors for the nodes that several actions make. One place for each keeps all nodes of a kind the same shape. */

import { append } from './append.js';
import type { Builder } from './builder.js';
import { DeferredCases, DeferredMatch } from './deferred.js';
import { NONE } from './matcher.js';
import { isRightAssociative } from './operators.js';
import type * as T from './tree.js';

export const NO_MODIFIERS: T.Modifiers = { flags: 0, within: null, annotations: NONE };

export function withFlags(modifiers: T.Modifiers, flags: number): T.Modifiers {
  if (flags === 0) return modifiers;
  return { flags: modifiers.flags | flags, within: modifiers.within, annotations: modifiers.annotations };
}

export function ident(start: number, end: number, name: string): T.Ident {
  return { kind: 'Ident', start, end, parent: null, name };
}

export function block(start: number, end: number, statements: T.Statement[], braces: boolean): T.Block {
  return { kind: 'Block', start, end, parent: null, statements, braces };
}

/** The statements after an arrow. */
export function bodyBlock(b: Builder, statements: T.Statement[]): T.Block {
  if (statements.length === 0) return block(b.end(), b.end(), statements, false);
  const first = statements[0];
  if (statements.length === 1 && first.kind === 'Block' && !first.braces) return first;
  return block(first.start, statements[statements.length - 1].end, statements, false);
}

export function matchOf(start: number, scrutinee: T.Expr, clauses: T.Cases, inline: boolean): T.Match {
  if (clauses instanceof DeferredCases) return new DeferredMatch(start, clauses, scrutinee, inline);
  return { kind: 'Match', start, end: clauses.end, parent: null, scrutinee, cases: clauses.cases, inline };
}

export function param(
  start: number,
  end: number,
  name: string,
  nameStart: number,
  modifiers: T.Modifiers,
  type: T.TypeTree | null,
  value: T.Expr | null,
): T.Param {
  return { kind: 'Param', start, end, parent: null, name, nameStart, modifiers, type, default: value };
}

export function bindPattern(start: number, end: number, name: string, pattern: T.Pattern | null): T.BindPattern {
  return { kind: 'BindPattern', start, end, parent: null, name, nameStart: start, pattern };
}

/** In an argument list, `name = value` is a named argument and `xs*` a splat. */
export function asArguments(exprs: T.Expr[]): T.Expr[] {
  for (let index = 0; index < exprs.length; index++) {
    const { kind } = exprs[index];
    if (kind === 'Assign' || kind === 'Postfix') return exprs.map(asArgument);
  }
  return exprs;
}

export function asArgument(expr: T.Expr): T.Expr {
  const { start, end } = expr;
  if (expr.kind === 'Assign' && expr.target.kind === 'Ident') {
    return {
      kind: 'NamedArg',
      start,
      end,
      parent: null,
      name: expr.target.name,
      asAssignment: expr,
      value: expr.value,
    };
  }
  if (expr.kind === 'Postfix' && expr.name === '*')
    return { kind: 'Splat', start, end, parent: null, expr: expr.operand };
  return expr;
}

/** An infix operator and the operand after it. */
export interface Operation<Operand> {
  readonly name: string;
  readonly nameStart: number;
  readonly typeArgs: T.TypeTree[];
  readonly operand: Operand;
}

/** Groups a chain of operations by precedence and associativity (SLS 6.12.3), without recursion. */
export function groupOperations<Operand>(
  first: Operand,
  operations: readonly Operation<Operand>[],
  precedenceOf: (name: string) => number,
  combine: (left: Operand, operation: Operation<Operand>, right: Operand) => Operand,
): Operand {
  if (operations.length === 1) return combine(first, operations[0], operations[0].operand);
  const waiting: { left: Operand; operation: Operation<Operand>; level: number }[] = [];
  let right = first;
  for (let index = 0; index <= operations.length; index++) {
    const operation = index < operations.length ? operations[index] : null;
    const level = operation ? precedenceOf(operation.name) : -1;
    const lowest = operation && isRightAssociative(operation.name) ? level + 1 : level;
    for (let top = waiting.at(-1); top && top.level >= lowest; top = waiting.at(-1)) {
      right = combine(top.left, top.operation, right);
      waiting.pop();
    }
    if (!operation) break;
    waiting.push({ left: right, operation, level });
    right = operation.operand;
  }
  return right;
}

/** Sorts the interleaved clauses of a method or a given. */
export function splitClauses(clauses: (T.ParamList | T.TypeParam[])[]): {
  typeParams: T.TypeParam[];
  paramLists: T.ParamList[];
} {
  let typeParams: T.TypeParam[] = NONE;
  let paramLists: T.ParamList[] = NONE;
  for (let index = 0; index < clauses.length; index++) {
    const clause = clauses[index];
    if (!Array.isArray(clause)) paramLists = append(paramLists, clause);
    else typeParams = typeParams === NONE ? clause : typeParams.concat(clause);
  }
  return { typeParams, paramLists };
}
