import type { Pom } from '../../dependencies/pom.js';
import { type Element, elementsAt, textOf } from '../../dependencies/xml.js';

/** The declarations of a plugin that apply to a pom, the nearest first. None if the plugin is only managed. */
function declarations(pom: Pom, names: readonly string[]): Element[] {
  const at = (path: string): Element[] =>
    pom.all(path).filter((plugin) => names.includes(textOf(plugin, 'artifactId') ?? ''));
  const used = at('build/plugins/plugin');
  return used.length > 0 ? [...used, ...at('build/pluginManagement/plugins/plugin')] : [];
}

/** The values at a path in the first of the configurations that has any. */
function valuesIn(pom: Pom, holders: readonly Element[], path: string): string[] {
  const values = holders.map((holder) => elementsAt(holder, `configuration/${path}`)).find(({ length }) => length > 0);
  return values?.map(({ text }) => pom.expand(text)) ?? [];
}

/** A setting of the plugin that compiles Scala, whether it is the plugin's or that of one of its executions. */
export function scalaPluginSetting(pom: Pom, path: string): string[] {
  const plugins = declarations(pom, ['scala-maven-plugin', 'maven-scala-plugin']);
  const holders = plugins.flatMap((plugin) => [plugin, ...elementsAt(plugin, 'executions/execution')]);
  return valuesIn(pom, holders, path);
}

/** The folders that build-helper's `add-source` or `add-test-source` adds. Executions with one id are one. */
export function addedSources(pom: Pom, goal: string): string[] {
  const plugins = declarations(pom, ['build-helper-maven-plugin']);
  const byId = new Map<string, Element[]>();
  for (const execution of plugins.flatMap((plugin) => elementsAt(plugin, 'executions/execution'))) {
    const id = textOf(execution, 'id') ?? 'default';
    byId.set(id, [...(byId.get(id) ?? []), execution]);
  }
  return [...byId.values()].flatMap((parts) => {
    const runs = parts.some((part) => elementsAt(part, 'goals/goal').some(({ text }) => text === goal));
    const phase = parts.map((part) => textOf(part, 'phase')).find(Boolean);
    return runs && phase !== 'none' ? valuesIn(pom, [...parts, ...plugins], 'sources/*') : [];
  });
}
