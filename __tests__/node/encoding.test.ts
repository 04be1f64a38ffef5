import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText, encodeText } from '../../src/node/encoding.js';
import { MAX_FILE_BYTES, readSourceFile } from '../../src/node/read.js';
import { folderWith } from '../support/folder.js';

const text = 'object Größe {\r\n  var 𝑥 = "€"\n}';
const le = (value) => Buffer.from(value, 'utf16le');
const latin = (value) => Buffer.from(value, 'latin1');

test.each([
  ['UTF-8', Buffer.from(text), undefined, text, 'utf-8', false],
  ['UTF-8 with a BOM', Buffer.from(`\uFEFF${text}`), undefined, text, 'utf-8', true],
  ['UTF-16LE', le(`\uFEFF${text}`), undefined, text, 'utf-16le', true],
  ['UTF-16BE', le(`\uFEFF${text}`).swap16(), undefined, text, 'utf-16be', true],
  ['UTF-16LE with no BOM', le(text), undefined, text, 'utf-16le', false],
  ['UTF-16BE with no BOM', le(text).swap16(), undefined, text, 'utf-16be', false],
  ['an empty file', Buffer.from(''), undefined, '', 'utf-8', false],
  ['a raw NUL in a literal', Buffer.from("val zero = '\0'"), undefined, "val zero = '\0'", 'utf-8', false],
  ['windows-1252', latin('é \x80'), 'latin1', 'é €', 'windows-1252', false],
  ['Shift JIS', Buffer.from([0x61, 0x93, 0xfa, 0x96, 0x7b]), 'cp932', 'a日本', 'shift_jis', false],
  ['ASCII, which stays in the named encoding', latin('a'), 'cp1252', 'a', 'windows-1252', false],
  ['UTF-8 among legacy files', Buffer.from(text), 'latin1', text, 'utf-8', false],
  ['a BOM against the named encoding', le('\uFEFFé'), 'latin1', 'é', 'utf-16le', true],
])('reads and writes back %s', (_name, bytes, fallback, expected, encoding, bom) => {
  const decoded = decodeText(bytes, 'A.scala', fallback);
  expect(decoded).toEqual({ text: expected, encoding, bom });
  expect(Buffer.from(encodeText(decoded, 'A.scala'))).toEqual(bytes);
});

test.each([
  [latin('a\r\nb\ncaf\xe9 x'), undefined, 'line 3 is not valid UTF-8 (byte 0xe9); save the file as UTF-8, or name'],
  [latin('caf\xc3'), undefined, 'line 1 is not valid UTF-8 (byte 0xc3)'],
  [latin('\xef\xbb\xbf\xe9x'), 'latin1', 'line 1 is not valid UTF-8 (byte 0xe9), although the file starts as such'],
  [le('\uFEFFa\nb').subarray(0, -1), undefined, 'line 2 is not valid UTF-16LE'],
  [latin('\xff\xfe\0\0a\0\0\0'), undefined, 'UTF-32 is not supported'],
  [latin('\xca\xfe\xba\xbe\0\0\0=\0\0'), undefined, 'this is a binary file'],
  [latin('a'), 'klingon', 'unknown encoding klingon'],
])('refuses %j', (bytes, fallback, message) => {
  expect(() => decodeText(bytes, 'A.scala', fallback)).toThrow(`A.scala: ${message}`);
});

test('a character that the encoding lacks is not written as another', () => {
  expect(() => encodeText({ text: 'λ', encoding: 'windows-1252', bom: false }, 'A')).toThrow('λ cannot be written');
});

test('a file is read with its encoding, or refused with the cause', () => {
  const folder = folderWith({ 'a b.scala': le(`\uFEFF${text}`), 'huge.scala': '' });
  const path = join(folder, 'a b.scala');
  expect(readSourceFile(path)).toEqual({ path, text, encoding: 'utf-16le', bom: true });
  truncateSync(join(folder, 'huge.scala'), MAX_FILE_BYTES + 1);
  expect(() => readSourceFile(join(folder, 'huge.scala'))).toThrow('larger than the limit of 16 MiB');
  expect(() => readSourceFile(join(folder, 'none'))).toThrow('none: no such file or folder');
  expect(() => readSourceFile(folder)).toThrow('this is a folder');
});
