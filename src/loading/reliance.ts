import type { TopLevel } from '../syntax/top-level.js';

/** All that a program has been told about the sources. Its answers can depend on a file in no other way, unless they are about that file. */
export class Reliance {
  /** The files whose definitions it was given. */
  readonly paths = new Set<string>();
  /** Whether each package exists. */
  readonly packages = new Map<string, boolean>();
  /** The packages whose holders it was given. */
  readonly holders = new Set<string>();
  /** It was given the list of all files. */
  onEveryFile = false;
  private readonly names = new Map<string, Set<string>>();

  noteName(packageName: string, name: string): void {
    const names = this.names.get(packageName);
    if (names) names.add(name);
    else this.names.set(packageName, new Set([name]));
  }

  /** Whether a file with this top level would have been among the answers. */
  covers(topLevel: TopLevel): boolean {
    return [...topLevel].some(
      ([packageName, { names, hasHolder }]) =>
        this.packages.get(packageName) === false ||
        (hasHolder && this.holders.has(packageName)) ||
        names.some((name) => this.names.get(packageName)?.has(name)),
    );
  }
}
