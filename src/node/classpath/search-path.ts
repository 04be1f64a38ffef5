import { messageOf } from '../../classpath/bytes.js';
import { readCompiled } from '../../classpath/compiled.js';
import { decodeName, encodeName, packageFolder } from '../../classpath/names.js';
import type { PackageTest } from '../../classpath/shapes.js';
import type { ClassSignature, SignatureSource } from '../../classpath/signature.js';
import type { Container } from './container.js';
import { Jar } from './jar.js';

type Found = readonly ClassSignature[] | 'unreadable';

interface Package {
  readonly folder: string;
  /** In the order of the class path. */
  readonly containers: readonly Container[];
  readonly found: Map<string, Found>;
  objects?: readonly string[];
}

/** Containers searched in order. A package may be spread over several, and the first to have a name wins. */
export class SearchPath implements SignatureSource {
  /** The jars that have files in each folder. A folder that only holds other folders has none. */
  private readonly jarsByFolder = new Map<string, Container[]>([['', []]]);
  /** The containers that cannot list their folders cheaply, and are asked about each. */
  private readonly others: Container[] = [];
  private readonly packages = new Map<string, Package | null>();

  constructor(
    private readonly containers: readonly Container[],
    private readonly isPackage: PackageTest,
    private readonly warn: (path: string, message: string) => void,
  ) {
    for (const container of containers) {
      if (container instanceof Jar) for (const folder of container.folders()) this.jarsIn(folder).push(container);
      else this.others.push(container);
    }
  }

  hasPackage(name: string): boolean {
    return this.open(name) !== null;
  }

  /** Whether there is a file for this top-level name, without reading it. */
  hasFile(packageName: string, name: string): boolean {
    const opened = this.open(packageName);
    return opened !== null && this.holder(opened, name) !== undefined;
  }

  lookup(packageName: string, name: string): Found {
    const opened = this.open(packageName);
    if (opened === null) return [];
    let found = opened.found.get(name);
    if (found === undefined) {
      found = this.read(opened, name);
      opened.found.set(name, found);
    }
    return found;
  }

  packageObjects(packageName: string): readonly string[] {
    const opened = this.open(packageName);
    if (opened === null) return [];
    opened.objects ??= [
      ...new Set(
        opened.containers
          .flatMap((container) => [...container.list(opened.folder)])
          .filter((file) => file === 'package.class' || file === 'package.tasty' || file.endsWith('$package.tasty'))
          .map((file) => decodeName(stemOf(file))),
      ),
    ];
    return opened.objects;
  }

  private jarsIn(folder: string): Container[] {
    const jars = this.jarsByFolder.get(folder) ?? [];
    this.jarsByFolder.set(folder, jars);
    for (let slash = folder.lastIndexOf('/'); slash > 0; slash = folder.lastIndexOf('/', slash - 1)) {
      const parent = folder.slice(0, slash);
      if (this.jarsByFolder.has(parent)) break;
      this.jarsByFolder.set(parent, []);
    }
    return jars;
  }

  private open(packageName: string): Package | null {
    let opened = this.packages.get(packageName);
    if (opened !== undefined) return opened;
    const folder = packageFolder(packageName);
    const jars = this.jarsByFolder.get(folder);
    if (jars === undefined && this.others.length === 0) return null;
    const others = this.others.filter((container) => this.ask(container, () => container.hasFolder(folder)));
    const holders = new Set([...(jars ?? []), ...others]);
    const exists = jars !== undefined || others.length > 0;
    opened = exists
      ? { folder, containers: this.containers.filter((each) => holders.has(each)), found: new Map() }
      : null;
    this.packages.set(packageName, opened);
    return opened;
  }

  private holder({ folder, containers }: Package, name: string): Container | undefined {
    const stem = encodeName(name);
    const [classFile, tasty] = [`${stem}.class`, `${stem}.tasty`];
    return containers.find((each) => this.ask(each, () => each.has(folder, classFile) || each.has(folder, tasty)));
  }

  private read(opened: Package, name: string): Found {
    const container = this.holder(opened, name);
    if (container === undefined) return [];
    const report = (fileName: string, reason: string): void => {
      const entry = opened.folder === '' ? fileName : `${opened.folder}/${fileName}`;
      this.warn(container.path, `${entry} cannot be read: ${reason}`);
    };
    // A nested Java class is read later, on demand, and then only this hears of a failure.
    const readFile = (fileName: string): Uint8Array | null => {
      try {
        return container.read(opened.folder, fileName);
      } catch (error) {
        report(fileName, messageOf(error));
        throw error;
      }
    };
    const result = readCompiled(name, readFile, this.isPackage);
    if (!('reason' in result)) return result;
    report(result.fileName, result.reason);
    return 'unreadable';
  }

  /** A module image is not checked when it is opened, so any question may find it damaged. */
  private ask(container: Container, question: () => boolean): boolean {
    try {
      return question();
    } catch (error) {
      this.warn(container.path, `cannot be read: ${messageOf(error)}`);
      return false;
    }
  }
}

export function stemOf(fileName: string): string {
  return fileName.slice(0, fileName.lastIndexOf('.'));
}
