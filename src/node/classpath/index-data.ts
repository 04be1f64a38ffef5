import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { IndexName } from '../../classpath/index/format.js';

/** This code runs either from a bundle directly in dist/, or from where it is written. */
const FOLDERS = ['../data', '../../../data'];

/** `#index-data` in Node: the bytes are read from the package's `data/`. */
export function indexBytes(name: IndexName): Uint8Array {
  const paths = FOLDERS.map((folder) => fileURLToPath(new URL(`${folder}/${name}.idx`, import.meta.url).href));
  const path = paths.find((one) => existsSync(one));
  if (path !== undefined) return readFileSync(path);
  throw new Error(
    `scala-desugar cannot find ${paths[0]}; if it is bundled, add "module" to the bundler's conditions, which embeds the data`,
  );
}
