import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundledLibrary } from '../../classpath/bundled.js';
import { FormatError, messageOf } from '../../classpath/bytes.js';
import type { ClassPath, ClassPathWarning, ClassSignature } from '../../classpath/signature.js';
import { startsLower } from '../../syntax/lexer/characters.js';
import { ClassFolder } from './class-folder.js';
import type { Container } from './container.js';
import { Jar } from './jar.js';
import { BUNDLED_JAVA, couldBeInJdk, findJdk, javaVersionOf } from './jdk.js';
import { SearchPath } from './search-path.js';
import { JarStore, type OpenedJdk } from './store.js';

export interface ClassPathOptions {
  /** The home of the JDK that adds to the bundled java.base, or false for none. By default one is found. */
  readonly jdk?: string | false;
}

/** What the class paths of a project's modules have besides. */
export interface ModuleClassPathOptions extends ClassPathOptions {
  readonly store?: JarStore;
}

/**
 * Opens jars and class folders, where `dir/*` stands for the jars in `dir`. Nothing is read until it is needed, and
 * nothing is kept open. It never throws: what cannot be read becomes a warning.
 */
export function openClassPath(entries: readonly string[], options: ClassPathOptions = {}): ClassPath {
  return new FileClassPath([...entries], { jdk: options.jdk });
}

export function openModuleClassPath(entries: readonly string[], options: ModuleClassPathOptions): ClassPath {
  return new FileClassPath([...entries], options);
}

class FileClassPath implements ClassPath {
  private readonly messages = new Map<string, string>();
  private readonly bundled = bundledLibrary('scala3');
  private readonly store: JarStore;
  private hasGap = false;
  private openedEntries: SearchPath | undefined;
  private openedJdk: OpenedJdk | null | undefined;
  private foundJdk: { readonly home: string | null; readonly isNewer: boolean } | undefined;

  constructor(
    private readonly paths: readonly string[],
    private readonly options: ModuleClassPathOptions,
  ) {
    this.store = options.store ?? new JarStore();
  }

  get complete(): boolean {
    this.entries();
    return !this.hasGap;
  }

  warnings(): readonly ClassPathWarning[] {
    this.entries();
    return [...this.messages, ...(this.openedJdk?.faults ?? [])].map(([path, message]) => ({ path, message }));
  }

  hasPackage(name: string): boolean {
    return this.entries().hasPackage(name) || (couldBeInJdk(name) && (this.jdk()?.hasPackage(name) ?? false));
  }

  /** As on the JVM, the JDK comes before the entries. Of the installed JDK and the bundled one, the newer wins. */
  lookup(packageName: string, name: string): readonly ClassSignature[] | 'unreadable' {
    if (couldBeInJdk(packageName)) {
      const isBundled = (): boolean => this.bundled.lookup(packageName, name).length > 0;
      const found = this.installed().isNewer || !isBundled() ? this.jdk()?.lookup(packageName, name) : undefined;
      if (found === 'unreadable' ? !isBundled() : found?.length) return found ?? [];
    }
    return this.entries().lookup(packageName, name);
  }

  packageObjects(packageName: string): readonly string[] {
    return this.entries().packageObjects(packageName);
  }

  private entries(): SearchPath {
    if (this.openedEntries === undefined) {
      const given = this.paths.filter((path) => path !== '').flatMap((path) => this.attempt(path, () => expand(path)));
      const containers: Container[] = [];
      const seen = new Set<string>();
      // What a manifest names comes straight after its jar.
      for (const pending = given.reverse(); pending.length > 0; ) {
        const path = pending.pop() ?? '';
        if (seen.has(resolve(path))) continue;
        seen.add(resolve(path));
        for (const container of this.attempt(path, () => [this.open(path)])) {
          containers.push(container);
          if (container instanceof Jar) for (const next of this.linkedBy(container).toReversed()) pending.push(next);
        }
      }
      this.openedEntries = this.search(containers);
    }
    return this.openedEntries;
  }

  /** A pathing jar is nothing but its manifest. That of a library often names jars that are elsewhere, or nowhere. */
  private linkedBy(jar: Jar): readonly string[] {
    const [someFolder] = jar.folders();
    if (someFolder === undefined) return this.attempt(jar.path, () => [...jar.linked()]);
    try {
      return jar.linked().filter((path) => existsSync(path));
    } catch {
      return [];
    }
  }

  private installed(): NonNullable<FileClassPath['foundJdk']> {
    if (this.foundJdk === undefined) {
      const home = (this.options.jdk ?? findJdk(process.env)) || null;
      this.foundJdk = { home, isNewer: Number.parseInt((home && javaVersionOf(home)) ?? '0', 10) > BUNDLED_JAVA };
    }
    return this.foundJdk;
  }

  private jdk(): SearchPath | undefined {
    if (this.openedJdk === undefined) {
      const { home } = this.installed();
      this.openedJdk = home === null ? null : (this.attempt(home, () => [this.store.jdk(home)])[0] ?? null);
    }
    return this.openedJdk?.classes;
  }

  private open(path: string): Container {
    const stats = statSync(path);
    if (stats.isDirectory()) return new ClassFolder(path, (error) => this.cannotOpen(path, error));
    if (!stats.isFile()) throw new FormatError('it is neither a jar nor a folder');
    return this.store.jar(path);
  }

  private search(containers: readonly Container[]): SearchPath {
    return new SearchPath(
      containers,
      (name) => this.isPackage(name),
      (path, message) => this.warn(path, message),
    );
  }

  /** Where neither a package nor an object of the name is to be seen, it is unknown to the typer whichever we say. */
  private isPackage(name: string): boolean {
    const dot = name.lastIndexOf('.');
    const [owner, simpleName] = [name.slice(0, Math.max(dot, 0)), name.slice(dot + 1)];
    if (this.entries().hasFile(owner, simpleName)) return false;
    if (this.bundled.hasPackage(name) || this.entries().hasPackage(name)) return true;
    return startsLower(simpleName) && this.bundled.lookup(owner, simpleName).length === 0;
  }

  private attempt<T>(path: string, open: () => T[]): T[] {
    try {
      return open();
    } catch (error) {
      this.cannotOpen(path, error);
      return [];
    }
  }

  private cannotOpen(path: string, error: unknown): void {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    this.hasGap = true;
    this.warn(path, `cannot be opened: ${isMissing ? 'it does not exist' : messageOf(error)}`);
  }

  /** One warning an entry: a jar from a newer compiler would otherwise give one for each class. */
  private warn(path: string, message: string): void {
    if (!this.messages.has(path)) this.messages.set(path, message);
  }
}

function expand(path: string): string[] {
  if (!/(^|[/\\])\*$/.test(path)) return [path];
  const folder = path.slice(0, -1) || '.';
  return readdirSync(folder)
    .filter((name) => /\.jar$/i.test(name))
    .sort()
    .map((name) => join(folder, name));
}
