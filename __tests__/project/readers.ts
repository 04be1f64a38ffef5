import { relative } from 'node:path';
import { LocalDisk } from '../../src/node/builds/disk.js';
import { coordinatesOf } from '../../src/project/advice.js';
import { folderWith } from '../support/folder.js';

/** A build's modules by id, with paths from the root and libraries as text. */
export function read(reader, files) {
  const root = folderWith(files);
  const build = reader.read(root, new LocalDisk());
  const shown = (paths) => paths.map((path) => relative(root, path));
  const modules = build.modules.map((module) => [
    module.id,
    {
      ...module,
      folder: relative(root, module.folder),
      sources: shown(module.sources),
      resources: shown(module.resources),
      jars: shown(module.jars),
      dependencies: module.dependencies.map((one) => coordinatesOf(one) + (one.isPrivate ? ' private' : '')),
    },
  ]);
  const problems = build.problems.map((problem) => ({ ...problem, path: relative(root, problem.path) }));
  return { modules: Object.fromEntries(modules), problems, isPartial: build.isPartial };
}
