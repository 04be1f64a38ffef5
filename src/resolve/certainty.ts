import type { Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import { type Argument, typeOfArgument } from '../types/calls/arguments.js';
import type { Context } from '../types/core/context.js';
import { derivesFrom, widen } from '../types/core/hierarchy.js';
import { Limit } from '../types/core/limits.js';
import { functionLiteral } from '../types/scope/functions.js';

/**
 * Invalid needs full knowledge. Wildcards, joins and abstract types are modelled only approximately, and a pattern can
 * refine a type parameter, so a mismatch between such types does not prove an error.
 */
export function isSureMismatch(cx: Context, at: Node, arg: Argument, formal: Type): boolean {
  let inCase = false;
  for (let node = at.parent; node; node = node.parent) inCase ||= node.kind === 'CaseClause';
  let parts = 0;
  const isExact = (start: Type): boolean => {
    if (++parts > Limit.typeSize) return false;
    const type = widen(cx, start);
    switch (type.kind) {
      case 'class':
        return type.args.every(isExact);
      case 'named':
        return (type.symbol.isParam ? !inCase : !!(type.symbol.flags & Flag.Opaque)) && type.args.every(isExact);
      case 'or':
        return type.parts.every(isExact);
      case 'variable':
      case 'open':
        return true;
      default:
        return false;
    }
  };
  const found = functionLiteral(arg.expr) ? null : widen(cx, typeOfArgument(cx, arg));
  const wanted = widen(cx, formal);
  // Where the classes themselves are unrelated, their type arguments cannot matter.
  if (found?.kind === 'class' && wanted.kind === 'class' && !derivesFrom(cx, found.symbol, wanted.symbol)) return true;
  if (found?.kind === 'class' && found.symbol.flags & Flag.Final && wanted.kind === 'named' && !inCase) return true;
  return (!found || isExact(found)) && isExact(wanted);
}
