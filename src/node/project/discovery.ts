import { dirname, join, relative } from 'node:path';
import { nodeOnCycle } from '../../project/cycles.js';
import { ModuleGraph } from '../../project/graph.js';
import type { Build, BuildProblem, BuildTool, Module } from '../../project/model.js';
import { isWithin, segmentsOf, upwardsFrom } from '../../project/paths.js';
import { READERS, RECORD_FOLDERS } from '../builds/index.js';
import type { BuildReader, Disk } from '../builds/reader.js';
import { withRecords } from '../builds/records.js';
import { InputError } from '../input-error.js';
import { realPathOf } from '../walk.js';
import { overruled } from './overrule.js';
import type { SettingsFile } from './settings.js';

export interface FoundBuild {
  readonly root: string;
  /** Null if only `desugar.yaml` or a record speaks of it. */
  readonly tool: BuildTool | null;
  readonly graph: ModuleGraph;
  readonly problems: readonly BuildProblem[];
  /** It may have modules that could not be read. */
  readonly isPartial: boolean;
  /** It is test data of a build around it, as a scripted test is. */
  readonly isFixture: boolean;
}

export interface Placement {
  readonly build: FoundBuild;
  /** The one that the file is reported under comes first. */
  readonly modules: readonly Module[];
}

export interface DiscoveryOptions {
  /** No build is looked for above them. */
  readonly roots: readonly string[];
  /** The files and folders that the user pointed at. A build around one is never taken for test data. */
  readonly opened: readonly string[];
  readonly settings: SettingsFile | null;
  readonly scala: string | undefined;
}

/** The builds of a repository. Each is read when a file is asked about that no build before it compiles. */
export class Discovery {
  /** Those that have been read so far. */
  readonly builds: FoundBuild[] = [];
  private readonly byFolder = new Map<string, (() => FoundBuild | null)[]>();
  private readonly linked = new Set<FoundBuild>();

  constructor(
    private readonly disk: Disk,
    private readonly options: DiscoveryOptions,
  ) {}

  /** Null if no module compiles the file. */
  place(file: string): Placement | null {
    for (const withLinks of [false, true]) {
      for (const build of this.around(dirname(file))) {
        if (withLinks) this.addLinks(build);
        const modules = build.graph.compilersOf(withLinks ? realPathOf(file) : file);
        if (modules.length > 0) return { build, modules };
      }
    }
    return null;
  }

  /** The builds in a folder and above it, the outermost first, after that of `desugar.yaml` if it has modules. */
  *around(folder: string): Iterable<FoundBuild> {
    const { roots, settings } = this.options;
    const above = upwardsFrom(folder);
    const folders = above.slice(0, above.findIndex((one) => roots.includes(one)) + 1).reverse();
    const first = settings?.modules ? [settings.folder] : [];
    // A module's sources may lie outside the root.
    for (const one of new Set([...first, ...(folders.length > 0 ? folders : roots)])) {
      for (const read of this.readersAt(one)) {
        const build = read();
        if (build) yield build;
      }
    }
  }

  private readersAt(folder: string): (() => FoundBuild | null)[] {
    let readers = this.byFolder.get(folder);
    if (!readers) {
      const has = (name: string): boolean => this.disk.kindOf(join(folder, name)) !== null;
      const marked = READERS.filter(({ markers }) => markers.some(has));
      const hasOwnModules = folder === this.options.settings?.folder && !!this.options.settings.modules;
      readers = (marked.length === 0 && (hasOwnModules || RECORD_FOLDERS.some(has)) ? [null] : marked).map(
        (reader, index) => {
          let build: FoundBuild | null | undefined;
          return () => {
            if (build === undefined) build = this.read(folder, reader, index === 0);
            return build;
          };
        },
      );
      this.byFolder.set(folder, readers);
    }
    return readers;
  }

  private read(root: string, reader: BuildReader | null, isFirst: boolean): FoundBuild | null {
    const { settings, opened, scala } = this.options;
    const tool = reader?.tool ?? null;
    const outer = this.builds.filter((build) => build.root !== root && isWithin(root, build.root));
    const isPart = (build: FoundBuild): boolean =>
      build.tool === tool && build.graph.modules.some(({ folder }) => folder === root);
    if (outer.some(isPart)) return null;
    let build = reader ? attempt(reader, root, this.disk) : { modules: [], problems: [] };
    if (isFirst && root === settings?.folder) build = overruled(build, settings);
    const isPartial = build.isPartial ?? build.problems.length > 0;
    const recorded = withRecords(build, root, this.disk);
    const { modules, problems } = recorded;
    if (modules.length === 0 && problems.length === 0 && !build.isPartial) return null;
    const isInSources = (around: FoundBuild): boolean =>
      segmentsOf(relative(around.root, root)).some((name) => /^(src|resources|sbt-test)$/.test(name));
    const isFixture = !opened.some((path) => isWithin(path, root)) && outer.some(isInSources);
    const cycles = problems.length === 0 ? cycleIn(modules) : [];
    const found = {
      root,
      tool,
      graph: new ModuleGraph(modules, scala),
      // A record is read when its class path is first asked for.
      get problems() {
        return [...recorded.problems, ...cycles];
      },
      isPartial,
      isFixture,
    };
    this.builds.push(found);
    return found;
  }

  /** A folder of sources may be a link, and a walk finds its files where they really are. */
  private addLinks(build: FoundBuild): void {
    if (this.linked.has(build)) return;
    this.linked.add(build);
    const real = new Map<string, string>();
    for (const module of build.graph.modules) {
      for (const source of module.sources) {
        if (!real.has(source)) real.set(source, this.disk.kindOf(source) ? realPathOf(source) : source);
        build.graph.addSource(real.get(source) ?? source, module);
      }
    }
  }
}

function cycleIn(modules: readonly Module[]): BuildProblem[] {
  const byId = new Map(modules.map((module) => [module.id, module]));
  const looped = nodeOnCycle(modules, ({ dependsOn }) => dependsOn.flatMap((id) => byId.get(id) ?? []));
  if (!looped) return [];
  return [
    {
      path: looped.origin.path,
      message: `the module \`${looped.id}\` depends on itself; all on the cycle see each other`,
    },
  ];
}

function attempt(reader: BuildReader, root: string, disk: Disk): Build {
  try {
    return reader.read(root, disk);
  } catch (error) {
    if (error instanceof InputError) return { modules: [], problems: [{ path: error.path, message: error.reason }] };
    if (!(error instanceof RangeError)) throw error;
    return {
      modules: [],
      problems: [{ path: root, message: `the ${reader.tool} build is nested too deeply to be read` }],
    };
  }
}
