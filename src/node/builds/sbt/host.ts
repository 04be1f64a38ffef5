import { binaryVersion, versionNumbers } from '../../../project/versions.js';
import type { Expr, Node } from '../../../syntax/tree.js';
import { Evaluator } from '../script/evaluator.js';
import type { Host } from '../script/folding.js';
import type { Scope } from '../script/scope.js';
import {
  type Args,
  applyValue,
  argument,
  callable,
  is,
  lastName,
  leavesOf,
  list,
  type Name,
  option,
  orUnknown,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from '../script/values.js';
import { Deferred, Key, keyOf, ProjectReference, Setting } from './keys.js';
import { configsOf, exclusionRule, Library } from './libraries.js';
import { CrossProject, ProjectDependency, platformNamed, SbtProject } from './projects.js';

/** The list operation that each of sbt's operators stands for. */
const UPDATES = new Map([
  ['+=', ':+'],
  ['++=', '++'],
  ['-=', '-'],
  ['--=', '--'],
]);

/** The words of sbt's build language. */
export class SbtHost implements Host {
  readonly evaluator = new Evaluator(this);
  /** What `key.value` is in the setting that is being folded. */
  readKey: (key: Key) => Value = () => UNKNOWN;

  special(node: Expr, scope: Scope): Value | undefined {
    const fold = (part: Expr): Value => this.evaluator.evaluate(part, scope);
    if (node.kind === 'Infix' && (node.name === ':=' || node.name === '~=' || UPDATES.has(node.name))) {
      const key = keyOf(fold(node.left));
      const { name, right } = node;
      return key ? new Setting(key, (previous) => this.updated(name, previous, fold(right))) : undefined;
    }
    // Filters of names are joined as `HiddenFileFilter || "Old.scala"`.
    if (node.kind === 'Infix' && node.name === '||' && node.right.kind === 'Literal' && node.right.tag === 'String') {
      return list([fold(node.left), fold(node.right)]);
    }
    // Plugins are required as `A && B`.
    if (node.kind === 'Infix' && node.name === '&&' && enclosingMember(node) === 'requires') {
      return list([fold(node.left), fold(node.right)]);
    }
    if (node.kind === 'Ident') {
      const isMacro = node.name === 'project' || node.name === 'projectMatrix' || node.name === 'crossProject';
      const bound = isMacro ? scope.lookup(node.name) : null;
      return bound === undefined || is(bound, 'name') ? macroValue(node.name, enclosingName(node)) : undefined;
    }
    if (node.kind !== 'Apply') return undefined;
    const fun = node.fun.kind === 'TypeApply' ? node.fun.fun : node.fun;
    if (fun.kind === 'Ident' && /^(setting|task|input)Key$/i.test(fun.name)) return new Key(enclosingName(node));
    const isOfDef = fun.kind === 'Select' && fun.qualifier.kind === 'Ident' && fun.qualifier.name === 'Def';
    const [body] = node.args;
    return isOfDef && body && /^(setting|task)(Dyn)?$/.test(fun.name) ? new Deferred(() => fold(body)) : undefined;
  }

  invoke(receiver: Value, name: string, args: Args | null): Value | undefined {
    const [first = UNKNOWN] = args?.values ?? [];
    if (typeof receiver === 'string' && /^%{1,3}$/.test(name)) {
      return typeof first === 'string' ? new Library({ group: receiver, name: first, cross: name }) : UNKNOWN;
    }
    const key = keyOf(receiver);
    if (name === '/' && (key || receiver instanceof ProjectReference)) return keyOf(first)?.within(receiver) ?? UNKNOWN;
    if (name === 'value' && (key || receiver instanceof Deferred)) return this.read(receiver);
    if (name === 'in' && key) return (args?.values ?? []).reduce<Key>((scoped, axis) => scoped.within(axis), key);
    const known = is(receiver, 'name') ? globalFunction(receiver, name, args) : undefined;
    if (known !== undefined) return known;
    if (key && (name === 'apply' || name === 'map') && is(first, 'callable')) {
      return new Deferred(() => applyValue(first, { values: [this.read(key)] }));
    }
    // What a plugin adds to these is taken to change nothing that matters here.
    const isChained = receiver instanceof SbtProject || receiver instanceof CrossProject || receiver instanceof Library;
    return isChained && name !== 'componentProjects' ? receiver : undefined;
  }

  private read(source: Value): Value {
    const key = keyOf(source);
    if (key) return this.readKey(key);
    if (!(source instanceof Deferred)) return source;
    const value = source.compute();
    return value instanceof Deferred ? value.compute() : value;
  }

  private updated(operator: string, previous: () => Value, operand: Value): Value {
    if (operator === ':=') return operand;
    if (operator === '~=') {
      const before = previous();
      const after = applyValue(operand, { values: [before] });
      // Such a function mostly drops an item or two, so the old list is nearer the truth than none.
      return is(after, 'list') || !is(before, 'list') ? after : list([...before.items, UNKNOWN]);
    }
    return this.evaluator.invoke(list(leavesOf(previous())), UPDATES.get(operator) ?? '', { values: [operand] });
  }
}

/** sbt's macros name a project or a key after the `val` that it is given to. */
function enclosingName(node: Node): string {
  let around: Node | null = node;
  while (around && around.kind !== 'ValDef') around = around.parent;
  return around?.name ?? '';
}

function enclosingMember(node: Node): string {
  const around = node.parent;
  if (around?.kind === 'DefDef' || around?.kind === 'ValDef') return around.name;
  return around?.kind === 'Infix' || around?.kind === 'Block' ? enclosingMember(around) : '';
}

function macroValue(macro: string, name: string): Value {
  if (macro === 'project') return SbtProject.named(name);
  if (macro === 'projectMatrix') return CrossProject.named(name, 'matrix', []);
  return crossProject(name, name);
}

function crossProject(name: string, folder: string | null): Value {
  return callable(({ values }) => {
    const platforms = leavesOf(list(values)).flatMap((value) => platformNamed(value) ?? []);
    return CrossProject.named(name, 'Full', platforms.length > 0 ? platforms : ['jvm', 'js', 'native'], folder);
  });
}

function scoped(settings: readonly Value[], axis: Value): Value {
  return list(leavesOf(list(settings)).map((setting) => (setting instanceof Setting ? setting.within(axis) : setting)));
}

function globalFunction(receiver: Name, method: string, args: Args | null): Value | undefined {
  const name = method === 'apply' ? lastName(receiver) : method;
  if (lastName(receiver) === 'tlCrossRootProject' && method !== 'apply') return SbtProject.named('root', '.');
  if (!args) return undefined;
  const [first = UNKNOWN] = args.values;
  const [id, folder] = [textOf(argument(args, 0, 'id')), textOf(argument(args, 1, 'base'))];
  switch (name) {
    case 'Project': {
      const project = SbtProject.named(id ?? folder ?? '', folder);
      const settings = args.named?.get('settings');
      return settings === undefined ? project : project.invoke('settings', { values: [settings] });
    }
    case 'CrossProject':
      return crossProject(id ?? folder ?? '', folder);
    case 'ProjectMatrix':
      return CrossProject.named(id ?? folder ?? '', 'matrix', [], folder);
    case 'LocalProject':
      return id === null ? UNKNOWN : SbtProject.named(id, null);
    case 'settings':
      return lastName(receiver) === 'Def' ? list(leavesOf(list(args.values))) : undefined;
    case 'uncached':
      return first;
    case 'inThisBuild':
      return scoped(args.values, { kind: 'name', name: 'ThisBuild' });
    case 'inConfig':
    case 'inTask':
    case 'inScope':
      return callable(({ values }) => scoped(values, first));
    case 'config':
      return id === null ? UNKNOWN : { kind: 'name', name: id.replace(/^./, (letter) => letter.toUpperCase()) };
    case 'enablePlugins':
    case 'dependsOn':
      if (method !== 'apply') return undefined;
      return callable(({ values: [project] }) => (is(project, 'thing') ? project.invoke(name, args) : UNKNOWN));
    case 'ClasspathDependency':
      return new ProjectDependency(first, configsOf(leavesOf(args.values[1])[0]));
    case 'ExclusionRule':
      return exclusionRule(args);
    case 'compilerPlugin':
      return first instanceof Library ? new Library({ ...first.coordinates, configs: 'plugin' }) : UNKNOWN;
    case 'addCompilerPlugin': {
      const plugin = orUnknown(globalFunction(receiver, 'compilerPlugin', args));
      return new Setting(new Key('libraryDependencies'), (previous) => list([previous(), plugin]));
    }
    case 'partialVersion':
      return id === null ? UNKNOWN : option(tuple(...versionNumbers(id).slice(0, 2)));
    case 'binaryScalaVersion':
      return id === null ? UNKNOWN : binaryVersion(id);
    case 'isScala3':
      return id === null ? UNKNOWN : binaryVersion(id) === '3';
    default:
      return name === 'ModuleID' ? moduleId(args) : undefined;
  }
}

function moduleId({ values }: Args): Value {
  const [group, name, version] = values.map(textOf);
  return group && name ? new Library({ group, name, version, cross: '%' }) : UNKNOWN;
}
