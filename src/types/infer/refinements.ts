import { unknown } from '../../symbols/create.js';
import type { Type, TypeSymbol } from '../../symbols/type.js';
import { forEachChild } from '../../syntax/children.js';
import { Flag } from '../../syntax/flags.js';
import type { Node, Pattern } from '../../syntax/tree.js';
import { type Context, scalaName } from '../core/context.js';
import { baseType, classParts, concrete, dealias, expand, ownType } from '../core/hierarchy.js';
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

const vague = ({ name }: TypeSymbol): Type => unknown('inference', `what a pattern says of the type ${name}`);

/** Whether a pattern may bear on the parameter by way of bounds: those of its own class, or of another parameter. */
function constrainsOthers(cx: Context, pattern: Pattern, scrutinee: Type, param: TypeSymbol): boolean {
  if (scrutinee.kind !== 'class' || !exists(scrutinee, (part) => part.kind === 'named' && part.symbol.isParam))
    return false;
  const [matched] = classParts(cx, typeOfPattern(cx, pattern));
  const base = matched && baseType(cx, ownType(cx, matched.symbol), scrutinee.symbol);
  const boundsIn = (type: Type): Type[] => {
    const bounds = type.kind === 'named' ? expand(cx, type) : null;
    return bounds?.kind === 'bounds' ? [bounds.lower, bounds.upper].filter((bound) => bound !== null) : [];
  };
  return scrutinee.args.some((arg, i) => {
    const own = base?.args[i];
    if (!own || matched.symbol === scrutinee.symbol || scalaName(own) === 'Nothing') return false;
    const isRepeated = base.args.some(
      (other, j) => j !== i && other.kind === 'named' && own.kind === 'named' && other.symbol === own.symbol,
    );
    if (isRepeated && mentions(arg, param)) return true;
    if (own.kind === 'named' && own.symbol.owner === matched.symbol)
      return mentions(arg, param) && boundsIn(own).some((bound) => !/^(Any|Nothing)$/.test(scalaName(bound)));
    return boundsIn(arg).some((bound) => mentions(bound, param));
  });
}

function refinementBy(cx: Context, pattern: Pattern, param: TypeSymbol): Type | null {
  const { kind } = pattern;
  if (kind === 'TypedPattern' || kind === 'ExtractorPattern' || kind === 'ValuePattern') {
    const scrutinee = concrete(cx, scrutineeOf(cx, pattern));
    if (kind === 'ExtractorPattern' && constrainsOthers(cx, pattern, scrutinee, param)) return vague(param);
    if (mentions(scrutinee, param)) {
      const matched =
        kind === 'ValuePattern'
          ? cx.typer.typeOf(pattern.value)
          : kind === 'TypedPattern'
            ? cx.typer.typeOfTree(pattern.type)
            : typeOfPattern(cx, pattern);
      const bound = counterpart(cx, scrutinee, matched, param);
      if (!bound) return vague(param);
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
