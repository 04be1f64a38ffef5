import { pathType, unknown } from '../../symbols/create.js';
import type { RefinedType, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { type Context, scalaName } from './context.js';
import { concrete } from './hierarchy.js';
import { Limit } from './limits.js';

/** Scala 3's views of a tuple: as a chain of `*:`, and with names. */

const MAX_TUPLE_CLASS = 22;

/** Null unless the type is a tuple whose length is known. */
export function tupleElements(cx: Context, start: Type): readonly Type[] | null {
  const elements: Type[] = [];
  for (let type = concrete(cx, start); elements.length < Limit.expansions; ) {
    if (type.kind === 'refined') type = concrete(cx, type.parent);
    if (type.kind !== 'class') return null;
    if (type.symbol.name === 'EmptyTuple') return elements;
    if (/^Tuple\d/.test(scalaName(type)) && type.args.length > 0) return [...elements, ...type.args];
    if (scalaName(type) !== '*:' || type.args.length !== 2) return null;
    elements.push(type.args[0]);
    type = concrete(cx, type.args[1]);
  }
  return null;
}

export function emptyTuple(cx: Context): Type {
  const scala = cx.table.packages.named('scala');
  const symbol = scala && cx.table.packages.member(scala, 'EmptyTuple', 'term');
  return symbol?.kind === 'term' ? pathType(symbol, null) : unknown('missing', 'EmptyTuple was not found');
}

export function tupleOf(cx: Context, elements: readonly Type[]): Type {
  if (elements.length === 0) return emptyTuple(cx);
  return elements.length > MAX_TUPLE_CLASS
    ? cx.core.type('*:', [elements[0], tupleOf(cx, elements.slice(1))])
    : cx.core.tuple(elements);
}

/** The fields of a named tuple. Null for any other type. */
export function fieldsOf(cx: Context, start: Type): RefinedType['members'] | null {
  const type = concrete(cx, start);
  const first = type.kind === 'refined' ? type.members[0]?.symbol : null;
  return type.kind === 'refined' && first?.kind === 'term' && first.form === 'val' && first.flags & Flag.Synthetic
    ? type.members
    : null;
}
