/**
 * `bin.desugar`. Compiling the bundled command takes longer than answering for a small file, so V8's compiled code is
 * kept beside it, much as Python keeps .pyc files. Without that cache, or where it cannot be written, all works alike.
 */
import {
  closeSync,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

type Bundle = (module: { exports?: typeof import('./main.js') }, load: typeof require, url: string) => void;

/** A cache holds the functions that had run when it was written. A project's is too large for a quick start. */
type CacheKind = 'file' | 'project';

const PIECE_BYTES = 64 * 1024;

const bundlePath = join(__dirname, 'command.cjs');
// The bundle is ASCII.
const source = readFileSync(bundlePath, 'latin1');
// V8 checks only the length of the source against a cache. The first line holds the bundle's hash.
const stamp = Buffer.from(source.slice(0, source.indexOf('\n') + 1));

function cachePath(kind: CacheKind): string {
  return join(__dirname, `${kind}.${process.version}-${process.platform}-${process.arch}.cache`);
}

/** Whether these bytes come next in a file. It is read in pieces, as each fresh megabyte costs a run milliseconds. */
function continuesWith(descriptor: number, expected: Buffer): boolean {
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  for (let at = 0; at < expected.length; at += PIECE_BYTES) {
    const wanted = expected.subarray(at, at + PIECE_BYTES);
    if (!wanted.equals(piece.subarray(0, readSync(descriptor, piece, 0, wanted.length, null)))) return false;
  }
  return true;
}

/** V8 does not check a cache, and aborts on a damaged one. So the file holds the code twice, and both must agree. */
function readCache(kind: CacheKind): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(cachePath(kind), 'r');
    const code = Buffer.allocUnsafe((fstatSync(descriptor).size - stamp.length) >> 1);
    const isWhole =
      continuesWith(descriptor, stamp) && readSync(descriptor, code) === code.length && continuesWith(descriptor, code);
    return isWhole ? code : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function writeCache(kind: CacheKind, script: Script): void {
  const temporary = `${cachePath(kind)}.${process.pid}.tmp`;
  try {
    // First an empty file, so that a read-only installation does not pay for a cache that it cannot keep.
    writeFileSync(temporary, '');
    try {
      const code = script.createCachedData();
      writeFileSync(temporary, Buffer.concat([stamp, code, code]));
      renameSync(temporary, cachePath(kind));
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The next run compiles again.
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  } catch {
    return false;
  }
}

const args = process.argv.slice(2);
const hasFolder = args.some(isFolder);
const forProject = hasFolder ? readCache('project') : undefined;
const cachedData = forProject ?? readCache('file');
const script = new Script(source, { filename: bundlePath, cachedData });
// V8 refuses code that was compiled under other flags.
const isAccepted = cachedData !== undefined && !script.cachedDataRejected;
const bundle: Parameters<Bundle>[0] = {};
(script.runInThisContext() as Bundle)(bundle, require, pathToFileURL(bundlePath).href);
const command = bundle.exports;
command?.main(args).then((exitCode) => {
  process.exitCode = exitCode;
  const didWork = exitCode < 2 && !args.some((arg) => /^(-h|--help|help|-V|--version|rules)$/.test(arg));
  if (!command.isTuned()) {
    if (didWork && !isAccepted && forProject === undefined) writeCache('file', script);
    return;
  }
  if (didWork && hasFolder && !(isAccepted && forProject) && command.untune()) writeCache('project', script);
  // Node would take a large heap apart piece by piece. Only a terminal can have output that is still on its way.
  if (!command.isTerminal(1) && !command.isTerminal(2)) process.exit();
});
