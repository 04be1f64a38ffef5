import { join } from 'node:path';
import { InputError } from '../input-error.js';
import type { Disk } from './reader.js';

const BUILD_TEXT = /^[^.].*\.(sbt|scala|sc|mill|conf|properties|txt|toml)$|^\.scala-?version$/i;
/** A supported version on a line that speaks of Scala or its compilers, and that is no library's coordinates. */
const VERSION = /(?:scala_?(?:2|3|version)|compilers?)[^%\n]{0,40}?(?<![\d.:])((?:2\.1[23]|3\.\d+)\.\d+)\b/i;

/** The first Scala version that the files of a build mention, for a build whose own statement cannot be read. */
export function versionHint(root: string, disk: Disk): string | null {
  for (const folder of [root, join(root, 'project')]) {
    for (const { name, isFolder } of disk.entries(folder)) {
      if (isFolder || !BUILD_TEXT.test(name) || name === 'plugins.sbt') continue;
      try {
        const text = disk.text(join(folder, name)) ?? '';
        const match = VERSION.exec(name.startsWith('.') ? `scalaVersion ${text}` : text);
        if (match) return match[1];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }
  return null;
}
