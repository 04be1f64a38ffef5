import { statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { READERS, RECORD_FOLDERS } from '../builds/index.js';
import type { Disk } from '../builds/reader.js';

export const SETTINGS_FILE = 'desugar.yaml';

export interface Surroundings {
  /** That of the repository, or else of the outermost build, or else the folder itself. */
  readonly root: string;
  readonly isRepository: boolean;
  /** The nearest `desugar.yaml`. */
  readonly settingsFile: string | null;
}

/** Anyone can leave a build file in a folder such as `/tmp`, and it does not speak for the folders below. */
function isShared(folder: string): boolean {
  const STICKY = 0o1000;
  return ((statSync(folder, { throwIfNoEntry: false })?.mode ?? 0) & STICKY) !== 0;
}

/** Each folder, the folder of each file, or with no paths the current folder. */
export function foldersOf(paths: readonly string[], disk: Disk): string[] {
  const absolute = (paths.length > 0 ? paths : ['.']).map((path) => resolve(path));
  return [...new Set(absolute.map((path) => (disk.kindOf(path) === 'folder' ? path : dirname(path))))];
}

export function surroundingsOf(start: string, disk: Disk): Surroundings {
  let root = start;
  let settingsFile: string | null = null;
  for (let folder = start; ; folder = dirname(folder)) {
    const has = (name: string): boolean => disk.kindOf(join(folder, name)) !== null;
    const hasSettings = settingsFile === null && has(SETTINGS_FILE);
    const isRepository = has('.git');
    const isMarked =
      isRepository || hasSettings || READERS.some(({ markers }) => markers.some(has)) || RECORD_FOLDERS.some(has);
    if (isMarked && folder !== start && isShared(folder)) break;
    if (isMarked) root = folder;
    if (hasSettings) settingsFile = join(folder, SETTINGS_FILE);
    if (isRepository) return { root, isRepository, settingsFile };
    if (dirname(folder) === folder) break;
  }
  return { root, isRepository: false, settingsFile };
}
