import { judgeCall } from '../resolve/evaluate.js';
import type { SiteSyntax, Term } from '../resolve/term.js';
import type { Place } from '../resolve/verdicts.js';
import type { Expr } from '../syntax/tree.js';
import { NO } from '../types/core/answer.js';
import { dealias, typeOfMember } from '../types/core/hierarchy.js';
import { firstExplicitList, force } from '../types/core/substitute.js';
import { conforms } from '../types/relations/conformance.js';
import { findMembers } from '../types/scope/members.js';
import { lookup } from '../types/scope/names.js';
import { type Chosen, Unsafe } from './model.js';
import { operandsIn, subtermsOf } from './operands.js';

/** What keeps a site from being written as its rules expand it. Each check throws an `Unsafe`. */

/** Scala 2.12 finds `f(x = 1)` ambiguous if it could also assign to a variable `x`, and pass the unit value. */
export function checkNamedArguments(place: Place, whole: Term): void {
  const { cx, at } = place;
  const isAssignable = (name: string): boolean => {
    const binding = lookup(cx, at, name, 'term');
    const isVariable =
      binding.kind === 'members' &&
      binding.members.some(({ symbol }) => symbol.kind === 'term' && symbol.form === 'var');
    return isVariable || lookup(cx, at, `${name}_=`, 'term').kind === 'members';
  };
  for (const term of subtermsOf(whole)) {
    for (const arg of term.kind === 'call' ? term.args : []) {
      if (arg.kind !== 'named' || !isAssignable(arg.name)) continue;
      const called = judgeCall(place, term, { tupling: false, pairing: null });
      const params =
        called.verdict === 'applies' ? firstExplicitList(force(typeOfMember(cx, called.target)))?.params : null;
      const formal = params?.find(({ symbol }) => symbol.name === arg.name)?.type;
      const type = formal && dealias(cx, formal);
      if (type?.kind !== 'class' || conforms(cx, cx.core.type('Unit'), type) !== NO)
        throw new Unsafe(`the named argument ${arg.name} might be read as an assignment to the variable of that name`);
    }
  }
}

/** Terms have no place for some of what a site can hold. */
export function checkComplete({ node }: SiteSyntax, term: Term): void {
  if (node.kind === 'Infix' && node.typeArgs.length > 0)
    throw new Unsafe('the rules have no place for its type arguments');
  const isUsing = (expr: Expr): boolean =>
    expr.parent?.kind === 'Apply' && expr.parent.style === 'using' && expr.parent.fun !== expr;
  const using = operandsIn(term).filter(isUsing);
  if (using.length === 0) return;
  const kept = subtermsOf(term).flatMap((part) =>
    part.kind === 'call' && part.using ? part.args.flatMap(operandsIn) : [],
  );
  if (using.some((expr) => !kept.includes(expr))) throw new Unsafe('the rules have no place for its using clause');
}

/**
 * A rule that asks for a getter finds its method beside that getter. A call by name has to find it by itself: among
 * the overloads of a Scala 3 `var`'s setter, or among the extensions and conversions in scope.
 */
export function checkCallable(place: Place, { rules, term, target, via }: Chosen): void {
  const { cx } = place;
  const { name } = target.symbol;
  if (term.kind !== 'call' || !rules.at(-1)?.when.some(({ test }) => test === 'getter')) return;
  const isOverloaded = (): boolean =>
    cx.language.overloadedSetterIsSpecial &&
    !!target.prefix &&
    findMembers(cx, target.prefix, name, 'term').members.length > 1;
  if (via === 'member' && !isOverloaded()) return;
  const called = judgeCall(place, term, { tupling: true, pairing: null });
  if (called.verdict !== 'applies' || called.target.symbol !== target.symbol)
    throw new Unsafe(`a call of ${name} by its name might not reach the same method`);
}
