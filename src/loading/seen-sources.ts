import { type JavaIndex, type JavaSource, mayDeclare } from '../classpath/java-source/index.js';
import type { Syntax } from '../language/syntax.js';
import type { Definer, SourceFile, Sources } from '../symbols/source-file.js';
import { fileWithRoot, type LazyFile } from './lazy-file.js';
import { outerPackage } from './package-index.js';
import { Reliance } from './reliance.js';
import type { SourceStore } from './store.js';
import { StoredFile } from './stored-file.js';
import type { View } from './view.js';

interface ScalaDefiner extends Definer {
  readonly file: LazyFile;
}

interface JavaDefiner extends Definer {
  readonly java: JavaSource;
}

/** The files whose first lines name one package. */
interface Shelf {
  readonly java: readonly JavaDefiner[];
  /** By the packages that they open. */
  readonly scala: ReadonlyMap<string, readonly ScalaDefiner[]>;
}

interface Contents {
  /** A Java file is listed under each name that it is likely to declare. */
  readonly byName: ReadonlyMap<string, readonly (ScalaDefiner | JavaDefiner)[]>;
  readonly holders: readonly Definer[];
}

export interface Reading {
  readonly syntax: Syntax;
  readonly isRepl: boolean;
}

const NONE: readonly never[] = [];

function addTo<V>(map: Map<string, V[]>, key: string, value: V): void {
  const list = map.get(key);
  if (!list) map.set(key, [value]);
  else if (list[list.length - 1] !== value) list.push(value);
}

/** No answer may depend on the order in which files were set. */
const byRank = (a: Definer, b: Definer): number => a.rank - b.rank || (a.path < b.path ? -1 : 1);

/**
 * What one program sees of a store. Nothing is done for a file until its package is looked into. When a file that it
 * sees is changed, it must take the change in or be given up.
 */
export class SeenSources implements Sources, JavaIndex {
  readonly fileWithRoot = fileWithRoot;
  private readonly shelves = new Map<string, Shelf>();
  private readonly contents = new Map<string, Contents>();
  private readonly reliance = new Reliance();
  private everyFile: readonly SourceFile[] | null = null;

  constructor(
    readonly store: SourceStore,
    private readonly view: View,
    private readonly reading: Reading,
    private readonly standIn: StoredFile | null = null,
  ) {}

  /** The same sources with another text for one file, which must keep its package clauses. The store is not changed. */
  replacing(path: string, text: string): SeenSources {
    return new SeenSources(this.store, this.view, this.reading, new StoredFile(path, text));
  }

  /** Follows changes of the store. False if they alter something that the program was told, which must then be made anew. */
  takeIn(paths: readonly string[]): boolean {
    const { reliance } = this;
    if (reliance.onEveryFile || paths.some((path) => reliance.paths.has(path) || path.endsWith('.java'))) return false;
    this.shelves.clear();
    this.contents.clear();
    for (const path of paths) {
      const file = this.file(path);
      if (file && reliance.covers(file.topLevel)) return false;
      // The first lines of a file that cannot be parsed still name a package.
      for (let name = this.store.get(path)?.enclosingPackage ?? null; name; name = outerPackage(name))
        if (reliance.packages.get(name) === false) return false;
    }
    return [...reliance.packages].every(([name, exists]) => !exists || this.findsPackage(name));
  }

  /** Null for a Java file, and for one that the store lacks. */
  file(path: string): LazyFile | null {
    const stored = path === this.standIn?.path ? this.standIn : this.store.get(path);
    if (!stored || stored.isJava) return null;
    const own = this.view.languageOf?.(path);
    return own ? stored.asScala(own) : stored.asScala(this.reading.syntax, this.reading.isRepl);
  }

  /** The Scala files that are reported on. */
  ownFiles(): LazyFile[] {
    return this.view.paths().flatMap((path) => this.file(path) ?? NONE);
  }

  allFiles(): readonly SourceFile[] {
    this.reliance.onEveryFile = true;
    this.everyFile ??= this.store.paths().flatMap((path) => (this.sees(path) && this.file(path)) || NONE);
    return this.everyFile;
  }

  hasPackage(name: string): boolean {
    const exists = this.findsPackage(name);
    this.reliance.packages.set(name, exists);
    return exists;
  }

  definers(packageName: string, name: string): readonly (ScalaDefiner | JavaDefiner)[] {
    this.reliance.noteName(packageName, name);
    const likely = this.contentsOf(packageName).byName.get(name);
    if (!likely) return NONE;
    const found: (ScalaDefiner | JavaDefiner)[] = [];
    for (const definer of likely.toSorted(byRank)) {
      if (found.length > 0 && definer.rank > found[0].rank) break;
      if (!('java' in definer) || mayDeclare(definer.java, name)) found.push(definer);
    }
    for (const { path } of found) this.reliance.paths.add(path);
    // A Java file that cannot be parsed may only mention the name.
    const certain = found.filter((definer) => !('java' in definer) || definer.java.parse());
    return certain.length > 0 ? certain : found.slice(0, 1);
  }

  fileOf(packageName: string, name: string): JavaSource | null {
    const found = this.definers(packageName, name);
    return found.length === 1 && 'java' in found[0] ? found[0].java : null;
  }

  holders(packageName: string): readonly Definer[] {
    const { holders } = this.contentsOf(packageName);
    this.reliance.holders.add(packageName);
    for (const { path } of holders) this.reliance.paths.add(path);
    return holders;
  }

  names(packageName: string): readonly string[] {
    const { byName } = this.contentsOf(packageName);
    return [...byName].flatMap(([name, definers]) => (definers.some(({ file }) => file) ? name : NONE));
  }

  private findsPackage(name: string): boolean {
    const index = this.store.packages();
    return (
      index.someUnder(name, ({ path }) => this.sees(path)) ||
      index.around(name).some((outer) => this.shelf(outer).scala.has(name))
    );
  }

  private sees(path: string): boolean {
    return this.view.rankOf(path) !== null;
  }

  private shelf(name: string): Shelf {
    const known = this.shelves.get(name);
    if (known) return known;
    const java: JavaDefiner[] = [];
    const scala = new Map<string, ScalaDefiner[]>();
    for (const stored of this.store.packages().filesAt(name)) {
      const { path } = stored;
      const rank = this.view.rankOf(path);
      if (rank === null) continue;
      const file = this.file(path);
      if (!file) java.push({ path, rank, file, java: stored.asJava() });
      else {
        const definer = { path, rank, file };
        for (const opened of file.topLevel.keys()) addTo(scala, opened, definer);
      }
    }
    const shelf = { java, scala };
    this.shelves.set(name, shelf);
    return shelf;
  }

  private contentsOf(packageName: string): Contents {
    const known = this.contents.get(packageName);
    if (known) return known;
    const byName = new Map<string, (ScalaDefiner | JavaDefiner)[]>();
    const holders: Definer[] = [];
    for (const outer of [...this.store.packages().around(packageName), packageName]) {
      for (const definer of this.shelf(outer).scala.get(packageName) ?? NONE) {
        const entries = definer.file.topLevel.get(packageName);
        for (const name of entries?.names ?? NONE) addTo(byName, name, definer);
        if (entries?.hasHolder) holders.push(definer);
      }
    }
    for (const definer of this.shelf(packageName).java) {
      for (const name of definer.java.likelyNames()) addTo(byName, name, definer);
    }
    const contents = { byName, holders: holders.sort(byRank) };
    this.contents.set(packageName, contents);
    return contents;
  }
}
