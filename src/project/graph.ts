import { type Dependency, type Module, skips } from './model.js';
import { upwardsFrom } from './paths.js';
import { binaryVersion } from './versions.js';

/** The modules of one build: which of them compile a file, and what each of them sees. */
export class ModuleGraph {
  private readonly byId = new Map<string, Module>();
  private readonly bySource = new Map<string, Module[]>();
  private readonly unreported = new Set<string>();
  /** The cross-built modules that have a row for the chosen version, by name. */
  private readonly withChosen = new Set<string>();

  /** `chosen` is a version of Scala that the user wants in place of the build's default. */
  constructor(
    readonly modules: readonly Module[],
    private readonly chosen?: string,
  ) {
    for (const module of modules) {
      this.byId.set(module.id, module);
      for (const source of module.sources) this.addSource(source, module);
      for (const folder of [...module.resources, ...module.generated]) this.unreported.add(folder);
      if (this.isChosen(module)) this.withChosen.add(module.name);
    }
  }

  /** Also for another path of a source, as through a link. */
  addSource(source: string, module: Module): void {
    const modules = this.bySource.get(source) ?? [];
    this.bySource.set(source, modules);
    if (!modules.includes(module)) modules.push(module);
  }

  /** The version that a module is read in. */
  scalaOf(module: Module): string | null {
    const isReplaced = this.isChosen(module) || !this.withChosen.has(module.name);
    return this.chosen !== undefined && isReplaced ? this.chosen : module.scala;
  }

  /** The modules that compile a file. It is reported under the first: the default version and the JVM, if they do. */
  compilersOf(file: string): Module[] {
    // Only scala-cli compiles scripts, and it names each.
    const sources = file.endsWith('.sc') ? [file] : upwardsFrom(file);
    const modules = [...new Set(sources.flatMap((source) => this.bySource.get(source) ?? []))].filter(
      (module) => !skips(module, file),
    );
    const overruling = modules.filter(({ origin }) => origin.kind === 'settings');
    return (overruling.length > 0 ? overruling : modules).sort((a, b) => this.lateness(a) - this.lateness(b));
  }

  /** The folder of resources or of generated sources that a file lies in, unless a folder of sources is nearer. */
  unreportedFolderOf(file: string): string | null {
    const nearest = upwardsFrom(file).find((path) => this.unreported.has(path) || this.bySource.has(path));
    return nearest !== undefined && !this.bySource.has(nearest) ? nearest : null;
  }

  /** The module and all that it sees, nearest first, each with the number of steps to it. */
  seenBy(module: Module): ReadonlyMap<Module, number> {
    const seen = new Map([[module, 0]]);
    for (const [{ dependsOn }, steps] of seen) {
      for (const id of dependsOn) {
        const next = this.byId.get(id);
        if (next && !seen.has(next)) seen.set(next, steps + 1);
      }
    }
    return seen;
  }

  /** The libraries that a module declares, and then those that reach it through other modules. */
  dependenciesOf(module: Module): Dependency[] {
    return [...this.seenBy(module).keys()].flatMap(({ name, dependencies }) =>
      dependencies.filter(({ isPrivate }) => !isPrivate || name === module.name),
    );
  }

  /** Lower for the row of a cross build that is preferred. */
  lateness(module: Module): number {
    const isOtherVersion = this.withChosen.has(module.name) ? !this.isChosen(module) : !!module.isAlternative;
    return Number(isOtherVersion) * 4 + Number(module.platform !== 'jvm') * 2 + Number(module.scope === 'test');
  }

  private isChosen({ scala }: Module): boolean {
    return this.chosen !== undefined && scala !== null && binaryVersion(scala) === binaryVersion(this.chosen);
  }
}
