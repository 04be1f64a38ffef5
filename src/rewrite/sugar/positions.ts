import type { Type } from '../../symbols/type.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { type Context, scalaName } from '../../types/core/context.js';
import { concrete } from '../../types/core/hierarchy.js';
import { force } from '../../types/core/substitute.js';
import { Unsafe } from '../model.js';
import { isInfixArgument, positionOf } from '../surroundings.js';
import type { Reversal } from './find.js';

/** Where a form can stand in the place of a call. One that would need brackets is no gain, and the call stays. */

const LISTS: ReadonlySet<Node['kind']> = new Set(['Apply', 'Parens', 'Tuple', 'Parent', 'Annotation']);

export function checkPosition(cx: Context, { call, term }: Reversal): void {
  if (term.kind === 'call') return;
  if (positionOf(call) === 'operand') throw new Unsafe('it is an operand, so its form would need brackets');
  if (term.kind !== 'assign' || call.kind === 'Assign') return;
  const written = call.parent?.kind === 'Lambda' && call.parent.style === 'placeholder' ? call.parent : call;
  const isName = term.target.kind === 'select' && term.target.receiver.kind === 'scope';
  const isListed = (!!written.parent && LISTS.has(written.parent.kind)) || isInfixArgument(written);
  if (isName && isListed) throw new Unsafe('in parentheses, its form would be a named argument or a named tuple');
  if (!isUnit(cx, cx.typer.typeOf(call)) && !isDiscarded(cx, call))
    throw new Unsafe('its result is used, and an assignment would seem to have none');
}

const isUnit = (cx: Context, type: Type | null): boolean => !!type && scalaName(concrete(cx, force(type))) === 'Unit';

function isDiscarded(cx: Context, expr: Expr): boolean {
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
