import { join } from 'node:path';
import type { Dependency } from '../../../project/model.js';
import type { Coordinates } from '../../dependencies/caches.js';
import { InputError } from '../../input-error.js';
import type { ProjectReference, Table, Value } from './values.js';

/** What the scripts have said so far about `main`, `test` or another set of sources. */
export class SourceSet {
  /** By language, and `resources`. The paths are relative to the project's folder. */
  readonly folders: Map<string, string[]>;
  readonly projects: ProjectReference[] = [];
  readonly dependencies: Dependency[] = [];
  readonly boms: Coordinates[] = [];
  readonly jars: string[] = [];
  isPartial = false;

  constructor(name: string) {
    this.folders = new Map(['scala', 'java', 'resources'].map((kind) => [kind, [`src/${name}/${kind}`]]));
  }
}

/** What the scripts have said so far about one project of a build. */
export class GradleProject {
  readonly children: GradleProject[] = [];
  readonly variables: Table = new Map();
  readonly sourceSets = new Map(['main', 'test'].map((name) => [name, new SourceSet(name)]));
  /** The versions that constraints set, by `group:artifact`. */
  readonly constraints = new Map<string, string>();
  readonly scalacOptions = new Set<string>();
  scala: string | undefined;
  buildFileName: string | undefined;

  constructor(
    public name: string,
    public folder: string,
    readonly parent: GradleProject | null,
  ) {
    parent?.children.push(this);
  }

  /** Such as `:core:api`. The root's is `:`. */
  get path(): string {
    return this.parent ? `${this.parent.parent ? this.parent.path : ''}:${this.name}` : ':';
  }

  /** A project sees the properties of those above it. */
  holderOf(name: string): GradleProject | null {
    return this.variables.has(name) ? this : (this.parent?.holderOf(name) ?? null);
  }

  variable(name: string): Value {
    return this.holderOf(name)?.variables.get(name);
  }

  isBelow(other: GradleProject): boolean {
    return this.parent === other || (this.parent?.isBelow(other) ?? false);
  }

  sourceSet(name: string): SourceSet {
    const set = this.sourceSets.get(name) ?? new SourceSet(name);
    this.sourceSets.set(name, set);
    return set;
  }
}

/** The largest Gradle builds have a few thousand projects. */
export const MAX_GRADLE_PROJECTS = 5000;
const MAX_PATH_PARTS = 32;

/** The projects of a build, each after the one that it is part of. */
export class ProjectTree {
  readonly all: GradleProject[];
  /** Set if the settings include projects whose names cannot be read. */
  hasUnknownProjects = false;

  constructor(readonly root: GradleProject) {
    this.all = [root];
  }

  /** `a:b` is relative to `from`, and `:a:b` to the root. */
  find(path: string, from = this.root): GradleProject | undefined {
    let found: GradleProject | undefined = path.startsWith(':') ? this.root : from;
    for (const part of path.split(':').filter(Boolean)) {
      found = found?.children.find((child) => child.name === part);
    }
    return found;
  }

  /** `:a:b` includes `:a` too. */
  include(path: string): GradleProject {
    let project = this.root;
    for (const part of path.split(':').filter(Boolean).slice(0, MAX_PATH_PARTS)) {
      const existing = this.find(part, project);
      if (!existing && this.all.length === MAX_GRADLE_PROJECTS) {
        throw new InputError(this.root.folder, `it has more projects than the limit of ${MAX_GRADLE_PROJECTS}`);
      }
      project = existing ?? new GradleProject(part, join(project.folder, part), project);
      if (!existing) this.all.push(project);
    }
    return project;
  }
}
