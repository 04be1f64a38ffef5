import { thisType } from '../symbols/create.js';
import type { Member, TermSymbol } from '../symbols/type.js';
import type { Apply, Assign, Expr, Ident, Infix, Select } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { dealias } from '../types/core/hierarchy.js';
import { findMembers } from '../types/scope/members.js';
import { lookup } from '../types/scope/names.js';

/** What the names in the source stand for, as far as writes and fixes need to know. */

export type Name = Ident | Select;

const isTerm = (member: Member): member is Member<TermSymbol> => member.symbol.kind === 'term';

/** What is on the left of a site's operator, or the setter that it calls by name. */
export function leftOf(site: Assign | Infix | Apply): Expr {
  let left: Expr;
  if (site.kind === 'Assign') left = site.target;
  else if (site.kind === 'Infix') left = site.left;
  else left = site.fun.kind === 'Select' && !site.fun.name.endsWith('_=') ? site.fun.qualifier : site.fun;
  while (left.kind === 'Parens') left = left.expr;
  return left;
}

export function isName(expr: { readonly kind: string }): expr is Name {
  return expr.kind === 'Ident' || expr.kind === 'Select';
}

/** The terms that a name refers to, or would if it were spelt as given. Those that cannot be reached count too. */
export function termsNamed(cx: Context, at: Name, name = at.name): Member<TermSymbol>[] {
  if (at.kind === 'Select')
    return findMembers(cx, dealias(cx, cx.typer.typeOf(at.qualifier)), name, 'term').members.filter(isTerm);
  const binding = lookup(cx, at, name, 'term');
  if (binding.kind === 'members') return binding.members.filter(isTerm);
  return binding.kind === 'absent' && binding.hidden ? [binding.hidden].filter(isTerm) : [];
}

/** A symbol as its own class sees it. */
export function asDeclared(symbol: TermSymbol): Member<TermSymbol> {
  return { symbol, prefix: symbol.owner?.kind === 'class' ? thisType(symbol.owner) : null };
}

/** The setter beside a getter or a variable, declared or inherited. */
export function setterOf(cx: Context, { symbol, prefix }: Member<TermSymbol>): Member<TermSymbol> | null {
  const from = prefix ?? asDeclared(symbol).prefix;
  return (from && findMembers(cx, from, `${symbol.name}_=`, 'term').members.find(isTerm)) ?? null;
}
