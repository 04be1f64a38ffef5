import { classType, deferred, namedType, pathType } from '../symbols/create.js';
import type { Type, TypeSymbol } from '../symbols/type.js';

/** Structural operations on types, which need no knowledge of classes. */

type Mapper = (type: Type) => Type;

export function mapAll(types: readonly Type[], map: Mapper): readonly Type[] {
  let result: Type[] | null = null;
  for (let i = 0; i < types.length; i++) {
    const mapped = map(types[i]);
    if (mapped !== types[i]) {
      result ??= types.slice();
      result[i] = mapped;
    }
  }
  return result ?? types;
}

/** Maps the direct parts of a type. A type whose parts are unchanged keeps its identity. */
export function mapParts(type: Type, map: Mapper): Type {
  switch (type.kind) {
    case 'class':
    case 'named': {
      const prefix = type.prefix && map(type.prefix);
      const args = mapAll(type.args, map);
      if (prefix === type.prefix && args === type.args) return type;
      return type.kind === 'class' ? classType(type.symbol, args, prefix) : namedType(type.symbol, args, prefix);
    }
    case 'path': {
      const prefix = type.prefix && map(type.prefix);
      return prefix === type.prefix ? type : pathType(type.symbol, prefix);
    }
    case 'and':
    case 'or': {
      const parts = mapAll(type.parts, map);
      return parts === type.parts ? type : { kind: type.kind, parts };
    }
    case 'refined': {
      const members = type.members.map(({ symbol, type: own }) => ({ symbol, type: map(own) }));
      return { kind: 'refined', parent: map(type.parent), members };
    }
    case 'bounds': {
      const lower = type.lower && map(type.lower);
      const upper = type.upper && map(type.upper);
      return lower === type.lower && upper === type.upper ? type : { kind: 'bounds', lower, upper };
    }
    case 'lambda':
    case 'poly':
      return { kind: type.kind, params: type.params, bounds: mapAll(type.bounds, map), body: map(type.body) };
    case 'method': {
      let params = type.params;
      for (let i = 0; i < params.length; i++) {
        const mapped = map(params[i].type);
        if (mapped !== params[i].type) params = params.with(i, { symbol: params[i].symbol, type: mapped });
      }
      const result = map(type.result);
      return params === type.params && result === type.result
        ? type
        : { kind: 'method', params, mode: type.mode, result };
    }
    case 'byName':
    case 'repeated': {
      const inner = map(type.type);
      return inner === type.type ? type : { kind: type.kind, type: inner };
    }
    case 'variable': {
      const args = mapAll(type.args, map);
      return args === type.args ? type : { kind: 'variable', variable: type.variable, args };
    }
    case 'deferred':
      return deferred(() => map(type.force()));
    case 'this':
    case 'package':
    case 'literal':
    case 'open':
    case 'unknown':
      return type;
  }
}

export function force(type: Type): Type {
  let forced = type;
  while (forced.kind === 'deferred') forced = forced.force();
  return forced;
}

/** Whether any part of the type passes the test. Deferred parts are not looked into. */
export function exists(type: Type, test: (part: Type) => boolean): boolean {
  let found = false;
  const visit = (part: Type): Type => {
    if (found || part.kind === 'deferred') return part;
    if (test(part)) found = true;
    else mapParts(part, visit);
    return part;
  };
  visit(type);
  return found;
}

export function applyType(constructorType: Type, args: readonly Type[]): Type {
  if (args.length === 0) return constructorType;
  const type = force(constructorType);
  switch (type.kind) {
    case 'class':
      return classType(type.symbol, args, type.prefix);
    case 'named':
      return namedType(type.symbol, args, type.prefix);
    case 'variable':
      return { kind: 'variable', variable: type.variable, args };
    case 'lambda':
      return substitute(type.body, type.params, args);
    case 'bounds':
    case 'and':
      return mapParts(type, (part) => applyType(part, args));
    default:
      return type;
  }
}

export function substitute(type: Type, params: readonly TypeSymbol[], args: readonly Type[]): Type {
  if (params.length === 0) return type;
  const map = (part: Type): Type => {
    if (part.kind === 'named' && part.symbol.isParam) {
      const index = params.indexOf(part.symbol);
      if (index >= 0 && index < args.length) return applyType(args[index], mapAll(part.args, map));
    }
    return mapParts(part, map);
  };
  return map(type);
}

/** The result of a method, past all its parameter lists. */
export function finalResult(type: Type): Type {
  let result = force(type);
  while (result.kind === 'method' || result.kind === 'poly')
    result = force(result.kind === 'method' ? result.result : result.body);
  return result;
}

/** The first parameter list that a caller must write, if there is one. */
export function firstExplicitList(type: Type): Extract<Type, { kind: 'method' }> | null {
  let rest = type;
  while (rest.kind === 'poly' || (rest.kind === 'method' && rest.mode !== 'plain')) {
    rest = rest.kind === 'method' ? rest.result : rest.body;
  }
  return rest.kind === 'method' ? rest : null;
}
