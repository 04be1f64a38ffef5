import { qualify } from '../names.js';
import { applied, junction, packageShape, scalaType, UNBOUNDED, unknown } from '../shapes.js';
import type { TypeParamSignature, TypeShape } from '../signature.js';
import type { JavaClass, JavaFile, JavaSegment, JavaType, JavaTypeParam, JavaWildcard } from './tree.js';

/** A class of the sources, in its place. */
export interface SourceClass {
  readonly declaration: JavaClass;
  readonly outer: SourceClass | null;
  readonly packageName: string;
  readonly file: JavaFile;
}

/** Finds top-level classes: one of the sources, or else whether a compiled one or one written in Scala exists. */
export type FindClass = (packageName: string, name: string) => SourceClass | boolean;

/** A class that a name stands for. Only of a source class are the members known. */
interface Resolved {
  readonly prefix: TypeShape;
  readonly name: string;
  readonly source: SourceClass | null;
}

const PRIMITIVES: ReadonlyMap<string, string> = new Map([
  ['byte', 'Byte'],
  ['short', 'Short'],
  ['char', 'Char'],
  ['int', 'Int'],
  ['long', 'Long'],
  ['float', 'Float'],
  ['double', 'Double'],
  ['boolean', 'Boolean'],
  ['void', 'Unit'],
]);

export function isInterface({ kind }: JavaClass): boolean {
  return kind === 'interface' || kind === '@interface';
}

export function isStatic({ declaration, outer }: SourceClass): boolean {
  if (outer === null || isInterface(outer.declaration)) return true;
  return isInterface(declaration) || declaration.modifiers.includes('static');
}

/** The type variables in scope in a class, outermost first. A variable's position is its id. */
export function variablesOf(owner: SourceClass): string[] {
  const outer = owner.outer && !isStatic(owner) ? variablesOf(owner.outer) : [];
  return [...outer, ...owner.declaration.typeParams.map(({ name }) => name)];
}

function resolvedSource(source: SourceClass): Resolved {
  const { name } = source.declaration;
  if (source.outer === null) return { prefix: packageShape(source.packageName), name, source };
  const outer = resolvedSource(source.outer);
  return { prefix: { kind: isStatic(source) ? 'term' : 'type', prefix: outer.prefix, name: outer.name }, name, source };
}

function isInheritedIn(packageName: string, member: SourceClass): boolean {
  const { modifiers } = member.declaration;
  if (modifiers.includes('private')) return false;
  if (modifiers.includes('public') || modifiers.includes('protected')) return true;
  return member.packageName === packageName || (member.outer !== null && isInterface(member.outer.declaration));
}

function isObject(shape: TypeShape): boolean {
  return (
    shape.kind === 'type' &&
    shape.name === 'Object' &&
    shape.prefix.kind === 'package' &&
    shape.prefix.name === 'java.lang'
  );
}

/** Gives the names in Java types their meaning (JLS 6.4 and 6.5.5). */
export class TypeResolver {
  private readonly supertypes = new Map<JavaClass, SourceClass[]>();

  constructor(private readonly findClass: FindClass) {}

  /** `variables` ends with these parameters. */
  typeParams(params: readonly JavaTypeParam[], owner: SourceClass, variables: readonly string[]): TypeParamSignature[] {
    return params.map(({ name, bounds }, index) => {
      // A bound of Object is no bound: Scala passes Int for such a parameter.
      const parts = bounds.map((bound) => this.shape(bound, owner, variables)).filter((part) => !isObject(part));
      const id = variables.length - params.length + index;
      if (parts.length === 0) return { id, name, flags: 0, bounds: UNBOUNDED };
      return { id, name, flags: 0, bounds: { kind: 'wildcard', lower: null, upper: junction('and', parts) } };
    });
  }

  /** A class's members are not in scope in its own `extends` and `implements` clauses. */
  shape(type: JavaType | JavaWildcard, owner: SourceClass, variables: readonly string[], inHeader = false): TypeShape {
    const inner = (each: JavaType | JavaWildcard): TypeShape => this.shape(each, owner, variables, inHeader);
    if (type.kind === 'wildcard') {
      const upper = type.upper && inner(type.upper);
      return {
        kind: 'wildcard',
        lower: type.lower && inner(type.lower),
        upper: upper && !isObject(upper) ? upper : null,
      };
    }
    const { segments } = type;
    const simple = segments.length === 1 ? segments[0].name : '';
    const primitive = PRIMITIVES.get(simple);
    const id = variables.lastIndexOf(simple);
    let shape: TypeShape;
    if (primitive) shape = scalaType(primitive);
    else if (id >= 0) shape = { kind: 'param', id };
    else shape = classShape(segments, this.resolve(segments, owner, inHeader), owner, inner);
    for (let count = 0; count < type.dimensions; count++) shape = applied(scalaType('Array'), [shape]);
    return shape;
  }

  private resolve(segments: readonly JavaSegment[], owner: SourceClass, inHeader: boolean): Resolved | null {
    const [first, ...rest] = segments.map(({ name }) => name);
    const head = this.simpleName(first, owner, inHeader);
    return head ? this.select(head, rest) : this.qualifiedName([first, ...rest]);
  }

  private simpleName(name: string, owner: SourceClass, inHeader: boolean): Resolved | null {
    for (let scope = inHeader ? owner.outer : owner; scope; scope = scope.outer) {
      const member = this.memberClass(scope, name);
      if (member) return resolvedSource(member);
    }
    const { imports, classes } = owner.file;
    const single = imports.find(({ path, onDemand }) => !onDemand && path.at(-1) === name);
    if (single) return this.qualifiedName(single.path);
    const declaration = classes.find((each) => each.name === name);
    if (declaration) return resolvedSource({ ...owner, declaration, outer: null });
    const sibling = this.topLevel(owner.packageName, name);
    if (sibling) return sibling;
    for (const { path } of imports.filter(({ onDemand }) => onDemand)) {
      const holder = this.qualifiedName(path);
      const found = holder ? holder.source && this.select(holder, [name]) : this.topLevel(path.join('.'), name);
      if (found?.source || (found && !holder)) return found;
    }
    return this.topLevel('java.lang', name);
  }

  private topLevel(packageName: string, name: string): Resolved | null {
    const found = this.findClass(packageName, name);
    if (typeof found !== 'boolean') return resolvedSource(found);
    return found ? { prefix: packageShape(packageName), name, source: null } : null;
  }

  private qualifiedName(path: readonly string[]): Resolved | null {
    let packageName = path[0];
    for (let index = 1; index < path.length; index++) {
      const found = this.topLevel(packageName, path[index]);
      if (found) return this.select(found, path.slice(index + 1));
      packageName = qualify(packageName, path[index]);
    }
    return null;
  }

  /** A member of a class that is not among the sources is named as a static one, and checked when it is looked up. */
  private select(from: Resolved, names: readonly string[]): Resolved {
    return names.reduce((holder: Resolved, name): Resolved => {
      const member = holder.source && this.memberClass(holder.source, name);
      if (member) return resolvedSource(member);
      return { prefix: { kind: 'term', prefix: holder.prefix, name: holder.name }, name, source: null };
    }, from);
  }

  /** A class that is declared in `holder`, or that it inherits from another source class. */
  private memberClass(holder: SourceClass, name: string, seen = new Set<JavaClass>()): SourceClass | null {
    if (seen.has(holder.declaration)) return null;
    seen.add(holder.declaration);
    for (const member of holder.declaration.members) {
      if (member.name !== name || member.kind === 'field' || member.kind === 'method') continue;
      return { ...holder, declaration: member, outer: holder };
    }
    for (const parent of this.sourceSupertypes(holder)) {
      const member = this.memberClass(parent, name, seen);
      if (member && isInheritedIn(holder.packageName, member)) return member;
    }
    return null;
  }

  private sourceSupertypes(source: SourceClass): SourceClass[] {
    const { declaration } = source;
    let found = this.supertypes.get(declaration);
    if (found) return found;
    // Cyclic inheritance meets this entry, and ends.
    this.supertypes.set(declaration, []);
    const written = declaration.superclass
      ? [declaration.superclass, ...declaration.interfaces]
      : declaration.interfaces;
    found = written.flatMap(({ segments }) => this.resolve(segments, source, true)?.source ?? []);
    this.supertypes.set(declaration, found);
    return found;
  }
}

function classShape(
  segments: readonly JavaSegment[],
  resolved: Resolved | null,
  owner: SourceClass,
  argument: (type: JavaType | JavaWildcard) => TypeShape,
): TypeShape {
  if (!resolved) return unknown(`the Java class ${segments.map(({ name }) => name).join('.')} was not found`);
  const { name, source } = resolved;
  let { prefix } = resolved;
  // `Outer<A>.Inner`, which only an inner class allows.
  const outerArgs = segments.at(-2)?.args ?? [];
  if (outerArgs.length > 0 && (prefix.kind === 'type' || prefix.kind === 'term')) {
    prefix = applied({ ...prefix, kind: 'type' }, outerArgs.map(argument));
  } else if (source?.outer && !isStatic(source) && segments.length === 1) {
    prefix = applied(prefix, ownVariables(source.outer, owner));
  }
  const args = segments[segments.length - 1].args.map(argument);
  const rawArgs = source?.declaration.typeParams.map(() => UNBOUNDED) ?? [];
  return applied({ kind: 'type', prefix, name }, args.length > 0 ? args : rawArgs);
}

/** The type parameters of `outer`, if they are in scope in `owner`. An inner class's simple name implies them. */
function ownVariables(outer: SourceClass, owner: SourceClass): TypeShape[] {
  for (let scope: SourceClass | null = owner; scope; scope = isStatic(scope) ? null : scope.outer) {
    if (scope.declaration !== outer.declaration) continue;
    const { typeParams } = outer.declaration;
    const first = variablesOf(scope).length - typeParams.length;
    return typeParams.map((_, index) => ({ kind: 'param', id: first + index }));
  }
  return [];
}
