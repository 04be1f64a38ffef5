import { basename, join, resolve } from 'node:path';
import type { BuildProblem } from '../../../project/model.js';
import type { Dialect } from '../../../syntax/tree.js';
import type { Disk } from '../reader.js';
import { declare } from '../script/definitions.js';
import { isExpression } from '../script/evaluator.js';
import { lineAt, readScript, type Script } from '../script/files.js';
import { Instance } from '../script/instances.js';
import { Namespace } from '../script/namespace.js';
import { Scope } from '../script/scope.js';
import {
  applyValue,
  is,
  isUnknown,
  lastName,
  leavesOf,
  list,
  orUnknown,
  UNKNOWN,
  type Value,
} from '../script/values.js';
import { SbtHost } from './host.js';
import { Setting } from './keys.js';
import { CrossProject, SbtProject } from './projects.js';

/** How far below `project/` its sources are looked for, as in `project/src/main/scala/build`. */
const MAX_DEFINITION_DEPTH = 6;

/** The projects of an sbt build, each with all the settings that it is given. */
export class Definition {
  readonly host = new SbtHost();
  readonly problems: BuildProblem[] = [];
  /** The Scala files under `project/`. */
  readonly sources: readonly string[];
  readonly projects: readonly SbtProject[];
  /** Set if a value that looks like a project could not be read. */
  isPartial = false;
  private readonly global = new Scope(null);
  private readonly objects: Instance[] = [];

  constructor(
    root: string,
    private readonly disk: Disk,
    private readonly isSbt2: boolean,
  ) {
    this.sources = this.scalaFilesUnder(join(root, 'project'), 0);
    this.declareSources();
    const found = new Map<string, SbtProject>();
    const bare = this.readSbtFiles(root, found);
    for (const build of this.objects.filter((object) => object.hasType('Build'))) {
      for (const node of build.statements())
        if (node.kind === 'ValDef') this.collect(orUnknown(build.member(node.name)), found);
    }
    const isRoot = ({ fields: { folder } }: SbtProject): boolean => folder !== null && resolve(root, folder) === root;
    if (![...found.values()].some(isRoot)) {
      const name = found.has(basename(root)) ? `${basename(root)}-root` : basename(root);
      found.set(name, SbtProject.named(name, '.'));
    }
    const common = isSbt2 ? bare.filter((value) => value instanceof Setting) : [];
    this.projects = [...found.values()].flatMap((project) => {
      const { folder, settings } = project.fields;
      this.isPartial ||= folder === null;
      if (folder === null) return [];
      const own = isRoot(project) ? bare : this.readSbtFiles(resolve(root, folder), new Map());
      const shared = isRoot(project)
        ? []
        : common.filter((one) => (one.key.axes.project ?? one.ambient.project) === null);
      return [this.withPlugins(withBare(project.changed({ settings: [...shared, ...settings] }), own))];
    });
  }

  private get dialect(): Dialect {
    return this.isSbt2 ? 'scala3' : 'scala2';
  }

  private scalaFilesUnder(folder: string, depth: number): string[] {
    return this.disk.entries(folder).flatMap(({ name, isFolder }) => {
      if (!isFolder) return name.endsWith('.scala') ? [join(folder, name)] : [];
      const isSource = depth === 0 ? name === 'src' : depth < MAX_DEFINITION_DEPTH && name !== 'test';
      return isSource ? this.scalaFilesUnder(join(folder, name), depth + 1) : [];
    });
  }

  /** All the files of `project/` are taken to be in one package, by whatever name it is reached. */
  private declareSources(): void {
    const { global, host } = this;
    const scripts = this.sources.flatMap((path) => readScript(path, this.dialect, this.disk, this.problems) ?? []);
    const packages = new Namespace((name) => global.bindings.get(name)?.());
    for (const name of scripts.flatMap((script) => script.packages)) {
      if (name !== 'sbt' && name !== 'project') global.bindings.set(name, () => packages);
    }
    for (const { statements, text } of scripts)
      declare(host.evaluator, statements, new Scope(global, text), global.bindings);
    for (const node of scripts.flatMap(({ statements }) => statements)) {
      const object = node.kind === 'ClassDef' && node.keyword === 'object' ? global.lookup(node.name) : undefined;
      if (object instanceof Instance) this.objects.push(object);
    }
    // Extension methods are known once the object that holds them has been looked into.
    for (const object of this.objects) object.statements();
  }

  /** Adds the projects that the `*.sbt` files of a folder define, and gives their bare settings. */
  private readSbtFiles(folder: string, found: Map<string, SbtProject>): Value[] {
    const names = this.disk.entries(folder).filter(({ name, isFolder }) => !isFolder && /^[^.].*\.sbt$/.test(name));
    const scripts = names.flatMap(
      ({ name }) => readScript(join(folder, name), this.dialect, this.disk, this.problems) ?? [],
    );
    const imported = this.plugins().flatMap((plugin) => plugin.member('autoImport') ?? []);
    const member = (name: string): Value | undefined =>
      imported
        .map((from) => (is(from, 'thing') ? from.invoke(name, null) : undefined))
        .find((one) => one !== undefined);
    const shared = new Scope(new Scope(this.global, '', { value: UNKNOWN, member, inherited: member }));
    const scopes = scripts.map(({ statements, text }) => {
      const scope = new Scope(shared, text);
      declare(this.host.evaluator, statements, scope);
      for (const [name, binding] of scope.bindings) shared.bindings.set(name, binding);
      return scope;
    });
    return scripts.flatMap((script, i) => this.readStatements(script, scopes[i], found));
  }

  private readStatements({ path, statements, text }: Script, scope: Scope, found: Map<string, SbtProject>): Value[] {
    return statements.flatMap((node) => {
      if (isExpression(node)) return leavesOf(this.host.evaluator.evaluate(node, scope));
      if (node.kind !== 'ValDef') return [];
      const value = orUnknown(scope.lookup(node.name));
      this.collect(value, found);
      if (this.host.evaluator.cyclic.has(node) && value instanceof SbtProject) {
        const message = `the project \`${node.name}\` depends on itself; those on the cycle are given the rest of the repository`;
        this.problems.push({ path, line: lineAt(text, node.start), message });
      }
      this.isPartial ||=
        isUnknown(value) && /[pP]roject\b|\.(settings|dependsOn)\b/.test(text.slice(node.start, node.end));
      return [];
    });
  }

  /** A project wins over the part of a cross project that it was made from. */
  private collect(value: Value, found: Map<string, SbtProject>): void {
    if (value instanceof SbtProject && (value.fields.folder !== null || !found.has(value.id)))
      found.set(value.id, value);
    const composite = value instanceof Instance ? leavesOf(value.member('componentProjects') ?? list([])) : [];
    const parts = value instanceof CrossProject ? value.components() : composite;
    for (const part of parts) {
      if (!(part instanceof SbtProject)) this.isPartial = true;
      else if (!found.has(part.id)) found.set(part.id, part);
    }
  }

  private plugins(): Instance[] {
    return this.objects.filter((object) => object.hasType('AutoPlugin'));
  }

  /** Puts the settings of the build's own plugins before a project's, and adds the plugins that they require. */
  private withPlugins(project: SbtProject): SbtProject {
    const enabled = new Set<Value>();
    const enable = (plugin: Value, path: readonly Value[]): void => {
      if (enabled.has(plugin) || path.includes(plugin)) return;
      for (const required of requirementsOf(plugin)) enable(required, [...path, plugin]);
      enabled.add(plugin);
    };
    for (const plugin of project.fields.plugins) enable(plugin, []);
    for (const plugin of this.plugins()) {
      const isMet = (required: Value): boolean =>
        required instanceof Instance
          ? enabled.has(required) || isTriggered(required)
          : !/^(Scala(JS|Native)|Play|Sbt)/.test(lastName(required) ?? '') ||
            [...enabled].some((one) => lastName(one) === lastName(required));
      if (isTriggered(plugin) && requirementsOf(plugin).every(isMet)) enable(plugin, []);
    }
    const settings = [...enabled].flatMap((plugin) => (plugin instanceof Instance ? settingsOf(plugin) : []));
    return project.changed({ plugins: [...enabled], settings: [...settings, ...project.fields.settings] });
  }
}

const isTriggered = (plugin: Instance): boolean => /^allRequirements$/i.test(lastName(plugin.member('trigger')) ?? '');

function requirementsOf(plugin: Value): Value[] {
  return plugin instanceof Instance ? leavesOf(plugin.member('requires') ?? list([])) : [];
}

function settingsOf(plugin: Instance): Value[] {
  const within = (member: string, name: string): Value[] =>
    leavesOf(plugin.member(member) ?? list([])).map((one) =>
      one instanceof Setting ? one.within({ kind: 'name', name }) : one,
    );
  return [
    ...within('globalSettings', 'Global'),
    ...within('buildSettings', 'ThisBuild'),
    ...within('projectSettings', 'ThisProject'),
  ];
}

/** Outside any project, `enablePlugins` and `dependsOn` fold to functions of the project. */
function withBare(project: SbtProject, bare: readonly Value[]): SbtProject {
  const settings = [...project.fields.settings, ...bare.filter((value) => !is(value, 'callable'))];
  return bare.reduce<SbtProject>((current, value) => {
    const result = is(value, 'callable') ? applyValue(value, { values: [current] }) : current;
    return result instanceof SbtProject ? result : current;
  }, project.changed({ settings }));
}
