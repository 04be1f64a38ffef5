import { Flag } from '../../syntax/flags.js';
import { FormatError } from '../bytes.js';
import {
  lazyClass,
  lazyType,
  MAX_SIGNATURE_DEPTH,
  type PackageTest,
  scalaType,
  simpleName,
  storageFlags,
} from '../shapes.js';
import type { ClassHeader, ClassSignature, Signature, TermSignature, TypeShape, TypeSignature } from '../signature.js';
import {
  annotationNames,
  checkModifiers,
  type Definition,
  isDefinition,
  readClauses,
  readDefinition,
} from './definition.js';
import { TastyFile } from './file.js';
import { Tag } from './tags.js';
import { hideAlias, isBounds, TastyTypes } from './types.js';

type Defer = typeof lazyType;

const PARAM_FLAGS = Flag.Default | Flag.Implicit | Flag.Given | Flag.Inline;

/** The top-level class and object that a TASTy file defines. Throws a `FormatError` if it is damaged or too new. */
export function readTasty(bytes: Uint8Array, isPackage: PackageTest): ClassSignature[] {
  const file = new TastyFile(bytes);
  return new TastyReader(file, isPackage).packageMembers(file.topLevel(), 0);
}

/** A refinement is decoded at once, so that a damaged one cannot contain itself. */
function eager(compute: () => TypeShape): () => TypeShape {
  const type = compute();
  return () => type;
}

class TastyReader {
  private readonly types: TastyTypes;

  constructor(
    private readonly file: TastyFile,
    isPackage: PackageTest,
  ) {
    this.types = new TastyTypes(file, isPackage, (member) =>
      member.tag === Tag.TypeDef ? this.typeMember(member, eager) : this.termMember(member, [], eager),
    );
  }

  packageMembers(trees: readonly number[], depth: number): ClassSignature[] {
    const nested = this.withTag(trees, Tag.Package).flatMap((tree) => {
      if (depth > MAX_SIGNATURE_DEPTH) throw new FormatError('its packages are nested too deeply');
      return this.packageMembers(this.file.node(tree).children, depth + 1);
    });
    return [...nested, ...this.members(trees, 0).filter((member) => 'members' in member)];
  }

  private withTag(trees: readonly number[], tag: number): number[] {
    return trees.filter((tree) => this.file.tag(tree) === tag);
  }

  private members(trees: readonly number[], depth: number): Signature[] {
    if (depth > MAX_SIGNATURE_DEPTH) throw new FormatError('its classes are nested too deeply');
    for (const tree of trees) this.file.checkKnown(this.file.tag(tree));
    const classParams = this.withTag(trees, Tag.TypeParam);
    const definitions = trees
      .filter((tree) => isDefinition(this.file.tag(tree)) || this.file.tag(tree) === Tag.Param)
      .map((tree) => readDefinition(this.file, tree));
    const objectValues = new Map<string, Definition>();
    const members: Signature[] = [];
    for (const definition of definitions) {
      const { tag, modifiers, name } = definition;
      if (this.file.isInternal(definition.nameIndex) || modifiers.includes(Tag.Invisible)) continue;
      if (tag === Tag.ValDef && modifiers.includes(Tag.Object)) {
        objectValues.set(name, definition);
      } else if (tag !== Tag.TypeDef) {
        if (!isScala2Twin(definition, definitions)) members.push(this.termMember(definition, classParams, lazyType));
      } else if (this.file.tag(definition.type) === Tag.Template) {
        members.push(this.classSignature(definition, objectValues.get(name), depth));
      } else {
        members.push(this.typeMember(definition, lazyType));
      }
    }
    return members;
  }

  private within({ within }: Definition): string | null {
    return within === null ? null : simpleName(this.types.type(within));
  }

  private classSignature(definition: Definition, value: Definition | undefined, depth: number): ClassSignature {
    const isObject = definition.modifiers.includes(Tag.Object);
    // An object is a class and a value, and only the value has all the modifiers.
    const declared = isObject ? (value ?? definition) : definition;
    const trees = this.file.node(definition.type).children;
    const { header, members } = lazyClass(
      () => this.header(trees, isObject, definition),
      () => this.members(trees, depth + 1),
      depth === 0,
    );
    return {
      kind: isObject ? 'object' : 'class',
      name: definition.name,
      // Opaque on a class says only that it has an opaque member.
      flags: declared.flags & ~(Flag.Opaque | Flag.Lazy | (declared.flags & Flag.Trait ? Flag.Abstract : 0)),
      within: this.within(declared),
      header,
      members,
    };
  }

  /** A template is its parameters, its parents, perhaps a self type, and then statements that start with a method. */
  private header(trees: readonly number[], isObject: boolean, definition: Definition): ClassHeader {
    checkModifiers(this.file, definition);
    const parents: TypeShape[] = [];
    let selfType: TypeShape | null = null;
    for (const tree of trees) {
      const tag = this.file.tag(tree);
      if (tag === Tag.Self && !isObject) selfType = this.types.type(this.file.node(tree).children[0]);
      if (tag === Tag.Self || tag === Tag.SplitClause || isDefinition(tag)) break;
      if (tag !== Tag.TypeParam && tag !== Tag.Param) parents.push(this.types.type(tree));
    }
    const typeParams = this.withTag(trees, Tag.TypeParam).map((param) =>
      this.types.typeParam(readDefinition(this.file, param)),
    );
    return { typeParams, parents, selfType };
  }

  private typeMember(definition: Definition, defer: Defer): TypeSignature {
    const { name, flags } = definition;
    const within = this.within(definition);
    const written = defer(() => {
      checkModifiers(this.file, definition);
      return this.types.type(definition.type);
    });
    if (flags & Flag.Opaque) {
      const opaqueAlias = defer(() => this.types.opaqueAlias(definition.type));
      return { kind: 'type', name, flags, within, type: defer(() => hideAlias(written())), opaqueAlias };
    }
    return {
      kind: 'type',
      name,
      // No modifier marks an abstract type: only its right-hand side tells.
      get flags(): number {
        return isBounds(written()) ? flags | Flag.Abstract : flags;
      },
      within,
      type: written,
      opaqueAlias: () => null,
    };
  }

  private termMember(definition: Definition, classParams: readonly number[], defer: Defer): TermSignature {
    const { tag, name, modifiers } = definition;
    const kind = tag === Tag.DefDef ? 'def' : modifiers.includes(Tag.Mutable) ? 'var' : 'val';
    let flags = (definition.flags & ~(Flag.Default | Flag.Abstract)) | { def: 0, val: Flag.Val, var: Flag.Var }[kind];
    if (tag === Tag.Param) flags |= Flag.ClassParam;
    else if (!definition.hasBody && name !== '<init>' && !modifiers.includes(Tag.ParamSetter)) flags |= Flag.Abstract;
    if (kind !== 'def' && modifiers.includes(Tag.Annotation))
      flags |= storageFlags(annotationNames(this.file, definition));
    const type = defer(() => this.termType(definition, classParams));
    return { kind, name, flags, within: this.within(definition), type };
  }

  private termType(definition: Definition, classParams: readonly number[]): TypeShape {
    const clauses = readClauses(this.file, definition);
    for (const each of [definition, ...clauses.flat()]) checkModifiers(this.file, each);
    const isConstructor = definition.name === '<init>';
    if (isConstructor && clauses.at(0)?.at(0)?.tag === Tag.TypeParam) {
      for (const [index, copy] of (clauses.shift() ?? []).entries()) {
        this.types.copiedParams.set(copy.address, classParams[index] ?? copy.address);
      }
    }
    return clauses.reduceRight(
      (result: TypeShape, clause): TypeShape => {
        if (clause.at(0)?.tag === Tag.TypeParam) {
          return { kind: 'poly', params: clause.map((param) => this.types.typeParam(param)), body: result };
        }
        const params = clause.map(({ address, name, flags, type }) => ({
          id: address,
          name,
          flags: flags & PARAM_FLAGS,
          type: this.types.type(type),
        }));
        const implicit = params.length > 0 && (params[0].flags & (Flag.Implicit | Flag.Given)) !== 0;
        return { kind: 'method', params, implicit, result };
      },
      isConstructor ? scalaType('Unit') : this.types.type(definition.type),
    );
  }
}

/** A library may pair a Scala 3 macro with a Scala 2 one of the same signature. They are one method, not overloads. */
function isScala2Twin(definition: Definition, siblings: readonly Definition[]): boolean {
  if (!(definition.flags & Flag.Macro) || !definition.modifiers.includes(Tag.Erased)) return false;
  return siblings.some(
    (other) => other.name === definition.name && other.flags & Flag.Inline && !other.modifiers.includes(Tag.Erased),
  );
}
