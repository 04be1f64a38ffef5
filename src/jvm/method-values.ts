import { isExpr } from '../syntax/kinds.js';
import type { Expr, Node } from '../syntax/tree.js';
import { evaluateCall } from '../types/calls/calls.js';
import { type Answer, MAYBE, NO, YES } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { typeOfMember } from '../types/core/hierarchy.js';
import { firstExplicitList } from '../types/core/substitute.js';
import { functionShape } from '../types/scope/functions.js';

/** Methods that are turned into functions (SLS 6.26.5), such as the `table.get` of `keys.map(table.get)`. */

function isMethodValue(cx: Context, expr: Expr): Answer {
  if (expr.parent?.kind === 'Eta') return YES;
  const expected = cx.typer.expectedType(expr);
  if (!expected || !functionShape(cx, expected)) return NO;
  const { member, partial, answer } = evaluateCall(cx, expr, {});
  if (!member) return partial ? YES : answer === MAYBE ? MAYBE : NO;
  const isUnapplied = expr.kind !== 'Apply' && !!firstExplicitList(typeOfMember(cx, member));
  return partial || isUnapplied ? YES : NO;
}

/**
 * Whether the name at the start of a path is read inside the function that a method value becomes. Only a stable
 * receiver or argument is: any other is evaluated first, and the function captures its value.
 */
export function inMethodValue(cx: Context, path: readonly Node[]): Answer {
  let top = 0;
  const isStable = (node: Node | undefined): boolean =>
    (node?.kind === 'Ident' || node?.kind === 'Select') && cx.typer.typeOf(node).kind === 'path';
  while (path[top + 1]?.kind === 'Select' && isStable(path[top + 1])) top++;
  // An imported method is itself the start of the path.
  if (isStable(path[top]) && (path[top + 1]?.kind === 'Select' || path[top + 1]?.kind === 'Apply')) top++;
  const isApplied = (node: Node | undefined): boolean =>
    (node?.kind === 'Apply' || node?.kind === 'TypeApply') && node.fun === path[top];
  while (isApplied(path[top + 1])) top++;
  const whole = path[top];
  return isExpr(whole) && !isStable(whole) ? isMethodValue(cx, whole) : NO;
}
