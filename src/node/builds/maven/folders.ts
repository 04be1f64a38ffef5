import { dirname, resolve } from 'node:path';
import type { Module } from '../../../project/model.js';
import { isWithin } from '../../../project/paths.js';
import type { Pom } from '../../dependencies/pom.js';
import { elementsAt, textOf } from '../../dependencies/xml.js';
import { addedSources, scalaPluginSetting } from './plugins.js';

/** What the same things are called for the main sources and for the tests. */
const NAMES = {
  main: {
    directory: 'project.build.sourceDirectory',
    setting: 'sourceDir',
    goal: 'add-source',
    generated: 'generated-sources',
    resources: 'build/resources',
  },
  test: {
    directory: 'project.build.testSourceDirectory',
    setting: 'testSourceDir',
    goal: 'add-test-source',
    generated: 'generated-test-sources',
    resources: 'build/testResources',
  },
} as const;

type Folders = Pick<Module, 'sources' | 'generated' | 'resources'> & { readonly isPartial: boolean };

export function foldersOf(pom: Pom, scope: Module['scope']): Folders {
  const names = NAMES[scope];
  const absolute = (path: string): string => resolve(dirname(pom.path), path.replaceAll('\\', '/'));
  const directory = pom.property(names.directory) ?? `src/${scope}/java`;
  const [scala = `${directory}/../scala`] = scalaPluginSetting(pom, names.setting);
  const written = [scala, directory, `src/${scope}/scala`, ...addedSources(pom, names.goal)];
  const roots = [...new Set(written.filter((path) => !path.includes('${')).map(absolute))];
  const target = absolute(pom.property('project.build.directory') ?? 'target');
  const sources = roots.filter((root) => !isWithin(root, target));
  // A folder of which only some files are taken, such as the module's own for its licence, may hold sources too.
  const resources = elementsAt(pom.all(names.resources)[0], '*')
    .filter((resource) => elementsAt(resource, 'includes').length === 0)
    .map((resource) => absolute(pom.expand(textOf(resource, 'directory') ?? '')));
  return {
    sources,
    generated: [resolve(target, names.generated), ...roots.filter((root) => isWithin(root, target))],
    resources: [...new Set([absolute(`src/${scope}/resources`), ...resources])].filter(
      (folder) =>
        !isWithin(pom.path, folder) && !sources.some((root) => isWithin(root, folder) || isWithin(folder, root)),
    ),
    isPartial: written.some((path) => path.includes('${')),
  };
}
