import { roughly, unknown } from '../../symbols/create.js';
import type { LiteralType, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Expr } from '../../syntax/tree.js';
import type { Context } from './context.js';
import { scalaName } from './context.js';
import { dealias, expand } from './hierarchy.js';
import { Limit } from './limits.js';

const FOLDED = /^([-+*/%&|^<>]|<<|>>>?|[<>=!]=|&&|\|\|)$/;

/** Whether the compiler folds an expression to a constant (SLS 6.24). */
export function isConstant(cx: Context, start: Expr): boolean {
  const pending = [start];
  for (const expr of pending) {
    if (expr.kind === 'Parens') pending.push(expr.expr);
    else if (expr.kind === 'Prefix') pending.push(expr.operand);
    else if (expr.kind === 'Infix' && FOLDED.test(expr.name)) pending.push(expr.left, expr.right);
    else if (expr.kind === 'Literal' ? expr.tag === 'Null' || expr.tag === 'Symbol' : !namesConstant(cx, expr))
      return false;
  }
  return true;
}

/** Equal for two ways to write one literal, such as `0x10` and `16`. */
export function literalValue(text: string): number | string {
  if (text.startsWith('"')) return text.replace(/^"(?:"")?(.*?)"(?:"")?$/s, '$1');
  if (text.startsWith("'")) return text.length === 3 ? text.charCodeAt(1) : text;
  const digits = text.replace(/_|^-|l$/gi, '');
  const isHex = /^0x/i.test(digits);
  const size = Number(isHex ? digits : digits.replace(/[fd]$/i, ''));
  if (!Number.isFinite(size) || size > Number.MAX_SAFE_INTEGER) return text;
  // A hexadecimal Int wraps round.
  return (text.startsWith('-') ? -1 : 1) * (isHex && !/l$/i.test(text) ? size | 0 : size);
}

const INT_OPERATORS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => (a + b) | 0,
  '-': (a, b) => (a - b) | 0,
  '*': Math.imul,
  '/': (a, b) => (a / b) | 0,
  '%': (a, b) => (a % b) | 0,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => (a >>> b) | 0,
};

/** The value of a constant expression of type Int or narrower. Null where it is not at hand. */
export function intValue(cx: Context, expr: Expr, depth = 0): number | null {
  if (depth > Limit.expansions) return null;
  const of = (part: Expr): number | null => intValue(cx, part, depth + 1);
  if (expr.kind === 'Parens') return of(expr.expr);
  if (expr.kind === 'Prefix') {
    const value = of(expr.operand);
    return value === null ? null : expr.name === '-' ? -value | 0 : expr.name === '~' ? ~value : value;
  }
  if (expr.kind === 'Infix') {
    const [a, b] = [of(expr.left), of(expr.right)];
    return a === null || b === null || !Object.hasOwn(INT_OPERATORS, expr.name) ? null : INT_OPERATORS[expr.name](a, b);
  }
  const literal = literalOf(cx, cx.typer.typeOf(expr));
  const value = literal && literalValue(literal.text);
  return typeof value === 'number' ? value : null;
}

function literalOf(cx: Context, start: Type): LiteralType | null {
  const own = dealias(cx, start);
  const type = own.kind === 'path' ? expand(cx, own) : own;
  return type.kind === 'literal' ? type : null;
}

const UNFOLDED = unknown('inference', 'the value of a constant expression').cause;

/** The type of `left op right`, given the declared result of `op`. It is a literal type if both operands have one. */
export function folded(cx: Context, left: Type, name: string, right: Expr, result: Type): Type {
  const literal = literalOf(cx, left);
  if (!literal || !FOLDED.test(name) || !isConstant(cx, right)) return result;
  const [a, b] = [literalValue(literal.text), intValue(cx, right)];
  if (name === '+' && typeof a === 'string' && right.kind === 'Literal' && right.tag !== 'String') return result;
  if (scalaName(result) !== 'Int' || typeof a !== 'number' || b === null || !Object.hasOwn(INT_OPERATORS, name))
    return roughly(result, UNFOLDED);
  return { kind: 'literal', text: `${INT_OPERATORS[name](a, b)}`, base: cx.core.type('Int') };
}

function namesConstant(cx: Context, expr: Expr): boolean {
  if (expr.kind !== 'Ident' && expr.kind !== 'Select') return false;
  const type = dealias(cx, cx.typer.typeOf(expr));
  if (type.kind !== 'path') return type.kind === 'literal';
  const { flags, node, owner } = type.symbol;
  if (flags & Flag.Java) return owner?.kind === 'class' && owner.form === 'object';
  // A signature may leave out the value of a constant.
  if (!node && flags & Flag.Final && owner?.kind === 'class' && owner.form === 'object') return true;
  if (node?.kind !== 'ValDef') return expand(cx, type).kind === 'literal';
  if (node.type) return expand(cx, type).kind === 'literal';
  return (
    !!(flags & (Flag.Final | Flag.Inline)) &&
    !!node.value &&
    expand(cx, type).kind !== 'unknown' &&
    isConstant(cx, node.value)
  );
}
