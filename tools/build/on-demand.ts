/** Keeps libraries that few runs need out of the start-up path of the CommonJS bundles. */
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin } from 'esbuild';

/** The readers of rule files and build files, and the writer of diffs. Each takes up to 70 ms to load. */
const LOADED_ON_FIRST_USE = /^(@rgrove\/parse-xml|diff|ignore|ohm-js|picomatch|smol-toml|valibot|yaml)$/;
/** Our own reader of rule files, whose modules use those libraries as soon as they run. */
const RULES_ENTRY_POINT = './src/rules/index.ts';
/** Only `desugar lsp` reaches these, through an `import()`. */
const LANGUAGE_SERVER = /^vscode-languageserver/;

/** A module with the exports of a library, which loads the library when one of them is read or it is called itself. */
async function standIn(name: string, root: string): Promise<string> {
  const isOurs = name === RULES_ENTRY_POINT;
  const exported = Object.keys(
    isOurs ? await import(pathToFileURL(join(root, name)).href) : createRequire(import.meta.url)(name),
  );
  return `
    let library;
    const load = () => (library ??= require(${JSON.stringify(name)}));
    module.exports = (...args) => load()(...args);
    for (const key of ${JSON.stringify(exported)}) {
      Object.defineProperty(module.exports, key, { enumerable: true, get: () => load()[key] });
    }`;
}

export const onDemand: Plugin = {
  name: 'on-demand',
  setup(build) {
    const root = build.initialOptions.absWorkingDir ?? '.';
    // commander imports it for subcommands that are programs of their own. There are none, and it takes 7 ms to load.
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'unused' } : null,
    );
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    // Requiring it would read each of the global's lazy properties.
    build.onResolve({ filter: /^node:process$/ }, ({ path }) => ({ path, namespace: 'global' }));
    build.onLoad({ filter: /./, namespace: 'global' }, () => ({ contents: 'module.exports = process;' }));
    build.onResolve({ filter: LANGUAGE_SERVER }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: LOADED_ON_FIRST_USE }, ({ path, namespace }) =>
      namespace === 'on-demand' ? { path, external: true } : { path, namespace: 'on-demand' },
    );
    build.onResolve({ filter: /\/rules\/index\.js$/ }, () => ({ path: RULES_ENTRY_POINT, namespace: 'on-demand' }));
    build.onLoad({ filter: /./, namespace: 'on-demand' }, async ({ path }) => ({
      contents: await standIn(path, root),
      resolveDir: root,
    }));
  },
};
