import { classType, NONE, unknown, unknownFrom } from '../../symbols/create.js';
import type { ClassType, TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { MAYBE, NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import {
  ancestry,
  asSeenFrom,
  baseType,
  classParts,
  concrete,
  dealias,
  ownType,
  typeOfMember,
  widen,
} from '../core/hierarchy.js';
import { Limit, limitReached } from '../core/limits.js';
import { force, mapParts } from '../core/substitute.js';
import { isExactHead } from '../relations/exactness.js';
import { joinOfUnion } from '../relations/join.js';
import { accessibleAmong } from '../scope/access.js';
import { computedMembers, unmodelledMember } from '../scope/computed-members.js';
import { lookupExtension } from '../scope/extension-names.js';
import { classMembers, findMembers, isPrivate } from '../scope/members.js';
import { overridden } from '../scope/overriding.js';
import { polyType } from '../scope/type-trees.js';
import { selectAdapted } from './adapted.js';
import { applyMembers, tupleArgument } from './application.js';
import { type Argument, argumentOfType, type Call, listOf } from './arguments.js';
import { failure, type Outcome, outcomeOf, type Selected, selected } from './outcome.js';

/** Calls a method by its name on a receiver: a member, an extension, a member after conversion, or `Dynamic`. */

export type { Selected };

export function accessibleMembers(
  cx: Context,
  at: Node,
  receiver: Type,
  name: string,
): { members: readonly Member[]; hidden: Member | null; gap: UnknownCause | null } {
  const found = findMembers(cx, receiver, name, 'term');
  let members = accessibleAmong(cx, found.members, at);
  // A class's own private field hides the inherited one of that name.
  const field =
    members.length > 1 &&
    members.find(({ symbol }) => isPrivate(symbol) && symbol.kind === 'term' && symbol.form !== 'def');
  if (field && field === members[0]) members = members.filter(({ symbol }) => symbol.owner === field.symbol.owner);
  return { members, hidden: members.length === 0 ? (found.members[0] ?? null) : null, gap: found.gap };
}

/** Inside a case, a value of a type parameter also has the type that the pattern gives the parameter. */
function refinedByPattern(cx: Context, receiver: Type, at: Node): Type | null {
  const type = widen(cx, receiver);
  const refined = type.kind === 'named' ? cx.typer.refinementAt(at, type.symbol) : null;
  return refined?.kind === 'bounds' ? refined.upper : refined;
}

function selectRefined(cx: Context, receiver: Type, refined: Type, name: string, call: Call): Selected {
  const found = select(cx, { kind: 'and', parts: [concrete(cx, receiver), refined] }, name, call);
  const owner = found.via === 'member' ? found.member?.symbol.owner : null;
  const isInherited = owner?.kind === 'class' && !classParts(cx, refined).some(({ symbol }) => symbol === owner);
  if (cx.language.refinedBaseTypes || !isInherited || cx.table.typeParamsOf(owner).length === 0) return found;
  const vague = unknown('inference', `the type arguments of ${owner.name} for a type that a pattern refines`);
  return selected(outcomeOf(MAYBE, vague), null, null, vague.cause);
}

function isExtensionName(cx: Context, at: Node, name: string): boolean {
  const binding = name === 'apply' ? null : lookupExtension(cx, at, name);
  return binding?.kind === 'members' && binding.members.some(({ symbol }) => symbol.flags & Flag.Extension);
}

export function select(cx: Context, receiver: Type, name: string, call: Call, adapt = true): Selected {
  const { members, hidden, gap: unseen } = accessibleMembers(cx, call.at, receiver, name);
  let best: Selected | null = null;
  if (members.length > 0) {
    // The arguments decide between a member and an extension of the same name.
    const contested =
      adapt &&
      !call.stopAt &&
      cx.language.extensionMethods &&
      call.lists.length > 0 &&
      isExtensionName(cx, call.at, name);
    best = selected(applyMembers(cx, members, contested ? { ...call, check: true } : call), 'member', hidden, unseen);
    if (best.answer !== NO || call.lists.length === 0 || best.problems[0]?.problem.kind === 'result') return best;
  }
  const refined = best ? null : refinedByPattern(cx, receiver, call.at);
  if (refined) return selectRefined(cx, receiver, refined, name, call);
  const field = best ? null : computedMembers(cx, receiver, name);
  if (field?.members.length) return selected(applyMembers(cx, field.members, call), 'member', null, unseen);
  const plain = best ?? selected(failure(NONE), null, hidden, unseen ?? field?.gap ?? null);
  const adapted = adapt ? selectAdapted(cx, receiver, name, call, plain) : plain;
  if (adapted.via || adapted.answer !== NO) return adapted;
  let { gap } = adapted;
  if (!isExactHead(cx, receiver, call.at) && !lacksAtLeast(cx, receiver, name, call))
    gap ??= unknown('inference', `whether the receiver has a member ${name}, as its type is known only roughly`).cause;
  gap ??= unmodelledMember(cx, receiver, name);
  const type = gap ? unknownFrom(gap) : unknown('inference', `the member ${name} was not found`);
  return selected(outcomeOf(gap ? MAYBE : NO, type), null, hidden, gap);
}

/** Whether a type that is known only by its bounds would lack a member even if it were its lower bound. */
function lacksAtLeast(cx: Context, receiver: Type, name: string, call: Call): boolean {
  const type = widen(cx, receiver);
  const least = type.kind === 'bounds' && type.lower?.kind === 'or' ? select(cx, type.lower, name, call) : null;
  return !!least && !least.via && least.answer === NO;
}

export function isDynamic(cx: Context, type: Type): boolean {
  const dynamic = cx.core.class('Dynamic');
  const union = concrete(cx, type);
  return !!dynamic && !!baseType(cx, union.kind === 'or' ? joinOfUnion(cx, union.parts) : union, dynamic);
}

/** The whole of `receiver.name(...)(...)`, for its type. */
export function callMethod(cx: Context, receiver: Type, name: string, call: Call, insertions = 0): Outcome {
  const found = select(cx, receiver, name, call);
  if (found.via || !isDynamic(cx, receiver) || /^(select|apply|update)Dynamic(Named)?$/.test(name))
    return applyRest(cx, found, call, insertions);
  const nameArgument: Argument = argumentOfType(cx.core.string);
  const [first, ...rest] = call.lists;
  const named = first?.args.some((arg) => arg.name !== null);
  const pairs = named ? listOf(first.args.map((arg) => tupleArgument(cx, call.at, [nameArgument, arg]))) : first;
  const lists = [listOf([nameArgument]), ...(pairs ? [pairs, ...rest] : NONE)];
  return callMethod(
    cx,
    receiver,
    named ? 'applyDynamicNamed' : first ? 'applyDynamic' : 'selectDynamic',
    { ...call, lists },
    insertions,
  );
}

const hasUnseenBase = (cx: Context, { owner }: TermSymbol): boolean =>
  owner?.kind === 'class' && ancestry(cx, owner).gaps.length > 0;

function takesOnlyImplicits(start: Type): boolean {
  const type = force(start);
  return type.kind === 'method' ? type.mode !== 'plain' && takesOnlyImplicits(type.result) : type.kind !== 'poly';
}

/** Passes the argument lists that a method did not take to its result. */
export function applyRest(cx: Context, outcome: Outcome, call: Call, insertions = 0): Outcome {
  if (outcome.answer === NO) return outcome;
  const symbol = outcome.member?.symbol;
  if (outcome.rest.length === 0) {
    // Type arguments that the member does not take belong to the `apply` of its value.
    const isValue =
      call.lists.length === 0 &&
      call.typeArgs.length > 0 &&
      !!outcome.member &&
      takesOnlyImplicits(typeOfMember(cx, outcome.member));
    return isValue ? applyValue(cx, force(outcome.type), call, insertions + 1) : outcome;
  }
  const untouched =
    outcome.rest.length === call.lists.length &&
    symbol?.kind === 'term' &&
    cx.typer.typeOfSymbol(symbol).kind !== 'poly';
  const rest = { ...call, typeArgs: untouched ? call.typeArgs : NONE, lists: outcome.rest };
  const applied = applyValue(cx, force(outcome.type), rest, insertions + 1);
  // A method without parentheses may be called with them if it overrides one that has them.
  const spare =
    applied.answer === NO &&
    outcome.rest[0].args.length === 0 &&
    symbol?.kind === 'term' &&
    (!symbol.node || !!overridden(cx, symbol) || hasUnseenBase(cx, symbol));
  return spare ? applyRest(cx, { ...outcome, rest: outcome.rest.slice(1) }, call, insertions + 1) : applied;
}

export function applyValue(cx: Context, value: Type, call: Call, insertions = 0): Outcome {
  if (insertions > Limit.applyInsertions) return outcomeOf(MAYBE, limitReached('applyInsertions'));
  const type = widen(cx, value);
  const companion =
    cx.language.creatorApplications && type.kind === 'class' && type.symbol.form === 'object'
      ? cx.table.companionOf(type.symbol)
      : null;
  if (companion && type.kind === 'class' && classMembers(cx, type.symbol, 'apply', 'term').length === 0) {
    return construct(cx, classType(companion, NONE, type.prefix), call);
  }
  return callMethod(cx, value, 'apply', call, insertions);
}

/** Calls a constructor, and infers the class's type arguments if none are written. */
export function construct(cx: Context, written: Type, call: Call): Outcome {
  const expanded = dealias(cx, written);
  const type = expanded.kind === 'lambda' ? dealias(cx, expanded.body) : expanded;
  if (type.kind !== 'class') return outcomeOf(MAYBE, type);
  const params =
    expanded.kind === 'lambda' ? expanded.params : type.args.length > 0 ? NONE : cx.table.typeParamsOf(type.symbol);
  if (params.length === 0 && !call.stopAt && !call.check && call.lists.length < 2) return outcomeOf(YES, written);
  const result: ClassType =
    expanded.kind === 'lambda' || params.length === 0 ? type : { ...ownType(cx, type.symbol), prefix: type.prefix };
  const returning = (method: Type): Type => {
    if (method.kind === 'method') return { ...method, result: returning(method.result) };
    return method.kind === 'poly'
      ? mapParts(method, (part) => (part === method.body ? returning(part) : part))
      : result;
  };
  const declared = classMembers(cx, type.symbol, '<init>', 'term').filter(
    (symbol): symbol is TermSymbol => symbol.kind === 'term',
  );
  const members = declared.map((symbol): Member => {
    const seen = asSeenFrom(cx, cx.typer.typeOfSymbol(symbol), result, type.symbol);
    return { symbol, prefix: null, type: polyType(cx, params, returning(seen)) };
  });
  if (members.length === 0 || (type.symbol.flags & Flag.Trait && !call.lists[0]?.args.length)) {
    const symbol = type.symbol;
    return applyMembers(cx, [{ symbol, prefix: null, type: polyType(cx, params, result) }], { ...call, lists: NONE });
  }
  const outcome = applyMembers(cx, members, call.lists.length > 0 ? call : { ...call, lists: [listOf(NONE)] });
  if (outcome.answer !== NO && force(outcome.type).kind !== 'unknown') return applyRest(cx, outcome, call);
  // The class is certain even where its type arguments are not.
  const vague = unknown('inference', `the type arguments of ${type.symbol.name}`);
  if (call.stopAt || call.expected || call.check) return outcome;
  return outcomeOf(MAYBE, params.length > 0 ? { ...result, args: result.args.map(() => vague) } : written);
}
