/** Keeps libraries that few runs need out of the start-up path of the CommonJS bundles. */
import { createRequire } from 'node:module';
import type { Plugin } from 'esbuild';

/** The readers of rule files and build files. Each takes up to 70 ms to load. */
const LOADED_ON_FIRST_USE = /^(@rgrove\/parse-xml|ignore|ohm-js|picomatch|smol-toml|valibot|yaml)$/;
/** Only `desugar lsp` reaches these, through an `import()`. */
const LANGUAGE_SERVER = /^vscode-languageserver/;

/** A module with the exports of a library, which loads the library when one of them is read or it is called itself. */
function standIn(name: string): string {
  const exported = Object.keys(createRequire(import.meta.url)(name));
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
    build.onResolve({ filter: LANGUAGE_SERVER }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: LOADED_ON_FIRST_USE }, ({ path, namespace }) =>
      namespace === 'on-demand' ? { path, external: true } : { path, namespace: 'on-demand' },
    );
    build.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({ contents: standIn(path) }));
  },
};
