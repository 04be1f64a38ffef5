import { Flag } from '../../syntax/flags.js';
import { FormatError } from '../bytes.js';
import {
  applied,
  constantType,
  junction,
  type NumberTag,
  type PackageTest,
  packageShape,
  ShapeCache,
  scalaType,
  selectTerm,
  stringType,
  UNBOUNDED,
  unknown,
  wildcard,
} from '../shapes.js';
import type { ParamSignature, Signature, TypeParamSignature, TypeShape } from '../signature.js';
import { Entry, type Pickle, Pickled, type PickledSymbol } from './entries.js';

/** In the order of their entries' tags. */
const NUMBER_TAGS: readonly NumberTag[] = ['Boolean', 'Byte', 'Short', 'Char', 'Int', 'Long', 'Float', 'Double'];

/** Turns the entries of a pickle into shapes. A parameter's id is the index of its entry. */
export class PickleTypes {
  private readonly cache = new ShapeCache((index) => this.decode(index));
  private readonly openExistentials = new Set<number>();

  constructor(
    private readonly pickle: Pickle,
    private readonly isPackage: PackageTest,
    private readonly refinementMembers: (refinement: number) => readonly Signature[],
  ) {}

  /** The type at an index. For a symbol, it is the symbol as seen from its own owner. */
  type(index: number): TypeShape {
    const shape = this.cache.get(index);
    // A quantified type can stay a wildcard only as a type argument.
    if (shape.kind === 'wildcard' && this.pickle.tag(index) !== Entry.Bounds) return shape.upper ?? scalaType('Any');
    return shape;
  }

  typeParam(index: number): TypeParamSignature {
    const { name, flags, info } = this.pickle.symbol(index);
    const variance =
      (flags & Pickled.Covariant ? Flag.Covariant : 0) | (flags & Pickled.Contravariant ? Flag.Contravariant : 0);
    return { id: index, name, flags: variance, bounds: this.type(info) };
  }

  private param(index: number): ParamSignature {
    const { name, flags, info } = this.pickle.symbol(index);
    const own = (flags & Pickled.TraitOrDefault ? Flag.Default : 0) | (flags & Pickled.Implicit ? Flag.Implicit : 0);
    return { id: index, name, flags: own, type: this.type(info) };
  }

  private decode(index: number): TypeShape {
    const tag = this.pickle.tag(index);
    const symbol = this.pickle.find(index);
    if (symbol !== undefined) return this.select(this.thisType(symbol.owner), index);
    const references = this.pickle.references(index);
    const first = references[0];
    switch (tag) {
      case Entry.NoSymbol:
        return packageShape('');
      case Entry.External:
      case Entry.ExternalModuleClass:
        return this.select(references.length < 2 ? packageShape('') : this.type(references[1]), index);
      case Entry.ThisType:
        return this.thisType(first);
      case Entry.SingleType:
        return this.reference(first, references[1]);
      case Entry.TypeRef:
        return this.typeRef(references);
      case Entry.ConstantType:
        return this.constant(first);
      case Entry.Bounds:
        return wildcard(this.type(first), this.type(references[1]));
      case Entry.RefinedType:
        return this.refined(first, references.slice(1));
      case Entry.MethodType:
        return this.method(first, references.slice(1));
      case Entry.PolyType:
        // With no parameters, it is the type of a method that has no parameter list.
        return references.length < 2 ? this.type(first) : this.lambda(first, references.slice(1));
      case Entry.AnnotatedType:
        return this.cache.get(first);
      case Entry.ExistentialType:
      case Entry.SuperType:
        return this.type(first);
      case Entry.NoType:
        return unknown('the compiler recorded no type');
      default:
        throw new FormatError(`entry ${index} of its Scala signature is not a type`);
    }
  }

  private refined(owner: number, parents: readonly number[]): TypeShape {
    const parent = junction('and', this.types(parents));
    const members = this.refinementMembers(owner);
    return members.length === 0 ? parent : { kind: 'refined', parent, members };
  }

  private method(result: number, symbols: readonly number[]): TypeShape {
    const params = symbols.map((param) => this.param(param));
    const implicit = params.length > 0 && (params[0].flags & Flag.Implicit) !== 0;
    return { kind: 'method', params, implicit, result: this.type(result) };
  }

  private lambda(body: number, params: readonly number[]): TypeShape {
    return { kind: 'lambda', params: params.map((param) => this.typeParam(param)), body: this.type(body) };
  }

  types(indices: readonly number[]): TypeShape[] {
    return indices.map((index) => this.type(index));
  }

  private thisType(index: number): TypeShape {
    const symbol = this.pickle.find(index);
    return symbol === undefined || symbol.flags & Pickled.Module
      ? this.type(index)
      : { kind: 'this', name: symbol.name };
  }

  private select(prefix: TypeShape, index: number): TypeShape {
    const symbol = this.pickle.find(index);
    if (symbol !== undefined) {
      const isTerm = symbol.tag === Entry.Value || (symbol.flags & Pickled.Module) !== 0;
      // The field behind an accessor has a space after its name.
      return {
        kind: isTerm ? 'term' : 'type',
        prefix,
        name: symbol.name.endsWith(' ') ? symbol.name.slice(0, -1) : symbol.name,
      };
    }
    const nameIndex = this.pickle.body(index).nat();
    const name = this.pickle.name(nameIndex);
    if (this.pickle.tag(index) === Entry.External && this.pickle.tag(nameIndex) === Entry.TypeName) {
      return { kind: 'type', prefix, name };
    }
    return selectTerm(prefix, name, this.isPackage);
  }

  private reference(prefix: number, index: number): TypeShape {
    const symbol = this.pickle.find(index);
    if (symbol?.isExistential) return this.quantified(symbol);
    if (symbol !== undefined && symbol.flags & Pickled.Param) return { kind: 'param', id: index };
    if (this.pickle.tag(prefix) !== Entry.NoPrefix) return this.select(this.type(prefix), index);
    // Only a local definition has no prefix, and one that escapes into a signature stands for its type.
    return symbol?.tag === Entry.Value ? this.type(symbol.info) : this.type(index);
  }

  /** The references are a prefix, a symbol and its arguments. */
  private typeRef(references: readonly number[]): TypeShape {
    const type = this.reference(references[0], references[1]);
    if (type.kind === 'wildcard' || references.length <= 2) return type;
    const shapes = references.slice(2).map((arg) => this.cache.get(arg));
    return applied(type, shapes);
  }

  private quantified(symbol: PickledSymbol): TypeShape {
    // In `T forSome { type T <: Comparable[T] }`, the inner T loses its bound.
    if (this.openExistentials.has(symbol.index)) return UNBOUNDED;
    this.openExistentials.add(symbol.index);
    try {
      const bounds = this.decode(symbol.info);
      return bounds.kind === 'wildcard' ? bounds : UNBOUNDED;
    } finally {
      this.openExistentials.delete(symbol.index);
    }
  }

  private constant(index: number): TypeShape {
    const tag = this.pickle.tag(index);
    const input = this.pickle.body(index);
    if (tag >= Entry.Boolean && tag <= Entry.Double) {
      const bytes = input.take(Math.min(input.end - input.position, 8));
      const bits = bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
      return constantType(NUMBER_TAGS[tag - Entry.Boolean], BigInt.asIntN(bytes.length * 8, bits));
    }
    switch (tag) {
      case Entry.Unit:
        return scalaType('Unit');
      case Entry.Null:
        return scalaType('Null');
      case Entry.String:
        return stringType(this.pickle.text(input.nat()));
      case Entry.ClassLiteral:
        return applied({ kind: 'type', prefix: packageShape('java.lang'), name: 'Class' }, [this.type(input.nat())]);
      case Entry.EnumLiteral:
        return this.type(input.nat());
      default:
        throw new FormatError(`entry ${index} of its Scala signature is not a constant`);
    }
  }
}
