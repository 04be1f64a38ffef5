import { ByteReader, FormatError } from '../bytes.js';
import { MAX_SIGNATURE_DEPTH } from '../shapes.js';
import {
  FIRST_WITH_LENGTH,
  FIRST_WITH_NUMBER,
  FIRST_WITH_NUMBER_AND_TREE,
  FIRST_WITH_TREE,
  isKnownTag,
  Tag,
} from './tags.js';

const MAGIC = 0x5ca1ab1f;
const MAJOR_VERSION = 28;
/** Scala 3.N writes TASTy 28.N. A newer minor version only adds tags, so it is read as far as those are known. */
const NEWEST_TASTY_MINOR = 9;
const UUID_SIZE = 16;
/** The JVM's limit. Names are built from other names, so a damaged table could double one at each step. */
const MAX_NAME_LENGTH = 0xffff;

const NameTag = {
  Text: 1,
  Qualified: 2,
  Expanded: 3,
  ExpandPrefix: 4,
  Unique: 10,
  DefaultGetter: 11,
  SuperAccessor: 20,
  InlineAccessor: 21,
  BodyRetainer: 22,
  ObjectClass: 23,
  TargetSigned: 62,
  Signed: 63,
} as const;

/** One tree, with its subtrees left as addresses. */
export interface Node {
  readonly address: number;
  readonly tag: number;
  /** The number after the tag: a name or an address. Zero if the tag has none. */
  readonly operand: number;
  readonly children: readonly number[];
}

/** The trees whose content starts with a name. */
const NAMED: ReadonlySet<number> = new Set([
  Tag.ValDef,
  Tag.DefDef,
  Tag.TypeDef,
  Tag.TypeParam,
  Tag.Param,
  Tag.Refined,
  Tag.TermRefIn,
  Tag.TypeRefIn,
  Tag.SelectIn,
]);

/** Seven bits a byte, most significant first. Unlike in a pickle, the top bit marks the last byte. */
export function readNat(input: ByteReader): number {
  let value = 0;
  for (;;) {
    const byte = input.u1();
    value = value * 128 + (byte & 0x7f);
    if (byte >= 0x80) return value;
  }
}

export function skipTree(input: ByteReader): void {
  for (;;) {
    const tag = input.u1();
    if (tag >= FIRST_WITH_LENGTH) input.skip(readNat(input));
    else if (hasOperand(tag)) readNat(input);
    if (tag < FIRST_WITH_TREE || tag >= FIRST_WITH_LENGTH) return;
  }
}

function hasOperand(tag: number): boolean {
  return tag >= FIRST_WITH_NUMBER_AND_TREE || (tag >= FIRST_WITH_NUMBER && tag < FIRST_WITH_TREE);
}

function addresses(input: ByteReader): number[] {
  const found: number[] = [];
  for (; !input.atEnd; skipTree(input)) found.push(input.position);
  return found;
}

/** The names and trees of a TASTy file. An address counts from the start of the trees. */
export class TastyFile {
  private readonly trees: Uint8Array;
  private readonly newerVersion: string | null;
  private readonly nameOffsets: number[] = [];
  private readonly names = new Map<number, string>();

  constructor(private readonly bytes: Uint8Array) {
    const input = new ByteReader(bytes);
    if (input.u4() !== MAGIC) throw new FormatError('it is not a TASTy file');
    const [major, minor] = [readNat(input), readNat(input)];
    if (major !== MAJOR_VERSION) {
      throw new FormatError(
        `its TASTy version ${major}.${minor} is too ${major < MAJOR_VERSION ? 'old' : 'new'}; ` +
          `desugar reads version ${MAJOR_VERSION}, which Scala 3 has written since 3.0`,
      );
    }
    this.newerVersion = minor > NEWEST_TASTY_MINOR ? `${major}.${minor}` : null;
    readNat(input); // The experimental version.
    input.skip(readNat(input) + UUID_SIZE); // The compiler's name comes before the UUID.
    for (const table = input.section(readNat(input)); !table.atEnd; table.skip(readNat(table))) {
      this.nameOffsets.push(table.position);
      table.skip(1);
    }
    while (this.name(readNat(input)) !== 'ASTs') input.skip(readNat(input));
    this.trees = input.take(readNat(input));
  }

  get size(): number {
    return this.trees.length;
  }

  topLevel(): number[] {
    return addresses(new ByteReader(this.trees));
  }

  tag(address: number): number {
    return this.trees[address] ?? new ByteReader(this.trees, address).peek();
  }

  /** Throws if a tag is one that a newer version of TASTy has added, as its meaning cannot be known. */
  checkKnown(tag: number): void {
    if (this.newerVersion !== null && !isKnownTag(tag)) throw this.tooNew();
  }

  private tooNew(): FormatError {
    return new FormatError(`its TASTy version ${this.newerVersion} has a construct that is too new`);
  }

  /** A cursor after the tag, and after the length if the tree has one. */
  content(address: number): ByteReader {
    const input = new ByteReader(this.trees, address);
    return input.u1() >= FIRST_WITH_LENGTH ? input.section(readNat(input)) : input;
  }

  /** Not for the trees that mix numbers with subtrees: method types, lambda types and references to their parameters. */
  node(address: number): Node {
    const tag = this.tag(address);
    const input = this.content(address);
    if (tag >= FIRST_WITH_LENGTH) {
      return { address, tag, operand: NAMED.has(tag) ? readNat(input) : 0, children: addresses(input) };
    }
    const operand = hasOperand(tag) ? readNat(input) : 0;
    return { address, tag, operand, children: tag >= FIRST_WITH_TREE ? [input.position] : [] };
  }

  /** Follows the links by which a file shares trees. They point backwards, so that this ends. */
  unshared(address: number): number {
    let current = address;
    for (let tag = this.tag(current); tag === Tag.SharedTerm || tag === Tag.SharedType; tag = this.tag(current)) {
      const target = readNat(this.content(current));
      if (target >= current) throw new FormatError('a shared tree points forwards');
      current = target;
    }
    return current;
  }

  /** Whether a name is that of an object's class. */
  isObjectClass(index: number): boolean {
    return this.nameAt(index).peek() === NameTag.ObjectClass;
  }

  /** Whether a name is that of a default getter or a like helper, which no program can name. */
  isInternal(index: number): boolean {
    const tag = this.nameAt(index).peek();
    return tag >= NameTag.DefaultGetter && tag <= NameTag.BodyRetainer;
  }

  /** A name as source code has it: with no signature, and no `$` for an object's class. */
  name(index: number, depth = 0): string {
    let name = this.names.get(index);
    if (name === undefined) {
      if (depth > MAX_SIGNATURE_DEPTH) throw new FormatError('a name contains itself');
      name = this.decodeName(index, depth + 1);
      this.names.set(index, name);
    }
    return name;
  }

  private nameAt(index: number): ByteReader {
    const offset = this.nameOffsets[index];
    if (offset === undefined) throw new FormatError(`it has no name ${index}`);
    return new ByteReader(this.bytes, offset);
  }

  private decodeName(index: number, depth: number): string {
    const entry = this.nameAt(index);
    const tag = entry.u1();
    const length = readNat(entry);
    if (tag === NameTag.Text) return entry.text(length);
    if (this.newerVersion !== null && !Object.values<number>(NameTag).includes(tag)) throw this.tooNew();
    const input = entry.section(length);
    const part = (): string => {
      const name = this.name(readNat(input), depth);
      if (name.length > MAX_NAME_LENGTH) throw new FormatError('a name is too long');
      return name;
    };
    const first = part();
    switch (tag) {
      case NameTag.Qualified:
        return `${first}.${part()}`;
      case NameTag.Expanded:
        return `${first}$$${part()}`;
      case NameTag.ExpandPrefix:
        return `${first}$${part()}`;
      case NameTag.Unique: {
        const number = readNat(input);
        return `${input.atEnd ? '' : part()}${first}${number}`;
      }
      default:
        return first;
    }
  }
}
