import { basename, join, resolve } from 'node:path';
import { type Build, type Dependency, type Module, newModule, type Origin } from '../../../project/model.js';
import { SBT_SCALAS } from '../../../project/variants.js';
import { binaryVersion, distinctVersions, isScalaVersion } from '../../../project/versions.js';
import { compilerOptions } from '../compiler-options.js';
import { linkModules, type Unlinked } from '../link.js';
import type { BuildReader, Disk } from '../reader.js';
import { exhaustionOf } from '../script/evaluator.js';
import { is, isUnknown, leavesOf, stringsOf, textOf, type Value } from '../script/values.js';
import { sourcesIn, withVariantFolders } from '../source-folders.js';
import { versionHint } from '../version-hint.js';
import { Definition } from './definition.js';
import { isMainConfig, Library } from './libraries.js';
import { CrossProject, ProjectDependency, SbtProject } from './projects.js';
import { hasPlugin, indexSettings, platformOf, type SettingIndex, Settings } from './settings.js';

export const sbt: BuildReader = {
  tool: 'sbt',
  markers: ['build.sbt', 'project/build.properties'],
  read: (root, disk) => new SbtBuild(root, disk).read(),
};

type Scope = Module['scope'];

/** Source sets that are compiled against a project's tests, when a plugin or a configuration enables them. */
const OTHER_TESTS = ['it', 'multi-jvm', 'jmh'];

/** Through these a build can give a project the classes of another, with no `dependsOn`. */
const CLASS_PATHS = ['unmanagedClasspath', 'dependencyClasspath', 'internalDependencyClasspath'];

class SbtBuild {
  private readonly origin: Origin;
  /** The Scala that sbt itself runs on. */
  private readonly sbtScala: string;
  private readonly plugins: string;
  private readonly definition: Definition;
  private readonly index: SettingIndex;
  private readonly settings = new Map<string | null, Settings>();

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
  ) {
    this.origin = { kind: 'sbt', path: join(root, 'build.sbt') };
    const major = /^\s*sbt\.version\s*[=:]\s*(\d)/m.exec(
      disk.text(join(root, 'project', 'build.properties')) ?? '',
    )?.[1];
    this.sbtScala = SBT_SCALAS.get(major ?? '') ?? '2.12';
    const pluginFiles = disk.entries(join(root, 'project')).filter(({ name }) => name.endsWith('.sbt'));
    this.plugins = pluginFiles.map(({ name }) => disk.text(join(root, 'project', name)) ?? '').join('\n');
    this.definition = new Definition(root, disk, major === '2');
    this.index = indexSettings(this.definition.projects);
  }

  read(): Build {
    const { root, definition, origin } = this;
    const modules = withVariantFolders(
      linkModules(definition.projects.flatMap((one) => this.modulesOf(one))),
      this.disk,
    );
    const folder = join(root, 'project');
    const own = newModule({
      name: `${basename(root)}-build`,
      folder,
      origin,
      scala: this.sbtScala,
      sources: definition.sources,
      isPartial: /unmanagedSourceDirectories|dependsOn/.test(this.plugins),
    });
    const problems = [...definition.problems, ...exhaustionOf(definition.host.evaluator, origin.path)];
    return {
      modules: definition.sources.length > 0 ? [...modules, own] : modules,
      problems: [...new Map(problems.map((problem) => [problem.path, problem])).values()],
      isPartial: definition.isPartial || problems.length > 0,
    };
  }

  private under(scala: string | null): Settings {
    const settings = this.settings.get(scala) ?? new Settings(this.root, this.definition, this.index, scala);
    this.settings.set(scala, settings);
    return settings;
  }

  private modulesOf(project: SbtProject): Unlinked[] {
    const settings = this.under(null);
    const cross = stringsOf(settings.get(project.id, null, 'crossScalaVersions')).filter(isScalaVersion);
    const [stated] = stringsOf(settings.get(project.id, null, 'scalaVersion')).filter(isScalaVersion);
    const isUnset = !settings.isSet(project.id, 'scalaVersion');
    // sbt-typelevel takes the last of the cross versions. Any other plugin may set a version unseen.
    const implied = this.isTypelevel ? cross.at(-1) : cross[0];
    const isSbts = isUnset && (hasPlugin(project, /^SbtPlugin$/) || (!this.plugins && !this.mayHideSettings(project)));
    const known = stated ?? implied ?? (isSbts ? this.sbtScala : undefined);
    const main = known ?? versionHint(this.root, this.disk) ?? (isUnset ? this.sbtScala : '3');
    const hasScala3 = [main, ...cross].some((version) => binaryVersion(version) === '3');
    return distinctVersions([main, ...cross]).flatMap((scala) =>
      (['main', 'test'] as const).map((scope) =>
        this.moduleOf(project, scope, scala, hasScala3, {
          ...(scala !== main && { isAlternative: true }),
          ...(known === undefined && { isScalaGuessed: true }),
        }),
      ),
    );
  }

  private get isTypelevel(): boolean {
    return /"sbt-typelevel(-settings)?"|"sbt-http4s-org"/.test(this.plugins);
  }

  private mayHideSettings({ fields }: SbtProject): boolean {
    return this.definition.problems.length > 0 || fields.settings.some(isUnknown);
  }

  private moduleOf(
    project: SbtProject,
    scope: Scope,
    scala: string,
    hasScala3: boolean,
    marks: Partial<Module>,
  ): Unlinked {
    const { root, disk, origin } = this;
    const [platform, isMain] = [platformOf(project), scope === 'main'];
    const [settings, config] = [this.under(scala), isMain ? 'Compile' : 'Test'];
    const get = (key: string): Value[] => leavesOf(settings.get(project.id, config, key));
    const paths = (values: readonly Value[]): string[] =>
      values.flatMap((value) => (is(value, 'path') ? [resolve(root, value.path)] : []));
    const libraries = (key: string): Library[] => get(key).filter((value) => value instanceof Library);
    const folder = resolve(root, project.fields.folder ?? '');
    const stated = get('unmanagedSourceDirectories');
    // A list of folders that cannot be read most likely has the usual ones.
    const folders = stated.some(isUnknown) ? [...get('scalaSource'), ...get('javaSource'), ...stated] : stated;
    const inBase = isMain && get('sourcesInBase')[0] !== false ? sourcesIn(folder, disk) : [];
    const others = isMain
      ? []
      : OTHER_TESTS.flatMap((set) => ['scala', 'java'].map((name) => join(folder, 'src', set, name)));
    const edges = project.fields.dependsOn.flatMap((value) => edgesOf(value, project, scope));
    const mayDependOnMore = edges.includes(null) || CLASS_PATHS.some((key) => settings.isSet(project.id, key, config));
    const overrides = libraries('dependencyOverrides').map((library) => library.dependency(scala, platform));
    const target = join(folder, 'target', `scala-${binaryVersion(scala) === '3' ? scala : binaryVersion(scala)}`);
    return {
      key: project.id,
      edges: [
        ...(isMain ? [] : [{ key: project.id, scope: 'main' as const }]),
        ...edges.filter((edge) => edge !== null),
      ],
      module: newModule({
        name: project.fields.name,
        folder,
        origin,
        scope,
        scala,
        platform,
        scalacOptions: compilerOptions(
          [
            ...get('scalacOptions').flatMap((option) => textOf(option) ?? []),
            ...(this.isTypelevel ? typelevelOptions(scala, hasScala3) : []),
          ],
          libraries('libraryDependencies').map(({ coordinates }) => coordinates.name),
        ),
        sources: [...new Set([...paths(folders), ...paths(get('unmanagedSources')), ...inBase, ...others])],
        skippedNames: get('excludeFilter').filter((name) => typeof name === 'string'),
        generated: [join(target, 'src_managed', scope), join(target, 'twirl', scope), join(target, 'routes', scope)],
        resources: paths(get('unmanagedResourceDirectories')),
        dependencies: [
          ...libraries('libraryDependencies').flatMap((one) =>
            one.scope() === scope ? [one.dependency(scala, platform)] : [],
          ),
          ...(isMain && hasPlugin(project, /^Play(Scala|Java|Service)$/) ? this.play(scala) : []),
        ],
        managedVersions: Object.fromEntries(
          overrides.flatMap((one) => (one.version ? [[`${one.group}:${one.artifact}`, one.version]] : [])),
        ),
        jars: paths(get('unmanagedBase')).flatMap((lib) =>
          isMain && disk.kindOf(lib) === 'folder' ? [join(lib, '*')] : [],
        ),
        ...(get('scalacOptions').some(isUnknown) && { hasUnknownOptions: true }),
        ...((mayDependOnMore || folders.some(isUnknown)) && { isPartial: true }),
        ...marks,
      }),
    };
  }

  /** Play's plugin adds the framework, at its own version. */
  private play(scala: string): Dependency[] {
    const [, group, version] = /"([\w.]*play\w*)"\s*%\s*"sbt-plugin"\s*%\s*"([^"]+)"/.exec(this.plugins) ?? [];
    return group ? [{ group, artifact: `play_${binaryVersion(scala)}`, version }] : [];
  }
}

/** Those of sbt-typelevel's options that change the syntax. */
function typelevelOptions(scala: string, hasScala3: boolean): string[] {
  if (binaryVersion(scala) === '3') return ['-Ykind-projector'];
  return ['-Xplugin:kind-projector', ...(hasScala3 ? ['-Xsource:3'] : [])];
}

/** What an argument of `dependsOn` lets one scope of a project see. Null if it cannot be read. */
function edgesOf(value: Value, from: SbtProject, scope: Scope): (Unlinked['edges'][number] | null)[] {
  const [given, configs] = value instanceof ProjectDependency ? [value.target, value.configs] : [value, 'compile'];
  const target = given instanceof CrossProject ? given.component(platformOf(from)) : given;
  const key = target instanceof SbtProject ? target.id : textOf(target);
  if (key === null) return [null];
  return configs.split(';').flatMap((mapping) => {
    const [source, wanted = 'compile'] = mapping.split('->');
    if (isMainConfig(source) !== (scope === 'main')) return [];
    return [{ key, scope: /test|\bit\b/i.test(wanted) ? 'test' : 'main' } as const];
  });
}
