import { NONE, unknown } from '../symbols/create.js';
import type { TermSymbol, Type, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import type { Outcome } from '../types/application.js';
import { applyMembers, causeIn, outcomeOf } from '../types/application.js';
import {
  type Argument,
  type ArgumentList,
  argumentOf,
  argumentOfType,
  type Call,
  listOf,
  typeOfArgument,
} from '../types/arguments.js';
import { fits } from '../types/compatibility.js';
import { MAYBE, type Member, NO, YES } from '../types/context.js';
import { ancestry, concrete, typeOfMember } from '../types/hierarchy.js';
import { findAll, newSearch } from '../types/implicits.js';
import { type Binding, lookup, notFound } from '../types/names.js';
import { applyRest, applyValue, callMethod, isDynamic, type Selected, select } from '../types/selection.js';
import { showSignature, showType } from '../types/show.js';
import { firstExplicitList, force } from '../types/substitute.js';
import { isSureMismatch } from './certainty.js';
import { asSelect } from './match.js';
import { printTerm } from './print.js';
import { inaccessible, mismatch, missingMember, notApplicable, quote } from './reasons.js';
import type { SelectTerm, Term } from './term.js';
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
  readonly pairing: Pairing | null;
}

const INEXACT: UnknownCause = {
  kind: 'inference',
  message: 'whether an argument fits, as its type is known only roughly',
};
const FREELY: Check = { tupling: true, pairing: null };

export const rejected = (rejection: Rejection, exists = NO): Judgement => ({ verdict: 'rejected', rejection, exists });
export const undecided = (cause: UnknownCause, exists = MAYBE): Judgement => ({ verdict: 'unknown', cause, exists });

function selectAmong(place: Place, members: readonly Member[], call: Call, via: Selected['via'] = 'member'): Selected {
  const outcome =
    members.length > 0 ? applyMembers(place.cx, members, call) : outcomeOf(NO, unknown('inference', 'no such member'));
  return { ...outcome, via: members.length > 0 ? via : null, hidden: null, gap: null };
}

function selectBound(place: Place, name: string, binding: Binding, call: Call, mustExist: boolean): Selected {
  if (binding.kind === 'members') return selectAmong(place, binding.members, call);
  const hidden = binding.kind === 'absent' ? binding.hidden : null;
  const gap = binding.kind === 'unseen' ? binding.cause : binding.kind === 'absent' ? binding.gap : null;
  // A name that the user wrote may be defined in a file that was not given.
  const isOpen = gap || (mustExist && !hidden && binding.kind === 'absent');
  const cause = isOpen ? causeIn(notFound(place.cx, place.at, name, gap)) : null;
  return { ...selectAmong(place, NONE, call), answer: cause ? MAYBE : NO, hidden, gap: cause };
}

export function receiverType(place: Place, { receiver }: SelectTerm): Type | null {
  return receiver.kind === 'scope' ? receiver.type : typeOfTerm(place, receiver);
}

export function selectTerm(place: Place, term: SelectTerm, call: Call): Selected {
  const { cx, at } = place;
  const { receiver, name } = term;
  if (receiver.kind !== 'scope') return select(cx, typeOfTerm(place, receiver), name, call);
  if (name === receiver.name && !receiver.extension) return selectBound(place, name, receiver.binding, call, true);
  if (receiver.type) return select(cx, receiver.type, name, call, receiver.extension);
  return selectBound(place, name, lookup(cx, at, name, 'term'), call, false);
}

export function bareCall({ at }: Place): Call {
  return { at, typeArgs: NONE, lists: NONE };
}

function spine(term: Term): { callee: Term; lists: { args: readonly Term[]; using: boolean }[] } {
  if (term.kind === 'infix')
    return {
      callee: { kind: 'select', receiver: term.left, name: term.name },
      lists: [{ args: [term.right], using: false }],
    };
  if (term.kind !== 'call') return { callee: term, lists: [] };
  const inner = term.fun.kind === 'call' ? spine(term.fun) : { callee: term.fun, lists: [] };
  return { callee: inner.callee, lists: [...inner.lists, { args: term.args, using: !!term.using }] };
}

function argumentsOf(place: Place, term: Term): Argument[] {
  if (term.kind === 'source') return [argumentOf(term.expr)];
  if (term.kind === 'operands') return term.args.map(argumentOf);
  const fitsExpected = (expected: Type): number => {
    const outcome = callTerm(place, term, { expected });
    return outcome.member && force(typeOfMember(place.cx, outcome.member)).kind === 'poly' ? outcome.answer : NO;
  };
  return [{ ...argumentOfType(typeOfTerm(place, term)), fitsExpected }];
}

function callOf(place: Place, term: Term, more: Partial<Call>): { callee: Term; call: Call } {
  const { callee, lists } = spine(term);
  // Scala 3 expands `m += (k, v)` to `m = m + ((k, v))`: the operator gets the tuple as it was written.
  const tuple =
    term.kind === 'infix' && term.right.kind === 'operands' && place.cx.dialect === 'scala3'
      ? term.right.written
      : null;
  const argumentLists =
    tuple?.kind === 'Tuple'
      ? [listOf([argumentOf(tuple)])]
      : lists.map(({ args, using }): ArgumentList => ({ args: args.flatMap((arg) => argumentsOf(place, arg)), using }));
  return { callee, call: { ...bareCall(place), lists: argumentLists, ...more } };
}

function callTerm(place: Place, term: Term, more: Partial<Call>): Outcome {
  const { cx, at } = place;
  const { callee, call } = callOf(place, term, more);
  if (callee.kind === 'ident')
    return applyRest(cx, selectBound(place, callee.name, lookup(cx, at, callee.name, 'term'), call, false), call);
  if (callee.kind !== 'select')
    return callee === term ? outcomeOf(NO, cx.core.type('Unit')) : applyValue(cx, typeOfTerm(place, callee), call);
  if (callee.receiver.kind === 'scope') return applyRest(cx, selectTerm(place, callee, call), call);
  return callMethod(cx, typeOfTerm(place, callee.receiver), callee.name, call);
}

const termTypes = new WeakMap<Term, Type>();

export function typeOfTerm(place: Place, term: Term): Type {
  const { cx, at } = place;
  switch (term.kind) {
    case 'source':
      return cx.typer.typeOf(term.expr);
    case 'operands':
      return term.args.length === 1
        ? cx.typer.typeOf(term.args[0])
        : cx.core.tuple(term.args.map((arg) => cx.typer.typeOf(arg)));
    case 'scope':
      return term.type ?? unknown('inference', `${term.name} is not a member`);
    case 'string':
      return { kind: 'literal', text: JSON.stringify(term.text), base: cx.core.string };
    case 'assign':
      return cx.core.type('Unit');
    default: {
      const binding = term.kind === 'ident' ? lookup(cx, at, term.name, 'term') : null;
      const type =
        termTypes.get(term) ?? (binding?.kind === 'package' ? binding : force(callTerm(place, term, {}).type));
      termTypes.set(term, type);
      return type;
    }
  }
}

/** A receiver such as `a.f` has no value if `f` is a method that takes arguments. */
function needsArguments(place: Place, term: Term): Rejection | null {
  if (term.kind !== 'source') return null;
  const methods = place.cx.typer.methodsNamed(term.expr);
  if (!methods?.every((method) => firstExplicitList(typeOfMember(place.cx, method))?.params.length)) return null;
  return {
    code: 'missing-update',
    reason: `${showSignature(place.cx, methods[0])} is a method that takes arguments, not a value`,
  };
}

/** A receiver such as `a.f` or `a(i)` is itself an error if `a` is fully known and has no such member. */
function namesNothing(place: Place, term: Term): Rejection | null {
  const { cx, at } = place;
  if (term.kind !== 'source' || cx.typer.typeOf(term.expr).kind !== 'unknown') return null;
  const { expr } = term;
  const inner =
    expr.kind === 'Select'
      ? expr.qualifier
      : expr.kind === 'Apply' && !cx.typer.methodsNamed(expr.fun)
        ? expr.fun
        : null;
  const owner = inner && concrete(cx, cx.typer.typeOf(inner));
  if (
    !inner ||
    owner?.kind !== 'class' ||
    isDynamic(cx, owner) ||
    (expr.kind === 'Apply' && owner.symbol.form === 'object')
  )
    return null;
  const name = expr.kind === 'Select' ? expr.name : 'apply';
  const found = select(cx, cx.typer.typeOf(inner), name, { at, typeArgs: NONE, lists: NONE });
  if (found.via || found.gap) return null;
  return found.hidden ? inaccessible(found.hidden) : missingMember(cx, owner, name);
}

/** `a f_= (1)("x")` is `a.f_=(1("x"))`: an infix operation takes one argument list. */
function appliesANonFunction(place: Place, expr: Expr): Rejection | null {
  const { cx, text } = place;
  if (expr.kind !== 'Apply' || (expr.fun.kind !== 'Parens' && expr.fun.kind !== 'Tuple' && expr.fun.kind !== 'Literal'))
    return null;
  const value = cx.typer.typeOf(expr.fun);
  const found = select(cx, value, 'apply', {
    at: expr,
    typeArgs: NONE,
    lists: [listOf(expr.args.map(argumentOf))],
    check: true,
  });
  if (found.answer !== NO || found.gap || isDynamic(cx, value)) return null;
  const fun = expr.fun.kind === 'Parens' ? expr.fun.expr : expr.fun;
  const args = expr.args.map((arg) => text.slice(arg.start, arg.end)).join(', ');
  return {
    code: 'not-applicable',
    reason: `${quote(text.slice(fun.start, fun.end))} is being applied to ${quote(args)}, but ${showType(cx, value)} has no apply method that takes it`,
    help: 'an infix call takes one argument list; write the call with a dot to pass a second one',
  };
}

/** The first error in the operands of a rewrite, which include the calls that it makes up. */
function faultyOperand(place: Place, operands: readonly Term[]): Judgement | null {
  for (const term of operands) {
    const exprs = term.kind === 'source' ? [term.expr] : term.kind === 'operands' ? term.args : NONE;
    const fault = exprs.map((expr) => appliesANonFunction(place, expr)).find((found) => found);
    if (fault) return rejected(fault, YES);
    if (term.kind !== 'infix' && term.kind !== 'call') continue;
    const inner = judgeCall(place, term, FREELY);
    if (inner.verdict === 'rejected') return rejected(inner.rejection, YES);
  }
  return null;
}

export function judgeCall(place: Place, term: Term, { tupling, pairing }: Check): Judgement {
  const { cx, at } = place;
  const { callee: written, lists } = spine(term);
  const { call } = callOf(place, term, { check: true, noTupling: !tupling });
  const callee =
    asSelect(cx, written) ??
    (written.kind === 'ident' ? null : { kind: 'select' as const, receiver: written, name: 'apply' });
  const name = callee?.name ?? (written.kind === 'ident' ? written.name : '');
  const notAValue = callee && (needsArguments(place, callee.receiver) ?? namesNothing(place, callee.receiver));
  if (notAValue) return rejected(notAValue);
  const selected =
    pairing?.name === name
      ? selectAmong(place, pairing.members, call, pairing.via)
      : callee
        ? selectTerm(place, callee, call)
        : selectBound(place, name, lookup(cx, at, name, 'term'), call, false);
  if (!selected.via) {
    if (selected.hidden) return rejected(inaccessible(selected.hidden));
    if (selected.gap) return undecided(selected.gap);
    return rejected(missingMember(cx, callee && receiverType(place, callee), name));
  }
  const fault = faultyOperand(
    place,
    lists.flatMap(({ args }) => args),
  );
  return fault ?? judgeSelected(place, selected, name, call, written.kind === 'source');
}

function judgeSelected(place: Place, selected: Selected, name: string, call: Call, asWritten: boolean): Judgement {
  const { cx, at } = place;
  const { member, gap } = selected;
  if (selected.answer === NO) {
    if (gap) return undecided(gap, YES);
    const unsure = selected.problems.filter(
      ({ problem }) => problem.kind === 'mismatch' && !isSureMismatch(cx, at, problem.arg, problem.formal),
    );
    if (unsure.length > 0) {
      const only = unsure.length === 1 ? unsure[0].member : null;
      return judgeSelected(place, { ...selected, answer: MAYBE, member: only, doubt: INEXACT }, name, call, asWritten);
    }
    const target = selected.problems.length === 1 ? (selected.problems[0].member as Member<TermSymbol>) : undefined;
    const problems = selected.problems.map((found) => tooManyLists(place, found.member, call) ?? found);
    return { verdict: 'rejected', rejection: notApplicable(place, name, problems), exists: YES, target };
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
  if (selected.partial && !asWritten)
    return refuse('needs another argument list', 'call it by its name, with all its argument lists');
  const whole = applyRest(cx, selected, call);
  if (whole.answer === NO)
    return refuse(
      `does not apply: ${listCount(call.lists.length - selected.rest.length, call.lists.length)}`,
      'pass the arguments that it declares',
    );
  if (target.symbol.node?.kind === 'Erroneous')
    return undecided(causeIn(whole.type) ?? unknown('syntax', 'a syntax error').cause);
  const lacking = selected.needs.find((need) => !causeIn(need) && findAll(cx, [need], newSearch(at)) === NO);
  if (lacking)
    return refuse(`needs an implicit ${showType(cx, lacking)}, and there is none in scope`, 'bring one into scope');
  const doubt =
    Math.min(selected.answer, whole.answer) === YES
      ? null
      : (selected.doubt ?? unknown('inference', `whether the arguments fit ${name}`).cause);
  return { verdict: 'applies', exists: YES, target, via: selected.via, type: whole.type, doubt };
}

/** The number of lists is a more basic fault than the type of an argument. */
function tooManyLists({ cx }: Place, member: Member, { lists }: Call): Outcome['problems'][number] | null {
  let count = 0;
  for (let list = firstExplicitList(typeOfMember(cx, member)); list; list = firstExplicitList(list.result)) count++;
  return count < lists.length ? { member, problem: { kind: 'arity', message: listCount(count, lists.length) } } : null;
}

const listCount = (taken: number, given: number): string =>
  `it takes ${taken} argument list${taken === 1 ? '' : 's'}, not ${given}`;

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
  const found = select && selectTerm(place, select, bareCall(place));
  if (found && !found.via && found.gap) return undecided(found.gap);
  const variable = found?.member;
  if (variable?.symbol.kind !== 'term' || variable.symbol.form !== 'var') {
    return rejected({ code: 'invalid-assignment', reason: `${quote(printTerm(target, text))} is not a variable` });
  }
  const fault = faultyOperand(place, [value]);
  if (fault) return fault;
  const formal = force(typeOfMember(cx, variable));
  const args = argumentsOf(place, value);
  const arg = args.length === 1 ? args[0] : argumentOfType(typeOfTerm(place, value));
  const answer = fits(cx, arg, formal, { at, adapt: true, shapeOnly: false, call: () => null });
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
