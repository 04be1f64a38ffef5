import { chmodSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, readSourceFile, replaceSourceFile } from '../../src/node/index.js';
import { folderWith } from '../support/folder.js';

test('a file keeps its mode, its encoding and the link that leads to it', () => {
  const folder = folderWith({ 'real/A.scala': Buffer.from('\uFEFFold é', 'utf16le') });
  const [real, link] = [join(folder, 'real/A.scala'), join(folder, 'link.scala')];
  chmodSync(real, 0o751);
  symlinkSync(real, link);
  replaceSourceFile(readSourceFile(link), 'new é');
  expect(readFileSync(real)).toEqual(Buffer.from('\uFEFFnew é', 'utf16le'));
  expect(statSync(real).mode & 0o777).toBe(0o751);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(folder, 'real'))).toEqual(['A.scala']);
});

test('a file that has changed since it was read is left alone, even at the same size', () => {
  const folder = folderWith({ 'src/A.scala': 'one' });
  const file = readSourceFile(join(folder, 'src/A.scala'));
  writeFileSync(file.path, 'two');
  expect(() => replaceSourceFile(file, 'new')).toThrow(/not written: it has changed since it was read/);
  expect(readFileSync(file.path, 'utf8')).toBe('two');
  expect(readdirSync(join(folder, 'src'))).toEqual(['A.scala']);
});

test('a file that has gone is not brought back', () => {
  const folder = folderWith({ 'src/A.scala': 'one' });
  const file = readSourceFile(join(folder, 'src/A.scala'));
  rmSync(file.path);
  expect(() => replaceSourceFile(file, 'new')).toThrow(InputError);
  expect(readdirSync(join(folder, 'src'))).toEqual([]);
});

test('bytes that would not survive their encoding are not touched', () => {
  const bytes = Buffer.from([0x61, 0x87, 0x90]);
  const path = join(folderWith({ 'A.scala': bytes }), 'A.scala');
  expect(() => replaceSourceFile(readSourceFile(path, { encoding: 'shift_jis' }), 'b')).toThrow(/other bytes/);
  expect(readFileSync(path)).toEqual(bytes);
});
