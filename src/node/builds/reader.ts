import type { Build, BuildTool } from '../../project/model.js';

export interface DiskEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/**
 * All that a reader may do to the file system. Paths are absolute. It sees unsaved text, and notes what was read, so
 * that a project knows when to read its build again.
 */
export interface Disk {
  /** Null if there is no such file. Throws an `InputError` if it is unreadable or over the limit, 4 MiB by default. */
  text(path: string, maxBytes?: number): string | null;
  /** Sorted by name, hidden ones included, with links followed. Empty if there is no such folder. */
  entries(folder: string): readonly DiskEntry[];
  kindOf(path: string): 'file' | 'folder' | null;
}

/** Reads one kind of build as text. */
export interface BuildReader {
  readonly tool: BuildTool;
  /** The names of the files that make a folder a build of this kind. */
  readonly markers: readonly string[];
  /**
   * The modules of the build whose root is this folder, those in its subfolders included. A damaged part becomes one
   * of the problems. It may also throw an `InputError`, which then is the only problem.
   */
  read(root: string, disk: Disk): Build;
}
