import type { Builder } from '../builder.js';
import { Token } from '../lexer/tokens.js';
import { NONE } from '../matcher.js';
import { asArgument, asArguments, groupOperations, ident, matchOf, type Operation as Op } from '../nodes.js';
import { isAssignmentOperator, isRightAssociative, precedence } from '../operators.js';
import type * as T from '../tree.js';

/** `new Array[Int](3)(0)`, where it is assigned to, is an element of the new instance. */
function asTarget(b: Builder, expr: T.Expr): T.Expr {
  if (expr.kind !== 'New' || expr.template.hasBody || expr.template.parents.length !== 1) return expr;
  const [parent] = expr.template.parents;
  if (parent.argLists.length < 2) return expr;
  const end = b.endBeforeParens(expr.end);
  const constructed = { ...parent, end, argLists: parent.argLists.slice(0, -1) };
  const fun: T.Expr = { ...expr, end, template: { ...expr.template, end, parents: [constructed] } };
  const args = parent.argLists[parent.argLists.length - 1];
  return { kind: 'Apply', start: expr.start, end: expr.end, parent: null, fun, args, style: 'parens' };
}

export function Unbound_assign(b: Builder, start: number, written: T.Expr, equals: number, value: T.Expr): T.Expr {
  const target = asTarget(b, written);
  return { kind: 'Assign', start, end: b.end(), parent: null, target, equalsStart: b.starts[equals], value };
}

export function Unbound_splat(b: Builder, start: number, expr: T.Expr): T.Expr {
  return { kind: 'Splat', start, end: b.end(), parent: null, expr };
}

export function Unbound_annotated(b: Builder, start: number, expr: T.Expr, annotations: T.Annotation[]): T.Expr {
  return { kind: 'Annotated', start, end: b.end(), parent: null, expr, annotations };
}

export function Unbound_annotatedMatch(
  b: Builder,
  start: number,
  expr: T.Expr,
  annotations: T.Annotation[],
  clauses: T.Cases,
): T.Expr {
  const { end } = annotations[annotations.length - 1];
  return SimpleExpr_match(b, start, { kind: 'Annotated', start, end, parent: null, expr, annotations }, clauses);
}

export function Unbound_typed(b: Builder, start: number, expr: T.Expr, type: T.TypeTree): T.Expr {
  return { kind: 'Typed', start, end: b.end(), parent: null, expr, type };
}

export function Unbound_macro(b: Builder, start: number, expr: T.Expr): T.Expr {
  return { kind: 'MacroBody', start, end: b.end(), parent: null, expr };
}

/** The parentheses after a left-associative operator are its argument list. */
function asOperand(right: T.Expr): T.Expr {
  if (right.kind !== 'Tuple' && right.kind !== 'Parens') return right;
  const { start, end } = right;
  if (right.kind === 'Parens') return { kind: 'Parens', start, end, parent: null, expr: asArgument(right.expr) };
  return { kind: 'Tuple', start, end, parent: null, elements: asArguments(right.elements) };
}

function infix(left: T.Expr, { name, nameStart, typeArgs }: Op<T.Expr>, operand: T.Expr): T.Expr {
  const right = isRightAssociative(name) ? operand : asOperand(operand);
  return { kind: 'Infix', start: left.start, end: right.end, parent: null, name, nameStart, left, typeArgs, right };
}

export function Operation(
  b: Builder,
  start: number,
  name: number,
  typeArgs: T.TypeTree[],
  operand: T.Expr,
): Op<T.Expr> {
  return { name: b.name(name), nameStart: start, typeArgs, operand };
}

export function PostfixExpr(b: Builder, start: number, first: T.Expr, rest: Op<T.Expr>[], name: number | null): T.Expr {
  const left =
    rest.length > 0 && first.kind === 'New' && isAssignmentOperator(rest[0].name) ? asTarget(b, first) : first;
  const operand = rest.length === 0 ? first : groupOperations(left, rest, precedence, infix);
  if (name === null) return operand;
  return { kind: 'Postfix', start, end: b.end(), parent: null, name: b.name(name), nameStart: b.starts[name], operand };
}

export function MatchExpr_match(
  b: Builder,
  start: number,
  match: T.Expr,
  clauses: T.Cases,
  rest: Op<T.Expr>[],
): T.Expr {
  return PostfixExpr(b, start, SimpleExpr_match(b, start, match, clauses), rest, null);
}

export function SimpleExpr_match(_b: Builder, start: number, scrutinee: T.Expr, clauses: T.Cases): T.Expr {
  return matchOf(start, scrutinee, clauses, false);
}

export function PrefixExpr_prefix(b: Builder, start: number, name: number, operand: T.Expr): T.Expr {
  return { kind: 'Prefix', start, end: b.end(), parent: null, name: b.name(name), operand };
}

export function PrefixExpr_eta(b: Builder, start: number, expr: T.Expr): T.Expr {
  return { kind: 'Eta', start, end: b.end(), parent: null, expr };
}

export function SimpleExpr_select(b: Builder, start: number, qualifier: T.Expr, name: number): T.Expr {
  const nameStart = b.starts[name];
  return { kind: 'Select', start, end: b.ends[name], parent: null, name: b.name(name), nameStart, qualifier };
}
export { SimpleExpr_select as Path_select, SimpleExpr_select as ImportPath_select };

function apply(b: Builder, start: number, fun: T.Expr, args: T.Expr[], style: T.Apply['style']): T.Expr {
  return { kind: 'Apply', start, end: b.end(), parent: null, fun, args, style };
}

export function SimpleExpr_apply(b: Builder, start: number, fun: T.Expr, args: T.Expr[]): T.Expr {
  return apply(b, start, fun, asArguments(args), 'parens');
}

export function SimpleExpr_using(b: Builder, start: number, fun: T.Expr, args: T.Expr[]): T.Expr {
  return apply(b, start, fun, asArguments(args), 'using');
}

export function SimpleExpr_braces(b: Builder, start: number, fun: T.Expr, arg: T.Expr): T.Expr {
  return apply(b, start, fun, [arg], 'braces');
}

export function SimpleExpr_colon(b: Builder, start: number, fun: T.Expr, arg: T.Expr): T.Expr {
  return apply(b, start, fun, [arg], 'colon');
}

export function Arguments(_b: Builder, _start: number, args: T.Expr[]): T.Expr[] {
  return asArguments(args);
}

export function SimpleExpr_typeApply(b: Builder, start: number, fun: T.Expr, args: T.TypeTree[]): T.Expr {
  return { kind: 'TypeApply', start, end: b.end(), parent: null, fun, args };
}

export function SimpleExpr_parens(b: Builder, start: number, exprs: T.Expr[]): T.Expr {
  const first = exprs.length > 0 ? exprs[0] : null;
  const named = b.syntax.namedTuples && first?.kind === 'Assign' && first.target.kind === 'Ident';
  if (exprs.length === 1 && !named) return { kind: 'Parens', start, end: b.end(), parent: null, expr: exprs[0] };
  return { kind: 'Tuple', start, end: b.end(), parent: null, elements: named ? asArguments(exprs) : exprs };
}

export function SimpleExpr_new(b: Builder, start: number, template: T.Template): T.Expr {
  return { kind: 'New', start, end: b.end(), parent: null, template };
}

export function SimpleExpr_interpolation(b: Builder, start: number, name: number, args: T.Expr[]): T.Expr {
  return { kind: 'Interpolation', start, end: b.end(), parent: null, interpolator: b.name(name), args };
}

export function SimpleExpr_xml(b: Builder, start: number, args: T.Expr[]): T.Expr {
  return { kind: 'Xml', start, end: b.end(), parent: null, args };
}

/** From `Token.Int` on. */
const TAGS: readonly T.LiteralTag[] = [
  'Int',
  'Long',
  'Float',
  'Double',
  'Char',
  'String',
  'Symbol',
  'Boolean',
  'Boolean',
  'Null',
];

export function Literal_plain(b: Builder, start: number, token: number): T.Expr {
  const end = b.ends[token];
  const kind = b.kinds[token];
  const text = kind >= Token.True ? b.name(token) : b.text.slice(start, end);
  return { kind: 'Literal', start, end, parent: null, tag: TAGS[kind - Token.Int], text };
}

export function Literal_negative(b: Builder, start: number, token: number): T.Expr {
  const end = b.ends[token];
  const text = `-${b.text.slice(b.starts[token], end)}`;
  return { kind: 'Literal', start, end, parent: null, tag: TAGS[b.kinds[token] - Token.Int], text };
}

export function PathStart_name(b: Builder, start: number, name: number): T.Expr {
  return ident(start, b.ends[name], b.name(name));
}

export function PathStart_qualifiedThis(b: Builder, start: number, name: number | null): T.Expr {
  return { kind: 'This', start, end: b.end(), parent: null, qualifier: b.nameOrNull(name) };
}

export function PathStart_this(b: Builder, start: number): T.Expr {
  return PathStart_qualifiedThis(b, start, null);
}

export function PathStart_qualifiedSuper(b: Builder, start: number, name: number | null, mixin: number | null): T.Expr {
  const qualifier = b.nameOrNull(name);
  return { kind: 'Super', start, end: b.end(), parent: null, qualifier, mixin: b.nameOrNull(mixin) };
}

export function PathStart_super(b: Builder, start: number, mixin: number | null): T.Expr {
  return PathStart_qualifiedSuper(b, start, null, mixin);
}

export function Quote_block(b: Builder, start: number, body: T.Expr | T.TypeTree): T.Expr {
  return { kind: 'Quote', start, end: b.end(), parent: null, body };
}

export function Quote_type(b: Builder, start: number, _variables: unknown, type: T.TypeTree): T.Expr {
  return Quote_block(b, start, type);
}

/** The name after the `'` or `$` that starts a token. */
function markedName(b: Builder, token: number): T.Expr {
  const start = b.starts[token] + 1;
  const name = b.text.slice(start, b.end());
  return name === 'this' ? PathStart_this(b, start) : ident(start, b.end(), name);
}

export function Quote_name(b: Builder, start: number, token: number): T.Expr {
  return Quote_block(b, start, markedName(b, token));
}

export function Splice_block(b: Builder, start: number, expr: T.Expr): T.Splice {
  return { kind: 'Splice', start, end: b.end(), parent: null, expr };
}

export function Splice_name(b: Builder, start: number, token: number): T.Splice {
  return Splice_block(b, start, markedName(b, token));
}

/** Only the pattern reaches the tree, by way of `SimplePattern_quote`. */
export function Splice_pattern(b: Builder, start: number, pattern: T.Pattern): T.Splice {
  const splice = Splice_block(b, start, SimpleExpr_parens(b, start, NONE));
  b.splicedPatterns.set(splice, pattern);
  return splice;
}
