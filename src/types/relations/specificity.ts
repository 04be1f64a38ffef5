import type { MemberSymbol, Type } from '../../symbols/type.js';
import { YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { derivesFrom, typeOfMember } from '../core/hierarchy.js';
import { finalResult, firstExplicitList, force } from '../core/substitute.js';
import { conforms, every, weaklyConforms } from './conformance.js';
import { instantiate } from './inference.js';

/** Which of several overloads or implicits is the most specific (SLS 6.26.3). */

function withVariables(cx: Context, type: Type): Type {
  return type.kind === 'poly' ? instantiate(cx, type) : type;
}

function isAsSpecific(cx: Context, a: Type, b: Type): boolean {
  const ours = firstExplicitList(a);
  const general = withVariables(cx, b);
  const theirs = firstExplicitList(general);
  if (!ours) return !!theirs || conforms(cx, finalResult(a), finalResult(general)) === YES;
  if (!theirs) return false;
  const isVariadic = (list: typeof ours): boolean => list.params.at(-1)?.type.kind === 'repeated';
  if (isVariadic(ours) ? !isVariadic(theirs) : !isVariadic(theirs) && ours.params.length > theirs.params.length)
    return false;
  const plain = (type: Type): Type => (type.kind === 'repeated' || type.kind === 'byName' ? type.type : type);
  return (
    every(ours.params, ({ type }, i) => {
      const formal = plain(theirs.params[Math.min(i, theirs.params.length - 1)].type);
      return weaklyConforms(cx, plain(type), formal);
    }) === YES
  );
}

function isDerived(cx: Context, { owner: a }: MemberSymbol, { owner: b }: MemberSymbol): boolean {
  if (a?.kind !== 'class' || b?.kind !== 'class' || a === b) return false;
  if (derivesFrom(cx, a, b)) return true;
  if (a.form !== 'object' || b.form !== 'object') return false;
  const [ours, theirs] = [cx.table.companionOf(a), cx.table.companionOf(b)];
  return !!ours && !!theirs && derivesFrom(cx, ours, theirs);
}

/** Positive if `a` is more specific than `b`, negative if `b` is, and zero if neither. */
export function compareSpecificity(cx: Context, a: Member, b: Member): number {
  const [ours, theirs] = [force(typeOfMember(cx, a)), force(typeOfMember(cx, b))];
  const byType = Number(isAsSpecific(cx, ours, theirs)) - Number(isAsSpecific(cx, theirs, ours));
  const byOwner = Number(isDerived(cx, a.symbol, b.symbol)) - Number(isDerived(cx, b.symbol, a.symbol));
  // Where the two disagree, Scala 2 calls it a tie, so code that compiles never depends on the answer.
  return byType + byOwner || byType;
}

/** Those that no other is more specific than. */
export function mostSpecific<T>(items: readonly T[], compare: (a: T, b: T) => number): readonly T[] {
  if (items.length < 2) return items;
  const champion = items.reduce((best, item) => (compare(item, best) > 0 ? item : best));
  const rivals = items.filter((item) => item !== champion && compare(champion, item) <= 0);
  return [champion, ...rivals];
}
