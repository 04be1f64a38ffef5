/** Absolute paths as text. Either slash separates, so that this needs nothing from Node. */

export function segmentsOf(path: string): string[] {
  return path.split(/[\\/]/);
}

/** Null above the root. */
export function parentOf(path: string): string | null {
  const end = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
  return end > 0 ? path.slice(0, end) : null;
}

/** The path itself, and then each folder above it. */
export function upwardsFrom(path: string): string[] {
  const paths: string[] = [];
  for (let next: string | null = path; next !== null; next = parentOf(next)) paths.push(next);
  return paths;
}

/** A path is within itself. */
export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && /^[\\/]?$/.test(/[\\/]$/.test(folder) ? '' : path.charAt(folder.length));
}

/** More than the depth of any folder. */
const STEP_UP = 256;

/** How far a file is from a folder: first by the steps up to a common folder, and then by the steps down from it. */
export function distance(folder: string, file: string): number {
  const [from, to] = [segmentsOf(folder), segmentsOf(file)];
  let common = 0;
  while (common < from.length && from[common] === to[common]) common++;
  return (from.length - common) * STEP_UP + (to.length - 1 - common);
}
