import { basename, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Impact } from '../../api/impact.js';
import type { BeanInfoSource, ClassMembers } from '../../api/members.js';
import type { Options } from '../../api/options.js';
import type { Diagnostic, Position, Report, Site, Span } from '../../api/results.js';
import type { Rewrite, RewriteOptions } from '../../api/rewrite.js';
import { Workspace } from '../../api/workspace.js';
import { directivesOf } from '../builds/directives.js';
import { LocalDisk } from '../builds/disk.js';
import { isSourceName } from '../walk.js';
import { withoutBlame } from './blame.js';
import {
  describeModules,
  type MissingLibraries,
  missingOf,
  type ProjectDescription,
  type ProjectProblem,
} from './description.js';
import { type Entry, ProjectFiles } from './files.js';
import { type Findings, Judge } from './findings.js';
import { mergeImpacts } from './impacts.js';
import { Layout } from './layout.js';
import { noticesOf, problemsOf } from './notices.js';
import type { Opening } from './options.js';
import type { Project } from './project.js';
import { replWorkspaceAt } from './repl.js';
import { foldersOf, type Surroundings, surroundingsOf } from './root.js';
import { remembered, type Unit } from './unit.js';

/** Some of the reported files, which are resolved together. */
export interface Part {
  readonly unit: Unit;
  readonly entries: readonly Entry[];
  readonly workspace: Workspace;
}

interface State {
  readonly layout: Layout;
  readonly judge: Judge;
}

/** A project on the local disk. What it has beyond `Project` is for the command. */
export class LocalProject implements Project {
  readonly root: string;
  readonly files: ProjectFiles;
  /** Null when it has to be made again. */
  private current: State | null = null;
  /** A layout that only has the wrong lists of files. */
  private earlier: Layout | undefined;
  private readonly named: ReadonlySet<string>;

  /** `texts` stand in place of files from the start, as standard input does. */
  constructor(
    private readonly opening: Opening,
    texts: ReadonlyMap<string, string> = new Map(),
  ) {
    this.named = new Set(opening.given.map((path) => resolve(path)));
    const surroundings = this.surroundings(texts);
    this.root = surroundings[0].root;
    this.files = new ProjectFiles(this.root, (path) => this.nameOf(path), opening.options.encoding);
    for (const [path, text] of texts) this.files.unsaved.set(path, text);
    // Refuses bad options and settings before any source is read.
    new Workspace(this.open(surroundings).layout.options);
  }

  private get state(): State {
    return this.current ?? this.open(this.surroundings(this.files.unsaved));
  }

  get layout(): Layout {
    return this.state.layout;
  }

  paths(): readonly string[] {
    return this.layout.selection().entries.flatMap(({ name }) => (name.endsWith('.java') ? [] : name));
  }

  pathOf(path: string): string {
    return this.entryOf(path).name;
  }

  textOf(path: string): string | undefined {
    const entry = this.entryOf(path);
    return this.files.load(entry) ? this.files.store.textOf(entry.name) : undefined;
  }

  sites(path: string): readonly Site[] {
    // Only an error can be doubted, and the warnings would be work for nothing.
    const sites = this.workspaceOf(path).sites(this.pathOf(path));
    const hasError = sites.some(({ status }) => status === 'invalid' || status === 'ambiguous');
    return hasError ? this.findingsOf(path).sites : withoutBlame(sites, this.placed(path)[1], this.layout);
  }

  diagnostics(path: string): readonly Diagnostic[] {
    return this.findingsOf(path).diagnostics;
  }

  siteAt(path: string, position: Position): Site | null {
    const site = this.workspaceOf(path).siteAt(this.pathOf(path), position);
    return site && (this.sites(path).find(({ start, end }) => start === site.start && end === site.end) ?? site);
  }

  typeAt(path: string, span: Span): string | null {
    return this.workspaceOf(path).typeAt(this.pathOf(path), span);
  }

  completions(path: string, span: Span): readonly string[] {
    return this.workspaceOf(path).completions(this.pathOf(path), span);
  }

  members(path: string): readonly ClassMembers[] {
    return this.workspaceOf(path).members(this.pathOf(path));
  }

  beanInfo(path: string): readonly BeanInfoSource[] {
    return this.workspaceOf(path).beanInfo(this.pathOf(path));
  }

  rewrite(path: string, options?: RewriteOptions): Rewrite {
    const [workspace, ...alsoIn] = this.workspacesOf(path);
    return workspace.rewrite(this.pathOf(path), { ...options, alsoIn });
  }

  report(): Report {
    const found = new Map<Entry, Findings>();
    for (const entry of this.readable()) this.layout.parseAhead(entry);
    for (const { entries } of this.parts()) for (const entry of entries) found.set(entry, this.findingsOf(entry.name));
    return this.reportOf(found, this.problems());
  }

  impact(): Impact {
    return mergeImpacts(Array.from(this.parts(), ({ workspace }) => workspace.impact()));
  }

  describe(): ProjectDescription {
    const { root, layout } = this;
    const found = describeModules(layout, (path) => this.nameOf(path));
    return {
      version: 1,
      root,
      settings: layout.settings && this.nameOf(layout.settings.path),
      ...found,
      problems: this.problems(),
    };
  }

  problems(): readonly ProjectProblem[] {
    const unreadable = Array.from(this.files.failures.values(), ({ path, reason }) => ({ path, message: reason }));
    return [...problemsOf(this.layout, (path) => this.nameOf(path)), ...unreadable];
  }

  workspaceOf(path: string): Workspace {
    const [entry, unit] = this.placed(path);
    return this.layout.workspaceOf(unit, [entry]);
  }

  workspacesOf(path: string): readonly Workspace[] {
    const [entry, ...units] = this.placed(path);
    return units.map((unit) => this.layout.workspaceOf(unit, [entry]));
  }

  scalaAt(folder: string): string | null {
    return this.layout.buildUnits?.unitAtFolder(resolve(this.root, folder))?.choice.scala ?? null;
  }

  replWorkspace(folder: string, options: Options = {}): Workspace | null {
    return replWorkspaceAt(this.layout, resolve(this.root, folder), options);
  }

  setFile(path: string, text: string): void {
    if (typeof path !== 'string' || typeof text !== 'string')
      throw new TypeError('a file needs a path and a text, both strings');
    // Once its old text is known, opening a file in an editor is an edit, and not a new file.
    if (isSourceName(path)) this.files.load(this.entryOf(path));
    this.change(path, (absolute) => this.files.unsaved.set(absolute, text));
  }

  removeFile(path: string): void {
    this.change(path, (absolute) => this.files.unsaved.set(absolute, null));
  }

  revertFile(path: string): void {
    this.change(path, (absolute) => this.files.unsaved.delete(absolute));
  }

  reload(paths?: readonly string[]): void {
    if (paths?.every((path) => isSourceName(path))) for (const path of paths) this.change(path, () => {});
    else {
      for (const entry of this.files.loaded()) this.files.refresh(entry);
      this.forget(false);
    }
  }

  /** The readable Scala files by unit. Each part's workspace is let go when the next is taken, unless there is only one. */
  *parts(): Iterable<Part> {
    const { layout } = this;
    const byUnit = new Map<Unit, Entry[]>();
    for (const entry of this.readable()) remembered(byUnit, layout.unitsOf(entry)[0], () => []).push(entry);
    for (const [unit, entries] of byUnit) {
      yield { unit, entries, workspace: layout.workspaceOf(unit, entries) };
      if (byUnit.size > 1) layout.releaseAll();
    }
  }

  /** False for a file that no module compiles, unless the user asked for this very file. Its errors are notes. */
  mustCompile(path: string): boolean {
    const [entry, unit] = this.placed(path);
    return unit.isCompiled || this.named.has(entry.path);
  }

  findingsOf(path: string): Findings {
    const [entry, unit] = this.placed(path);
    const workspace = this.layout.workspaceOf(unit, [entry]);
    return this.state.judge.findingsOf(entry, unit, workspace, this.mustCompile(path));
  }

  /** In the order of the walk, and then what is not about a source. */
  reportOf(found: ReadonlyMap<Entry, Findings>, problems: readonly ProjectProblem[]): Report {
    const { layout } = this;
    const all = layout.selection().entries.flatMap((entry) => found.get(entry) ?? []);
    const units = new Set(Array.from(found.keys(), (entry) => layout.unitsOf(entry)[0]));
    const notices = noticesOf(layout, units, problems, (path) => this.nameOf(path));
    return Object.freeze({
      version: 1,
      sites: Object.freeze(all.flatMap(({ sites }) => sites)),
      diagnostics: Object.freeze([...all.flatMap(({ diagnostics }) => diagnostics), ...notices]),
    });
  }

  missing(units: Iterable<Unit>): MissingLibraries[] {
    return missingOf(this.layout, units, (path) => this.nameOf(path));
  }

  nameOf(path: string): string {
    const { given, options, keepsSpelling } = this.opening;
    if (options.absolutePaths || (keepsSpelling && isAbsolute(given[0] ?? ''))) return path;
    return (keepsSpelling ? relative('.', path) : relative(this.root, path).replaceAll(sep, '/')) || '.';
  }

  entryOf(path: string): Entry {
    return this.files.named(path) ?? this.files.entryOf(resolve(this.root, path));
  }

  private readable(): Entry[] {
    return this.layout.selection().entries.filter((entry) => !entry.name.endsWith('.java') && this.files.load(entry));
  }

  private placed(path: string): [Entry, ...Unit[]] {
    const entry = this.entryOf(path);
    if (!this.files.load(entry)) throw this.files.failures.get(entry.name);
    return [entry, ...this.layout.unitsOf(entry)];
  }

  private surroundings(unsaved: ReadonlyMap<string, string | null>): Surroundings[] {
    const disk = new LocalDisk(unsaved);
    const folders = foldersOf([...this.named], disk);
    const isAlone = this.opening.options.discover === false;
    return Array.from(folders, (root) =>
      isAlone ? { root, isRepository: false, settingsFile: null } : surroundingsOf(root, disk),
    );
  }

  private open(surroundings: readonly Surroundings[]): State {
    const layout = new Layout(this.opening, surroundings, this.files, this.earlier);
    this.current = { layout, judge: new Judge(layout) };
    return this.current;
  }

  private change(path: string, update: (absolute: string) => void): void {
    const { files } = this;
    const entry = this.entryOf(path);
    const before = files.store.textOf(entry.name);
    update(entry.path);
    const isSource = isSourceName(entry.path) || this.named.has(entry.path);
    if (isSource || before !== undefined) files.refresh(entry);
    const after = files.store.textOf(entry.name);
    const isAlike = before !== undefined && after !== undefined;
    const layout = this.current?.layout ?? this.earlier;
    const directives = (text = ''): string => JSON.stringify(directivesOf(text));
    const isPlainSource =
      isSource && !/^(build|project)\.s/.test(basename(entry.path)) && directives(before) === directives(after);
    if (!isPlainSource || layout?.isBuildInput(entry.path, isAlike)) this.forget(false);
    else if (!isAlike || (before !== after && layout?.restsOnSyntax(entry))) this.forget(true);
  }

  private forget(keepsBuilds: boolean): void {
    this.earlier = keepsBuilds ? (this.current?.layout ?? this.earlier) : undefined;
    this.current = null;
    this.files.forgetListings();
  }
}
