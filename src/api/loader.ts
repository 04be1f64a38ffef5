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

/**
 * Keeps an analysis up to date with a view of a store. An edit of any kind makes a new program, so that no answer can
 * depend on what came before. That is cheap, as a program declares and types only what it is asked about.
 */
export class Loader {
  private version = -1;
  private results: Results = new Map();
  /** By the generation of the store. */
  private readonly analyses = new WeakMap<object, Analysis>();
  private table: { readonly language: Language; readonly rules: readonly Rule[] } | null = null;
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
    const changes = this.version === store.version ? [] : store.changesSince(this.version);
    const isCurrent = changes?.every((path) => this.view.rankOf(path) === null);
    if (before && isCurrent) {
      this.version = store.version;
      return before;
    }
    const inputs = this.inputs();
    if (!isCurrent) this.results = new Map();
    const entries = this.options.repl ? inputs.sources.ownFiles() : [];
    const survives = this.options.repl && before && changes && this.extendRepl(before, inputs, entries, changes);
    const analysis = new Analysis(inputs, this.results, survives ? before.cx : undefined);
    this.analyses.set(store.generation, analysis);
    this.replEntries = entries;
    this.version = store.version;
    return analysis;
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
  private extendRepl(
    before: Analysis,
    inputs: Inputs,
    entries: readonly LazyFile[],
    changes: readonly string[],
  ): boolean {
    if (before.inputs.language !== inputs.language || changes.some((path) => path.endsWith('.java'))) return false;
    let shared = 0;
    while (shared < entries.length && entries[shared] === this.replEntries[shared]) shared++;
    const [added, removed] = [entries.slice(shared), this.replEntries.slice(shared)];
    const changed = [...added, ...removed];
    const isAccountedFor = (path: string): boolean =>
      !this.store.has(path) || entries.some((file) => file.path === path);
    if (added.some((file) => removed.includes(file)) || changed.some(({ topLevel }) => topLevel.size > 0)) return false;
    if (!changes.every(isAccountedFor)) return false;
    const { previous } = before.cx;
    for (const { unit } of removed) previous.delete(unit);
    for (let i = Math.max(shared, 1); i < entries.length; i++) previous.set(entries[i].unit, entries[i - 1].unit);
    return true;
  }
}
