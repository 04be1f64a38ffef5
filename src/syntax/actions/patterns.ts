import type { Builder } from '../builder.js';
import { forEachChild } from '../children.js';
import { Token } from '../lexer/tokens.js';
import { NONE } from '../matcher.js';
import { bindPattern, groupOperations, ident, type Operation } from '../nodes.js';
import { precedence } from '../operators.js';
import type * as T from '../tree.js';

export function Pattern(b: Builder, start: number, first: T.Pattern, rest: T.Pattern[]): T.Pattern {
  if (rest.length === 0) return first;
  return { kind: 'AlternativePattern', start, end: b.end(), parent: null, alternatives: [first].concat(rest) };
}

function wildcard(start: number, end: number): T.Pattern {
  return { kind: 'WildcardPattern', start, end, parent: null };
}

function rest(start: number, end: number): T.Pattern {
  return { kind: 'RestPattern', start, end, parent: null };
}

function typed(start: number, end: number, pattern: T.Pattern, type: T.TypeTree): T.Pattern {
  return { kind: 'TypedPattern', start, end, parent: null, pattern, type };
}

export function TypedPattern_typed(b: Builder, start: number, pattern: T.Pattern, type: T.TypeTree): T.Pattern {
  return withType(start, b.end(), pattern, type);
}

/** Before `<-`, a lone name is bound even if it is capitalised or in backticks, unless `case` comes first. */
export function Enumerator_generator(b: Builder, start: number, written: T.Pattern, expr: T.Expr): T.Enumerator {
  const pattern = written.start > start && b.text.startsWith('case', start) ? written : asVariable(written);
  return { kind: 'Enumerator', start, end: b.end(), parent: null, role: 'generator', pattern, expr };
}

function asVariable(pattern: T.Pattern): T.Pattern {
  const lone = pattern.kind === 'TypedPattern' ? pattern.pattern : pattern;
  if (lone.kind !== 'ValuePattern' || lone.value.kind !== 'Ident') return pattern;
  const variable = bindPattern(lone.start, lone.end, lone.value.name, null);
  return pattern.kind === 'TypedPattern' ? withType(pattern.start, pattern.end, variable, pattern.type) : variable;
}

function withType(start: number, end: number, pattern: T.Pattern, type: T.TypeTree): T.Pattern {
  if (pattern.kind !== 'BindPattern' || pattern.pattern) return typed(start, end, pattern, type);
  const at = pattern.end;
  return bindPattern(pattern.start, end, pattern.name, typed(at, end, wildcard(at, at), type));
}

export function TypedPattern_rest(b: Builder, start: number, pattern: T.Pattern): T.Pattern {
  if (pattern.kind !== 'BindPattern') return rest(start, b.end());
  return bindPattern(start, b.end(), pattern.name, rest(b.starts[b.pos - 2], b.end()));
}

export function BoundPattern_bind(b: Builder, start: number, name: number, pattern: T.Pattern): T.Pattern {
  return b.kinds[name] === Token.Underscore ? pattern : bindPattern(start, b.end(), b.name(name), pattern);
}

export function BoundPattern_parenthesisedBind(b: Builder, start: number, name: number, pattern: T.Pattern): T.Pattern {
  const bound = BoundPattern_bind(b, start, name, pattern);
  return bound === pattern ? bound : Object.assign(bound, { nameStart: b.starts[name] });
}

function extractor(start: number, end: number, path: T.Expr, typeArgs: T.TypeTree[], args: T.Pattern[]): T.Pattern {
  return { kind: 'ExtractorPattern', start, end, parent: null, extractor: path, typeArgs, args };
}

function infix(left: T.Pattern, { name, nameStart }: Operation<T.Pattern>, right: T.Pattern): T.Pattern {
  return extractor(left.start, right.end, ident(nameStart, nameStart + name.length, name), NONE, [left, right]);
}

export function BoundPattern_infix(
  b: Builder,
  start: number,
  first: T.Pattern,
  others: Operation<T.Pattern>[],
): T.Pattern {
  if (others.length === 0) return first;
  return Object.assign(groupOperations(first, others, precedence, infix), { start, end: b.end() });
}

export function PatternOperation(b: Builder, start: number, name: number, operand: T.Pattern): Operation<T.Pattern> {
  return { name: b.name(name), nameStart: start, typeArgs: NONE, operand };
}

export function SimplePattern_rest(b: Builder, start: number, name: number): T.Pattern {
  if (b.kinds[name] === Token.Underscore) return rest(start, b.end());
  return bindPattern(start, b.end(), b.name(name), rest(b.starts[name + 1], b.end()));
}

export function SimplePattern_wildcard(b: Builder, start: number): T.Pattern {
  return wildcard(start, b.end());
}

export function SimplePattern_literal(b: Builder, start: number, value: T.Expr): T.Pattern {
  return { kind: 'ValuePattern', start, end: b.end(), parent: null, value };
}

export function SimplePattern_extractor(
  b: Builder,
  start: number,
  path: T.Expr,
  typeArgs: T.TypeTree[],
  args: T.Pattern[],
): T.Pattern {
  return extractor(start, b.end(), path, typeArgs, args);
}

/** SLS 8.1.1: a name that starts with a lower-case letter or `_`, with no backticks, is a variable. */
function isVariable(b: Builder, { start, name }: T.Ident): boolean {
  const first = b.text.charCodeAt(start);
  return first < 128 ? (first >= 97 && first <= 122) || first === 95 : /^\p{Lowercase}/u.test(name);
}

export function SimplePattern_path(b: Builder, start: number, path: T.Expr, typeArgs: T.TypeTree[]): T.Pattern {
  if (typeArgs.length > 0) return extractor(start, b.end(), path, typeArgs, NONE);
  if (path.kind === 'Ident' && isVariable(b, path)) return bindPattern(start, path.end, path.name, null);
  return SimplePattern_literal(b, start, path);
}

export function SimplePattern_parens(b: Builder, start: number, elements: T.Pattern[]): T.Pattern {
  if (elements.length === 1 && elements[0].kind !== 'NamedPattern') return elements[0];
  return { kind: 'TuplePattern', start, end: b.end(), parent: null, elements };
}

export function PatternArgument_named(b: Builder, start: number, name: number, pattern: T.Pattern): T.Pattern {
  return { kind: 'NamedPattern', start, end: b.end(), parent: null, name: b.name(name), pattern };
}

export function SimplePattern_given(b: Builder, start: number, type: T.TypeTree): T.Pattern {
  return { kind: 'GivenPattern', start, end: b.end(), parent: null, type };
}

export function SimplePattern_interpolation(b: Builder, start: number, patterns: T.Pattern[]): T.Pattern {
  return { kind: 'OpaquePattern', start, end: b.end(), parent: null, patterns };
}

export function SimplePattern_xml(b: Builder, start: number, patterns: T.Pattern[][]): T.Pattern {
  return SimplePattern_interpolation(b, start, patterns.flat());
}

export function SimplePattern_quote(b: Builder, start: number, quote: T.Expr): T.Pattern {
  const patterns: T.Pattern[] = [];
  const pending: T.Node[] = [quote];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const pattern = node.kind === 'Splice' ? b.splicedPatterns.get(node) : undefined;
    if (pattern) patterns.push(pattern);
    else if (node.kind === 'Splice' && node.expr.kind === 'Ident') {
      const { start: from, end, name } = node.expr;
      patterns.push(name === '_' ? wildcard(from, end) : bindPattern(from, end, name, null));
    } else forEachChild(node, (child) => pending.push(child));
  }
  patterns.sort((one, other) => one.start - other.start);
  return SimplePattern_interpolation(b, start, patterns);
}
