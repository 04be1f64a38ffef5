import type { Type } from '../symbols/type.js';
import type { DefDef, Expr } from '../syntax/tree.js';
import type { Context } from './core/context.js';
import { mapParts } from './core/substitute.js';
import { rememberedType } from './program.js';
import { widenInferred } from './relations/inference.js';

/** Whether what is known about the rest of a program survives a change to a method's body. */
export function keepsItsType(cx: Context, method: DefDef, oldBody: Expr): boolean {
  const before = method.type || method.procedure ? null : rememberedType(cx, oldBody);
  if (!before || !method.body) return true;
  return isIdentical(widenInferred(cx, before), widenInferred(cx, cx.typer.typeOf(method.body)));
}

function partsOf(type: Type): Type[] {
  const parts: Type[] = [];
  mapParts(type, (part) => {
    parts.push(part);
    return part;
  });
  return parts;
}

/** Stricter than equivalence: even the names of aliases show in the results. */
function isIdentical(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || !('symbol' in a && 'symbol' in b) || a.symbol !== b.symbol) return false;
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  return ours.length === theirs.length && ours.every((part, i) => isIdentical(part, theirs[i]));
}
