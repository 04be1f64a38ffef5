import { dirname, join, resolve } from 'node:path';
import type { Disk } from '../builds/reader.js';
import { InputError } from '../input-error.js';
import type { Coordinates, LocalCaches } from './caches.js';
import { coordinatesIn, keyOf, Pom, type Requirement } from './pom.js';
import type { Problems } from './problems.js';
import { type Activation, activeProfiles } from './profiles.js';
import { type Element, elementsAt, readXml, textOf } from './xml.js';

/** How far parents, and BOMs that import BOMs, are followed. Real ones go five deep. */
export const MAX_POM_DEPTH = 32;

/** Parses each pom once, whichever profiles it is read under. */
export class PomFiles {
  private readonly parsed = new Map<string, Element | null>();

  constructor(
    readonly disk: Disk,
    readonly caches: LocalCaches,
    readonly problems: Problems,
  ) {}

  /** Null if it is missing, or is damaged, which is a problem. */
  project(path: string): Element | null {
    if (!this.parsed.has(path)) {
      const read = (): Element | null => {
        const text = this.disk.text(path);
        return text === null ? null : readXml(text, path, 'project');
      };
      this.parsed.set(path, this.problems.attempt(read));
    }
    return this.parsed.get(path) ?? null;
  }
}

/** Joins poms with their parents and BOMs, under one choice of profiles. */
export class PomLoader {
  private readonly poms = new Map<string, Pom | null>();
  private readonly managements = new Map<Pom, ReadonlyMap<string, Requirement> | null>();
  private readonly incomplete = new Set<Pom>();

  /** `findLocal` gives the path of a pom of the repository itself. Without it, all poms are in the caches. */
  constructor(
    private readonly files: PomFiles,
    private readonly activation: Activation,
    private readonly findLocal?: (coordinates: Coordinates) => string | undefined,
  ) {}

  at(path: string): Pom | null {
    if (!this.poms.has(path)) {
      this.poms.set(
        path,
        this.files.problems.attempt(() => this.load(path)),
      );
    }
    return this.poms.get(path) ?? null;
  }

  /** Whether a parent of the pom was not found, so that it may inherit more than is known. */
  lacksParent(pom: Pom): boolean {
    return this.incomplete.has(pom);
  }

  /** Its dependencies, with what the dependency management adds to them. */
  dependencies(pom: Pom): Requirement[] {
    return [...pom.requirements('dependencies/dependency')].map(([identity, declared]) => {
      const managed = this.management(pom).get(identity);
      if (!managed) return declared;
      return {
        ...declared,
        version: declared.version ?? managed.version,
        scope: declared.scope ?? managed.scope,
        exclusions: declared.exclusions.length > 0 ? declared.exclusions : managed.exclusions,
      };
    });
  }

  /** Its dependency management, by `identityOf`. An entry of its own wins, and then that of the earliest BOM. */
  management(pom: Pom, depth = 0): ReadonlyMap<string, Requirement> {
    const known = this.managements.get(pom);
    if (known) return known;
    if (known === null || depth > MAX_POM_DEPTH) {
      this.files.problems.add({ path: pom.path, message: 'the BOMs that it imports form a cycle' });
      return new Map();
    }
    this.managements.set(pom, null);
    const entries = pom.requirements('dependencyManagement/dependencies/dependency');
    for (const [identity, { scope, version, ...artifact }] of [...entries]) {
      if (scope !== 'import') continue;
      entries.delete(identity);
      const path = version && this.pathOf({ ...artifact, version });
      const bom = path ? this.at(path) : null;
      for (const [key, entry] of bom ? this.management(bom, depth + 1) : []) {
        if (!entries.has(key)) entries.set(key, entry);
      }
    }
    this.managements.set(pom, entries);
    return entries;
  }

  private pathOf(coordinates: Coordinates): string | null {
    return this.findLocal?.(coordinates) ?? this.files.caches.descriptor(coordinates);
  }

  private load(path: string): Pom | null {
    const { files, activation } = this;
    const own = files.project(path);
    if (!own) return null;
    const exists = (file: string): boolean =>
      this.findLocal !== undefined &&
      files.disk.kindOf(resolve(dirname(path), file.replace(/^\$\{(?:project\.)?basedir\}/, '.'))) !== null;
    const sections: Element[] = [];
    const seen = new Set<string>();
    let isWhole = false;
    for (let at: string | null = path; at !== null; ) {
      if (seen.has(at)) throw new InputError(at, 'it is its own parent, or the parent of one of its parents');
      if (seen.size > MAX_POM_DEPTH)
        throw new InputError(path, `it has more parents than the limit of ${MAX_POM_DEPTH}`);
      seen.add(at);
      const project = files.project(at);
      if (!project) break;
      sections.push(...activeProfiles(project, activation, exists).reverse(), project);
      const [parent] = elementsAt(project, 'parent');
      isWhole = parent === undefined;
      at = isWhole ? null : this.parentPath(parent, at);
    }
    const pom = new Pom(path, own, sections, activation.properties, (message) => files.problems.add({ path, message }));
    if (!isWhole) this.incomplete.add(pom);
    return pom;
  }

  private parentPath(parent: Element, child: string): string | null {
    const relativePath = elementsAt(parent, 'relativePath')[0]?.text ?? '../pom.xml';
    if (this.findLocal && relativePath !== '') {
      const written = resolve(dirname(child), relativePath.replaceAll('\\', '/'));
      const path = this.files.disk.kindOf(written) === 'folder' ? join(written, 'pom.xml') : written;
      const project = this.files.project(path);
      const wanted = textOf(parent, 'artifactId');
      // Maven 4 lets a pom leave its parent's coordinates out.
      if (project && (wanted === undefined || sameArtifact(wanted, textOf(project, 'artifactId') ?? ''))) return path;
    }
    const coordinates = coordinatesIn(parent, (text) => text);
    return coordinates && this.pathOf(coordinates);
  }
}

/** Either name may end in a property, such as the Scala version, which has no value until the parent is known. */
function sameArtifact(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => name.split('${')[0]);
  return a === b || (first !== a && b.startsWith(first)) || (second !== b && a.startsWith(second));
}

/** The versions and exclusions that a dependency management imposes, in the form of a module's. */
export function managedBy(entries: Iterable<Requirement>): {
  managedVersions: Record<string, string>;
  managedExclusions: Record<string, readonly string[]>;
} {
  const managedVersions: Record<string, string> = {};
  const managedExclusions: Record<string, readonly string[]> = {};
  for (const entry of entries) {
    if (entry.version !== null) managedVersions[keyOf(entry)] ??= entry.version;
    if (entry.exclusions.length > 0) managedExclusions[keyOf(entry)] ??= entry.exclusions;
  }
  return { managedVersions, managedExclusions };
}
