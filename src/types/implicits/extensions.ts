import { NONE, pathType } from '../../symbols/create.js';
import type { TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { type Answer, both, MAYBE, NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { ancestry, classParts, isStable, typeOfMember } from '../core/hierarchy.js';
import { finalResult, firstExplicitList, force, mapParts, substitute } from '../core/substitute.js';
import { sameType, weaklyConforms } from '../relations/conformance.js';
import { checkpoint, generalize, newVariables, solve } from '../relations/inference.js';
import { compareSpecificity, mostSpecific } from '../relations/specificity.js';
import { isAccessible } from '../scope/access.js';
import { declaresExtensions, lookupExtension } from '../scope/extension-names.js';
import { findMembers } from '../scope/members.js';
import { lookupWhere } from '../scope/names.js';
import { type Adaptation, isConvertible } from './conversions.js';
import { type Eligible, type Filter, peelImplicits } from './implicits.js';

/** Scala 3's extension methods, applied to their receiver. */

/** The type of an extension method once it has its receiver. A type parameter that the receiver does not fix stays generic. */
function applyToReceiver(
  cx: Context,
  member: Member,
  receiver: Type,
  convertAt: Node | null,
  fixes: boolean,
): { answer: Answer; type: Type } {
  const generic = force(typeOfMember(cx, member));
  const variables = generic.kind === 'poly' ? newVariables(cx, generic.params, generic.bounds) : NONE;
  let rest = generic.kind === 'poly' ? substitute(generic.body, generic.params, variables) : generic;
  while (rest.kind === 'method' && rest.mode !== 'plain') rest = rest.result;
  if (rest.kind !== 'method' || rest.params.length !== 1) return { answer: NO, type: rest };
  const [{ symbol, type: formal }] = rest.params;
  const restore = checkpoint(formal);
  let answer = weaklyConforms(cx, receiver, formal);
  if (answer === NO && convertAt) {
    restore();
    // A conversion that only might apply is left to the search for conversions, which knows the cause.
    if (isConvertible(cx, convertAt, receiver, formal) === YES) answer = YES;
  }
  if (answer === NO) return { answer, type: rest };
  if (fixes) solve(cx, formal);
  const bind = (part: Type): Type => (part.kind === 'path' && part.symbol === symbol ? receiver : mapParts(part, bind));
  return { answer, type: generalize(cx, bind(rest.result), variables) };
}

interface Applied {
  readonly member: Member;
  readonly applied: Member<TermSymbol>;
  readonly answer: Answer;
}

/** Several givens may offer one method. If its result differs between them, only the expected type can choose. */
function oneOfEachMethod(cx: Context, applied: readonly Applied[]): readonly Applied[] {
  const resultOf = (item: Applied): Type => finalResult(typeOfMember(cx, item.applied));
  return applied.flatMap((item) => {
    const [first, ...others] = applied.filter(({ member }) => member.symbol === item.member.symbol);
    if (item !== first) return [];
    return others.some((other) => sameType(cx, resultOf(item), resultOf(other)) === NO)
      ? { ...item, answer: MAYBE }
      : item;
  });
}

interface Manner {
  /** The receiver is converted like any argument if no candidate takes it as it is. */
  readonly mayConvert?: boolean;
  /** The receiver alone decides the type parameters that it mentions, as it does for the setter beside a getter. */
  readonly fixes?: boolean;
}

export function viaExtensions(
  cx: Context,
  at: Node,
  candidates: readonly Member[],
  receiver: Type,
  { mayConvert = false, fixes = false }: Manner = {},
): Adaptation[] {
  const applying = (convertAt: Node | null): Applied[] =>
    candidates.flatMap((member) => {
      const { symbol, prefix } = member;
      if (symbol.kind !== 'term' || !(symbol.flags & Flag.Extension) || !isAccessible(cx, member, at)) return [];
      const { answer, type } = applyToReceiver(cx, member, receiver, convertAt, fixes);
      return answer === NO ? [] : [{ member, applied: { symbol, prefix, type }, answer }];
    });
  const direct = applying(null);
  const applied = direct.length === 0 && mayConvert ? applying(at) : direct;
  const distinct = oneOfEachMethod(cx, applied);
  const options: Adaptation[] = [];
  // Those whose receivers are equally specific are overloads of one another.
  for (let rest = distinct; rest.length > 0; ) {
    const best = mostSpecific(rest, (a, b) => compareSpecificity(cx, a.member, b.member));
    options.push({
      via: 'extension',
      members: best.map((item) => item.applied),
      answer: best.map((item) => item.answer).reduce(both),
      rivals: NONE,
    });
    rest = rest.filter((item) => !best.includes(item));
  }
  return options;
}

/** Extension methods that are visible by their simple name. Imports of one level are all tried. */
export function extensionsInScope(
  cx: Context,
  at: Node,
  name: string,
): { members: Member[]; gap: UnknownCause | null } {
  const binding = lookupExtension(cx, at, name);
  if (binding?.kind !== 'members') return { members: [], gap: binding?.kind === 'unseen' ? binding.cause : null };
  return { members: lookupWhere(cx, at, name, ({ symbol }) => !!(symbol.flags & Flag.Extension)), gap: null };
}

export const GIVENS_WITH_EXTENSIONS: Filter = (cx, symbol) => {
  const type = typeOfMember(cx, { symbol, prefix: null });
  return !firstExplicitList(type) && hasExtensions(cx, finalResult(type));
};

export function hasExtensions(cx: Context, type: Type): boolean {
  return classParts(cx, type).some((part) =>
    ancestry(cx, part.symbol).classes.some((base) => declaresExtensions(cx, base)),
  );
}

export function extensionsOfGiven(cx: Context, given: Eligible, name: string): readonly Member[] {
  const type = isStable(given.symbol)
    ? pathType(given.symbol, given.prefix)
    : peelImplicits(cx, typeOfMember(cx, given)).rest;
  return findMembers(cx, type, name, 'term').members;
}
