import { NONE } from '../symbols/create.js';
import type { ClassSymbol, ClassType, NamedType, Type, TypeSymbol, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { type Context, scalaName } from '../types/core/context.js';
import { ancestry, asSeenFrom, dealias, derivesFrom, expand, widen } from '../types/core/hierarchy.js';
import { limitReached } from '../types/core/limits.js';
import { applyType, firstExplicitList, force } from '../types/core/substitute.js';
import { isValueClass } from '../types/relations/conformance.js';
import { typeOfShape } from '../types/scope/shapes.js';
import { isLocalClass } from './classes.js';
import { binaryName } from './names.js';

/** Erasure (SLS 3.7), which the dialects define differently for arrays, intersections and unions. */

export type Erased =
  | { readonly kind: 'class'; readonly symbol: ClassSymbol }
  | { readonly kind: 'array'; readonly element: Erased }
  | { readonly kind: 'unknown'; readonly cause: UnknownCause };

const PRIMITIVES: ReadonlyMap<string, readonly [descriptor: string, box: string]> = new Map([
  ['Boolean', ['Z', 'Boolean']],
  ['Byte', ['B', 'Byte']],
  ['Char', ['C', 'Character']],
  ['Short', ['S', 'Short']],
  ['Int', ['I', 'Integer']],
  ['Long', ['J', 'Long']],
  ['Float', ['F', 'Float']],
  ['Double', ['D', 'Double']],
]);
const RUNTIME_CLASSES: ReadonlyMap<string, string> = new Map([
  ['Unit', 'BoxedUnit'],
  ['Nothing', 'Nothing$'],
  ['Null', 'Null$'],
]);
const MAX_ARITY = 22;
const ENDLESS: Erased = limitReached('expansions');
const unknownErasure = (message: string): Erased => ({ kind: 'unknown', cause: { kind: 'inference', message } });

/** The simple name of a class of package `scala`; otherwise the empty string. */
export function erasedName(erased: Erased): string {
  return erased.kind === 'class' ? scalaName({ kind: 'class', symbol: erased.symbol, prefix: null, args: NONE }) : '';
}

export const isPrimitive = (erased: Erased): boolean => PRIMITIVES.has(erasedName(erased));
const isBottom = (erased: Erased): boolean => /^(Null|Nothing)$/.test(erasedName(erased));

function named(cx: Context, name: string): Erased {
  const type = cx.core.type(name);
  return type.kind === 'class' || type.kind === 'unknown' ? type : unknownErasure(name);
}

const object = (cx: Context): Erased => named(cx, 'java.lang.Object');
const isObject = (cx: Context, erased: Erased): boolean =>
  erased.kind === 'class' && erased.symbol === cx.core.class('java.lang.Object');

/** The alias that an opaque type hides, or the bounds of any other abstract type. */
function underlying(cx: Context, type: NamedType): Type {
  const { node, compiled, flags, owner } = type.symbol;
  const shape = compiled?.of.opaqueAlias?.();
  let alias = shape && compiled && typeOfShape(cx, shape, compiled.binders);
  if (flags & Flag.Opaque && node?.kind === 'TypeDef' && node.alias) {
    const params = cx.table.localsOf(node)?.all.filter((param): param is TypeSymbol => param.kind === 'type') ?? NONE;
    const body = cx.typer.typeOfTree(node.alias);
    alias = params.length > 0 ? { kind: 'lambda', params, bounds: NONE, body } : body;
  }
  if (!alias) return expand(cx, type);
  return applyType(
    type.prefix && owner?.kind === 'class' ? asSeenFrom(cx, alias, type.prefix, owner) : alias,
    type.args,
  );
}

/** With `boxed`, a value class stays itself, as it does in an array. */
export function erase(cx: Context, start: Type, boxed = false): Erased {
  return cx.queries.guarded(ENDLESS, (): Erased => {
    const type = dealias(cx, start);
    const again = (next: Type): Erased => erase(cx, next, boxed);
    switch (type.kind) {
      case 'class':
        return eraseClass(cx, type, boxed);
      case 'named':
        return again(underlying(cx, type));
      case 'path':
        return again(expand(cx, type));
      case 'this':
        return again(widen(cx, type));
      case 'literal':
        return again(type.base);
      case 'and':
        return eraseIntersection(cx, type.parts, boxed);
      case 'or':
        return eraseAll(cx, type.parts, true).reduce((a, b) => leastUpperBound(cx, a, b));
      case 'refined':
        return again(type.parent);
      case 'bounds':
        return type.upper ? again(type.upper) : object(cx);
      case 'lambda':
      case 'poly':
        return again(type.body);
      case 'method':
        return again(type.result);
      case 'byName':
        return named(cx, 'Function0');
      case 'repeated':
        return again(cx.core.seq(type.type));
      case 'unknown':
        return type;
      case 'package':
      case 'variable':
      case 'deferred':
      case 'open':
        return unknownErasure('a type argument could not be inferred');
    }
  });
}

function eraseClass(cx: Context, type: ClassType, boxed: boolean): Erased {
  const name = scalaName(type);
  if (name === 'Any' || name === 'AnyVal') return object(cx);
  if (name === 'Array') return type.args[0] ? eraseArray(cx, type.args[0]) : object(cx);
  if (cx.language.genericTuples) {
    if (name === '*:') return eraseTuple(cx, type);
    if (name === 'Tuple' || name === 'NonEmptyTuple') return named(cx, 'Product');
    const arity = /^(?:Context)?Function(\d+)$/.exec(name)?.[1];
    if (arity) return named(cx, Number(arity) > MAX_ARITY ? 'scala.runtime.FunctionXXL' : `Function${arity}`);
  }
  return (!boxed && !PRIMITIVES.has(name) && unboxed(cx, type)) || { kind: 'class', symbol: type.symbol };
}

function eraseTuple(cx: Context, type: ClassType): Erased {
  let size = 0;
  let rest: Type = type;
  for (; rest.kind === 'class' && scalaName(rest) === '*:' && rest.args[1] && size <= MAX_ARITY; size++) {
    rest = dealias(cx, rest.args[1]);
  }
  const tail = /^Tuple(\d+)$/.exec(scalaName(rest))?.[1];
  if (rest.kind === 'unknown') return rest;
  // scalac 3.9.0 erases a tuple that is spelt with `*:` to Product unless it ends in a TupleN.
  return named(cx, tail && size + Number(tail) <= MAX_ARITY ? `Tuple${size + Number(tail)}` : 'Product');
}

/** What a value class is represented by. Null for any other class. */
function unboxed(cx: Context, type: ClassType): Erased | null {
  const { symbol } = type;
  if (symbol.flags & (Flag.Trait | Flag.Java) || !isValueClass(cx, type)) return null;
  const creator = cx.table.membersOf(symbol).term.get('<init>')?.[0];
  const declared = creator?.kind === 'term' ? firstExplicitList(cx.typer.typeOfSymbol(creator))?.params[0]?.type : null;
  if (!declared) return scalaName(type) ? null : unknownErasure(`what the value class ${symbol.name} wraps`);
  const generic = erase(cx, declared, true);
  if (generic.kind === 'array' || scalaName(dealias(cx, declared)) === 'Array') return generic;
  const seen = erase(cx, asSeenFrom(cx, force(declared), type, symbol), true);
  const box = isPrimitive(generic) ? null : PRIMITIVES.get(erasedName(seen));
  return box ? named(cx, `java.lang.${box[1]}`) : seen;
}

/** An array whose elements may be primitive or not is an Object. */
function eraseArray(cx: Context, elementType: Type): Erased {
  const element = erase(cx, elementType, true);
  if (element.kind === 'unknown') return element;
  if (cx.language.arraysOfBottomAreObjectArrays && isBottom(element)) return { kind: 'array', element: object(cx) };
  const mayBeGeneric = isObject(cx, element) || (cx.language.primitiveBoundsMakeGenericArrays && isPrimitive(element));
  const generic = mayBeGeneric && isGeneric(cx, elementType, false);
  return generic ? object(cx) : { kind: 'array', element };
}

function isGeneric(cx: Context, start: Type, isBound: boolean): boolean {
  return cx.queries.guarded(true, () => {
    const type = dealias(cx, start);
    if (type.kind === 'named')
      return isGeneric(cx, underlying(cx, type), isBound || !(type.symbol.flags & Flag.Opaque));
    if (type.kind === 'bounds') return !type.upper || isGeneric(cx, type.upper, true);
    if (type.kind === 'lambda') return isGeneric(cx, type.body, isBound);
    if (type.kind === 'and') return type.parts.every((part) => isGeneric(cx, part, isBound));
    if (type.kind === 'or') return type.parts.some((part) => isGeneric(cx, part, isBound));
    const root = cx.core.class('java.lang.Object');
    return isBound && type.kind === 'class' && !!root && !derivesFrom(cx, type.symbol, root);
  });
}

/** Stops at an unknown part, as a cyclic type would branch at every step. */
function eraseAll(cx: Context, types: readonly Type[], boxed: boolean): Erased[] {
  const parts: Erased[] = [];
  for (const type of types) if (parts.at(-1)?.kind !== 'unknown') parts.push(erase(cx, type, boxed));
  return parts;
}

function eraseIntersection(cx: Context, types: readonly Type[], boxed: boolean): Erased {
  const parts = eraseAll(cx, types, boxed);
  const special = parts.find(({ kind }) => kind === 'unknown') ?? parts.find(({ kind }) => kind === 'array');
  if (special) return special;
  const classes = parts.flatMap((part) => (part.kind === 'class' && !isObject(cx, part) ? [part.symbol] : []));
  const lowest = classes.filter((one) => !classes.some((other) => other !== one && derivesFrom(cx, other, one)));
  if (lowest.length === 0) return object(cx);
  // Scala 3 makes the intersection commutative by ordering unrelated traits by name.
  if (cx.language.commutativeErasure) lowest.sort((a, b) => (binaryName(cx, a) < binaryName(cx, b) ? -1 : 1));
  // Scala 2 prefers a class only where it is written, and not where it bounds an abstract type.
  const isWritten = (symbol: ClassSymbol): boolean =>
    cx.language.commutativeErasure ||
    types.some(
      (part, i) => dealias(cx, part).kind !== 'named' && parts[i].kind === 'class' && parts[i].symbol === symbol,
    );
  return { kind: 'class', symbol: lowest.find((one) => !(one.flags & Flag.Trait) && isWritten(one)) ?? lowest[0] };
}

function leastUpperBound(cx: Context, a: Erased, b: Erased): Erased {
  if (a.kind === 'unknown' || b.kind === 'unknown') return a.kind === 'unknown' ? a : b;
  for (const [bottom, other] of [
    [a, b],
    [b, a],
  ]) {
    if (isBottom(bottom)) return erasedName(bottom) === 'Null' && isPrimitive(other) ? object(cx) : other;
  }
  if (a.kind === 'array' && b.kind === 'array') {
    const mixed = (isPrimitive(a.element) || isPrimitive(b.element)) && erasedName(a.element) !== erasedName(b.element);
    return mixed ? object(cx) : { kind: 'array', element: leastUpperBound(cx, a.element, b.element) };
  }
  if (a.kind === 'array' || b.kind === 'array') return object(cx);
  const gap = ancestry(cx, a.symbol).gaps[0] ?? ancestry(cx, b.symbol).gaps[0];
  if (gap && a.symbol !== b.symbol) return { kind: 'unknown', cause: gap };
  const common = ancestry(cx, a.symbol).classes.filter((base) => derivesFrom(cx, b.symbol, base));
  const candidates = common.slice(0, common.findIndex(({ flags }) => !(flags & Flag.Trait)) + 1);
  const symbol = candidates.find((one) => !candidates.some((other) => other !== one && derivesFrom(cx, other, one)));
  return symbol && !/^Any(Val)?$/.test(erasedName({ kind: 'class', symbol })) ? { kind: 'class', symbol } : object(cx);
}

/** The descriptor of a field of that type (JVMS 4.3.2), or why it cannot be told. */
export function descriptorOf(cx: Context, erased: Erased): string | UnknownCause {
  if (erased.kind === 'unknown') return erased.cause;
  if (erased.kind === 'array') {
    const element = descriptorOf(cx, erased.element);
    return typeof element === 'string' ? `[${element}` : element;
  }
  const name = erasedName(erased);
  const runtime = RUNTIME_CLASSES.get(name);
  if (runtime) return `Lscala/runtime/${runtime};`;
  if (isLocalClass(erased.symbol)) {
    return { kind: 'unsupported', message: `the number that the compiler gives the local class ${erased.symbol.name}` };
  }
  return PRIMITIVES.get(name)?.[0] ?? `L${binaryName(cx, erased.symbol).replaceAll('.', '/')};`;
}
