import { Flag } from '../../syntax/flags.js';
import { constantType, JAVA_OBJECT, lazy, lazyHeader, lazyType, scalaName, stringType } from '../shapes.js';
import type { ClassHeader, ClassSignature, Signature, TermSignature, TypeShape } from '../signature.js';
import { isInterface, isStatic, type SourceClass } from './classes.js';
import { LOMBOK_PARENT } from './lombok.js';
import { type TypeResolver, variablesOf } from './scope.js';
import type { JavaField, JavaMethod } from './tree.js';

const STATICS_HEADER: ClassHeader = { typeParams: [], parents: [JAVA_OBJECT], selfType: null };

const MODIFIER_FLAGS: ReadonlyMap<string, number> = new Map([
  ['abstract', Flag.Abstract],
  ['final', Flag.Final],
  ['volatile', Flag.Volatile],
  ['enum', Flag.Enum],
]);

function modifierFlags(modifiers: readonly string[]): number {
  return modifiers.reduce((flags, modifier) => flags | (MODIFIER_FLAGS.get(modifier) ?? 0), 0);
}

/** Java's `protected` also opens a member to its package, and the members of an interface are public. */
function visibility(
  modifiers: readonly string[],
  owner: SourceClass | null,
  packageName: string,
): { flags: number; within: string | null } {
  if (modifiers.includes('private')) return { flags: Flag.Java | Flag.Private, within: null };
  if (modifiers.includes('public') || (owner && isInterface(owner.declaration)))
    return { flags: Flag.Java, within: null };
  const within = packageName.slice(packageName.lastIndexOf('.') + 1);
  return { flags: Flag.Java | (modifiers.includes('protected') ? Flag.Protected : Flag.Private), within };
}

/** The class that holds the instance members, and the object that holds the static ones. */
export function classAndObject(source: SourceClass, resolver: TypeResolver): ClassSignature[] {
  const { declaration } = source;
  const { name, modifiers } = declaration;
  const { flags, within } = visibility(modifiers, source.outer, source.packageName);
  const sort = isInterface(declaration) ? Flag.Trait : modifierFlags(modifiers);
  const members = (statics: boolean): (() => readonly Signature[]) =>
    lazy(
      () => membersOf(source, statics, resolver),
      () => [],
    );
  const completed = (written: ClassHeader): ClassHeader =>
    source.file.usesLombok ? { ...written, parents: [...written.parents, LOMBOK_PARENT] } : written;
  const header = lazyHeader(() => completed(headerOf(source, resolver)));
  return [
    { kind: 'class', name, flags: flags | sort, within, header, members: members(false) },
    { kind: 'object', name, flags, within, header: () => completed(STATICS_HEADER), members: members(true) },
  ];
}

function headerOf(source: SourceClass, resolver: TypeResolver): ClassHeader {
  const { typeParams, superclass, interfaces } = source.declaration;
  const variables = variablesOf(source);
  const parents = [
    superclass ? resolver.shape(superclass, source, variables, true) : JAVA_OBJECT,
    ...interfaces.map((type) => resolver.shape(type, source, variables, true)),
  ];
  return { typeParams: resolver.typeParams(typeParams, source, variables), parents, selfType: null };
}

function membersOf(owner: SourceClass, statics: boolean, resolver: TypeResolver): Signature[] {
  const inInterface = isInterface(owner.declaration);
  return owner.declaration.members.flatMap((member): Signature[] => {
    const saysStatic = member.modifiers.includes('static');
    if (member.kind === 'field') {
      // Lombok may open a field, or put an accessor of the same name before it.
      const isCertain = !owner.file.usesLombok || inInterface || member.modifiers.includes('public');
      return isCertain && (saysStatic || inInterface) === statics ? [field(member, owner, resolver)] : [];
    }
    if (member.kind === 'method') {
      // The compilers do not see private methods, so these take no part in the numbering of overloads.
      const hidden = member.modifiers.includes('private') && member.name !== '<init>';
      return saysStatic === statics && !hidden ? [method(member, owner, resolver)] : [];
    }
    const nested: SourceClass = { ...owner, declaration: member, outer: owner };
    return isStatic(nested) === statics ? classAndObject(nested, resolver) : [];
  });
}

function field(
  { name, modifiers, type, literal }: JavaField,
  owner: SourceClass,
  resolver: TypeResolver,
): TermSignature {
  const { flags, within } = visibility(modifiers, owner, owner.packageName);
  const isFinal = modifiers.includes('final') || isInterface(owner.declaration);
  return {
    kind: isFinal ? 'val' : 'var',
    name,
    flags: flags | modifierFlags(modifiers) | (isFinal ? Flag.Val | Flag.Final : Flag.Var),
    within,
    type: lazyType(() => {
      const declared = resolver.shape(type, owner, variablesOf(owner));
      return (isFinal && literal !== null && constant(declared, literal)) || declared;
    }),
  };
}

/** The constant type of a final field, for the literals that Java and Scala spell alike. */
function constant(declared: TypeShape, literal: string): TypeShape | null {
  const tag = scalaName(declared);
  if (tag === 'Boolean') return constantType(tag, literal === 'true' ? 1n : 0n);
  const integer = /^(-?)(0|[1-9]\d*|0x[\da-f]+)l?$/i.exec(literal.replaceAll('_', ''));
  if (integer && (tag === 'Int' || tag === 'Long'))
    return constantType(tag, BigInt(integer[2]) * (integer[1] ? -1n : 1n));
  const isString = declared.kind === 'type' && declared.name === 'String';
  return isString && /^"[^"\\]*"$/.test(literal) ? stringType(literal.slice(1, -1)) : null;
}

function method(member: JavaMethod, owner: SourceClass, resolver: TypeResolver): TermSignature {
  const { name, modifiers, hasBody } = member;
  const { flags, within } = visibility(modifiers, owner, owner.packageName);
  const abstract = hasBody || modifiers.includes('native') ? 0 : Flag.Abstract;
  const type = lazyType(() => methodType(member, owner, resolver));
  return { kind: 'def', name, flags: flags | modifierFlags(modifiers) | abstract, within, type };
}

function methodType(member: JavaMethod, owner: SourceClass, resolver: TypeResolver): TypeShape {
  const variables = [...variablesOf(owner), ...member.typeParams.map(({ name }) => name)];
  const params = member.params.map(({ name, type, varargs }, index) => {
    const element = resolver.shape(type, owner, variables);
    const shape: TypeShape = varargs ? { kind: 'repeated', type: element } : element;
    return { id: variables.length + index, name, flags: 0, type: shape };
  });
  const result = resolver.shape(member.result, owner, variables);
  const body: TypeShape = { kind: 'method', params, implicit: false, result };
  if (member.typeParams.length === 0) return body;
  return { kind: 'poly', params: resolver.typeParams(member.typeParams, owner, variables), body };
}
