import { NONE, unknown } from '../symbols/create.js';
import type { TermSymbol, Type, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { isExpr } from '../syntax/kinds.js';
import { fitsVariable } from '../types/calls/application.js';
import { argumentOfType, type Call, typeOfArgument } from '../types/calls/arguments.js';
import { isSureFailure, isSureMismatch } from '../types/calls/certainty.js';
import { withEvaluatedIndices } from '../types/calls/indices.js';
import { causeIn } from '../types/calls/outcome.js';
import { applyRest, isDynamic, type Selected } from '../types/calls/selection.js';
import { both, MAYBE, NO, YES } from '../types/core/answer.js';
import { folded } from '../types/core/constants.js';
import { type Member, scalaName } from '../types/core/context.js';
import { ancestry, concrete, typeOfMember } from '../types/core/hierarchy.js';
import { showSignature, showType } from '../types/core/show.js';
import { force } from '../types/core/substitute.js';
import { mayBeGivenAround } from '../types/implicits/enclosing-givens.js';
import { findAll, newSearch } from '../types/implicits/implicits.js';
import { conforms } from '../types/relations/conformance.js';
import { lookup } from '../types/scope/names.js';
import { asSelect } from './match.js';
import {
  appliesANonFunction,
  errorInReceiver,
  errorInValue,
  forwardReference,
  isFunctionExpected,
  methodWithoutParentheses,
  needsArguments,
  refusedOnSuper,
  unappliedMethod,
} from './operand-errors.js';
import { printTerm } from './print.js';
import { inaccessible, mismatch, missingMember, notApplicable, quote } from './reasons.js';
import type { Term } from './term.js';
import {
  argumentsOf,
  callOf,
  receiverType,
  selectAmong,
  selectBare,
  selectBound,
  selectTerm,
  spine,
  termTypes,
  typeOfTerm,
} from './term-types.js';
import type { Judgement, Place, Rejection } from './verdicts.js';

/** Type-checks a rewrite as Scala would. */

/** Narrows down where the setter of a known getter is looked for. */
export interface Pairing {
  readonly name: string;
  readonly members: readonly Member[];
  readonly via: 'member' | 'extension';
}

export interface Check {
  readonly tupling: boolean;
  /** The user wrote this very call, so whatever Scala allows in a call is allowed. */
  readonly asWritten?: boolean;
  /** The call is an operand that the rewrite makes up, and assigns. */
  readonly isAssigned?: boolean;
  readonly pairing: Pairing | null;
}

const INEXACT: UnknownCause = {
  kind: 'inference',
  message: 'whether an argument fits, as its type is known only roughly',
};
const NO_PARENTHESES: UnknownCause = {
  kind: 'unsupported',
  message: 'a method is called without its parentheses, which Scala 3 allows only while migrating',
};

const FREELY: Check = { tupling: true, pairing: null };

export const rejected = (rejection: Rejection, exists = NO): Judgement => ({ verdict: 'rejected', rejection, exists });
export const undecided = (cause: UnknownCause, exists = MAYBE): Judgement => ({ verdict: 'unknown', cause, exists });

/** A made-up operand, such as the `n + 1` of `n += 1`, is shared by all the candidates that follow from it. */
function judgeOperation(place: Place, term: Term): Judgement {
  place.judgements ??= new Map();
  let judgement = place.judgements.get(term);
  if (!judgement) {
    judgement = judgeCall(place, term, { ...FREELY, isAssigned: true });
    place.judgements.set(term, judgement);
    if (judgement.verdict === 'applies')
      termTypes(place).set(term, resultOfOperation(place, term, force(judgement.type)));
  }
  return judgement;
}

function resultOfOperation(place: Place, term: Term, declared: Type): Type {
  if (term.kind !== 'infix' || term.right.kind !== 'operands' || term.right.args.length !== 1) return declared;
  return folded(place.cx, typeOfTerm(place, term.left), term.name, term.right.args[0], declared);
}

/** Whether a call may infer wider parameter types than those expected of its operands, and so take a method as a function. */
function mayTakeAnyFunction({ cx }: Place, { answer, member, via }: Selected): boolean {
  if (!cx.language.methodsExpandFreely || answer === NO) return false;
  return !member || via !== 'member' || force(typeOfMember(cx, member)).kind === 'poly';
}

/** The first error in the operands of a rewrite, which include the calls that it makes up. */
function faultyOperand(place: Place, operands: readonly Term[], takesFunctions = false): Judgement | null {
  for (const operand of operands) {
    const term = operand.kind === 'named' ? operand.value : operand;
    for (const expr of term.kind === 'source' ? [term.expr] : term.kind === 'operands' ? term.args : NONE) {
      const fault =
        appliesANonFunction(place, expr) ??
        forwardReference(place, expr) ??
        (takesFunctions ? null : unappliedMethod(place, expr));
      if (fault) return rejected(fault, YES);
      const inner = errorInValue(place, expr);
      if (inner)
        return undecided({ kind: 'inference', message: `an operand seems to have an error: ${inner.reason}` }, YES);
      if (methodWithoutParentheses(place, expr) && !isFunctionExpected(place, expr))
        return undecided(NO_PARENTHESES, YES);
    }

    if (term.kind !== 'infix' && term.kind !== 'call') continue;
    const inner = judgeOperation(place, term);
    if (inner.verdict === 'rejected') return rejected(inner.rejection, YES);
    const doubtful =
      inner.verdict === 'unknown' &&
      faultyOperand(
        place,
        spine(term).lists.flatMap(({ args }) => args),
      );
    if (doubtful) return doubtful;
  }
  return null;
}

export function judgeCall(
  place: Place,
  term: Term,
  { tupling, pairing, isAssigned, asWritten = false }: Check,
): Judgement {
  const { cx, at } = place;
  const { callee: written, lists } = spine(term);
  const operands = lists.length === 1 ? lists[0].args : lists.flatMap(({ args }) => args);
  const suspected = faultyOperand(place, operands);
  const { call: plain } = callOf(place, term, {
    check: true,
    strict: true,
    isAssigned,
    noTupling: !tupling,
    exactLists: !asWritten,
  });
  const call = withEvaluatedIndices(cx, plain);
  const callee =
    asSelect(cx, written) ??
    (written.kind === 'ident' ? null : { kind: 'select' as const, receiver: written, name: 'apply' });
  const name = callee?.name ?? (written.kind === 'ident' ? written.name : '');
  const notAValue = callee && (needsArguments(place, callee.receiver) ?? errorInReceiver(place, callee.receiver));
  if (notAValue) return rejected(notAValue);

  const paired = pairing?.name === name ? selectAmong(place, pairing.members, call, pairing.via) : null;
  const mayConvert =
    cx.language.convertedSetterAsFallback &&
    paired?.via === 'member' &&
    paired.answer === NO &&
    !(paired.problems[0]?.member.symbol.flags & Flag.Synthetic);
  const selected =
    paired && !mayConvert
      ? paired
      : callee
        ? selectTerm(place, callee, call)
        : selectBound(place, name, lookup(cx, at, name, 'term'), call, false);
  if (!selected.via) {
    if (selected.hidden) return rejected(inaccessible(selected.hidden));
    if (selected.gap) return undecided(selected.gap);
    const receiver = callee && receiverType(place, callee);
    // Scala has forms of its own for a dynamic setter or update, and those have their own rules.
    const isSugar = !asWritten && /^update$|_=$|Dynamic$/.test(name);
    if (!callee || !receiver || isSugar || callee.receiver.kind === 'scope' || !isDynamic(cx, receiver))
      return rejected(missingMember(cx, receiver, name));
    const named: Term = {
      kind: 'call',
      fun: { ...callee, name: 'applyDynamic' },
      args: [{ kind: 'string', text: name }],
    };
    return judgeCall(
      place,
      lists.reduce((fun: Term, list): Term => ({ kind: 'call', fun, ...list }), named),
      FREELY,
    );
  }
  const onSuper = callee && selected.member && refusedOnSuper(callee.receiver, selected.member);
  if (onSuper) return rejected(onSuper, YES);
  const fault = suspected && mayTakeAnyFunction(place, selected) ? faultyOperand(place, operands, true) : suspected;
  const own = fault?.verdict === 'rejected' ? fault : judgeSelected(place, selected, name, call, asWritten);
  const judgement = own.verdict === 'applies' ? (fault ?? own) : own;
  const isUncalled =
    judgement.verdict === 'applies' &&
    callee?.receiver.kind === 'source' &&
    methodWithoutParentheses(place, callee.receiver.expr);
  return isUncalled ? undecided(NO_PARENTHESES, YES) : judgement;
}

function judgeSelected(place: Place, selected: Selected, name: string, call: Call, asWritten: boolean): Judgement {
  const { cx, at } = place;
  const { member, gap } = selected;
  if (selected.answer === NO) {
    if (gap) return undecided(gap, YES);
    const unsure = selected.problems.filter(({ problem }) => !isSureFailure(cx, at, problem));
    if (unsure.length > 0) {
      const only = unsure.length === 1 ? unsure[0].member : null;
      return judgeSelected(place, { ...selected, answer: MAYBE, member: only, doubt: INEXACT }, name, call, asWritten);
    }
    const target = selected.problems.length === 1 ? (selected.problems[0].member as Member<TermSymbol>) : undefined;

    return { verdict: 'rejected', rejection: notApplicable(place, name, selected.problems), exists: YES, target };
  }
  if (member?.symbol.kind !== 'term' || !selected.via)
    return undecided(selected.doubt ?? unknown('inference', `the overload of ${name}`).cause, YES);
  const target = member as Member<TermSymbol>;
  if (gap && (selected.via !== 'member' || mayBeOverridden(place, target, gap)))
    return undecided(gap, selected.via === 'member' ? YES : MAYBE);
  const refuse = (reason: string, help: string): Judgement => ({
    verdict: 'rejected',
    rejection: { code: 'not-applicable', reason: `${showSignature(cx, target)} ${reason}`, help },
    exists: YES,
    target,
  });
  if (selected.partial && (isDiscarded(place) || !(asWritten || cx.language.methodsExpandFreely)))
    return refuse('needs another argument list', 'call it by its name, with all its argument lists');
  const whole = applyRest(cx, selected, call);
  if (whole.answer === NO)
    return refuse('gives a result that does not take the further arguments', 'pass the arguments that it declares');
  if (target.symbol.flags & Flag.Placeholder)
    return undecided(causeIn(whole.type) ?? unknown('syntax', 'a syntax error').cause);
  const lacking = selected.needs.find(
    ({ symbol, type }) =>
      !(symbol.flags & Flag.Default) &&
      !causeIn(type) &&
      findAll(cx, [type], newSearch(at)) === NO &&
      !mayBeGivenAround(cx, at, (given) => conforms(cx, given, type) !== NO),
  )?.type;
  if (lacking)
    return refuse(`needs an implicit ${showType(cx, lacking)}, and there is none in scope`, 'bring one into scope');
  const doubt =
    both(selected.answer, whole.answer) === YES
      ? null
      : (selected.doubt ?? unknown('inference', `whether the arguments fit ${name}`).cause);
  return { verdict: 'applies', exists: YES, target, via: selected.via, type: whole.type, doubt };
}

/** Whether a site is a statement, or stands where `Unit` is declared. No function is made of a method there. */
function isDiscarded({ cx, at }: Place): boolean {
  const { parent } = at;
  if ((parent?.kind === 'Template' || parent?.kind === 'Block') && parent.statements.at(-1) !== at) return true;
  const expected = isExpr(at) && cx.typer.expectedType(at);
  return !!expected && scalaName(expected) === 'Unit';
}

/** An unseen parent could override a method, unless the method's own class already extends that parent. */
function mayBeOverridden({ cx }: Place, { symbol }: Member<TermSymbol>, gap: UnknownCause): boolean {
  const isFixed =
    symbol.flags & (Flag.Final | Flag.Private) || (symbol.flags & (Flag.Synthetic | Flag.Abstract)) === Flag.Synthetic;
  return (
    !isFixed && gap.kind !== 'macro' && symbol.owner?.kind === 'class' && !ancestry(cx, symbol.owner).gaps.includes(gap)
  );
}

/** Checks a direct assignment to a variable. */
export function judgeAssignment(place: Place, target: Term, value: Term): Judgement {
  const { cx, at, text } = place;
  const select = asSelect(cx, target);
  const found = select && selectBare(place, select);
  if (found && !found.via && found.gap) return undecided(found.gap);
  const variable = found?.member;
  if (variable?.symbol.kind !== 'term' || variable.symbol.form !== 'var') {
    return rejected({ code: 'invalid-assignment', reason: `${quote(printTerm(target, text))} is not a variable` });
  }
  const early = target.kind === 'source' ? forwardReference(place, target.expr) : null;
  const fault = early ? rejected(early, YES) : faultyOperand(place, [value]);
  if (fault) return fault;
  const formal = force(typeOfMember(cx, variable));
  const args = argumentsOf(place, value);
  const arg = args.length === 1 ? args[0] : argumentOfType(typeOfTerm(place, value));
  const answer = fitsVariable(cx, at, arg, formal);
  const member = variable as Member<TermSymbol>;
  if (answer === NO && isSureMismatch(cx, at, arg, formal))
    return {
      verdict: 'rejected',
      rejection: mismatch(place, variable.symbol.name, arg, formal),
      exists: YES,
      target: member,
    };
  const doubt =
    answer === YES
      ? null
      : (causeIn(formal) ??
        causeIn(concrete(cx, typeOfArgument(cx, arg))) ??
        unknown('inference', 'whether the value fits').cause);
  return { verdict: 'applies', exists: YES, target: member, via: 'member', type: cx.core.type('Unit'), doubt };
}
