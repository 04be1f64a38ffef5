import { join, resolve } from 'node:path';
import type { GradleProject, ProjectTree } from './project.js';
import type { Argument, Expression } from './syntax.js';
import {
  Bom,
  callMethod,
  isList,
  joined,
  known,
  listOf,
  ProjectReference,
  plain,
  sum,
  type Table,
  truthOf,
  type Value,
} from './values.js';

/** Names that lead to the project's own properties, as in `project.ext.versions`. */
export const HOLDERS: ReadonlySet<string> = new Set(['project', 'ext', 'extra', 'gradle', 'properties', 'settings']);

/** Works out what expressions are in one project, as far as that can be done without running anything. */
export class Evaluator {
  constructor(
    private readonly tree: ProjectTree,
    private readonly project: GradleProject,
  ) {}

  value(expression: Expression): Value {
    switch (expression.kind) {
      case 'string':
        return joined(expression.parts.map((part) => (typeof part === 'string' ? part : this.value(part))));
      case 'name':
        return this.name(expression.name);
      case 'select':
        return this.select(this.value(expression.target), known(this.value(expression.key)));
      case 'list':
        return expression.items[0]?.name === undefined
          ? this.positional(expression.items)
          : this.named(expression.items);
      case 'call':
        return this.call(expression.callee, expression.args);
      case 'not': {
        const truth = truthOf(this.value(expression.operand));
        return truth === undefined ? undefined : !truth;
      }
      case 'binary':
        return this.binary(expression.operator, this.value(expression.left), this.value(expression.right));
      case 'if': {
        const truth = truthOf(this.value(expression.condition));
        const result = truth === undefined ? undefined : (truth ? expression.yes : expression.no).statements.at(-1);
        return result && this.value(result);
      }
      case 'assign':
      case 'local':
      case 'other':
        return undefined;
    }
  }

  positional(args: readonly Argument[]): readonly Value[] {
    return listOf(args.filter(({ name }) => name === undefined).map(({ value }) => this.value(value)));
  }

  named(args: readonly Argument[]): Table {
    return new Map(args.flatMap(({ name, value }) => (name === undefined ? [] : [[name, this.value(value)] as const])));
  }

  private name(name: string): Value {
    if (name === 'null') return null;
    if (name === 'true' || name === 'false') return name === 'true';
    return this.member(this.project, name);
  }

  private member(project: GradleProject, name: string): Value {
    if (project.holderOf(name)) return project.variable(name);
    if (HOLDERS.has(name)) return new ProjectReference(project.path);
    switch (name) {
      case 'rootProject':
      case 'projects':
        return new ProjectReference(':');
      case 'rootDir':
      case 'settingsDir':
        return this.tree.root.folder;
      case 'projectDir':
        return project.folder;
      case 'buildDir':
        return join(project.folder, 'build');
      case 'name':
        return project.name;
      case 'path':
        return project.path;
      case 'children':
        return this.references((each) => each.parent === project);
      case 'subprojects':
        return this.references((each) => each.isBelow(project));
      case 'allprojects':
        return this.references((each) => each === project || each.isBelow(project));
      default:
        return undefined;
    }
  }

  private references(isWanted: (project: GradleProject) => boolean): Value {
    return this.tree.all.filter(isWanted).map(({ path }) => new ProjectReference(path));
  }

  private select(target: Value, key: string | undefined): Value {
    if (key === undefined) return undefined;
    if (target instanceof Map) return target.get(key);
    if (isList(target)) return target[Number(key)];
    if (!(target instanceof ProjectReference)) return /^(?:absolutePath|path|asFile)$/.test(key) ? target : undefined;
    if (/^(?:sourceSets|main|output|\w+Classpath|dependencyProject)$/.test(key)) return target;
    if (key === 'test' && !this.tree.find(key, this.tree.find(target.path)))
      return new ProjectReference(target.path, true);
    const project = this.tree.find(target.path);
    // `projects.fooBar` names the project `foo-bar`.
    const camel = (name: string): string => name.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase());
    const child = project?.children.find((each) => camel(each.name) === key);
    return (project && this.member(project, key)) ?? (child && new ProjectReference(child.path));
  }

  private binary(operator: string, left: Value, right: Value): Value {
    const [first, second] = [truthOf(left), truthOf(right)];
    switch (operator) {
      case '+':
        return sum(left, right);
      case '?:':
        return first === undefined ? undefined : first ? left : right;
      case '&&':
        return first === false || second === false ? false : first && second;
      case '||':
        return first || second || (first === undefined ? undefined : second);
      case 'to':
        return new Map([[known(left) ?? '?', right]]);
      default: {
        const [a, b] = [left, right].map((value) => (typeof plain(value) === 'string' ? known(value) : plain(value)));
        return a === undefined || b === undefined ? undefined : (a === b) === (operator === '==');
      }
    }
  }

  private call(callee: Expression, args: readonly Argument[]): Value {
    const [values, options] = [this.positional(args), this.named(args)];
    if (callee.kind === 'name') return this.function(this.project, callee.name, values, options);
    if (callee.kind !== 'select') return undefined;
    const name = known(this.value(callee.key)) ?? '';
    const holder = callee.target.kind === 'name' ? callee.target.name : '';
    // A build is read as it is by default, with no system property or environment variable set.
    if (
      /^(?:getenv|getProperty|systemProperty|environmentVariable)$/.test(name) &&
      /^(?:System|providers)$/.test(holder)
    ) {
      return values.length === 0
        ? new Map()
        : (this.project.variable(`systemProp.${known(values[0])}`) ?? values[1] ?? null);
    }
    if (holder === 'providers') return this.function(this.project, name, values, options);
    const receiver = this.value(callee.target);
    if (receiver instanceof Map && name === 'getOrDefault') return receiver.get(known(values[0]) ?? '') ?? values[1];
    if (!(receiver instanceof ProjectReference)) return callMethod(receiver, name, values);
    const project = this.tree.find(receiver.path);
    return name === 'get' && values.length === 0 ? receiver : project && this.function(project, name, values, options);
  }

  private function(project: GradleProject, name: string, values: readonly Value[], options: Table): Value {
    const first = known(values[0]);
    switch (name) {
      case 'project': {
        const path = first ?? known(options.get('path'));
        const isTest = /test/i.test(known(options.get('configuration') ?? values[1]) ?? '');
        return path === undefined
          ? undefined
          : new ProjectReference(this.tree.find(path, project)?.path ?? path, isTest);
      }
      case 'testFixtures':
        return values[0] instanceof ProjectReference ? new ProjectReference(values[0].path, true) : values[0];
      case 'platform':
      case 'enforcedPlatform':
        return new Bom(values[0] ?? options);
      case 'hasProperty':
      case 'has':
        return first === undefined ? undefined : project.holderOf(first) !== null;
      case 'property':
      case 'getProperty':
      case 'findProperty':
      case 'gradleProperty':
      case 'get':
        if (first === undefined) return undefined;
        return project.holderOf(first) ? project.variable(first) : null;
      case 'file':
        return first === undefined ? undefined : resolve(project.folder, first);
      case 'File':
        return values.length === 1 ? values[0] : joined([values[0], '/', values[1]]);
      case 'files':
        return values.map((value) => (typeof value === 'string' ? new Map([['file', value]]) : value));
      case 'fileTree': {
        const folder = values[0] instanceof Map ? values[0].get('dir') : (values[0] ?? options.get('dir'));
        return new Map([['file', joined([folder, '/*'])]]);
      }
      case 'listOf':
      case 'setOf':
      case 'arrayOf':
      case 'mutableListOf':
        return values;
      case 'mapOf':
      case 'mutableMapOf':
        return values.reduce(sum, new Map());
      default:
        return undefined;
    }
  }
}
