import { deferred, NONE, unknown } from '../../symbols/create.js';
import type { MethodParam, MethodType, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { type Answer, both, MAYBE, NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { typeOfMember, widen } from '../core/hierarchy.js';
import { Limit, limitReached } from '../core/limits.js';
import { firstExplicitList, force } from '../core/substitute.js';
import { tupleElements } from '../core/tuples.js';
import { unseenInScope } from '../implicits/conversions.js';
import { conforms, every } from '../relations/conformance.js';
import { checkpoint, hasFreeVariables, instantiate, widenInferred } from '../relations/inference.js';
import { functionLiteral } from '../scope/functions.js';
import { findMembers } from '../scope/members.js';
import {
  type Argument,
  type ArgumentList,
  argumentOfType,
  type Call,
  listOf,
  namedTupleOperand,
  newCall,
  type Pair,
  pairArguments,
  typeOfArgument,
} from './arguments.js';
import { expect, isFinalResult, parameterType, resultOf, withArguments, withDependentFormals } from './call-results.js';
import { ceilingOf } from './ceilings.js';
import { isSureMismatch } from './certainty.js';
import { chooseOverloads, type Mode, type Trial } from './choice.js';
import { type Fit, fits, upperClass } from './compatibility.js';
import { causeIn, failure, type Outcome, outcomeOf, type Problem } from './outcome.js';
import { agree, callable, exactOverload, isMethod, withTypeArguments } from './overloads.js';
import type { Setting } from './refutation.js';

/** Applies a method, or the best of its overloads, to lists of arguments (SLS 6.6 and 6.26.3). */

const OPEN_CHOICE = unknown('inference', 'the choice between overloads');

export function applyMembers(cx: Context, members: readonly Member[], call: Call): Outcome {
  if (!cx.queries.step()) return outcomeOf(MAYBE, limitReached('steps'));
  return members.length === 1 ? applyOne(cx, members[0], call, false) : applyOverloads(cx, members, call);
}

function applyOverloads(cx: Context, members: readonly Member[], call: Call): Outcome {
  // An overload with a syntax error may be the one that is meant.
  const broken = members.find(({ symbol }) => symbol.flags & Flag.Placeholder);
  if (broken) return applyOne(cx, broken, call, false);
  if (members.length > Limit.overloads) return outcomeOf(MAYBE, limitReached('overloads'));
  if (call.lists.length === 0) {
    const generic = members.filter(
      (member) => call.typeArgs.length > 0 && force(typeOfMember(cx, member)).kind === 'poly',
    );
    if (generic.length > 0 && generic.length < members.length) return applyMembers(cx, generic, call);
    const lists = members.map((member) => firstExplicitList(force(typeOfMember(cx, member))));
    const bare = members[lists.indexOf(null)] ?? members[lists.findIndex((list) => list?.params.length === 0)];
    return bare ? applyOne(cx, bare, call, false) : outcomeOf(MAYBE, OPEN_CHOICE, { partial: true });
  }
  const areMethods = members.every((member) => isMethod(cx, member));
  const candidates = withTypeArguments(cx, areMethods ? members : members.flatMap((one) => callable(cx, one)), call);
  // The arguments may be for the `apply` of its result.
  if (areMethods && candidates.length === 1) return applyOne(cx, candidates[0], call, false);
  const exact = call.expected ? null : exactOverload(cx, members, call);
  if (exact) return applyOne(cx, exact, call, true);
  const { chosen, problems, doubt } = chooseOverloads(cx, candidates, call, (member, mode) =>
    tryOverload(cx, member, call, mode),
  );
  if (chosen.length === 0) return failure(problems);
  const outcomes = chosen.map((member) => applyOne(cx, member, call, true));
  if (outcomes.length === 1) return outcomes[0];
  const open = outcomes.filter((outcome) => outcome.answer !== NO);
  if (open.length <= 1) return open[0] ?? outcomes[0];
  const cause: Type = doubt ? { kind: 'unknown', cause: doubt } : OPEN_CHOICE;
  const type = deferred(cx, () => (open.every((other) => agree(cx, open[0], other)) ? open[0].type : cause));
  return { ...open[0], answer: MAYBE, member: null, type, doubt: doubt ?? OPEN_CHOICE.cause };
}

/** Opens a method's type up to the parameter list that the written list belongs to. */
function advance(
  cx: Context,
  start: Type,
  list: ArgumentList | null,
  typeArgs: readonly Type[],
  needs: MethodParam[],
): Type {
  let type = start;
  let explicit = typeArgs;
  for (;;) {
    if (type.kind === 'deferred' && list) type = force(type);
    else if (type.kind === 'poly') {
      type = instantiate(cx, type, explicit);
      explicit = NONE;
    } else if (type.kind === 'method' && (type.mode === 'using' ? !list?.using : type.mode === 'implicit' && !list)) {
      needs.push(...type.params);
      type = type.result;
    } else return type;
  }
}

const isFunction = ({ arg }: Pair): boolean => !!functionLiteral(arg.expr);

function newFit(
  cx: Context,
  { at, strict, isAssigned }: Setting & Pick<Call, 'strict'>,
  { adapt, shapeOnly, results }: Mode,
): Fit {
  return {
    at,
    adapt,
    shapeOnly,
    results,
    strict,
    isAssigned,
    call: (methods, args) =>
      applyMembers(cx, methods, newCall(at, NONE, [listOf(args)], { check: strict, noTupling: strict })),
  };
}

/** A tuple that the compiler makes of some arguments. As in a written one, each element is adapted to what is expected of it. */
export function tupleArgument(cx: Context, at: Node, elements: readonly Argument[]): Argument {
  const type = deferred(cx, () => cx.core.tuple(elements.map((arg) => widenInferred(cx, typeOfArgument(cx, arg)))));
  return argumentOfType(type, (expected) => {
    const wanted = tupleElements(cx, upperClass(cx, expected));
    return wanted?.length === elements.length ? every(elements, (arg, i) => fitsVariable(cx, at, arg, wanted[i])) : NO;
  });
}

/** Whether a value can be assigned to a variable of the type. */
export function fitsVariable(cx: Context, at: Node, value: Argument, type: Type): Answer {
  return fits(
    cx,
    value,
    type,
    newFit(cx, { at, strict: true }, { adapt: true, tuple: false, shapeOnly: false, lazy: false, results: false }),
  );
}

export function surelyMisfits(cx: Context, at: Node, value: Argument, type: Type): boolean {
  return fitsVariable(cx, at, value, type) === NO && isSureMismatch(cx, at, value, type);
}

function tryCeilings(cx: Context, member: Member, pairs: readonly Pair[], call: Call): Trial {
  // With more or fewer lists, it is not the method's result of which something is expected.
  for (const { arg, param, formal } of countLists(cx, member) === call.lists.length ? pairs : NONE) {
    const ceiling = arg.splat ? null : ceilingOf(cx, formal);
    if (!ceiling || !surelyMisfits(cx, arg.expr ?? call.at, arg, ceiling)) continue;
    const problem: Problem = { kind: 'mismatch', arg, param: param.symbol, formal: ceiling };
    return { member, answer: NO, problem, doubt: null, pairs, defaults: false };
  }
  return { member, answer: MAYBE, problem: null, doubt: null, pairs, defaults: false };
}

function tryList(
  cx: Context,
  member: Member,
  method: MethodType,
  written: readonly Argument[],
  call: Call,
  mode: Mode,
): Trial {
  let pairing = pairArguments(cx, member, method, written);
  if ('problem' in pairing && mode.tuple && written.length !== 1 && written.every((arg) => !arg.name && !arg.splat)) {
    const tupled = pairArguments(cx, member, method, [tupleArgument(cx, call.at, written)]);
    if ('pairs' in tupled && (written.length > 0 || cx.language.unitInsertion || call.at.kind === 'Infix'))
      pairing = tupled;
  }
  const record = 'problem' in pairing && mode.tuple ? namedTupleOperand(cx, call.at, written) : null;
  const whole = record && pairArguments(cx, member, method, [record]);
  if (whole && 'pairs' in whole) pairing = whole;
  if ('problem' in pairing)
    return {
      member,
      answer: NO,
      problem: { kind: 'arity', message: pairing.problem },
      doubt: null,
      pairs: NONE,
      defaults: false,
    };
  const { defaults } = pairing;
  const pairs = pairing.pairs.length > 1 ? withDependentFormals(cx, pairing.pairs) : pairing.pairs;
  if (call.byCeilings) return tryCeilings(cx, member, pairs, call);
  const fit = newFit(cx, call, mode);
  // Function literals go last, as their parameter types depend on what the other arguments determine.
  const ordered =
    pairs.length > 1 && pairs.some(isFunction)
      ? [...pairs.filter((pair) => !isFunction(pair)), ...pairs.filter(isFunction)]
      : pairs;
  let answer = YES;
  let doubt: UnknownCause | null = null;
  for (let i = 0; i < ordered.length; i++) {
    const { arg, param, formal } = ordered[i];
    if (call.stopAt && arg.expr === call.stopAt && !(mode.shapeOnly && functionLiteral(arg.expr))) break;
    if (mode.lazy && !hasFreeVariables(formal)) continue;
    const own = fits(cx, arg, formal, fit);
    if (own === NO)
      return {
        member,
        answer: NO,
        problem: { kind: 'mismatch', arg, param: param.symbol, formal },
        doubt: null,
        pairs,
        defaults,
      };
    if (own === MAYBE && !functionLiteral(arg.expr))
      doubt ??=
        causeIn(widen(cx, typeOfArgument(cx, arg))) ??
        causeIn(formal) ??
        (mode.adapt ? unseenInScope(cx, call.at) : null);
    answer = both(answer, own);
  }
  return { member, answer, problem: null, doubt, pairs, defaults };
}

/** What one overload would tell the variables of the expected type must not count against the next. */
function tryOverload(cx: Context, member: Member, call: Call, mode: Mode): Trial {
  const restore = call.expected && checkpoint(call.expected);
  const trial = tryFirstList(cx, member, call, mode);
  restore?.();
  return trial;
}

function tryFirstList(cx: Context, member: Member, call: Call, mode: Mode): Trial {
  const [list] = call.lists;
  const type = advance(cx, typeOfMember(cx, member), list, call.typeArgs, []);
  const surplus = surplusLists(cx, member, call);
  const isUnwanted =
    type.kind === 'method' && !!call.expected && call.lists.length === 1 && !expect(cx, type, call.expected);
  if (type.kind === 'method' && !surplus && !isUnwanted) return tryList(cx, member, type, list.args, call, mode);
  const problem: Problem =
    surplus ?? (isUnwanted ? { kind: 'result' } : { kind: 'arity', message: 'it takes no arguments' });
  return { member, answer: NO, problem, doubt: null, pairs: NONE, defaults: false };
}

function countLists(cx: Context, member: Member): number {
  let count = 0;
  for (let list = firstExplicitList(typeOfMember(cx, member)); list; list = firstExplicitList(list.result)) count++;
  return count;
}

function surplusLists(cx: Context, member: Member, { lists, exactLists }: Call): Problem | null {
  if (!exactLists || lists.length < 2) return null;
  const count = countLists(cx, member);
  const message = `it takes ${count} argument list${count === 1 ? '' : 's'}, not ${lists.length}`;
  return count > 0 && count < lists.length ? { kind: 'arity', message } : null;
}

/** The default arguments of `copy` are the fields, whose types take part in inference. */
function keepFields(cx: Context, { prefix }: Member, { params }: MethodType, passed: readonly Pair[]): void {
  for (const param of params) {
    if (!prefix || passed.some((pair) => pair.param === param) || !hasFreeVariables(param.type)) continue;
    const [field] = findMembers(cx, prefix, param.symbol.name, 'term').members;
    if (field) conforms(cx, typeOfMember(cx, field), param.type);
  }
}

const pairFor = (pairs: readonly Pair[], expr: Expr): Pair | undefined => pairs.find(({ arg }) => arg.expr === expr);

function applyOne(cx: Context, member: Member, call: Call, chosen: boolean): Outcome {
  const surplus = surplusLists(cx, member, call);
  if (surplus) return failure([{ member, problem: surplus }]);
  const needs: MethodParam[] = [];
  let passed: readonly Pair[] = NONE;
  let type = typeOfMember(cx, member);
  let answer = YES;
  let doubt: UnknownCause | null = null;
  let index = 0;
  // An operator's arguments may rule the method out in favour of a conversion, so they are always looked at.
  const lazy =
    call.lists.length > 0 && !call.check && !call.expected && (chosen || /^(\w|<init>)/.test(member.symbol.name));
  for (; index < call.lists.length; index++) {
    const list = call.lists[index];
    type = advance(cx, type, list, index === 0 ? call.typeArgs : NONE, needs);
    if (type.kind !== 'method') break;
    if (index === 0 && call.expected && !expect(cx, type, call.expected))
      return failure([{ member, problem: { kind: 'result' } }]);
    const trial = tryList(cx, member, type, list.args, call, {
      adapt: !call.noViews,
      tuple: !call.noTupling,
      shapeOnly: false,
      lazy,
      results: false,
    });
    if (trial.problem) return failure([{ member, problem: trial.problem }]);
    const stop = call.stopAt && pairFor(trial.pairs, call.stopAt);
    if (stop) return outcomeOf(YES, parameterType(cx, stop.formal, type.result, call), { member, stopped: true });
    answer = both(answer, trial.answer);
    doubt ??= trial.doubt;
    passed = index === 0 ? trial.pairs : passed.concat(trial.pairs);
    if (trial.defaults && member.symbol.name === 'copy' && member.symbol.flags & Flag.Synthetic)
      keepFields(cx, member, type, trial.pairs);
    type = type.result.kind === 'method' ? withArguments(cx, type.result, trial.pairs) : type.result;
  }
  const rest = index < call.lists.length ? call.lists.slice(index) : NONE;
  type = advance(cx, type, null, call.lists.length === 0 ? call.typeArgs : NONE, needs);
  if (type.kind === 'method' && type.params.length === 0) type = advance(cx, type.result, null, NONE, needs);
  if (call.lists.length === 0 && call.expected && !expect(cx, type, call.expected))
    return failure([{ member, problem: { kind: 'result' } }]);
  const result = isFinalResult(member, type) ? type : laterResult(cx, member, type, needs, passed, call, rest);
  const partial = type.kind === 'method';
  return { answer, member, type: result, problems: NONE, doubt, rest, needs, partial, stopped: false };
}

function laterResult(
  cx: Context,
  member: Member,
  remaining: Type,
  needs: readonly MethodParam[],
  passed: readonly Pair[],
  call: Call,
  rest: readonly ArgumentList[],
): Type {
  return deferred(cx, () =>
    resultOf(cx, member, remaining, needs, passed, newCall(call.at, NONE, rest, rest.length > 0 ? undefined : call)),
  );
}
