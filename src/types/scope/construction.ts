import type { Apply, Expr, Node, Template } from '../../syntax/tree.js';

/** The parts of a class that run before its instance exists, and so stand outside its scope. */

/** Whether a statement is one of Scala 2's early definitions, which are written before the parents. */
export function isEarly({ parents }: Template, statement: Node | undefined): boolean {
  return !!statement && parents.length > 0 && statement.start < parents[0].start;
}

/** Whether a call is the `this(...)` with which a secondary constructor starts, or one of that call's lists. */
export function isSelfInvocation(call: Apply): boolean {
  let fun: Expr = call;
  while (fun.kind === 'Apply') fun = fun.fun;
  if (fun.kind !== 'This') return false;
  let whole: Expr = call;
  while (whole.parent?.kind === 'Apply' && whole.parent.fun === whole) whole = whole.parent;
  const { parent } = whole;
  const outer = parent?.kind === 'Block' && parent.statements[0] === whole ? parent.parent : parent;
  return outer?.kind === 'DefDef' && outer.name === 'this';
}
