/** The versions and platforms that a folder is for, as its name tells: `scala-2.13+`, `src-jvm-native`, `scalajs-3`. */
import type { Platform } from './model.js';
import { compareVersions, versionNumbers } from './versions.js';

export const PLATFORMS: readonly Platform[] = ['jvm', 'js', 'native'];

interface VersionRange {
  readonly version: string;
  readonly reach: 'only' | 'onwards' | 'upTo' | 'before';
}

export interface Variant {
  /** Empty for all. */
  readonly versions: readonly VersionRange[];
  /** Empty for all. */
  readonly platforms: readonly Platform[];
}

/** The Scala that each major version of sbt runs on, which a plugin's `scala-sbt-1.0` is compiled with. */
export const SBT_SCALAS: ReadonlyMap<string, string> = new Map([
  ['0', '2.10'],
  ['1', '2.12'],
  ['2', '3'],
]);

const TAG = /[-_]?(?:(jvm|js|native)|([23](?:\.\d+){0,2})(?:\.x)?(\+|-(?![\dj]|native))?)/y;

/**
 * Null for a name that is no source folder's. `scala-2.13-` includes 2.13, unless `scala-2.13+` is among its siblings.
 */
export function variantOf(name: string, siblings: readonly string[] = []): Variant | null {
  const ofSbt = SBT_SCALAS.get(/^scala-sbt-(\d)/.exec(name)?.[1] ?? '');
  if (ofSbt) return { versions: [{ version: ofSbt, reach: 'only' }], platforms: [] };
  const prefix = /^(?:scala|java|src)/.exec(name)?.[0];
  if (prefix === undefined) return null;
  const versions: VersionRange[] = [];
  const platforms: Platform[] = [];
  for (TAG.lastIndex = prefix.length; TAG.lastIndex < name.length; ) {
    const tag = TAG.exec(name);
    if (!tag) return null;
    const [, platform, version, sign] = tag;
    const upper = siblings.includes(`${name.slice(0, -1)}+`) ? 'before' : 'upTo';
    if (platform) platforms.push(platform as Platform);
    else versions.push({ version, reach: sign === '+' ? 'onwards' : sign === '-' ? upper : 'only' });
  }
  return { versions, platforms };
}

export function fitsVersion({ versions }: Variant, scala: string): boolean {
  const fits = ({ version, reach }: VersionRange): boolean => {
    const order = compareVersions(scala, version);
    return { only: order === 0, onwards: order >= 0, upTo: order <= 0, before: order < 0 }[reach];
  };
  return versions.length === 0 || versions.some(fits);
}

export function fitsPlatform({ platforms }: Variant, platform: Platform): boolean {
  return platforms.length === 0 || platforms.includes(platform);
}

/** A version that a folder is meant for, or null if it is for any, or for both Scala 2 and 3. */
export function versionFor({ versions }: Variant): string | null {
  const last = versions.at(-1);
  if (!last) return null;
  const [major, minor] = versionNumbers(last.version);
  if (last.reach === 'before') return major === 2 ? `2.${minor - 1}` : minor ? `3.${minor - 1}` : '2.13';
  if (last.reach === 'onwards' && major === 2) return null;
  return last.version === '2' ? '2.13' : last.version;
}

/** The platforms that a folder such as `jvm`, `.js` or `js-native` is for; none for any other name. */
export function platformsOf(name: string): Platform[] {
  // WebAssembly is a back end of Scala.js, and alone it is the name of many a package.
  const written = name.replace(/^\./, '').split(/[-_]/);
  const parts = new Set(written.length > 1 ? written.map((part) => (part === 'wasm' ? 'js' : part)) : written);
  const platforms = PLATFORMS.filter((platform) => parts.has(platform));
  return platforms.length === parts.size ? platforms : [];
}
