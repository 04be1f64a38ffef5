import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from './input-error.js';

/** A file's text, with what it takes to write it back the same way. */
export interface DecodedText {
  /** Without the byte-order mark. Line ends are as they were. */
  readonly text: string;
  /** The name that the WHATWG Encoding Standard gives it, such as `utf-8` or `windows-1252`. */
  readonly encoding: string;
  readonly bom: boolean;
}

const MARKS: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Enough to tell UTF-16 from anything else. */
const SNIFFED_BYTES = 512;

/** The standard name of an encoding, or null if it is not known. */
function encodingNamed(label: string): string | null {
  // The standard has only some of the spellings that Java and Python use, such as cp1252 but not cp932.
  const page = /^(?:cp|ms)(\d+)$/i.exec(label)?.[1];
  const spellings = page === undefined ? [label, label.replaceAll('_', '-')] : [label, `windows-${page}`, `ms${page}`];
  for (const spelling of spellings) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // On to the next.
    }
  }
  return null;
}

/**
 * A byte-order mark decides, then the zero bytes of UTF-16. Other bytes are UTF-8 if they can be, and else in the
 * `fallback` encoding. Throws an `InputError` rather than replace a byte.
 */
export function decodeText(bytes: Uint8Array, path: string, fallback?: string): DecodedText {
  const legacy = fallback === undefined ? null : encodingNamed(fallback);
  if (fallback !== undefined && legacy === null) throw new InputError(path, `unknown encoding ${fallback}`);
  const mark = MARKS.find(([, prefix]) => prefix.every((byte, index) => bytes[index] === byte));
  if (mark?.[0].startsWith('utf-32')) throw new InputError(path, 'UTF-32 is not supported; save the file as UTF-8');
  const body = bytes.subarray(mark?.[1].length ?? 0);
  const evident = mark?.[0] ?? unmarkedUtf16(body);
  const encodings = evident === null ? likelyEncodings(body, legacy) : [evident];
  for (const encoding of encodings) {
    const text = decode(body, encoding);
    if (text !== null) return { text, encoding, bom: mark !== undefined };
  }
  throw new InputError(path, whyUndecodable(body, encodings[encodings.length - 1], evident !== null));
}

function likelyEncodings(bytes: Uint8Array, legacy: string | null): string[] {
  if (legacy === null) return ['utf-8'];
  // Bytes below 0x80 pass as UTF-8 whatever they were meant as.
  const isLegacy = legacy.startsWith('utf-16') ? bytes.includes(0) : bytes.every((byte) => byte < 0x80);
  return isLegacy ? [legacy] : ['utf-8', legacy];
}

/** Source is mostly ASCII, so in UTF-16 every other byte of it is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | null {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (!head.includes(0)) return null;
  const zeros = [0, 0];
  head.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const most = Math.max(...zeros);
  if (most < head.length / 8 || Math.min(...zeros) > most / 4) return null;
  return zeros[1] === most ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, encoding: string, complete = true): string | null {
  if (complete && encoding === 'utf-8') {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return isAscii(bytes) ? buffer.toString('latin1') : isUtf8(bytes) ? buffer.toString() : null;
  }
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  try {
    // Without `stream`, some releases of Node read windows-1252 as ISO 8859-1.
    return decoder.decode(bytes, { stream: true }) + (complete ? decoder.decode() : '');
  } catch {
    return null;
  }
}

function whyUndecodable(bytes: Uint8Array, encoding: string, evident: boolean): string {
  if (!evident && bytes.subarray(0, SNIFFED_BYTES).includes(0)) return 'this is a binary file, not text';
  let good = 0;
  for (let bad = bytes.length; bad - good > 1; ) {
    const middle = (good + bad) >>> 1;
    if (decode(bytes.subarray(0, middle), encoding, false) === null) bad = middle;
    else good = middle;
  }
  const before = decode(bytes.subarray(0, good), encoding, false) ?? '';
  const line = before.split(/\r\n?|\n/).length;
  const byte = encoding === 'utf-8' ? ` (byte 0x${bytes[Buffer.byteLength(before)].toString(16)})` : '';
  const fault = `line ${line} is not valid ${encoding.toUpperCase()}${byte}`;
  if (evident) return `${fault}, although the file starts as such; it may be damaged`;
  return `${fault}; save the file as UTF-8, or name its encoding, as in --encoding windows-1252`;
}

/** The inverse of `decodeText`. Throws an `InputError` if the encoding lacks a character of the text. */
export function encodeText({ text, encoding, bom }: DecodedText, path: string): Uint8Array {
  const marked = bom ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(marked, 'utf8');
  if (encoding === 'utf-16le') return Buffer.from(marked, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16();
  const table = byteTable(encoding);
  const bytes: number[] = [];
  for (const char of text) {
    const found = table.get(char);
    if (found === undefined) throw new InputError(path, `${char} cannot be written in ${encoding}`);
    bytes.push(...found);
  }
  return Uint8Array.from(bytes);
}

/** The platform only decodes legacy encodings, so the sequences of one and two bytes are tried out. */
function byteTable(encoding: string): Map<string, readonly number[]> {
  const table = new Map<string, readonly number[]>();
  const decoder = new TextDecoder(encoding);
  const add = (bytes: readonly number[]): boolean => {
    const char = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (char === '' || char.includes('\uFFFD')) return false;
    if (!table.has(char)) table.set(char, bytes);
    return true;
  };
  const leads = Array.from({ length: 0x100 }, (_, byte) => byte).filter((byte) => !add([byte]));
  for (const lead of leads) for (let trail = 0x40; trail < 0x100; trail++) add([lead, trail]);
  return table;
}
