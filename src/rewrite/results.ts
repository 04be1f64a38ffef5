import type { Type } from '../symbols/type.js';
import type { Expr, Node } from '../syntax/tree.js';
import { type Context, scalaName } from '../types/core/context.js';
import { concrete } from '../types/core/hierarchy.js';
import { force } from '../types/core/substitute.js';

/** Whether the result of an expression matters. */

export const isUnit = (cx: Context, type: Type | null): boolean =>
  !!type && scalaName(concrete(cx, force(type))) === 'Unit';

export function isDiscarded(cx: Context, expr: Expr): boolean {
  let node: Node = expr;
  for (let parent = node.parent; parent; node = parent, parent = parent.parent) {
    if (parent.kind === 'Block' ? parent.statements.at(-1) !== node : 'statements' in parent) return true;
    if (parent.kind === 'While' || (parent.kind === 'For' && !parent.yields)) return parent.body === node;
    if (parent.kind === 'If' && !parent.elseBranch) return parent.thenBranch === node;
    if ((parent.kind === 'Try' && parent.finalizer === node) || (parent.kind === 'DefDef' && parent.procedure))
      return true;
    if (!passesOn(parent, node)) break;
  }
  return isUnit(cx, cx.typer.expectedType(expr));
}

/** Whether the value of a child is that of its parent. */
function passesOn(parent: Node, child: Node): boolean {
  switch (parent.kind) {
    case 'Block':
    case 'Try':
      return true;
    case 'If':
      return parent.condition !== child;
    case 'CaseClause':
      return parent.body === child;
    case 'Match':
      return parent.scrutinee !== child;
    case 'Cases':
      return parent.parent?.kind === 'Try';
    default:
      return false;
  }
}
