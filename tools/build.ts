/**
 * `npm run build`: generates, bundles and declares the package into dist/.
 *
 *   --out DIR      a private build, which runs wherever it is put but leans on this checkout
 *   --no-types     leaves out the declarations
 *   --no-generate  takes src/generated/ as it is
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { commandBundles } from './build/command.js';
import { licencesOf, type Outputs } from './build/esbuild.js';
import { libraryBundles } from './build/library.js';
import { playgroundBundle } from './build/playground.js';
import { writeAtomically } from './write-file.js';

const { values } = parseArgs({
  options: { out: { type: 'string' }, 'no-types': { type: 'boolean' }, 'no-generate': { type: 'boolean' } },
});
const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const out = resolve(values.out ?? dist);

/** Only dist/ is known to hold nothing else. */
function removeStale(outputs: Outputs): void {
  for (const path of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    const isKept = outputs.has(path) || /\.(tmp|cache)$/.test(path) || (values['no-types'] && path.startsWith('types'));
    if (!isKept && statSync(join(dist, path), { throwIfNoEntry: false })?.isFile())
      rmSync(join(dist, path), { force: true });
  }
}

if (!values['no-generate']) await import('./generate/all.js');

// The code finds data/ from its own URL.
const overrides = out === dist ? {} : { define: { 'import.meta.url': JSON.stringify(pathToFileURL(`${dist}/`).href) } };
const [library, command, playground] = await Promise.all([
  libraryBundles(root, overrides),
  commandBundles(root, overrides),
  playgroundBundle(root),
]);
const bundles = [...library, ...command];
const outputs: Outputs = new Map([
  ...[...bundles, playground].flatMap((one) => [...one.outputs]),
  ['THIRD-PARTY.txt', licencesOf(root, bundles)],
  ...(values['no-types'] ? [] : (await import('./build/declarations.js')).declarations(root)),
]);

mkdirSync(out, { recursive: true });
// Chunks go first, so that an entry point never names one that is not there yet.
for (const [path, text] of [...outputs].sort(
  ([a], [b]) => Number(b.includes('chunk-')) - Number(a.includes('chunk-')),
)) {
  writeAtomically(join(out, path), text, text.startsWith('#!') ? 0o755 : 0o644);
}
if (out === dist) removeStale(outputs);
else {
  if (!existsSync(join(out, 'package.json'))) writeAtomically(join(out, 'package.json'), '{ "type": "module" }\n');
  if (!existsSync(join(out, 'node_modules')))
    symlinkSync(join(root, 'node_modules'), join(out, 'node_modules'), 'junction');
}

// A first run leaves the command's code cache.
spawnSync(process.execPath, [join(out, 'desugar.cjs'), 'explain', 'examples'], { cwd: root, stdio: 'ignore' });
