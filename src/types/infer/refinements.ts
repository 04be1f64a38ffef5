import { unknown } from '../../symbols/create.js';
import type { Type, TypeSymbol } from '../../symbols/type.js';
import { forEachChild } from '../../syntax/children.js';
import { Flag } from '../../syntax/flags.js';
import type { Node, Pattern } from '../../syntax/tree.js';
import { type Context, scalaName } from '../core/context.js';
import { baseType, concrete, dealias } from '../core/hierarchy.js';
import { exists } from '../core/substitute.js';
import { scrutineeOf, typeOfPattern } from './patterns.js';

/** What a pattern tells of a type parameter: in `case Dial =>` on a `Kind[T]`, `T` is the argument of Dial's `Kind`. */

function mentions(type: Type, param: TypeSymbol): boolean {
  return exists(type, (part) => part.kind === 'unknown' || (part.kind === 'named' && part.symbol === param));
}

/** The part of `found` that stands where `general` has the parameter. A covariant place gives only a lower bound. */
function counterpart(cx: Context, general: Type, found: Type, param: TypeSymbol): Type | null {
  const type = dealias(cx, general);
  if (type.kind === 'named' && type.symbol === param) return found;
  const base = type.kind === 'class' ? baseType(cx, found, type.symbol) : null;
  const index = type.kind === 'class' ? type.args.findIndex((arg) => mentions(arg, param)) : -1;
  if (type.kind !== 'class' || !base?.args[index]) return null;
  const inner = counterpart(cx, type.args[index], base.args[index], param);
  const isCovariant = cx.table.typeParamsOf(type.symbol)[index].flags & Flag.Covariant;
  return inner && isCovariant && inner.kind !== 'bounds' ? { kind: 'bounds', lower: inner, upper: null } : inner;
}

function refinementBy(cx: Context, pattern: Pattern, param: TypeSymbol): Type | null {
  const { kind } = pattern;
  if (kind === 'TypedPattern' || kind === 'ExtractorPattern' || kind === 'ValuePattern') {
    const scrutinee = concrete(cx, scrutineeOf(cx, pattern));
    if (mentions(scrutinee, param)) {
      const matched =
        kind === 'ValuePattern'
          ? cx.typer.typeOf(pattern.value)
          : kind === 'TypedPattern'
            ? cx.typer.typeOfTree(pattern.type)
            : typeOfPattern(cx, pattern);
      const bound = counterpart(cx, scrutinee, matched, param);
      if (!bound) return unknown('inference', `what a pattern says of the type ${param.name}`);
      const said = bound.kind === 'bounds' ? (bound.lower ?? bound) : bound;
      if (scalaName(said) !== 'Nothing' && (said.kind !== 'named' || said.symbol !== param)) return bound;
    }
  }
  let inner: Type | null = null;
  forEachChild(pattern, (child) => {
    if (child.kind.endsWith('Pattern')) inner ??= refinementBy(cx, child as Pattern, param);
  });
  return inner;
}

export function refinementAt(cx: Context, at: Node, param: TypeSymbol): Type | null {
  for (let child = at; child.parent && child !== param.node?.parent; child = child.parent) {
    const { parent } = child;
    const bound =
      parent.kind === 'CaseClause' && child !== parent.pattern ? refinementBy(cx, parent.pattern, param) : null;
    if (bound) return bound;
  }
  return null;
}
