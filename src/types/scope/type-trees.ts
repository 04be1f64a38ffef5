import { query } from '../../query/define.js';
import {
  classType,
  deferred,
  junction,
  NONE,
  namedType,
  newTerm,
  newType,
  typed,
  UNBOUNDED,
  unknown,
} from '../../symbols/create.js';
import type { RefinedType, TermSymbol, Type, TypeSymbol } from '../../symbols/type.js';
import { forEachChild } from '../../syntax/children.js';
import { Flag } from '../../syntax/flags.js';
import { startsLower } from '../../syntax/lexer/characters.js';
import type { CompoundType, Node, TypeName, TypeTree } from '../../syntax/tree.js';
import { type Context, scalaName } from '../core/context.js';
import { typeOfMember } from '../core/hierarchy.js';
import { applyType, exists, force, mapParts } from '../core/substitute.js';
import type { Binding } from './binding.js';
import { findMembers } from './members.js';
import { inType, lookup, notFound } from './names.js';

/** The types that are written in source. */

export const typeOfTree = query(compute);

export function declaredTypeParams(cx: Context, node: Node): TypeSymbol[] {
  return cx.table.localsOf(node)?.all.filter((symbol) => symbol.kind === 'type') ?? [];
}

export function polyType(cx: Context, params: readonly TypeSymbol[], body: Type): Type {
  if (params.length === 0) return body;
  return {
    kind: 'poly',
    params,
    bounds: params.map((param) => deferred(cx, () => cx.typer.typeOfSymbol(param))),
    body,
  };
}

/** `[T] => A => B` is a refinement whose `apply` is generic. */
export function polyFunction(cx: Context, typeParams: readonly TypeSymbol[], plain: Type): Type {
  const members = findMembers(cx, plain, 'apply', 'term').members;
  if (members.length !== 1) return unknown('unsupported', 'a polymorphic function type');
  const type = polyType(cx, typeParams, typeOfMember(cx, members[0]));
  return withApply(cx.core.class('PolyFunction') ? cx.core.type('PolyFunction') : cx.core.object, type);
}

function withApply(parent: Type, type: Type): Type {
  return { kind: 'refined', parent, members: [{ symbol: typed(newTerm({ name: 'apply' }, 'def'), type), type }] };
}

export function namedTuple(cx: Context, names: readonly string[], elements: readonly Type[]): Type {
  const members = names.map((name, i) => ({
    symbol: newTerm({ name, flags: Flag.Synthetic }, 'val'),
    type: elements[i],
  }));
  return { kind: 'refined', parent: cx.core.tuple(elements), members };
}

function compute(cx: Context, tree: TypeTree): Type {
  const of = (part: TypeTree): Type => typeOfTree(cx, part);
  switch (tree.kind) {
    case 'TypeName':
      return typeNamed(cx, tree);
    case 'TypeProjection': {
      const { members, gap } = findMembers(cx, of(tree.qualifier), tree.name, 'type');
      const binding: Binding =
        members.length > 0 ? { kind: 'members', members, imported: null } : { kind: 'absent', gap, hidden: null };
      return typeOfBinding(cx, tree, tree.name, binding);
    }
    case 'SingletonType':
      return cx.typer.typeOf(tree.path);
    case 'AppliedType':
      return applyType(of(tree.type), tree.args.map(of));
    case 'InfixType': {
      const parts = [of(tree.left), of(tree.right)];
      const isJunction = tree.name === '&' || tree.name === '|';
      const binding = isJunction && cx.language.junctionTypes ? null : lookup(cx, tree, tree.name, 'type');
      // Scala 2 has `&` under -Xsource:3.
      if (!binding || (tree.name === '&' && binding.kind === 'absent'))
        return junction(tree.name === '&' ? 'and' : 'or', parts);
      const operator = typeOfBinding(cx, tree, tree.name, binding);
      // Under `experimental.saferExceptions` this is syntax, and not the annotation of that name.
      if (scalaName(operator) === 'throws') return unknown('unsupported', 'a type with a throws clause');
      return applyType(operator, parts);
    }
    case 'FunctionType': {
      const result = of(tree.result);
      const symbols: readonly TermSymbol[] = tree.named
        ? (cx.table.localsOf(tree)?.all.filter((symbol) => symbol.kind === 'term') ?? NONE)
        : NONE;
      const isParameter = (part: Type): boolean => part.kind === 'path' && symbols.includes(part.symbol);
      if (symbols.length === 0 || !exists(result, isParameter))
        return cx.core.function(tree.params.map(of), result, tree.context);
      // The result depends on the parameters, which only a refined `apply` can say.
      const params = symbols.map((symbol) => ({ symbol, type: cx.typer.typeOfSymbol(symbol) }));
      const vague = unknown('unsupported', 'the result of a dependent function');
      const plain = cx.core.function(tree.params.map(of), vague, tree.context);
      return tree.context ? plain : withApply(plain, { kind: 'method', mode: 'plain', params, result });
    }
    case 'TupleType':
      return tree.names ? namedTuple(cx, tree.names, tree.elements.map(of)) : cx.core.tuple(tree.elements.map(of));
    case 'CompoundType':
      return compound(cx, tree);
    case 'WildcardType':
      // In a pattern, the scrutinee may tell more about the type.
      return {
        kind: 'bounds',
        lower: tree.lower && of(tree.lower),
        upper: tree.upper && of(tree.upper),
        isWritten: !isInPattern(tree),
        origin: tree,
      };
    case 'ByNameType':
      return { kind: 'byName', type: of(tree.type) };
    case 'RepeatedType':
      return { kind: 'repeated', type: of(tree.type) };
    case 'LambdaType':
      if (tree.function) return polyFunction(cx, declaredTypeParams(cx, tree), of(tree.body));
      return { kind: 'lambda', params: declaredTypeParams(cx, tree), bounds: NONE, body: of(tree.body) };
    case 'ExistentialType':
      return wildcardsFor(cx, of(tree.type), declaredTypeParams(cx, tree));
    case 'MatchType':
      return unknown('unsupported', 'a match type');
    case 'SplicedType':
      return unknown('macro', 'a spliced type');
  }
}

function wildcardsFor(cx: Context, type: Type, quantified: readonly TypeSymbol[]): Type {
  const replacing = (by: (symbol: TypeSymbol) => Type): ((part: Type) => Type) => {
    const map = (part: Type): Type =>
      part.kind === 'named' && quantified.includes(part.symbol) ? by(part.symbol) : mapParts(part, map);
    return map;
  };
  const boundsOf = (symbol: TypeSymbol): Type => {
    const bounds = replacing(() => UNBOUNDED)(force(cx.typer.typeOfSymbol(symbol)));
    return bounds.kind === 'bounds' ? bounds : UNBOUNDED;
  };
  const plain = replacing(boundsOf)(type);
  // A quantified value, as in `x.T forSome { val x: A }`, is not modelled.
  return exists(plain, (part) => part.kind === 'path' && part.symbol.node?.parent?.kind === 'ExistentialType')
    ? unknown('unsupported', 'an existential type over a value')
    : plain;
}

function typeNamed(cx: Context, tree: TypeName): Type {
  if (tree.qualifier)
    return typeOfBinding(cx, tree, tree.name, inType(cx, tree, cx.typer.typeOf(tree.qualifier), tree.name, 'type'));
  if (isPatternVariable(tree)) return UNBOUNDED;
  const variable = startsLower(tree.name) ? matchVariable(tree) : null;
  if (variable === tree) return namedType(typed(newType({ name: tree.name, node: tree }, true), UNBOUNDED));
  if (variable) return typeOfTree(cx, variable);
  const binding = lookup(cx, tree, tree.name, 'type');
  return typeOfBinding(cx, tree, tree.name, binding);
}

/** A lower-case type argument in a pattern binds a new type (SLS 8.2). */
function isPatternVariable(tree: TypeName): boolean {
  if (tree.parent?.kind !== 'AppliedType' || tree.parent.type === tree || !startsLower(tree.name)) return false;
  return isInPattern(tree);
}

function isInPattern(tree: TypeTree): boolean {
  let outer: Node | null = tree.parent;
  while (outer?.kind === 'AppliedType' || outer?.kind === 'TupleType' || outer?.kind === 'CompoundType')
    outer = outer.parent;
  return outer?.kind === 'TypedPattern';
}

/** The first mention of a type variable in the pattern of a match type's case, if the name stands for one. */
function matchVariable(tree: TypeName): TypeName | null {
  const find = (node: Node): TypeName | null => {
    let found = node.kind === 'TypeName' && !node.qualifier && node.name === tree.name ? node : null;
    forEachChild(node, (child) => {
      found ??= find(child);
    });
    return found;
  };
  for (let child: Node = tree; child.parent && child.parent.kind !== 'TypeDef'; child = child.parent) {
    const { parent } = child;
    const own =
      parent.kind === 'MatchType' && parent.cases.find(({ pattern, body }) => pattern === child || body === child);
    const found = own && find(own.pattern);
    if (found) return found;
  }
  return null;
}

export function typeOfBinding(cx: Context, at: Node, name: string, binding: Binding): Type {
  if (binding.kind === 'unseen') return { kind: 'unknown', cause: binding.cause };
  const member = binding.kind === 'members' ? binding.members[0] : binding.kind === 'absent' ? binding.hidden : null;
  if (member?.symbol.kind === 'class') return classType(member.symbol, NONE, member.prefix);
  if (member?.symbol.kind === 'type') return namedType(member.symbol, NONE, member.prefix);
  return notFound(cx, at, name, binding.kind === 'absent' ? binding.gap : null);
}

function compound(cx: Context, tree: CompoundType): Type {
  const parent =
    tree.parts.length > 0
      ? junction(
          'and',
          tree.parts.map((part) => typeOfTree(cx, part)),
        )
      : cx.core.object;
  const members = (cx.table.localsOf(tree)?.all ?? NONE).flatMap((symbol): RefinedType['members'] => {
    if (symbol.kind === 'class') return NONE;
    const type =
      symbol.kind === 'type' ? cx.typer.typeOfSymbol(symbol) : deferred(cx, () => cx.typer.typeOfSymbol(symbol));
    if (symbol.kind === 'type' || symbol.form !== 'var') return [{ symbol, type }];
    // A structural `var` stands for a getter and a setter (SLS 4.2).
    const setter = newTerm({ name: `${symbol.name}_=`, node: symbol.node, flags: Flag.Synthetic }, 'def', {
      role: 'setter',
      of: symbol,
    });
    return [
      { symbol, type },
      { symbol: setter, type: deferred(cx, () => cx.typer.typeOfSymbol(setter)) },
    ];
  });
  return members.length > 0 ? { kind: 'refined', parent, members } : parent;
}
