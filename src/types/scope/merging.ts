import { deferred, junction, namedType } from '../../symbols/create.js';
import type { Member, MemberSymbol, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { YES } from '../core/answer.js';
import type { Context } from '../core/context.js';
import { derivesFrom, typeOfMember } from '../core/hierarchy.js';
import { finalResult, force, substitute } from '../core/substitute.js';
import { conforms } from '../relations/conformance.js';

/** Scala 3 gives a member that several parts of an intersection declare the intersection of their types. */

/** Whether neither of two declarations can override the other. */
export function areUnrelated(cx: Context, { owner: a }: MemberSymbol, { owner: b }: MemberSymbol): boolean {
  return a?.kind === 'class' && b?.kind === 'class' && !derivesFrom(cx, a, b) && !derivesFrom(cx, b, a);
}

/** `others` are the declarations that match the member. */
export function withMergedType(cx: Context, member: Member, others: readonly Member[]): Member {
  const { symbol, prefix } = member;
  if (others.length === 0 || symbol.kind === 'class' || symbol.flags & Flag.Extension || symbol.name.endsWith('='))
    return member;
  // An alias or a variable has one type, which any other declaration of it must admit.
  if (symbol.kind === 'term' ? symbol.form !== 'val' && symbol.form !== 'def' : !(symbol.flags & Flag.Abstract))
    return member;
  const type = others.reduce(
    (own, other) => withNarrowerResult(cx, own, typeOfMember(cx, other)),
    typeOfMember(cx, member),
  );
  return { symbol, prefix, type };
}

function withNarrowerResult(cx: Context, ours: Type, theirs: Type): Type {
  if (ours.kind === 'poly') {
    const body =
      theirs.kind === 'poly'
        ? substitute(
            theirs.body,
            theirs.params,
            ours.params.map((param) => namedType(param)),
          )
        : theirs;
    return { ...ours, body: withNarrowerResult(cx, ours.body, body) };
  }
  if (ours.kind === 'method') return { ...ours, result: withNarrowerResult(cx, ours.result, theirs) };
  if (ours.kind === 'lambda') return ours;
  if (ours.kind !== 'bounds') return deferred(cx, () => narrower(cx, force(ours), finalResult(theirs)));
  if (theirs.kind !== 'bounds') return ours;
  const upper = ours.upper && theirs.upper ? junction('and', [ours.upper, theirs.upper]) : (ours.upper ?? theirs.upper);
  return { kind: 'bounds', lower: ours.lower ?? theirs.lower, upper };
}

function narrower(cx: Context, a: Type, b: Type): Type {
  if (conforms(cx, a, b) === YES) return a;
  return conforms(cx, b, a) === YES ? b : junction('and', [a, b]);
}
