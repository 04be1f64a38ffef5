import { Flag } from '../../syntax/flags.js';
import { FormatError } from '../bytes.js';
import { damaged, lazyClass, MAX_SIGNATURE_DEPTH, type PackageTest, storageFlags } from '../shapes.js';
import type { ClassHeader, ClassSignature, Signature, TermSignature, TypeShape } from '../signature.js';
import { Entry, Pickle, Pickled, type PickledSymbol } from './entries.js';
import { PickleTypes } from './types.js';

const FLAGS: readonly (readonly [pickled: number, flag: number])[] = [
  [Pickled.Implicit, Flag.Implicit],
  [Pickled.Final, Flag.Final],
  [Pickled.Private, Flag.Private],
  [Pickled.Protected, Flag.Protected],
  [Pickled.Sealed, Flag.Sealed],
  [Pickled.Override | Pickled.AbstractOverride, Flag.Override],
  [Pickled.Case, Flag.Case],
  [Pickled.Abstract | Pickled.Deferred, Flag.Abstract],
  [Pickled.Macro, Flag.Macro],
  [Pickled.Local, Flag.Local],
  [Pickled.Synthetic, Flag.Synthetic],
  [Pickled.ParamAccessor | Pickled.CaseAccessor, Flag.ClassParam],
  [Pickled.Lazy, Flag.Lazy],
];

/** What the compiler adds for its own use, which no program can name. A final space marks an accessor's field. */
const INTERNAL_NAME = /\$default\$\d+$|\$extension\d*$|\$access\$\d+$|^\$init\$$|^<(refinement|local .*)>$| $/;

/** The top-level class and object that a Scala 2 pickle defines. Throws a `FormatError` if it is damaged. */
export function readPickle(bytes: Uint8Array, isPackage: PackageTest): ClassSignature[] {
  return new PickleReader(new Pickle(bytes), isPackage).topLevel();
}

class PickleReader {
  private readonly types: PickleTypes;

  constructor(
    private readonly pickle: Pickle,
    isPackage: PackageTest,
  ) {
    this.types = new PickleTypes(pickle, isPackage, (refinement) => this.refinement(refinement));
  }

  topLevel(): ClassSignature[] {
    const outermost = this.pickle.outermost.map((index) => this.pickle.symbol(index));
    return this.signatures(outermost, 0).filter((signature) => 'members' in signature);
  }

  private members(owner: number, depth: number): Signature[] {
    if (depth > MAX_SIGNATURE_DEPTH) throw new FormatError('its classes are nested too deeply');
    return this.signatures(this.pickle.ownedBy(owner), depth + 1);
  }

  private signatures(siblings: readonly PickledSymbol[], depth: number): Signature[] {
    const objects = siblings.filter(({ tag }) => tag === Entry.Module);
    return siblings
      .filter(isMember)
      .map((symbol) =>
        symbol.tag === Entry.Class ? this.classSignature(symbol, objects, depth) : this.member(symbol),
      );
  }

  /** A refinement is decoded at once, so that a damaged one cannot contain itself. */
  private refinement(owner: number): Signature[] {
    return this.pickle
      .ownedBy(owner)
      .filter((symbol) => symbol.tag !== Entry.Class && isMember(symbol))
      .map((symbol) => this.member(symbol).decoded());
  }

  private declared(symbol: PickledSymbol): { name: string; flags: number; within: string | null } {
    let flags = 0;
    for (let i = 0; i < FLAGS.length; i++) if (symbol.flags & FLAGS[i][0]) flags |= FLAGS[i][1];
    if (symbol.within === null || this.pickle.tag(symbol.within) === Entry.NoSymbol) {
      return { name: symbol.name, flags, within: null };
    }
    const within = this.pickle.name(this.pickle.body(symbol.within).nat());
    return { name: symbol.name, flags: flags & Flag.Protected ? flags : flags | Flag.Private, within };
  }

  private classSignature(symbol: PickledSymbol, objects: readonly PickledSymbol[], depth: number): ClassSignature {
    const isObject = (symbol.flags & Pickled.Module) !== 0;
    // An object is a class and a value, and only the value has all the modifiers.
    const value = isObject ? objects.find((other) => other.name === symbol.name) : undefined;
    const { name, flags, within } = this.declared(value ?? symbol);
    const { header, members } = lazyClass(
      () => this.header(symbol, isObject),
      () => this.members(symbol.index, depth),
      depth === 0,
    );
    return {
      kind: isObject ? 'object' : 'class',
      name,
      flags: symbol.flags & Pickled.TraitOrDefault ? (flags & ~Flag.Abstract) | Flag.Trait : flags,
      within,
      header,
      members,
    };
  }

  private header(symbol: PickledSymbol, isObject: boolean): ClassHeader {
    const isGeneric = this.pickle.tag(symbol.info) === Entry.PolyType;
    const [info, ...typeParams] = isGeneric ? this.pickle.references(symbol.info) : [symbol.info];
    if (this.pickle.tag(info) !== Entry.ClassInfo) throw new FormatError(`${symbol.name} has no parents`);
    return {
      typeParams: typeParams.map((param) => this.types.typeParam(param)),
      parents: this.types.types(this.pickle.references(info).slice(1)),
      selfType: isObject || symbol.selfType === null ? null : this.types.type(symbol.selfType),
    };
  }

  private member(symbol: PickledSymbol): PickledMember & Signature {
    const { name, flags, within } = this.declared(symbol);
    const kind = symbol.tag === Entry.Value ? termKind(symbol) : 'type';
    let own = flags;
    if (kind === 'val' || kind === 'var')
      own |= (kind === 'val' ? Flag.Val : Flag.Var) | storageFlags(this.pickle.annotationNames(symbol.index));
    else if (kind === 'def' && symbol.flags & Pickled.Accessor) own = (flags & ~Flag.ClassParam) | Flag.Synthetic;
    return new PickledMember(kind, name, own, within, this.types, symbol.info) as PickledMember & Signature;
  }
}

/** A class, since the types of most members are never asked for, and closures would cost more than all the rest. */
class PickledMember {
  private shape: TypeShape | null = null;

  constructor(
    readonly kind: TermSignature['kind'] | 'type',
    readonly name: string,
    readonly flags: number,
    readonly within: string | null,
    private readonly types: PickleTypes,
    private readonly info: number,
  ) {}

  type(): TypeShape {
    try {
      this.shape ??= this.decode();
    } catch (error) {
      this.shape = damaged(error);
    }
    return this.shape;
  }

  opaqueAlias(): null {
    return null;
  }

  /** Decodes the type now, and throws if it is damaged. */
  decoded(): this {
    this.shape = this.decode();
    return this;
  }

  private decode(): TypeShape {
    const shape = this.types.type(this.info);
    return this.kind !== 'type' && shape.kind === 'lambda'
      ? { kind: 'poly', params: shape.params, body: shape.body }
      : shape;
  }
}

function isMember({ tag, flags, name, isExistential }: PickledSymbol): boolean {
  if (tag === Entry.Module || isExistential) return false;
  return !(flags & (Pickled.Param | Pickled.SuperAccessor | Pickled.Bridge)) && !INTERNAL_NAME.test(name);
}

function termKind({ flags, name }: PickledSymbol): TermSignature['kind'] {
  if (flags & Pickled.Lazy) return 'val';
  if (!(flags & Pickled.Method)) return flags & Pickled.Mutable ? 'var' : 'val';
  if (flags & Pickled.Stable) return 'val';
  return flags & Pickled.Accessor && !name.endsWith('_=') ? 'var' : 'def';
}
