import { query } from '../../query/define.js';
import { isUniversal } from '../../symbols/builtins.js';
import { NONE } from '../../symbols/create.js';
import type { ClassSymbol, TermSymbol, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { isExpr } from '../../syntax/kinds.js';
import type { Cases, Expr, Lambda, Node } from '../../syntax/tree.js';
import { type Context, scalaName } from '../core/context.js';
import { ancestry, concrete, dealias, typeOfMember } from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';
import { finalResult, firstExplicitList, force } from '../core/substitute.js';
import { classMembers } from './members.js';

/** The types that a function literal can have: functions, partial functions, and classes with a single abstract method. */

export interface FunctionShape {
  readonly params: readonly Type[];
  readonly result: Type;
  readonly style: 'function' | 'context' | 'partial' | 'sam';
}

/** Looks through parentheses and blocks, to the expression that gives the value. */
export function valuePart(start: Expr): Expr {
  let expr = start;
  for (;;) {
    const inner: Node | undefined =
      expr.kind === 'Parens' || expr.kind === 'Annotated'
        ? expr.expr
        : expr.kind === 'Block'
          ? expr.statements.at(-1)
          : undefined;
    if (!inner || !isExpr(inner)) return expr;
    expr = inner;
  }
}

export function functionLiteral(expr: Expr | null): Lambda | Cases | null {
  const value = expr && valuePart(expr);
  return value?.kind === 'Lambda' || value?.kind === 'Cases' ? value : null;
}

const ARITIES_IN_OBJECT = new Map(Object.entries({ equals: 1, hashCode: 0, toString: 0 }));

/** `Comparator` declares `equals` again, and still has a single abstract method. */
function restatesObjectMethod(cx: Context, symbol: TermSymbol): boolean {
  const arity = ARITIES_IN_OBJECT.get(symbol.name);
  return arity !== undefined && arity === (firstExplicitList(cx.typer.typeOfSymbol(symbol))?.params.length ?? 0);
}

const singleAbstractMethod = query((cx: Context, symbol: ClassSymbol): TermSymbol | null => {
  const abstract = new Set<TermSymbol>();
  for (const base of symbol.flags & (Flag.Trait | Flag.Abstract) ? ancestry(cx, symbol).classes : NONE) {
    for (const member of cx.table.membersOf(base).all) {
      if (abstract.size > 1) break;
      if (
        member.kind !== 'term' ||
        !(member.flags & Flag.Abstract) ||
        restatesObjectMethod(cx, member) ||
        isUniversal(member)
      )
        continue;
      if (classMembers(cx, symbol, member.name, 'term').includes(member)) abstract.add(member);
    }
  }
  return abstract.size === 1 ? [...abstract][0] : null;
});

export function functionShape(cx: Context, expected: Type): FunctionShape | null {
  let type = dealias(cx, expected);
  if (type.kind === 'variable')
    type = type.variable.upper.find((bound) => dealias(cx, bound).kind === 'class') ?? type.variable.lower[0] ?? type;
  type = concrete(cx, type);
  if (type.kind === 'or') {
    const shapes = shapesInUnion(cx, type);
    return shapes?.length === 1 ? shapes[0] : null;
  }
  const refinement = type.kind === 'refined' ? type : null;
  for (let depth = 0; type.kind === 'refined' && depth < Limit.expansions; depth++) type = concrete(cx, type.parent);
  if (type.kind !== 'class') return null;
  const kind = /^(Context|Partial|)Function\d*$/.exec(scalaName(type))?.[1];
  if (kind !== undefined && type.args.length > 0) {
    const style = kind === 'Context' ? 'context' : kind === 'Partial' ? 'partial' : 'function';
    // A wildcard leaves the function free to choose.
    const args = type.args.map((arg): Type => (arg.kind === 'bounds' ? { ...arg, isWritten: false } : arg));
    return { params: args.slice(0, -1), result: args[args.length - 1], style };
  }
  const symbol = singleAbstractMethod(cx, type.symbol);
  // A wildcard stands for its bound here, as in Java's `Consumer<? super T>`.
  const args = type.args.map((arg) => (arg.kind === 'bounds' ? (arg.lower ?? arg.upper ?? arg) : arg));
  const method = symbol && force(typeOfMember(cx, { symbol, prefix: refinement ?? { ...type, args } }));
  if (method?.kind !== 'method') return null;
  return { params: method.params.map((param) => param.type), result: finalResult(method.result), style: 'sam' };
}

/** The shapes of the alternatives of a union that have one. Null if another alternative might admit a function too. */
export function shapesInUnion(cx: Context, union: Type): readonly FunctionShape[] | null {
  const pending = new Set([dealias(cx, union)]);
  const shapes: FunctionShape[] = [];
  for (const type of pending) {
    if (type.kind === 'or' && pending.size < Limit.expansions) {
      for (const part of type.parts) pending.add(dealias(cx, part));
      continue;
    }
    if (type.kind !== 'class' || cx.core.isAnyOrObject(type) || scalaName(type) === 'Matchable') return null;
    const shape = functionShape(cx, type);
    if (shape) shapes.push(shape);
  }
  return shapes;
}

/** Where a context function is expected, any other expression is taken as its body. */
export function withoutContext(cx: Context, type: Type): Type {
  let rest = type;
  for (let wide = rest; cx.language.contextFunctions; ) {
    wide = dealias(cx, rest.kind === 'byName' ? rest.type : rest);
    if (wide.kind !== 'class' || !scalaName(wide).startsWith('ContextFunction') || wide.args.length === 0) break;
    rest = wide.args[wide.args.length - 1];
  }
  return rest;
}
