import { NONE, namedType, newTerm, typed, unknown } from '../../symbols/create.js';
import type { ClassSymbol, MemberLookup, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Context } from '../core/context.js';
import { ancestry, baseType, classParts, typeOfMember } from '../core/hierarchy.js';
import { fieldsOf } from '../core/tuples.js';
import { findMembers } from './members.js';

/** Members that no class declares, as the compiler or a macro works them out. They are looked for only when no other is found. */

/** Null if the receiver's type computes no members. */
export function computedMembers(cx: Context, receiver: Type, name: string): MemberLookup | null {
  return productAccessor(cx, receiver, name) ?? selectableField(cx, receiver, name);
}

/** `_1` is the first field of a case class. */
function productAccessor(cx: Context, receiver: Type, name: string): MemberLookup | null {
  if (!cx.language.productAccessors || !/^_[1-9]\d*$/.test(name)) return null;
  const bases = classParts(cx, receiver).flatMap(({ symbol }) => ancestry(cx, symbol).classes);
  const owner = bases.find(({ flags }) => flags & Flag.Case);
  const param = owner?.node?.kind === 'ClassDef' ? owner.node.paramLists[0]?.params[Number(name.slice(1)) - 1] : null;
  const field = param && cx.table.symbolOf(param);
  if (!field) return null;
  const type = typeOfMember(cx, { symbol: field, prefix: receiver });
  return {
    members: [{ symbol: typed(newTerm({ name, owner, flags: Flag.Synthetic }, 'def'), type), prefix: receiver, type }],
    gap: null,
  };
}

/** The type `Fields` of a `Selectable` declares its members as a named tuple. */
function selectableField(cx: Context, receiver: Type, name: string): MemberLookup | null {
  const selectable = cx.language.selectableFields ? cx.core.class('Selectable') : null;
  const [fields] =
    selectable && baseType(cx, receiver, selectable) ? findMembers(cx, receiver, 'Fields', 'type').members : NONE;
  if (fields?.symbol.kind !== 'type') return null;
  const declared = fieldsOf(cx, namedType(fields.symbol, NONE, receiver));
  if (!declared) return { members: NONE, gap: unknown('unsupported', 'the fields of a Selectable').cause };
  return {
    members: declared.filter(({ symbol }) => symbol.name === name).map((field) => ({ ...field, prefix: receiver })),
    gap: null,
  };
}

const OF_COMPANIONS = /^(unapply|unapplySeq|tupled|curried|andThen|compose|fromProduct|ordinal|derived\$.*)$/;

/** Why a type may have a member of this name that is neither declared nor computed here. */
export function unmodelledMember(cx: Context, receiver: Type, name: string): UnknownCause | null {
  if (/^([a-z]\w*|\+\+)$/.test(name) && name !== 'update' && fieldsOf(cx, receiver))
    return unknown('unsupported', `the operation ${name} of a named tuple`).cause;
  for (const { symbol } of classParts(cx, receiver)) {
    const companion = cx.table.companionOf(symbol);
    if (symbol.form === 'object' && companion && OF_COMPANIONS.test(name))
      return unknown('unsupported', `the member ${name} that the compiler adds to a companion`).cause;
  }
  return macroAnnotation(cx, receiver);
}

/** Why a type's members may not be those that are written. */
export function macroAnnotation(cx: Context, receiver: Type): UnknownCause | null {
  const classes = classParts(cx, receiver).flatMap(({ symbol }) => [
    ...ancestry(cx, symbol).classes,
    cx.table.companionOf(symbol),
  ]);
  const annotated = classes.find((base) => base && mayBeExpanded(cx, base));
  return annotated ? unknown('macro', `an annotation of ${annotated.name}, which may be a macro`).cause : null;
}

/** A macro annotation may add any member to a class or its companion. */
function mayBeExpanded(cx: Context, { node }: ClassSymbol): boolean {
  if (node?.kind !== 'ClassDef' || !cx.language.macroAnnotations) return false;
  return node.modifiers.annotations.some((annotation) => {
    const { members, gap } = findMembers(cx, cx.typer.typeOfTree(annotation.type), 'macroTransform', 'term');
    return members.length > 0 || !!gap;
  });
}
