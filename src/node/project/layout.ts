import { dirname, resolve } from 'node:path';
import { type Workspace, workspaceOver } from '../../api/workspace.js';
import { type Language, type LanguageChoice, languageOf } from '../../language/index.js';
import type { View } from '../../loading/view.js';
import { isWithin } from '../../project/paths.js';
import { LocalDisk } from '../builds/disk.js';
import { exclusionOf } from '../globs.js';
import { BuildUnits } from './build-units.js';
import { ClassPaths } from './class-paths.js';
import { Discovery } from './discovery.js';
import type { Entry, ProjectFiles } from './files.js';
import { GitIgnores } from './ignored.js';
import { LooseUnits } from './loose-units.js';
import type { Opening, ProjectOptions } from './options.js';
import type { Surroundings } from './root.js';
import { select } from './selection.js';
import { readSettings, type SettingsFile, withSettings } from './settings.js';
import { syntaxErrorsIn } from './syntax-vote.js';
import { lazily, remembered, type Unit } from './unit.js';

/** What is known of a project's builds, and the workspaces made from it. It holds until a build file changes, or a source comes or goes. */
export class Layout {
  readonly disk: LocalDisk;
  readonly settings: SettingsFile | null;
  /** With those of `desugar.yaml`. */
  readonly options: ProjectOptions;
  /** Null if the given files are looked at alone. */
  readonly discovery: Discovery | null;
  readonly buildUnits: BuildUnits | null;
  readonly classPaths: ClassPaths;
  readonly selection = lazily(() => this.select());
  private readonly loose = lazily(() =>
    this.looseUnits(this.selection().entries.filter((entry) => this.inBuild(entry).length === 0)),
  );
  private readonly together = lazily(() => this.togetherUnit());
  private readonly unitsInBuilds = new Map<Entry, readonly Unit[]>();
  private readonly outsiders = new Map<Entry, Unit>();
  /** Files that were asked about, and that the folders of their unit do not list, as for an unusual extension. */
  private readonly extras = new Map<Unit, Set<string>>();
  private readonly workspaces = new Map<Unit, Workspace>();
  private readonly isSelected = lazily(() => new Set(this.selection().entries));

  constructor(
    private readonly opening: Opening,
    private readonly surroundings: readonly Surroundings[],
    readonly files: ProjectFiles,
    /** An earlier layout whose builds still hold. */
    earlier?: Layout,
  ) {
    const { given, options } = opening;
    const settingsFile = surroundings.find((one) => one.settingsFile)?.settingsFile;
    this.disk = earlier?.disk ?? new LocalDisk(files.unsaved);
    this.settings = earlier ? earlier.settings : settingsFile ? readSettings(settingsFile, this.disk) : null;
    this.options = earlier?.options ?? (this.settings ? withSettings(options, this.settings, this.disk) : options);
    const roots = [...new Set(surroundings.map(({ root }) => root))];
    const opened = given.map((path) => resolve(path));
    const isAlone = options.discover === false || options.dialect !== undefined;
    const found = { roots, opened, settings: this.settings, scala: options.scala };
    this.discovery = earlier?.discovery ?? (isAlone ? null : new Discovery(this.disk, found));
    this.buildUnits = this.discovery && new BuildUnits(this.discovery, files, this.disk, options.scala);
    this.classPaths = earlier?.classPaths ?? new ClassPaths(options.classpath);
  }

  /** The first is the one that the file is reported under. The others are the rest of a cross build. */
  unitsOf(entry: Entry): readonly Unit[] {
    const units = this.inBuild(entry);
    if (units.length > 0) return units;
    const { dialect } = this.options;
    if (this.isSelected().has(entry)) return [dialect ? this.together() : this.loose().unitOf(entry)];
    return [remembered(this.outsiders, entry, () => this.looseUnits([entry]).unitOf(entry))];
  }

  /** The workspace of a unit, in which these files can be asked about. */
  workspaceOf(unit: Unit, entries: readonly Entry[]): Workspace {
    const extras = remembered(this.extras, unit, () => new Set<string>());
    for (const { name } of entries) {
      if (unit.sights().has(name) || extras.has(name)) continue;
      extras.add(name);
      this.workspaces.delete(unit);
    }
    return remembered(this.workspaces, unit, () => this.newWorkspace(unit));
  }

  /** One that is not kept. With `scala`, all that it sees of its own is read in that version. */
  newWorkspace(unit: Unit, scala?: string): Workspace {
    const options = this.optionsOf(unit);
    return workspaceOver(this.files.store, this.viewOf(unit), scala ? { ...options, scala } : options);
  }

  /** Lets go of all symbols and types. */
  releaseAll(): void {
    this.workspaces.clear();
  }

  /** Whether a change to a source bears on the builds. `isEdit` says that it neither came nor went. */
  isBuildInput(path: string, isEdit: boolean): boolean {
    const builds = this.discovery?.builds ?? [];
    // scala-cli reads every source for its directives, and lists each.
    if (builds.some(({ tool, root }) => tool === 'scala-cli' && isWithin(path, root))) return !isEdit;
    return this.disk.consulted.has(path) || (!isEdit && this.disk.hasListed(dirname(path)));
  }

  /** Whether the text of a file has a say in some unit's version, or in what it sees. */
  restsOnSyntax(entry: Entry): boolean {
    if (this.options.dialect) return false;
    const placement = this.discovery?.place(entry.path);
    return !placement || this.unitsOf(entry).some(({ isGuessed }) => isGuessed);
  }

  optionsOf(unit: Unit): ProjectOptions {
    const { build, module } = unit;
    const jars = build && module ? this.classPaths.librariesOf(build, module).jars : [];
    return { ...this.options, ...this.choiceOf(unit), classpath: this.classPaths.classPathOf(jars) };
  }

  /** Does for one file of the project what `Analysis.parseAhead` does for those of a workspace. */
  parseAhead(entry: Entry): void {
    const { store } = this.files;
    if (!store.isLarge) syntaxErrorsIn(store, entry, this.choiceOf(this.unitsOf(entry)[0]));
  }

  viewOf(unit: Unit): View {
    const sights = unit.sights();
    const extras = new Set(this.extras.get(unit));
    const languages = new Map<object, Language>();
    const own = lazily(() => this.selection().entries.filter((entry) => this.unitsOf(entry)[0] === unit));
    const rankOf = (name: string): number | null => sights.get(name)?.rank ?? (extras.has(name) ? 0 : null);
    return {
      rankOf,
      paths: () => own().flatMap(({ name }) => (this.files.store.has(name) && rankOf(name) !== null ? name : [])),
      languageOf: (name) => {
        const choice = sights.get(name)?.choice?.();
        const isOwn =
          choice === undefined ||
          (choice.scala === unit.choice.scala && String(choice.scalacOptions) === String(unit.choice.scalacOptions));
        return isOwn ? undefined : remembered(languages, choice, () => languageOf(choice));
      },
    };
  }

  private choiceOf({ choice }: Unit): LanguageChoice {
    const { dialect, scala, scalacOptions = [] } = this.options;
    return { dialect, scala, ...choice, scalacOptions: [...(choice.scalacOptions ?? []), ...scalacOptions] };
  }

  private inBuild(entry: Entry): readonly Unit[] {
    return remembered(this.unitsInBuilds, entry, () => this.buildUnits?.unitsOf(entry) ?? []);
  }

  private looseUnits(entries: readonly Entry[]): LooseUnits {
    const { files, disk, options } = this;
    const readable = entries.filter((entry) => files.load(entry));
    const root = this.surroundings[0].root;
    return new LooseUnits(readable, { files, disk, root, scala: options.scala, heedsBuildFiles: !this.discovery });
  }

  private togetherUnit(): Unit {
    const { dialect, scala } = this.options;
    const readable = this.selection().entries.filter((entry) => this.files.load(entry));
    const sights = new Map(readable.map(({ name }) => [name, { rank: 0 }]));
    return {
      module: null,
      build: null,
      choice: { dialect, scala },
      isCompiled: true,
      isGuessed: false,
      sights: () => sights,
    };
  }

  private select(): ReturnType<typeof select> {
    const { given, options, keepsSpelling = false } = this.opening;
    const { settings, discovery, surroundings } = this;
    const exclusions = [
      exclusionOf(options.exclude ?? [], keepsSpelling ? process.cwd() : surroundings[0].root),
      exclusionOf(settings?.exclude ?? [], settings?.folder ?? ''),
    ];
    const ignores = new Map<string, GitIgnores>();
    const ignoresAround = (path: string): GitIgnores | null => {
      const { root } = surroundings.find((one) => one.isRepository && isWithin(path, one.root)) ?? {};
      return root && discovery ? remembered(ignores, root, () => new GitIgnores(root, this.disk)) : null;
    };
    const isExcluded = (path: string): boolean => exclusions.some((excludes) => excludes(path));
    return select(given, this.files, { isExcluded, ignoresAround, discovery }, keepsSpelling);
  }
}
