/** What a build says about a repository, as plain data. Every path is absolute. */

export type Platform = 'jvm' | 'js' | 'native';

export type BuildTool = 'sbt' | 'mill' | 'maven' | 'gradle' | 'scala-cli';

/** Where a fact comes from. */
export interface Origin {
  /** A build file read as text, a record that a tool left, `desugar.yaml`, or the names of the folders. */
  readonly kind: BuildTool | 'record' | 'settings' | 'folders';
  readonly path: string;
}

/** A library that a build declares. */
export interface Dependency {
  readonly group: string;
  /** As it is published, with its suffixes: `cats-core_sjs1_2.13`. */
  readonly artifact: string;
  /** Null if the build does not say, or says it in a way that cannot be read. */
  readonly version: string | null;
  readonly classifier?: string;
  /** Set for `provided`, `optional` and `compileOnly`: modules that depend on this one do not get it. */
  readonly isPrivate?: boolean;
  /** What it must not bring along, as `group:artifact`, where either part may be `*`. */
  readonly exclusions?: readonly string[];
}

/**
 * Sources that are compiled together, for one Scala version and one platform. Tests are a module of their own, and a
 * cross-built project gives one module for each version and platform.
 */
export interface Module {
  /** Unique in its build. `moduleId` makes one. */
  readonly id: string;
  /** What the build calls it. Its tests and its other versions share the name. */
  readonly name: string;
  readonly folder: string;
  readonly scope: 'main' | 'test';
  /** Such as `2.13.18`, `2.12` or `3`. Null if the build does not say. */
  readonly scala: string | null;
  /** Set if `scala` is a guess, as the build states the version in a way that cannot be read. */
  readonly isScalaGuessed?: boolean;
  /** Set on the versions of a cross build other than its default one. */
  readonly isAlternative?: boolean;
  readonly platform: Platform;
  readonly scalacOptions: readonly string[];
  /** Set if the build gives it further options, which cannot be read. */
  readonly hasUnknownOptions?: boolean;
  /** Folders, with all below them, or single files. They need not exist. */
  readonly sources: readonly string[];
  /** The names of files among its sources that it does not compile. One `*` may stand at either end. */
  readonly skippedNames?: readonly string[];
  /** Folders of generated sources, which supply definitions and are not reported on. */
  readonly generated: readonly string[];
  /** Folders whose files are not sources, whatever their names. */
  readonly resources: readonly string[];
  /** The ids of the modules that it sees directly; it sees theirs too. Tests name their own main module. */
  readonly dependsOn: readonly string[];
  /** Its own alone. It also gets those of the modules that it sees, and the private ones of its own main module. */
  readonly dependencies: readonly Dependency[];
  /** Versions that the build imposes on transitive dependencies, by `group:artifact`. */
  readonly managedVersions?: Readonly<Record<string, string>>;
  /** What the build excludes from transitive dependencies, by their `group:artifact`. */
  readonly managedExclusions?: Readonly<Record<string, readonly string[]>>;
  /** The libraries of its pom, in order and of every scope. Maven settles versions among them all. */
  readonly declaredInPom?: readonly Dependency[];
  /** Jars and class folders that the build names by path. `dir/*` stands for the jars in `dir`. */
  readonly jars: readonly string[];
  /** The whole class path, as a build tool resolved it. It takes the place of `dependencies`. */
  readonly recorded?: { readonly jars: readonly string[]; readonly origin: Origin };
  /** Set if some of its source folders or of the modules that it sees could not be read from the build. */
  readonly isPartial?: boolean;
  readonly origin: Origin;
}

/** Something wrong with a build file or a record. Analysis goes on without it. */
export interface BuildProblem {
  readonly path: string;
  readonly line?: number;
  readonly message: string;
}

export interface Build {
  readonly modules: readonly Module[];
  readonly problems: readonly BuildProblem[];
  /** Set if it may have modules that could not be read. */
  readonly isPartial?: boolean;
}

export function skips({ skippedNames }: Module, file: string): boolean {
  return !!skippedNames?.some((pattern) => {
    const [name, part] = [file.replace(/.*[\\/]/, ''), pattern.replace(/^\*|\*$/g, '')];
    if (pattern.startsWith('*')) return pattern.endsWith('*') ? name.includes(part) : name.endsWith(part);
    return pattern.endsWith('*') ? name.startsWith(part) : name === part;
  });
}

type Identity = Pick<Module, 'name' | 'scope' | 'platform' | 'scala' | 'isAlternative'>;

/** Such as `core`, `core/test` or `core.js@2.12.20/test`. */
export function moduleId({ name, scope, platform, scala, isAlternative }: Identity): string {
  return `${name}${platform === 'jvm' ? '' : `.${platform}`}${isAlternative ? `@${scala}` : ''}${scope === 'test' ? '/test' : ''}`;
}

/** A module from the fields that a reader knows. It is a main module for the JVM unless they say otherwise. */
export function newModule(fields: Pick<Module, 'name' | 'folder' | 'origin'> & Partial<Module>): Module {
  const module = {
    scope: 'main',
    scala: null,
    platform: 'jvm',
    scalacOptions: [],
    sources: [],
    generated: [],
    resources: [],
    dependsOn: [],
    dependencies: [],
    jars: [],
    ...fields,
  } as const;
  return { id: moduleId(module), ...module };
}
