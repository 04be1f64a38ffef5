import { resolve } from 'node:path';
import type { Dependency } from '../../../project/model.js';
import type { GradleProject } from './project.js';
import { Bom, GAP, joined, known, ProjectReference, type Value } from './values.js';

const CONFIGURATION = /^(\w*?)(api|implementation|compileOnly(?:Api)?|compile|providedCompile|provided|shadow)$/i;

/** `group:artifact:version:classifier`, or a map with those fields. The artifact may still have a gap for its suffix. */
export function dependencyOf(notation: Value): Dependency | null {
  const fields = ['group', 'name', 'version', 'classifier'];
  const parts =
    notation instanceof Map
      ? fields.map((field) => (notation.has(field) ? joined([notation.get(field)]) : ''))
      : typeof notation === 'string'
        ? notation.replace(/@\w+$/, '').split(':')
        : [];
  const [group, artifact, version, classifier] = parts;
  if (!group || !artifact || group.includes(GAP)) return null;
  return {
    group,
    artifact,
    version: known(version)?.replace(/!!.*/, '') || null,
    ...(known(classifier) && { classifier }),
  };
}

/** Notes what a line of a `dependencies` block declares, such as `testImplementation "g:a:v"`. */
export function declareDependency(
  project: GradleProject,
  configuration: string,
  notation: Value,
  exclusions: readonly string[],
): void {
  const [, prefix, kind] = CONFIGURATION.exec(configuration) ?? [];
  if (kind === undefined) return;
  const name = prefix === '' ? 'main' : prefix === 'testFixtures' ? 'test' : prefix;
  const set = project.sourceSet(name);
  const dependency = dependencyOf(notation instanceof Bom ? notation.notation : notation);
  const file = notation instanceof Map ? known(notation.get('file')) : undefined;
  if (notation instanceof Bom) {
    if (dependency?.version) set.boms.push({ ...dependency, version: dependency.version });
  } else if (notation instanceof ProjectReference) set.projects.push(notation);
  else if (file !== undefined) set.jars.push(resolve(project.folder, file));
  else if (dependency) {
    const isPrivate = /^(?:compileOnly|provided|providedCompile)$/i.test(kind);
    set.dependencies.push({
      ...dependency,
      ...(isPrivate && { isPrivate }),
      ...(exclusions.length > 0 && { exclusions }),
    });
  } else set.isPartial ||= typeof notation !== 'string';
}
