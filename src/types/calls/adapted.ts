import { deferred, NONE, roughly, unknown, unknownFrom } from '../../symbols/create.js';
import type { Member, Type, UnknownCause } from '../../symbols/type.js';
import { isAtLeast, MAYBE, NO, YES } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { concrete, widen } from '../core/hierarchy.js';
import { exists, force } from '../core/substitute.js';
import { adaptations } from '../implicits/adaptations.js';
import type { Adaptation, Adaptations } from '../implicits/conversions.js';
import { extensionsInScope } from '../implicits/extensions.js';
import { numericRank } from '../relations/conformance.js';
import { functionLiteral } from '../scope/functions.js';
import { findMembers } from '../scope/members.js';
import { applyMembers } from './application.js';
import { type Call, typeOfArgument } from './arguments.js';
import { causeIn, type Outcome, outcomeOf, type Selected, selected } from './outcome.js';
import { isMethod } from './overloads.js';

/** Looks for a method among extensions and conversions, once the receiver's own members have failed. */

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

const ON_SUPER = unknown('unsupported', 'an extension method on super').cause;

/** `plain` is what came of the members. It is given back, with any further gap, if nothing else has the name. */
export function selectAdapted(cx: Context, receiver: Type, name: string, call: Call, plain: Selected): Selected {
  const { kind } = concrete(cx, receiver);
  const isSuper = receiver.kind === 'and' && !!receiver.seenFrom;
  if (isSuper && cx.language.extensionMethods && extensionsInScope(cx, call.at, name).members.length > 0)
    return selected(plain, plain.via, plain.hidden, plain.gap ?? ON_SUPER);
  if (isSuper || kind === 'unknown' || kind === 'open' || kind === 'package') return plain;
  const isTrusted = isClosed(cx, receiver, name);
  let best = plain;
  let { gap } = plain;
  for (const stage of stagesFor(cx, receiver, name, call, !!plain.via)) {
    const found = stage();
    const isContested = found.options.length > 1;
    for (const option of chosenByArguments(cx, found.options, call)) {
      if (isTrusted && option.answer !== YES) continue;
      const checked = isContested || option.reopen ? { ...call, check: call.check || !call.stopAt } : call;
      const fixed = applyMembers(cx, option.members, checked);
      const outcome = (fixed.answer === NO && onceReopened(cx, option, name, checked)) || fixed;
      if (outcome.answer !== NO) return accept(cx, receiver, call, { option, outcome, isContested }, plain);
      if (!best.via) best = selected(outcome, option.via, plain.hidden, gap);
      if (option.answer !== YES) gap ??= whichOne(option);
    }
    if (!isTrusted) gap ??= found.gap;
  }
  return selected({ ...best, doubt: gap }, best.via, plain.hidden, gap);
}

/** The arguments, or the expected type, may widen the type arguments of a conversion. Null if that does not help. */
function onceReopened(cx: Context, { reopen, members }: Adaptation, name: string, call: Call): Outcome | null {
  const open = reopen?.();
  if (!open || isFixedByGetter(cx, open, name, call)) return null;
  const isOffered = ({ symbol }: Member): boolean => members.some((member) => member.symbol === symbol);
  const outcome = applyMembers(cx, findMembers(cx, open, name, 'term').members.filter(isOffered), call);
  return outcome.answer === NO ? null : outcome;
}

/** An assignment to a property types its getter first. Unless that has parameters, this fixes the receiver's type arguments. */
function isFixedByGetter(cx: Context, receiver: Type, name: string, { at }: Call): boolean {
  const isCalledByName = at.kind === 'Apply' || (at.kind === 'Infix' && at.name === name);
  if (!name.endsWith('_=') || isCalledByName) return false;
  return !findMembers(cx, receiver, name.slice(0, -2), 'term').members.some((getter) => isMethod(cx, getter));
}

const whichOne = ({ via, members }: Adaptation): UnknownCause =>
  unknown('inference', `which ${via} gives ${members[0].symbol.name}`).cause;

function stagesFor(
  cx: Context,
  receiver: Type,
  name: string,
  call: Call,
  wasRefused: boolean,
): readonly (() => Adaptations)[] {
  const fixes = call.typeArgs.length > 0;
  if (!wasRefused) return adaptations(cx, call.at, receiver, name, NONE, fixes);
  // The companions of the arguments count too, which is how `2 * big` finds the conversion to BigInt.
  const operands = call.lists[0].args.filter((arg) => !functionLiteral(arg.expr) && arg.expr !== call.stopAt);
  const stages = adaptations(
    cx,
    call.at,
    receiver,
    name,
    operands.map((arg) => typeOfArgument(cx, arg)),
    fixes,
  );
  if (call.stopAt || !cx.language.viewsByArguments) return stages;
  const direct = stages.find((stage) => stage().options.some((option) => takesAsTheyAre(cx, option, call)));
  return direct ? [direct] : stages;
}

interface Applied {
  readonly option: Adaptation;
  readonly outcome: Outcome;
  /** Its stage has other options. */
  readonly isContested: boolean;
}

function accept(
  cx: Context,
  receiver: Type,
  call: Call,
  { option, outcome, isContested }: Applied,
  { hidden, gap }: Selected,
): Selected {
  const applies = (rival: readonly Member[]): boolean =>
    isAtLeast(applyMembers(cx, rival, { ...call, check: true }).answer, outcome.answer);
  const isSure = option.answer === YES && !(call.check && option.rivals.some(applies));
  // A receiver with an unknown or open part fits every conversion, so the first one proves nothing.
  const isVague = isContested && exists(widen(cx, receiver), ({ kind }) => kind === 'unknown' || kind === 'open');
  if (isVague && (option.rivals.length > 0 || !isSure)) {
    const cause = causeIn(widen(cx, receiver)) ?? whichOne(option);
    return selected(outcomeOf(MAYBE, unknownFrom(cause)), null, hidden, cause);
  }
  const doubt = isSure ? gap : whichOne(option);
  // A result that rests on a doubtful choice must not look exact.
  const type = doubt && !outcome.stopped ? deferred(cx, () => roughly(force(outcome.type), doubt)) : outcome.type;
  return selected({ ...outcome, type }, option.via, hidden, doubt);
}
