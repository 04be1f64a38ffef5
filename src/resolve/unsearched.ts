import { junction } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Node } from '../syntax/tree.js';
import { isTarget, type Origin } from '../types/calls/audit.js';
import type { Context } from '../types/core/context.js';
import { baseType, typeOfMember } from '../types/core/hierarchy.js';
import { isPlainValue } from '../types/implicits/conversions.js';
import { mayBeGivenAround } from '../types/implicits/enclosing-givens.js';
import { hasExtensions } from '../types/implicits/extensions.js';
import { unseenInCompanions } from '../types/implicits/implicit-scope.js';
import { type Filter, lexicalImplicits } from '../types/implicits/implicits.js';
import { frameAt } from '../types/scope/frames.js';

/** Conversions and extensions that the search does not reach, and that might make a refused site valid. */

export function unsearchedAdaptation(cx: Context, at: Node, origins: readonly Origin[]): UnknownCause | null {
  return inferredConversion(cx, at) ?? adaptationFromContext(cx, at) ?? inheritedConversion(cx, origins);
}

const INFERRED_FUNCTIONS: Filter = (cx, symbol) => {
  const base = isPlainValue(symbol) && cx.core.class(cx.language.functionsAreConversions ? 'Function1' : 'Conversion');
  return !!base && !!baseType(cx, typeOfMember(cx, { symbol, prefix: null }), base);
};

/** The search for conversions passes over an implicit `val` whose type would have to be inferred. */
function inferredConversion(cx: Context, at: Node): UnknownCause | null {
  const [found] = lexicalImplicits(cx, frameAt(cx, at), INFERRED_FUNCTIONS).members;
  return found
    ? { kind: 'inference', message: `whether ${found.symbol.name} is used as a conversion, as it has no declared type` }
    : null;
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
