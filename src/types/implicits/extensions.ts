import { NONE, namedType, pathType } from '../../symbols/create.js';
import type { TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { type Answer, both, MAYBE, NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { ancestry, classParts, isStable, typeOfMember } from '../core/hierarchy.js';
import { finalResult, firstExplicitList, force, mapParts } from '../core/substitute.js';
import { sameType, weaklyConforms } from '../relations/conformance.js';
import { checkpoint, freeVariables, instantiate, solve } from '../relations/inference.js';
import { compareSpecificity, mostSpecific } from '../relations/specificity.js';
import { isAccessible } from '../scope/access.js';
import { declaresExtensions, lookupExtension } from '../scope/extension-names.js';
import { findMembers } from '../scope/members.js';
import { lookupWhere } from '../scope/names.js';
import { type Adaptation, isConvertible } from './conversions.js';
import { type Eligible, type Filter, peelImplicits } from './implicits.js';

/** Scala 3's extension methods, applied to their receiver. */

/** The type of an extension method once it has its receiver. Type parameters that the receiver leaves open stay generic. */
function applyToReceiver(
  cx: Context,
  member: Member,
  receiver: Type,
  convertAt: Node | null,
): { answer: Answer; type: Type } {
  const generic = force(typeOfMember(cx, member));
  let rest = generic.kind === 'poly' ? instantiate(cx, generic) : generic;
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
  solve(cx, formal);
  const open = [...freeVariables(rest.result)].map((variable) => variable.param);
  const bind = (part: Type): Type => (part.kind === 'path' && part.symbol === symbol ? receiver : mapParts(part, bind));
  const body = solve(cx, bind(rest.result), ({ param }) => namedType(param));
  return { answer, type: open.length > 0 ? { kind: 'poly', params: open, bounds: NONE, body } : body };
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

/** With `mayConvert`, the receiver is converted like any argument if no candidate takes it as it is. */
export function viaExtensions(
  cx: Context,
  at: Node,
  candidates: readonly Member[],
  receiver: Type,
  mayConvert = false,
): Adaptation[] {
  const applying = (convertAt: Node | null): Applied[] =>
    candidates.flatMap((member) => {
      const { symbol, prefix } = member;
      if (symbol.kind !== 'term' || !(symbol.flags & Flag.Extension) || !isAccessible(cx, member, at)) return [];
      const { answer, type } = applyToReceiver(cx, member, receiver, convertAt);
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
