import { FormatError } from '../bytes.js';
import { decodeName } from '../names.js';
import { applied, junction, MAX_SIGNATURE_DEPTH, packageShape, scalaType, UNBOUNDED, unknown } from '../shapes.js';
import type { TypeParamSignature, TypeShape } from '../signature.js';
import type { InnerClass } from './attributes.js';
import { Access } from './parse.js';

export const PRIMITIVES: Readonly<Record<string, string | undefined>> = {
  B: 'Byte',
  C: 'Char',
  D: 'Double',
  F: 'Float',
  I: 'Int',
  J: 'Long',
  S: 'Short',
  Z: 'Boolean',
  V: 'Unit',
};

/** The type variables in scope, outermost first. A variable's position is its id. */
export type TypeVariables = readonly string[];

/** The class of an internal name, whose `$` marks nesting only where the InnerClasses attribute says so. */
export function classShape(name: string, inner: ReadonlyMap<string, InnerClass>, asObject = false): TypeShape {
  const nested = inner.get(name);
  let prefix: TypeShape;
  let simple: string;
  if (nested?.outer) {
    prefix = classShape(nested.outer, inner, (nested.access & Access.Static) !== 0);
    simple = nested.simpleName;
  } else {
    const slash = name.lastIndexOf('/');
    prefix = packageShape(decodeName(name.slice(0, Math.max(slash, 0)).replaceAll('/', '.')));
    simple = name.slice(slash + 1);
  }
  // Java sees a Scala object as a class whose name ends in `$`.
  if (simple.length > 1 && simple.endsWith('$')) return { kind: 'term', prefix, name: decodeName(simple.slice(0, -1)) };
  return { kind: asObject ? 'term' : 'type', prefix, name: decodeName(simple) };
}

/** Reads generic signatures (JVMS 4.7.9.1), of which descriptors are a subset. */
export class JavaTypeReader {
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly inner: ReadonlyMap<string, InnerClass>,
    public variables: TypeVariables,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Reads the type parameters, if there are any, and brings them into scope. */
  typeParams(): TypeParamSignature[] {
    if (!this.accept('<')) return [];
    const start = this.position;
    const outer = this.variables;
    const read = (): TypeParamSignature[] => {
      this.position = start;
      const params: TypeParamSignature[] = [];
      while (!this.accept('>')) {
        params.push({ id: outer.length + params.length, name: this.until(':'), flags: 0, bounds: this.bounds() });
      }
      return params;
    };
    // A bound may mention a later parameter, so the first pass only learns the names.
    this.variables = [...outer, ...read().map((param) => param.name)];
    return read();
  }

  private bounds(): TypeShape {
    const parts: TypeShape[] = [];
    while (this.accept(':')) {
      // A bound of Object is no bound: Scala passes Int for such a parameter.
      if (this.text[this.position] !== ':' && !this.accept('Ljava/lang/Object;')) parts.push(this.type());
    }
    return parts.length === 0 ? UNBOUNDED : { kind: 'wildcard', lower: null, upper: junction('and', parts) };
  }

  parameterTypes(): TypeShape[] {
    if (!this.accept('(')) throw this.malformed();
    const types: TypeShape[] = [];
    while (!this.accept(')')) types.push(this.type());
    return types;
  }

  type(depth = 0): TypeShape {
    if (depth > MAX_SIGNATURE_DEPTH) throw this.malformed();
    const char = this.text[this.position++];
    if (char === 'L') return this.classType(depth);
    if (char === '[') return applied(scalaType('Array'), [this.type(depth + 1)]);
    if (char === 'T') {
      const name = this.until(';');
      this.position++;
      const id = this.variables.lastIndexOf(name);
      return id < 0 ? unknown(`the Java type variable ${name} is not in scope`) : { kind: 'param', id };
    }
    const primitive = PRIMITIVES[char];
    if (primitive === undefined) throw this.malformed();
    return scalaType(primitive);
  }

  private classType(depth: number): TypeShape {
    let shape = classShape(this.until('<.;'), this.inner);
    for (let level = depth + 1; level <= MAX_SIGNATURE_DEPTH; level++) {
      if (this.accept('<')) {
        const args: TypeShape[] = [];
        while (!this.accept('>')) args.push(this.typeArgument(level));
        shape = applied(shape, args);
      }
      if (this.accept(';')) return shape;
      if (!this.accept('.')) break;
      shape = { kind: 'type', prefix: shape, name: decodeName(this.until('<.;')) };
    }
    throw this.malformed();
  }

  private typeArgument(depth: number): TypeShape {
    if (this.accept('*') || this.accept('+Ljava/lang/Object;')) return UNBOUNDED;
    if (this.accept('+')) return { kind: 'wildcard', lower: null, upper: this.type(depth) };
    if (this.accept('-')) return { kind: 'wildcard', lower: this.type(depth), upper: null };
    return this.type(depth);
  }

  private accept(expected: string): boolean {
    const found = this.text.startsWith(expected, this.position);
    if (found) this.position += expected.length;
    return found;
  }

  private until(stops: string): string {
    const start = this.position;
    while (!this.atEnd && !stops.includes(this.text[this.position])) this.position++;
    if (this.atEnd) throw this.malformed();
    return this.text.slice(start, this.position);
  }

  private malformed(): FormatError {
    return new FormatError('a Java signature is malformed');
  }
}
