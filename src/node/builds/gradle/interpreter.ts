import { resolve } from 'node:path';
import { keyOf } from '../../dependencies/pom.js';
import { InputError } from '../../input-error.js';
import { declareDependency, dependencyOf } from './dependencies.js';
import { Evaluator, HOLDERS } from './evaluate.js';
import type { GradleProject, ProjectTree } from './project.js';
import type { Scripts } from './scripts.js';
import type { Block, Expression } from './syntax.js';
import { known, listOf, ProjectReference, sum, type Table, truthOf, type Value } from './values.js';

type Call = Extract<Expression, { kind: 'call' }>;

/** Where a statement stands. */
interface Place {
  readonly project: GradleProject;
  readonly script: string;
  /** The blocks around it: `sourceSets { main { ... } }` gives `sourceSets` and `main`. */
  readonly blocks: readonly string[];
  /** Set under a condition that cannot be worked out. */
  readonly isUncertain: boolean;
  readonly depth: number;
}

/** Loops and `subprojects` multiply the statements. A build of sixty projects takes about a fortieth of this. */
export const MAX_GRADLE_STEPS = 500_000;
const MAX_DEPTH = 100;

/** Blocks that only change when their statements run, or make them depend on a plugin. */
const TRANSPARENT = /^(?:afterEvaluate|buildscript|(?:plugins|pluginManager)\.with\w+.*)$/;
/** Methods whose first argument is the name of an element, as in `sourceSets.named("main")`. */
const LOOKUPS = /^(?:named|getByName|create|register|maybeCreate)$/;

/** Goes through scripts in the order in which Gradle would run them, and notes what they declare. */
export class Interpreter {
  private steps = 0;
  private readonly running = new Set<string>();

  constructor(
    private readonly tree: ProjectTree,
    private readonly scripts: Scripts,
  ) {}

  runScript(script: string, project: GradleProject, depth = 0): void {
    if (this.running.has(script)) {
      this.scripts.problems.add({ path: script, message: 'it applies itself, directly or through other scripts' });
      return;
    }
    const block = this.scripts.parsed(script);
    if (block === null) for (const set of project.sourceSets.values()) set.isPartial = true;
    this.running.add(script);
    try {
      if (block) this.run(block, { project, script, blocks: [], isUncertain: false, depth });
    } finally {
      this.running.delete(script);
    }
  }

  private run({ statements }: Block, outer: Place): void {
    const place = { ...outer, depth: outer.depth + 1 };
    this.steps += statements.length + 1;
    if (this.steps > MAX_GRADLE_STEPS || place.depth > MAX_DEPTH) {
      throw new InputError(place.script, 'reading it takes more steps, or nests deeper, than the limit allows');
    }
    const evaluator = new Evaluator(this.tree, place.project);
    const { variables } = place.project;
    const hidden = new Map<string, Value>();
    for (const statement of statements) {
      if (statement.kind !== 'local') this.execute(statement, place, evaluator);
      else {
        if (!hidden.has(statement.name)) hidden.set(statement.name, variables.get(statement.name));
        variables.set(statement.name, evaluator.value(statement.value));
      }
    }
    for (const [name, value] of hidden) restore(variables, name, value);
  }

  private execute(statement: Expression, place: Place, evaluator: Evaluator): void {
    if (statement.kind === 'if') {
      const truth = truthOf(evaluator.value(statement.condition));
      const inner = { ...place, isUncertain: place.isUncertain || truth === undefined };
      if (truth !== false) this.run(statement.yes, inner);
      if (truth !== true) this.run(statement.no, inner);
    } else if (statement.kind === 'assign') {
      const [owner, path] = this.locate(statement.target, place);
      this.assign(owner, path, evaluator.value(statement.value), statement.adds, place);
    } else if (statement.kind === 'call') this.call(statement, place, evaluator);
    else if (statement.kind === 'name' && place.blocks.join() === 'sourceSets') place.project.sourceSet(statement.name);
  }

  /** The project that a chain of names starts from, and the names with those of the blocks around them. */
  private locate(expression: Expression, place: Place): [GradleProject, string[]] {
    const evaluator = new Evaluator(this.tree, place.project);
    const names: string[] = [];
    for (let at = expression; ; ) {
      const isStart = at.kind === 'name' || (at.kind === 'call' && at.callee.kind === 'name');
      const start = isStart && names.length > 0 ? evaluator.value(at) : undefined;
      const owner = start instanceof ProjectReference && this.tree.find(start.path);
      if (owner) return [owner, names.filter((name) => !HOLDERS.has(name))];
      if (at.kind === 'select') {
        names.unshift(known(evaluator.value(at.key)) ?? '?');
        at = at.target;
      } else if (at.kind === 'call') {
        const [first] = at.args;
        const argument = first?.value.kind === 'name' ? first.value.name : first && known(evaluator.value(first.value));
        if (argument) names.unshift(argument);
        at = at.callee;
      } else {
        const head = at.kind === 'name' ? at.name : (known(evaluator.value(at)) ?? '?');
        return [place.project, [...place.blocks, head, ...names].filter((name) => !LOOKUPS.test(name))];
      }
    }
  }

  private call(call: Call, place: Place, evaluator: Evaluator): void {
    const [project, path] = this.locate(call.callee, place);
    const [values, options] = [evaluator.positional(call.args), evaluator.named(call.args)];
    const [name, dotted] = [path.at(-1) ?? '', path.join('.')];
    if (call.block && this.repeat(call, call.block, name, values, place, evaluator)) return;
    if (/^include(?:Flat)?$/.test(name) && isSettings(place)) this.include(values, name === 'includeFlat');
    else if (dotted === 'apply' || dotted === 'plugins.id') {
      const from = known(options.get('from'));
      const script = from
        ? resolve(project.folder, from)
        : this.scripts.plugin(known(options.get('plugin') ?? values[0]));
      if (script) this.runScript(script, project, place.depth);
    } else if (/^dependencies\.(?:constraints\.)?\w+$/.test(dotted)) {
      const notations = options.size > 0 ? [options] : name === 'add' ? values.slice(1) : values;
      for (const notation of notations) {
        const constraint = path[1] === 'constraints' ? dependencyOf(notation) : undefined;
        if (constraint?.version) project.constraints.set(keyOf(constraint), constraint.version);
        if (constraint !== undefined) continue;
        const configuration = name === 'add' ? (known(values[0]) ?? '') : name;
        declareDependency(project, configuration, notation, exclusionsIn(call.block, evaluator));
      }
      if (name === 'constraints' && call.block) this.run(call.block, { ...place, project, blocks: path });
    } else if (call.block) {
      const element = dotted === 'sourceSets' ? known(values[0]) : undefined;
      const blocks = TRANSPARENT.test(dotted) || HOLDERS.has(dotted) ? [] : [...path, ...(element ? [element] : [])];
      if (blocks.length === 2 && blocks[0] === 'sourceSets' && !/^(?:all|\?|configureEach)$/.test(blocks[1])) {
        project.sourceSet(blocks[1]);
      }
      this.run(call.block, { ...place, project, blocks });
    } else if (name === 'set') {
      const target = [...path.slice(0, -1), ...(values.length === 2 ? [known(values[0]) ?? '?'] : [])];
      this.assign(project, target, values.at(-1), false, place);
    } else if (/^(?:srcDirs?|setSrcDirs|add|addAll)$/.test(name)) {
      const target = name.startsWith('add') ? path.slice(0, -1) : [...path.slice(0, -1), 'srcDirs'];
      this.assign(project, target, values, name !== 'setSrcDirs', place);
    }
  }

  /** Runs a block that is for other projects, or for each item of a list. False if it is neither. */
  private repeat(
    call: Call,
    block: Block,
    name: string,
    values: readonly Value[],
    place: Place,
    evaluator: Evaluator,
  ): boolean {
    const isLoop = (name === 'each' || name === 'forEach') && call.callee.kind === 'select';
    if (!isLoop && !/^(?:allprojects|subprojects|project|configure)$/.test(name)) return false;
    const subject =
      call.callee.kind === 'select' && isLoop ? call.callee.target : name.endsWith('s') ? call.callee : call;
    const listed = name === 'configure' ? values : evaluator.value(subject);
    const items = listOf([listed]);
    // Which projects `configure(subprojects.findAll { ... })` means is not known, so it may mean any.
    const isGuess = name === 'configure' && items.includes(undefined);
    const { variables } = place.project;
    const hidden = variables.get(block.parameter);
    for (const item of isGuess ? this.tree.all.slice(1).map(({ path }) => new ProjectReference(path)) : items) {
      const other = !isLoop && item instanceof ProjectReference ? this.tree.find(item.path) : undefined;
      variables.set(block.parameter, item);
      if (other) this.run(block, { ...place, project: other, blocks: [], isUncertain: place.isUncertain || isGuess });
      else if (isLoop) this.run(block, { ...place, isUncertain: place.isUncertain || item === undefined });
    }
    restore(variables, block.parameter, hidden);
    return true;
  }

  private include(paths: readonly Value[], isFlat: boolean): void {
    for (const path of paths.map(known)) {
      if (path === undefined) this.tree.hasUnknownProjects = true;
      else if (isFlat) this.tree.include(path).folder = resolve(this.tree.root.folder, '..', path);
      else this.tree.include(path);
    }
  }

  private assign(project: GradleProject, path: readonly string[], value: Value, adds: boolean, place: Place): void {
    const names = path.filter((name) => !HOLDERS.has(name));
    const [dotted, text] = [names.join('.'), known(value)];
    if (names[0] === 'sourceSets' && names.length === 4 && names[3] === 'srcDirs') {
      const set = project.sourceSet(names[1]);
      const folders = listOf([value]).map(known);
      set.isPartial ||= folders.includes(undefined) && names[2] !== 'resources';
      const kept = adds || place.isUncertain || folders.includes(undefined) ? set.folders.get(names[2]) : [];
      set.folders.set(names[2], [...new Set([...(kept ?? []), ...folders.filter((folder) => folder !== undefined)])]);
    } else if (names.at(-1) === 'additionalParameters') {
      const options = listOf([value]).flatMap((option) => known(option) ?? []);
      if (!place.isUncertain) for (const option of options) project.scalacOptions.add(option);
    } else if (dotted === 'scala.scalaVersion') project.scala = text ?? project.scala;
    else if (dotted === 'name' && isSettings(place)) project.name = text ?? project.name;
    else if (dotted === 'buildFileName') project.buildFileName = text;
    else if (dotted === 'projectDir') project.folder = resolve(this.tree.root.folder, text ?? project.folder);
    else this.setVariable(project, names, value, adds, place);
  }

  /** Under a condition that cannot be worked out, a variable that has a value keeps it. */
  private setVariable(
    project: GradleProject,
    names: readonly string[],
    value: Value,
    adds: boolean,
    place: Place,
  ): void {
    const table = names.length === 1 ? project.variables : names.length === 2 && project.variable(names[0]);
    const key = names.at(-1) ?? '';
    if (!(table instanceof Map)) return;
    const old = table === project.variables ? project.variable(key) : table.get(key);
    if (adds) table.set(key, sum(old, value));
    else if (!place.isUncertain || old === undefined) table.set(key, value);
  }
}

function isSettings({ script }: Place): boolean {
  return /settings\.gradle(?:\.kts)?$/.test(script);
}

function restore(variables: Table, name: string, value: Value): void {
  if (value === undefined) variables.delete(name);
  else variables.set(name, value);
}

/** What `exclude` and `transitive = false` in a dependency's block leave out. */
function exclusionsIn(block: Block | undefined, evaluator: Evaluator): string[] {
  return (block?.statements ?? []).flatMap((statement) => {
    if (statement.kind === 'assign' && statement.target.kind === 'name' && /transitive$/i.test(statement.target.name)) {
      return evaluator.value(statement.value) === false ? '*:*' : [];
    }
    if (statement.kind !== 'call' || statement.callee.kind !== 'name' || statement.callee.name !== 'exclude') return [];
    const [options, values] = [evaluator.named(statement.args), evaluator.positional(statement.args)];
    const parts = ['group', 'module'].map((field, index) => known(options.get(field) ?? values[index] ?? '*'));
    return parts.includes(undefined) || parts.join() === '*,*' ? [] : parts.join(':');
  });
}
