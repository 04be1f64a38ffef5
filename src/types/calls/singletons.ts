import type { Type } from '../../symbols/type.js';
import { encloses, forEachNode } from '../../syntax/children.js';
import { Flag } from '../../syntax/flags.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import { isConstant } from '../core/constants.js';
import { type Context, scalaName } from '../core/context.js';
import { dealias, expand, widen } from '../core/hierarchy.js';
import { exists } from '../core/substitute.js';
import { conforms } from '../relations/conformance.js';
import { isOtherValue } from '../relations/exactness.js';
import { inType, lookup } from '../scope/names.js';

/** Whether the compiler may know a singleton type for a value that is typed here by its class. */

export function asksForSingleton(cx: Context, type: Type): boolean {
  const plain = dealias(cx, type);
  return plain.kind === 'or'
    ? plain.parts.some((part) => asksForSingleton(cx, part))
    : /^(literal|path)$/.test(plain.kind);
}

/** Folding and inlining can give a call a singleton type, and so can inference, where the compiler keeps a declared one. */
export function mayBeSingleton(cx: Context, expr: Expr, wanted: Type): boolean {
  if (isConstant(cx, expr) || mayFold(cx, expr)) return true;
  const isWidened = cx.language.inferenceWidensSingletons && !mayKeepSingleton(cx, expr);
  return !isWidened && mayStemFromSingleton(cx, expr, wanted);
}

/** The typer widens the result of a block and of a function literal further than the compiler does. */
function mayKeepSingleton(cx: Context, expr: Expr): boolean {
  if (expr.parent?.kind === 'Block') return true;
  if (expr.kind !== 'Apply') return expr.kind !== 'Select' && expr.kind !== 'Ident';
  const applied = expr.fun.kind === 'Select' && expr.fun.name === 'apply' ? expr.fun.qualifier : expr.fun;
  return !cx.typer.methodsNamed(applied) && /Function/.test(scalaName(widen(cx, cx.typer.typeOf(applied))));
}

/** Whether any part of an expression has the singleton in its type, or has a type that was inferred elsewhere. */
function mayStemFromSingleton(cx: Context, whole: Expr, wanted: Type): boolean {
  const mayBeIt = (type: Type): boolean => {
    if (type.kind !== 'literal' && type.kind !== 'path' && type.kind !== 'this') return type.kind === 'unknown';
    const node = type.kind === 'path' ? type.symbol.node : null;
    if (node && encloses(whole, node)) return false;
    if (node && isInferred(node)) return true;
    if (conforms(cx, type, wanted) !== NO && !isOtherValue(cx, type, wanted, whole)) return true;
    return type.kind === 'path' && exists(expand(cx, type), mayBeIt, true);
  };
  let found = false;
  forEachNode(whole, (part) => {
    if (found || !isSource(part)) return;
    const methods = cx.typer.methodsNamed(part);
    const isCallee = part.parent?.kind === 'Apply' && part.parent.fun === part;
    const isVague = methods?.some(({ symbol }) => symbol.node && isInferred(symbol.node));
    const type = methods ? null : cx.typer.typeOf(part);
    // A class that is applied with no `new` has no type as a value.
    const isOwn = !!type && !(isCallee && type.kind === 'unknown') && exists(type, mayBeIt, true);
    found = mayFold(cx, part) || !!isVague || isOwn;
  });
  return found;
}

/** The expressions whose types are not made of those of their parts. */
const isSource = (node: Node): node is Expr =>
  /^(Ident|Select|Literal|This|Apply|TypeApply|Infix|Prefix|Typed|New)$/.test(node.kind);

const isInferred = (node: Node): boolean =>
  node.kind === 'BindPattern' ||
  ((node.kind === 'ValDef' || node.kind === 'DefDef' || node.kind === 'Param') && !node.type);

/** Whether an expression may become a constant once a macro or an inline method in it is expanded. */
export function mayFold(cx: Context, expr: Expr): boolean {
  switch (expr.kind) {
    case 'Parens':
      return mayFold(cx, expr.expr);
    case 'Prefix':
      return mayFold(cx, expr.operand);
    case 'Infix':
      return [expr.left, expr.right].every((operand) => isConstant(cx, operand) || mayFold(cx, operand));
    case 'Apply':
    case 'TypeApply':
      return mayFold(cx, expr.fun);
    case 'Ident':
    case 'Select': {
      const binding =
        expr.kind === 'Ident'
          ? lookup(cx, expr, expr.name, 'term')
          : inType(cx, expr, cx.typer.typeOf(expr.qualifier), expr.name, 'term');
      return (
        binding.kind === 'members' &&
        binding.members.some(({ symbol }) => symbol.flags & (Flag.Transparent | Flag.Macro))
      );
    }
    default:
      return false;
  }
}
