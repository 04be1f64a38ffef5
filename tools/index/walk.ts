import type { Signature, TypeShape } from '../../src/classpath/signature.js';

/** The types written in a definition itself, leaving out a class's members. */
export function typesOf(signature: Signature): TypeShape[] {
  if ('header' in signature) {
    const { typeParams, parents, selfType } = signature.header();
    return [...typeParams.map((param) => param.bounds), ...parents, ...(selfType ? [selfType] : [])];
  }
  const alias = signature.kind === 'type' ? signature.opaqueAlias() : null;
  return alias ? [signature.type(), alias] : [signature.type()];
}

export function partsOf(shape: TypeShape): readonly TypeShape[] {
  switch (shape.kind) {
    case 'package':
    case 'this':
    case 'param':
    case 'literal':
    case 'unknown':
      return [];
    case 'type':
    case 'term':
      return [shape.prefix];
    case 'applied':
      return [shape.type, ...shape.args];
    case 'wildcard':
      return [shape.lower, shape.upper].filter((bound) => bound !== null);
    case 'and':
    case 'or':
      return shape.parts;
    case 'refined':
      return [shape.parent, ...shape.members.flatMap(typesOf)];
    case 'byName':
    case 'repeated':
      return [shape.type];
    case 'lambda':
    case 'poly':
      return [...shape.params.map((param) => param.bounds), shape.body];
    case 'method':
      return [...shape.params.map((param) => param.type), shape.result];
  }
}

/** Every shape in a definition's own types. One that is shared comes once. */
export function shapesIn(signature: Signature): Set<TypeShape> {
  const shapes = new Set(typesOf(signature));
  for (const shape of shapes) for (const part of partsOf(shape)) shapes.add(part);
  return shapes;
}

/** A definition and all those inside it, each with its dotted path. */
export function* definitionsIn(signature: Signature, owner: string): Generator<[path: string, Signature]> {
  const path = `${owner}.${signature.name}`;
  yield [path, signature];
  if ('members' in signature) for (const member of signature.members()) yield* definitionsIn(member, path);
}
