import { Flag } from '../../syntax/flags.js';
import { FormatError } from '../bytes.js';
import { decodeName } from '../names.js';
import {
  constantType,
  JAVA_OBJECT,
  lazy,
  lazyHeader,
  lazyType,
  type NumberTag,
  scalaName,
  stringType,
} from '../shapes.js';
import type { ClassHeader, ClassSignature, Signature, TermSignature, TypeShape } from '../signature.js';
import { genericSignature, type InnerClass, innerClasses, parameterNames } from './attributes.js';
import { classShape, JavaTypeReader, PRIMITIVES, type TypeVariables } from './java-types.js';
import { Access, type ClassFile, type ParsedMember, parseClassFile } from './parse.js';

/** Gives the bytes of a file beside the one being read, or null if there is none. */
export type ReadSibling = (fileName: string) => Uint8Array | null;

const STATICS_HEADER: ClassHeader = { typeParams: [], parents: [JAVA_OBJECT], selfType: null };

/** A top-level Java class, and the object of its static members. A nested class's file yields nothing. */
export function readJavaClass(file: ClassFile, name: string, readSibling: ReadSibling): ClassSignature[] {
  const reader = new JavaClassReader(file, [], false, readSibling);
  if (reader.inner.has(file.name) || file.access & Access.Synthetic) return [];
  return classAndObject(name, file.name, file.access, () => reader);
}

function classAndObject(
  name: string,
  internalName: string,
  access: number,
  open: () => JavaClassReader,
): ClassSignature[] {
  const reader = lazy<JavaClassReader | { readonly error: unknown }>(open, (error) => ({ error }));
  const header = (read: (reader: JavaClassReader) => ClassHeader): (() => ClassHeader) =>
    lazyHeader(() => {
      const opened = reader();
      if ('error' in opened) throw opened.error;
      return read(opened);
    });
  const members = (side: 'instanceMembers' | 'staticMembers') => (): readonly Signature[] => {
    const opened = reader();
    return 'error' in opened ? [] : opened[side];
  };
  const { flags, within } = visibility(access, internalName);
  const sort = access & Access.Interface ? Flag.Trait : access & Access.Abstract ? Flag.Abstract : 0;
  return [
    {
      kind: 'class',
      name,
      flags: flags | sort | modifiers(access),
      within,
      header: header((opened) => opened.header()),
      members: members('instanceMembers'),
    },
    { kind: 'object', name, flags, within, header: header(() => STATICS_HEADER), members: members('staticMembers') },
  ];
}

/** Java's `protected` also opens a member to its package. */
function visibility(access: number, className: string): { flags: number; within: string | null } {
  if (access & Access.Public) return { flags: Flag.Java, within: null };
  if (access & Access.Private) return { flags: Flag.Java | Flag.Private, within: null };
  const within = decodeName(className.split('/').at(-2) ?? '');
  return { flags: Flag.Java | (access & Access.Protected ? Flag.Protected : Flag.Private), within };
}

function modifiers(access: number): number {
  return (access & Access.Final ? Flag.Final : 0) | (access & Access.Enum ? Flag.Enum : 0);
}

class JavaClassReader {
  readonly inner: ReadonlyMap<string, InnerClass>;
  readonly instanceMembers: Signature[] = [];
  readonly staticMembers: Signature[] = [];
  private readonly signature: string | null;
  private readonly variables: TypeVariables;

  constructor(
    private readonly file: ClassFile,
    private readonly outerVariables: TypeVariables,
    private readonly hasOuterInstance: boolean,
    private readonly readSibling: ReadSibling,
  ) {
    this.inner = innerClasses(file);
    this.signature = genericSignature(file.pool, file.attributes);
    const types = new JavaTypeReader(this.signature ?? '', this.inner, outerVariables);
    types.typeParams();
    this.variables = types.variables;
    for (const field of file.fields()) {
      if (!isSynthetic(field)) this.side(field.access).push(this.field(field));
    }
    for (const method of file.methods()) {
      if (isSynthetic(method) || method.access & Access.Bridge || method.name === '<clinit>') continue;
      // The compilers do not see private methods, so these take no part in the numbering of overloads.
      if (method.access & Access.Private && method.name !== '<init>') continue;
      this.side(method.access).push(this.method(method));
    }
    for (const [name, nested] of this.inner) {
      if (nested.outer !== file.name || nested.access & Access.Synthetic) continue;
      const open = (): JavaClassReader => this.openNested(name, !(nested.access & Access.Static));
      this.side(nested.access).push(...classAndObject(decodeName(nested.simpleName), name, nested.access, open));
    }
  }

  private side(access: number): Signature[] {
    return access & Access.Static ? this.staticMembers : this.instanceMembers;
  }

  private openNested(name: string, isInner: boolean): JavaClassReader {
    const bytes = this.readSibling(`${name.slice(name.lastIndexOf('/') + 1)}.class`);
    const file = bytes && parseClassFile(bytes);
    if (file?.name !== name) throw new FormatError(`the nested class ${name} is missing`);
    return new JavaClassReader(file, isInner ? this.variables : [], isInner, this.readSibling);
  }

  header(): ClassHeader {
    if (this.signature === null) {
      const { superclass, interfaces } = this.file;
      const names = superclass === null ? interfaces : [superclass, ...interfaces];
      return { typeParams: [], parents: names.map((name) => classShape(name, this.inner)), selfType: null };
    }
    const types = new JavaTypeReader(this.signature, this.inner, this.outerVariables);
    const typeParams = types.typeParams();
    const parents: TypeShape[] = [];
    while (!types.atEnd) parents.push(types.type());
    return { typeParams, parents, selfType: null };
  }

  private typesOf({ attributes, descriptor }: ParsedMember): JavaTypeReader {
    return new JavaTypeReader(genericSignature(this.file.pool, attributes) ?? descriptor, this.inner, this.variables);
  }

  private field(field: ParsedMember): TermSignature {
    const { flags, within } = visibility(field.access, this.file.name);
    const isFinal = (field.access & Access.Final) !== 0;
    const volatile = field.access & Access.Volatile ? Flag.Volatile : 0;
    return {
      kind: isFinal ? 'val' : 'var',
      name: decodeName(field.name),
      flags: flags | modifiers(field.access) | volatile | (isFinal ? Flag.Val : Flag.Var),
      within,
      type: lazyType(() => (isFinal ? this.constant(field) : null) ?? this.typesOf(field).type()),
    };
  }

  private constant({ attributes, descriptor }: ParsedMember): TypeShape | null {
    const index = attributes.get('ConstantValue')?.copy().u2();
    if (index === undefined) return null;
    if (descriptor === 'Ljava/lang/String;') return stringType(this.file.pool.named(index));
    if (!/^[BCDFIJSZ]$/.test(descriptor)) return null;
    return constantType(PRIMITIVES[descriptor] as NumberTag, this.file.pool.bits(index));
  }

  private method(method: ParsedMember): TermSignature {
    const { flags, within } = visibility(method.access, this.file.name);
    return {
      kind: 'def',
      name: decodeName(method.name),
      flags: flags | modifiers(method.access) | (method.access & Access.Abstract ? Flag.Abstract : 0),
      within,
      type: lazyType(() => this.methodType(method)),
    };
  }

  private methodType(method: ParsedMember): TypeShape {
    const reader = this.typesOf(method);
    const typeParams = reader.typeParams();
    const types = reader.parameterTypes();
    // A constructor's descriptor, unlike its generic signature, starts with the parameters that javac adds.
    if (method.name === '<init>' && !method.attributes.has('Signature')) {
      types.splice(0, this.file.access & Access.Enum ? 2 : this.hasOuterInstance ? 1 : 0);
    }
    const last = types.at(-1);
    if (method.access & Access.Varargs && last?.kind === 'applied' && scalaName(last.type) === 'Array') {
      types[types.length - 1] = { kind: 'repeated', type: last.args[0] };
    }
    const names = parameterNames(this.file.pool, method.attributes);
    const params = types.map((type, index) => ({
      id: reader.variables.length + index,
      name: names[names.length - types.length + index] ?? `x$${index}`,
      flags: 0,
      type,
    }));
    const body: TypeShape = { kind: 'method', params, implicit: false, result: reader.type() };
    return typeParams.length === 0 ? body : { kind: 'poly', params: typeParams, body };
  }
}

function isSynthetic(member: ParsedMember): boolean {
  return (member.access & Access.Synthetic) !== 0 || member.attributes.has('Synthetic');
}
