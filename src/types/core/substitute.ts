import { classType, deferred, forceOnce, namedType, pathType, unknown } from '../../symbols/create.js';
import type { DeferredType, MethodParam, MethodType, RefinedType, Type, TypeSymbol } from '../../symbols/type.js';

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

function mapParams(params: readonly MethodParam[], map: Mapper): readonly MethodParam[] {
  let result: MethodParam[] | null = null;
  for (let i = 0; i < params.length; i++) {
    const { symbol, type } = params[i];
    const mapped = map(type);
    if (mapped !== type) {
      result ??= params.slice();
      result[i] = { symbol, type: mapped };
    }
  }
  return result ?? params;
}

/** Maps the direct parts of a type. A type whose parts are unchanged keeps its identity. */
export function mapParts(type: Type, map: Mapper): Type {
  switch (type.kind) {
    case 'class':
    case 'named': {
      const { prefix: oldPrefix, args: oldArgs } = type;
      const prefix = oldPrefix && map(oldPrefix);
      const args = oldArgs.length > 0 ? mapAll(oldArgs, map) : oldArgs;
      if (prefix === oldPrefix && args === oldArgs) return type;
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
    case 'refined':
      return mapRefined(type, map);
    case 'bounds': {
      const lower = type.lower && map(type.lower);
      const upper = type.upper && map(type.upper);
      return lower === type.lower && upper === type.upper ? type : { ...type, lower, upper };
    }
    case 'lambda':
    case 'poly':
      return { kind: type.kind, params: type.params, bounds: mapAll(type.bounds, map), body: map(type.body) };
    case 'method': {
      const params = mapParams(type.params, map);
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
      return mapDeferred(type, map);
    case 'this':
    case 'package':
    case 'literal':
    case 'open':
    case 'unknown':
      return type;
  }
}

// These two stand apart, as a closure in `mapParts` would make each of its calls allocate.
function mapRefined(type: RefinedType, map: Mapper): Type {
  const members = type.members.map(({ symbol, type: own }) => ({ symbol, type: map(own) }));
  return { kind: 'refined', parent: map(type.parent), members };
}

function mapDeferred(type: DeferredType, map: Mapper): Type {
  return deferred(type, () => map(forceOnce(type)));
}

export function force(type: Type): Type {
  let forced = type;
  while (forced.kind === 'deferred') forced = forceOnce(forced);
  return forced;
}

/** Whether any part of the type passes the test. Deferred parts are not looked into, and count as `inDeferred`. */
export function exists(type: Type, test: (part: Type) => boolean, inDeferred = false): boolean {
  const { kind } = type;
  if (kind === 'deferred') return inDeferred;
  if (test(type)) return true;
  switch (kind) {
    case 'class':
    case 'named':
      return (type.prefix !== null && exists(type.prefix, test, inDeferred)) || existsIn(type.args, test, inDeferred);
    case 'path':
      return type.prefix !== null && exists(type.prefix, test, inDeferred);
    case 'this':
    case 'package':
    case 'literal':
    case 'open':
    case 'unknown':
      return false;
    case 'method':
      return existsInTyped(type.params, test, inDeferred) || exists(type.result, test, inDeferred);
    case 'variable':
      return existsIn(type.args, test, inDeferred);
    case 'and':
    case 'or':
      return existsIn(type.parts, test, inDeferred);
    case 'refined':
      return existsInTyped(type.members, test, inDeferred) || exists(type.parent, test, inDeferred);
    case 'bounds':
      return (
        (!!type.lower && exists(type.lower, test, inDeferred)) || (!!type.upper && exists(type.upper, test, inDeferred))
      );
    case 'lambda':
    case 'poly':
      return existsIn(type.bounds, test, inDeferred) || exists(type.body, test, inDeferred);
    case 'byName':
    case 'repeated':
      return exists(type.type, test, inDeferred);
  }
}

function existsIn(types: readonly Type[], test: (part: Type) => boolean, inDeferred: boolean): boolean {
  for (let i = 0; i < types.length; i++) if (exists(types[i], test, inDeferred)) return true;
  return false;
}

function existsInTyped(
  items: readonly { readonly type: Type }[],
  test: (part: Type) => boolean,
  inDeferred: boolean,
): boolean {
  for (let i = 0; i < items.length; i++) if (exists(items[i].type, test, inDeferred)) return true;
  return false;
}

const NO_CONSTRUCTOR = unknown('unsupported', 'a type lambda of kind-projector, which no known option switches on');

export function applyType(constructorType: Type, args: readonly Type[]): Type {
  if (args.length === 0) return constructorType;
  const type = force(constructorType);
  if ((type.kind === 'class' || type.kind === 'named') && type.args.length > 0) return NO_CONSTRUCTOR;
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
  switch (type.kind) {
    case 'method':
      return finalResult(type.result);
    case 'poly':
      return finalResult(type.body);
    case 'deferred':
      return finalResult(forceOnce(type));
    default:
      return type;
  }
}

/** The first parameter list that a caller must write, if there is one. */
export function firstExplicitList(type: Type): MethodType | null {
  for (let rest = type; ; ) {
    if (rest.kind === 'method') {
      if (rest.mode === 'plain') return rest;
      rest = rest.result;
    } else if (rest.kind === 'poly') rest = rest.body;
    else return null;
  }
}
