import { pairQuery, query } from '../../query/define.js';
import { classType, NONE } from '../../symbols/create.js';
import type { ClassSymbol, TermSymbol, Type, TypeVariable, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { type Answer, both, either, MAYBE, NO, YES } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { ancestry, baseType, concrete, dealias, expand, typeOfMember, widen } from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';
import { exists, finalResult, firstExplicitList, force, mapParts } from '../core/substitute.js';
import { conforms, numericRank, weaklyConforms, widensTo } from '../relations/conformance.js';
import { isOtherValue } from '../relations/exactness.js';
import { checkpoint, freeVariables, hasFreeVariables, solve } from '../relations/inference.js';
import { mostSpecific } from '../relations/specificity.js';
import { isAccessible } from '../scope/access.js';
import { frameAt } from '../scope/frames.js';
import { classMembers, findMembers } from '../scope/members.js';
import {
  companionImplicits,
  compareEligible,
  type Eligible,
  type EligibleSet,
  type Filter,
  findAll,
  lexicalImplicits,
  newSearch,
  peelImplicits,
} from './implicits.js';

/** Implicit conversions (SLS 7.3), to an expected type or to a type that has some member. */

/** One way to get the member: its overloads, and whether the receiver surely qualifies. */
export interface Adaptation {
  readonly via: 'extension' | 'conversion';
  readonly members: readonly Member<TermSymbol>[];
  readonly answer: Answer;
  /** The members from other conversions that are just as specific. If one of them applies too, the choice is not known. */
  readonly rivals: readonly (readonly Member[])[];
  /** Converts anew, with the type arguments left open that the use of the member can still decide. */
  readonly reopen?: () => Type;
}

export interface Adaptations {
  /** In the order in which the compiler prefers them. */
  readonly options: readonly Adaptation[];
  readonly gap: UnknownCause | null;
}

const NO_ADAPTATIONS: Adaptations = { options: NONE, gap: null };

/** The parameter and result types of a conversion, whether it is a method or a function value. */
function conversionParts(cx: Context, type: Type): { from: Type; to: Type } | null {
  const list = firstExplicitList(type);
  if (list)
    return list.params.length === 1 && !firstExplicitList(list.result)
      ? { from: list.params[0].type, to: list.result }
      : null;
  const result = finalResult(type);
  const [function1, conversion, evidence] = ['Function1', 'Conversion', '<:<'].map((name) => cx.core.class(name));
  const derives = (base: typeof function1): boolean => !!base && !!baseType(cx, result, base);
  if (!function1 || (!cx.language.functionsAreConversions && !derives(conversion) && !derives(evidence))) return null;
  const [from, to] = baseType(cx, result, function1)?.args ?? NONE;
  return from && to ? { from, to } : null;
}

/** What is known of a conversion without its receiver: the class that it takes, and the type that it gives. */
interface Sketch {
  /** Null if it may take anything. */
  readonly from: ClassSymbol | null;
  readonly to: Type;
}

/** An opaque type is an alias where a conversion is declared beside it, but not where that conversion is used. */
function leadsToOpaque(cx: Context, start: Type): boolean {
  let type = force(start);
  for (let steps = 0; type.kind === 'named' && !type.symbol.isParam && steps < Limit.expansions; steps++) {
    if (type.symbol.flags & Flag.Opaque) return true;
    type = expand(cx, type);
  }
  return false;
}

const sketchOf = query((cx: Context, symbol: TermSymbol): Sketch | null => {
  const isIgnored =
    symbol.name === '$conforms' || (!cx.language.stringAddConversion && symbol.name === 'any2stringadd');
  const parts = isIgnored ? null : conversionParts(cx, typeOfMember(cx, { symbol, prefix: null }));
  const from = parts && !leadsToOpaque(cx, parts.from) ? dealias(cx, parts.from) : null;
  return parts && { from: from?.kind === 'class' && from !== cx.core.javaObject ? from.symbol : null, to: parts.to };
});

export const CONVERSIONS: Filter = (cx, symbol) => !!sketchOf(cx, symbol);

/** The conversions that could take the receiver, going by its class alone. */
export function conversionsFrom(cx: Context, set: EligibleSet, receiver: Type): readonly Eligible[] {
  const type = set.members.length > 0 ? concrete(cx, receiver) : null;
  return type?.kind === 'class' ? conversionsFromClass(cx, set.members, type.symbol) : set.members;
}

const conversionsFromClass = pairQuery(
  (cx: Context, all: readonly Eligible[], receiver: ClassSymbol): readonly Eligible[] => {
    const type = classType(receiver);
    const { classSet, gaps } = ancestry(cx, type.symbol);
    return all.filter(({ symbol }) => {
      const from = sketchOf(cx, symbol)?.from;
      return (
        !from ||
        gaps.length > 0 ||
        classSet.has(from) ||
        (numericRank(type) > 0 && widensTo(cx, type, classType(from)) === YES)
      );
    });
  },
);

/** The conversions whose result may have a member of that name. */
export function conversionsGiving(cx: Context, conversions: readonly Eligible[], name: string): readonly Eligible[] {
  return conversions.length === 0 ? conversions : giving(cx, conversions, name);
}

const giving = pairQuery((cx: Context, conversions: readonly Eligible[], name: string) =>
  conversions.filter(({ symbol }) => mayGive(cx, symbol, name)),
);

const mayGive = pairQuery((cx: Context, symbol: TermSymbol, name: string): boolean => {
  const to = sketchOf(cx, symbol)?.to;
  const result = to && widen(cx, finalResult(to));
  if (result?.kind !== 'class') return true;
  return classMembers(cx, result.symbol, name, 'term').length > 0 || ancestry(cx, result.symbol).gaps.length > 0;
});

/** The conversions whose result may conform to the type, going by its class alone. */
function conversionsTo(cx: Context, conversions: readonly Eligible[], target: Type): readonly Eligible[] {
  if (conversions.length === 0 || target.kind !== 'class' || /^(Any|\*:)$|Tuple/.test(scalaName(target)))
    return conversions;
  return target === cx.core.javaObject ? conversions : toClass(cx, conversions, target.symbol);
}

const toClass = pairQuery((cx: Context, conversions: readonly Eligible[], target: ClassSymbol) =>
  conversions.filter(({ symbol }) => {
    const to = sketchOf(cx, symbol)?.to;
    const result = to && widen(cx, finalResult(to));
    if (result?.kind !== 'class' || /^(Nothing|Null)$/.test(scalaName(result))) return true;
    const { classSet, gaps } = ancestry(cx, result.symbol);
    return gaps.length > 0 || classSet.has(target);
  }),
);

/** The result of a conversion may depend on its parameter. */
function withReceiver(conversion: Type, result: Type, receiver: Type): Type {
  const param = conversion.kind === 'method' ? conversion.params[0].symbol : null;
  const isParameter = (part: Type): boolean => part.kind === 'path' && part.symbol === param;
  const bind = (part: Type): Type => (isParameter(part) ? receiver : mapParts(part, bind));
  const forced = force(result);
  return exists(forced, isParameter, true) ? bind(forced) : forced;
}

/** With no target, the result's variables are not solved yet. */
function convert(
  cx: Context,
  at: Node,
  member: Eligible,
  receiver: Type,
  target: Type | null,
): { answer: Answer; type: Type } {
  const before = peelImplicits(cx, typeOfMember(cx, member));
  const parts = conversionParts(cx, before.rest);
  const mayWiden =
    cx.language.wideningBeforeConversion ||
    receiver.kind === 'literal' ||
    (receiver.kind === 'path' && !!(receiver.symbol.flags & (Flag.Final | Flag.Inline)));
  let answer = parts ? (mayWiden ? weaklyConforms : conforms)(cx, receiver, parts.from) : NO;
  if (!parts || answer === NO) return { answer: NO, type: receiver };
  const after = peelImplicits(cx, withReceiver(before.rest, parts.to, receiver));
  if (target) answer = isOtherValue(cx, after.rest, target, at) ? NO : both(answer, conforms(cx, after.rest, target));
  const found = answer === NO ? NO : findAll(cx, [...before.needs, ...after.needs], newSearch(at));
  return { answer: both(answer, found), type: target ? solve(cx, after.rest) : after.rest };
}

/** Scala 2 leaves a conversion's type argument to the use of its result only if it would be Nothing. */
function staysOpen(cx: Context, result: Type): boolean {
  const isNothing = ({ lower }: TypeVariable): boolean => lower.every((bound) => scalaName(bound) === 'Nothing');
  return (
    hasFreeVariables(result) && (cx.language.receiverArgumentsStayOpen || [...freeVariables(result)].every(isNothing))
  );
}

export function stages(cx: Context, at: Node, type: Type, filter: Filter): (() => EligibleSet)[] {
  return [() => lexicalImplicits(cx, frameAt(cx, at), filter), () => companionImplicits(cx, type, filter)];
}

/** No conversion is tried towards AnyRef or AnyVal, nor towards a variable that is only known to be an AnyRef. */
function isTooVague(cx: Context, target: Type): boolean {
  if (target.kind !== 'variable') return scalaName(target) === 'AnyVal' || cx.core.isObject(target);
  const { lower, upper } = target.variable;
  return upper.length > 0 && [...lower, ...upper].every((bound) => cx.core.isObject(widen(cx, bound)));
}

/** What the variables in a type must stay below, through any other variables. Each brings its implicit scope. */
function upperBoundsIn(type: Type): readonly Type[] {
  if (!hasFreeVariables(type)) return NONE;
  const variables = freeVariables(type);
  for (const { upper } of variables) for (const bound of upper) freeVariables(bound, variables);
  return [...variables].flatMap(({ upper }) => upper);
}

/** Whether some conversion in scope takes a value of one type to the other. None is tried on null. */
export function isConvertible(cx: Context, at: Node, from: Type, to: Type): Answer {
  const target = dealias(cx, to);
  if (scalaName(widen(cx, from)) === 'Null' || isTooVague(cx, target)) return NO;
  let answer = NO;
  for (const stage of stages(cx, at, { kind: 'and', parts: [from, to, ...upperBoundsIn(target)] }, CONVERSIONS)) {
    const eligible = stage();
    if (eligible.gap) answer = MAYBE;
    const members = conversionsTo(cx, conversionsFrom(cx, eligible, from), target);
    if (answer === NO && areAmbiguous(cx, at, members, from, target)) return NO;
    for (const member of members) {
      const restore = checkpoint(to);
      answer = either(answer, convert(cx, at, member, from, to).answer);
      if (answer === YES) return YES;
      restore();
    }
  }
  return answer;
}

/** Several conversions may lead into a union, as those of an Int do into `Long | Double`. Then none is applied. */
function areAmbiguous(cx: Context, at: Node, members: readonly Eligible[], from: Type, target: Type): boolean {
  if (target.kind !== 'or' || hasFreeVariables(target)) return false;
  const answers = members.map((member) => convert(cx, at, member, from, target).answer);
  const applying = members.filter((_, i) => answers[i] === YES);
  if (applying.length < 2 || answers.includes(MAYBE)) return false;
  const [best, ...rivals] = mostSpecific(applying, (a, b) => compareEligible(cx, a, b));
  return rivals.some(({ symbol }) => symbol !== best.symbol && symbol.owner === best.symbol.owner);
}

function ranked<T>(items: readonly T[], compare: (a: T, b: T) => number): { item: T; rivals: readonly T[] }[] {
  const order: { item: T; rivals: readonly T[] }[] = [];
  for (let rest = items; rest.length > 0; ) {
    const [item, ...rivals] = mostSpecific(rest, compare);
    order.push({ item, rivals });
    rest = rest.filter((other) => other !== item);
  }
  return order;
}

export function viaConversions(
  cx: Context,
  at: Node,
  eligible: readonly Eligible[],
  receiver: Type,
  name: string,
): Adaptations {
  if (eligible.length === 0) return NO_ADAPTATIONS;
  let gap: UnknownCause | null = null;
  const converted = eligible.flatMap((member) => {
    const { answer, type } = convert(cx, at, member, receiver, null);
    if (answer === NO) return [];
    const reopen = staysOpen(cx, type) ? (): Type => convert(cx, at, member, receiver, null).type : undefined;
    const found = findMembers(cx, solve(cx, type), name, 'term');
    const members = found.members.filter((other): other is Member<TermSymbol> => isAccessible(cx, other, at));
    if (members.length === 0) gap ??= found.gap;
    return members.length > 0 ? [{ member, members, answer, reopen }] : [];
  });
  const options = ranked(converted, (a, b) => compareEligible(cx, a.member, b.member)).map(
    ({ item, rivals }): Adaptation => {
      const others = rivals.map(({ members }) => members).filter(([first]) => first.symbol !== item.members[0].symbol);
      return { via: 'conversion', members: item.members, answer: item.answer, rivals: others, reopen: item.reopen };
    },
  );
  return { options, gap };
}

/** An import or a parent around a node that cannot be seen, and so may bring any conversion. */
export function unseenInScope(cx: Context, at: Node): UnknownCause | null {
  return lexicalImplicits(cx, frameAt(cx, at), CONVERSIONS).gap;
}
