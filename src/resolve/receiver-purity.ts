import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { evaluateCall } from '../types/calls/calls.js';
import { type Answer, MAYBE, NO, YES } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { isStablePath } from '../types/core/hierarchy.js';
import { valuePart } from '../types/scope/functions.js';

/** Whether the compiler repeats a receiver as it is, where a default argument needs it, and holds it in no temporary. */
export function isRepeatable(cx: Context, written: Expr): Answer {
  const expr = valuePart(written);
  if (expr.kind === 'Typed') return isRepeatable(cx, expr.expr);
  const type = cx.typer.typeOf(expr);
  if (isStablePath(type)) return YES;
  if (expr.kind !== 'Select' || type.kind !== 'path' || !type.symbol.owner) return NO;
  return cx.language.creationsMayBePure && isCreation(cx, valuePart(expr.qualifier))
    ? MAYBE
    : isRepeatable(cx, expr.qualifier);
}

/** Whether a creation has no effect depends on its arguments, and on the body of its class. */
function isCreation(cx: Context, expr: Expr): boolean {
  if (expr.kind !== 'Apply') return expr.kind === 'New' || expr.kind === 'Tuple';
  const symbol = evaluateCall(cx, expr, {}).member?.symbol;
  return (
    !!symbol &&
    (symbol.name === '<init>' || (symbol.name === 'apply' && (!symbol.node || !!(symbol.flags & Flag.Synthetic))))
  );
}
