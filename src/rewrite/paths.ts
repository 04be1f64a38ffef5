import { printName } from '../resolve/print.js';
import { pathType } from '../symbols/create.js';
import type { TermSymbol, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr, Ident, Select } from '../syntax/tree.js';
import { isConstant } from '../types/core/constants.js';
import type { Context, Member } from '../types/core/context.js';
import { isStable, typeOfMember } from '../types/core/hierarchy.js';
import { withoutContext } from '../types/scope/functions.js';
import { inType, lookup, objectType } from '../types/scope/names.js';

/** Which operands may be evaluated twice, and how to write them a second time. */

/** From the most harmless to the least. A `Lazy` path is stable, but its first evaluation may run an initialiser. */
export const Purity = { Stable: 0, Lazy: 1, LocalVariable: 2, Variable: 3, Effectful: 4 } as const;

export const isPlaceholder = (expr: Expr): boolean => expr.kind === 'Ident' && /^_\$\d+$/.test(expr.name);

export function purityOf(cx: Context, operand: Expr): number {
  let purity: number = Purity.Stable;
  for (let expr = operand; purity < Purity.Effectful; ) {
    switch (expr.kind) {
      case 'Parens':
        expr = expr.expr;
        break;
      case 'This':
      case 'Super':
        return purity;
      case 'Literal':
        // A second copy of one that has several lines would shift the lines below.
        return /[\r\n]/.test(expr.text) ? Purity.Effectful : purity;
      case 'Ident':
        return Math.max(purity, purityOfName(cx, expr));
      case 'Select':
        purity = Math.max(purity, purityOfName(cx, expr));
        expr = expr.qualifier;
        break;
      default:
        return Purity.Effectful;
    }
  }
  return purity;
}

/** Whether an operation on constants, on one line. The compiler repeats its value, and a temporary would lose it. */
export function isFolded(cx: Context, expr: Expr): boolean {
  if (expr.kind === 'Parens') return isFolded(cx, expr.expr);
  if ((expr.kind !== 'Infix' && expr.kind !== 'Prefix') || !isConstant(cx, expr)) return false;
  if (/[\r\n]/.test(cx.table.fileOf(expr)?.text.slice(expr.start, expr.end) ?? '')) return false;
  // A method can have a literal type too.
  const parts = expr.kind === 'Infix' ? [expr.left, expr.right] : [expr.operand];
  return parts.every((part) => purityOf(cx, part) <= Purity.Lazy || isFolded(cx, part));
}

function purityOfName(cx: Context, expr: Ident | Select): number {
  const binding =
    expr.kind === 'Ident'
      ? lookup(cx, expr, expr.name, 'term')
      : inType(cx, expr, cx.typer.typeOf(expr.qualifier), expr.name, 'term');
  if (binding.kind === 'self' || binding.kind === 'package') return Purity.Stable;
  const member =
    binding.kind === 'members' &&
    binding.members.find(
      (found): found is Member<TermSymbol> => found.symbol.kind === 'term' && found.symbol.form !== 'def',
    );
  // A structural member is read by reflection.
  if (!member || (expr.kind === 'Select' && !member.symbol.owner)) return Purity.Effectful;
  const { symbol } = member;
  if (!isStable(symbol)) return symbol.owner ? Purity.Variable : Purity.LocalVariable;
  if (symbol.node?.kind === 'Param' && (symbol.flags & Flag.Inline || symbol.node.type?.kind === 'ByNameType'))
    return Purity.Effectful;
  // A context function is applied wherever it is named.
  const declared = cx.language.contextFunctions && !symbol.moduleClass ? typeOfMember(cx, member) : null;
  if (declared && withoutContext(cx, declared) !== declared) return Purity.Effectful;
  return initialises(objectType(member, expr) ?? pathType(symbol, member.prefix)) ? Purity.Lazy : Purity.Stable;
}

function initialises(path: Type | null): boolean {
  if (path?.kind !== 'path') return false;
  const { form, flags, node } = path.symbol;
  // The statics of a Java class are no value.
  if (form === 'object') return !(flags & Flag.Java);
  return !!(flags & Flag.Lazy) || node?.kind === 'GivenDef' || initialises(path.prefix);
}

/** A literal or a path on one line, without its comments. Null for any other expression. */
export function pathText(path: Expr, nameOf: (ident: Ident) => string = ({ name }) => printName(name)): string | null {
  const outer = (name: string | null): string => (name === null ? '' : `${printName(name)}.`);
  let rest = '';
  let expr = path;
  for (; expr.kind === 'Parens' || expr.kind === 'Select'; expr = expr.kind === 'Parens' ? expr.expr : expr.qualifier) {
    if (expr.kind === 'Select') rest = `.${printName(expr.name)}${rest}`;
  }
  switch (expr.kind) {
    case 'Ident':
      return nameOf(expr) + rest;
    case 'Literal':
      return expr.text + rest;
    case 'This':
      return `${outer(expr.qualifier)}this${rest}`;
    case 'Super':
      return `${outer(expr.qualifier)}super${expr.mixin === null ? '' : `[${printName(expr.mixin)}]`}${rest}`;
    default:
      return null;
  }
}
