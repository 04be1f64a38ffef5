import type { BuildTool, Dependency, Module } from '../../project/model.js';
import type { Libraries } from './libraries.js';
import { keyOf } from './pom.js';
import { compareLibraryVersions } from './versions.js';

export interface Management extends Pick<Module, 'managedVersions' | 'managedExclusions' | 'declaredInPom'> {
  /** Decides which of two versions wins. */
  readonly tool: BuildTool | null;
}

/** A library that a module gets, in the version that won. */
export interface Chosen extends Dependency {
  /** False if it is there only at run time, so that a build need not have fetched it in order to compile. */
  readonly isNeeded: boolean;
}

/** The largest real graphs have about a thousand libraries. */
export const MAX_LIBRARIES = 20_000;
/** Each round can only raise versions, and real graphs settle in three or four. */
const MAX_ROUNDS = 20;

const SCALA_2_JARS = /^(?:scala-(?:library|reflect|compiler)|scalap)$/;

interface Visit extends Chosen {
  readonly exclusions: readonly string[];
}

function isExcluded({ group, artifact }: Dependency, exclusions: readonly string[]): boolean {
  return exclusions.some(
    (each) => each === `${group}:${artifact}` || each === `${group}:*` || each === `*:${artifact}` || each === '*:*',
  );
}

function slotOf(dependency: Dependency): string {
  return `${keyOf(dependency)}:${dependency.classifier ?? ''}`;
}

/** Follows dependencies through their descriptors, and settles on one version of each library. */
export class Graph {
  constructor(
    private readonly libraries: Libraries,
    private readonly management: Management,
  ) {}

  choose(roots: readonly Dependency[]): Chosen[] {
    return this.management.tool === 'maven' ? this.mediated(roots) : this.aligned(this.highest(roots));
  }

  /**
   * The tools give Scala 2's own jars one version: the module's, or that of the newest standard library among its
   * dependencies. Which of the two they took shows in what they fetched.
   */
  private aligned(chosen: readonly Chosen[]): Chosen[] {
    const own = chosen.filter(({ group, artifact }) => group === 'org.scala-lang' && SCALA_2_JARS.test(artifact));
    return chosen.map((each) => {
      const series = own.includes(each) && /^2\.\d+\./.exec(each.version ?? '')?.[0];
      if (!series || each.artifact === 'scala-library') return each;
      const isHere = (version: string): boolean => this.libraries.jar({ ...each, version }) !== null;
      const inSeries = (versions: readonly (string | null)[]): string[] =>
        versions
          .filter((version): version is string => version?.startsWith(series) ?? false)
          .sort(compareLibraryVersions);
      const stated = inSeries(own.map(({ version }) => version)).findLast(isHere);
      const fetched = (): string | undefined => inSeries(this.libraries.caches.versions(each)).findLast(isHere);
      return { ...each, version: stated ?? fetched() ?? each.version };
    });
  }

  /**
   * Maven settles versions among all that a pom declares, of every scope, and only then picks those of one class path.
   * What the module gets through other modules is a step further away.
   */
  private mediated(roots: readonly Dependency[]): Chosen[] {
    const { declaredInPom } = this.management;
    if (!declaredInPom) return [...this.nearest(this.start(roots), new Map()).values()];
    const own = new Set(declaredInPom.map(slotOf));
    const inherited = roots.filter((root) => !own.has(slotOf(root))).map((root) => this.transitive(root, [], true));
    const winners = this.nearest([...this.start(declaredInPom), ...inherited], new Map());
    return [...this.nearest(this.start(roots), winners).values()];
  }

  /** The version nearest to the module wins, and of two as near, the first. That is, unless one is already `settled`. */
  private nearest(queue: Visit[], settled: ReadonlyMap<string, Visit>): Map<string, Visit> {
    const chosen = new Map<string, Visit>();
    for (const visit of queue) {
      const slot = slotOf(visit);
      const earlier = chosen.get(slot);
      if (earlier && (earlier.version || !visit.version) && (earlier.isNeeded || !visit.isNeeded)) continue;
      const winner = { ...(settled.get(slot) ?? (earlier?.version ? earlier : visit)), isNeeded: visit.isNeeded };
      chosen.set(slot, winner);
      if (chosen.size > MAX_LIBRARIES) break;
      for (const next of this.below(winner)) queue.push(next);
    }
    return chosen;
  }

  /** The way of Coursier and Gradle: the highest version wins, and only what every path excludes is left out. */
  private highest(roots: readonly Dependency[]): Chosen[] {
    const best = new Map<string, string>();
    for (let round = 1; ; round++) {
      const chosen = new Map<string, Visit>();
      let isSettled = true;
      const queue = this.start(roots);
      for (const asked of queue) {
        const [key, earlier] = [keyOf(asked), chosen.get(slotOf(asked))];
        const known = best.get(key);
        if (asked.version !== null && (known === undefined || compareLibraryVersions(asked.version, known) > 0)) {
          best.set(key, asked.version);
          // What was followed under a version that has now lost does not count.
          isSettled &&= known === undefined && earlier === undefined;
        }
        const exclusions = earlier?.exclusions.filter((each) => asked.exclusions.includes(each)) ?? asked.exclusions;
        const isNeeded = asked.isNeeded || earlier?.isNeeded === true;
        if (earlier?.isNeeded === isNeeded && earlier.exclusions.length === exclusions.length) continue;
        const visit = { ...asked, version: best.get(key) ?? null, exclusions, isNeeded };
        chosen.set(slotOf(asked), visit);
        if (chosen.size > MAX_LIBRARIES) return [...chosen.values()];
        for (const next of this.below(visit)) queue.push(next);
      }
      if (isSettled || round === MAX_ROUNDS) return [...chosen.values()];
    }
  }

  /** Gradle's platforms and constraints only raise a version. The other tools impose theirs. */
  private managed(asked: Dependency): string | null {
    const imposed = this.management.managedVersions?.[keyOf(asked)];
    if (imposed === undefined || asked.version === null) return imposed ?? asked.version;
    return this.management.tool === 'gradle' && compareLibraryVersions(asked.version, imposed) > 0
      ? asked.version
      : imposed;
  }

  private start(roots: readonly Dependency[]): Visit[] {
    return roots.map((root) => ({
      ...root,
      version: this.libraries.pin(root, (this.management.tool === 'maven' && root.version) || this.managed(root)),
      exclusions: root.exclusions ?? [],
      isNeeded: true,
    }));
  }

  private below({ group, artifact, version, exclusions, isNeeded }: Visit): Visit[] {
    if (version === null || exclusions.includes('*:*')) return [];
    const requirements = this.libraries.describe({ group, artifact, version })?.requirements ?? [];
    return requirements
      .filter((next) => (next.type === 'jar' || next.type === 'pom') && !isExcluded(next, exclusions))
      .map((next) => this.transitive(next, exclusions, isNeeded && next.scope !== 'runtime'));
  }

  private transitive(asked: Dependency, exclusions: readonly string[], isNeeded: boolean): Visit {
    const managed = this.management.managedExclusions?.[keyOf(asked)] ?? [];
    return {
      group: asked.group,
      artifact: asked.artifact,
      classifier: asked.classifier,
      version: this.libraries.pin(asked, this.managed(asked)),
      exclusions: [...new Set([...exclusions, ...(asked.exclusions ?? []), ...managed])],
      isNeeded,
    };
  }
}
