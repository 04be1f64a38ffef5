import type { Dependency, Platform } from '../../../project/model.js';
import { artifactSuffix, binaryVersion } from '../../../project/versions.js';
import { type Args, argument, lastName, leavesOf, Thing, textOf, type Value } from '../script/values.js';

interface Coordinates {
  readonly group: string;
  readonly name: string;
  /** `%`, `%%`, `%%%`, or the name of a `CrossVersion`. */
  readonly cross: string;
  /** Undefined until it is given, and null if it cannot be read. */
  readonly version?: string | null;
  readonly configs?: string;
  readonly classifier?: string;
  readonly exclusions?: readonly string[];
}

/** sbt's `ModuleID`, and the stages that lead to one. */
export class Library extends Thing {
  constructor(readonly coordinates: Coordinates) {
    super();
  }

  hasType(name: string): boolean {
    return name === 'ModuleID';
  }

  invoke(name: string, args: Args | null): Value | undefined {
    const { group, version, exclusions = [] } = this.coordinates;
    const [first, second] = args?.values ?? [];
    const changed = (fields: Partial<Coordinates>): Library => new Library({ ...this.coordinates, ...fields });
    switch (name) {
      case '%':
        return changed(version === undefined ? { version: textOf(first) } : { configs: configsOf(first) });
      case 'cross':
      case 'withCrossVersion':
        return changed({ cross: lastName(first) ?? this.coordinates.cross });
      case 'classifier':
        return changed({ classifier: textOf(first) ?? undefined });
      case 'exclude':
        return changed({ exclusions: [...exclusions, `${textOf(first)}:${textOf(second)}`] });
      case 'excludeAll':
        return changed({ exclusions: [...exclusions, ...(args?.values ?? []).flatMap(exclusionsOf)] });
      case 'intransitive':
      case 'notTransitive':
        return changed({ exclusions: ['*:*'] });
      case 'organization':
        return group;
      case 'name':
        return this.coordinates.name;
      case 'revision':
        return version ?? undefined;
      default:
        return undefined;
    }
  }

  /** Null for what only a compiler plugin or another tool needs. */
  scope(): 'main' | 'test' | null {
    const from = (this.coordinates.configs ?? 'compile').split(';').map((mapping) => mapping.split('->')[0]);
    if (from.some(isMainConfig)) return 'main';
    return from.some((config) => /\b(test|it|integrationtest|runtime)\b/i.test(config)) ? 'test' : null;
  }

  dependency(scala: string, platform: Platform): Dependency {
    const { group, name, version = null, configs = '', classifier, exclusions } = this.coordinates;
    return {
      group,
      artifact: name + this.suffix(scala, platform),
      version,
      ...(classifier && { classifier }),
      ...(exclusions && { exclusions }),
      ...(/provided|optional|compile-internal/i.test(configs) && { isPrivate: true }),
    };
  }

  private suffix(scala: string, platform: Platform): string {
    const isScala3 = binaryVersion(scala) === '3';
    switch (this.coordinates.cross) {
      case '%':
      case 'disabled':
        return '';
      case '%%%':
        return artifactSuffix(scala, platform);
      case 'full':
      case 'patch':
        return `_${scala}`;
      case 'for3Use2_13':
        return artifactSuffix(isScala3 ? '2.13' : scala);
      case 'for2_13Use3':
        return artifactSuffix(binaryVersion(scala) === '2.13' ? '3' : scala);
      default:
        return artifactSuffix(scala);
    }
  }
}

export const isMainConfig = (configs: string): boolean => /\b(compile|provided|optional)\b/i.test(configs);

/** `"test"` and `Test` alike. */
export function configsOf(value: Value | undefined): string {
  return textOf(value) ?? lastName(value) ?? 'compile';
}

/** `ExclusionRule(group, name)`, as the library that it matches. */
export function exclusionRule(args: Args | null): Library {
  const [group, name] = [argument(args, 0, 'organization'), argument(args, 1, 'name')].map(
    (part) => textOf(part) ?? '*',
  );
  return new Library({ group, name, cross: '%' });
}

function exclusionsOf(rules: Value): string[] {
  return leavesOf(rules).flatMap((rule) =>
    rule instanceof Library ? [`${rule.coordinates.group}:${rule.coordinates.name}`] : [],
  );
}
