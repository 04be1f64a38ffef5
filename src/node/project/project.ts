import type { Impact } from '../../api/impact.js';
import type { Options } from '../../api/options.js';
import type { Diagnostic, Position, Report, Site } from '../../api/results.js';
import type { Workspace } from '../../api/workspace.js';
import type { ProjectDescription, ProjectProblem } from './description.js';

/** The questions about one file that go straight to its module's workspace. */
export type FileQuestions = Pick<Workspace, 'typeAt' | 'completions' | 'members' | 'beanInfo' | 'rewrite'>;

/**
 * A repository's modules, with a workspace's questions across them. A path may be absolute, or relative to the root.
 * Any file can be asked about, and a question throws an `InputError` if that file cannot be read.
 */
export interface Project extends FileQuestions {
  /** That of the repository, or else of the outermost build. */
  readonly root: string;
  /** The Scala files that are reported on. */
  paths(): readonly string[];
  /** Undefined if the file cannot be read. */
  textOf(path: string): string | undefined;
  sites(path: string): readonly Site[];
  diagnostics(path: string): readonly Diagnostic[];
  siteAt(path: string, position: Position): Site | null;
  /** Of all the `paths`, with the `problems` and the warnings about jars among its diagnostics. */
  report(): Report;
  impact(): Impact;
  describe(): ProjectDescription;
  /** Of the builds and the sources that have been read so far. */
  problems(): readonly ProjectProblem[];

  /** The path that results carry for a file, and by which its workspaces know it. */
  pathOf(path: string): string;
  /** That of the module which the file is reported under. Ask for it anew after a change, and change files only here. */
  workspaceOf(path: string): Workspace;
  /** One for each version and platform that compiles the file, starting with `workspaceOf`. */
  workspacesOf(path: string): readonly Workspace[];
  /** The Scala version of the module at a folder. Null if there is no build there. */
  scalaAt(folder: string): string | null;
  /** A new workspace for the entries of a REPL, which see the module at a folder. Null if there is no build there. */
  replWorkspace(folder: string, options?: Options): Workspace | null;

  /** Puts unsaved text in place of a file, which need not exist. It may be a build file. */
  setFile(path: string, text: string): void;
  /** Makes a file count as deleted. The disk is not changed. */
  removeFile(path: string): void;
  /** Undoes `setFile` and `removeFile`. */
  revertFile(path: string): void;
  /** Takes in what has changed on disk at these paths, or anywhere. Unsaved text stays. */
  reload(paths?: readonly string[]): void;
}
