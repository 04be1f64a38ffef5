import { ByteReader } from '../bytes.js';
import type {
  ClassHeader,
  ClassSignature,
  Signature,
  SignatureSource,
  TermSignature,
  TypeParamSignature,
  TypeShape,
  TypeSignature,
} from '../signature.js';
import { MAGIC, MEMBER_KINDS, NAME_SEPARATOR, SHAPE_KINDS } from './format.js';

const NONE: readonly never[] = [];

/** Names, each with the offset of a record. */
interface Directory {
  readonly positions: ReadonlyMap<string, number>;
  readonly words: number;
}

/** Answers from the bytes of an index, decoding only what is asked for. `format.ts` gives the layout. */
export class SignatureIndex implements SignatureSource {
  private readonly records: Records;
  private readonly packages: Directory;
  private readonly opened = new Map<string, Directory & { readonly objects: readonly string[] }>();

  constructor(bytes: Uint8Array) {
    this.records = new Records(bytes);
    this.packages = this.directory(this.records.at(this.records.word(4)));
  }

  hasPackage(name: string): boolean {
    return this.packages.positions.has(name);
  }

  lookup(packageName: string, name: string): readonly ClassSignature[] {
    const directory = this.open(packageName);
    const offset = directory && this.find(directory, name);
    return offset ? (this.records.members(offset) as readonly ClassSignature[]) : NONE;
  }

  packageObjects(packageName: string): readonly string[] {
    return this.open(packageName)?.objects ?? NONE;
  }

  packageNames(): string[] {
    return [...this.packages.positions.keys()];
  }

  topLevelNames(packageName: string): string[] {
    return [...(this.open(packageName)?.positions.keys() ?? NONE)];
  }

  private open(packageName: string): (Directory & { readonly objects: readonly string[] }) | undefined {
    let opened = this.opened.get(packageName);
    if (opened === undefined) {
      const offset = this.find(this.packages, packageName);
      if (offset === undefined) return undefined;
      const input = this.records.at(offset);
      opened = { objects: this.names(input), ...this.directory(input) };
      this.opened.set(packageName, opened);
    }
    return opened;
  }

  private names(input: ByteReader): string[] {
    const joined = this.records.string(input.nat());
    return joined === '' ? [] : joined.split(NAME_SEPARATOR);
  }

  private directory(input: ByteReader): Directory {
    const positions = new Map<string, number>();
    for (const name of this.names(input)) positions.set(name, positions.size);
    return { positions, words: input.position };
  }

  private find(directory: Directory, name: string): number | undefined {
    const position = directory.positions.get(name);
    return position === undefined ? undefined : this.records.word(directory.words + 4 * position);
  }
}

class Records {
  private readonly view: DataView;
  private readonly stringEnds: number;
  private readonly text: string;
  private readonly shapes = new Map<number, TypeShape>();
  private readonly lists = new Map<number, readonly Signature[]>();

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (this.word(0) !== MAGIC) throw new Error('The bundled library index is damaged. Install scala-desugar again.');
    this.stringEnds = this.word(8);
    this.text = new TextDecoder().decode(bytes.subarray(this.word(12)));
  }

  word(offset: number): number {
    return this.view.getUint32(offset);
  }

  at(offset: number): ByteReader {
    return new ByteReader(this.bytes, offset);
  }

  string(index: number): string {
    const end = this.stringEnds + 4 * index;
    return this.text.slice(index === 0 ? 0 : this.view.getUint32(end - 4), this.view.getUint32(end));
  }

  members(offset: number): readonly Signature[] {
    let members = this.lists.get(offset);
    if (members === undefined) {
      const input = this.at(offset);
      members = list(input, () => this.member(input));
      this.lists.set(offset, members);
    }
    return members;
  }

  private member(input: ByteReader): Signature {
    const kind = MEMBER_KINDS[input.nat()];
    const name = this.string(input.nat());
    const flags = input.nat();
    const qualifier = input.nat();
    const within = qualifier === 0 ? null : this.string(qualifier - 1);
    const first = input.nat();
    if (kind === 'class' || kind === 'object')
      return new IndexedClass(kind, name, flags, within, this, first, input.nat());
    return new IndexedMember(kind, name, flags, within, this, first, kind === 'type' ? input.nat() : 0) as
      | TermSignature
      | TypeSignature;
  }

  header(offset: number): ClassHeader {
    const input = this.at(offset);
    return { typeParams: this.typeParams(input), parents: this.shapeList(input), selfType: this.optional(input.nat()) };
  }

  optional(offset: number): TypeShape | null {
    return offset === 0 ? null : this.shape(offset);
  }

  shape(offset: number): TypeShape {
    let shape = this.shapes.get(offset);
    if (shape === undefined) {
      shape = this.decode(this.at(offset));
      this.shapes.set(offset, shape);
    }
    return shape;
  }

  private shapeList(input: ByteReader): TypeShape[] {
    return list(input, () => this.shape(input.nat()));
  }

  private typeParams(input: ByteReader): TypeParamSignature[] {
    return list(input, () => ({
      id: input.nat(),
      name: this.string(input.nat()),
      flags: input.nat(),
      bounds: this.shape(input.nat()),
    }));
  }

  private decode(input: ByteReader): TypeShape {
    const kind = SHAPE_KINDS[input.nat()];
    switch (kind) {
      case 'package':
      case 'this':
        return { kind, name: this.string(input.nat()) };
      case 'type':
      case 'term':
        return { kind, prefix: this.shape(input.nat()), name: this.string(input.nat()) };
      case 'param':
        return { kind, id: input.nat() };
      case 'applied':
        return { kind, type: this.shape(input.nat()), args: this.shapeList(input) };
      case 'literal':
        return { kind, tag: this.string(input.nat()), text: this.string(input.nat()) };
      case 'wildcard':
        return { kind, lower: this.optional(input.nat()), upper: this.optional(input.nat()) };
      case 'and':
      case 'or':
        return { kind, parts: this.shapeList(input) };
      case 'refined':
        return { kind, parent: this.shape(input.nat()), members: this.members(input.nat()) };
      case 'byName':
      case 'repeated':
        return { kind, type: this.shape(input.nat()) };
      case 'lambda':
      case 'poly':
        return { kind, params: this.typeParams(input), body: this.shape(input.nat()) };
      case 'method': {
        const params = list(input, () => ({
          id: input.nat(),
          name: this.string(input.nat()),
          flags: input.nat(),
          type: this.shape(input.nat()),
        }));
        return { kind, params, implicit: input.nat() === 1, result: this.shape(input.nat()) };
      }
      case 'unknown':
        return { kind, cause: this.string(input.nat()) };
    }
  }
}

function list<T>(input: ByteReader, item: () => T): T[] {
  const items: T[] = [];
  for (let count = input.nat(); count > 0; count--) items.push(item());
  return items;
}

class IndexedClass implements ClassSignature {
  private decoded: ClassHeader | null = null;
  constructor(
    readonly kind: ClassSignature['kind'],
    readonly name: string,
    readonly flags: number,
    readonly within: string | null,
    private readonly records: Records,
    private readonly headerOffset: number,
    private readonly membersOffset: number,
  ) {}

  header(): ClassHeader {
    this.decoded ??= this.records.header(this.headerOffset);
    return this.decoded;
  }

  members(): readonly Signature[] {
    return this.records.members(this.membersOffset);
  }
}

class IndexedMember {
  constructor(
    readonly kind: TermSignature['kind'] | 'type',
    readonly name: string,
    readonly flags: number,
    readonly within: string | null,
    private readonly records: Records,
    private readonly typeOffset: number,
    private readonly aliasOffset: number,
  ) {}

  type(): TypeShape {
    return this.records.shape(this.typeOffset);
  }

  opaqueAlias(): TypeShape | null {
    return this.records.optional(this.aliasOffset);
  }
}
