/** The actions of `grammars/java.ohm`. They also add the members that the compiler declares implicitly. */

import type { JavaState as State } from './lexer.js';
import { usesLombok } from './lombok.js';
import type * as J from './tree.js';

type Supertypes = { readonly keyword: string; readonly types: J.JavaType[] };
type Variable = { readonly name: string; readonly dimensions: number; readonly literal: string | null };

function named(name: string, dimensions = 0): J.JavaType {
  return { kind: 'type', segments: name.split('.').map((each) => ({ name: each, args: [] })), dimensions };
}

function arrayOf(type: J.JavaType, dimensions: number): J.JavaType {
  return { ...type, dimensions: type.dimensions + dimensions };
}

function method(name: string, modifiers: readonly string[], params: J.JavaParam[], result: J.JavaType): J.JavaMethod {
  return { kind: 'method', name, modifiers, typeParams: [], params, result, hasBody: true };
}

function methodsNamed(members: readonly J.JavaMember[], name: string): J.JavaMethod[] {
  return members.filter((member) => member.kind === 'method').filter((member) => member.name === name);
}

function accessOf(modifiers: readonly string[]): string[] {
  return modifiers.filter((each) => each === 'public' || each === 'protected' || each === 'private');
}

function typesAfter(keyword: string, supertypes: readonly Supertypes[]): J.JavaType[] {
  return supertypes.flatMap((each) => (each.keyword === keyword ? each.types : []));
}

export function CompilationUnit(s: State, _at: number, imports: J.JavaImport[], members: J.JavaMember[][]): J.JavaFile {
  const classes = members.flat().filter((member) => member.kind !== 'field' && member.kind !== 'method');
  return { imports, classes, usesLombok: usesLombok(s.texts) };
}

export function Import_module(s: State, _at: number, path: number[]): J.JavaImport {
  return { path: path.map((token) => s.texts[token]), takes: 'module' };
}

export function Import_name(
  s: State,
  _at: number,
  _isStatic: number | null,
  path: number[],
  star: number | null,
): J.JavaImport {
  return { path: path.map((token) => s.texts[token]), takes: star === null ? 'one' : 'all' };
}

export function Member_class(
  s: State,
  _at: number,
  modifiers: string[],
  keyword: number,
  token: number,
  typeParams: J.JavaTypeParam[],
  supertypes: Supertypes[],
  body: J.JavaMember[][],
): J.JavaMember[] {
  const name = s.texts[token];
  const members = body.flat();
  const extended = typesAfter('extends', supertypes);
  if (s.texts[keyword] !== 'class') {
    const kind = s.texts[keyword] === 'interface' ? 'interface' : '@interface';
    const interfaces = kind === 'interface' ? extended : [named('java.lang.annotation.Annotation')];
    return [{ kind, name, modifiers, typeParams, superclass: null, interfaces, members }];
  }
  if (methodsNamed(members, '<init>').length === 0)
    members.unshift(method('<init>', accessOf(modifiers), [], named('void')));
  const interfaces = typesAfter('implements', supertypes);
  return [{ kind: 'class', name, modifiers, typeParams, superclass: extended[0] ?? null, interfaces, members }];
}

/** JLS 8.10.3 and 8.10.4. */
export function Member_record(
  s: State,
  _at: number,
  written: string[],
  token: number,
  typeParams: J.JavaTypeParam[],
  params: J.JavaParam[],
  supertypes: Supertypes[],
  body: J.JavaMember[][],
): J.JavaMember[] {
  const members = body.flat();
  const erased = (list: readonly J.JavaParam[]): string =>
    list.map(({ type, varargs }) => `${type.segments.at(-1)?.name}${type.dimensions + Number(varargs)}`).join();
  if (!methodsNamed(members, '<init>').some((each) => erased(each.params) === erased(params))) {
    members.unshift(method('<init>', accessOf(written), params, named('void')));
  }
  for (const { name, type, varargs } of params) {
    if (methodsNamed(members, name).some((each) => each.params.length === 0)) continue;
    members.push(method(name, ['public'], [], arrayOf(type, Number(varargs))));
  }
  const interfaces = typesAfter('implements', supertypes);
  const modifiers = [...written, 'static', 'final'];
  const superclass = named('java.lang.Record');
  return [{ kind: 'record', name: s.texts[token], modifiers, typeParams, superclass, interfaces, members }];
}

/** JLS 8.9.3. */
export function Member_enum(
  s: State,
  _at: number,
  written: string[],
  token: number,
  supertypes: Supertypes[],
  constants: number[],
  body: J.JavaMember[][],
): J.JavaMember[] {
  const name = s.texts[token];
  const type = named(name);
  const shared = ['public', 'static'];
  const members: J.JavaMember[] = [
    ...constants.map((each): J.JavaField => {
      return { kind: 'field', name: s.texts[each], modifiers: [...shared, 'final', 'enum'], type, literal: null };
    }),
    method('values', shared, [], named(name, 1)),
    method('valueOf', shared, [{ name: 'name', type: named('java.lang.String'), varargs: false }], type),
    ...body.flat().map((each) => (each.name === '<init>' ? { ...each, modifiers: ['private'] } : each)),
  ];
  const segments = [...named('java.lang').segments, { name: 'Enum', args: [type] }];
  const superclass: J.JavaType = { kind: 'type', segments, dimensions: 0 };
  const modifiers = [...written, 'static', 'final', 'enum'];
  const interfaces = typesAfter('implements', supertypes);
  return [{ kind: 'enum', name, modifiers, typeParams: [], superclass, interfaces, members }];
}

export function Member_constructor(
  _s: State,
  _at: number,
  modifiers: string[],
  typeParams: J.JavaTypeParam[],
  params: J.JavaParam[],
  _thrown: J.JavaType[],
): J.JavaMember[] {
  return [{ ...method('<init>', modifiers, params, named('void')), typeParams }];
}

export function Member_method(
  s: State,
  _at: number,
  modifiers: string[],
  typeParams: J.JavaTypeParam[],
  result: J.JavaType,
  name: number,
  params: J.JavaParam[],
  dimensions: number,
  _thrown: J.JavaType[],
  hasBody: boolean,
): J.JavaMember[] {
  return [{ ...method(s.texts[name], modifiers, params, arrayOf(result, dimensions)), typeParams, hasBody }];
}

export function Member_field(
  _s: State,
  _at: number,
  modifiers: string[],
  type: J.JavaType,
  all: Variable[],
): J.JavaMember[] {
  return all.map(({ name, dimensions, literal }) => {
    return { kind: 'field', name, modifiers, type: arrayOf(type, dimensions), literal };
  });
}

/** Also a record's compact constructor, which the record declares anyway. */
export function Member_initialiser(_s: State, _at: number, _modifiers?: string[]): J.JavaMember[] {
  return [];
}
export { Member_initialiser as Member_empty };

export function Supertypes(s: State, _at: number, keyword: number, types: J.JavaType[]): Supertypes {
  return { keyword: s.texts[keyword], types };
}

/** A receiver parameter (JLS 8.4) is not a parameter. */
export function Params(_s: State, _at: number, params: J.JavaParam[]): J.JavaParam[] {
  return params.filter(({ name }) => name !== 'this');
}

export function Param(
  s: State,
  _at: number,
  _modifiers: string[],
  type: J.JavaType,
  ellipsis: number | null,
  name: number,
  dimensions: number,
): J.JavaParam {
  return { name: s.texts[name], type: arrayOf(type, dimensions), varargs: ellipsis !== null };
}

export function MethodBody_present(_s: State, _at: number): boolean {
  return true;
}

export function MethodBody_absent(_s: State, _at: number): boolean {
  return false;
}

export function Variable(s: State, _at: number, name: number, dimensions: number, literal: string | null): Variable {
  return { name: s.texts[name], dimensions, literal };
}

export function Value_literal(s: State, _at: number, minus: number | null, token: number): string {
  return `${minus === null ? '' : '-'}${s.texts[token]}`;
}

export function Value_other(_s: State, _at: number, _parts: unknown): null {
  return null;
}

export function InitialiserPart_chunk(_s: State, _at: number): never[] {
  return [];
}

export function Type(_s: State, _at: number, segments: J.JavaSegment[], dimensions: number): J.JavaType {
  return { kind: 'type', segments, dimensions };
}

export function Segment(s: State, _at: number, name: number, args: J.JavaSegment['args']): J.JavaSegment {
  return { name: s.texts[name], args };
}

export function TypeArgument_upper(_s: State, _at: number, upper: J.JavaType | null = null): J.JavaWildcard {
  return { kind: 'wildcard', lower: null, upper };
}
export { TypeArgument_upper as TypeArgument_wildcard };

export function TypeArgument_lower(_s: State, _at: number, lower: J.JavaType): J.JavaWildcard {
  return { kind: 'wildcard', lower, upper: null };
}

export function Dimensions(_s: State, _at: number, brackets: number[]): number {
  return brackets.length;
}

export function TypeParam(s: State, _at: number, name: number, bounds: J.JavaType[]): J.JavaTypeParam {
  return { name: s.texts[name], bounds };
}

export function Modifiers(s: State, _at: number, tokens: number[]): string[] {
  return tokens.map((token) => s.texts[token]);
}
