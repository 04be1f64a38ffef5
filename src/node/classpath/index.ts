import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { bundledLibrary } from '../../classpath/bundled.js';
import { FormatError, messageOf } from '../../classpath/bytes.js';
import type { ClassPath, ClassPathWarning, ClassSignature } from '../../classpath/signature.js';
import { startsLower } from '../../syntax/lexer/characters.js';
import { ClassFolder } from './class-folder.js';
import type { Container } from './container.js';
import { Jar } from './jar.js';
import { couldBeInJdk, findJdk, openJdk } from './jdk.js';
import { SearchPath } from './search-path.js';

export interface ClassPathOptions {
  /** The home of the JDK that supplies what the bundled java.base lacks, or false for none. By default one is found. */
  readonly jdk?: string | false;
}

/**
 * Opens jars and class folders, where `dir/*` stands for the jars in `dir`. Nothing is read until it is needed, and
 * nothing is kept open. It never throws: what cannot be read becomes a warning.
 */
export function openClassPath(entries: readonly string[], options: ClassPathOptions = {}): ClassPath {
  return new FileClassPath([...entries], options.jdk);
}

class FileClassPath implements ClassPath {
  private readonly messages = new Map<string, string>();
  private readonly bundled = bundledLibrary('scala3');
  private hasGap = false;
  private openedEntries: SearchPath | undefined;
  private openedJdk: SearchPath | undefined;

  constructor(
    private readonly paths: readonly string[],
    private readonly jdkHome: string | false | undefined,
  ) {}

  get complete(): boolean {
    this.entries();
    return !this.hasGap;
  }

  warnings(): readonly ClassPathWarning[] {
    this.entries();
    return [...this.messages].map(([path, message]) => ({ path, message }));
  }

  hasPackage(name: string): boolean {
    return this.entries().hasPackage(name) || (couldBeInJdk(name) && this.jdk().hasPackage(name));
  }

  lookup(packageName: string, name: string): readonly ClassSignature[] | 'unreadable' {
    // As on the JVM, the JDK comes before the entries.
    if (couldBeInJdk(packageName) && this.bundled.lookup(packageName, name).length === 0) {
      const found = this.jdk().lookup(packageName, name);
      if (found.length > 0) return found;
    }
    return this.entries().lookup(packageName, name);
  }

  packageObjects(packageName: string): readonly string[] {
    return this.entries().packageObjects(packageName);
  }

  private entries(): SearchPath {
    if (this.openedEntries === undefined) {
      const paths = this.paths.filter((path) => path !== '').flatMap((path) => this.attempt(path, () => expand(path)));
      const containers = [...new Set(paths)].flatMap((path) => this.attempt(path, () => [this.open(path)]));
      this.openedEntries = this.search(containers);
    }
    return this.openedEntries;
  }

  private jdk(): SearchPath {
    if (this.openedJdk === undefined) {
      const home = this.jdkHome ?? findJdk(process.env);
      this.openedJdk = this.search(home ? this.attempt(home, () => openJdk(home)) : []);
    }
    return this.openedJdk;
  }

  private open(path: string): Container {
    const stats = statSync(path);
    if (stats.isDirectory()) return new ClassFolder(path, (error) => this.cannotOpen(path, error));
    if (!stats.isFile()) throw new FormatError('it is neither a jar nor a folder');
    return new Jar(path, path.endsWith('.jmod') ? 'classes/' : '');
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
