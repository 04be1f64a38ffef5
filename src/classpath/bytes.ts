/** Input that is damaged, or of a version that is not known. The message completes "cannot be read: ...". */
export class FormatError extends Error {}

const endsEarly = (): FormatError => new FormatError('it ends too early');

/** A cursor over bytes that refuses to leave them, so that no length taken from the input is ever trusted. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
    public end = bytes.length,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.end;
  }

  peek(): number {
    const byte = this.position < this.end ? this.bytes[this.position] : undefined;
    if (byte === undefined) throw endsEarly();
    return byte;
  }

  u1(): number {
    const { position, bytes } = this;
    if (!(position < this.end && position < bytes.length)) throw endsEarly();
    this.position = position + 1;
    return bytes[position];
  }

  /** Big-endian, like `u4`. */
  u2(): number {
    const { position, bytes } = this;
    if (!(position + 2 <= this.end)) throw endsEarly();
    this.position = position + 2;
    return (bytes[position] << 8) | bytes[position + 1];
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  skip(length: number): void {
    if (length < 0 || !(length <= this.end - this.position)) throw endsEarly();
    this.position += length;
  }

  take(length: number): Uint8Array {
    this.skip(length);
    return this.bytes.subarray(this.position - length, this.position);
  }

  text(length: number): string {
    this.skip(length);
    return decodeText(this.bytes, this.position - length, this.position);
  }

  /** Steps over `length` bytes, and returns a cursor that is confined to them. */
  section(length: number): ByteReader {
    this.skip(length);
    return new ByteReader(this.bytes, this.position - length, this.position);
  }

  copy(): ByteReader {
    return new ByteReader(this.bytes, this.position, this.end);
  }

  /** Seven bits a byte, most significant first. The top bit says that more follow. */
  nat(): number {
    const first = this.bytes[this.position];
    if (first < 0x80 && this.position < this.end) {
      this.position++;
      return first;
    }
    let value = 0;
    for (;;) {
      const byte = this.u1();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
  }
}

/** The JVM allows 65,535 characters in a name or a constant; compilers that target JavaScript allow more. */
const MAX_TEXT_BYTES = 1024 * 1024;

/** Nearly all names and descriptors are shorter. */
const SHORT_TEXT = 256;

/** Decodes UTF-8, and also the JVM's modified form (JVMS 4.4.7), which `TextDecoder` does not accept. */
function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > MAX_TEXT_BYTES) throw new FormatError('a name or a constant is too long');
  const ascii = end - start < SHORT_TEXT ? shortAscii(bytes, start, end) : null;
  if (ascii !== null) return ascii;
  let text = '';
  for (let index = start; index < end; ) {
    let code = bytes[index++];
    if (code < 0x80) {
      text += String.fromCharCode(code);
      continue;
    }
    let following = code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : 1;
    code &= 0x3f >> following;
    for (; following > 0; following--) code = (code << 6) | (index < end ? bytes[index++] & 0x3f : 0);
    text += String.fromCodePoint(Math.min(code, 0x10ffff));
  }
  return text;
}

/** One list for each length. Arguments are passed far quicker from a plain array than from a view of the bytes. */
const codeLists: number[][] = new Array(SHORT_TEXT);

function shortAscii(bytes: Uint8Array, start: number, end: number): string | null {
  codeLists[end - start] ??= [...bytes.subarray(start, end)];
  const codes = codeLists[end - start];
  for (let index = start; index < end; index++) {
    if (bytes[index] >= 0x80) return null;
    codes[index - start] = bytes[index];
  }
  return String.fromCharCode(...codes);
}

export function messageOf(error: unknown): string {
  // Not `instanceof`: the errors of Node's own modules may come from another realm.
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
