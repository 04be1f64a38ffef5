import { join, resolve } from 'node:path';
import type { Platform } from '../../../project/model.js';
import { binaryVersion } from '../../../project/versions.js';
import { lastName, list, pathValue, textOf, UNKNOWN, type Value } from '../script/values.js';
import type { Definition } from './definition.js';
import { GLOBAL, type Key, Setting, THIS_BUILD } from './keys.js';
import { platformValue, type SbtProject } from './projects.js';

interface Entry {
  readonly setting: Setting;
  /** The project that it was given to. */
  readonly owner: string;
}

/** The settings of a build by project, configuration and key, each list in the order in which it applies. */
export type SettingIndex = ReadonlyMap<string, readonly Entry[]>;

const placeOf = (project: string, config: string | null, key: string): string => `${project}/${config}/${key}`;

export function indexSettings(projects: readonly SbtProject[]): SettingIndex {
  const index = new Map<string, Entry[]>();
  const seen = new Set<Setting['update']>();
  for (const { id: owner, fields } of projects) {
    for (const setting of fields.settings) {
      if (!(setting instanceof Setting)) continue;
      const { key, ambient } = setting;
      const project = key.axes.project ?? ambient.project ?? owner;
      // Common settings are given to every project, but those for the whole build count once.
      if (key.axes.isForTask || ambient.isForTask || (project !== owner && seen.has(setting.update))) continue;
      if (project !== owner) seen.add(setting.update);
      const place = placeOf(project, key.axes.config ?? ambient.config, key.name);
      const entries = index.get(place) ?? [];
      index.set(place, entries);
      entries.push({ setting, owner });
    }
  }
  return index;
}

/** Keys that sbt defines anew in each project and configuration, so that they are never delegated. */
const OWN_TO_SCOPE = /^(baseDirectory|(source|resource)Directory|(scala|java)Source|unmanaged\w+Directories|name)$/;

export function hasPlugin({ fields }: SbtProject, pattern: RegExp): boolean {
  return fields.plugins.some((plugin) => pattern.test(lastName(plugin) ?? ''));
}

export function platformOf(project: SbtProject): Platform {
  if (hasPlugin(project, /^ScalaJS(Bundler)?Plugin$/)) return 'js';
  return hasPlugin(project, /^ScalaNative\w*Plugin$/) ? 'native' : project.fields.platform;
}

/** The values of keys, with the Scala version as the build sets it, or switched as by `++`. */
export class Settings {
  private readonly values = new Map<string, Value>();
  private readonly projects: ReadonlyMap<string, SbtProject>;

  constructor(
    private readonly root: string,
    private readonly definition: Definition,
    private readonly index: SettingIndex,
    private readonly scala: string | null,
  ) {
    this.projects = new Map(definition.projects.map((project) => [project.id, project]));
  }

  isSet(project: string, key: string, config: string | null = null): boolean {
    return this.entries(project, config, key).length > 0;
  }

  get(project: string, config: string | null, key: string): Value {
    if (key === 'scalaVersion' && this.scala !== null) return this.scala;
    const place = placeOf(project, config, key);
    if (!this.values.has(place)) {
      // A key that is defined by itself is unknown.
      this.values.set(place, UNKNOWN);
      let value = this.initial(project, config, key);
      for (const entry of this.entries(project, config, key)) value = this.applied(entry, value);
      this.values.set(place, value);
    }
    return this.values.get(place) as Value;
  }

  /** Those of the scope and of the scopes that it delegates to, the most general first. */
  private entries(project: string, config: string | null, key: string): Entry[] {
    if (OWN_TO_SCOPE.test(key)) return [...(this.index.get(placeOf(project, config, key)) ?? [])];
    const configs = new Set([null, config && 'Compile', config]);
    return [...new Set([GLOBAL, THIS_BUILD, project])].flatMap((one) =>
      [...configs].flatMap((other) => this.index.get(placeOf(one, other, key)) ?? []),
    );
  }

  private applied({ setting, owner }: Entry, previous: Value): Value {
    const { host } = this.definition;
    const { ambient } = setting;
    const outer = host.readKey;
    const placeOfKey = ({ axes }: Key): [string, string | null] => [
      axes.project ?? ambient.project ?? owner,
      axes.config ?? ambient.config,
    ];
    host.readKey = (key) => {
      const [project, config] = placeOfKey(key);
      const isItself = key.name === setting.key.name && String(placeOfKey(setting.key)) === String([project, config]);
      return isItself ? previous : this.get(project, config, key.name);
    };
    try {
      return setting.update(() => previous);
    } finally {
      host.readKey = outer;
    }
  }

  private initial(id: string, config: string | null, key: string): Value {
    const project = this.projects.get(id);
    const scala = (): string | null => textOf(this.get(id, null, 'scalaVersion'));
    const below = (parent: string, parentConfig: string | null, name: string): Value => {
      const folder = textOf(this.get(id, parentConfig, parent));
      return folder === null ? UNKNOWN : pathValue(resolve(this.root, folder, name));
    };
    const isPlay = project !== undefined && hasPlugin(project, /^Play(Scala|Java|MinimalJava|Web)$/);
    const isTest = config === 'Test';
    switch (key) {
      case 'baseDirectory':
        return config ? this.get(id, null, key) : pathValue(resolve(this.root, project?.fields.folder ?? '.'));
      case 'sourceDirectory':
        if (config && isPlay) return below('baseDirectory', null, isTest ? 'test' : 'app');
        return config ? below(key, null, isTest ? 'test' : 'main') : below('baseDirectory', null, 'src');
      case 'scalaSource':
      case 'javaSource':
        return below('sourceDirectory', config, isPlay ? '.' : key.replace('Source', ''));
      case 'resourceDirectory':
        return isPlay && !isTest ? below('baseDirectory', null, 'conf') : below('sourceDirectory', config, 'resources');
      case 'unmanagedResourceDirectories':
        return list([this.get(id, config, 'resourceDirectory'), ...this.shared(project, isTest, ['resources'])]);
      case 'unmanagedSourceDirectories': {
        const version = scala();
        const suffixes = version === null ? [''] : [...new Set(['', `-${binaryVersion(version)}`, `-${version[0]}`])];
        const main = textOf(this.get(id, config, 'scalaSource'));
        return list([
          ...suffixes.map((suffix) => (main === null ? UNKNOWN : pathValue(main + suffix))),
          this.get(id, config, 'javaSource'),
          ...this.shared(project, isTest, [...suffixes.map((suffix) => `scala${suffix}`), 'java']),
        ]);
      }
      case 'unmanagedBase':
        return below('baseDirectory', null, 'lib');
      case 'name':
        return project?.fields.name ?? UNKNOWN;
      case 'scalaBinaryVersion':
      case 'tlIsScala3':
      case 'isDotty': {
        const version = scala();
        if (version === null) return UNKNOWN;
        return key === 'scalaBinaryVersion' ? binaryVersion(version) : binaryVersion(version) === '3';
      }
      case 'crossProjectPlatform':
        return project ? platformValue(platformOf(project)) : UNKNOWN;
      case 'crossProjectBaseDirectory':
        return below('baseDirectory', null, '..');
      case 'sourcesInBase':
        return true;
      case 'scalacOptions':
      case 'libraryDependencies':
      case 'dependencyOverrides':
      case 'crossScalaVersions':
      case 'unmanagedSources':
        return list([]);
      default:
        return UNKNOWN;
    }
  }

  private shared(project: SbtProject | undefined, isTest: boolean, names: readonly string[]): Value[] {
    return (project?.fields.shared ?? []).flatMap((folder) =>
      names.map((name) => pathValue(resolve(this.root, join(folder, 'src', isTest ? 'test' : 'main', name)))),
    );
  }
}
