import { resolve } from 'node:path';
import { nodeOnCycle } from '../../project/cycles.js';
import { type Build, type Module, newModule } from '../../project/model.js';
import { parseCoordinates } from '../builds/coordinates.js';
import type { SettingsFile } from './settings.js';
import type { RawModule } from './settings-schema.js';

/** A build with the modules of `desugar.yaml`: each replaces the one of its id, or amends those of its name. */
export function overruled(build: Build, file: SettingsFile): Build {
  const entries = file.modules ?? [];
  const origin = { kind: 'settings', path: file.path } as const;
  const defined = entries.flatMap(({ name, sources }) =>
    sources ? [newModule({ name, folder: file.folder, origin })] : [],
  );
  let modules = [...defined, ...build.modules.filter(({ id }) => !defined.some((module) => module.id === id))];
  const ids = new Set(modules.map(({ id }) => id));
  const unknown = (name: string): string =>
    `no module is called \`${name}\`; among the ids are ${[...ids].slice(0, 8).join(', ') || 'none'}`;
  entries.forEach((entry, index) => {
    const isMeant = ({ id, name }: Module): boolean => id === entry.name || (!entry.sources && name === entry.name);
    if (!modules.some(isMeant))
      throw file.refusal(['modules', index, 'name'], `${unknown(entry.name)}. A new one needs \`sources\``);
    const stray = entry.dependsOn?.findIndex((id) => !ids.has(id)) ?? -1;
    if (stray >= 0) throw file.refusal(['modules', index, 'dependsOn', stray], unknown(entry.dependsOn?.[stray] ?? ''));
    modules = modules.map((module) => (isMeant(module) ? amended(module, entry, file, index) : module));
  });
  const edges = new Map(modules.map(({ id, dependsOn }) => [id, dependsOn]));
  const looped = nodeOnCycle([...ids], (id) => edges.get(id) ?? []);
  const index = entries.findIndex(({ name, dependsOn }) => name === looped && dependsOn);
  if (index >= 0) throw file.refusal(['modules', index, 'dependsOn'], `\`${looped}\` depends on itself`);
  return { ...build, modules };
}

function amended(module: Module, entry: RawModule, file: SettingsFile, index: number): Module {
  const paths = (names: readonly string[] = []): string[] => names.map((name) => resolve(file.folder, name));
  const scala = module.isAlternative ? module.scala : (entry.scala ?? module.scala);
  const platform = entry.platform ?? module.platform;
  const dependencies = (entry.dependencies ?? []).map((text, i) => {
    const dependency = parseCoordinates(text, scala ?? '3', platform);
    if (!dependency)
      throw file.refusal(['modules', index, 'dependencies', i], `\`${text}\` is not of the form group::name:version`);
    return dependency;
  });
  return {
    ...module,
    scala,
    isScalaGuessed: module.isScalaGuessed && entry.scala === undefined,
    platform,
    scalacOptions: [...module.scalacOptions, ...(entry.scalacOptions ?? [])],
    sources: [...module.sources, ...paths(entry.sources)],
    dependsOn: [...module.dependsOn, ...(entry.dependsOn ?? [])],
    dependencies: [...dependencies, ...module.dependencies],
    jars: [...paths(entry.classpath), ...module.jars],
  };
}
