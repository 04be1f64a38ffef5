import type { Rule } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import type { Type } from '../symbols/type.js';
import type { Assign, Expr, Infix } from '../syntax/tree.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { evaluateCall } from '../types/calls/calls.js';
import { stoppedAt } from '../types/calls/outcome.js';
import { callMethod } from '../types/calls/selection.js';
import type { Context } from '../types/core/context.js';
import { widen } from '../types/core/hierarchy.js';

/** The type that a site expects of its value, of one of its indices, or of an operand of its operator. */
export function expectedAtSite(cx: Context, _rules: readonly Rule[], site: Assign | Infix, stopAt: Expr): Type | null {
  if (site.kind === 'Infix') {
    const outcome = evaluateCall(cx, site, { stopAt, hint: () => cx.typer.expectedType(site) });
    if (outcome.stopped) return stoppedAt(outcome);
    const call = { at: site, typeArgs: NONE, lists: [listOf([argumentOf(stopAt)])], stopAt };
    return stoppedAt(callMethod(cx, cx.typer.typeOf(site.left), site.name.slice(0, -1), call));
  }
  const { target, value } = site;
  if (target.kind !== 'Apply') return widen(cx, cx.typer.typeOf(target));
  const lists = [listOf([...target.args, value].map(argumentOf))];
  return stoppedAt(
    callMethod(cx, cx.typer.typeOf(target.fun), 'update', { at: target, typeArgs: NONE, lists, stopAt }),
  );
}
