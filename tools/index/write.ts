import { HEADER_SIZE, MAGIC, MEMBER_KINDS, NAME_SEPARATOR, SHAPE_KINDS } from '../../src/classpath/index/format.js';
import type { ClassSignature, Signature, TypeParamSignature, TypeShape } from '../../src/classpath/signature.js';

export interface IndexedPackage {
  readonly objects: readonly string[];
  readonly classes: ReadonlyMap<string, readonly ClassSignature[]>;
}

/** The ids of the parameters in scope, outermost first. A parameter's position becomes its id. */
type Scope = readonly number[];

/** Encodes packages as `src/classpath/index/format.ts` lays them out. The same input gives the same bytes. */
export function writeIndex(packages: ReadonlyMap<string, IndexedPackage>): Uint8Array {
  return new IndexWriter().write(packages);
}

function nat(value: number): number[] {
  const bytes = [value % 128];
  for (let rest = Math.floor(value / 128); rest > 0; rest = Math.floor(rest / 128)) bytes.unshift((rest % 128) | 0x80);
  return bytes;
}

function word(value: number): number[] {
  return [value >>> 24, (value >>> 16) & 0xff, (value >>> 8) & 0xff, value & 0xff];
}

function extend(scope: Scope, params: readonly { readonly id: number }[]): Scope {
  return [...scope, ...params.map((param) => param.id)];
}

class IndexWriter {
  private readonly bytes: number[] = new Array<number>(HEADER_SIZE).fill(0);
  private readonly strings = new Map<string, number>();
  private readonly records = new Map<string, number>();

  write(packages: ReadonlyMap<string, IndexedPackage>): Uint8Array {
    const offsets = [...packages.values()].map(({ objects, classes }) => {
      const members = [...classes.values()].map((signatures) => this.members(signatures, []));
      return this.append([...nat(this.names(objects)), ...nat(this.names(classes.keys())), ...members.flatMap(word)]);
    });
    const directory = this.append([...nat(this.names(packages.keys())), ...offsets.flatMap(word)]);
    const stringEnds = this.bytes.length;
    let end = 0;
    for (const string of this.strings.keys()) {
      end += string.length;
      this.append(word(end));
    }
    this.bytes.splice(0, HEADER_SIZE, ...[MAGIC, directory, stringEnds, this.bytes.length].flatMap(word));
    return Buffer.concat([Uint8Array.from(this.bytes), Buffer.from([...this.strings.keys()].join(''))]);
  }

  private append(bytes: readonly number[]): number {
    for (const byte of bytes) this.bytes.push(byte);
    return this.bytes.length - bytes.length;
  }

  private record(numbers: readonly number[]): number {
    const key = numbers.join();
    const offset = this.records.get(key) ?? this.append(numbers.flatMap(nat));
    this.records.set(key, offset);
    return offset;
  }

  private string(text: string): number {
    const index = this.strings.get(text) ?? this.strings.size;
    this.strings.set(text, index);
    return index;
  }

  private names(names: Iterable<string>): number {
    return this.string([...names].join(NAME_SEPARATOR));
  }

  private members(members: readonly Signature[], scope: Scope): number {
    return this.record([members.length, ...members.flatMap((member) => this.member(member, scope))]);
  }

  private member(member: Signature, scope: Scope): number[] {
    const within = member.within === null ? 0 : this.string(member.within) + 1;
    const start = [MEMBER_KINDS.indexOf(member.kind), this.string(member.name), member.flags, within];
    if ('header' in member) {
      const { typeParams, parents, selfType } = member.header();
      const inner = extend(scope, typeParams);
      const header = [
        ...this.typeParams(typeParams, inner),
        ...this.shapes(parents, inner),
        this.shape(selfType, inner),
      ];
      return [...start, this.record(header), this.members(member.members(), inner)];
    }
    const alias = member.kind === 'type' ? [this.shape(member.opaqueAlias(), scope)] : [];
    return [...start, this.shape(member.type(), scope), ...alias];
  }

  private typeParams(params: readonly TypeParamSignature[], scope: Scope): number[] {
    return this.params(
      params.map((param) => ({ ...param, type: param.bounds })),
      scope,
    );
  }

  private params(
    params: readonly { id: number; name: string; flags: number; type: TypeShape }[],
    scope: Scope,
  ): number[] {
    const fields = params.flatMap(({ id, name, flags, type }) => [
      scope.lastIndexOf(id),
      this.string(name),
      flags,
      this.shape(type, scope),
    ]);
    return [params.length, ...fields];
  }

  private shapes(shapes: readonly TypeShape[], scope: Scope): number[] {
    return [shapes.length, ...shapes.map((shape) => this.shape(shape, scope))];
  }

  private shape(shape: TypeShape | null, scope: Scope): number {
    return shape === null ? 0 : this.record([SHAPE_KINDS.indexOf(shape.kind), ...this.fields(shape, scope)]);
  }

  private fields(shape: TypeShape, scope: Scope): number[] {
    switch (shape.kind) {
      case 'package':
      case 'this':
        return [this.string(shape.name)];
      case 'type':
      case 'term':
        return [this.shape(shape.prefix, scope), this.string(shape.name)];
      case 'param':
        if (!scope.includes(shape.id)) throw new Error(`Parameter ${shape.id} is used outside its scope.`);
        return [scope.lastIndexOf(shape.id)];
      case 'applied':
        return [this.shape(shape.type, scope), ...this.shapes(shape.args, scope)];
      case 'literal':
        return [this.string(shape.tag), this.string(shape.text)];
      case 'wildcard':
        return [this.shape(shape.lower, scope), this.shape(shape.upper, scope)];
      case 'and':
      case 'or':
        return this.shapes(shape.parts, scope);
      case 'refined':
        return [this.shape(shape.parent, scope), this.members(shape.members, scope)];
      case 'byName':
      case 'repeated':
        return [this.shape(shape.type, scope)];
      case 'lambda':
      case 'poly': {
        const inner = extend(scope, shape.params);
        return [...this.typeParams(shape.params, inner), this.shape(shape.body, inner)];
      }
      case 'method': {
        const inner = extend(scope, shape.params);
        return [...this.params(shape.params, inner), Number(shape.implicit), this.shape(shape.result, inner)];
      }
      case 'unknown':
        return [this.string(shape.cause)];
    }
  }
}
