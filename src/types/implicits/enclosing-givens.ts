import { NONE } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import { isExpr } from '../../syntax/kinds.js';
import type { CaseClause, Node } from '../../syntax/tree.js';
import { type Context, scalaName } from '../core/context.js';
import { concrete } from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';

/**
 * Whether the code around a node may bring a given that the search does not see: a context function that is expected of
 * an expression further out or of one of its elements, a parameter with no name, or a case of `summonFrom`.
 */
export function mayBeGivenAround(cx: Context, at: Node, provides: (given: Type) => boolean): boolean {
  if (!cx.language.contextFunctions) return false;

  for (let node: Node | null = at; node; node = node.parent) {
    if (
      node.kind === 'Lambda' &&
      node.style === 'context' &&
      node.params.some(({ type }) => type && provides(cx.typer.typeOfTree(type)))
    )
      return true;
    if (node.kind === 'CaseClause' && isSummoning(node)) return true;
    const expected = isExpr(node) ? cx.typer.expectedType(node) : null;
    if (expected && contextParameters(cx, expected).some(provides)) return true;
  }
  return false;
}

function isSummoning({ parent: cases }: CaseClause): boolean {
  const call = cases?.parent?.kind === 'Block' ? cases.parent.parent : cases?.parent;
  return call?.kind === 'Apply' && 'name' in call.fun && call.fun.name === 'summonFrom';
}

/** The parameters of all the context functions in a type. */
function contextParameters(cx: Context, start: Type, depth = 0): readonly Type[] {
  const type = concrete(cx, start);
  if (type.kind !== 'class' || depth > Limit.conformanceDepth) return NONE;
  const own = scalaName(type).startsWith('ContextFunction') ? type.args.slice(0, -1) : NONE;
  return [
    ...own,
    ...type.args.flatMap((arg) =>
      arg.kind === 'named' && arg.symbol.isParam ? NONE : contextParameters(cx, arg, depth + 1),
    ),
  ];
}
