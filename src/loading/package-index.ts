import type { StoredFile } from './stored-file.js';

interface Shelf {
  readonly files: Set<StoredFile>;
  readonly children: Set<string>;
}

/** Null for the root package. */
export function outerPackage(name: string): string | null {
  return name === '' ? null : name.slice(0, Math.max(name.lastIndexOf('.'), 0));
}

/** Files by the package that their first lines name. */
export class PackageIndex {
  private readonly shelves = new Map<string, Shelf>();

  add(file: StoredFile): void {
    let name = file.enclosingPackage;
    this.shelf(name).files.add(file);
    for (let outer = outerPackage(name); outer !== null; name = outer, outer = outerPackage(name)) {
      const { children } = this.shelf(outer);
      if (children.has(name)) return;
      children.add(name);
    }
  }

  remove(file: StoredFile): void {
    let name: string | null = file.enclosingPackage;
    this.shelves.get(name)?.files.delete(file);
    while (name) {
      const shelf = this.shelves.get(name);
      if (!shelf || shelf.files.size + shelf.children.size > 0) return;
      this.shelves.delete(name);
      const outer: string = outerPackage(name) ?? '';
      this.shelves.get(outer)?.children.delete(name);
      name = outer;
    }
  }

  filesAt(name: string): Iterable<StoredFile> {
    return this.shelves.get(name)?.files ?? [];
  }

  /** The packages around one, from the root inwards, as far as any file is listed in or under them. */
  around(name: string): string[] {
    const found = name === '' ? [] : [''];
    for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      const outer = name.slice(0, dot);
      if (!this.shelves.has(outer)) break;
      found.push(outer);
    }
    return found;
  }

  /** Whether a file of the package, or of one inside it, passes the test. */
  someUnder(name: string, test: (file: StoredFile) => boolean): boolean {
    const pending = [name];
    for (const next of pending) {
      const shelf = this.shelves.get(next);
      if (!shelf) continue;
      for (const file of shelf.files) if (test(file)) return true;
      for (const child of shelf.children) pending.push(child);
    }
    return false;
  }

  private shelf(name: string): Shelf {
    const shelf = this.shelves.get(name) ?? { files: new Set(), children: new Set() };
    this.shelves.set(name, shelf);
    return shelf;
  }
}
