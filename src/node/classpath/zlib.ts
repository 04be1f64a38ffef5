import { createRequire } from 'node:module';

let loaded: typeof import('node:zlib') | undefined;

/** It brings all of Node's streams, which a run that opens no archive need not load. */
export function zlib(): typeof import('node:zlib') {
  loaded ??= createRequire(import.meta.url)('node:zlib') as typeof import('node:zlib');
  return loaded;
}
