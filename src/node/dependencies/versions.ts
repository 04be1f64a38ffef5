/** The order of library versions, and ranges of them, as Maven, Coursier and Gradle agree on them. */

/** In rising order. The empty one is a release; any other word comes after them all. */
const QUALIFIERS: readonly (readonly string[])[] = [
  ['alpha', 'a'],
  ['beta', 'b'],
  ['milestone', 'm'],
  ['rc', 'cr'],
  ['snapshot'],
  ['', 'ga', 'final', 'release'],
  ['sp'],
];

function partsOf(version: string): string[] {
  // `1.0-RC1` and `1.0.0-RC1` are one version.
  const trimmed = version.toLowerCase().replace(/^[\d.]*\d/, (numbers) => numbers.replace(/(?:\.0){1,9}$/, ''));
  return trimmed.match(/\d+|[a-z]+/g) ?? [];
}

function rankOf(word: string): number {
  const rank = QUALIFIERS.findIndex((spellings) => spellings.includes(word));
  return rank < 0 ? QUALIFIERS.length : rank;
}

function compareParts(a: string, b: string): number {
  const [aIsNumber, bIsNumber] = [/^\d/.test(a), /^\d/.test(b)];
  if ((aIsNumber || a === '') && (bIsNumber || b === '')) return Number(a) - Number(b);
  if (aIsNumber || bIsNumber) return aIsNumber ? 1 : -1;
  return rankOf(a) - rankOf(b) || (rankOf(a) === QUALIFIERS.length ? Number(a > b) - Number(a < b) : 0);
}

export function compareLibraryVersions(a: string, b: string): number {
  const [first, second] = [partsOf(a), partsOf(b)];
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    const order = compareParts(first[index] ?? '', second[index] ?? '');
    if (order !== 0) return order;
  }
  return 0;
}

/** Whether it stands for several versions: `[1.0,2.0)`, `1.+`, `latest.release` and the like. */
export function isRange(version: string): boolean {
  return /^[[\](]|\+$|^latest\.|^(?:LATEST|RELEASE)$/.test(version);
}

export function isInRange(version: string, range: string): boolean {
  if (range.endsWith('+')) return version.startsWith(range.slice(0, -1));
  if (!/^[[\](]/.test(range)) return true;
  return [...range.matchAll(/([[\](])([^,[\]()]*)(,[^,[\]()]*)?([[\])]),?/g)].some(([, open, from, upper, close]) => {
    const to = upper?.slice(1) ?? from;
    const above = from.trim() === '' ? 1 : compareLibraryVersions(version, from.trim());
    const below = to.trim() === '' ? 1 : compareLibraryVersions(to.trim(), version);
    return (above > 0 || (above === 0 && open === '[')) && (below > 0 || (below === 0 && close === ']'));
  });
}
