import { Flag } from '../../syntax/flags.js';
import type { Expr } from '../../syntax/tree.js';
import type { Context } from './context.js';
import { dealias, expand } from './hierarchy.js';

const FOLDED = /^([-+*/%&|^<>]|<<|>>>?|[<>=!]=|&&|\|\|)$/;

/** Whether the compiler folds an expression to a constant (SLS 6.24). */
export function isConstant(cx: Context, start: Expr): boolean {
  const pending = [start];
  for (const expr of pending) {
    if (expr.kind === 'Parens') pending.push(expr.expr);
    else if (expr.kind === 'Prefix') pending.push(expr.operand);
    else if (expr.kind === 'Infix' && FOLDED.test(expr.name)) pending.push(expr.left, expr.right);
    else if (expr.kind === 'Literal' ? expr.tag === 'Null' || expr.tag === 'Symbol' : !namesConstant(cx, expr))
      return false;
  }
  return true;
}

function namesConstant(cx: Context, expr: Expr): boolean {
  if (expr.kind !== 'Ident' && expr.kind !== 'Select') return false;
  const type = dealias(cx, cx.typer.typeOf(expr));
  if (type.kind !== 'path') return type.kind === 'literal';
  const { flags, node, owner } = type.symbol;
  if (flags & Flag.Java) return owner?.kind === 'class' && owner.form === 'object';
  if (node?.kind !== 'ValDef') return expand(cx, type).kind === 'literal';
  if (node.type) return expand(cx, type).kind === 'literal';
  return (
    !!(flags & (Flag.Final | Flag.Inline)) &&
    !!node.value &&
    expand(cx, type).kind !== 'unknown' &&
    isConstant(cx, node.value)
  );
}
