import { resolve } from 'node:path';
import type { Report, Workspace } from '../index.js';
import { InputError, readSourceFile, type SourceFile } from '../node/index.js';
import type { ProjectProblem } from '../node/project/description.js';
import type { Entry } from '../node/project/files.js';
import type { Findings } from '../node/project/findings.js';
import { LocalProject } from '../node/project/local-project.js';
import { adviceLines, problemLine } from '../node/project/text.js';
import type { Sources } from '../report/source-text.js';
import type { Invocation } from './command.js';
import { explainError } from './errors.js';
import { Progress } from './progress.js';
import type { Output } from './terminal.js';
import { tuneFor } from './tuning.js';

/** The sources that a command is given, in their project. A file that fails is reported and left out, and the others go on. */
export class Project {
  /** Java sources too, by the path that results carry. */
  readonly files = new Map<string, SourceFile>();
  readonly scalaFiles: readonly SourceFile[];
  /** A message for each input that failed. Any makes the exit code 2. */
  readonly failures: string[] = [];
  /** What is missing, and the command that would fetch it. `report` fills it. */
  advice: readonly string[] = [];
  readonly sources: Sources = (path) => this.opened.files.store.textOf(path);
  readonly opened: LocalProject;
  private readonly err: Output;
  private readonly progress: Progress;
  private readonly skipped = new Set<string>();

  constructor({ paths: roots, settings, terminal }: Invocation) {
    this.err = terminal.err;
    this.progress = new Progress(terminal.err);
    const piped = new Map<string, SourceFile>();
    if (roots.includes('-')) {
      this.attempt('-', () => {
        const file = readSourceFile('-', { encoding: settings.encoding });
        piped.set(file.path, file);
      });
    }
    const given = roots.flatMap((root) => (root === '-' ? [...piped.keys()] : root));
    const texts = new Map(Array.from(piped, ([path, { text }]) => [resolve(path), text]));
    this.opened = new LocalProject({ given, options: settings.project, keepsSpelling: true }, texts);
    const { files, layout } = this.opened;
    const { entries, problems, hasLeftOut } = layout.selection();
    for (const { message } of problems) this.fail(message);
    entries.forEach((entry, index) => {
      this.progress.show('reading', index, entries.length);
      const file = files.sourceFile(entry) ?? piped.get(entry.name);
      if (file) this.files.set(file.path, file);
      else this.fail(files.failures.get(entry.name)?.message ?? entry.name);
    });
    this.progress.clear();
    this.scalaFiles = [...this.files.values()].filter(({ path }) => !path.endsWith('.java'));
    tuneFor(this.scalaFiles.reduce((sum, { text }) => sum + text.length, 0));
    if (this.scalaFiles.length > 0 || this.failures.length > 0) return;
    if (hasLeftOut)
      this.err.write(`every Scala file in ${roots.join(', ')} is excluded, ignored by git, or a resource\n`);
    else this.fail(`found no .scala or .sc file in ${roots.join(', ')}`);
  }

  /** How many of the Scala files no module compiles, of those that were found in folders. */
  get uncompiled(): number {
    return this.scalaFiles.filter(({ path }) => !this.mustCompile(path)).length;
  }

  /** False for a file that was found in a folder, and that no module compiles. Its errors fail no command. */
  mustCompile(path: string): boolean {
    return this.opened.mustCompile(path);
  }

  /** One workspace for each module among the files, made when it is reached, with the Scala files that it reports on. */
  *workspaces(): Iterable<{ workspace: Workspace; files: readonly SourceFile[] }> {
    yield* this.parts();
    for (const problem of this.problems()) this.err.write(problemLine(problem));
  }

  /** The workspace of each version and platform that compiles a file, starting with the one that it is reported under. */
  workspacesOf(path: string): readonly Workspace[] {
    return this.opened.workspacesOf(path);
  }

  /** Runs a step on each file, with progress. A file that it throws on is left out of later steps. */
  eachFile(activity: string, files: readonly SourceFile[], step: (file: SourceFile) => void): void {
    files.forEach((file, index) => {
      this.progress.show(activity, this.done + index, this.scalaFiles.length);
      if (!this.skipped.has(file.path) && !this.attempt(file.path, () => step(file))) this.skipped.add(file.path);
    });
    this.progress.clear();
  }

  report(): Report {
    const { opened } = this;
    const found = new Map<Entry, Findings>();
    // Each pass keeps its own code in the processor's cache, which makes several quicker than one.
    this.eachFile('parsing', this.scalaFiles, ({ path }) => opened.layout.parseAhead(opened.entryOf(path)));
    for (const { workspace, files } of this.parts()) {
      this.eachFile('resolving', files, ({ path }) => workspace.sites(path));
      this.eachFile('checking', files, ({ path }) => found.set(opened.entryOf(path), opened.findingsOf(path)));
    }
    const lacking = [...found].filter(([, { sites }]) => sites.some(({ cause }) => cause?.kind === 'missing'));
    this.advice = adviceLines(opened.missing(new Set(lacking.map(([entry]) => opened.layout.unitsOf(entry)[0]))));
    return opened.reportOf(found, this.problems());
  }

  exitCode(otherwise: number): number {
    return this.failures.length > 0 ? 2 : otherwise;
  }

  fail(message: string): void {
    this.failures.push(message);
    this.progress.clear();
    this.err.writeError(message);
  }

  /** The files of the parts before the current one. */
  private done = 0;

  private *parts(): Iterable<{ workspace: Workspace; files: readonly SourceFile[] }> {
    this.done = 0;
    this.progress.expect(this.scalaFiles.reduce((sum, { text }) => sum + text.length, 0));
    for (const { workspace, entries } of this.opened.parts()) {
      yield { workspace, files: entries.flatMap(({ name }) => this.files.get(name) ?? []) };
      this.done += entries.length;
    }
  }

  /** Without the given files that cannot be read, which are failures. */
  private problems(): ProjectProblem[] {
    const given = new Set(this.opened.layout.selection().entries.map(({ name }) => name));
    return this.opened.problems().filter(({ path }) => !given.has(path) || this.files.has(path));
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
