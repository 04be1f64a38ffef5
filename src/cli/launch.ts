/**
 * `bin.desugar`. Compiling the bundled command takes longer than answering for a small file, so V8's compiled code is
 * kept beside it, much as Python keeps .pyc files. Without that cache, or where it cannot be written, all works alike.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

type Bundle = (module: { exports?: typeof import('./main.js') }, load: (id: string) => unknown, url: string) => void;

const bundlePath = join(__dirname, 'command.cjs');
const cachePath = join(__dirname, `command.${process.version}-${process.platform}-${process.arch}.cache`);
const source = readFileSync(bundlePath, 'utf8');
// V8 checks only the length of the source against a cache. The first line holds the bundle's hash.
const stamp = Buffer.from(source.slice(0, source.indexOf('\n') + 1));

function readCache(): Buffer | undefined {
  try {
    const bytes = readFileSync(cachePath);
    return bytes.subarray(0, stamp.length).equals(stamp) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  const temporary = `${cachePath}.${process.pid}.tmp`;
  try {
    // First an empty file, so that a read-only installation does not pay for a cache that it cannot keep.
    writeFileSync(temporary, '');
    try {
      writeFileSync(temporary, Buffer.concat([stamp, script.createCachedData()]));
      renameSync(temporary, cachePath);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The next run compiles again.
  }
}

/** commander, the jar reader and the tuning import these at once, but few runs use them, and they bring all of Node's streams. */
function load(id: string): unknown {
  const isRare = id === 'node:child_process' || id === 'node:zlib' || id === 'node:v8';
  if (id === 'node:process') return process;
  return isRare ? new Proxy({}, { get: (_target, key) => require(id)[key] }) : require(id);
}

const args = process.argv.slice(2);
const cachedData = readCache();
const script = new Script(source, { filename: bundlePath, cachedData });
const bundle: Parameters<Bundle>[0] = {};
(script.runInThisContext() as Bundle)(bundle, load, pathToFileURL(bundlePath).href);
bundle.exports?.main(args).then((exitCode) => {
  process.exitCode = exitCode;
  // The cache holds the functions that have run, so it waits for a run that did the real work.
  const didWork = exitCode < 2 && !args.some((arg) => /^(-h|--help|help|-V|--version|rules)$/.test(arg));
  if (cachedData === undefined && didWork && !bundle.exports?.isTuned()) writeCache(script);
});
