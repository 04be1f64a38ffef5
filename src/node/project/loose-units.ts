import { basename, dirname } from 'node:path';
import { type LanguageChoice, languageOf } from '../../language/index.js';
import { newestOf } from '../../language/versions.js';
import { type Convention, conventionOf } from '../../project/conventions.js';
import { ModuleGraph } from '../../project/graph.js';
import { distance, isWithin, upwardsFrom } from '../../project/paths.js';
import { fitsPlatform, fitsVersion, versionFor } from '../../project/variants.js';
import { directivesOf } from '../builds/directives.js';
import type { Disk } from '../builds/reader.js';
import { type DirectedFile, directedModules, versionOfDirectives } from '../builds/scala-cli.js';
import { findDialects } from '../dialects.js';
import type { Entry, ProjectFiles } from './files.js';
import { versionBySyntax, versionByVote } from './syntax-vote.js';
import { lazily, remembered, type Sight, type Unit } from './unit.js';

export function conventionAt(path: string, root: string, disk: Disk): Convention | null {
  return conventionOf(path, root, (source) => disk.entries(dirname(source)).map(({ name }) => name));
}

/** Ranks from here on are by path, and behind every module that a build says is seen. */
export const BY_PATH = 1000;

export interface LooseSetting {
  readonly files: ProjectFiles;
  readonly disk: Disk;
  readonly root: string;
  /** The version that the user chose. */
  readonly scala: string | undefined;
  /** Set where no build is looked for, so that a build file may still name the dialect. */
  readonly heedsBuildFiles: boolean;
}

/** Given files that no build is around. They see each other and nothing else, and the nearest of two twins wins. */
export class LooseUnits {
  private readonly units = new Map<string, Unit>();
  private readonly choices = new Map<Entry, LanguageChoice>();
  private readonly votes = new Map<string, string>();
  private readonly conventions = new Map<string, Convention | null>();
  private readonly directed = lazily(() => this.readDirectives());
  private readonly twinFolders = lazily(() => this.findTwinFolders());

  private readonly files: ProjectFiles;
  private readonly dialects = lazily(() => this.readDialects());

  /** `entries` have been loaded. */
  constructor(
    private readonly entries: readonly Entry[],
    private readonly setting: LooseSetting,
  ) {
    this.files = setting.files;
  }

  unitOf(entry: Entry): Unit {
    const choice = this.choiceOf(entry);
    const anchor =
      upwardsFrom(dirname(entry.path)).find((folder) => this.twinFolders().has(folder)) ?? this.setting.root;
    const platform = this.conventionOf(entry)?.variant.platforms[0] ?? 'jvm';
    const directed = this.directedAround(entry);
    return remembered(this.units, JSON.stringify([choice, anchor, platform, directed?.root]), () => ({
      module: directed?.graph.modules[1] ?? null,
      build: directed,
      choice,
      isCompiled: true,
      isGuessed: false,
      sights: lazily(() => {
        const sights = new Map<string, Sight>();
        for (const other of this.entries) {
          const { variant } = this.conventionOf(other) ?? {};
          const fits = !variant || (fitsPlatform(variant, platform) && fitsVersion(variant, choice.scala ?? ''));
          const isOwn =
            !fits &&
            this.choiceOf(other).scala === choice.scala &&
            isWithin(other.path, anchor) &&
            fitsPlatform(variant, platform);
          const rank = this.twinFolders().size > 0 ? distance(anchor, other.path) : 0;
          if (fits || isOwn) sights.set(other.name, { rank, choice: () => this.choiceOf(other) });
        }
        this.addNamedFiles(directed, sights);
        return sights;
      }),
    }));
  }

  /** Those of `//> using file`. */
  private addNamedFiles(directed: Unit['build'], sights: Map<string, Sight>): void {
    for (const source of directed?.graph.modules.flatMap(({ sources }) => sources) ?? []) {
      for (const named of this.files.under(source)) {
        if (!sights.has(named.name) && this.files.load(named)) sights.set(named.name, { rank: BY_PATH });
      }
    }
  }

  private conventionOf({ path }: Entry): Convention | null {
    return remembered(this.conventions, dirname(path), () => conventionAt(path, this.setting.root, this.setting.disk));
  }

  /** By the user, its own directive, its folder's name, its neighbours' directives, and last the syntax. */
  private choiceOf(entry: Entry): LanguageChoice {
    return remembered(this.choices, entry, () => {
      const [module] = this.directedAround(entry)?.graph.modules ?? [];
      const { variant } = this.conventionOf(entry) ?? {};
      const scala =
        this.setting.scala ??
        this.ownVersion(entry) ??
        (variant && versionFor(variant)) ??
        (module && !module.isScalaGuessed ? module.scala : null) ??
        this.dialects().get(entry) ??
        versionBySyntax(this.files.store, entry, this.vote(entry));
      return { scala, scalacOptions: module?.scalacOptions ?? [] };
    });
  }

  private ownVersion({ name }: Entry): string | null {
    return versionOfDirectives(directivesOf(this.files.store.textOf(name) ?? ''));
  }

  private readDialects(): Map<Entry, string> {
    const entries = this.setting.heedsBuildFiles ? this.entries : [];
    const dialects = findDialects(entries.map(({ path }) => ({ path, text: '' })));
    return new Map(dialects.flatMap((dialect, i) => (dialect ? [[entries[i], newestOf(dialect).version]] : [])));
  }

  /** Among the files of one conventional module, or among all that are in none. */
  private vote(entry: Entry): string {
    const groupOf = (one: Entry): string => this.conventionOf(one)?.folder ?? '';
    return remembered(this.votes, groupOf(entry), () => {
      const isVoter = (one: Entry): boolean =>
        groupOf(one) === groupOf(entry) &&
        !this.conventionOf(one)?.variant.versions.length &&
        this.ownVersion(one) === null;
      return versionByVote(this.files.store, this.entries.filter(isVoter), '3');
    });
  }

  /** As in scala-cli, the directives of a folder's files hold for all the files in and below it. */
  private readDirectives(): Map<string, () => Unit['build']> {
    const byFolder = new Map<string, DirectedFile[]>();
    for (const { path, name } of this.entries) {
      const directives = directivesOf(this.files.store.textOf(name) ?? '');
      if (directives.length > 0) remembered(byFolder, dirname(path), () => []).push({ path, directives });
    }
    return new Map(
      Array.from(byFolder, ([root, files]) => [
        root,
        lazily(() => {
          const graph = new ModuleGraph(directedModules(root, files, files[0].path), this.setting.scala);
          return { root, tool: 'scala-cli' as const, graph, problems: [], isPartial: false, isFixture: false };
        }),
      ]),
    );
  }

  private directedAround({ path }: Entry): Unit['build'] {
    const directed = this.directed();
    const folder = directed.size > 0 ? upwardsFrom(dirname(path)).find((one) => directed.has(one)) : undefined;
    return folder === undefined ? null : (directed.get(folder)?.() ?? null);
  }

  /** The folders above each file that defines a name which a file of another folder defines too. */
  private findTwinFolders(): Set<string> {
    const homes = new Map<string, string>();
    const folders = new Set<string>();
    if (new Set(this.entries.map(({ path }) => dirname(path))).size < 2) return folders;
    for (const entry of this.entries) {
      const folder = dirname(entry.path);
      for (const name of this.topLevelNames(entry)) {
        const home = remembered(homes, name, () => folder);
        if (home !== folder) for (const above of [...upwardsFrom(home), ...upwardsFrom(folder)]) folders.add(above);
      }
    }
    return folders;
  }

  private topLevelNames(entry: Entry): string[] {
    const file = this.files.store.get(entry.name);
    if (!file) return [];
    if (file.isJava) return [`${file.enclosingPackage} ${basename(entry.path, '.java')}`];
    const { topLevel } = file.asScala(languageOf(this.choiceOf(entry)));
    return [...topLevel].flatMap(([name, { names }]) => Array.from(names, (member) => `${name} ${member}`));
  }
}
