import { join } from 'node:path';
import { languageOf } from '../../language/index.js';
import { coordinatesOf, fetchCommand } from '../../project/advice.js';
import type { BuildTool, Module, Origin, Platform } from '../../project/model.js';
import type { FoundBuild } from './discovery.js';
import type { Layout } from './layout.js';
import type { Unit } from './unit.js';

/** What `desugar project` shows. Its paths are as in results, except those of jars, which are absolute. */
export interface ProjectDescription {
  readonly version: 1;
  readonly root: string;
  /** The `desugar.yaml` in force. */
  readonly settings: string | null;
  /** Those that compile any of the files, and those that they see. */
  readonly modules: readonly ModuleDescription[];
  /** The files that lie in a build, but that no module compiles. */
  readonly uncompiled: readonly string[];
  /** The files that no module is known for, and whose version and neighbours come from their folders and syntax. */
  readonly standalone: readonly string[];
  readonly missing: readonly MissingLibraries[];
  readonly problems: readonly ProjectProblem[];
}

export interface ModuleDescription {
  /** Such as `core`, `core/test` or `core.js@2.12.20`. Unique among those of the same `origin`. */
  readonly id: string;
  readonly name: string;
  readonly scope: 'main' | 'test';
  readonly platform: Platform;
  readonly scala: string;
  /** The supported version that it is read as. */
  readonly readAs: string;
  /** The build does not state the version, or states it in a way that cannot be read. */
  readonly isScalaGuessed: boolean;
  /** Some of its folders, or of the modules that it sees, could not be read. It is given the rest of the repository. */
  readonly isPartial: boolean;
  readonly origin: Origin;
  /** Those that hold a source. */
  readonly sources: readonly string[];
  /** How many of the Scala files are reported under it. */
  readonly files: number;
  readonly dependsOn: readonly string[];
  readonly scalacOptions: readonly string[];
  readonly jars: readonly string[];
  /** The record that lists the jars. Null if they come from the build and the local caches. */
  readonly jarsFrom: string | null;
  /** Libraries that are in no local cache, as `group:artifact:version`, with `?` for a version that cannot be read. */
  readonly missing: readonly string[];
}

export interface MissingLibraries {
  readonly tool: BuildTool | null;
  /** Where to run the command. */
  readonly folder: string;
  readonly libraries: readonly string[];
  /** It puts them in a local cache. Null if no build tool is known. */
  readonly command: string | null;
}

/** A build file, record or source that cannot be used. */
export interface ProjectProblem {
  readonly path: string;
  readonly line?: number;
  readonly message: string;
}

type Namer = (path: string) => string;

/** What some units lack, by build. The libraries that most of them lack come first. */
export function missingOf(layout: Layout, units: Iterable<Unit>, nameOf: Namer): MissingLibraries[] {
  const byBuild = new Map<FoundBuild, { counts: Map<string, number>; isCross: boolean }>();
  for (const { build, module, isCompiled } of units) {
    if (!build || !module || !isCompiled) continue;
    const lack = byBuild.get(build) ?? { counts: new Map<string, number>(), isCross: false };
    for (const library of missingIn(layout, build, module)) {
      lack.counts.set(library, (lack.counts.get(library) ?? 0) + 1);
      lack.isCross ||= !!module.isAlternative;
      byBuild.set(build, lack);
    }
  }
  return Array.from(byBuild, ([{ tool, root }, { counts, isCross }]) => ({
    tool,
    folder: nameOf(root),
    libraries: [...counts].sort((a, b) => b[1] - a[1]).map(([library]) => library),
    command: tool && fetchCommand(tool, (name) => layout.disk.kindOf(join(root, name)) === 'file', isCross),
  }));
}

function missingIn(layout: Layout, build: FoundBuild, module: Module): string[] {
  return [...new Set(layout.classPaths.librariesOf(build, module).missing.map(coordinatesOf))];
}

export function describeModules(
  layout: Layout,
  nameOf: Namer,
): Pick<ProjectDescription, 'modules' | 'uncompiled' | 'standalone' | 'missing'> {
  const { files, buildUnits } = layout;
  const counts = new Map<Unit, number>();
  const shown = new Set<Module>();
  const [uncompiled, standalone]: string[][] = [[], []];
  for (const entry of layout.selection().entries) {
    const isScala = !entry.path.endsWith('.java');
    const units = layout.unitsOf(entry);
    const placement = layout.discovery?.place(entry.path);
    if (isScala) counts.set(units[0], (counts.get(units[0]) ?? 0) + 1);
    if (isScala && !units[0].isCompiled) uncompiled.push(entry.name);
    else if (isScala && !placement) standalone.push(entry.name);
    if (!placement || placement.build.isFixture) continue;
    for (const module of placement.modules.filter((one) => !shown.has(one))) {
      for (const seen of placement.build.graph.seenBy(module).keys()) shown.add(seen);
    }
  }
  const describe = (build: FoundBuild, module: Module): ModuleDescription[] => {
    if (!buildUnits || !shown.has(module)) return [];
    const { id, name, scope, platform, origin, dependsOn, scalacOptions, recorded } = module;
    const unit = buildUnits.unitOf(build, module);
    const description = {
      id,
      name,
      scope,
      platform,
      scala: unit.choice.scala ?? '3',
      readAs: languageOf(unit.choice).version,
      isScalaGuessed: unit.isGuessed,
      isPartial: !!module.isPartial,
      origin: { kind: origin.kind, path: nameOf(origin.path) },
      sources: module.sources.filter((source) => files.under(source).length > 0).map(nameOf),
      files: counts.get(unit) ?? 0,
      dependsOn,
      scalacOptions,
      jars: layout.classPaths.librariesOf(build, module).jars,
      jarsFrom: recorded ? nameOf(recorded.origin.path) : null,
      missing: missingIn(layout, build, module),
    };
    return [description];
  };
  const builds = layout.discovery?.builds ?? [];
  const modules = builds.flatMap((build) => build.graph.modules.flatMap((module) => describe(build, module)));
  return { modules, uncompiled, standalone, missing: missingOf(layout, counts.keys(), nameOf) };
}
