import type { Builder } from '../builder.js';
import { Flag } from '../flags.js';
import { Token } from '../lexer/tokens.js';
import { NONE } from '../matcher.js';
import { NO_MODIFIERS, param, splitClauses, withFlags } from '../nodes.js';
import type * as T from '../tree.js';

type Clause = T.ParamList | T.TypeParam[];
type Body = Pick<T.Template, 'self' | 'statements'>;
type GivenBody = Pick<T.GivenDef, 'type' | 'body' | 'template'>;
type GivenSignature = { readonly name: number | null; readonly clauses: Clause[] };

export function Template_plain(
  b: Builder,
  start: number,
  parents: T.Parent[],
  derives: T.TypeTree[],
  body: Body | null,
): T.Template {
  const end = b.end();
  return {
    kind: 'Template',
    start: Math.min(start, end),
    end,
    parent: null,
    parents,
    derives,
    self: body ? body.self : null,
    statements: body ? body.statements : NONE,
    hasBody: body !== null,
  };
}

export function NewTemplate_plain(b: Builder, start: number, parents: T.Parent[], body: Body | null): T.Template {
  return Template_plain(b, start, parents, NONE, body);
}

export function Template_bodyOnly(b: Builder, start: number, body: Body): T.Template {
  return Template_plain(b, start, NONE, NONE, body);
}

export function Template_early(
  b: Builder,
  start: number,
  early: Body,
  parents: T.Parent[],
  body: Body | null,
): T.Template {
  const statements = early.statements.concat(body?.statements ?? NONE);
  return Template_plain(b, start, parents, NONE, { self: body?.self ?? null, statements });
}
export { Template_bodyOnly as NewTemplate_bodyOnly, Template_early as NewTemplate_early };

export function Parent(
  b: Builder,
  start: number,
  type: T.TypeTree,
  _annotations: unknown,
  argLists: T.Expr[][],
): T.Parent {
  return { kind: 'Parent', start, end: b.end(), parent: null, type, argLists };
}

export function TemplateBody_braces(
  _b: Builder,
  _start: number,
  self: T.Param | null,
  statements: T.Statement[],
): Body {
  return { self, statements };
}
export { TemplateBody_braces as TemplateBody_indented };

export function TemplateBody_empty(_b: Builder, _start: number): Body {
  return { self: null, statements: NONE };
}

export function TemplateMembers_indented(
  _b: Builder,
  _start: number,
  some: T.Statement[],
  more: T.Statement[],
): T.Statement[] {
  return some.concat(more);
}

export function SelfType(b: Builder, start: number, name: number, type: T.TypeTree | null): T.Param {
  return param(start, b.ends[b.pos - 2], b.name(name), start, NO_MODIFIERS, type, null);
}

function classDef(
  start: number,
  name: string,
  nameStart: number,
  keyword: T.ClassDef['keyword'],
  modifiers: T.Modifiers,
  typeParams: T.TypeParam[],
  constructorModifiers: T.Modifiers,
  paramLists: T.ParamList[],
  template: T.Template,
): T.Statement {
  return {
    kind: 'ClassDef',
    start,
    end: template.end,
    parent: null,
    name,
    nameStart,
    keyword,
    modifiers,
    typeParams,
    constructorModifiers,
    paramLists,
    template,
  };
}

/** From `Token.Class` on. */
const CLASS_KEYWORDS = ['class', 'trait', 'object', 'enum'] as const;

export function Definition_class(
  b: Builder,
  start: number,
  written: T.Modifiers,
  token: number,
  name: number,
  typeParams: T.TypeParam[],
  access: T.Modifiers,
  paramLists: T.ParamList[],
  template: T.Template,
): T.Statement {
  const keyword = CLASS_KEYWORDS[b.kinds[token] - Token.Class];
  const modifiers = withFlags(written, keyword === 'trait' ? Flag.Trait : keyword === 'enum' ? Flag.Enum : 0);
  return classDef(start, b.name(name), b.starts[name], keyword, modifiers, typeParams, access, paramLists, template);
}

export function Definition_enumClass(
  b: Builder,
  start: number,
  written: T.Modifiers,
  name: number,
  typeParams: T.TypeParam[],
  access: T.Modifiers,
  paramLists: T.ParamList[],
  template: T.Template,
): T.Statement {
  const modifiers = withFlags(written, Flag.Case | Flag.Enum);
  return classDef(start, b.name(name), b.starts[name], 'class', modifiers, typeParams, access, paramLists, template);
}

export function Definition_packageObject(b: Builder, start: number, token: number, template: T.Template): T.Statement {
  const name = b.name(token);
  return classDef(start, name, b.starts[token], 'package object', NO_MODIFIERS, NONE, NO_MODIFIERS, NONE, template);
}

export function Definition_enumCases(
  b: Builder,
  start: number,
  written: T.Modifiers,
  names: number[],
  parents: T.Parent[],
): T.Statement[] {
  const modifiers = withFlags(written, Flag.Case | Flag.Enum);
  return names.map((name, index) => ({
    kind: 'EnumCase',
    start: index === 0 ? start : b.starts[name],
    end: index === names.length - 1 ? b.end() : b.ends[name],
    parent: null,
    name: b.name(name),
    nameStart: b.starts[name],
    modifiers,
    parents: index === names.length - 1 ? parents : NONE,
  }));
}

export function GivenSignature(_b: Builder, _start: number, name: number | null, clauses: Clause[]): GivenSignature {
  return { name, clauses };
}

export function GivenParents_infix(b: Builder, start: number, type: T.TypeTree): T.Parent[] {
  return [Parent(b, start, type, NONE, NONE)];
}

export function GivenParents_none(_b: Builder, _start: number): T.Parent[] {
  return NONE;
}

export function GivenBody_alias(_b: Builder, _start: number, type: T.TypeTree, body: T.Expr): GivenBody {
  return { type, body, template: null };
}

export function GivenBody_abstract(_b: Builder, _start: number, type: T.TypeTree): GivenBody {
  return { type, body: null, template: null };
}

export function GivenBody_structural(b: Builder, start: number, parents: T.Parent[], body: Body | null): GivenBody {
  return { type: null, body: null, template: Template_plain(b, start, parents, NONE, body) };
}

export function GivenBody_with(
  b: Builder,
  start: number,
  parents: T.Parent[],
  self: T.Param | null,
  statements: T.Statement[],
): GivenBody {
  return GivenBody_structural(b, start, parents, { self, statements });
}

export function Definition_given(
  b: Builder,
  start: number,
  modifiers: T.Modifiers,
  keyword: number,
  signature: GivenSignature | null,
  conditions: Clause[],
  { type, body, template }: GivenBody,
): T.Statement {
  const name = signature?.name ?? null;
  const { typeParams, paramLists } = splitClauses(signature ? signature.clauses.concat(conditions) : conditions);
  return {
    kind: 'GivenDef',
    start,
    end: b.end(),
    parent: null,
    name: b.nameOrNull(name) ?? '',
    nameStart: b.starts[name ?? keyword],
    modifiers: withFlags(modifiers, Flag.Given),
    typeParams,
    // The `()` of `given () => T` makes it a method, but is no parameter list.
    paramLists: paramLists.filter((list) => list.params.length > 0),
    type,
    body,
    template,
  };
}

export function ExtensionBody_single(_b: Builder, _start: number, member: T.Statement | T.Statement[]): T.Statement[] {
  return [member].flat();
}

export function Definition_extension(
  b: Builder,
  start: number,
  typeParams: T.TypeParam[],
  paramLists: T.ParamList[],
  statements: T.Statement[],
): T.Statement {
  return { kind: 'Extension', start, end: b.end(), parent: null, typeParams, paramLists, statements };
}
