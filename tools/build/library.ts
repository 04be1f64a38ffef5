/**
 * The library, twice. Node runs one CommonJS file, whether it is imported or required, so that `instanceof` holds across
 * entry points and module systems. Bundlers take ES modules that carry `data/` inside them.
 */
import type { BuildOptions } from 'esbuild';
import { type Bundle, bundle, COMPACT, dependenciesOf, type Outputs } from './esbuild.js';
import { onDemand } from './on-demand.js';

/** The source of each entry point under src/, by its name in dist/. */
export const ENTRY_POINTS: Readonly<Record<string, string>> = {
  index: 'index',
  node: 'node/index',
  rules: 'rules/index',
};
const entries = Object.entries(ENTRY_POINTS);

/** yaml's build for Node calls `require`, which an ESM bundle lacks. Its portable build is put inside instead. */
const INSIDE_ESM = ['yaml'];
/** It ships as an ES module alone, which an older Node cannot require. */
const INSIDE_COMMONJS = ['magic-string'];

function forBundlers(root: string): Promise<Bundle> {
  return bundle(root, {
    format: 'esm',
    platform: 'neutral',
    conditions: ['browser'],
    splitting: true,
    external: ['node:*', ...dependenciesOf(root).filter((name) => !INSIDE_ESM.includes(name))],
    entryPoints: Object.fromEntries(entries.map(([name, source]) => [`esm/${name}`, `src/${source}.ts`])),
    chunkNames: 'esm/[name]-[hash]',
  });
}

/** Exports a function for each entry point, so that only the modules of those in use are run. */
function forNode(root: string, overrides: BuildOptions): Promise<Bundle> {
  const contents = entries.map(([name, source]) => `exports.${name} = () => require('./src/${source}.ts');`).join('\n');
  return bundle(root, {
    format: 'cjs',
    platform: 'node',
    stdin: { contents, resolveDir: root },
    outdir: undefined,
    outfile: 'dist/library.cjs',
    external: dependenciesOf(root).filter((name) => !INSIDE_COMMONJS.includes(name)),
    plugins: [onDemand],
    ...COMPACT,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl', ...overrides.define },
    banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  });
}

function nodeEntryPoints({ metafile }: Bundle): Outputs {
  return new Map(
    entries.flatMap(([name]) => {
      const { exports } = metafile.outputs[`dist/esm/${name}.js`];
      const names = `{ ${exports.join(', ')} }`;
      return [
        [`${name}.cjs`, `const ${names} = require('./library.cjs').${name}();\nmodule.exports = ${names};\n`],
        [`${name}.js`, `import library from './${name}.cjs';\nexport const ${names} = library;\n`],
      ];
    }),
  );
}

export async function libraryBundles(root: string, overrides: BuildOptions): Promise<Bundle[]> {
  const [esm, node] = await Promise.all([forBundlers(root), forNode(root, overrides)]);
  return [esm, { ...node, outputs: new Map([...node.outputs, ...nodeEntryPoints(esm)]) }];
}
