import type { Options } from '../../api/options.js';
import { type Workspace, workspaceOver } from '../../api/workspace.js';
import { languageOf } from '../../language/index.js';
import { SourceStore } from '../../loading/store.js';
import type { View } from '../../loading/view.js';
import type { Layout } from './layout.js';

/** Its store is its own, so that no entry reaches the project. */
export function replWorkspaceAt(layout: Layout, folder: string, given: Options): Workspace | null {
  const unit = layout.buildUnits?.unitAtFolder(folder);
  if (!unit) return null;
  const sights = unit.sights();
  const store = new SourceStore();
  for (const name of sights.keys()) store.setFile(name, layout.files.store.textOf(name) ?? '');
  const view: View = {
    rankOf: (name) => (sights.get(name)?.rank ?? -1) + 1,
    paths: () => store.paths().filter((name) => !sights.has(name)),
    languageOf: (name) => (sights.has(name) ? languageOf(sights.get(name)?.choice?.() ?? unit.choice) : undefined),
  };
  const own = layout.optionsOf(unit);
  const isOtherDialect = given.dialect !== undefined && given.dialect !== languageOf(own).dialect;
  const scala = given.scala ?? (isOtherDialect ? undefined : own.scala);
  return workspaceOver(store, view, { ...own, ...given, scala, classpath: own.classpath, repl: true });
}
