import { append } from '../../syntax/append.js';
import { ByteReader, FormatError } from '../bytes.js';
import { decodeName } from '../names.js';

/** The kinds of entry in a Scala 2 pickle that signatures are made of. */
export enum Entry {
  TermName = 1,
  TypeName = 2,
  NoSymbol = 3,
  AbstractType = 4,
  Alias = 5,
  Class = 6,
  Module = 7,
  Value = 8,
  External = 9,
  ExternalModuleClass = 10,
  NoType = 11,
  NoPrefix = 12,
  ThisType = 13,
  SingleType = 14,
  ConstantType = 15,
  TypeRef = 16,
  Bounds = 17,
  RefinedType = 18,
  ClassInfo = 19,
  MethodType = 20,
  PolyType = 21,
  Unit = 24,
  Boolean = 25,
  Double = 32,
  String = 33,
  Null = 34,
  ClassLiteral = 35,
  EnumLiteral = 36,
  SymbolAnnotation = 40,
  AnnotatedType = 42,
  SuperType = 46,
  ExistentialType = 48,
}

/** The low 32 bits of a symbol's flags, as they are pickled. */
export enum Pickled {
  Implicit = 1 << 0,
  Final = 1 << 1,
  Private = 1 << 2,
  Protected = 1 << 3,
  Sealed = 1 << 4,
  Override = 1 << 5,
  Case = 1 << 6,
  Abstract = 1 << 7,
  Deferred = 1 << 8,
  Method = 1 << 9,
  Module = 1 << 10,
  Mutable = 1 << 12,
  Param = 1 << 13,
  Macro = 1 << 15,
  Covariant = 1 << 16,
  Contravariant = 1 << 17,
  AbstractOverride = 1 << 18,
  Local = 1 << 19,
  Synthetic = 1 << 21,
  Stable = 1 << 22,
  CaseAccessor = 1 << 24,
  TraitOrDefault = 1 << 25,
  Bridge = 1 << 26,
  Accessor = 1 << 27,
  SuperAccessor = 1 << 28,
  ParamAccessor = 1 << 29,
  Lazy = 1 << 31,
}
const EXISTENTIAL_BIT = 1 << (35 - 32);
const EXPANDED_NAME_BIT = 1 << (36 - 32);
const MAJOR_VERSION = 5;

/** A symbol that the pickle defines. Its numbers are indices of entries. */
export interface PickledSymbol {
  readonly index: number;
  readonly tag: number;
  readonly name: string;
  readonly owner: number;
  readonly flags: number;
  readonly isExistential: boolean;
  readonly within: number | null;
  readonly info: number;
  readonly selfType: number | null;
}

/** A pickle's table of entries, which refer to each other by index. */
export class Pickle {
  private readonly symbols = new Map<number, PickledSymbol>();
  private readonly annotations = new Map<number, number[]>();
  private readonly names = new Map<number, string>();
  private readonly tags: Uint8Array;
  /** Where the body of each entry starts and ends. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  /** The symbols of each owner form a list, which ends with -1. */
  private readonly firstOwned: Int32Array;
  private readonly nextOwned: Int32Array;
  /** The classes and objects that no symbol of this pickle owns. */
  readonly outermost: number[] = [];
  private readonly cursor: ByteReader;

  constructor(bytes: Uint8Array) {
    const input = new ByteReader(bytes);
    this.cursor = input;
    const [major, minor] = [input.nat(), input.nat()];
    if (major !== MAJOR_VERSION) throw new FormatError(`its Scala signature has the unknown version ${major}.${minor}`);
    const count = input.nat();
    input.copy().skip(2 * count);
    this.tags = new Uint8Array(count);
    const table = new Int32Array(4 * count).fill(-1);
    [this.starts, this.ends, this.firstOwned, this.nextOwned] = [0, 1, 2, 3].map((i) =>
      table.subarray(i * count, (i + 1) * count),
    );
    this.findEntries(input);
    this.linkSymbols();
  }

  private findEntries(input: ByteReader): void {
    const { tags, starts, ends } = this;
    for (let index = 0; index < tags.length; index++) {
      tags[index] = input.u1();
      const length = input.nat();
      starts[index] = input.position;
      input.skip(length);
      ends[index] = input.position;
    }
  }

  private linkSymbols(): void {
    const { tags, firstOwned, nextOwned } = this;
    for (let index = tags.length - 1; index >= 0; index--) {
      const tag = tags[index];
      if (tag !== Entry.SymbolAnnotation && !this.isSymbol(index)) continue;
      const input = this.body(index);
      const first = input.nat();
      const second = input.nat();
      if (tag === Entry.SymbolAnnotation) this.annotations.set(first, [second, ...(this.annotations.get(first) ?? [])]);
      else if (this.isSymbol(second)) {
        nextOwned[index] = firstOwned[second];
        firstOwned[second] = index;
      } else if (tag === Entry.Class || tag === Entry.Module) this.outermost.unshift(index);
    }
  }

  private isSymbol(index: number): boolean {
    const tag = this.tags[index];
    return tag >= Entry.AbstractType && tag <= Entry.Value;
  }

  tag(index: number): number {
    if (!(index < this.tags.length)) throw new FormatError(`its Scala signature has no entry ${index}`);
    return this.tags[index];
  }

  /** There is one cursor, which the next question about any entry moves. */
  body(index: number): ByteReader {
    this.tag(index);
    const { cursor } = this;
    cursor.position = this.starts[index];
    cursor.end = this.ends[index];
    return cursor;
  }

  /** The body of an entry that consists of references alone. */
  references(index: number): number[] {
    const input = this.body(index);
    let references: number[] = [];
    while (!input.atEnd) references = append(references, input.nat());
    return references;
  }

  text(index: number): string {
    const input = this.body(index);
    return input.text(input.end - input.position);
  }

  name(index: number): string {
    let name = this.names.get(index);
    if (name === undefined) {
      name = decodeName(this.text(index));
      this.names.set(index, name);
    }
    return name;
  }

  /** Undefined for an entry that is no symbol, or is one of another pickle. */
  find(index: number): PickledSymbol | undefined {
    if (!this.isSymbol(index)) return undefined;
    let symbol = this.symbols.get(index);
    if (symbol === undefined) {
      symbol = this.readSymbol(index, this.tags[index]);
      this.symbols.set(index, symbol);
    }
    return symbol;
  }

  symbol(index: number): PickledSymbol {
    const symbol = this.find(index);
    if (symbol === undefined) throw new FormatError(`entry ${index} of its Scala signature is not a symbol`);
    return symbol;
  }

  ownedBy(index: number): readonly PickledSymbol[] {
    const owned: PickledSymbol[] = [];
    for (let next = this.firstOwned[index]; next >= 0; next = this.nextOwned[next])
      owned.push(this.readSymbol(next, this.tags[next]));
    return owned;
  }

  /** The simple names of a symbol's annotations. */
  annotationNames(index: number): string[] {
    const types = this.annotations.get(index);
    if (!types) return [];
    return types.flatMap((type) =>
      this.tag(type) === Entry.TypeRef ? this.name(this.body(this.references(type)[1]).nat()) : [],
    );
  }

  private readSymbol(index: number, tag: number): PickledSymbol {
    const input = this.body(index);
    const nameIndex = input.nat();
    const owner = input.nat();
    let flags = 0;
    let high = 0;
    for (let byte = 0x80; byte >= 0x80; ) {
      byte = input.u1();
      high = (high << 7) | (flags >>> 25);
      flags = (flags << 7) | (byte & 0x7f);
    }
    const next = input.nat();
    const nextTag = this.tag(next);
    const within = nextTag >= Entry.NoSymbol && nextTag <= Entry.ExternalModuleClass ? next : null;
    const info = within === null ? next : input.nat();
    const selfType = tag === Entry.Class && !input.atEnd ? input.nat() : null;
    let name = this.name(nameIndex);
    // The compiler has renamed some private members to `pkg$Owner$$name` by now.
    if (high & EXPANDED_NAME_BIT) name = decodeName(this.text(nameIndex).replace(/^.*?\$\$/s, ''));
    return { index, tag, name, owner, flags, isExistential: (high & EXISTENTIAL_BIT) !== 0, within, info, selfType };
  }
}
