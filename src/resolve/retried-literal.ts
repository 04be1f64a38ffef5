import { NONE } from '../symbols/create.js';
import type { UnknownCause } from '../symbols/type.js';
import type { Node } from '../syntax/tree.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { accessibleMembers, select } from '../types/calls/selection.js';
import type { Context } from '../types/core/context.js';
import { adaptations } from '../types/implicits/adaptations.js';
import { valuePart } from '../types/scope/functions.js';

/**
 * In `cells(0) += "a"`, the element's own `+` may refuse the literal, and that of a conversion give no element. If the
 * table can be converted too, Scala 2 tries again and overlooks the refusal. The program compiles, and fails when it runs.
 */
export function retriedLiteral(cx: Context, at: Node): UnknownCause | null {
  if (!cx.language.retryOverlooksLiterals || at.kind !== 'Infix') return null;
  const [left, right] = [valuePart(at.left), valuePart(at.right)];
  if (right.kind !== 'Literal' || (left.kind !== 'Apply' && left.kind !== 'Select')) return null;
  const [element, operator] = [cx.typer.typeOf(left), at.name.slice(0, -1)];
  if (accessibleMembers(cx, at, element, operator).members.length === 0) return null;
  const call = { at, typeArgs: NONE, lists: [listOf([argumentOf(right)])], check: true };
  const { via, member } = select(cx, element, operator, call);
  if (via !== 'conversion' || !member) return null;
  const [owner, write] = left.kind === 'Apply' ? [left.fun, 'update'] : [left.qualifier, `${left.name}_=`];
  return adaptations(cx, at, cx.typer.typeOf(owner), write, NONE, false).some((stage) => stage().options.length > 0)
    ? { kind: 'unsupported', message: `whether Scala 2 notices that the result of ${operator} does not fit` }
    : null;
}
