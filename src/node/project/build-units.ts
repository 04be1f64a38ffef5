import { dirname, relative, sep } from 'node:path';
import { bundledLibrary } from '../../classpath/bundled.js';
import type { LanguageChoice } from '../../language/index.js';
import { type Module, type Platform, skips } from '../../project/model.js';
import { distance, isWithin, segmentsOf } from '../../project/paths.js';
import { fitsPlatform, fitsVersion, versionFor } from '../../project/variants.js';
import { binaryVersion, generationOf } from '../../project/versions.js';
import { directivesOf } from '../builds/directives.js';
import type { Disk } from '../builds/reader.js';
import { versionOfDirectives } from '../builds/scala-cli.js';
import type { Discovery, FoundBuild } from './discovery.js';
import type { Entry, ProjectFiles } from './files.js';
import { BY_PATH, conventionAt } from './loose-units.js';
import { versionBySyntax, versionByVote } from './syntax-vote.js';
import { isBuildDefinition, lazily, remembered, type Sight, type Unit } from './unit.js';

/** A guessed version is tried on this many of a module's files. */
const VOTERS = 40;

/** From where, and for what, files are looked for that no build says are seen. */
interface Viewpoint {
  readonly folder: string;
  readonly scala: string;
  readonly platform: Platform;
  readonly seesTests: boolean;
  /** Whether it sees the files that no module compiles outside the conventional folders. */
  readonly seesSnippets: boolean;
}

/** The units of files that lie in a build: its modules, and stand-ins for the files that none of them compiles. */
export class BuildUnits {
  private readonly modules = new Map<Module, Unit>();
  private readonly strays = new Map<string, Unit>();
  private readonly unclaimed = new Map<string, readonly Entry[]>();

  private readonly nearest = new Map<string, [FoundBuild, Module] | null>();

  /** `scala` is the version that the user chose. */
  constructor(
    private readonly discovery: Discovery,
    private readonly files: ProjectFiles,
    private readonly disk: Disk,
    private readonly scala: string | undefined,
  ) {}

  /** The first is the one that the file is reported under. None if no build is around it. */
  unitsOf(entry: Entry): Unit[] {
    const placement = this.discovery.place(entry.path);
    if (placement) return placement.modules.map((module) => this.unitOf(placement.build, module));
    const builds = this.buildsAround(dirname(entry.path));
    return builds.length > 0 ? [this.strayUnit(entry, builds)] : [];
  }

  unitOf(build: FoundBuild, module: Module): Unit {
    return remembered(this.modules, module, () => {
      const stated = build.graph.scalaOf(module);
      const isGuessed = stated === null || (!!module.isScalaGuessed && this.scala === undefined);
      const scala = lazily(() => (isGuessed ? this.vote(module, stated ?? '3') : (stated ?? '3')));
      return {
        module,
        build,
        get choice() {
          return { scala: scala(), scalacOptions: module.scalacOptions };
        },
        isCompiled: !build.isFixture,
        isGuessed,
        sights: lazily(() => {
          const sights = this.declaredSights(build, module);
          if (build.isFixture || [...build.graph.seenBy(module).keys()].some(({ isPartial }) => isPartial)) {
            const { folder, platform, scope } = module;
            const from = { folder, scala: scala(), platform, seesTests: scope === 'test', seesSnippets: false };
            this.addGuesses(sights, this.buildsAround(build.root), from);
          }
          return sights;
        }),
      };
    });
  }

  /** What a REPL sees: the nearest module, with its tests, and the build's other modules behind those that it sees. */
  unitAtFolder(folder: string): Unit | null {
    const near = this.nearestModule(folder);
    if (!near) return null;
    const unit = this.unitOf(...near);
    const sights = lazily(() => {
      const all = new Map(unit.sights());
      const from = {
        folder,
        scala: unit.choice.scala ?? '3',
        platform: near[1].platform,
        seesTests: false,
        seesSnippets: false,
      };
      this.addGuesses(all, this.buildsAround(folder), from);
      return all;
    });
    return { ...unit, sights };
  }

  /** Of a module's rows the preferred one, and its tests if it has any, as they see more. */
  private nearestModule(folder: string, fits: (module: Module) => boolean = () => true): [FoundBuild, Module] | null {
    let nearest: { build: FoundBuild; module: Module; order: number[] } | null = null;
    for (const build of this.buildsAround(folder)) {
      for (const module of build.graph.modules) {
        if (!fits(module) || !this.hasSources(module)) continue;
        const { graph } = build;
        const order = [distance(folder, `${module.folder}${sep}_`), graph.lateness(module) ^ 1];
        const first = order.findIndex((value, i) => value !== nearest?.order[i]);
        if (!nearest || order[first] < nearest.order[first]) nearest = { build, module, order };
      }
    }
    return nearest && [nearest.build, nearest.module];
  }

  private hasSources(module: Module): boolean {
    return !isBuildDefinition(module) && module.sources.some((source) => this.files.under(source).length > 0);
  }

  private buildsAround(folder: string): FoundBuild[] {
    return [...this.discovery.around(folder)].filter(({ root }) => isWithin(folder, root));
  }

  private vote({ sources }: Module, guess: string): string {
    const all = sources.flatMap((source) => this.files.under(source)).filter(({ path }) => !path.endsWith('.java'));
    const voters = all.filter((entry, i) => i % Math.ceil(all.length / VOTERS) === 0 && this.files.load(entry));
    return versionByVote(this.files.store, voters, guess);
  }

  private declaredSights(build: FoundBuild, module: Module): Map<string, Sight> {
    const sights = new Map<string, Sight>();
    for (const [seen, steps] of build.graph.seenBy(module)) {
      const choice = seen === module ? undefined : (): LanguageChoice => this.unitOf(build, seen).choice;
      // What was generated may be stale, so a source of the same module wins over it.
      this.addSources(sights, seen.sources, (entry) =>
        // Scala.js and Scala Native rewrite the JDK's classes, but other modules are compiled against the JDK's own.
        skips(seen, entry.path) || (steps > 0 && module.platform !== 'jvm' && this.isInLibrary(entry, /^java\b/))
          ? null
          : { rank: 2 * steps, choice },
      );
      this.addSources(sights, seen.generated, () => ({ rank: 2 * steps + 1, choice }));
    }
    return sights;
  }

  private addSources(
    sights: Map<string, Sight>,
    sources: readonly string[],
    sightOf: (entry: Entry) => Sight | null,
  ): void {
    for (const source of sources) {
      for (const entry of this.files.under(source)) {
        const isCompiled = !entry.path.endsWith('.sc') || entry.path === source;
        const sight = isCompiled && !sights.has(entry.name) && this.files.load(entry) && sightOf(entry);
        if (sight) sights.set(entry.name, sight);
      }
    }
  }

  /** Adds the rest of the repository, by its distance. */
  private addGuesses(sights: Map<string, Sight>, builds: readonly FoundBuild[], from: Viewpoint): void {
    const sightOf = (entry: Entry, choice: Sight['choice']): Sight | null =>
      this.mayBeGuessed(entry, from.folder) ? { rank: BY_PATH + distance(from.folder, entry.path), choice } : null;
    for (const build of builds) {
      for (const module of this.rowsFor(build, from)) {
        const choice = (): LanguageChoice => this.unitOf(build, module).choice;
        this.addSources(sights, [...module.sources, ...module.generated], (entry) => sightOf(entry, choice));
      }
    }
    const root = builds.at(-1)?.root ?? from.folder;
    for (const entry of this.unclaimedIn(root)) {
      const convention = conventionAt(entry.path, root, this.disk);
      const fits = convention
        ? fitsVersion(convention.variant, from.scala) &&
          fitsPlatform(convention.variant, from.platform) &&
          (from.seesTests || convention.scope === 'main')
        : from.seesSnippets;
      const choice = lazily(() => ({ scala: versionBySyntax(this.files.store, entry, from.scala) }));
      const sight = fits && !sights.has(entry.name) && this.files.load(entry) && sightOf(entry, choice);
      if (sight) sights.set(entry.name, sight);
    }
  }

  /** Of the modules that share their main folder, as the rows of a cross build do, the one that suits best. */
  private rowsFor({ graph }: FoundBuild, { scala, platform, seesTests }: Viewpoint): Module[] {
    const misfit = (module: Module): number => {
      const differs = (by: (version: string) => string): number => Number(by(module.scala ?? scala) !== by(scala));
      return differs(binaryVersion) * 16 + differs(generationOf) * 8 + graph.lateness(module);
    };
    const rows = new Map<string, Module>();
    for (const module of graph.modules) {
      if (module.platform !== platform || (module.scope === 'test' && !seesTests)) continue;
      const key = `${module.scope} ${module.sources[0]}`;
      const other = rows.get(key);
      if (!other || misfit(module) < misfit(other)) rows.set(key, module);
    }
    return [...rows.values()];
  }

  /**
   * A source wins over every library, so one that may not be seen at all must not stand in for the standard library.
   * And files in no package are mostly programs of their own, which the folders around them cannot name.
   */
  private mayBeGuessed(entry: Entry, folder: string): boolean {
    const { name, path } = entry;
    if (dirname(path) === folder) return true;
    const enclosing = this.files.store.get(name)?.enclosingPackage ?? '';
    if (enclosing === '')
      return (
        isWithin(path, folder) || this.discovery.place(path) !== null || conventionAt(path, folder, this.disk) !== null
      );
    return !this.isInLibrary(entry, /^(java|scala)\b/);
  }

  private isInLibrary({ name }: Entry, packages: RegExp): boolean {
    const enclosing = this.files.store.get(name)?.enclosingPackage ?? '';
    return packages.test(enclosing) && bundledLibrary('2.13').hasPackage(enclosing);
  }

  /** The files under a build's root that no module compiles, without those of the builds inside it. */
  private unclaimedIn(root: string): readonly Entry[] {
    return remembered(this.unclaimed, root, () =>
      this.files.under(root).filter(({ path }) => {
        const builds = this.discovery.place(path) ? [] : this.buildsAround(dirname(path));
        return builds.at(-1)?.root === root && builds.every(({ graph }) => graph.unreportedFolderOf(path) === null);
      }),
    );
  }

  private strayUnit(entry: Entry, builds: readonly FoundBuild[]): Unit {
    const { root, isFixture } = builds[builds.length - 1];
    this.files.load(entry);
    const convention = conventionAt(entry.path, root, this.disk);
    const folder = convention?.source ?? this.packageRoot(entry, root);
    const platform = convention?.variant.platforms[0] ?? 'jvm';
    const fits = (module: Module): boolean =>
      module.platform === platform && (!convention || fitsVersion(convention.variant, module.scala ?? ''));
    const near = remembered(this.nearest, `${folder} ${platform}`, () => this.nearestModule(folder, fits));
    const around = near && this.unitOf(...near).choice;
    const stated = this.scala ?? versionOfDirectives(directivesOf(this.files.store.textOf(entry.name) ?? ''));
    const guess = around?.scala ?? (convention && versionFor(convention.variant)) ?? '3';
    const scala = stated ?? versionBySyntax(this.files.store, entry, guess);
    const isUnreported = builds.some(({ graph }) => graph.unreportedFolderOf(entry.path) !== null);
    // A build that could not be read in full may well compile what lies in the usual folders.
    const mayBeCompiled =
      builds.every(({ tool }) => tool === null) || (!!convention && builds.some(({ isPartial }) => isPartial));
    // A scripted test of sbt needs no build file of its own.
    const isScripted = segmentsOf(relative(root, entry.path)).includes('sbt-test');
    const isCompiled = mayBeCompiled && !isFixture && !isScripted && !isUnreported;
    return remembered(this.strays, `${folder} ${scala} ${isCompiled}`, () => ({
      module: near?.[1] ?? null,
      build: near?.[0] ?? null,
      choice: scala === around?.scala ? around : { scala },
      isCompiled,
      isGuessed: isCompiled && stated === null,
      sights: lazily(() => {
        const sights = new Map<string, Sight>();
        for (const own of this.files.under(folder)) {
          const isOwn = convention ? true : this.files.load(own) && this.packageRoot(own, root) === folder;
          const choice = lazily(() => ({ scala: versionBySyntax(this.files.store, own, scala) }));
          if (isOwn && this.files.load(own)) sights.set(own.name, { rank: 0, choice });
        }
        const seesTests = convention?.scope !== 'main';
        this.addGuesses(sights, builds, { folder, scala, platform, seesTests, seesSnippets: !convention });
        return sights;
      }),
    }));
  }

  /** The file's folder, without the folders that are named after its package. */
  private packageRoot({ path, name }: Entry, root: string): string {
    const packages = this.files.store.get(name)?.enclosingPackage.split('.') ?? [];
    let folder = dirname(path);
    while (folder !== root && folder.endsWith(`${sep}${packages.pop()}`)) folder = dirname(folder);
    return folder;
  }
}
