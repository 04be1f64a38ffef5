import { DIALECTS, nearestVersion, parseRelease } from '../language/versions.js';
import { SourceStore } from '../loading/store.js';
import { type View, wholeOf } from '../loading/view.js';
import type { Rule } from '../rules/model.js';
import { allRules, ruleTable } from '../rules/table.js';
import type { SourceFile } from '../symbols/source-file.js';
import { Analysis } from './analysis.js';
import { type Definition, definitionsIn } from './definitions.js';
import { type Fix, fixesIn } from './fixes.js';
import { type Impact, impactOf } from './impact.js';
import { completions, typeAt } from './inspect.js';
import { Loader } from './loader.js';
import { linesOf } from './locate.js';
import { type BeanInfoSource, beanInfoOf, type ClassMembers, membersOf, SWITCH_IDS } from './members.js';
import type { Options } from './options.js';
import type { Diagnostic, Position, Report, Site, Span } from './results.js';
import { type Rewrite, type RewriteOptions, rewriteOf } from './rewrite.js';
import { mayWrite, targetAt, type Write, type WriteTarget, writesIn } from './writes.js';

/** An option has a value that cannot be used. */
export class OptionsError extends Error {
  override readonly name = 'OptionsError';
}

function checkOptions({ dialect, scala, enable = [], disable = [], rules }: Options): void {
  if (dialect !== undefined && !DIALECTS.includes(dialect)) {
    throw new OptionsError(`unknown dialect \`${dialect}\`; use scala2 or scala3`);
  }
  const release = scala === undefined ? undefined : parseRelease(scala);
  if (release === null)
    throw new OptionsError(`\`${scala}\` is not a Scala version; use one such as 2.12, 2.13.18 or 3.3`);
  if (release && dialect && nearestVersion(release).dialect !== dialect) {
    throw new OptionsError(`Scala ${scala} is not of the dialect ${dialect}; give only one of the two`);
  }
  const known = [...allRules(rules).map(({ id }) => id), ...SWITCH_IDS];
  const stray = [...enable, ...disable].find((id) => !known.includes(id));
  if (stray !== undefined) throw new OptionsError(`unknown id \`${stray}\`; the ids are ${known.join(', ')}`);
}

interface Sharing {
  readonly store: SourceStore;
  readonly view: View;
}

/** Passes a store to the constructor, whose public parameters must not name one. */
const sharings = new WeakMap<Options, Sharing>();

/** A workspace that sees part of a shared store. It costs nothing until it is asked, and follows the store's changes. */
export function workspaceOver(store: SourceStore, view: View, options: Options): Workspace {
  const own = { ...options };
  sharings.set(own, { store, view });
  return new Workspace(own);
}

/** Files that are resolved together, in one dialect. Nothing is parsed or typed until it is asked about. */
export class Workspace {
  private readonly options: Options;
  private readonly store: SourceStore;
  private readonly view: View;
  private readonly loader: Loader;

  /** Throws an `OptionsError` for an unknown id or dialect. */
  constructor(options: Options = {}) {
    checkOptions(options);
    const sharing = sharings.get(options);
    this.store = sharing?.store ?? new SourceStore();
    this.view = sharing?.view ?? wholeOf(this.store);
    this.options = { ...options };
    this.loader = new Loader(this.store, this.view, this.options);
  }

  /** Adds or replaces a file. A `.sc` file is a script, and a `.java` file gives its signatures to the others. */
  setFile(path: string, text: string): void {
    if (typeof path !== 'string' || typeof text !== 'string')
      throw new TypeError('a file needs a path and a text, both strings');
    this.store.setFile(path, text);
  }

  removeFile(path: string): void {
    this.store.removeFile(path);
  }

  /** In the order in which the files were first set. */
  paths(): readonly string[] {
    return this.view.paths();
  }

  /** The rules in force. */
  rules(): readonly Rule[] {
    return this.loader.load().rules;
  }

  /** A file's sites, in the order of their operators. Like every question about one file, it throws if the file is not set. */
  sites(path: string): readonly Site[] {
    return this.ask(path, [], (analysis, file) => analysis.sitesOf(file));
  }

  diagnostics(path: string): readonly Diagnostic[] {
    return this.ask(path, [], (analysis, file) => analysis.diagnosticsOf(file));
  }

  /** The innermost site whose text holds the position. */
  siteAt(path: string, position: Position): Site | null {
    return this.ask(path, null, (analysis, file) => {
      const offset = linesOf(file).offsetOf(position) ?? -1;
      const around = analysis.sitesOf(file).filter(({ start, end }) => start <= offset && offset < end);
      return around.sort((a, b) => a.end - a.start - (b.end - b.start))[0] ?? null;
    });
  }

  /** What can be written to at a position: on a site's operator its target, and on a name its variable or setter. */
  targetAt(path: string, position: Position): WriteTarget | null {
    return this.ask(path, null, (analysis, file) => targetAt(analysis, file, position));
  }

  /** The sites of one file, or of all, that write to a target. A name such as `title` or `app.Form.title` will do too. */
  writes(target: WriteTarget | string, path?: string): readonly Write[] {
    if (path === undefined) return Object.freeze(this.paths().flatMap((each) => this.writes(target, each)));
    const text = this.store.textOf(path);
    if (text !== undefined && !mayWrite(path, text, target, this.options)) return [];
    return this.ask(path, [], (analysis, file) => writesIn(analysis, file, target));
  }

  /** The edits that would get rid of a file's diagnostics, or of those that touch a span. */
  fixes(path: string, span?: Span): readonly Fix[] {
    return this.ask(path, [], (analysis, file) => fixesIn(analysis, file, span));
  }

  /** What a file defines and imports at its top level, in order. */
  definitions(path: string): readonly Definition[] {
    return this.ask(path, [], ({ cx }, file) => definitionsIn(cx, file));
  }

  /** The type of the expression that has this span; null if there is none, or its type is unknown. */
  typeAt(path: string, span: Span): string | null {
    return this.ask(path, null, ({ cx }, file) => typeAt(cx, file, span));
  }

  /** The member names of the expression that has this span. For an empty span, the names in scope there. */
  completions(path: string, span: Span): readonly string[] {
    return this.ask(path, [], ({ cx }, file) => completions(cx, file, span));
  }

  /** The fields and accessors of each class that a file defines, by their JVM names. */
  members(path: string): readonly ClassMembers[] {
    return this.ask(path, [], membersOf);
  }

  /** For each class of a file that has properties, the Java source of a `BeanInfo` that points at its Scala accessors. */
  beanInfo(path: string): readonly BeanInfoSource[] {
    return this.ask(path, [], beanInfoOf);
  }

  /** A file with its resolved sites turned into explicit calls. The workspace itself is not changed. */
  rewrite(path: string, options: RewriteOptions = {}): Rewrite {
    const stray = options.only?.find((id) => !allRules(this.options.rules).some((rule) => rule.id === id));
    if (stray !== undefined) throw new OptionsError(`unknown rule \`${stray}\``);
    const rewrite = this.ask(path, null, (analysis, file) => rewriteOf(analysis, file, options));
    if (!rewrite) throw new Error(`${path} is not a Scala file`);
    return rewrite;
  }

  /** What the proposals and the user's rules change in all files, against standard Scala. */
  impact(): Impact {
    const analysis = this.loader.load();
    const { inputs } = analysis;
    const options = { ...this.options, standard: true, enable: [], disable: [], rules: [] };
    const standard = new Analysis({
      ...inputs,
      options,
      rules: ruleTable({ ...options, dialect: inputs.language.dialect }),
    });
    return impactOf(standard, analysis, inputs.sources.ownFiles());
  }

  /** The sites and diagnostics of all files, and the warnings about the class path. */
  report(): Report {
    const paths = this.paths();
    this.loader.load().parseAhead();
    const sites = paths.flatMap((path) => this.sites(path));
    const warnings = (this.options.classpath?.warnings() ?? []).map(
      ({ path, message }): Diagnostic =>
        Object.freeze({ path, line: 1, column: 1, start: 0, end: 0, severity: 'warning', code: 'classpath', message }),
    );
    const diagnostics = [...paths.flatMap((path) => this.diagnostics(path)), ...warnings];
    return Object.freeze({ version: 1, sites: Object.freeze(sites), diagnostics: Object.freeze(diagnostics) });
  }

  private ask<T>(path: string, forJava: T, question: (analysis: Analysis, file: SourceFile) => T): T {
    if (!this.store.has(path) || this.view.rankOf(path) === null) throw new Error(`the workspace has no file ${path}`);
    const analysis = this.loader.load();
    const file = analysis.inputs.sources.file(path);
    return file ? question(analysis, file) : forJava;
  }
}
