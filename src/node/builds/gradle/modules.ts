import { join, resolve, sep } from 'node:path';
import { parseRelease } from '../../../language/versions.js';
import { type Dependency, type Module, moduleId, newModule } from '../../../project/model.js';
import { binaryVersion } from '../../../project/versions.js';
import type { Coordinates } from '../../dependencies/caches.js';
import { scalaVersionAmong, scalaVersionOfSuffixes } from '../../dependencies/scala-library.js';
import type { GradleProject, ProjectTree, SourceSet } from './project.js';
import { GAP, known } from './values.js';

export interface Surroundings {
  scriptOf(project: GradleProject): string;
  versionsSetBy(bom: Coordinates): Readonly<Record<string, string>>;
}

const UNKNOWN_SUFFIX = new RegExp(`_[\\d.]*${GAP}[\\d.${GAP}]*$`);

function setsOf(project: GradleProject): SourceSet[] {
  return [...project.sourceSets.values()];
}

function statedVersion(project: GradleProject): string | null {
  const dependencies = setsOf(project).flatMap((set) => set.dependencies);
  const constrained = dependencies.map((each) => ({
    ...each,
    version: each.version ?? project.constraints.get(`${each.group}:${each.artifact}`) ?? null,
  }));
  const candidates = [
    project.scala,
    scalaVersionAmong(constrained),
    scalaVersionOfSuffixes(dependencies),
    known(project.variable('scalaVersion')),
  ];
  return candidates.find((version) => version && parseRelease(version)) ?? null;
}

/** A project that names no Scala library gets it from a project that it depends on. */
function scalaVersions(tree: ProjectTree): Map<GradleProject, string | null> {
  const versions = new Map(tree.all.map((project) => [project, statedVersion(project)]));
  const seenBy = new Map(
    tree.all.map((project) => [
      project,
      setsOf(project).flatMap((set) => set.projects.flatMap(({ path }) => tree.find(path) ?? [])),
    ]),
  );
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const [project, others] of seenBy) {
      const inherited = versions.get(project) ? undefined : others.map((other) => versions.get(other)).find(Boolean);
      if (inherited) versions.set(project, inherited);
      hasChanged ||= Boolean(inherited);
    }
  }
  return versions;
}

/** An unknown end of a name, after `_`, is the binary version of Scala: builds compute it in many ways. */
function completed(dependency: Dependency, scala: string | null): Dependency {
  const artifact = scala
    ? dependency.artifact.replace(UNKNOWN_SUFFIX, `_${binaryVersion(scala)}`)
    : dependency.artifact;
  return { ...dependency, artifact: artifact.replaceAll(GAP, '?') };
}

/** A module for each source set. Those besides `main` count as tests. */
export function modulesOf(tree: ProjectTree, surroundings: Surroundings): Module[] {
  const versions = scalaVersions(tree);
  // A plugin may bring Scala to a project, and then most likely in the version of the others.
  const usual = [...versions.values()].find(Boolean) ?? null;
  const nameOf = (project: GradleProject): string => {
    if (project.parent) return project.path.slice(1);
    return tree.find(project.name) ? `${project.name}-root` : project.name;
  };
  const idOf = (project: GradleProject, isTest: boolean): string =>
    moduleId({ name: nameOf(project), scope: isTest ? 'test' : 'main', platform: 'jvm', scala: null });

  return tree.all.flatMap((project) =>
    [...project.sourceSets].map(([name, set]) => {
      const { folder } = project;
      const scala = versions.get(project) ?? usual;
      const foldersFor = (...kinds: readonly string[]): string[] => [
        ...new Set(kinds.flatMap((kind) => set.folders.get(kind) ?? []).map((path) => resolve(folder, path))),
      ];
      const fixtures = name === 'test' ? ['scala', 'java'].map((kind) => join(folder, 'src/testFixtures', kind)) : [];
      const roots = [...foldersFor('scala', 'java'), ...fixtures];
      const isGenerated = (root: string): boolean => root.startsWith(join(folder, 'build') + sep);
      const targets = set.projects.map(({ path, isTest }) => ({ target: tree.find(path), isTest }));
      const boms = [...set.boms, ...(name === 'main' ? [] : project.sourceSet('main').boms)];
      const managed = boms.reverse().map((bom) => surroundings.versionsSetBy(bom));
      const module = newModule({
        name: name === 'main' || name === 'test' ? nameOf(project) : `${nameOf(project)}+${name}`,
        folder,
        scope: name === 'main' ? 'main' : 'test',
        scala,
        ...(scala !== versions.get(project) && { isScalaGuessed: true }),
        scalacOptions: [...project.scalacOptions],
        sources: roots.filter((root) => !isGenerated(root)),
        generated: roots.filter(isGenerated),
        resources: foldersFor('resources').filter(
          (path) => !roots.some((root) => `${root}${sep}`.startsWith(path + sep)),
        ),
        dependencies: set.dependencies.map((dependency) => completed(dependency, scala)),
        managedVersions: Object.assign({}, ...managed, Object.fromEntries(project.constraints)),
        jars: set.jars,
        ...((set.isPartial || targets.some(({ target }) => !target)) && { isPartial: true }),
        origin: { kind: 'gradle', path: surroundings.scriptOf(project) },
      });
      const own = name === 'main' ? [] : [idOf(project, false), idOf(project, true)];
      const others = targets.flatMap(({ target, isTest }) => (target ? idOf(target, isTest) : []));
      return { ...module, dependsOn: [...new Set([...own, ...others])].filter((id) => id !== module.id) };
    }),
  );
}
