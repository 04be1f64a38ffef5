import { type FSWatcher, statSync, watch } from 'node:fs';
import { lstat, readdir } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';

/** Sources, build files and their records, rule files, `desugar.yaml` and `.gitignore`. */
export const WATCHED_EXTENSIONS = 'scala,sc,java,sbt,mill,xml,gradle,kts,toml,properties,json,yaml,yml,gitignore';
const WATCHED_FILE = new RegExp(`\\.(${WATCHED_EXTENSIONS.replaceAll(',', '|')})$`);

/** Build tools write to these all the time. Below `src` they are packages. */
const OUTPUT_FOLDERS = ['target', 'out', 'build', 'node_modules'];

/** The system's watches are shared by all of a user's programs. */
const MAX_FOLDERS = 10_000;

/** A checkout or a formatter changes many files in a row. */
const QUIET_MS = 50;

/** Some file systems stamp a file with a clock that lags this much. */
const CLOCK_LAG_MS = 20;

export interface WatchListener {
  /** Files and folders that were made, changed or deleted. */
  changed(paths: readonly string[]): void;
  /** Called at most once, when some folder cannot be watched. */
  failed(reason: string): void;
}

/**
 * Follows the files below a folder. Several editors watch nothing for a server, or report only their own saves. Node's
 * recursive watch would take a handle for every file on Linux, those of `.git` and `target` included.
 */
export class Watcher {
  private readonly folders = new Map<string, FSWatcher>();
  private pending = new Set<string>();
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;
  private hasFailed = false;

  constructor(
    private readonly root: string,
    private readonly listener: WatchListener,
  ) {}

  /** Walks the folders in the background, and reports what has changed there since the given time. A root that is a file is not watched: the editor has its text. */
  start(since: number): void {
    if (statSync(this.root, { throwIfNoEntry: false })?.isDirectory()) void this.enter(this.root, since - CLOCK_LAG_MS);
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.leave(this.root);
  }

  private isSkipped(folder: string): boolean {
    const name = basename(folder);
    if (name.startsWith('.')) return name !== '.bloop' && !/^\.(jvm|js|native)$/.test(name);
    return OUTPUT_FOLDERS.includes(name) && !folder.slice(this.root.length).includes(`${sep}src${sep}`);
  }

  /** With no `since`, the folder is new and has been reported as a whole. */
  private async enter(folder: string, since?: number): Promise<void> {
    if (this.isClosed || this.folders.has(folder) || !this.add(folder)) return;
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    const files = entries.filter(({ name }) => WATCHED_FILE.test(name)).map(({ name }) => join(folder, name));
    const noteIfNewer = async (path: string): Promise<void> => {
      const stats = await lstat(path).catch(() => null);
      if (stats && stats.ctimeMs >= (since ?? 0)) this.note(path);
    };
    await Promise.all((since === undefined ? files : [folder, ...files]).map(noteIfNewer));
    const children = entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
    await Promise.all(children.filter((child) => !this.isSkipped(child)).map((child) => this.enter(child, since)));
  }

  private add(folder: string): boolean {
    try {
      if (this.folders.size >= MAX_FOLDERS) throw new Error(`it has more than ${MAX_FOLDERS} folders`);
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (name !== null) void this.onEvent(join(folder, name), event === 'rename');
      });
      this.folders.set(
        folder,
        watcher.on('error', () => this.leave(folder)),
      );
      return true;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'EACCES' || this.hasFailed) return false;
      this.hasFailed = true;
      this.listener.failed(`cannot watch all of ${this.root}: ${message}`);
      return false;
    }
  }

  private leave(gone: string): void {
    for (const [folder, watcher] of this.folders) {
      if (folder !== gone && !folder.startsWith(gone + sep)) continue;
      watcher.close();
      this.folders.delete(folder);
    }
  }

  private async onEvent(path: string, cameOrWent: boolean): Promise<void> {
    if (WATCHED_FILE.test(path)) this.note(path);
    if (!cameOrWent) return;
    if (this.folders.has(path)) {
      this.leave(path);
      this.note(path);
    }
    const stats = await lstat(path).catch(() => null);
    if (stats?.isDirectory() && !this.isSkipped(path)) await this.enter(path);
  }

  private note(path: string): void {
    if (this.isClosed) return;
    this.pending.add(path);
    this.timer ??= setTimeout(() => {
      const paths = [...this.pending];
      this.pending = new Set();
      this.timer = undefined;
      this.listener.changed(paths);
    }, QUIET_MS).unref();
  }
}
