import { namedTupleFields } from '../../classpath/named-tuples.js';
import type { TypeShape } from '../../classpath/signature.js';
import { bindTypeParams, findBinder, symbolFromSignature } from '../../symbols/compiled.js';
import {
  classType,
  deferred,
  junction,
  missing,
  NONE,
  namedType,
  newTerm,
  pathType,
  thisType,
  typed,
  unknown,
} from '../../symbols/create.js';
import type {
  Binders,
  ClassSymbol,
  MethodParam,
  Namespace,
  RefinedType,
  TermSymbol,
  Type,
} from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Context, Member } from '../core/context.js';
import { applyType } from '../core/substitute.js';
import { findMembers } from './members.js';
import { namedTuple } from './type-trees.js';

/** Turns the types of compiled signatures, which refer to things by name, into types that refer to symbols. */

export function typeOfShape(cx: Context, shape: TypeShape, binders: Binders): Type {
  const convert = (part: TypeShape): Type => typeOfShape(cx, part, binders);
  switch (shape.kind) {
    case 'package': {
      const symbol = cx.table.packages.named(shape.name);
      return symbol ? { kind: 'package', symbol } : missing(`package ${shape.name} was not found`, shape.name);
    }
    case 'type':
    case 'term':
      return reference(cx, convert(shape.prefix), shape.name, shape.kind, binders);
    case 'this': {
      let outer: ClassSymbol['owner'] = binders.owner;
      while (outer?.kind === 'class' && (outer.name !== shape.name || outer.form !== 'class')) outer = outer.owner;
      return outer?.kind === 'class' ? thisType(outer) : unknown('unsupported', `the type ${shape.name}.this`);
    }
    case 'param': {
      const symbol = findBinder(binders, shape.id);
      if (symbol?.kind === 'term') return pathType(symbol, null);
      return symbol?.kind === 'type'
        ? namedType(symbol)
        : unknown('unsupported', 'a type parameter that is out of scope');
    }
    case 'applied': {
      const fields = namedTupleFields(shape);
      if (fields) return namedTuple(cx, fields.names, fields.types.map(convert));
      const args = shape.args.map(convert).map((arg) => (arg.kind === 'bounds' ? { ...arg, isWritten: true } : arg));
      return applyType(convert(shape.type), args);
    }
    case 'literal':
      return {
        kind: 'literal',
        text: shape.text,
        base: shape.tag === 'String' ? cx.core.string : cx.core.type(shape.tag),
      };
    case 'wildcard':
      return { kind: 'bounds', lower: shape.lower && convert(shape.lower), upper: shape.upper && convert(shape.upper) };
    case 'and':
    case 'or':
      return junction(shape.kind, shape.parts.map(convert));
    case 'refined': {
      const members = shape.members.flatMap((signature): RefinedType['members'] => {
        const symbol = symbolFromSignature(signature, null, binders);
        if (symbol.kind === 'class') return NONE;
        return [
          {
            symbol,
            type:
              symbol.kind === 'type'
                ? cx.typer.typeOfSymbol(symbol)
                : deferred(cx, () => cx.typer.typeOfSymbol(symbol)),
          },
        ];
      });
      return { kind: 'refined', parent: convert(shape.parent), members };
    }
    case 'byName':
    case 'repeated':
      return { kind: shape.kind, type: convert(shape.type) };
    case 'lambda':
    case 'poly': {
      const inner = bindTypeParams(shape.params, binders);
      const bounds =
        shape.kind === 'poly' ? inner.symbols.map((param) => deferred(cx, () => cx.typer.typeOfSymbol(param))) : NONE;
      return { kind: shape.kind, params: inner.symbols, bounds, body: typeOfShape(cx, shape.body, inner.binders) };
    }
    case 'method':
      return methodType(cx, shape, binders);
    case 'unknown':
      return unknown('unsupported', shape.cause);
  }
}

function methodType(cx: Context, shape: Extract<TypeShape, { kind: 'method' }>, outer: Binders): Type {
  const byId = new Map<number, TermSymbol>();
  const binders: Binders = { params: byId, owner: outer.owner, outer };
  const params = shape.params.map(({ id, name, flags, type: written }): MethodParam => {
    const type = typeOfShape(cx, written, binders);
    const symbol = typed(newTerm({ name, flags }, 'param'), type);
    byId.set(id, symbol);
    return { symbol, type };
  });
  const using = cx.language.usingClauses && shape.params.some(({ flags }) => flags & Flag.Given);
  const mode = using ? 'using' : shape.implicit ? 'implicit' : 'plain';
  return { kind: 'method', params, mode, result: typeOfShape(cx, shape.result, binders) };
}

function reference(cx: Context, prefix: Type, name: string, namespace: Namespace, binders: Binders): Type {
  if (prefix.kind === 'unknown') return prefix;
  const member = declaredDirectly(cx, prefix, name, namespace) ?? findMembers(cx, prefix, name, namespace).members[0];
  if (!member) {
    if (prefix.kind !== 'package')
      return findMembers(cx, prefix, name, namespace).gap
        ? gapOf(cx, prefix, name)
        : missing(`${name} was not found`, '');
    const child = namespace === 'term' ? cx.table.packages.child(prefix.symbol, name) : null;
    return child
      ? { kind: 'package', symbol: child }
      : missing(`${prefix.symbol.fullName}.${name} was not found`, prefix.symbol.fullName);
  }
  const { symbol } = member;
  if (symbol.kind === 'term') return pathType(symbol, member.prefix);
  if (symbol.kind === 'type') return namedType(symbol, NONE, member.prefix);
  const fromJava = !!((binders.owner?.flags ?? 0) & Flag.Java) && symbol === cx.core.class('java.lang.Object');
  return fromJava ? cx.core.javaObject : classType(symbol, NONE, member.prefix);
}

function gapOf(cx: Context, prefix: Type, name: string): Type {
  const { gap } = findMembers(cx, prefix, name, 'type');
  return gap ? { kind: 'unknown', cause: gap } : missing(`${name} was not found`, '');
}

/** Spares the parents of a class when it declares the name itself. Those parents may be what is being read. */
function declaredDirectly(cx: Context, prefix: Type, name: string, namespace: Namespace): Member | null {
  const owner =
    prefix.kind === 'this' || prefix.kind === 'class'
      ? prefix.symbol
      : prefix.kind === 'path'
        ? prefix.symbol.moduleClass
        : null;
  const symbols = owner ? cx.table.membersOf(owner)[namespace].get(name) : null;
  const symbol = symbols?.find((other) => other.kind !== 'term' || other.form !== 'def');
  return symbol ? { symbol, prefix } : null;
}
