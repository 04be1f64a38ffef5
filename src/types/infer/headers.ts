import { fieldQuery } from '../../query/define.js';
import { bindersOf } from '../../symbols/compiled.js';
import { deferred, NONE, UNBOUNDED, unknownFrom } from '../../symbols/create.js';
import type { ClassSymbol, Header, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { New, Parent } from '../../syntax/tree.js';
import { evaluateParent } from '../calls/calls.js';
import { type Context, scalaName } from '../core/context.js';
import { CYCLIC_INHERITANCE, dealias, ownType } from '../core/hierarchy.js';
import { force } from '../core/substitute.js';
import { tupleOf } from '../core/tuples.js';
import { withoutContext } from '../scope/functions.js';
import { typeOfShape } from '../scope/shapes.js';
import { expectedType } from './expected.js';

/** The parents and the self type of a class, with those that the compiler adds. */

const UNFINISHED: Header = { parents: [unknownFrom(CYCLIC_INHERITANCE)], selfType: null };

export const headerOf = fieldQuery(
  (cx: Context, symbol: ClassSymbol): Header => ({
    parents: symbol.signature ? compiledParents(cx, symbol) : sourceParents(cx, symbol),
    selfType: selfTypeOf(cx, symbol),
  }),
  (_, header, symbol) => {
    symbol.header = header;
  },
  { onCycle: () => UNFINISHED, isBenign: true },
);

/** Deferred, as a self type usually leads back to classes that extend this one. */
function selfTypeOf(cx: Context, symbol: ClassSymbol): Type | null {
  const { node, signature, flags, form } = symbol;
  const shape = form === 'class' ? signature?.header().selfType : null;
  if (shape) return deferred(cx, () => typeOfShape(cx, shape, bindersOf(symbol)));
  const tree = node && 'template' in node && !(flags & Flag.Synthetic) ? node.template?.self?.type : null;
  return tree ? deferred(cx, () => cx.typer.typeOfTree(tree)) : null;
}

function isDirectlyUnderAny({ core, language }: Context, symbol: ClassSymbol): boolean {
  const is = (name: string): boolean => name.endsWith(symbol.name) && symbol === core.class(name);
  return (
    is('java.lang.Object') ||
    (language.universalInterfaces && (is('java.lang.Comparable') || is('java.io.Serializable'))) ||
    (language.universalCloneable && is('java.lang.Cloneable'))
  );
}

function compiledParents(cx: Context, symbol: ClassSymbol): readonly Type[] {
  const binders = bindersOf(symbol);
  const parents = symbol.signature?.header().parents.map((shape) => typeOfShape(cx, shape, binders)) ?? NONE;
  if (isDirectlyUnderAny(cx, symbol)) return [cx.core.type('Any')];
  if (parents.length === 0 && scalaName(ownType(cx, symbol)) !== 'Any') return [cx.core.object];
  // Scala 3 makes each tuple a `*:`, also when the class comes from Scala 2's library.
  if (
    cx.language.genericTuples &&
    /^Tuple\d+$/.test(symbol.scalaName) &&
    !parents.some((parent) => scalaName(parent) === '*:')
  ) {
    const [head, ...tail] = ownType(cx, symbol).args;
    const cons = cx.core.type('*:', [head, tupleOf(cx, tail)]);
    if (cons.kind === 'class') return [...parents, cons];
  }
  return parents.map((parent) => (parent === cx.core.javaObject ? cx.core.object : parent));
}

/** A parent whose type arguments are left out gets them from its constructor's arguments. */
export function typeOfParent(cx: Context, parent: Parent): Type {
  const type = cx.typer.typeOfTree(parent.type);
  if (parent.type.kind === 'AppliedType') return type;
  const plain = dealias(cx, type);
  if (
    plain.kind !== 'lambda' &&
    (plain.kind !== 'class' || plain.args.length > 0 || cx.table.typeParamsOf(plain.symbol).length === 0)
  )
    return type;
  const creation = parent.parent?.parent;
  return force(
    evaluateParent(cx, parent, { hint: () => (creation?.kind === 'New' ? expectedType(cx, creation, true) : null) })
      .type,
  );
}

/** The enum that a case extends when it names no parent. */
export function enumOf(cx: Context, { owner }: Pick<ClassSymbol, 'owner'>, inherit: boolean): Type | null {
  const enumClass = owner?.kind === 'class' ? cx.table.companionOf(owner) : null;
  if (!enumClass) return null;
  const type = ownType(cx, enumClass);
  const args = cx.table
    .typeParamsOf(enumClass)
    .map(({ flags }) => (flags & Flag.Covariant ? cx.core.type('Nothing') : UNBOUNDED));
  return inherit ? type : { ...type, args };
}

function sourceParents(cx: Context, symbol: ClassSymbol): readonly Type[] {
  const { node, flags } = symbol;
  const ownsNode = !(flags & Flag.Synthetic) && node && 'template' in node;
  const parents = (ownsNode ? node.template?.parents : null)?.map((parent) => typeOfParent(cx, parent)) ?? [];
  const expected = parents.length === 0 && node?.kind === 'New' ? expectedParent(cx, node) : null;
  if (expected) parents.push(expected);
  if (parents.length === 0)
    parents.push((flags & Flag.Enum && flags & Flag.Case ? enumOf(cx, symbol, true) : null) ?? cx.core.object);
  else if (parents.every(mayBeTrait)) parents.unshift(cx.core.object);
  if (flags & Flag.Case) parents.push(cx.core.type('Product'), cx.core.type('java.io.Serializable'));
  else if (flags & Flag.Enum) parents.push(cx.core.type('scala.reflect.Enum'));
  return parents;
}

function expectedParent(cx: Context, creation: New): Type | null {
  const expected = cx.language.anonymousClassTakesExpectedParent ? cx.typer.expectedType(creation) : null;
  const type = expected && dealias(cx, withoutContext(cx, expected));
  const parent = type?.kind === 'refined' ? dealias(cx, type.parent) : type;
  return parent?.kind === 'unknown' ||
    (parent?.kind === 'class' && scalaName(parent) !== 'Any' && !(parent.symbol.flags & Flag.Final))
    ? parent
    : null;
}

/** A template whose parents are all traits still extends AnyRef, even if those traits extend only Any. */
function mayBeTrait(parent: Type): boolean {
  return parent.kind !== 'class' || !!(parent.symbol.flags & Flag.Trait);
}
