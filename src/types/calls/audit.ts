import { NONE, unknown } from '../../symbols/create.js';
import type { Member, UnknownCause } from '../../symbols/type.js';
import { isAssignmentOperator, isRightAssociative } from '../../syntax/operators.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { MAYBE, NO } from '../core/answer.js';
import type { Context } from '../core/context.js';
import { dealias, widen } from '../core/hierarchy.js';
import { valuePart } from '../scope/functions.js';
import { evaluateCall } from './calls.js';
import { branchesOf, isNoFunction } from './certainty.js';
import { causeIn } from './outcome.js';
import { needsExpectedType } from './refutation.js';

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
  if (node?.kind === 'BindPattern' || (node?.kind === 'Param' && !node.type)) return boundFrom(node);
  return node?.kind === 'DefDef' && !node.type && !node.procedure ? node.body : null;
}

/** What a pattern is matched against, or what a function literal is passed to. */
function boundFrom(variable: Node): Expr | null {
  let outer = variable.parent;
  while (outer && /Pattern$|^(CaseClause|Cases|Lambda|Block|Parens)$/.test(outer.kind)) outer = outer.parent;
  switch (outer?.kind) {
    case 'Match':
      return outer.scrutinee;
    case 'Enumerator':
      return outer.expr;
    case 'PatternDef':
      return outer.value;
    case 'Apply':
      return outer.fun;
    case 'Infix':
      return outer.left;
    default:
      return null;
  }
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
    case 'Lambda':
    case 'For':
      return [expr.body];
    case 'Cases':
      return expr.cases.map(({ body }) => body);
    default:
      return branchesOf(expr) ?? NONE;
  }
}

/** An expression that the types of a site come from. */
export interface Origin {
  readonly expr: Expr;
  /** The operand of the site that it is written in. Null if it stands elsewhere. */
  readonly operand: Expr | null;
  /** What it names or calls. Null for the target of an assignment, which is not read. */
  readonly member: Member | null;
}

/** The operands of a site, their parts, and in turn the expressions that their types are inferred from. */
export function originsOf(cx: Context, site: Node): Origin[] {
  const own = site.kind === 'Assign' || site.kind === 'Infix' || site.kind === 'Apply' ? operandsIn(site) : NONE;
  const pending = new Map<Expr, Expr | null>(own.map(valuePart).map((expr) => [expr, expr]));
  const origins: Origin[] = [];
  for (const [expr, operand] of pending) {
    if (pending.size > AUDITED_EXPRESSIONS) break;
    const isRead = !isTarget(expr) && (isCall(expr) || expr.kind === 'Ident' || expr.kind === 'Select');
    const member = isRead ? evaluateCall(cx, expr, {}).member : null;
    origins.push({ expr, operand, member });
    const source = isRead && inferredFrom(cx, expr, member);
    if (source && !pending.has(valuePart(source))) pending.set(valuePart(source), null);
    if (expr === operand && hasNoParameterTypes(cx, expr)) continue;
    for (const part of operandsIn(expr).map(valuePart)) if (!pending.has(part)) pending.set(part, operand);
  }
  return origins;
}

/** Such a function literal is an error whatever its body is. */
function hasNoParameterTypes(cx: Context, expr: Expr): boolean {
  const expected = expr.kind === 'Lambda' && needsExpectedType(expr) ? cx.typer.expectedType(expr) : null;
  return !!expected && isNoFunction(cx, widen(cx, expected));
}

/** An operator that may not take its operand may be that of a conversion, with another result. */
export function doubtfulOperator(cx: Context, { expr }: Origin): UnknownCause | null {
  if (expr.kind !== 'Infix' || !isCall(expr)) return null;
  const cause = causeIn(widen(cx, cx.typer.typeOf(isRightAssociative(expr.name) ? expr.left : expr.right)));
  return cause && evaluateCall(cx, expr, { check: true }).answer === MAYBE ? cause : null;
}

/** What is selected from a type that is known in part looks exact, though the whole type may say more. */
export function roughSource(cx: Context, { expr, operand }: Origin): UnknownCause | null {
  const type = operand ? null : dealias(cx, cx.typer.typeOf(expr));
  return (type?.kind === 'and' && type.parts.find((part) => part.kind === 'unknown')?.cause) || null;
}

export const isTarget = (expr: Expr): boolean => expr.parent?.kind === 'Assign' && expr.parent.target === expr;

const isCall = (expr: Expr): boolean =>
  expr.kind === 'Apply' || (expr.kind === 'Infix' && !isAssignmentOperator(expr.name));

/** Why the type of a call cannot be relied on, if a full check does not come to the same method. */
export function unconfirmedCall(cx: Context, { expr, operand, member: assumed }: Origin): UnknownCause | null {
  if (!assumed || !isCall(expr)) return null;
  const { answer, member } = evaluateCall(cx, expr, { check: true });
  // An operand of the site itself may be what is wrong with it.
  return (answer === NO ? !operand : member?.symbol !== assumed.symbol) ? UNCONFIRMED : null;
}
