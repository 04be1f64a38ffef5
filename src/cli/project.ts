import { type Dialect, type Options, type Report, Workspace } from '../index.js';
import { findDialects, findSourceFiles, InputError, readSourceFile, type SourceFile } from '../node/index.js';
import type { Sources } from '../report/source-text.js';
import type { Invocation } from './command.js';
import { explainError } from './errors.js';
import { Progress } from './progress.js';
import type { Output } from './terminal.js';
import { tuneFor } from './tuning.js';

/** The sources that a command is given. A file that fails is reported and left out, and the others go on. */
export class Project {
  /** Java sources too, by the path that results carry. */
  readonly files = new Map<string, SourceFile>();
  readonly scalaFiles: readonly SourceFile[];
  /** A message for each input that failed. Any makes the exit code 2. */
  readonly failures: string[] = [];
  /** How many of the Scala files no module compiles. */
  readonly uncompiled: number = 0;
  /** What is missing, and the command that would fetch it. */
  readonly advice: readonly string[] = [];
  readonly sources: Sources = (path) => this.files.get(path)?.text;
  private readonly options: Options;
  private readonly err: Output;
  private readonly progress: Progress;

  constructor({ paths: roots, settings, terminal }: Invocation) {
    this.options = settings.options;
    this.err = terminal.err;
    this.progress = new Progress(terminal.err);
    // Refuses an unknown id before any file is read.
    new Workspace(this.options);
    const { paths, problems } = findSourceFiles(roots);
    for (const { message } of problems) this.fail(message);
    paths.forEach((path, index) => {
      this.progress.show('reading', index, paths.length);
      this.attempt(path, () => {
        const file = readSourceFile(path, { encoding: settings.encoding });
        this.files.set(file.path, file);
      });
    });
    this.progress.clear();
    this.scalaFiles = [...this.files.values()].filter(({ path }) => !isJava(path));
    tuneFor(this.scalaFiles.reduce((sum, { text }) => sum + text.length, 0));
    if (this.scalaFiles.length === 0 && this.failures.length === 0) {
      this.fail(`found no .scala or .sc file in ${roots.join(', ')}`);
    }
  }

  /** One workspace for each dialect among the files, made when it is reached, with the Scala files that it holds. */
  *workspaces(options = this.options): Iterable<{ workspace: Workspace; files: readonly SourceFile[] }> {
    const javaFiles = [...this.files.values()].filter(({ path }) => isJava(path));
    for (const [dialect, files] of byDialect(this.scalaFiles, options.dialect)) {
      const workspace = new Workspace({ ...options, dialect });
      this.eachFile('loading', workspace, [...files, ...javaFiles], ({ path, text }) => workspace.setFile(path, text));
      // The workspace parses all its files on the first question.
      this.progress.expect(files.reduce((sum, { text }) => sum + text.length, 0));
      const loaded = new Set(workspace.paths());
      yield { workspace, files: files.filter(({ path }) => loaded.has(path)) };
    }
  }

  /** Runs a step on each file, with progress. A file that it throws on is taken out of the workspace. */
  eachFile(
    activity: string,
    workspace: Workspace,
    files: readonly SourceFile[],
    step: (file: SourceFile) => void,
  ): void {
    files.forEach((file, index) => {
      this.progress.show(activity, index, files.length);
      if (!this.attempt(file.path, () => step(file))) workspace.removeFile(file.path);
    });
    this.progress.clear();
  }

  report(options = this.options): Report {
    const reports: Report[] = [];
    for (const { workspace, files } of this.workspaces(options)) {
      // Each pass keeps its own code in the processor's cache, which makes two quicker than one.
      this.eachFile('resolving', workspace, files, ({ path }) => workspace.sites(path));
      const kept = new Set(workspace.paths());
      this.eachFile(
        'checking',
        workspace,
        files.filter(({ path }) => kept.has(path)),
        ({ path }) => workspace.diagnostics(path),
      );
      reports.push(workspace.report());
    }
    return reports.length === 1 ? reports[0] : merge(reports);
  }

  exitCode(otherwise: number): number {
    return this.failures.length > 0 ? 2 : otherwise;
  }

  fail(message: string): void {
    this.failures.push(message);
    this.progress.clear();
    this.err.writeError(message);
  }

  private attempt(path: string, step: () => void): boolean {
    try {
      step();
      return true;
    } catch (error) {
      this.fail(error instanceof InputError ? error.message : `${path}: ${explainError(error)}`);
      return false;
    }
  }
}

function isJava(path: string): boolean {
  return path.endsWith('.java');
}

function byDialect(files: readonly SourceFile[], given: Dialect | undefined): Map<Dialect | undefined, SourceFile[]> {
  const dialects = given === undefined ? findDialects(files) : [];
  const groups = new Map<Dialect | undefined, SourceFile[]>();
  files.forEach((file, index) => {
    const dialect = given ?? dialects[index];
    const group = groups.get(dialect) ?? [];
    group.push(file);
    groups.set(dialect, group);
  });
  return groups;
}

/** The class path and the Java sources are in every workspace, so their diagnostics come more than once. */
function merge(reports: readonly Report[]): Report {
  const diagnostics = new Map(reports.flatMap((report) => report.diagnostics).map((one) => [JSON.stringify(one), one]));
  const byPath = (a: { path: string }, b: { path: string }): number =>
    Number(a.path > b.path) - Number(a.path < b.path);
  return {
    version: 1,
    sites: reports.flatMap((report) => report.sites).sort(byPath),
    diagnostics: [...diagnostics.values()].sort(byPath),
  };
}
