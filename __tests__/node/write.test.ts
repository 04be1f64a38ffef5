import {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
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

test('a read-only file is refused, whoever asks', () => {
  const path = join(folderWith({ 'A.scala': 'old' }), 'A.scala');
  chmodSync(path, 0o444);
  expect(() => replaceSourceFile(readSourceFile(path), 'new')).toThrow(/not written: it is read-only/);
  expect(readFileSync(path, 'utf8')).toBe('old');
});

// Only the superuser can set up a file that belongs to someone else.
(process.geteuid?.() === 0 ? describe : describe.skip)('in a folder that anyone may write', () => {
  const [USER, OTHER] = [54_321, 54_322];

  function fileOf(owner, group, mode) {
    const folder = folderWith({ 'src/A.scala': 'old' });
    const path = join(folder, 'src/A.scala');
    chmodSync(folder, 0o755);
    chmodSync(join(folder, 'src'), 0o777);
    chownSync(path, owner, group);
    chmodSync(path, mode);
    return path;
  }

  function replaceAsUser(path) {
    const group = process.getegid();
    process.setegid(USER);
    process.seteuid(USER);
    try {
      replaceSourceFile(readSourceFile(path), 'new');
    } finally {
      process.seteuid(0);
      process.setegid(group);
    }
  }

  test.each([
    ["another's file that the user may only read", OTHER, OTHER, 0o644, /permission denied/],
    ["another's file that the user may write", OTHER, USER, 0o664, /would change its owner/],
    ["the user's file in another's group", USER, OTHER, 0o644, /would change its group/],
  ])('%s is refused', (_what, uid, gid, mode, reason) => {
    const path = fileOf(uid, gid, mode);
    expect(() => replaceAsUser(path)).toThrow(reason);
    expect(readFileSync(path, 'utf8')).toBe('old');
    expect(statSync(path)).toMatchObject({ uid, gid });
    expect(readdirSync(join(path, '..'))).toEqual(['A.scala']);
  });

  test("the user's own file is written, and the superuser leaves it theirs", () => {
    const path = fileOf(USER, USER, 0o600);
    replaceAsUser(path);
    replaceSourceFile(readSourceFile(path), 'newer');
    expect(readFileSync(path, 'utf8')).toBe('newer');
    expect(statSync(path)).toMatchObject({ uid: USER, gid: USER });
  });
});
