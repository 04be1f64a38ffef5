import { Flag } from '../syntax/flags.js';
import { FormatError, messageOf } from './bytes.js';
import { qualify } from './names.js';
import type { ClassHeader, ClassSignature, Signature, TypeShape } from './signature.js';

/** Real signatures nest a few dozen deep at most; this keeps a damaged one from exhausting the stack. */
export const MAX_SIGNATURE_DEPTH = 400;

/** Whether a dotted name is a package rather than an object: compiled Scala does not always say. */
export type PackageTest = (name: string) => boolean;

export const UNBOUNDED: TypeShape = { kind: 'wildcard', lower: null, upper: null };

export function packageShape(name: string): TypeShape {
  return { kind: 'package', name };
}

export function scalaType(name: string): TypeShape {
  return { kind: 'type', prefix: packageShape('scala'), name };
}

export const JAVA_OBJECT: TypeShape = { kind: 'type', prefix: packageShape('java.lang'), name: 'Object' };

export function unknown(cause: string): TypeShape {
  return { kind: 'unknown', cause };
}

/** The name of a type that is a member of package `scala`. */
export function scalaName(shape: TypeShape): string | null {
  return shape.kind === 'type' && shape.prefix.kind === 'package' && shape.prefix.name === 'scala' ? shape.name : null;
}

export function wildcard(lower: TypeShape | null, upper: TypeShape | null): TypeShape {
  return {
    kind: 'wildcard',
    lower: lower === null || scalaName(lower) === 'Nothing' ? null : lower,
    upper: upper === null || scalaName(upper) === 'Any' ? null : upper,
  };
}

export function junction(kind: 'and' | 'or', parts: readonly TypeShape[]): TypeShape {
  return parts.length === 1 ? parts[0] : { kind, parts };
}

/** Applies a type constructor, turning the ones that compilers use as markers into shapes of their own. */
export function applied(type: TypeShape, args: readonly TypeShape[]): TypeShape {
  if (args.length === 0 || type.kind === 'unknown') return type;
  switch (scalaName(type)) {
    case '<repeated>':
    case '<repeated...>':
      return { kind: 'repeated', type: args[0] };
    case '<byname>':
      return { kind: 'byName', type: args[0] };
    case '&':
      return junction('and', args);
    case '|':
      return junction('or', args);
    default:
      return { kind: 'applied', type, args };
  }
}

/** The package, object or value `name` in `prefix`. */
export function selectTerm(prefix: TypeShape, name: string, isPackage: PackageTest): TypeShape {
  if (prefix.kind === 'package') {
    if (name === '<root>' || name === '_root_' || name === '<empty>') return packageShape('');
    const qualified = qualify(prefix.name, name);
    if (name !== 'package' && isPackage(qualified)) return packageShape(qualified);
  }
  return { kind: 'term', prefix, name };
}

/** The simple name by which `private[p]` names its qualifier. */
export function simpleName(shape: TypeShape): string | null {
  if (shape.kind === 'package') return shape.name.slice(shape.name.lastIndexOf('.') + 1);
  return 'name' in shape ? shape.name : null;
}

export type NumberTag = 'Boolean' | 'Byte' | 'Short' | 'Char' | 'Int' | 'Long' | 'Float' | 'Double';

/** The type of a constant, from its bits. One that no literal can spell has its plain type. */
export function constantType(tag: NumberTag, bits: bigint): TypeShape {
  const literal = (text: string): TypeShape => ({ kind: 'literal', tag, text });
  switch (tag) {
    case 'Boolean':
      return literal(String(bits !== 0n));
    case 'Byte':
    case 'Short':
      return scalaType(tag);
    case 'Char':
      return literal(quote(String.fromCharCode(Number(BigInt.asUintN(16, bits))), "'"));
    case 'Int':
      return literal(String(BigInt.asIntN(32, bits)));
    case 'Long':
      return literal(`${BigInt.asIntN(64, bits)}L`);
    case 'Float':
    case 'Double': {
      const view = new DataView(new ArrayBuffer(8));
      view.setBigUint64(0, BigInt.asUintN(64, bits));
      const value = tag === 'Float' ? view.getFloat32(4) : view.getFloat64(0);
      if (!Number.isFinite(value)) return scalaType(tag);
      const digits = Object.is(value, -0) ? '-0' : String(tag === 'Float' ? shortestFloat(value) : value);
      return literal(`${digits}${/[.e]/.test(digits) ? '' : '.0'}${tag === 'Float' ? 'f' : ''}`);
    }
  }
}

function shortestFloat(value: number): number {
  for (let precision = 1; precision < 9; precision++) {
    const rounded = Number(value.toPrecision(precision));
    if (Math.fround(rounded) === value) return rounded;
  }
  return Number(value.toPrecision(9));
}

export function stringType(value: string): TypeShape {
  return { kind: 'literal', tag: 'String', text: quote(value, '"') };
}

function quote(text: string, mark: string): string {
  const escaped = text.replace(/[^ -~]|["'\\]/g, (char) => {
    if (char === mark || char === '\\') return `\\${char}`;
    return char === '"' || char === "'" ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  return mark + escaped + mark;
}

export function damaged(error: unknown): TypeShape {
  return unknown(`a compiled signature cannot be read: ${messageOf(error)}`);
}

/** Computes a value on the first call, and gives `fallback`'s if that throws. */
export function lazy<T>(compute: () => T, fallback: (error: unknown) => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => {
    try {
      result ??= { value: compute() };
    } catch (error) {
      result = { value: fallback(error) };
    }
    return result.value;
  };
}

export function lazyType(compute: () => TypeShape): () => TypeShape {
  return lazy(compute, damaged);
}

/** A header that cannot be read has an unknown parent, so that no member is ever reported missing from its class. */
export function lazyHeader(compute: () => ClassHeader): () => ClassHeader {
  return lazy(compute, (error) => ({ typeParams: [], parents: [damaged(error)], selfType: null }));
}

/**
 * A nested class has its members read when it is first used. If they cannot be, its header cannot be read either. Those
 * of a top-level class are read at once, so that damage to them is reported with the file.
 */
export function lazyClass(
  header: () => ClassHeader,
  members: () => readonly Signature[],
  isTopLevel = false,
): Pick<ClassSignature, 'header' | 'members'> {
  const known = isTopLevel ? members() : null;
  let failure: { readonly error: unknown } | null = null;
  const all = lazy(
    () => known ?? members(),
    (error) => {
      failure = { error };
      return [];
    },
  );
  return {
    header: lazyHeader(() => {
      all();
      if (failure) throw failure.error;
      return header();
    }),
    members: all,
  };
}

/** Decodes each of the types that a file shares once, and refuses one that contains itself or nests without end. */
export class ShapeCache {
  private readonly shapes = new Map<number, TypeShape>();
  private depth = 0;

  constructor(private readonly decode: (key: number) => TypeShape) {}

  get(key: number): TypeShape {
    let shape = this.shapes.get(key);
    if (shape !== undefined) return shape;
    if (this.depth >= MAX_SIGNATURE_DEPTH) throw new FormatError('a type contains itself or is nested too deeply');
    this.depth++;
    try {
      shape = this.decode(key);
    } finally {
      this.depth--;
    }
    this.shapes.set(key, shape);
    return shape;
  }
}

/** What the annotations of a trait's value say about the field that each class which mixes it in gets. */
export function storageFlags(annotations: readonly string[]): number {
  return (
    (annotations.includes('volatile') ? Flag.Volatile : 0) | (annotations.includes('transient') ? Flag.Transient : 0)
  );
}
