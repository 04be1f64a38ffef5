import type { Type } from '../../symbols/type.js';
import { isAssignmentOperator } from '../../syntax/operators.js';
import type { Expr } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import type { Context, Misfit } from '../core/context.js';
import { tupleElements } from '../core/tuples.js';
import { valuePart } from '../scope/functions.js';
import { surelyMisfits } from './application.js';
import { argumentOf } from './arguments.js';
import { type CallOptions, evaluateCall } from './calls.js';
import { isTelling } from './ceilings.js';
import { branchesOf } from './certainty.js';
import type { Outcome } from './outcome.js';

/**
 * Finds the part of a value that keeps it from having an expected type. The type of the whole may hide that: it is only
 * rough where two types were merged or a function literal is passed, and it does not tell paths apart.
 */
export function misfitIn(cx: Context, expr: Expr, expected: Type): Misfit | null {
  if (expr.kind === 'Apply' || (expr.kind === 'Infix' && !isAssignmentOperator(expr.name)))
    return misfitArgument((options) => evaluateCall(cx, expr, options), expected);
  const parts = partsOf(cx, expr, expected);
  return parts.find(({ value, wanted }) => surelyMisfits(cx, value, argumentOf(value), wanted)) ?? null;
}

/** The branches that do not branch again. To check those in between too would double the work with each `else if`. */
function lastBranches(expr: Expr): Expr[] | undefined {
  return branchesOf(expr)?.flatMap((branch) => lastBranches(valuePart(branch)) ?? branch);
}

function partsOf(cx: Context, expr: Expr, expected: Type): Misfit[] {
  if (expr.kind !== 'Tuple') return lastBranches(expr)?.map((value) => ({ value, wanted: expected })) ?? [];
  const elements = tupleElements(cx, expected);
  if (elements?.length !== expr.elements.length) return [];
  return expr.elements
    .map((value, i) => ({ value, wanted: elements[i] }))
    .filter(({ wanted }) => isTelling(cx, wanted));
}

/** The argument of a generic call that is above its ceiling, if no other overload or conversion takes it either. */
export function misfitArgument(evaluate: (options: CallOptions) => Outcome, expected: Type): Misfit | null {
  const { answer, problems } = evaluate({ expected, byCeilings: true });
  const own = answer === NO ? evaluate({}).member?.symbol : null;
  for (const { member, problem } of own ? problems : [])
    if (problem.kind === 'mismatch' && problem.arg.expr && member.symbol.name === own?.name)
      return { value: problem.arg.expr, wanted: problem.formal };
  return null;
}
