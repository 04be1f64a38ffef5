import { LocalDisk } from '../builds/disk.js';
import type { Disk } from '../builds/reader.js';
import { installedJavaVersion } from '../classpath/jdk.js';
import { type Artifact, type Coordinates, LocalCaches } from './caches.js';
import { isIvyFile, readIvyFile } from './ivy.js';
import { keyOf, type Pom, type Requirement } from './pom.js';
import { managedBy, PomFiles, PomLoader } from './pom-loader.js';
import type { Problems } from './problems.js';
import type { Activation } from './profiles.js';
import { compareLibraryVersions, isInRange, isRange } from './versions.js';
import { elementsAt, textOf } from './xml.js';

/** What a library's pom or Ivy file says. */
export interface Library {
  /** What a user of it gets too: its dependencies of scope `compile` and `runtime` that are not optional. */
  readonly requirements: readonly Requirement[];
  /** False for a pom that only names other libraries. */
  readonly hasJar: boolean;
  /** False if a parent of its pom is missing, which may have declared more. */
  readonly isWhole: boolean;
}

/** Maven with no options, on the installed JDK. */
export function defaultActivation(env: NodeJS.ProcessEnv): Activation {
  return { profiles: [], properties: new Map(), jdk: installedJavaVersion(env) };
}

function isPassedOn({ scope, isOptional }: Requirement): boolean {
  return !isOptional && (scope === null || scope === 'compile' || scope === 'runtime');
}

/** The published libraries in the local caches. Each descriptor is read once. */
export class Libraries {
  readonly caches: LocalCaches;
  private readonly loader: PomLoader;
  private readonly described = new Map<string, Library | null>();
  private readonly jars = new Map<string, string | null>();

  constructor(
    env: NodeJS.ProcessEnv,
    private readonly problems: Problems,
    private readonly disk: Disk = new LocalDisk(),
  ) {
    this.caches = new LocalCaches(env, this.disk, problems);
    this.loader = new PomLoader(new PomFiles(this.disk, this.caches, problems), defaultActivation(env));
  }

  /** The version itself, or for a range the highest one that is here. */
  pin(artifact: Artifact, version: string | null): string | null {
    if (version === null || !isRange(version)) return version;
    const fitting = this.caches.versions(artifact).filter((each) => isInRange(each, version));
    return fitting.sort(compareLibraryVersions).at(-1) ?? null;
  }

  jar(coordinates: Coordinates, classifier = ''): string | null {
    const key = `${keyOf(coordinates)}:${coordinates.version}:${classifier}`;
    if (!this.jars.has(key)) this.jars.set(key, this.caches.jar(coordinates, classifier));
    return this.jars.get(key) ?? null;
  }

  /** Null if it has no descriptor here, or a damaged one. */
  describe(coordinates: Coordinates): Library | null {
    const key = `${keyOf(coordinates)}:${coordinates.version}`;
    if (!this.described.has(key)) {
      const path = this.caches.descriptor(coordinates);
      this.described.set(key, path === null ? null : this.problems.attempt(() => this.read(path)));
    }
    return this.described.get(key) ?? null;
  }

  /** The versions that a BOM sets, by `group:artifact`. */
  versionsSetBy(bom: Coordinates): Readonly<Record<string, string>> {
    const path = this.caches.descriptor(bom);
    const pom = path === null ? null : this.loader.at(path);
    return pom ? managedBy(this.loader.management(pom).values()).managedVersions : {};
  }

  private read(path: string): Library | null {
    const text = path.endsWith('.pom') ? '' : (this.disk.text(path) ?? '');
    if (isIvyFile(text))
      return { requirements: readIvyFile(text, path).filter(isPassedOn), hasJar: true, isWhole: true };
    const pom = this.loader.at(path);
    if (!pom) return null;
    const moved = relocationOf(pom);
    return {
      requirements: moved ? [moved] : this.loader.dependencies(pom).filter(isPassedOn),
      hasJar: !moved && pom.packaging !== 'pom',
      isWhole: !this.loader.lacksParent(pom),
    };
  }
}

/** A library that has moved is one that needs its successor and has no jar. */
function relocationOf(pom: Pom): Requirement | null {
  const [relocation] = elementsAt(pom.project, 'distributionManagement/relocation');
  if (!relocation) return null;
  const field = (name: string, own: string): string => pom.expand(textOf(relocation, name) ?? own);
  const moved = { group: field('groupId', pom.group), artifact: field('artifactId', pom.artifact) };
  if (keyOf(moved) === keyOf(pom)) return null;
  return {
    ...moved,
    version: field('version', pom.version),
    scope: null,
    type: 'jar',
    isOptional: false,
    exclusions: [],
  };
}
