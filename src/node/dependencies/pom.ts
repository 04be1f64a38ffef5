import { dirname, join } from 'node:path';
import type { Artifact, Coordinates } from './caches.js';
import { type Element, elementsAt, textOf } from './xml.js';

/** A dependency as a pom or an Ivy file declares it. */
export interface Requirement extends Artifact {
  readonly version: string | null;
  /** Null where it is left to the dependency management, or else is `compile`. */
  readonly scope: string | null;
  readonly type: string;
  readonly classifier?: string;
  readonly isOptional: boolean;
  readonly exclusions: readonly string[];
  readonly systemPath?: string;
}

/** A property may name others, so a few lines could otherwise ask for a text of any length. */
export const MAX_PROPERTY_LENGTH = 4096;
export const MAX_PROPERTY_DEPTH = 32;

export function keyOf({ group, artifact }: Artifact): string {
  return `${group}:${artifact}`;
}

/** What Maven tells two requirements apart by. */
export function identityOf({ group, artifact, type, classifier = '' }: Requirement): string {
  return `${group}:${artifact}:${type}:${classifier}`;
}

/** The coordinates that an element gives, if it gives all three. */
export function coordinatesIn(element: Element | undefined, expand: (text: string) => string): Coordinates | null {
  const [group, artifact, version] = ['groupId', 'artifactId', 'version'].map((name) => textOf(element, name));
  return group && artifact && version
    ? { group: expand(group), artifact: expand(artifact), version: expand(version) }
    : null;
}

/** A pom with what it inherits, and with its properties filled in. */
export class Pom {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  readonly packaging: string;
  private readonly written = new Map<string, string>();
  private readonly expanded = new Map<string, string | null>();

  /**
   * `sections` are the `project` elements of the pom and its ancestors, each after its own active profiles, so that
   * whatever comes first wins. `onFault` hears of a property that has no value because it never ends.
   */
  constructor(
    readonly path: string,
    readonly project: Element,
    readonly sections: readonly Element[],
    overrides: ReadonlyMap<string, string>,
    private readonly onFault: (message: string) => void,
  ) {
    for (const section of sections.toReversed()) {
      for (const { name, text } of elementsAt(section, 'properties/*')) this.written.set(name, text);
    }
    for (const [name, value] of overrides) this.written.set(name, value);
    const [parent] = elementsAt(project, 'parent');
    const fields = new Map([
      ['basedir', dirname(path)],
      ['build.directory', this.first('build/directory') ?? join(dirname(path), 'target')],
      ['build.sourceDirectory', this.first('build/sourceDirectory') ?? 'src/main/java'],
      ['build.testSourceDirectory', this.first('build/testSourceDirectory') ?? 'src/test/java'],
    ]);
    for (const name of ['groupId', 'artifactId', 'version']) {
      fields.set(name, textOf(project, name) ?? textOf(parent, name) ?? '');
      fields.set(`parent.${name}`, textOf(parent, name) ?? '');
    }
    for (const [name, value] of fields) {
      for (const prefix of ['project.', 'pom.']) this.written.set(prefix + name, value);
      if (name === 'basedir' || !this.written.has(name)) this.written.set(name, value);
    }
    this.group = this.property('project.groupId') ?? '';
    this.artifact = this.property('project.artifactId') ?? '';
    this.version = this.property('project.version') ?? '';
    this.packaging = this.expand(textOf(project, 'packaging') ?? 'jar');
  }

  /** The elements at a path in the pom, its active profiles and its ancestors. */
  all(path: string): Element[] {
    return this.sections.flatMap((section) => elementsAt(section, path));
  }

  private first(path: string): string | undefined {
    return this.all(path)[0]?.text;
  }

  /** A reference to a property that has no value stays as it is written. */
  expand(text: string, depth = 0): string {
    if (!text.includes('${')) return text;
    let length = 0;
    return text.replace(/\$\{([^${}]*)\}/g, (reference, name: string) => {
      const value = length > MAX_PROPERTY_LENGTH ? null : this.property(name, depth);
      length += value?.length ?? 0;
      return value ?? reference;
    });
  }

  property(name: string, depth = 0): string | null {
    const written = this.written.get(name);
    if (written === undefined || !written.includes('${')) return written ?? null;
    if (this.expanded.has(name)) return this.expanded.get(name) ?? null;
    if (depth > MAX_PROPERTY_DEPTH) return this.refuse(name, 'is defined in terms of itself');
    const value = this.expand(written, depth + 1);
    if (this.expanded.has(name)) return null;
    if (value.length > MAX_PROPERTY_LENGTH) {
      return this.refuse(name, `is longer than the limit of ${MAX_PROPERTY_LENGTH} characters`);
    }
    this.expanded.set(name, value);
    return value;
  }

  private refuse(name: string, reason: string): null {
    this.expanded.set(name, null);
    this.onFault(`the property ${name.slice(0, 100)} ${reason}`);
    return null;
  }

  /** The requirements at a path, by `identityOf`, where the pom's own hide those that it inherits. */
  requirements(path: string): Map<string, Requirement> {
    const found = new Map<string, Requirement>();
    for (const element of this.all(path)) {
      const requirement = this.requirement(element);
      if (!found.has(identityOf(requirement))) found.set(identityOf(requirement), requirement);
    }
    return found;
  }

  private requirement(element: Element): Requirement {
    const field = (name: string, parent = element): string | undefined =>
      this.expand(textOf(parent, name) ?? '') || undefined;
    const [version, type = 'jar'] = [field('version'), field('type')];
    return {
      group: field('groupId') ?? '',
      artifact: field('artifactId') ?? '',
      version: version === undefined || version.includes('${') ? null : version,
      scope: field('scope') ?? null,
      type: /^(?:test-jar|bundle|maven-plugin|ejb)$/.test(type) ? 'jar' : type,
      classifier: field('classifier') ?? (type === 'test-jar' ? 'tests' : undefined),
      isOptional: field('optional') === 'true',
      exclusions: elementsAt(element, 'exclusions/exclusion').map(
        (exclusion) => `${field('groupId', exclusion) ?? '*'}:${field('artifactId', exclusion) ?? '*'}`,
      ),
      systemPath: field('systemPath'),
    };
  }
}
