import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { decodeText, encodeText } from './encoding.js';
import { codeOf, InputError, toInputError } from './input-error.js';
import type { SourceFile } from './read.js';

const PERMISSION_BITS = 0o7777;

/**
 * Gives a file a new text in its old encoding. The text goes into a hidden file beside it, which then takes its place,
 * so the file is always either old or new. Links are followed, and the mode stays. Throws an `InputError`, and changes
 * nothing, if the file is no longer as it was read or cannot be replaced.
 */
export function replaceSourceFile(file: SourceFile, text: string): void {
  const { path } = file;
  const bytes = encodeText({ ...file, text }, path);
  let draft: string | null = null;
  try {
    const target = realpathSync.native(path);
    const stats = statSync(target);
    if (!stats.isFile()) throw new InputError(path, 'only a regular file can be replaced');
    const name = join(dirname(target), `.desugar-${crypto.randomUUID()}.tmp`);
    const descriptor = openSync(name, 'wx', 0o600);
    draft = name;
    try {
      writeFileSync(descriptor, bytes);
      copyOwnerAndMode(descriptor, stats);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    // As late as can be, to leave another writer the least room.
    checkUnchanged(file, readFileSync(target));
    renameSync(draft, target);
  } catch (error) {
    if (draft !== null) rmSync(draft, { force: true });
    throw new InputError(path, `not written: ${toInputError(path, error).reason}`);
  }
}

function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): void {
  // Only the superuser can give a file away, but anyone can choose among their own groups.
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      break;
    } catch (error) {
      if (codeOf(error) === null) throw error;
    }
  }
  fchmodSync(descriptor, mode & PERMISSION_BITS);
}

function checkUnchanged(file: SourceFile, current: Buffer): void {
  if (current.equals(encodeText(file, file.path))) return;
  // Some legacy encodings have two spellings of one character.
  const isSameText =
    !file.encoding.startsWith('utf-') && decodeText(current, file.path, file.encoding).text === file.text;
  throw new InputError(
    file.path,
    isSameText ? `writing it as ${file.encoding} would change other bytes too` : 'it has changed since it was read',
  );
}
