import { join } from 'node:path';
import { InputError } from '../input-error.js';
import type { Disk } from './reader.js';

const BUILD_TEXT = /\.(sbt|scala|sc|mill|conf|properties|txt|toml)$|^\.?scala-?version/i;
/** Scala 3's numbers look like any library's, so they count only after the word. */
const VERSION = /\b(2\.1[0-3]\.\d+)\b|scala_?(?:3\w{0,12}|version)\W{1,12}(3\.\d+\.\d+)\b/i;

/** The first Scala version that the files of a build mention, for a build whose own statement cannot be read. */
export function versionHint(root: string, disk: Disk): string | null {
  for (const folder of [root, join(root, 'project')]) {
    for (const { name, isFolder } of disk.entries(folder)) {
      if (isFolder || !BUILD_TEXT.test(name) || name === 'plugins.sbt') continue;
      try {
        const match = VERSION.exec(disk.text(join(folder, name)) ?? '');
        if (match) return match[1] ?? match[2];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  return null;
}
