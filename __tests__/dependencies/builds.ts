import { relative } from 'node:path';
import { LocalDisk } from '../../src/node/builds/disk.js';
import { folderWith } from '../support/folder.js';
import { spelled } from './poms.js';

/** A build's modules by id, with relative paths and with dependencies as coordinates, and its problems as lines. */
export function shown(build, root) {
  const near = (paths) => paths.map((path) => relative(root, path));
  const modules = build.modules.map((module) => ({
    ...module,
    sources: near(module.sources),
    generated: near(module.generated),
    resources: near(module.resources),
    jars: near(module.jars),
    dependencies: module.dependencies.map((each) => `${spelled(each)}${each.isPrivate ? ' private' : ''}`),
    exclusions: module.dependencies.flatMap(({ exclusions = [] }) => exclusions),
    isPartial: module.isPartial ?? false,
  }));
  const problems = build.problems.map(
    ({ path, line, message }) => `${relative(root, path)}${line ? `:${line}` : ''}: ${message}`,
  );
  return {
    ids: modules.map(({ id }) => id),
    modules: Object.fromEntries(modules.map((each) => [each.id, each])),
    problems,
  };
}

/** Reads the files as a build. Those under `.m2` make up the local Maven repository. */
export function readWith(reader, files) {
  const root = folderWith(files);
  return shown(reader(root, new LocalDisk(), { HOME: root }), root);
}
