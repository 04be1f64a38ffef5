import { join } from 'node:path';
import type { Platform } from '../../../project/model.js';
import { PLATFORMS } from '../../../project/variants.js';
import {
  type Args,
  applyValue,
  argument,
  is,
  lastName,
  leavesOf,
  list,
  orUnknown,
  pathValue,
  Thing,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from '../script/values.js';
import { Key, NO_AXES, ProjectReference, SbtValue, Setting } from './keys.js';
import { configsOf } from './libraries.js';

export interface ProjectFields {
  readonly id: string;
  /** That of its cross project, if it has one. */
  readonly name: string;
  /** Relative to the root. Null if it cannot be read. */
  readonly folder: string | null;
  readonly platform: Platform;
  /** The folders that hold a `src` of sources that it shares with other platforms. */
  readonly shared: readonly string[];
  /** Settings, among what could not be read. */
  readonly settings: readonly Value[];
  readonly plugins: readonly Value[];
  readonly dependsOn: readonly Value[];
}

/** `core % "test->test"`. */
export class ProjectDependency extends SbtValue {
  constructor(
    readonly target: Value,
    readonly configs: string,
  ) {
    super();
  }

  override hasType(name: string): boolean {
    return name === 'ClasspathDependency';
  }
}

const allArguments = (args: Args | null): Value[] => leavesOf(list(args?.values ?? []));

export class SbtProject extends ProjectReference {
  readonly id: string;

  constructor(readonly fields: ProjectFields) {
    super();
    this.id = fields.id;
  }

  static named(id: string, folder: string | null = id): SbtProject {
    return new SbtProject({
      id,
      name: id,
      folder,
      platform: 'jvm',
      shared: [],
      settings: [],
      plugins: [],
      dependsOn: [],
    });
  }

  hasType(name: string): boolean {
    return name === 'Project';
  }

  changed(fields: Partial<ProjectFields>): SbtProject {
    return new SbtProject({ ...this.fields, ...fields });
  }

  invoke(name: string, args: Args | null): Value | undefined {
    const { id, folder } = this.fields;
    const given = allArguments(args);
    const added = (field: 'settings' | 'plugins' | 'dependsOn'): SbtProject =>
      this.changed({ [field]: list([...this.fields[field], ...given]).items });
    switch (name) {
      case 'in':
        return this.changed({ folder: textOf(given[0]) });
      case 'withId':
        return this.changed({ id: textOf(given[0]) ?? id, name: textOf(given[0]) ?? id });
      case 'settings':
      case 'dependsOn':
        return added(name);
      case 'enablePlugins':
        return added('plugins');
      case 'configure':
        return configured(this, given, (result) => result instanceof SbtProject);
      case '%':
        return new ProjectDependency(this, configsOf(given[0]));
      case 'id':
        return id;
      case 'base':
        return folder === null ? UNKNOWN : pathValue(folder);
      default:
        return undefined;
    }
  }
}

/** Applies functions from a project to a project. One that cannot be read may have added anything. */
function configured<T extends Thing>(
  project: T,
  functions: readonly Value[],
  isProject: (result: Value) => boolean,
): T {
  return functions.reduce<T>((current, fun) => {
    const result = applyValue(fun, { values: [current] });
    return (isProject(result) ? result : current.invoke('dependsOn', { values: [UNKNOWN] })) as T;
  }, project);
}

type Layout = 'Full' | 'Pure' | 'Dummy' | 'matrix';

const SUFFIXES: Readonly<Record<Platform, string>> = { jvm: 'JVM', js: 'JS', native: 'Native' };

export const platformValue = (platform: Platform): Value => ({ kind: 'name', name: `${SUFFIXES[platform]}Platform` });

export function platformNamed(value: Value): Platform | undefined {
  return PLATFORMS.find((platform) => lastName(value)?.toLowerCase().replace('platform', '') === platform);
}

/** A `CrossType` that the build defines may keep its sources anywhere. */
const FOLDERS_OF_ITS_OWN = ['Compile', 'Test'].map(
  (config) =>
    new Setting(new Key('unmanagedSourceDirectories', { ...NO_AXES, config }), (previous) =>
      list([previous(), UNKNOWN]),
    ),
);

/** A `crossProject` or a `projectMatrix`. */
export class CrossProject extends Thing {
  private constructor(
    private readonly folder: string | null,
    private readonly layout: Layout,
    private readonly platforms: readonly Platform[],
    /** For every platform, as a matrix gets its settings before its rows. */
    private readonly parts: readonly SbtProject[],
  ) {
    super();
  }

  static named(
    name: string,
    layout: Layout,
    platforms: readonly Platform[],
    folder: string | null = name,
  ): CrossProject {
    const parts = PLATFORMS.map((platform) => SbtProject.named(name + SUFFIXES[platform]).changed({ name, platform }));
    return new CrossProject(folder, layout, platforms, parts);
  }

  hasType(name: string): boolean {
    return name === 'CrossProject' || name === 'ProjectMatrix';
  }

  components(): SbtProject[] {
    return this.platforms.map((platform) => this.component(platform));
  }

  component(platform: Platform): SbtProject {
    const { folder, layout } = this;
    const part = this.parts[PLATFORMS.indexOf(platform)];
    if (folder === null || layout === 'matrix') return part.changed({ folder });
    if (layout === 'Pure') return part.changed({ folder: join(folder, `.${platform}`), shared: [folder] });
    const pairs = this.platforms
      .filter((other) => other !== platform)
      .map((other) => [platform, other].sort().join('-'));
    const shared = layout === 'Full' ? ['shared', ...pairs].map((name) => join(folder, name)) : [];
    return part.changed({ folder: join(folder, platform), shared });
  }

  invoke(name: string, args: Args | null): Value | undefined {
    const { folder, layout, platforms, parts } = this;
    const given = allArguments(args);
    const [, only, action] = /^(jvm|js|native)(\w*)$/.exec(name) ?? [];
    if (only) return this.onPlatform(only as Platform, action, args);
    switch (name) {
      case 'in':
        return new CrossProject(textOf(given[0]), layout, platforms, parts);
      case 'crossType': {
        const chosen = lastName(given[0]);
        if (chosen === 'Pure' || chosen === 'Dummy' || chosen === 'Full')
          return new CrossProject(folder, chosen, platforms, parts);
        return this.onParts(PLATFORMS, 'settings', { values: FOLDERS_OF_ITS_OWN });
      }
      case 'settings':
      case 'dependsOn':
      case 'enablePlugins':
        return this.onParts(PLATFORMS, name, args);
      case 'configure':
      case 'configureAll':
        return this.onParts(PLATFORMS, 'configure', args);
      case 'projects':
        return list(
          platforms.map((platform) => tuple(platformValue(platform), this.component(platform))),
          'map',
        );
      case 'configureCross':
        return configured(this, given, (result) => result instanceof CrossProject);
      case 'someVariations':
      case 'allVariations':
      case 'customRow': {
        const axes = leavesOf(argument(args, 1, 'axisValues'));
        const rows = axes.flatMap((axis) => platformNamed(axis) ?? []);
        const versions = argument(args, 0, 'scalaVersions');
        return (rows.length > 0 ? rows : (['jvm'] as const)).reduce<CrossProject>(
          (matrix, platform) => matrix.withRow(platform, orUnknown(versions), []),
          this,
        );
      }
      case '%':
        return new ProjectDependency(this, configsOf(given[0]));
      default:
        return undefined;
    }
  }

  private onPlatform(platform: Platform, action: string, args: Args | null): Value | undefined {
    if (action === '') return this.component(platform);
    if (action === 'Platform') {
      const settings = leavesOf(args?.named?.get('settings') ?? list(args?.values.slice(1) ?? []));
      return this.withRow(platform, orUnknown(argument(args, 0, 'scalaVersions')), settings);
    }
    const method = action[0].toLowerCase() + action.slice(1);
    return ['settings', 'configure', 'enablePlugins'].includes(method)
      ? this.onParts([platform], method, args)
      : undefined;
  }

  private onParts(chosen: readonly Platform[], method: string, args: Args | null): CrossProject {
    const parts = this.parts.map((part, i) =>
      chosen.includes(PLATFORMS[i]) ? (part.invoke(method, args) as SbtProject) : part,
    );
    return new CrossProject(this.folder, this.layout, this.platforms, parts);
  }

  private withRow(platform: Platform, versions: Value, extras: readonly Value[]): CrossProject {
    const all = leavesOf(versions);
    const isFirst = !this.platforms.includes(platform);
    const settings = [
      ...(isFirst ? [new Setting(new Key('scalaVersion'), () => orUnknown(all[0]))] : []),
      new Setting(new Key('crossScalaVersions'), (previous) => list(isFirst ? all : [previous(), ...all])),
      ...extras.filter((extra) => extra instanceof Setting),
    ];
    const { parts } = this.onParts([platform], 'settings', { values: settings }).onParts([platform], 'configure', {
      values: extras.filter((extra) => is(extra, 'callable')),
    });
    return new CrossProject(this.folder, this.layout, isFirst ? [...this.platforms, platform] : this.platforms, parts);
  }
}
