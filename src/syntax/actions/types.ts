import type { Builder } from '../builder.js';
import { Flag } from '../flags.js';
import { projected } from '../kind-projector.js';
import { Token } from '../lexer/tokens.js';
import { NONE } from '../matcher.js';
import { groupOperations, NO_MODIFIERS, type Operation, param } from '../nodes.js';
import { precedence } from '../operators.js';
import type * as T from '../tree.js';

type Bound = T.TypeParam['contextBounds'][number];
type NamedType = { readonly kind: 'named'; readonly name: string; readonly type: T.TypeTree };

function functionType(b: Builder, start: number, left: T.TypeTree, result: T.TypeTree, context: boolean): T.TypeTree {
  // In `((A, B)) => C` the tuple starts later than the function does, and is its one parameter.
  const params = left.kind === 'TupleType' && left.start === start ? left.elements : [left];
  const names = left.kind === 'TupleType' && left.start === start ? left.names : null;
  const named =
    names?.map((name, i) =>
      param(params[i].start, params[i].end, name, params[i].start, NO_MODIFIERS, params[i], null),
    ) ?? null;
  return { kind: 'FunctionType', start, end: b.end(), parent: null, params, named, result, context };
}

export function Type_function(
  b: Builder,
  start: number,
  left: T.TypeTree,
  arrow: number,
  result: T.TypeTree,
): T.TypeTree {
  return functionType(b, start, left, result, b.kinds[arrow] === Token.ContextArrow);
}

export function Type_capturingFunction(
  b: Builder,
  start: number,
  left: T.TypeTree,
  arrow: number,
  result: T.TypeTree,
): T.TypeTree {
  return functionType(b, start, left, result, b.name(arrow) === '?->');
}

export function Type_pureFunction(
  b: Builder,
  start: number,
  left: T.TypeTree,
  arrow: number,
  right: T.TypeTree,
): T.TypeTree {
  if (b.hasPureFunctions()) return Type_capturingFunction(b, start, left, arrow, right);
  return { kind: 'InfixType', start, end: b.end(), parent: null, left, name: b.name(arrow), right };
}

export function Type_match(b: Builder, start: number, scrutinee: T.TypeTree, cases: T.MatchType['cases']): T.TypeTree {
  return { kind: 'MatchType', start, end: b.end(), parent: null, scrutinee, cases };
}

export function TypeCase(
  _b: Builder,
  _start: number,
  pattern: T.TypeTree,
  body: T.TypeTree,
): T.MatchType['cases'][number] {
  return { pattern, body };
}

export function Type_existential(b: Builder, start: number, type: T.TypeTree, statements: T.Statement[]): T.TypeTree {
  return { kind: 'ExistentialType', start, end: b.end(), parent: null, type, statements };
}

export function Type_lambda(b: Builder, start: number, typeParams: T.TypeParam[], body: T.TypeTree): T.TypeTree {
  return { kind: 'LambdaType', start, end: b.end(), parent: null, typeParams, body, function: false };
}

export function Type_polyFunction(b: Builder, start: number, typeParams: T.TypeParam[], body: T.TypeTree): T.TypeTree {
  return { kind: 'LambdaType', start, end: b.end(), parent: null, typeParams, body, function: true };
}

function infix(left: T.TypeTree, { name }: Operation<T.TypeTree>, right: T.TypeTree): T.TypeTree {
  return { kind: 'InfixType', start: left.start, end: right.end, parent: null, left, name, right };
}

function infixOrWith(left: T.TypeTree, operation: Operation<T.TypeTree>, right: T.TypeTree): T.TypeTree {
  if (operation.name !== '&') return infix(left, operation, right);
  return {
    kind: 'CompoundType',
    start: left.start,
    end: right.end,
    parent: null,
    parts: [left, right],
    refinement: null,
  };
}

export function InfixType(b: Builder, start: number, first: T.TypeTree, others: Operation<T.TypeTree>[]): T.TypeTree {
  if (others.length === 0) return first;
  const type = groupOperations(
    first,
    others,
    b.syntax.typeOperatorPrecedence ? precedence : () => 0,
    b.syntax.ampersandIsWith ? infixOrWith : infix,
  );
  return Object.assign(type, { start, end: b.end() });
}

export function TypeOperation(b: Builder, start: number, name: number, operand: T.TypeTree): Operation<T.TypeTree> {
  return { name: b.name(name), nameStart: start, typeArgs: NONE, operand };
}
export { InfixType as GivenType, TypeOperation as GivenOperation };

function compound(b: Builder, start: number, parts: T.TypeTree[], refinement: T.Statement[] | null): T.TypeTree {
  return { kind: 'CompoundType', start, end: b.end(), parent: null, parts, refinement };
}

/** The parts so far of the compound type that is being read. They are the caller's to extend. */
function partsOf(left: T.TypeTree, start: number): T.TypeTree[] {
  return left.kind === 'CompoundType' && left.start === start && !left.refinement ? left.parts : [left];
}

export function CompoundType_with(b: Builder, start: number, left: T.TypeTree, right: T.TypeTree): T.TypeTree {
  const parts = partsOf(left, start);
  parts.push(right);
  return compound(b, start, parts, null);
}

export function CompoundType_refined(b: Builder, start: number, left: T.TypeTree, members: T.Statement[]): T.TypeTree {
  return compound(b, start, partsOf(left, start), members);
}

export function CompoundType_structural(
  b: Builder,
  start: number,
  members: T.Statement[],
  _annotations: T.Annotation[],
): T.TypeTree {
  return compound(b, start, NONE, members);
}

export function CompoundType_captureSet(b: Builder, start: number): T.TypeTree {
  return compound(b, start, NONE, NONE);
}

export function AnnotatedType(_b: Builder, _start: number, type: T.TypeTree, _annotations: T.Annotation[]): T.TypeTree {
  return type;
}
export { AnnotatedType as CompoundType_capturing };

export function SimpleType_applied(b: Builder, start: number, type: T.TypeTree, args: T.TypeTree[]): T.TypeTree {
  const whole: T.AppliedType = { kind: 'AppliedType', start, end: b.end(), parent: null, type, args };
  return b.syntax.kindProjector ? projected(b, whole) : whole;
}

export function SimpleType_projection(b: Builder, start: number, qualifier: T.TypeTree, name: number): T.TypeTree {
  return { kind: 'TypeProjection', start, end: b.end(), parent: null, qualifier, name: b.name(name) };
}

export function SimpleType_singleton(b: Builder, start: number, path: T.Expr): T.TypeTree {
  return { kind: 'SingletonType', start, end: b.end(), parent: null, path };
}
export { SimpleType_singleton as SimpleType_literal };

export function SimpleType_wildcard(
  b: Builder,
  start: number,
  lower: T.TypeTree | null,
  upper: T.TypeTree | null,
): T.TypeTree {
  return { kind: 'WildcardType', start, end: b.end(), parent: null, lower, upper };
}

export function SimpleType_name(b: Builder, start: number, path: T.Expr): T.TypeTree {
  if (path.kind !== 'Ident' && path.kind !== 'Select') return SimpleType_singleton(b, start, path);
  const qualifier = path.kind === 'Select' ? path.qualifier : null;
  return { kind: 'TypeName', start, end: path.end, parent: null, qualifier, name: path.name };
}

export function TypeElement_named(b: Builder, _start: number, name: number, type: T.TypeTree): NamedType {
  return { kind: 'named', name: b.name(name), type };
}

export function SimpleType_parens(b: Builder, start: number, all: (T.TypeTree | NamedType)[]): T.TypeTree {
  if (all.length === 1 && all[0].kind !== 'named') return all[0];
  const elements = all.map((each) => (each.kind === 'named' ? each.type : each));
  const names = all[0]?.kind === 'named' ? all.map((each) => (each.kind === 'named' ? each.name : '')) : null;
  return { kind: 'TupleType', start, end: b.end(), parent: null, elements, names };
}

export function SimpleType_splice(b: Builder, start: number, { expr }: T.Splice): T.TypeTree {
  return { kind: 'SplicedType', start, end: b.end(), parent: null, expr };
}

export function ParamType_byName(b: Builder, start: number, type: T.TypeTree): T.TypeTree {
  return { kind: 'ByNameType', start, end: b.end(), parent: null, type };
}

export function ParamType_repeated(b: Builder, start: number, type: T.TypeTree): T.TypeTree {
  return { kind: 'RepeatedType', start, end: b.end(), parent: null, type };
}

export function TypeParam(
  b: Builder,
  start: number,
  annotations: T.Annotation[],
  variance: number | null,
  name: number,
  typeParams: T.TypeParam[],
  lower: T.TypeTree | null,
  upper: T.TypeTree | null,
  viewBounds: T.TypeTree[],
  bounds: Bound[][],
): T.TypeParam {
  let flags = 0;
  if (variance !== null) flags = b.kinds[variance] === Token.Plus ? Flag.Covariant : Flag.Contravariant;
  return {
    kind: 'TypeParam',
    start,
    end: b.end(),
    parent: null,
    name: b.name(name),
    nameStart: b.starts[name],
    annotations,
    flags,
    typeParams,
    lower,
    upper,
    contextBounds: bounds.length === 0 ? NONE : bounds.flat(),
    viewBounds,
  };
}

export function ContextBounds_one(_b: Builder, _start: number, bound: Bound): Bound[] {
  return [bound];
}

/** `Ord as ord` has been read as an infix type. */
export function ContextBound(_b: Builder, _start: number, type: T.TypeTree): Bound {
  const named = type.kind === 'InfixType' && type.name === 'as' && type.right;
  return named && named.kind === 'TypeName' ? { type: type.left, name: named.name } : { type, name: null };
}
