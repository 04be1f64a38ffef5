import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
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
const WRITE_BITS = 0o222;

/**
 * Gives a file a new text in its old encoding. The text goes into a hidden file beside it, which then takes its place,
 * so the file is always either old or new. Links are followed, and the mode, the owner and the group stay. Throws an
 * `InputError`, and changes nothing, if the file is no longer as it was read, may not be written, or cannot be replaced.
 */
export function replaceSourceFile(file: SourceFile, text: string): void {
  const { path } = file;
  const bytes = encodeText({ ...file, text }, path);
  let draft: string | null = null;
  try {
    const target = realpathSync.native(path);
    const stats = statSync(target);
    if (!stats.isFile()) throw new InputError(path, 'only a regular file can be replaced');
    checkWritable(path, target, stats);
    const name = join(dirname(target), `.desugar-${crypto.randomUUID()}.tmp`);
    const descriptor = openSync(name, 'wx', 0o600);
    draft = name;
    try {
      writeFileSync(descriptor, bytes);
      copyOwnerAndMode(path, descriptor, stats);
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

/** Renaming needs a right to the folder alone, so the right to the file has to be asked for. */
function checkWritable(path: string, target: string, { mode }: Stats): void {
  // The system would let the superuser write even this.
  if ((mode & WRITE_BITS) === 0) throw new InputError(path, 'it is read-only');
  closeSync(openSync(target, 'r+'));
}

function copyOwnerAndMode(path: string, descriptor: number, { uid, gid, mode }: Stats): void {
  const draft = fstatSync(descriptor);
  try {
    if (draft.uid !== uid || draft.gid !== gid) fchownSync(descriptor, uid, gid);
  } catch (error) {
    if (codeOf(error) === null) throw error;
    // Only the superuser can give a file away, or to a group that is not their own.
    throw new InputError(path, `replacing it would change its ${draft.uid === uid ? 'group' : 'owner'}`);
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
