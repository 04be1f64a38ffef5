import { type ByteReader, FormatError } from '../bytes.js';
import { MAX_SIGNATURE_DEPTH } from '../shapes.js';
import { type Attributes, type ClassFile, type ConstantPool, table } from './parse.js';

export interface InnerClass {
  /** Null for a local or an anonymous class. */
  readonly outer: string | null;
  readonly simpleName: string;
  readonly access: number;
}

/** The nested classes that a class file declares or mentions, by internal name (JVMS 4.7.6). */
export function innerClasses({ pool, attributes }: ClassFile): ReadonlyMap<string, InnerClass> {
  const input = attributes.get('InnerClasses')?.copy();
  if (input === undefined) return new Map();
  return new Map(
    table(input, (): [string, InnerClass] => {
      const name = pool.named(input.u2());
      const [outerIndex, nameIndex, access] = [input.u2(), input.u2(), input.u2()];
      const outer = outerIndex === 0 || nameIndex === 0 ? null : pool.named(outerIndex);
      // A member's name extends that of its outer class (JLS 13.1), which rules out cycles.
      if (outer === null || outer.length >= name.length) return [name, { outer: null, simpleName: '', access }];
      return [name, { outer, simpleName: pool.text(nameIndex), access }];
    }),
  );
}

export function genericSignature(pool: ConstantPool, attributes: Attributes): string | null {
  const input = attributes.get('Signature')?.copy();
  return input === undefined ? null : pool.text(input.u2());
}

/** Present only if the class was compiled with `-parameters`. */
export function parameterNames(pool: ConstantPool, attributes: Attributes): readonly (string | null)[] {
  const input = attributes.get('MethodParameters')?.copy();
  if (input === undefined) return [];
  return Array.from({ length: input.u1() }, () => {
    const name = input.u2();
    input.skip(2);
    return name === 0 ? null : pool.text(name);
  });
}

/** The pickle that Scala 2 stores in an annotation of a top-level class (SID 10). */
export function scalaPickle({ pool, attributes }: ClassFile): Uint8Array | null {
  const input = attributes.get('RuntimeVisibleAnnotations')?.copy();
  if (input === undefined) return null;
  for (let count = input.u2(); count > 0; count--) {
    const type = pool.text(input.u2());
    const strings: number[] = [];
    readElements(input, strings, 0);
    if (type === 'Lscala/reflect/ScalaSignature;' || type === 'Lscala/reflect/ScalaLongSignature;') {
      const parts = strings.map((index) => pool.rawText(index));
      return unpackPickle(parts, input.bytes.length);
    }
  }
  return null;
}

/** Steps over an annotation's values (JVMS 4.7.16), collecting the constants that are strings. */
function readElements(input: ByteReader, strings: number[], depth: number): void {
  for (let count = input.u2(); count > 0; count--) {
    input.skip(2);
    readValue(input, strings, depth);
  }
}

function readValue(input: ByteReader, strings: number[], depth: number): void {
  if (depth > MAX_SIGNATURE_DEPTH) throw new FormatError('an annotation is nested too deeply');
  const tag = String.fromCharCode(input.u1());
  const operand = input.u2();
  if (tag === 's') strings.push(operand);
  else if (tag === 'e') input.skip(2);
  else if (tag === '@') readElements(input, strings, depth + 1);
  else if (tag === '[') for (let count = operand; count > 0; count--) readValue(input, strings, depth + 1);
}

/** Each character holds seven bits, least significant first, plus one so that zeros are rare. */
function unpackPickle(parts: readonly Uint8Array[], fileSize: number): Uint8Array {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  if (size > fileSize) throw new FormatError('its Scala signature is larger than the file');
  const bytes = new Uint8Array(size);
  let length = 0;
  let pending = 0;
  let pendingBits = 0;
  for (const part of parts) {
    for (let index = 0; index < part.length; index++) {
      let char = part[index];
      // Modified UTF-8 spells zero as C0 80.
      if (char === 0xc0) char = part[++index] & 0x3f;
      pending |= ((char - 1) & 0x7f) << pendingBits;
      pendingBits += 7;
      if (pendingBits >= 8) {
        bytes[length++] = pending & 0xff;
        pending >>= 8;
        pendingBits -= 8;
      }
    }
  }
  // The last byte may be incomplete: its missing bits are zero.
  if (pendingBits > 0) bytes[length++] = pending;
  return bytes.subarray(0, length);
}
