import { join, relative, resolve, sep } from 'node:path';
import { isWithin } from '../../../project/paths.js';
import { homeOf } from '../../dependencies/caches.js';
import { readJson, textAt, textsAt } from './json.js';
import { isJar, type RecordContext, type RecordedModule } from './record.js';

/** Modules nest, and each value of a cross module is a folder too. */
const MAX_MODULE_DEPTH = 12;
const NOT_MODULES = /\.(?:dest|super)$|^mill-(?:build|daemon|no-daemon|server|no-server|worker)/;
/** The first is the whole class path. The others, of which the name has changed, have the libraries alone. */
const CLASS_PATH_TASKS = ['compileClasspath', 'resolvedMvnDeps', 'resolvedIvyDeps'];

/** A path is written after a kind, a version and a hash, as in `qref:v1:0a1b2c3d:/a.jar`. */
function pathOf(reference: string, { root, env }: RecordContext): string {
  const path = reference
    .replace(/^q?ref:(?:v\w:)?[\da-f]+:/, '')
    .replace(/^(?:\$WORKSPACE|(?:\.\.\/)*mill-workspace)(?=\/)/, () => root)
    .replace(/^(?:\$HOME|(?:\.\.\/)*mill-home)(?=\/)/, () => homeOf(env))
    .replace(/^\$MILL_OUT(?=\/)/, () => join(root, 'out'));
  return resolve(root, path);
}

function moduleIn(folder: string, context: RecordContext): RecordedModule | null {
  const { root, disk, problems } = context;
  const out = join(root, 'out');
  const fileOf = (task: string): string => join(folder, `${task}.json`);
  const has = (task: string): boolean => disk.entries(folder).some(({ name }) => name === `${task}.json`);
  const result = (task: string): unknown => (has(task) ? problems.attempt(() => readJson(disk, fileOf(task))) : null);
  const paths = (task: string): string[] => textsAt(result(task), 'value').map((each) => pathOf(each, context));
  const sources = paths('sources').filter((source) => isWithin(source, root));
  if (sources.length === 0) return null;
  const task = CLASS_PATH_TASKS.find(has);
  const entries = task ? paths(task) : [];
  const keyOf = (moduleFolder: string): string => relative(out, moduleFolder).split(sep).join('.') || 'root';
  const key = keyOf(folder);
  const isTest = has('testFramework') || /(?:^|\.)test$/.test(key);
  const classFolders = entries.filter((entry) => entry.endsWith(join('compile.dest', 'classes')));
  return {
    key,
    name: isTest ? key.replace(/\.?\btest$/, '') || 'root' : key,
    folder: resolve(sources[0], '..'),
    scope: isTest ? 'test' : 'main',
    scala: textAt(result('scalaVersion'), 'value') ?? null,
    platform: has('scalaJSVersion') ? 'js' : has('scalaNativeVersion') ? 'native' : 'jvm',
    scalacOptions: textsAt(result('scalacOptions'), 'value'),
    sources,
    generated: paths('generatedSources').filter((source) => isWithin(source, root)),
    dependsOn: [
      ...(isTest ? [keyOf(resolve(folder, '..'))] : []),
      ...classFolders.map((each) => keyOf(resolve(each, '../..'))),
    ],
    path: fileOf('sources'),
    classPath: task && entries.length > 0 ? { path: fileOf(task), jars: entries.filter(isJar) } : null,
  };
}

/** The modules whose tasks have left their results in `out`. */
export function millModules(context: RecordContext): RecordedModule[] {
  const { root, disk } = context;
  const out = join(root, 'out');
  if (!disk.entries(out).some(({ name }) => name.startsWith('mill-'))) return [];
  const search = (folder: string, depth: number): RecordedModule[] => {
    const own = moduleIn(folder, context);
    const inner = depth < MAX_MODULE_DEPTH ? disk.entries(folder) : [];
    const folders = inner.filter(({ name, isFolder }) => isFolder && !NOT_MODULES.test(name));
    return [...(own ? [own] : []), ...folders.flatMap(({ name }) => search(join(folder, name), depth + 1))];
  };
  return search(out, 0);
}
