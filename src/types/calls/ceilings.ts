import type { Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { type Context, scalaName } from '../core/context.js';
import { dealias } from '../core/hierarchy.js';
import { hasVariables } from '../relations/conformance.js';
import { hasFreeVariables } from '../relations/inference.js';

/**
 * The widest type that a generic parameter can have, once the method's result is held to an expected type. If
 * `List(v)` is to be a `List[Cat]`, then `v` is at most a `Cat`, whatever else is inferred. Null if nothing says.
 */
export function ceilingOf(cx: Context, formal: Type): Type | null {
  const ceiling = hasVariables(formal) ? widest(cx, formal) : null;
  return ceiling && isTelling(cx, ceiling) ? ceiling : null;
}

/** A value may be converted for a variable below AnyVal or AnyRef, though not for those types themselves. */
export function isTelling(cx: Context, bound: Type): boolean {
  const type = dealias(cx, bound);
  return type.kind !== 'bounds' && !cx.core.isAnyOrObject(type) && scalaName(type) !== 'AnyVal';
}

function widest(cx: Context, formal: Type): Type | null {
  if (!hasFreeVariables(formal)) return formal;
  const type = dealias(cx, formal);
  if (type.kind === 'variable') {
    const [upper, other] = type.variable.upper;
    return !upper || other || type.variable.declared > 0 || hasFreeVariables(upper) ? null : upper;
  }
  if (type.kind !== 'class' || (type.prefix && hasFreeVariables(type.prefix))) return null;
  const params = cx.table.typeParamsOf(type.symbol);
  const args = type.args.map((arg, i) =>
    !hasFreeVariables(arg) ? arg : params[i]?.flags & Flag.Covariant ? ceilingOf(cx, arg) : null,
  );
  return args.every((arg) => arg !== null) ? { ...type, args } : null;
}
