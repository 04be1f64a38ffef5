import { append } from '../append.js';
import type { Builder } from '../builder.js';
import { Flag } from '../flags.js';
import { Token } from '../lexer/tokens.js';
import { NONE } from '../matcher.js';
import { bindPattern, NO_MODIFIERS, param, splitClauses, withFlags } from '../nodes.js';
import type * as T from '../tree.js';

type Clause = T.ParamList | T.TypeParam[];

const MODIFIER_FLAGS: ReadonlyMap<string, number> = new Map([
  ['private', Flag.Private],
  ['protected', Flag.Protected],
  ['abstract', Flag.Abstract],
  ['final', Flag.Final],
  ['sealed', Flag.Sealed],
  ['implicit', Flag.Implicit],
  ['lazy', Flag.Lazy],
  ['override', Flag.Override],
  ['case', Flag.Case],
  ['inline', Flag.Inline],
  ['transparent', Flag.Transparent],
  ['opaque', Flag.Opaque],
]);

export function Modifier_plain(b: Builder, _start: number, token: number): T.Modifiers {
  return withFlags(NO_MODIFIERS, MODIFIER_FLAGS.get(b.name(token)) ?? 0);
}
export { Modifier_plain as Modifier_soft, Modifier_plain as Modifier_softAlone };

export function Modifier_qualified(b: Builder, _start: number, token: number, qualifier: number | null): T.Modifiers {
  const access = b.kinds[token] === Token.Private ? Flag.Private : Flag.Protected;
  if (qualifier !== null && b.kinds[qualifier] === Token.This) return withFlags(NO_MODIFIERS, access | Flag.Local);
  return { flags: access, within: b.nameOrNull(qualifier), annotations: NONE };
}
export { Modifier_qualified as ConstructorAccess };

export function Modifier_annotation(_b: Builder, _start: number, annotation: T.Annotation): T.Modifiers {
  return { flags: 0, within: null, annotations: [annotation] };
}

export function Modifiers(_b: Builder, _start: number, all: T.Modifiers[]): T.Modifiers {
  if (all.length <= 1) return all.length === 0 ? NO_MODIFIERS : all[0];
  let flags = 0;
  let within: string | null = null;
  let annotations: T.Annotation[] = NONE;
  for (const each of all) {
    flags |= each.flags;
    within ??= each.within;
    if (each.annotations.length > 0) annotations = append(annotations, each.annotations[0]);
  }
  return { flags, within, annotations };
}

export function ConstructorModifiers(
  _b: Builder,
  _start: number,
  annotations: T.Annotation[],
  access: T.Modifiers | null,
): T.Modifiers {
  const modifiers = access ?? NO_MODIFIERS;
  return annotations.length === 0 ? modifiers : { flags: modifiers.flags, within: modifiers.within, annotations };
}

export function AnnotationType_meta(b: Builder, start: number, type: T.TypeTree, meta: T.Annotation[]): T.Annotation {
  return { kind: 'Annotation', start, end: b.end(), parent: null, type, meta, argLists: NONE };
}

export function AnnotationType_plain(b: Builder, start: number, type: T.TypeTree): T.Annotation {
  return AnnotationType_meta(b, start, type, NONE);
}

export function Annotation(
  b: Builder,
  start: number,
  { type, meta }: T.Annotation,
  argLists: T.Expr[][],
): T.Annotation {
  return { kind: 'Annotation', start, end: b.end(), parent: null, type, meta, argLists };
}

export function ConstructorAnnotation(
  b: Builder,
  start: number,
  head: T.Annotation,
  args: T.Expr[] | null,
  more: T.Expr[][],
): T.Annotation {
  return Annotation(b, start, head, args ? [args, ...more] : NONE);
}

const VAL = withFlags(NO_MODIFIERS, Flag.Val);
const VAR = withFlags(NO_MODIFIERS, Flag.Var);

function withKeyword(b: Builder, modifiers: T.Modifiers, keyword: number): T.Modifiers {
  const plain = b.kinds[keyword] === Token.Var ? VAR : VAL;
  return modifiers === NO_MODIFIERS ? plain : withFlags(modifiers, plain.flags);
}

/** The `_` of `var x: T = _` is no placeholder. */
function keepDefaultValue(b: Builder, value: T.Expr | null): void {
  if (value !== null && b.hasPlaceholders(value.start)) b.takePlaceholders(value.start);
}

export function Definition_value(
  b: Builder,
  start: number,
  written: T.Modifiers,
  keyword: number,
  token: number,
  type: T.TypeTree | null,
  value: T.Expr | null,
): T.Statement {
  keepDefaultValue(b, value);
  const modifiers = withKeyword(b, written, keyword);
  const name = b.name(token);
  return {
    kind: 'ValDef',
    start,
    end: b.end(),
    parent: null,
    name,
    nameStart: b.starts[token],
    modifiers,
    type,
    value,
  };
}

export function Definition_patterns(
  b: Builder,
  start: number,
  written: T.Modifiers,
  keyword: number,
  all: T.Pattern[],
  type: T.TypeTree | null,
  value: T.Expr | null,
): T.Statement {
  keepDefaultValue(b, value);
  const patterns = all.map((each) =>
    each.kind === 'ValuePattern' && each.value.kind === 'Ident'
      ? bindPattern(each.start, each.end, each.value.name, null)
      : each,
  );
  const modifiers = withKeyword(b, written, keyword);
  return { kind: 'PatternDef', start, end: b.end(), parent: null, modifiers, patterns, type, value };
}

export function Definition_typedDef(
  b: Builder,
  start: number,
  modifiers: T.Modifiers,
  name: number,
  clauses: Clause[],
  type: T.TypeTree | null,
  body: T.Expr | null,
): T.DefDef {
  const { typeParams, paramLists } = splitClauses(clauses);
  return {
    kind: 'DefDef',
    start,
    end: b.end(),
    parent: null,
    name: b.name(name),
    nameStart: b.starts[name],
    modifiers: body !== null && body.kind === 'MacroBody' ? withFlags(modifiers, Flag.Macro) : modifiers,
    typeParams,
    paramLists,
    type,
    body,
    procedure: false,
  };
}

export function Definition_def(
  b: Builder,
  start: number,
  modifiers: T.Modifiers,
  name: number,
  clauses: Clause[],
  body: T.Expr,
): T.DefDef {
  return Definition_typedDef(b, start, modifiers, name, clauses, null, body);
}

export function Definition_procedure(
  b: Builder,
  start: number,
  modifiers: T.Modifiers,
  name: number,
  clauses: Clause[],
  body: T.Expr | null,
): T.DefDef {
  const definition = Definition_typedDef(b, start, modifiers, name, clauses, null, body);
  definition.procedure = true;
  return definition;
}

export function Definition_type(
  b: Builder,
  start: number,
  modifiers: T.Modifiers,
  token: number,
  typeParams: T.TypeParam[],
  lower: T.TypeTree | null,
  upper: T.TypeTree | null,
  bounds: T.TypeParam['contextBounds'][],
  alias: T.TypeTree | null,
): T.Statement {
  const name = b.name(token);
  const nameStart = b.starts[token];
  return {
    kind: 'TypeDef',
    start,
    end: b.end(),
    parent: null,
    name,
    nameStart,
    modifiers,
    typeParams,
    lower,
    upper,
    contextBounds: bounds.length === 0 ? NONE : bounds.flat(),
    alias,
  };
}

export function Param(
  b: Builder,
  start: number,
  modifiers: T.Modifiers,
  keyword: number | null,
  name: number,
  type: T.TypeTree,
  value: T.Expr | null,
): T.Param {
  const all = keyword === null ? modifiers : withKeyword(b, modifiers, keyword);
  return param(start, b.end(), b.name(name), b.starts[name], all, type, value);
}

export function AnonymousParam(b: Builder, start: number, modifiers: T.Modifiers, type: T.TypeTree): T.Param {
  return param(start, b.end(), '', type.start, modifiers, type, null);
}

export function ParamClause_plain(_b: Builder, _start: number, params: T.Param[]): T.ParamList {
  return { params, mode: 'plain' };
}

export function ParamClause_implicit(_b: Builder, _start: number, params: T.Param[]): T.ParamList {
  for (const each of params) each.modifiers = withFlags(each.modifiers, Flag.Implicit);
  return { params, mode: 'implicit' };
}

export function ParamClause_using(_b: Builder, _start: number, params: T.Param[]): T.ParamList {
  for (const each of params) each.modifiers = withFlags(each.modifiers, Flag.Given);
  return { params, mode: 'using' };
}
export {
  ParamClause_using as ParamClause_anonymous,
  ParamClause_using as GivenCondition_named,
  ParamClause_using as GivenCondition_anonymous,
};

export function GivenCondition_type(b: Builder, start: number, type: T.TypeTree): T.ParamList {
  return ParamClause_using(b, start, [AnonymousParam(b, start, NO_MODIFIERS, type)]);
}
