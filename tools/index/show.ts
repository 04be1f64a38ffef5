import type { Signature, TypeParamSignature, TypeShape } from '../../src/classpath/signature.js';
import { Flag } from '../../src/syntax/flags.js';

/** The names of the parameters in scope, by id. */
type Scope = ReadonlyMap<number, string>;

/** A definition and its members, a line each, in Scala's syntax with every name in full. */
export function showSignature(signature: Signature, scope: Scope = new Map()): string[] {
  const modifiers = Object.entries(Flag)
    .filter(([name, bit]) => signature.flags & Number(bit) && name.toLowerCase() !== signature.kind)
    .map(([name]) => `${name.toLowerCase()} `);
  const within = signature.within === null ? '' : `[${signature.within}] `;
  const start = `${modifiers.join('')}${within}${signature.kind} ${signature.name}`;
  if (!('header' in signature)) {
    const alias = signature.kind === 'type' ? signature.opaqueAlias() : null;
    return [`${start}: ${show(signature.type(), scope)}${alias ? ` = ${show(alias, scope)}` : ''}`];
  }
  const { typeParams, parents, selfType } = signature.header();
  const inner = extend(scope, typeParams);
  const self = selfType ? ` self ${show(selfType, inner)}` : '';
  return [
    `${start}${showTypeParams(typeParams, inner)} extends ${showAll(parents, inner)}${self}`,
    ...signature.members().flatMap((member) => showSignature(member, inner).map((line) => `  ${line}`)),
  ];
}

function extend(scope: Scope, params: readonly { readonly id: number; readonly name: string }[]): Scope {
  return new Map([...scope, ...params.map(({ id, name }) => [id, name] as const)]);
}

function showTypeParams(params: readonly TypeParamSignature[], scope: Scope): string {
  const shown = params.map(({ name, flags, bounds }) => {
    const variance = flags & Flag.Covariant ? '+' : flags & Flag.Contravariant ? '-' : '';
    return variance + name + show(bounds, scope).replace(/^\?/, '');
  });
  return params.length === 0 ? '' : `[${shown.join(', ')}]`;
}

function showAll(shapes: readonly TypeShape[], scope: Scope, separator = ', '): string {
  return shapes.map((shape) => show(shape, scope)).join(separator);
}

/** A package's members follow `/`, a value's `.` and a type's `#`. */
function select(prefix: TypeShape, name: string, scope: Scope): string {
  const shown = show(prefix, scope);
  if (prefix.kind === 'package') return `${shown}/${name}`;
  if (prefix.kind === 'term') return `${shown.slice(0, -'.type'.length)}.${name}`;
  return `${shown}${prefix.kind === 'this' || prefix.kind === 'param' ? '.' : '#'}${name}`;
}

function show(shape: TypeShape, scope: Scope): string {
  switch (shape.kind) {
    case 'package':
      return shape.name;
    case 'type':
      return select(shape.prefix, shape.name, scope);
    case 'term':
      return `${select(shape.prefix, shape.name, scope)}.type`;
    case 'this':
      return `${shape.name}.this`;
    case 'param':
      return scope.get(shape.id) ?? '<out of scope>';
    case 'applied':
      return `${show(shape.type, scope)}[${showAll(shape.args, scope)}]`;
    case 'literal':
      return shape.text;
    case 'wildcard':
      return `?${shape.lower ? ` >: ${show(shape.lower, scope)}` : ''}${shape.upper ? ` <: ${show(shape.upper, scope)}` : ''}`;
    case 'and':
    case 'or':
      return `(${showAll(shape.parts, scope, shape.kind === 'and' ? ' & ' : ' | ')})`;
    case 'refined':
      return `${show(shape.parent, scope)} { ${shape.members.flatMap((member) => showSignature(member, scope)).join('; ')} }`;
    case 'byName':
      return `=> ${show(shape.type, scope)}`;
    case 'repeated':
      return `${show(shape.type, scope)}*`;
    case 'lambda':
    case 'poly': {
      const inner = extend(scope, shape.params);
      return `${showTypeParams(shape.params, inner)}${shape.kind === 'lambda' ? ' =>> ' : ''}${show(shape.body, inner)}`;
    }
    case 'method': {
      const inner = extend(scope, shape.params);
      const params = shape.params.map(
        ({ name, flags, type }) => `${name}: ${show(type, inner)}${flags & Flag.Default ? ' = _' : ''}`,
      );
      return `(${shape.implicit ? 'using ' : ''}${params.join(', ')})${show(shape.result, inner)}`;
    }
    case 'unknown':
      return `<unknown: ${shape.cause}>`;
  }
}
