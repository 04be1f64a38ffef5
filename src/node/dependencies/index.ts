import type { BuildProblem, Dependency } from '../../project/model.js';
import type { Disk } from '../builds/reader.js';
import { Graph, type Management } from './graph.js';
import { Libraries } from './libraries.js';
import { Problems } from './problems.js';
import { isBundledLibrary } from './scala-library.js';

export interface Resolution {
  /** The nearest to the module first. */
  readonly jars: string[];
  /** The libraries that compiling needs, and whose jar or pom is in no cache. What they depend on is not known. */
  readonly missing: Dependency[];
  /** The damaged descriptors that the resolver has met so far. */
  readonly problems: BuildProblem[];
}

/** Follows declared dependencies through the local Coursier, Maven, Gradle and Ivy caches. It downloads nothing. */
export class Resolver {
  private readonly problems = new Problems();
  private libraries: Libraries | undefined;

  constructor(
    private readonly env: NodeJS.ProcessEnv = process.env,
    private readonly disk?: Disk,
  ) {}

  resolve(dependencies: readonly Dependency[], options: Management): Resolution {
    const jars: string[] = [];
    const missing: Dependency[] = [];
    if (dependencies.length === 0) return { jars, missing, problems: this.problems.list() };
    this.libraries ??= new Libraries(this.env, this.problems, this.disk);
    const chosen = new Graph(this.libraries, options).choose(dependencies);
    for (const { group, artifact, version, classifier, exclusions, isNeeded } of chosen) {
      if (group === 'org.scala-lang' && isBundledLibrary(artifact, version)) continue;
      const coordinates = version === null ? null : { group, artifact, version };
      const jar = coordinates && this.libraries.jar(coordinates, classifier);
      if (jar) jars.push(jar);
      if (jar && exclusions?.includes('*:*')) continue;
      const library = coordinates && this.libraries.describe(coordinates);
      if (isNeeded && !(library?.isWhole && (jar || !library.hasJar))) {
        missing.push({ group, artifact, version, ...(classifier && { classifier }) });
      }
    }
    return { jars, missing, problems: this.problems.list() };
  }
}
