import { NONE } from '../../symbols/create.js';
import type { ClassSymbol } from '../../symbols/type.js';
import { NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { typeOfMember, widen } from '../core/hierarchy.js';
import { force } from '../core/substitute.js';
import { sameType } from '../relations/conformance.js';
import { functionLiteral, functionShape } from '../scope/functions.js';
import { findMembers } from '../scope/members.js';
import { type Call, typeOfArgument } from './arguments.js';
import type { Outcome } from './outcome.js';

/** What can be told about overloads without trying to apply them. */

/** The one overload whose parameters are the very classes of the arguments. Nothing that applies can be more specific. */
export function exactOverload(
  cx: Context,
  members: readonly Member[],
  { lists, typeArgs, stopAt }: Call,
): Member | null {
  const { args } = lists[0];
  if (stopAt || typeArgs.length > 0 || args.some(({ name, splat, expr }) => name || splat || functionLiteral(expr)))
    return null;
  let exact: Member | null = null;
  const classes: (ClassSymbol | null)[] = [];
  const classAt = (i: number): ClassSymbol | null => {
    const type = classes[i] === undefined ? widen(cx, typeOfArgument(cx, args[i])) : null;
    if (type) classes[i] = type.kind === 'class' && type.args.length === 0 ? type.symbol : null;
    return classes[i];
  };
  const methods = members.map((member) => typeOfMember(cx, member));
  const sized = methods.filter((method) => method.kind === 'method' && method.params.length === args.length);
  for (const method of sized.length > 1 ? sized : NONE) {
    if (
      method.kind !== 'method' ||
      !method.params.every(({ type }, i) => type.kind === 'class' && type.symbol === classAt(i))
    )
      continue;
    if (exact) return null;
    exact = members[methods.indexOf(method)];
  }
  return exact;
}

/** The overloads that take as many type arguments as are written, or else all. */
export function withTypeArguments(cx: Context, members: readonly Member[], { typeArgs }: Call): readonly Member[] {
  if (typeArgs.length === 0) return members;
  const generic = members.filter((member) => {
    const type = force(typeOfMember(cx, member));
    return type.kind === 'poly' && (type.params.length === typeArgs.length || hasLaterTypeClause(member));
  });
  return generic.length > 0 ? generic : members;
}

/** The type of a method in source joins all its type clauses. */
function hasLaterTypeClause({ symbol: { node } }: Member): boolean {
  const first = node?.kind === 'DefDef' && node.paramLists[0]?.params[0];
  return !!first && node.typeParams.some(({ start }) => start > first.start);
}

export function agree(cx: Context, a: Outcome, b: Outcome): boolean {
  const shapes = a.stopped ? [functionShape(cx, a.type), functionShape(cx, b.type)] : NONE;
  if (!shapes[0] || !shapes[1]) return sameType(cx, force(a.type), force(b.type)) === YES;
  const theirs = shapes[1].params;
  return shapes[0].params.every((param, i) => !!theirs[i] && sameType(cx, param, theirs[i]) !== NO);
}

/** Among overloads, a value competes through its `apply` methods. */
export function callable(cx: Context, member: Member): readonly Member[] {
  if (member.symbol.kind !== 'term') return NONE;
  if (isMethod(cx, member)) return [member];
  return findMembers(cx, force(typeOfMember(cx, member)), 'apply', 'term').members.filter(
    ({ symbol }) => symbol.kind === 'term' && symbol.form === 'def',
  );
}

export function isMethod(cx: Context, member: Member): boolean {
  const kind = member.symbol.kind === 'term' && force(typeOfMember(cx, member)).kind;
  return kind === 'method' || kind === 'poly';
}
