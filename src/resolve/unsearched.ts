import { junction } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Node } from '../syntax/tree.js';
import { isTarget, type Origin } from '../types/calls/audit.js';
import type { Context } from '../types/core/context.js';
import { baseType } from '../types/core/hierarchy.js';
import { mayBeGivenAround } from '../types/implicits/enclosing-givens.js';
import { hasExtensions } from '../types/implicits/extensions.js';
import { unseenInCompanions } from '../types/implicits/implicit-scope.js';

/** Conversions and extensions that the search does not reach, and that might make a refused site valid. */

export function unsearchedAdaptation(cx: Context, at: Node, origins: readonly Origin[]): UnknownCause | null {
  return adaptationFromContext(cx, at) ?? inheritedConversion(cx, origins);
}

/** The parameters of a context function are not searched for extensions or conversions. */
function adaptationFromContext(cx: Context, at: Node): UnknownCause | null {
  const conversion = cx.core.class('Conversion');
  const adapts = (given: Type): boolean =>
    hasExtensions(cx, given) || (!!conversion && !!baseType(cx, given, conversion));
  return mayBeGivenAround(cx, at, adapts)
    ? { kind: 'inference', message: 'what the parameters of a context function add to other types' }
    : null;
}

/** The companion of an operand's type, or of the type that is expected of it, may inherit conversions from unseen code. */
function inheritedConversion(cx: Context, origins: readonly Origin[]): UnknownCause | null {
  const types = origins.flatMap(({ expr, operand }) =>
    operand && !isTarget(expr) ? [cx.typer.typeOf(expr), cx.typer.expectedType(expr) ?? []].flat() : [],
  );
  return unseenInCompanions(cx, junction('and', types));
}
