import { NONE } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Expr, NamedArg } from '../syntax/tree.js';
import type { Context, MemberLookup } from '../types/core/context.js';
import { typeOfMember } from '../types/core/hierarchy.js';
import { force } from '../types/core/substitute.js';
import { findMembers } from '../types/scope/members.js';
import { lookup } from '../types/scope/names.js';

/** Up to Scala 2.12, `f(x = 1)` assigns to `x` if `f` has no parameter of that name. */

function isAssignable(cx: Context, at: NamedArg): boolean {
  const binding = lookup(cx, at, at.name, 'term');
  if (binding.kind !== 'members') return false;
  const isVariable = binding.members.some(({ symbol }) => symbol.kind === 'term' && symbol.form === 'var');
  return isVariable || lookup(cx, at, `${at.name}_=`, 'term').kind === 'members';
}

function methodsOf(cx: Context, fun: Expr): MemberLookup {
  let named = fun;
  while (named.kind === 'Apply' || named.kind === 'TypeApply') named = named.fun;
  const methods = cx.typer.methodsNamed(named);
  return methods ? { members: methods, gap: null } : findMembers(cx, cx.typer.typeOf(named), 'apply', 'term');
}

function calleesOf(cx: Context, { parent }: NamedArg): MemberLookup | null {
  if (parent?.kind === 'Apply') return methodsOf(cx, parent.fun);
  const call = parent?.kind === 'Parens' || parent?.kind === 'Tuple' ? parent.parent : null;
  return call?.kind === 'Infix' ? findMembers(cx, cx.typer.typeOf(call.left), call.name, 'term') : null;
}

function hasParameter(type: Type, name: string): boolean {
  if (type.kind === 'poly') return hasParameter(type.body, name);
  if (type.kind !== 'method') return false;
  return type.params.some(({ symbol }) => symbol.name === name) || hasParameter(type.result, name);
}

/** Whether the argument is an assignment, or else why that cannot be told. */
export function isAssignment(cx: Context, argument: NamedArg): boolean | UnknownCause {
  const callees = isAssignable(cx, argument) ? calleesOf(cx, argument) : null;
  const members = callees?.members ?? NONE;
  if (members.some((member) => hasParameter(force(typeOfMember(cx, member)), argument.name))) return false;
  return members.length > 0 || (callees?.gap ?? false);
}
