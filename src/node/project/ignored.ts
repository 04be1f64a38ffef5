import { readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { Disk } from '../builds/reader.js';
import { InputError } from '../input-error.js';

/** What git ignores in a repository: what its patterns match, unless it is tracked all the same. */
export class GitIgnores {
  private readonly patterns = new Map<string, Ignore | null>();
  private readonly folders = new Map<string, boolean>();
  private tracked: ReadonlySet<string> | undefined;

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
  ) {}

  has(path: string, isFolder: boolean): boolean {
    if (!this.matches(path, isFolder)) return false;
    this.tracked ??= trackedPaths(this.gitFolder());
    return !this.tracked.has(fromFolder(this.root, path));
  }

  private matches(path: string, isFolder: boolean): boolean {
    if (path.length <= this.root.length) return false;
    let isIgnored = isFolder ? this.folders.get(path) : undefined;
    isIgnored ??= this.matches(dirname(path), true) || this.isNamed(path, isFolder);
    if (isFolder) this.folders.set(path, isIgnored);
    return isIgnored;
  }

  /** The nearest file of patterns that speaks of a path decides. */
  private isNamed(path: string, isFolder: boolean): boolean {
    for (let folder = dirname(path); ; folder = dirname(folder)) {
      const result = this.patternsIn(folder)?.test(fromFolder(folder, path) + (isFolder ? '/' : ''));
      if (result?.ignored || result?.unignored) return result.ignored;
      if (folder.length <= this.root.length) return false;
    }
  }

  private patternsIn(folder: string): Ignore | null {
    let patterns = this.patterns.get(folder);
    if (patterns === undefined) {
      const files = [
        ...(folder === this.root ? [join(this.gitFolder(), 'info', 'exclude')] : []),
        join(folder, '.gitignore'),
      ];
      const text = files.map((file) => this.textOf(file)).join('\n');
      patterns = /^[^#\s]/m.test(text) ? ignore({ ignorecase: false, allowRelativePaths: true }).add(text) : null;
      this.patterns.set(folder, patterns);
    }
    return patterns;
  }

  /** In a worktree or a submodule, `.git` is a file that names the folder. */
  private gitFolder(): string {
    const path = join(this.root, '.git');
    return resolve(this.root, /^gitdir: (.*)/.exec(this.textOf(path))?.[1] ?? path);
  }

  private textOf(path: string): string {
    try {
      return this.disk.text(path) ?? '';
    } catch (error) {
      if (error instanceof InputError) return '';
      throw error;
    }
  }
}

const fromFolder = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, '/');

const HEADER_BYTES = 12;
/** The times, sizes and SHA-1 before an entry's flags. */
const ENTRY_BYTES = 60;
const EXTENDED_FLAG = 0x4000;

/** The files in git's index, and the folders above them (gitformat-index, versions 2 to 4). Empty if it is unreadable. */
function trackedPaths(gitFolder: string): Set<string> {
  const paths = new Set<string>();
  try {
    const bytes = readFileSync(join(gitFolder, 'index'));
    if (bytes.toString('latin1', 0, 4) !== 'DIRC') return paths;
    const isCompressed = bytes.readUInt32BE(4) === 4;
    let name = Buffer.alloc(0);
    for (let count = bytes.readUInt32BE(8), start = HEADER_BYTES; count > 0; count--) {
      let at = start + ENTRY_BYTES + (bytes.readUInt16BE(start + ENTRY_BYTES) & EXTENDED_FLAG ? 4 : 2);
      let dropped = isCompressed ? bytes[at] & 0x7f : name.length;
      while (isCompressed && bytes[at++] & 0x80) dropped = (dropped + 1) * 0x80 + (bytes[at] & 0x7f);
      const end = bytes.indexOf(0, at);
      if (end < 0) break;
      name = Buffer.concat([name.subarray(0, name.length - dropped), bytes.subarray(at, end)]);
      for (
        let path = name.toString();
        path !== '' && !paths.has(path);
        path = path.slice(0, Math.max(path.lastIndexOf('/'), 0))
      )
        paths.add(path);
      start = isCompressed ? end + 1 : start + ((end - start + 8) & ~7);
    }
  } catch {
    // What was read so far stands.
  }
  return paths;
}
