export type Dialect = 'scala2' | 'scala3';

/** The supported versions, oldest first. Each stands for the releases from `from` up to the next row's. */
export const VERSIONS = [
  { version: '2.12', dialect: 'scala2', from: [2, 12] },
  { version: '2.13', dialect: 'scala2', from: [2, 13] },
  { version: '3.3', dialect: 'scala3', from: [3, 0] },
  { version: '3.9', dialect: 'scala3', from: [3, 7] },
] as const satisfies readonly { version: string; dialect: Dialect; from: readonly [number, number] }[];

export type VersionRow = (typeof VERSIONS)[number];
export type Version = VersionRow['version'];

export const DIALECTS: readonly Dialect[] = ['scala2', 'scala3'];

export function newestOf(dialect: Dialect): VersionRow {
  return VERSIONS.findLast((row) => row.dialect === dialect) as VersionRow;
}

/** A major and a minor version. */
export type Release = readonly [number, number];

export function compareReleases(a: Release, b: Release): number {
  return a[0] - b[0] || a[1] - b[1];
}

/** Reads `2.12`, `2.13.18` or `3.4.0-RC1`. A bare `2` or `3` is the newest supported. Null if it is no Scala version. */
export function parseRelease(text: string): Release | null {
  const match = /^([23])(?:\.(\d{1,3})(?:[.-][\w.+-]*)?)?$/.exec(text);
  if (!match) return null;
  const major = Number(match[1]);
  const minor = match[2] ?? VERSIONS.findLast(({ from }) => from[0] === major)?.version.split('.')[1];
  return [major, Number(minor)];
}

/** The supported version that is most like a release. */
export function nearestVersion(release: Release): VersionRow {
  return VERSIONS.findLast(({ from }) => compareReleases(from, release) <= 0) ?? VERSIONS[0];
}

/** Whether a release is older than every supported one, so that the two may differ in ways that are not modelled. */
export function isTooOld(release: Release): boolean {
  return compareReleases(release, VERSIONS[0].from) < 0;
}
