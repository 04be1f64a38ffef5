import { existsSync, readFileSync } from 'node:fs';
import type { IndexName } from '../../classpath/index/format.js';

/** `#index-data` in Node: the bytes are read from the package's `data/`. */
export function indexBytes(name: IndexName): Uint8Array {
  // This code runs either from a bundle directly in dist/, or from where it is written.
  const bundled = new URL(`../data/${name}.idx`, import.meta.url);
  return readFileSync(existsSync(bundled) ? bundled : new URL(`../../../data/${name}.idx`, import.meta.url));
}
