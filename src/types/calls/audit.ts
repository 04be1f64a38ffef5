import { NONE, unknown } from '../../symbols/create.js';
import type { Member, UnknownCause } from '../../symbols/type.js';
import { isAssignmentOperator } from '../../syntax/operators.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import type { Context } from '../core/context.js';
import { valuePart } from '../scope/functions.js';
import { evaluateCall } from './calls.js';
import { branchesOf } from './certainty.js';

/**
 * A call is typed only as far as its result needs, on the assumption that it compiles with the first method that could
 * take it. Before a site is called invalid, the calls that its types come from are checked in full.
 */

/** A site's types rarely come from more expressions than this. The further ones are taken as they were typed. */
const AUDITED_EXPRESSIONS = 200;

const UNCONFIRMED = unknown('inference', 'the result of a call that does not take its arguments as they are').cause;

/** The right side of the definition that an expression names, if the definition's type is inferred from it. */
function inferredFrom(cx: Context, expr: Expr, member: Member | null): Expr | null {
  const type = cx.typer.typeOf(expr);
  const node = (member?.symbol ?? (type.kind === 'path' ? type.symbol : null))?.node;
  if (node?.kind === 'ValDef') return node.type ? null : node.value;
  return node?.kind === 'DefDef' && !node.type && !node.procedure ? node.body : null;
}

function operandsIn(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'Select':
      return [expr.qualifier];
    case 'Apply':
      return [expr.fun, ...expr.args];
    case 'Infix':
      return [expr.left, expr.right];
    case 'Assign':
      return [expr.target, expr.value];
    case 'Tuple':
      return expr.elements;
    case 'NamedArg':
      return [expr.value];
    default:
      return branchesOf(expr) ?? NONE;
  }
}

/** Why the types of a site's operands cannot be relied on, if they cannot. */
export function doubtAboutOperands(cx: Context, site: Node): UnknownCause | null {
  const own = site.kind === 'Assign' || site.kind === 'Infix' || site.kind === 'Apply' ? operandsIn(site) : NONE;
  // An operand of the site itself may be what is wrong with it. The value says whether an expression is one.
  const pending = new Map(own.map((expr) => [valuePart(expr), true]));
  for (const [expr, isOwn] of pending) {
    if (pending.size > AUDITED_EXPRESSIONS) break;
    const isTarget = site.kind === 'Assign' && expr === site.target;
    const isCall = expr.kind === 'Apply' || (expr.kind === 'Infix' && !isAssignmentOperator(expr.name));
    const assumed =
      !isTarget && (isCall || expr.kind === 'Ident' || expr.kind === 'Select') ? evaluateCall(cx, expr, {}) : null;
    if (assumed?.member && isCall) {
      const { answer, member } = evaluateCall(cx, expr, { check: true });
      if (answer === NO ? !isOwn : member?.symbol !== assumed.member.symbol) return UNCONFIRMED;
    }
    const source = assumed && inferredFrom(cx, expr, assumed.member);
    if (source && !pending.has(valuePart(source))) pending.set(valuePart(source), false);
    for (const part of operandsIn(expr).map(valuePart)) if (!pending.has(part)) pending.set(part, isOwn);
  }
  return null;
}
