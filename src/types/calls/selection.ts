import { classType, deferred, NONE, roughly, unknown, unknownFrom } from '../../symbols/create.js';
import type { ClassType, TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { isAtLeast, MAYBE, NO, YES } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { asSeenFrom, baseType, classParts, concrete, dealias, ownType, widen } from '../core/hierarchy.js';
import { Limit, limitReached } from '../core/limits.js';
import { exists, force, mapParts } from '../core/substitute.js';
import { adaptations } from '../implicits/adaptations.js';
import type { Adaptation, Adaptations } from '../implicits/conversions.js';
import { numericRank } from '../relations/conformance.js';
import { isExactHead } from '../relations/exactness.js';
import { accessibleAmong } from '../scope/access.js';
import { computedMembers, unmodelledMember } from '../scope/computed-members.js';
import { functionLiteral } from '../scope/functions.js';
import { classMembers, findMembers, isPrivate } from '../scope/members.js';
import { lookup } from '../scope/names.js';
import { polyType } from '../scope/type-trees.js';
import { applyMembers } from './application.js';
import { type Argument, argumentOfType, type Call, listOf, typeOfArgument } from './arguments.js';
import { causeIn, type Outcome, outcomeOf } from './outcome.js';
import { isMethod } from './overloads.js';

/** Calls a method by its name on a receiver: a member, an extension, a member after conversion, or `Dynamic`. */

export interface Selected extends Outcome {
  /** How the method was found; null if it was not. */
  readonly via: 'member' | Adaptation['via'] | null;
  /** A member of that name that is not accessible. */
  readonly hidden: Member | null;
  /** What is unseen, and might have supplied or replaced the method. */
  readonly gap: UnknownCause | null;
}

/** Spelt out, as V8 gives each object that is spread and then extended a shape of its own, which slows every reader. */
export function selected(
  outcome: Outcome,
  via: Selected['via'],
  hidden: Member | null,
  gap: UnknownCause | null,
): Selected {
  const { answer, member, type, problems, doubt, rest, needs, partial, stopped } = outcome;
  return { answer, member, type, problems, doubt, rest, needs, partial, stopped, via, hidden, gap };
}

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

const BUILT_IN_OPERATOR = /^([-+*/%&|^]|<<|>>>?|&&|\|\|)=$/;

/**
 * Unseen code is taken not to add the arithmetic, bitwise and logical assignment operators to numbers, booleans and
 * strings. Any other may be a library's, as the `!==` of a test framework is.
 */
function isClosed(cx: Context, receiver: Type, name: string): boolean {
  const type = concrete(cx, receiver);
  const basic =
    numericRank(type) > 0 ||
    scalaName(type) === 'Boolean' ||
    (type.kind === 'class' && type.symbol === cx.core.class('java.lang.String'));
  return basic && BUILT_IN_OPERATOR.test(name);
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

function takesAsTheyAre(cx: Context, { members }: Adaptation, call: Call): boolean {
  return applyMembers(cx, members, { ...call, check: true, noViews: true }).answer !== NO;
}

/** Of conversions that are equally specific, the compiler keeps those whose member takes the arguments as they are. */
function chosenByArguments(cx: Context, options: readonly Adaptation[], call: Call): readonly Adaptation[] {
  if (!options[0]?.rivals.length || call.lists.length === 0 || call.stopAt) return options;
  const direct = options.filter((option) => takesAsTheyAre(cx, option, call));
  const remains = (rival: readonly Member[]): boolean => direct.some(({ members }) => members === rival);
  return direct.length > 0 ? direct.map((option) => ({ ...option, rivals: option.rivals.filter(remains) })) : options;
}

function isExtensionName(cx: Context, at: Node, name: string): boolean {
  const binding = name === 'apply' ? null : lookup(cx, at, name, 'term');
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
  let gap = unseen ?? field?.gap ?? null;
  const { kind } = concrete(cx, receiver);
  const isSuper = receiver.kind === 'and' && !!receiver.seenFrom;
  const adaptable = adapt && !isSuper && kind !== 'unknown' && kind !== 'open' && kind !== 'package';
  // The companions of the arguments count too, which is how `2 * big` finds the conversion to BigInt.
  const operands = best
    ? call.lists[0].args.filter((arg) => !functionLiteral(arg.expr) && arg.expr !== call.stopAt)
    : NONE;
  const argumentTypes = operands.map((arg) => typeOfArgument(cx, arg));
  const stages = adaptable ? adaptations(cx, call.at, receiver, name, argumentTypes) : NONE;
  // Where a member has refused the arguments, Scala 2 looks only for a conversion that takes them as they are.
  const takesThem = (stage: () => Adaptations): boolean =>
    stage().options.some((option) => takesAsTheyAre(cx, option, call));
  const direct = best && !call.stopAt && cx.language.viewsByArguments ? stages.find(takesThem) : null;
  for (const stage of direct ? [direct] : stages) {
    const found = stage();
    const isTrusted = isClosed(cx, receiver, name);
    for (const option of chosenByArguments(cx, found.options, call)) {
      if (isTrusted && option.answer !== YES) continue;
      const outcome = applyMembers(
        cx,
        option.members,
        found.options.length > 1 ? { ...call, check: call.check || !call.stopAt } : call,
      );
      if (outcome.answer === NO) {
        best ??= selected(outcome, option.via, hidden, gap);
        if (option.answer !== YES) gap ??= unknown('inference', `which ${option.via} gives ${name}`).cause;
        continue;
      }
      const applies = (rival: readonly Member[]): boolean =>
        isAtLeast(applyMembers(cx, rival, { ...call, check: true }).answer, outcome.answer);
      const sure = option.answer === YES && !(call.check && option.rivals.some(applies));
      const doubt = sure ? unseen : unknown('inference', `which ${option.via} gives ${name}`).cause;
      // A receiver with an unknown or open part fits every conversion, so the first one proves nothing.
      const vague =
        found.options.length > 1 && exists(widen(cx, receiver), ({ kind }) => kind === 'unknown' || kind === 'open');
      if (vague && (option.rivals.length > 0 || !sure)) {
        const cause = causeIn(widen(cx, receiver)) ?? unknown('inference', `which ${option.via} gives ${name}`).cause;
        return selected(outcomeOf(MAYBE, unknownFrom(cause)), null, hidden, cause);
      }
      // A result that rests on a doubtful choice must not look exact.
      const type = doubt && !outcome.stopped ? deferred(cx, () => roughly(force(outcome.type), doubt)) : outcome.type;
      return selected({ ...outcome, type }, option.via, hidden, doubt);
    }
    if (!isTrusted) gap ??= found.gap;
  }
  if (best) return selected({ ...best, doubt: gap }, best.via, hidden, gap);
  if (!isExactHead(cx, receiver, call.at))
    gap ??= unknown('inference', `whether the receiver has a member ${name}, as its type is known only roughly`).cause;
  gap ??= unmodelledMember(cx, receiver, name);
  const type = gap ? unknownFrom(gap) : unknown('inference', `the member ${name} was not found`);
  return selected(outcomeOf(gap ? MAYBE : NO, type), null, hidden, gap);
}

export function isDynamic(cx: Context, type: Type): boolean {
  const dynamic = cx.core.class('Dynamic');
  return !!dynamic && !!baseType(cx, type, dynamic);
}

/** The whole of `receiver.name(...)(...)`, for its type. */
export function callMethod(cx: Context, receiver: Type, name: string, call: Call, insertions = 0): Outcome {
  const found = select(cx, receiver, name, call);
  if (found.via || !isDynamic(cx, receiver) || /^(select|apply|update)Dynamic(Named)?$/.test(name))
    return applyRest(cx, found, call, insertions);
  const nameArgument: Argument = argumentOfType(cx.core.string);
  const [first, ...rest] = call.lists;
  const named = first?.args.some((arg) => arg.name !== null);
  const pairs = named
    ? listOf(first.args.map((arg) => argumentOfType(cx.core.tuple([cx.core.string, typeOfArgument(cx, arg)]))))
    : first;
  const lists = [listOf([nameArgument]), ...(pairs ? [pairs, ...rest] : NONE)];
  return callMethod(
    cx,
    receiver,
    named ? 'applyDynamicNamed' : first ? 'applyDynamic' : 'selectDynamic',
    { ...call, lists },
    insertions,
  );
}

/** Passes the argument lists that a method did not take to its result. */
export function applyRest(cx: Context, outcome: Outcome, call: Call, insertions = 0): Outcome {
  if (outcome.answer === NO) return outcome;
  const symbol = outcome.member?.symbol;
  if (outcome.rest.length === 0) {
    // Type arguments that the member does not take belong to the `apply` of its value.
    const isValue =
      call.lists.length === 0 && call.typeArgs.length > 0 && !!outcome.member && !isMethod(cx, outcome.member);
    return isValue ? applyValue(cx, force(outcome.type), call, insertions + 1) : outcome;
  }
  const untouched =
    outcome.rest.length === call.lists.length &&
    symbol?.kind === 'term' &&
    cx.typer.typeOfSymbol(symbol).kind !== 'poly';
  const rest = { ...call, typeArgs: untouched ? call.typeArgs : NONE, lists: outcome.rest };
  const applied = applyValue(cx, force(outcome.type), rest, insertions + 1);
  // A method without parentheses may be called with them if it overrides one that has them.
  const spare = applied.answer === NO && outcome.rest[0].args.length === 0 && symbol?.kind === 'term';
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
