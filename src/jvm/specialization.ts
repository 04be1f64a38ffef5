import { query } from '../query/define.js';
import type { ClassSymbol, TermSymbol, Type, TypeSymbol } from '../symbols/type.js';
import type { DefDef } from '../syntax/tree.js';
import { type Context, scalaName } from '../types/core/context.js';
import { ancestry, baseType, dealias, ownType } from '../types/core/hierarchy.js';
import { force } from '../types/core/substitute.js';
import { annotationIn } from './annotations.js';
import { erase, erasedName, isPrimitive } from './erasure.js';

/** Scala 2 copies classes and methods for the primitive arguments of `@specialized` type parameters. */

const SPECIALIZED_IN_LIBRARY = /^(Function[012]|Tuple[12]|Product[12])$/;

function isSpecialized(cx: Context, { node, owner }: TypeSymbol): boolean {
  if (node?.kind === 'TypeParam') return !!annotationIn(node, 'specialized');
  return owner?.kind === 'class' && SPECIALIZED_IN_LIBRARY.test(scalaName(ownType(cx, owner)));
}

/** The specialized type parameters that decide how a type is represented. */
function decidingParams(cx: Context, start: Type): TypeSymbol[] {
  const type = force(start);
  const inner = (part: Type): TypeSymbol[] => decidingParams(cx, part);
  switch (type.kind) {
    case 'named':
      return type.symbol.isParam && isSpecialized(cx, type.symbol) ? [type.symbol] : [];
    case 'class': {
      const params = cx.table.typeParamsOf(type.symbol);
      const isArray = scalaName(type) === 'Array';
      return type.args.filter((_, i) => isArray || (params[i] && isSpecialized(cx, params[i]))).flatMap(inner);
    }
    case 'method':
      return [...type.params.map((param) => param.type), type.result].flatMap(inner);
    case 'poly':
      return inner(type.body);
    default:
      return [];
  }
}

export function hasSpecializedType(cx: Context, symbol: TermSymbol, owner: ClassSymbol): boolean {
  if (!cx.table.typeParamsOf(owner).some((param) => isSpecialized(cx, param))) return false;
  return decidingParams(cx, cx.typer.typeOfSymbol(symbol)).some((param) => param.owner === owner);
}

function overridesSpecialized(cx: Context, method: TermSymbol, owner: ClassSymbol): boolean {
  return ancestry(cx, owner).classes.some((base) => {
    const params = base === owner ? [] : cx.table.typeParamsOf(base);
    if (!params.some((param) => isSpecialized(cx, param))) return false;
    const isFixed = (param: TypeSymbol): boolean => {
      const arg = baseType(cx, ownType(cx, owner), base)?.args[params.indexOf(param)];
      const erased = arg && erase(cx, dealias(cx, arg), true);
      return !!erased && (isPrimitive(erased) || erasedName(erased) === 'Unit');
    };
    return (cx.table.membersOf(base).term.get(method.name) ?? []).some((other) => {
      const deciding = other.kind === 'term' ? decidingParams(cx, cx.typer.typeOfSymbol(other)) : [];
      return deciding.length > 0 && deciding.every(isFixed);
    });
  });
}

/** Whether the body of a method is copied to specialized variants, for which the compiler opens up what it uses. */
export const isSpecializedMethod = query((cx: Context, node: DefDef): boolean => {
  const symbol = cx.table.symbolOf(node);
  const owner = symbol?.owner?.kind === 'class' ? symbol.owner : null;
  return (
    symbol?.kind === 'term' &&
    !!owner &&
    (hasSpecializedType(cx, symbol, owner) || overridesSpecialized(cx, symbol, owner))
  );
});
