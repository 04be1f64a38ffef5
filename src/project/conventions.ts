/** What the folders above a source say about it, where no build does. */
import type { Module, Platform } from './model.js';
import { segmentsOf } from './paths.js';
import { platformsOf, type Variant, variantOf } from './variants.js';

export interface Convention {
  /** The folder that holds `src`. */
  readonly folder: string;
  /** Such as `core/src/main/scala-3`. */
  readonly source: string;
  readonly scope: Module['scope'];
  readonly variant: Variant;
}

/**
 * Knows `src/main/scala-3` and the like, also under `jvm` or `js-native`, and Mill's `src-3` and `test/src`. Only the
 * folders below `root` count. Null if the file lies in no such place.
 */
export function conventionOf(
  file: string,
  root: string,
  siblingsOf: (path: string) => readonly string[],
): Convention | null {
  const segments = segmentsOf(file);
  const pathTo = (count: number): string => file.slice(0, segments.slice(0, count).join('/').length);
  const first = Math.max(segmentsOf(root).length - 1, 1);
  const found = (src: number, last: number, scope: Module['scope']): Convention | null => {
    const source = pathTo(last + 1);
    const name = segments[last];
    const variant = variantOf(name, name.endsWith('-') ? siblingsOf(source) : []);
    const platforms: Platform[] = [...(variant?.platforms ?? []), ...platformsOf(segments[src - 1])];
    return variant && { folder: pathTo(src), source, scope, variant: { ...variant, platforms } };
  };
  for (let i = segments.length - 4; i >= 1; i--) {
    const convention = segments[i] === 'src' && found(i, i + 2, segments[i + 1] === 'main' ? 'main' : 'test');
    if (convention) return convention;
  }
  for (let i = segments.length - 2; i >= first; i--) {
    const convention = segments[i].startsWith('src') && found(i, i, segments[i - 1] === 'test' ? 'test' : 'main');
    if (convention) return convention;
  }
  return null;
}
