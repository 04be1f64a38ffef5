import { qualify } from '../names.js';
import { applied, junction, packageShape, scalaType, UNBOUNDED, unknown } from '../shapes.js';
import type { TypeParamSignature, TypeShape } from '../signature.js';
import {
  declaredIn,
  type FindClass,
  isInheritedIn,
  isStatic,
  isVisibleIn,
  packageOf,
  type Resolved,
  resolvedSource,
  type SourceClass,
  shapeOf,
} from './classes.js';
import { packagesOfModule } from './modules.js';
import type { JavaClass, JavaSegment, JavaType, JavaTypeParam, JavaWildcard } from './tree.js';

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

/** The type variables in scope in a class, outermost first. A variable's position is its id. */
export function variablesOf(owner: SourceClass): string[] {
  const outer = owner.outer && !isStatic(owner) ? variablesOf(owner.outer) : [];
  return [...outer, ...owner.declaration.typeParams.map(({ name }) => name)];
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
  private readonly supertypes = new Map<JavaClass, Resolved[]>();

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
      const member = this.memberClass(resolvedSource(scope), name);
      if (member) return member;
    }
    const { imports, classes } = owner.file;
    const single = imports.find(({ path, takes }) => takes === 'one' && path.at(-1) === name);
    if (single) return this.qualifiedName(single.path);
    const declaration = classes.find((each) => each.name === name);
    if (declaration) return resolvedSource({ ...owner, declaration, outer: null });
    const sibling = this.topLevel(owner.packageName, name);
    if (sibling) return sibling;
    for (const { path } of imports.filter(({ takes }) => takes === 'all')) {
      const holder = this.qualifiedName(path);
      const found = holder ? this.memberClass(holder, name) : this.topLevel(path.join('.'), name);
      if (found && isVisibleIn(owner.packageName, found)) return found;
    }
    return this.topLevel('java.lang', name) ?? this.fromModules(name, owner);
  }

  /** JLS 7.5.5. The file compiles, so at most one of the packages has the class. */
  private fromModules(name: string, { file, packageName }: SourceClass): Resolved | null {
    const modules = file.imports.filter(({ takes }) => takes === 'module');
    for (const exported of modules.flatMap(({ path }) => packagesOfModule(path.join('.')))) {
      const found = this.topLevel(exported, name);
      if (found && isVisibleIn(packageName, found)) return found;
    }
    return null;
  }

  private topLevel(packageName: string, name: string): Resolved | null {
    const found = this.findClass(packageName, name);
    if (typeof found === 'object' && 'declaration' in found) return resolvedSource(found);
    if (found === false || (found !== true && found.length === 0)) return null;
    return { prefix: packageShape(packageName), name, source: null, compiled: found === true ? [] : found };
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

  /** A member of a class whose members are not known is named as a static one, and checked when it is looked up. */
  private select(from: Resolved, names: readonly string[]): Resolved {
    return names.reduce(
      (holder, name) =>
        this.memberClass(holder, name) ?? { prefix: shapeOf(holder, 'term'), name, source: null, compiled: [] },
      from,
    );
  }

  /** A class that is declared in `holder`, or that it inherits. */
  private memberClass(holder: Resolved, name: string, seen = new Set<object | undefined>()): Resolved | null {
    const identity = holder.source?.declaration ?? holder.compiled[0];
    if (seen.has(identity)) return null;
    seen.add(identity);
    const declared = declaredIn(holder, name);
    if (declared) return declared;
    for (const parent of this.supertypesOf(holder)) {
      const member = this.memberClass(parent, name, seen);
      if (member && isInheritedIn(packageOf(holder), member)) return member;
    }
    return null;
  }

  private supertypesOf({ source, compiled }: Resolved): Resolved[] {
    if (!source) {
      const parents = compiled.find(({ kind }) => kind === 'class')?.header().parents ?? [];
      return parents.flatMap((parent) => this.classOf(parent) ?? []);
    }
    const { declaration } = source;
    let found = this.supertypes.get(declaration);
    if (found) return found;
    // Cyclic inheritance meets this entry, and ends.
    this.supertypes.set(declaration, []);
    const written = declaration.superclass
      ? [declaration.superclass, ...declaration.interfaces]
      : declaration.interfaces;
    found = written.flatMap(({ segments }) => this.resolve(segments, source, true) ?? []);
    this.supertypes.set(declaration, found);
    return found;
  }

  /** The class that a compiled signature refers to. */
  private classOf(shape: TypeShape): Resolved | null {
    if (shape.kind === 'applied') return this.classOf(shape.type);
    if (shape.kind !== 'type' && shape.kind !== 'term') return null;
    if (shape.prefix.kind === 'package') return this.topLevel(shape.prefix.name, shape.name);
    const outer = this.classOf(shape.prefix);
    return outer && declaredIn(outer, shape.name);
  }
}

function classShape(
  segments: readonly JavaSegment[],
  resolved: Resolved | null,
  owner: SourceClass,
  argument: (type: JavaType | JavaWildcard) => TypeShape,
): TypeShape {
  if (!resolved) return unknown(`the Java class ${segments.map(({ name }) => name).join('.')} was not found`);
  const { name, source, compiled } = resolved;
  let { prefix } = resolved;
  // `Outer<A>.Inner`, which only an inner class allows.
  const outerArgs = segments.at(-2)?.args ?? [];
  if (outerArgs.length > 0 && (prefix.kind === 'type' || prefix.kind === 'term')) {
    prefix = applied({ ...prefix, kind: 'type' }, outerArgs.map(argument));
  } else if (source?.outer && !isStatic(source) && segments.length === 1) {
    prefix = applied(prefix, ownVariables(source.outer, owner));
  }
  const args = segments[segments.length - 1].args.map(argument);
  if (args.length > 0) return applied({ kind: 'type', prefix, name }, args);
  const params = source?.declaration.typeParams ?? compiled.find(({ kind }) => kind === 'class')?.header().typeParams;
  return applied({ kind: 'type', prefix, name }, params?.map(() => UNBOUNDED) ?? []);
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
