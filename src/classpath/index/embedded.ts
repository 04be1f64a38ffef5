import { inflateSync } from 'fflate';
import { EMBEDDED_INDEXES } from '../../generated/index-data.js';
import type { IndexName } from './format.js';

/** `#index-data` where there are no files: the bytes of `data/` are in the bundle. */
export function indexBytes(name: IndexName): Uint8Array {
  const text = atob(EMBEDDED_INDEXES[name]);
  const deflated = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) deflated[index] = text.charCodeAt(index);
  return inflateSync(deflated);
}
