import { Flag } from '../../syntax/flags.js';
import { FormatError } from '../bytes.js';
import {
  applied,
  constantType,
  JAVA_OBJECT,
  junction,
  type NumberTag,
  type PackageTest,
  packageShape,
  ShapeCache,
  scalaName,
  scalaType,
  selectTerm,
  simpleName,
  stringType,
  UNBOUNDED,
  unknown,
  wildcard,
} from '../shapes.js';
import type { Signature, TypeParamSignature, TypeShape } from '../signature.js';
import { type Definition, isDefinition, readDefinition } from './definition.js';
import { type Node, readNat, skipTree, type TastyFile } from './file.js';
import { isModifier, Tag } from './tags.js';

/** In the order of their tags. */
const NUMBER_TAGS: readonly NumberTag[] = ['Byte', 'Short', 'Char', 'Int', 'Long', 'Float', 'Double'];
const MAX_NUMBER_BYTES = 10;
const REFINEMENT_THIS: TypeShape = { kind: 'this', name: '<refinement>' };

/** Turns TASTy's types, type trees and paths into shapes. A declared parameter's id is its address. */
export class TastyTypes {
  private readonly cache = new ShapeCache((address) => this.decode(address));
  /** A constructor repeats the type parameters of its class. This maps the address of each copy to the original. */
  readonly copiedParams = new Map<number, number>();

  constructor(
    private readonly file: TastyFile,
    private readonly isPackage: PackageTest,
    private readonly refinementMember: (definition: Definition) => Signature,
  ) {}

  type(address: number): TypeShape {
    return this.cache.get(this.file.unshared(address));
  }

  private types(addresses: readonly number[]): TypeShape[] {
    return addresses.map((address) => this.type(address));
  }

  typeParam({ address, name, flags, type }: Definition): TypeParamSignature {
    return {
      id: address,
      name,
      flags: flags & (Flag.Covariant | Flag.Contravariant),
      bounds: asBounds(this.type(type)),
    };
  }

  /** What an opaque type stands for: the last of three trees where it has bounds, else its whole right-hand side. */
  opaqueAlias(address: number): TypeShape {
    const shape = this.type(address);
    const { tag, children } = this.typeTree(address);
    if (tag === Tag.BoundsTree && children.length === 3) return this.type(children[2]);
    if (tag !== Tag.LambdaTree || shape.kind !== 'lambda') return shape;
    return { ...shape, body: this.opaqueAlias(children[children.length - 1]) };
  }

  private typeTree(address: number): Pick<Node, 'tag' | 'children'> {
    const target = this.file.unshared(address);
    const tag = this.file.tag(target);
    return tag === Tag.BoundsTree || tag === Tag.LambdaTree ? this.file.node(target) : { tag, children: [] };
  }

  private decode(address: number): TypeShape {
    const tag = this.file.tag(address);
    this.file.checkKnown(tag);
    if (tag >= Tag.Byte && tag <= Tag.Double) return this.number(address, NUMBER_TAGS[tag - Tag.Byte]);
    if (tag === Tag.Poly || tag === Tag.Lambda || tag === Tag.Method) return this.binder(address, tag);
    if (tag === Tag.ParamRef) {
      const input = this.file.content(address);
      return { kind: 'param', id: this.boundId(readNat(input), readNat(input)) };
    }
    const node = this.file.node(address);
    return this.reference(node) ?? this.constant(node) ?? this.compound(node) ?? this.constructed(node);
  }

  private reference({ tag, operand, children }: Node): TypeShape | null {
    switch (tag) {
      case Tag.TermPackage:
      case Tag.TypePackage:
        return packageShape(this.file.name(operand).replace(/^(_root_|<root>|<empty>)(\.|$)/, ''));
      case Tag.TermDirect:
      case Tag.TypeDirect:
      case Tag.TermSymbol:
      case Tag.TypeSymbol:
        return this.symbol(operand, children.at(0));
      case Tag.TermRef:
      case Tag.TermRefIn:
      case Tag.SelectIn:
        return { kind: 'term', prefix: this.type(children[0]), name: this.file.name(operand) };
      case Tag.Select:
        return selectTerm(this.type(children[0]), this.file.name(operand), this.isPackage);
      case Tag.TypeRef:
      case Tag.TypeRefIn:
      case Tag.SelectTree:
        return this.selectType(this.type(children[0]), operand);
      case Tag.This:
      case Tag.QualifiedThis:
        return this.thisType(children[0]);
      case Tag.RecursiveThis:
        return REFINEMENT_THIS;
      default:
        return null;
    }
  }

  private selectType(prefix: TypeShape, nameIndex: number): TypeShape {
    const name = this.file.name(nameIndex);
    if (this.file.isObjectClass(nameIndex)) return { kind: 'term', prefix, name };
    const shape: TypeShape = { kind: 'type', prefix, name };
    if (scalaName(shape) === null) return shape;
    if (name === '<FromJavaObject>') return JAVA_OBJECT;
    // Under capture checking, `A => B` is an alias that adds only a capture set to the function type.
    return scalaType(name.replace(/^Impure(?=(Context)?Function\d+$)/, ''));
  }

  /** A reference to something that this file defines. */
  private symbol(address: number, prefix: number | undefined): TypeShape {
    const tag = this.file.tag(address);
    if (tag === Tag.RefinedTree) return REFINEMENT_THIS;
    if (tag === Tag.TypeParam) {
      const owner = prefix === undefined ? null : this.type(prefix);
      if (owner === null || owner.kind === 'this')
        return { kind: 'param', id: this.copiedParams.get(address) ?? address };
      return unknown('a type parameter is selected from outside its class');
    }
    if (prefix === undefined) {
      if (tag === Tag.Param) return { kind: 'param', id: address };
      return unknown('a local definition escapes into a signature');
    }
    const nameIndex = readNat(this.file.content(address));
    if (tag === Tag.TypeDef) return this.selectType(this.type(prefix), nameIndex);
    return { kind: 'term', prefix: this.type(prefix), name: this.file.name(nameIndex) };
  }

  private thisType(address: number): TypeShape {
    const tag = this.file.tag(this.file.unshared(address));
    if (tag === Tag.RefinedTree) return REFINEMENT_THIS;
    const shape = this.type(address);
    if (shape.kind !== 'type') return shape;
    // A class of another file encloses nothing here: it is the prefix of one of Java's inner classes.
    return tag === Tag.TypeRef ? shape : { kind: 'this', name: shape.name };
  }

  private constant({ tag, operand, children }: Node): TypeShape | null {
    switch (tag) {
      case Tag.Unit:
        return scalaType('Unit');
      case Tag.Null:
        return scalaType('Null');
      case Tag.False:
      case Tag.True:
        return constantType('Boolean', tag === Tag.True ? 1n : 0n);
      case Tag.String:
        return stringType(this.file.name(operand));
      case Tag.ClassLiteral:
        return applied({ kind: 'type', prefix: packageShape('java.lang'), name: 'Class' }, this.types(children));
      default:
        return null;
    }
  }

  private number(address: number, tag: NumberTag): TypeShape {
    const input = this.file.content(address);
    let bits = 0n;
    for (let count = 1; count <= MAX_NUMBER_BYTES; count++) {
      const byte = input.u1();
      bits = (bits << 7n) | BigInt(byte & 0x7f);
      if (byte >= 0x80) return constantType(tag, tag === 'Char' ? bits : BigInt.asIntN(count * 7, bits));
    }
    throw new FormatError('a number is too long');
  }

  private compound({ tag, operand, children }: Node): TypeShape | null {
    const [first, second] = children;
    switch (tag) {
      case Tag.Ident:
      case Tag.IdentTree:
      case Tag.SingletonTree:
      case Tag.ExplicitTree:
      case Tag.Recursive:
      case Tag.Flexible:
      case Tag.Super:
      case Tag.SuperType:
      case Tag.Typed:
      case Tag.Inlined:
        return this.type(first);
      case Tag.ByName:
      case Tag.ByNameTree:
        return { kind: 'byName', type: this.type(first) };
      case Tag.Applied:
      case Tag.AppliedTree:
        return applied(this.type(first), this.types(children.slice(1)));
      case Tag.And:
      case Tag.Or:
        return junction(tag === Tag.And ? 'and' : 'or', [this.type(first), this.type(second)]);
      case Tag.Annotated:
      case Tag.AnnotatedTree: {
        const type = this.type(first);
        return type.kind === 'applied' && this.marksRepeated(type.type, second)
          ? { kind: 'repeated', type: type.args[0] }
          : type;
      }
      case Tag.Bounds:
        // With one type it is an alias. Variances may follow.
        if (second === undefined || isModifier(this.file.tag(second))) return this.type(first);
        return bounds(this.type(first), this.type(second));
      case Tag.BoundsTree:
        return bounds(this.type(first), this.type(second ?? first));
      case Tag.LambdaTree: {
        const params = children.slice(0, -1).map((param) => this.typeParam(readDefinition(this.file, param)));
        return { kind: 'lambda', params, body: this.type(children[children.length - 1]) };
      }
      case Tag.Refined:
        return refine(this.type(first), [this.refinement(this.file.name(operand), second)]);
      case Tag.RefinedTree: {
        const members = children.slice(1).filter((member) => isDefinition(this.file.tag(member)));
        return refine(
          this.type(first),
          members.map((member) => this.refinementMember(readDefinition(this.file, member))),
        );
      }
      case Tag.Match:
      case Tag.MatchTree: {
        // A tree has a bound only if one was written, and then its cases come third.
        const hasBound = tag === Tag.Match || (second !== undefined && this.file.tag(second) !== Tag.CaseDef);
        const bound = hasBound ? this.type(first) : null;
        const result = unknown('match types are not reduced');
        return bound === null || scalaName(bound) === 'Any' ? result : junction('and', [bound, result]);
      }
      default:
        return null;
    }
  }

  /** `T*` is stored as `Seq[T] @Repeated`, or as `Array[T] @Repeated` where it comes from Java. */
  private marksRepeated(sequence: TypeShape, annotation: number): boolean {
    const name = simpleName(sequence);
    return (name === 'Seq' || name === 'Array') && simpleName(this.type(annotation)) === 'Repeated';
  }

  /** The class that a parent's or an annotation's constructor call makes. */
  private constructed({ tag, children }: Node): TypeShape {
    if (tag === Tag.New || tag === Tag.Block) return this.type(children[0]);
    if (tag !== Tag.Apply && tag !== Tag.TypeApply) return unknown('a type depends on an expression');
    const callee = this.file.node(this.file.unshared(children[0]));
    const isSelect = callee.tag === Tag.SelectIn || callee.tag === Tag.Select;
    if (isSelect && this.file.name(callee.operand) !== '<init>') return unknown('a type depends on an expression');
    const type = this.type(isSelect ? callee.children[0] : callee.address);
    if (tag === Tag.Apply || type.kind === 'applied') return type;
    // The arguments are for the constructor's own class, which differs from the written type if that is an alias.
    const owner = callee.tag === Tag.SelectIn ? this.type(callee.children[1]) : type;
    return applied(simpleName(owner) === simpleName(type) ? type : owner, this.types(children.slice(1)));
  }

  private refinement(name: string, info: number): Signature {
    const shape = this.type(info);
    const declared = { name, flags: Flag.Abstract, within: null };
    if (this.file.tag(this.file.unshared(info)) === Tag.Bounds) {
      const flags = isBounds(shape) ? Flag.Abstract : 0;
      return { kind: 'type', ...declared, flags, type: () => shape, opaqueAlias: () => null };
    }
    if (shape.kind === 'byName') return { kind: 'def', ...declared, type: () => shape.type };
    return { kind: shape.kind === 'method' || shape.kind === 'poly' ? 'def' : 'val', ...declared, type: () => shape };
  }

  /** The parameters of a method or lambda type have no address of their own; these ids lie past every address. */
  private boundId(binder: number, index: number): number {
    return (index + 1) * this.file.size + binder;
  }

  private binder(address: number, tag: number): TypeShape {
    const input = this.file.content(address);
    const next = (): TypeShape => {
      const start = input.position;
      skipTree(input);
      return this.type(start);
    };
    const result = next();
    const params: { id: number; type: TypeShape; name: string; flags: number }[] = [];
    while (!input.atEnd && !isModifier(input.peek())) {
      params.push({
        id: this.boundId(address, params.length),
        type: next(),
        name: this.file.name(readNat(input)),
        flags: 0,
      });
    }
    if (tag === Tag.Method) {
      const modifiers = input.take(input.end - input.position);
      const flags = modifiers.includes(Tag.Given) ? Flag.Given : modifiers.includes(Tag.Implicit) ? Flag.Implicit : 0;
      return { kind: 'method', params: params.map((param) => ({ ...param, flags })), implicit: flags !== 0, result };
    }
    return {
      kind: tag === Tag.Poly ? 'poly' : 'lambda',
      params: params.map(({ id, name, flags, type }) => ({ id, name, flags, bounds: asBounds(type) })),
      body: result,
    };
  }
}

export function isBounds(shape: TypeShape): boolean {
  return shape.kind === 'lambda' ? isBounds(shape.body) : shape.kind === 'wildcard';
}

/** Keeps the parameters of a type, and hides what it is an alias of. */
export function hideAlias(shape: TypeShape): TypeShape {
  if (shape.kind === 'lambda') return { ...shape, body: hideAlias(shape.body) };
  return shape.kind === 'wildcard' ? shape : UNBOUNDED;
}

function asBounds(shape: TypeShape): TypeShape {
  return isBounds(shape) ? shape : bounds(shape, shape);
}

/** TASTy puts a higher-kinded type's parameters inside its bounds; a shape has them outside. */
function bounds(lower: TypeShape, upper: TypeShape): TypeShape {
  if (upper.kind !== 'lambda') return wildcard(lower, upper);
  const args = upper.params.map(({ id }): TypeShape => ({ kind: 'param', id }));
  const isBottom = scalaName(lower.kind === 'lambda' ? lower.body : lower) === 'Nothing';
  return { ...upper, body: bounds(isBottom ? scalaType('Nothing') : applied(lower, args), upper.body) };
}

/** TASTy nests one refinement for each member; a shape lists them together, under one `this`. */
function refine(parent: TypeShape, members: readonly Signature[]): TypeShape {
  if (parent.kind !== 'refined') return members.length === 0 ? parent : { kind: 'refined', parent, members };
  return { kind: 'refined', parent: parent.parent, members: [...parent.members, ...members] };
}
