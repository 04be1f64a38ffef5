import { ByteReader, FormatError } from '../bytes.js';

/** JVMS 4.1, 4.5 and 4.6. Some bits mean one thing on a field and another on a method. */
export const Access = {
  Public: 0x1,
  Private: 0x2,
  Protected: 0x4,
  Static: 0x8,
  Final: 0x10,
  Volatile: 0x40,
  Bridge: 0x40,
  Transient: 0x80,
  Varargs: 0x80,
  Interface: 0x200,
  Abstract: 0x400,
  Synthetic: 0x1000,
  Enum: 0x4000,
} as const;

/** Each value is a cursor to be copied, not moved. */
export type Attributes = ReadonlyMap<string, ByteReader>;

export interface JvmMember {
  /** Encoded, as `javap` shows it. */
  readonly name: string;
  readonly descriptor: string;
  /** Bits of `Access`. */
  readonly access: number;
}

export interface JvmClass {
  /** The internal form: `pkg/Outer$Inner`. */
  readonly name: string;
  readonly access: number;
  readonly superclass: string | null;
  readonly interfaces: readonly string[];
  readonly fields: readonly JvmMember[];
  readonly methods: readonly JvmMember[];
}

export interface ParsedMember extends JvmMember {
  readonly attributes: Attributes;
}

export interface ClassFile extends Omit<JvmClass, 'fields' | 'methods'> {
  /** Decoded at each call. Those of a Scala class are never needed, as its pickle says more. */
  fields(): readonly ParsedMember[];
  methods(): readonly ParsedMember[];
  readonly pool: ConstantPool;
  readonly attributes: Attributes;
}

const UTF8 = 1;
const LONG = 5;
const DOUBLE = 6;
/** The size of each kind of constant but Utf8, by tag (JVMS 4.4). */
const CONSTANT_SIZES: readonly number[] = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export class ConstantPool {
  /** Zero for an index that has no constant. */
  private readonly offsets: Int32Array;
  private readonly texts = new Map<number, string>();
  private readonly bytes: Uint8Array;

  constructor(input: ByteReader) {
    const { bytes } = input;
    this.bytes = bytes;
    const count = input.u2();
    const offsets = new Int32Array(count);
    this.offsets = offsets;
    let at = input.position;
    let index = 1;
    // Every constant has at least three bytes. If the loop ends early, the last step fails.
    while (index < count && at + 3 <= bytes.length) {
      offsets[index] = at;
      const tag = bytes[at];
      if (tag !== UTF8 && !CONSTANT_SIZES[tag]) throw new FormatError(`it has a constant of unknown kind ${tag}`);
      at += tag === UTF8 ? 3 + (bytes[at + 1] << 8) + bytes[at + 2] : 1 + CONSTANT_SIZES[tag];
      index += tag === LONG || tag === DOUBLE ? 2 : 1;
    }
    input.skip(at - input.position + (index < count ? 3 : 0));
  }

  /** A cursor at the constant's tag. */
  private at(index: number): ByteReader {
    const offset = this.offsets[index];
    if (!offset) throw new FormatError(`it has no constant ${index}`);
    return new ByteReader(this.bytes, offset);
  }

  /** A cursor at the length of a Utf8 constant. */
  private atText(index: number): ByteReader {
    const input = this.at(index);
    if (input.u1() !== UTF8) throw new FormatError(`its constant ${index} is not text`);
    return input;
  }

  rawText(index: number): Uint8Array {
    const input = this.atText(index);
    return input.take(input.u2());
  }

  text(index: number): string {
    let text = this.texts.get(index);
    if (text === undefined) {
      const input = this.atText(index);
      text = input.text(input.u2());
      this.texts.set(index, text);
    }
    return text;
  }

  /** The text that a Class, String, Module or Package constant points to. */
  named(index: number): string {
    const input = this.at(index);
    input.skip(1);
    return this.text(input.u2());
  }

  /** The bits of an Integer, Float, Long or Double constant. */
  bits(index: number): bigint {
    const input = this.at(index);
    const tag = input.u1();
    const first = BigInt(input.u4());
    return tag === LONG || tag === DOUBLE ? (first << 32n) | BigInt(input.u4()) : first;
  }
}

/** Reads a 16-bit count, and that many items. */
export function table<T>(input: ByteReader, item: () => T): T[] {
  const items: T[] = [];
  for (let count = input.u2(); count > 0; count--) items.push(item());
  return items;
}

/** Splits a class file into its parts (JVMS 4.1), of any version. Throws a `FormatError` if it is damaged. */
export function parseClassFile(bytes: Uint8Array): ClassFile {
  const input = new ByteReader(bytes);
  if (input.u4() !== 0xcafebabe) throw new FormatError('it is not a class file');
  input.skip(4);
  const pool = new ConstantPool(input);

  const access = input.u2();
  const name = pool.named(input.u2());
  const superclass = input.u2();
  const interfaces = table(input, () => pool.named(input.u2()));
  const fields = skipMembers(input);
  const methods = skipMembers(input);
  return {
    pool,
    access,
    name,
    superclass: superclass === 0 ? null : pool.named(superclass),
    interfaces,
    fields: () => readMembers(fields.copy(), pool),
    methods: () => readMembers(methods.copy(), pool),
    attributes: readAttributes(input, pool),
  };
}

/** Gives a cursor at the table that it steps over. */
function skipMembers(input: ByteReader): ByteReader {
  const start = input.copy();
  for (let members = input.u2(); members > 0; members--) {
    input.skip(6);
    for (let attributes = input.u2(); attributes > 0; attributes--) {
      input.skip(2);
      input.skip(input.u4());
    }
  }
  return start;
}

function readMembers(input: ByteReader, pool: ConstantPool): ParsedMember[] {
  return table(input, () => ({
    access: input.u2(),
    name: pool.text(input.u2()),
    descriptor: pool.text(input.u2()),
    attributes: readAttributes(input, pool),
  }));
}

function readAttributes(input: ByteReader, pool: ConstantPool): Attributes {
  const attributes = new Map<string, ByteReader>();
  for (let count = input.u2(); count > 0; count--) attributes.set(pool.text(input.u2()), input.section(input.u4()));
  return attributes;
}

/** Every field and method of a class file, as plain data: what `javap -p -s` shows. */
export function readClassFile(bytes: Uint8Array): JvmClass | 'unreadable' {
  try {
    const { name, access, superclass, interfaces, fields, methods } = parseClassFile(bytes);
    const plain = ({ name, descriptor, access }: JvmMember): JvmMember => ({ name, descriptor, access });
    return { name, access, superclass, interfaces, fields: fields().map(plain), methods: methods().map(plain) };
  } catch (error) {
    if (error instanceof FormatError) return 'unreadable';
    throw error;
  }
}
