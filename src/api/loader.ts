import { type Language, languageOf } from '../language/index.js';
import { commonDialect } from '../loading/dialect.js';
import type { LazyFile } from '../loading/lazy-file.js';
import { SeenSources } from '../loading/seen-sources.js';
import type { SourceStore } from '../loading/store.js';
import type { View } from '../loading/view.js';
import type { Rule } from '../rules/model.js';
import { ruleTable } from '../rules/table.js';
import { Analysis, type Inputs, type Results } from './analysis.js';
import type { Options } from './options.js';

/** A program keeps some of what it worked out about each old text, so it is made anew after this many edits. */
const EDITS_PER_PROGRAM = 32;

/**
 * Keeps an analysis up to date with a view of a store. A program is kept through an edit only if it never looked into the
 * edited file from outside, and would not have found anything in the new text. Otherwise it is made anew, which is
 * cheap, as it declares and types only what it is asked about. So no answer can depend on what came before.
 */
export class Loader {
  private version = -1;
  private results: Results = new Map();
  /** By the generation of the store. */
  private readonly analyses = new WeakMap<object, Analysis>();
  private table: { readonly language: Language; readonly rules: readonly Rule[] } | null = null;
  private editsOfProgram = 0;
  private replEntries: readonly LazyFile[] = [];

  constructor(
    private readonly store: SourceStore,
    private readonly view: View,
    private readonly options: Options,
  ) {}

  load(): Analysis {
    const { store } = this;
    store.trim();
    const before = this.analyses.get(store.generation);
    if (before && this.version === store.version) return before;
    const changes = store.changesSince(this.version)?.filter((path) => this.view.rankOf(path) !== null);
    const results = changes?.length === 0 ? this.results : new Map();
    const analysis = before && changes?.length === 0 ? before : this.update(before, changes, results);
    this.analyses.set(store.generation, analysis);
    this.results = results;
    this.version = store.version;
    return analysis;
  }

  private update(before: Analysis | undefined, changes: readonly string[] | undefined, results: Results): Analysis {
    const inputs = this.inputs();
    const entries = this.options.repl ? inputs.sources.ownFiles() : [];
    const survives =
      changes &&
      before?.inputs.language === inputs.language &&
      before.inputs.sources.takeIn(changes) &&
      (this.options.repl ? this.extendRepl(before, entries) : ++this.editsOfProgram <= EDITS_PER_PROGRAM);
    this.replEntries = entries;
    if (survives) return new Analysis(before.inputs, results, before.cx);
    this.editsOfProgram = 0;
    return new Analysis(inputs, results);
  }

  private inputs(): Inputs {
    const { store, view, options } = this;
    const isRepl = !!options.repl;
    const detect = (): Options['dialect'] =>
      commonDialect(
        view.paths().flatMap((path) => store.get(path) ?? []),
        isRepl,
      );
    const language = languageOf(options.scala || options.dialect ? options : { ...options, dialect: detect() });
    if (this.table?.language !== language)
      this.table = { language, rules: ruleTable({ ...options, dialect: language.dialect }) };
    return { ...this.table, sources: new SeenSources(store, view, { syntax: language, isRepl }), options };
  }

  /** An entry of a REPL sees only those before it, so the program survives a change to the last entries. */
  private extendRepl(before: Analysis, entries: readonly LazyFile[]): boolean {
    let shared = 0;
    while (shared < entries.length && entries[shared] === this.replEntries[shared]) shared++;
    const [added, removed] = [entries.slice(shared), this.replEntries.slice(shared)];
    if (added.some((file) => removed.includes(file))) return false;
    const { previous } = before.cx;
    for (const { unit } of removed) previous.delete(unit);
    for (let i = Math.max(shared, 1); i < entries.length; i++) previous.set(entries[i].unit, entries[i - 1].unit);
    return true;
  }
}
