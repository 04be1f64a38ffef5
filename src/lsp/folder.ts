import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { RuleError } from '../index.js';
import { InputError, openProject, type Project, type ProjectOptions } from '../node/index.js';
import { isWithin } from '../project/paths.js';
import type { Problem } from './diagnostics.js';

/** The project around one folder or file of the editor. It keeps the unsaved texts while the project cannot be opened. */
export class Folder {
  /** Null while `desugar.yaml` or a rule file is refused. */
  project: Project | null = null;
  refusal: Problem | null = null;
  /** What is opened: the root of the repository or the build, or else the given folder or file by itself. */
  readonly extent: string;
  /** The folder as the editor spells it, and without its symbolic links. */
  private readonly spelt: string;
  private readonly real: string;
  private readonly unsaved = new Map<string, string>();

  /** The folder, or that of the file, must exist. */
  constructor(
    given: string,
    private readonly options: ProjectOptions,
    private readonly explainError: (error: unknown) => string,
  ) {
    const isFolder = statSync(given, { throwIfNoEntry: false })?.isDirectory() === true;
    this.spelt = isFolder ? given : dirname(given);
    this.real = realpathSync.native(this.spelt);
    const root = this.findRoot();
    // A file in a folder such as /tmp has nothing to do with its neighbours.
    const standsAlone = !isFolder && root === this.real && !existsSync(join(root, '.git'));
    this.extent = standsAlone ? this.fromEditor(given) : root;
    this.reload([]);
  }

  fromEditor(path: string): string {
    const own = isWithin(path, this.spelt) ? join(this.real, relative(this.spelt, path)) : path;
    return this.project?.pathOf(own) ?? own;
  }

  /** An editor that reaches the folder through a symbolic link would take the real path for another file. */
  toEditor(path: string): string {
    return isWithin(path, this.real) ? join(this.spelt, relative(this.real, path)) : path;
  }

  setFile(path: string, text: string): void {
    this.unsaved.set(path, text);
    this.project?.setFile(path, text);
  }

  revertFile(path: string): void {
    this.unsaved.delete(path);
    this.project?.revertFile(path);
  }

  /** Reads changed files and folders from the disk again. */
  reload(paths: readonly string[]): void {
    try {
      if (this.project) this.project.reload(paths);
      else this.project = this.open();
      // The settings are read again by the first question.
      this.project.problems();
      this.refusal = null;
    } catch (error) {
      this.project = null;
      this.refusal = this.problemOf(error);
    }
  }

  problems(): readonly Problem[] {
    if (this.refusal) return [this.refusal];
    return (this.project?.problems() ?? []).map((problem) => ({ ...problem, severity: 'warning' }));
  }

  private findRoot(): string {
    try {
      return openProject(this.real, this.options).root;
    } catch (error) {
      // Settings that are refused lie at or above the folder, and have to be watched.
      const folder = dirname(this.problemOf(error).path);
      return error instanceof InputError && isWithin(this.real, folder) ? folder : this.real;
    }
  }

  private problemOf(error: unknown): Problem {
    if (!(error instanceof InputError || error instanceof RuleError))
      return { path: this.real, message: this.explainError(error), severity: 'error' };
    const { path, line, reason } = error;
    return { path, line: line ?? undefined, message: reason, severity: 'error' };
  }

  private open(): Project {
    // A file that stands alone may not have been saved yet.
    const isThere = existsSync(this.extent);
    const options = { ...this.options, absolutePaths: true, ...(!isThere && { exclude: ['*'] }) };
    const project = openProject(isThere ? this.extent : this.real, options);
    for (const [path, text] of this.unsaved) project.setFile(path, text);
    return project;
  }
}
