import type { Options } from '../../api/options.js';

/** `scala` chooses among a cross build's versions, or else replaces the build's. `classpath` comes before what is found. */
export interface ProjectOptions extends Omit<Options, 'repl'> {
  /** Globs of files and folders that are not reported on. A module still sees their definitions. */
  readonly exclude?: readonly string[];
  /** False looks at the given files alone: no build, no `desugar.yaml`, no `.gitignore`. */
  readonly discover?: boolean;
  /** Results carry absolute paths, and not paths from the root. */
  readonly absolutePaths?: boolean;
  /** For files that are neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
}

/** What a project is opened on. */
export interface Opening {
  /** Files and folders, as the user wrote them. */
  readonly given: readonly string[];
  readonly options: ProjectOptions;
  /** Results carry the given paths as they were written, and others from the current folder, as the command's do. */
  readonly keepsSpelling?: boolean;
}
