import { NONE, namedType, thisType } from '../../symbols/create.js';
import type { TermSymbol, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Context, Member } from '../core/context.js';
import { ancestry, typeOfMember } from '../core/hierarchy.js';
import { finalResult, force, substitute } from '../core/substitute.js';
import { isPrivate, matches } from './members.js';

/** The nearest member of a base class that a member overrides or implements. */
export function overridden(cx: Context, symbol: TermSymbol): Member<TermSymbol> | null {
  if (symbol.owner?.kind !== 'class' || (symbol.flags & Flag.Private && !symbol.within)) return null;
  const prefix = thisType(symbol.owner);
  for (const base of ancestry(cx, symbol.owner).classes.slice(1)) {
    for (const other of cx.table.membersOf(base).term.get(symbol.name) ?? NONE) {
      if (other.kind !== 'term' || isPrivate(other)) continue;
      if (matches(cx, { symbol, prefix }, { symbol: other, prefix })) return { symbol: other, prefix };
    }
  }
  return null;
}

/** The result type of the member that this one overrides, in terms of this one's type parameters. */
export function inheritedType(cx: Context, symbol: TermSymbol): Type | null {
  const member = overridden(cx, symbol);
  if (!member) return null;
  const theirs = force(typeOfMember(cx, member));
  const ours = symbol.form === 'def' ? cx.typer.typeOfSymbol(symbol) : null;
  const result = finalResult(theirs);
  return theirs.kind === 'poly' && ours?.kind === 'poly'
    ? substitute(
        result,
        theirs.params,
        ours.params.map((param) => namedType(param)),
      )
    : result;
}
