import { dirname, join, resolve } from 'node:path';
import { keyOf, type Pom, type Requirement } from '../../dependencies/pom.js';
import { type PomFiles, PomLoader } from '../../dependencies/pom-loader.js';
import type { Activation } from '../../dependencies/profiles.js';
import { type Element, elementsAt, textOf } from '../../dependencies/xml.js';

/** A pom of the repository, under the profiles that build it. */
export interface Member {
  readonly pom: Pom;
  readonly dependencies: readonly Requirement[];
  readonly management: ReadonlyMap<string, Requirement>;
}

/** The largest Maven builds have about two thousand modules. */
export const MAX_MAVEN_MODULES = 5000;

interface Listed {
  readonly path: string;
  /** The profiles that must be turned on for it to be listed. */
  readonly profiles: readonly string[];
}

/** The poms that a root pom lists, directly or not. One that only a profile lists is read under that profile. */
export class Reactor {
  private readonly loaders = new Map<string, PomLoader>();
  private readonly pathsByKey = new Map<string, string>();
  private readonly listed: readonly Listed[];

  constructor(
    private readonly rootPath: string,
    private readonly files: PomFiles,
    private readonly activation: Activation,
  ) {
    this.listed = this.list();
  }

  withProfile(id: string): Reactor {
    return new Reactor(this.rootPath, this.files, { ...this.activation, profiles: [...this.activation.profiles, id] });
  }

  rootMember(): Member | null {
    return this.member({ path: this.rootPath, profiles: [] });
  }

  members(): Member[] {
    return this.listed.flatMap((listed) => this.member(listed) ?? []);
  }

  private member({ path, profiles }: Listed): Member | null {
    const loader = this.loader(profiles);
    const pom = loader.at(path);
    return pom && { pom, dependencies: loader.dependencies(pom), management: loader.management(pom) };
  }

  private loader(profiles: readonly string[]): PomLoader {
    let loader = this.loaders.get(profiles.join());
    if (!loader) {
      const activation = { ...this.activation, profiles: [...this.activation.profiles, ...profiles] };
      loader = new PomLoader(this.files, activation, (coordinates) => this.pathsByKey.get(keyOf(coordinates)));
      this.loaders.set(profiles.join(), loader);
    }
    return loader;
  }

  /** Parents may be found by their coordinates anywhere in the build, so this reads no pom with its parents. */
  private list(): Listed[] {
    const found = new Map<string, Listed>();
    const [usual, optional]: Listed[][] = [[{ path: this.rootPath, profiles: [] }], []];
    for (let next = usual.shift(); next; next = usual.shift() ?? optional.shift()) {
      const { path, profiles } = next;
      const project = found.has(path) ? null : this.files.project(path);
      if (!project) continue;
      if (found.size === MAX_MAVEN_MODULES) {
        const message = `it has more modules than the limit of ${MAX_MAVEN_MODULES}`;
        this.files.problems.add({ path: this.rootPath, message });
        break;
      }
      found.set(path, next);
      const group = textOf(project, 'groupId') ?? textOf(elementsAt(project, 'parent')[0], 'groupId');
      const key = `${group}:${textOf(project, 'artifactId')}`;
      // A link can lead back to a folder above it, under a path that is new each time.
      if (
        this.pathsByKey.has(key) &&
        this.files.disk.text(path) === this.files.disk.text(this.pathsByKey.get(key) ?? '')
      ) {
        found.delete(path);
        continue;
      }
      if (!this.pathsByKey.has(key)) this.pathsByKey.set(key, path);
      for (const module of this.modulesIn(project, path)) usual.push({ path: module, profiles });
      for (const profile of elementsAt(project, 'profiles/profile')) {
        const needed = [...profiles, textOf(profile, 'id') ?? ''];
        const isDefault = elementsAt(profile, 'activation/activeByDefault')[0]?.text === 'true';
        for (const module of this.modulesIn(profile, path)) {
          if (isDefault) usual.push({ path: module, profiles });
          else optional.push({ path: module, profiles: needed });
        }
      }
    }
    return [...found.values()];
  }

  private modulesIn(section: Element, pomPath: string): string[] {
    return [...elementsAt(section, 'modules/module'), ...elementsAt(section, 'subprojects/subproject')].map(
      ({ text }) => {
        const name = text.includes('${') ? this.expand(text, pomPath) : text;
        const path = resolve(dirname(pomPath), name.replaceAll('\\', '/'));
        return this.files.disk.kindOf(path) === 'file' ? path : join(path, 'pom.xml');
      },
    );
  }

  private expand(text: string, pomPath: string): string {
    return this.loader([]).at(pomPath)?.expand(text) ?? text;
  }
}
