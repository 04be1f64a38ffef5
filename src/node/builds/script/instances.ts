import type { ParamList, Template, TypeTree } from '../../../syntax/tree.js';
import { type Folding, headName } from './folding.js';
import { type Binding, Scope, typeKey } from './scope.js';
import { type Args, applyValue, argument, callable, is, NO_ARGS, orUnknown, Thing, type Value } from './values.js';

/** A class, trait or object that a build defines. */
export class ClassValue extends Thing {
  constructor(
    readonly folding: Folding,
    readonly name: string,
    readonly template: Template,
    readonly paramLists: readonly ParamList[],
    readonly scope: Scope,
  ) {
    super();
  }

  invoke(name: string, args: Args | null): Value | undefined {
    return name === 'apply' ? new Instance(this, args ?? NO_ARGS) : undefined;
  }

  hasType(): boolean {
    return false;
  }
}

/** The class that a type names, if the build defines it. */
export function classNamed(folding: Folding, type: TypeTree, scope: Scope): ClassValue | null {
  if (type.kind === 'AppliedType') return classNamed(folding, type.type, scope);
  if (type.kind !== 'TypeName') return null;
  const owner = type.qualifier && folding.evaluate(type.qualifier, scope);
  const key = typeKey(type.name);
  const found = type.qualifier ? (is(owner, 'thing') ? owner.invoke(key, null) : null) : scope.lookup(key);
  return found instanceof ClassValue ? found : null;
}

/** A parent that the build does not define, such as Mill's `Cross[Core](versions)`. */
export interface ForeignParent {
  readonly name: string;
  readonly type: TypeTree;
  readonly scope: Scope;
  args(): Args;
}

interface Layer {
  readonly of: ClassValue;
  readonly members: Map<string, Binding>;
}

/** No real hierarchy is this deep, and a cyclic one stops here. */
const MAX_LAYERS = 64;

/** An object of a class that the build defines. */
export class Instance extends Thing {
  private readonly layers: Layer[] = [];
  private readonly foreign: ForeignParent[] = [];
  private isBuilt = false;

  constructor(
    readonly of: ClassValue,
    private readonly args: Args = NO_ARGS,
  ) {
    super();
  }

  foreignParents(): readonly ForeignParent[] {
    this.build();
    return this.foreign;
  }

  hasType(name: string): boolean {
    return this.build().some(({ of }) => of.name === name) || this.foreign.some((parent) => parent.name === name);
  }

  /** The statements of its class and of all that it inherits from. */
  statements(): Template['statements'] {
    return this.build().flatMap(({ of }) => of.template.statements);
  }

  /** Makes a member of what is not written in its body. */
  define(name: string, binding: Binding): void {
    this.build()[0]?.members.set(name, binding);
  }

  declares(name: string): boolean {
    return this.build().some(({ members }) => members.has(name));
  }

  member(name: string, from = 0): Value | undefined {
    const layers = this.build();
    for (let i = from; i < layers.length; i++) {
      const binding = layers[i].members.get(name);
      if (binding) return binding();
    }
    if (name === 'copy') return callable((args) => this.copy(args));
    return this.of.folding.host.inherited?.(this, name);
  }

  invoke(name: string, args: Args | null): Value | undefined {
    const member = this.member(name);
    const created = name === 'apply' && args && !this.declaresApplyFor(args) ? this.companion() : undefined;
    if (created) return created.invoke(name, args);
    return member !== undefined && args ? applyValue(member, args) : member;
  }

  private companion(): ClassValue | undefined {
    const found = this.of.scope.lookup(typeKey(this.of.name));
    return found instanceof ClassValue && found !== this.of ? found : undefined;
  }

  /** If not, a call goes to the `apply` that the compiler adds to the companion of a case class. */
  private declaresApplyFor({ values, named }: Args): boolean {
    const count = values.length + (named?.size ?? 0);
    return this.statements().some(
      (node) => node.kind === 'DefDef' && node.name === 'apply' && takes(node.paramLists[0], count),
    );
  }

  private copy(args: Args): Instance {
    const values = (this.of.paramLists[0]?.params ?? []).map(({ name }, index) => {
      const given = argument(args, index, name);
      return given === undefined ? orUnknown(this.member(name)) : given;
    });
    return new Instance(this.of, { values });
  }

  private build(): readonly Layer[] {
    if (!this.isBuilt) {
      this.isBuilt = true;
      this.addLayers(this.of, () => this.args, new Set());
    }
    return this.layers;
  }

  /** Linearization (SLS 5.1.2): a class comes before its parents, and a later parent before an earlier one. */
  private addLayers(of: ClassValue, args: () => Args, seen: Set<Template>): void {
    const { folding, template } = of;
    if (seen.has(template) || seen.size >= MAX_LAYERS || !folding.spend(template.statements.length)) return;
    seen.add(template);
    const layer: Layer = { of, members: new Map() };
    const header = new Scope(of.scope);
    const params = of.paramLists[0]?.params ?? [];
    if (params.length > 0) folding.bindParams(params, args(), header);
    for (const [name, binding] of header.bindings) layer.members.set(name, binding);
    for (const { type, argLists } of template.parents) {
      const parent = classNamed(folding, type, of.scope);
      const given = (): Args => folding.argumentsOf(argLists[0] ?? [], header);
      if (parent) this.addLayers(parent, given, seen);
      else this.foreign.push({ name: headName(type), type, scope: of.scope, args: given });
    }
    const body = new Scope(of.scope, of.scope.text, {
      value: this,
      name: of.name,
      member: (name) => this.member(name),
      inherited: (name) => this.member(name, this.layers.indexOf(layer) + 1),
    });
    if (template.self) body.bindings.set(template.self.name, () => this);
    folding.declare(template.statements, body, layer.members);
    this.layers.unshift(layer);
  }
}

function takes(list: ParamList | undefined, count: number): boolean {
  const params = list?.params ?? [];
  if (params.at(-1)?.type?.kind === 'RepeatedType') return true;
  return count <= params.length && count >= params.filter((param) => !param.default).length;
}
