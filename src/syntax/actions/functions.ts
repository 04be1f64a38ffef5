import type { Builder } from '../builder.js';
import { Flag } from '../flags.js';
import { Token } from '../lexer/tokens.js';
import { bodyBlock, ident, NO_MODIFIERS, param, withFlags } from '../nodes.js';
import type * as T from '../tree.js';

function lambda(start: number, end: number, params: T.Param[], body: T.Expr, style: T.Lambda['style']): T.Expr {
  return { kind: 'Lambda', start, end, parent: null, params, body, style };
}

export function Unbound_lambda(b: Builder, start: number, params: T.Param[], arrow: number, body: T.Expr): T.Expr {
  return lambda(start, body.end, params, body, b.kinds[arrow] === Token.ContextArrow ? 'context' : 'arrow');
}
export { Unbound_lambda as ColonLambda_lambda };

export function BlockLambda(
  b: Builder,
  start: number,
  params: T.Param[],
  arrow: number,
  statements: T.Statement[],
): T.Expr {
  return Unbound_lambda(b, start, params, arrow, bodyBlock(b, statements));
}

export function Unbound_polyLambda(b: Builder, start: number, typeParams: T.TypeParam[], body: T.Expr): T.Expr {
  return { kind: 'PolyLambda', start, end: b.end(), parent: null, typeParams, body };
}
export { Unbound_polyLambda as ColonLambda_polyLambda, Unbound_polyLambda as BlockStatement_polyLambda };

export function Binding(b: Builder, start: number, name: number, type: T.TypeTree | null): T.Param {
  return param(start, b.end(), b.name(name), b.starts[name], NO_MODIFIERS, type, null);
}

export function LambdaParams_single(b: Builder, start: number, name: number): T.Param[] {
  return [Binding(b, start, name, null)];
}

export function BlockParams_typed(b: Builder, start: number, name: number, type: T.TypeTree): T.Param[] {
  return [Binding(b, start, name, type)];
}

export function LambdaParams_implicit(b: Builder, start: number, name: number, type: T.TypeTree | null): T.Param[] {
  return [param(start, b.end(), b.name(name), b.starts[name], withFlags(NO_MODIFIERS, Flag.Implicit), type, null)];
}

export function SimpleExpr_placeholder(b: Builder, start: number): T.Expr {
  const placeholder = ident(start, b.end(), '_');
  if (b.hasPlaceholders(start)) b.takePlaceholders(start);
  b.placeholders.push(placeholder);
  return placeholder;
}

function isBarePlaceholder(expr: T.Expr, placeholder: T.Ident): boolean {
  let inner = expr;
  while (inner.kind === 'Typed' || inner.kind === 'Annotated' || inner.kind === 'Parens' || inner.kind === 'Splat') {
    inner = inner.expr;
  }
  return inner === placeholder;
}

/** SLS 6.23.2: the smallest expression that properly contains a placeholder becomes a function of it. */
export function Expr(b: Builder, start: number, expr: T.Expr): T.Expr {
  if (!b.hasPlaceholders(start)) return expr;
  const placeholders = b.takePlaceholders(start).filter((each) => each.start < expr.end);
  if (placeholders.length === 0) return expr;
  if (isBarePlaceholder(expr, placeholders[0])) {
    // Until the tree is linked, `parent` carries the ascription to the parameter.
    if (expr.kind === 'Typed') placeholders[0].parent = expr;
    b.placeholders.push(placeholders[0]);
    return expr;
  }
  const params = placeholders.map((placeholder, index) => {
    const { start: at, parent } = placeholder;
    placeholder.name = `_$${index + 1}`;
    return param(at, at, placeholder.name, at, NO_MODIFIERS, parent?.kind === 'Typed' ? parent.type : null, null);
  });
  return lambda(expr.start, expr.end, params, expr, 'placeholder');
}
