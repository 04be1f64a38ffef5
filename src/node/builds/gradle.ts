import { basename, join, resolve } from 'node:path';
import type { Build } from '../../project/model.js';
import { Libraries } from '../dependencies/libraries.js';
import { Problems } from '../dependencies/problems.js';
import { readCatalog } from './gradle/catalog.js';
import { Interpreter } from './gradle/interpreter.js';
import { modulesOf } from './gradle/modules.js';
import { GradleProject, ProjectTree } from './gradle/project.js';
import { Scripts } from './gradle/scripts.js';
import type { BuildReader, Disk } from './reader.js';

/** How deep projects are looked for when the settings compute their names. */
const SEARCH_DEPTH = 4;
/** Functions are not followed, and settings often include their projects through one. */
const DEFINES_FUNCTION = /^(?:def|fun|void) [\w.]+ ?\(/m;
const NOT_PROJECTS = /^(?:\..*|build|buildSrc|build-logic|gradle|src|node_modules|target)$/;

function loadProperties(project: GradleProject, disk: Disk): void {
  const text = disk.text(join(project.folder, 'gradle.properties')) ?? '';
  for (const [, name, value] of text.matchAll(/^[ \t]*([\w.-]+)[ \t]*[=:](.*)$/gm))
    project.variables.set(name, value.trim());
}

/** `gradle/NAME.versions.toml` is known to scripts as `NAME`. */
function loadCatalogs(root: GradleProject, disk: Disk, problems: Problems): void {
  const folder = join(root.folder, 'gradle');
  for (const { name } of disk.entries(folder).filter((entry) => entry.name.endsWith('.versions.toml'))) {
    const path = join(folder, name);
    problems.attempt(() => root.variables.set(name.split('.')[0], readCatalog(disk.text(path) ?? '', path)));
  }
}

/** Takes each folder that has a script, and no settings of its own, as a project. */
function includeByFolders(tree: ProjectTree, scripts: Scripts, disk: Disk, parts: readonly string[]): void {
  for (const { name, isFolder } of disk.entries(join(tree.root.folder, ...parts))) {
    const folder = join(tree.root.folder, ...parts, name);
    if (!isFolder || NOT_PROJECTS.test(name) || scripts.find(folder, 'settings')) continue;
    const isNew = !tree.all.some((project) => project.folder === folder);
    if (isNew && scripts.find(folder, 'build', name)) tree.include([...parts, name].join(':'));
    if (parts.length + 1 < SEARCH_DEPTH) includeByFolders(tree, scripts, disk, [...parts, name]);
  }
}

/** `env` tells where the caches are, which hold the BOMs. */
export function readGradle(root: string, disk: Disk, env: NodeJS.ProcessEnv = process.env): Build {
  const problems = new Problems();
  const scripts = new Scripts(root, disk, problems);
  const tree = new ProjectTree(new GradleProject(basename(root), root, null));
  const interpreter = new Interpreter(tree, scripts);
  const settings = scripts.find(root, 'settings');
  const scriptOf = ({ folder, name, buildFileName }: GradleProject): string | undefined =>
    buildFileName && disk.kindOf(resolve(folder, buildFileName)) === 'file'
      ? resolve(folder, buildFileName)
      : scripts.find(folder, 'build', name, basename(folder));

  problems.attempt(() => loadProperties(tree.root, disk));
  loadCatalogs(tree.root, disk, problems);
  const isWhole = problems.attempt(() => {
    if (settings) interpreter.runScript(settings, tree.root);
    const mayIncludeMore = settings && (!scripts.parsed(settings) || DEFINES_FUNCTION.test(disk.text(settings) ?? ''));
    if (tree.hasUnknownProjects || mayIncludeMore) includeByFolders(tree, scripts, disk, []);
    for (const project of tree.all.slice(1)) problems.attempt(() => loadProperties(project, disk));
    for (const project of [...tree.all]) {
      const script = scriptOf(project);
      if (script) interpreter.runScript(script, project);
    }
    return true;
  });

  let libraries: Libraries | undefined;
  const modules = modulesOf(tree, {
    scriptOf: (project) => scriptOf(project) ?? scriptOf(tree.root) ?? settings ?? root,
    versionsSetBy: (bom) => {
      libraries ??= new Libraries(env, problems);
      return libraries.versionsSetBy(bom);
    },
  });
  return {
    modules: isWhole ? modules : modules.map((each) => ({ ...each, isPartial: true })),
    problems: problems.list(),
  };
}

export const gradle: BuildReader = {
  tool: 'gradle',
  markers: ['settings.gradle', 'settings.gradle.kts', 'build.gradle', 'build.gradle.kts'],
  read: (root, disk) => readGradle(root, disk),
};
