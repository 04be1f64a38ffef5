import { Flag } from '../syntax/flags.js';
import type { Apply, Expr, Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { hasIdent } from './walk.js';

/** Arguments that vanish when a Scala 3 `inline` method is expanded, as its body does not use their parameter. */

function isPath(expr: Expr): boolean {
  let head = expr;
  while (head.kind === 'Select') head = head.qualifier;
  return head.kind === 'Ident' || head.kind === 'This';
}

function drops(cx: Context, call: Apply, arg: Node): boolean {
  let list = 0;
  let fun = call.fun;
  for (; fun.kind === 'Apply' || fun.kind === 'TypeApply'; fun = fun.fun) if (fun.kind === 'Apply') list++;
  // Typing the receiver of every call around every use would cost more than all else about members.
  const methods = isPath(fun) ? cx.typer.methodsNamed(fun) : null;
  const method = methods?.length === 1 ? methods[0].symbol.node : null;
  if (method?.kind !== 'DefDef' || !(method.modifiers.flags & Flag.Inline) || !method.body) return false;
  const params = method.paramLists[list]?.params ?? [];
  const param =
    arg.kind === 'NamedArg' ? params.find(({ name }) => name === arg.name) : params[call.args.indexOf(arg as Expr)];
  const isSubstituted = !!param && (!!(param.modifiers.flags & Flag.Inline) || param.type?.kind === 'ByNameType');
  return isSubstituted && !hasIdent(method.body, param.name);
}

export function isInlinedAway(cx: Context, use: Node): boolean {
  for (let child = use, node = use.parent; node && cx.language.inlineMethods; child = node, node = node.parent) {
    if (node.kind === 'Apply' && node.fun !== child && drops(cx, node, child)) return true;
  }
  return false;
}
