import { NONE } from '../../symbols/create.js';
import type { UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { type Answer, NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { typeOfMember } from '../core/hierarchy.js';
import { firstExplicitList, force } from '../core/substitute.js';
import { compareSpecificity, mostSpecific } from '../relations/specificity.js';
import { functionLiteral, functionShape } from '../scope/functions.js';
import { type Call, type Pair, pairArguments } from './arguments.js';
import type { Outcome, Problem } from './outcome.js';
import { reliesOnExpectation } from './unexpected.js';

/** Narrows overloads down to the most specific ones that take the first list of arguments (SLS 6.26.3). */

export interface Trial {
  readonly member: Member;
  readonly answer: Answer;
  readonly problem: Problem | null;
  readonly doubt: UnknownCause | null;
  readonly pairs: readonly Pair[];
  readonly defaults: boolean;
}

export interface Mode {
  readonly adapt: boolean;
  readonly tuple: boolean;
  readonly shapeOnly: boolean;
  /** Skip the arguments whose parameters hold no type variable. */
  readonly lazy: boolean;
  readonly results: boolean;
}

interface Choice {
  readonly chosen: readonly Member[];
  readonly problems: Outcome['problems'];
  readonly doubt: UnknownCause | null;
}

/** Each is tried only if no overload fits in the one before. */
const ROUNDS = [
  { adapt: false, tuple: false },
  { adapt: true, tuple: false },
  { adapt: true, tuple: true },
];

export function chooseOverloads(
  cx: Context,
  candidates: readonly Member[],
  call: Call,
  tryFirstList: (member: Member, mode: Mode) => Trial,
): Choice {
  const list = call.lists[0];
  const stopsHere = list.args.some((arg) => arg.expr === call.stopAt);
  const hasFunctions = list.args.some((arg) => functionLiteral(arg.expr));
  // If only one has the right number of parameters, the arguments need not be typed to choose it.
  const sized = candidates.filter((member) => {
    const method = firstExplicitList(force(typeOfMember(cx, member)));
    return list.using || !method || 'pairs' in pairArguments(cx, member, method, list.args);
  });
  if (sized.length === 1 && !call.check && list.args.length === 1)
    return { chosen: sized, problems: NONE, doubt: null };

  const mayTuple = !call.noTupling && sized.length === 0 && (list.args.length !== 1 || !!list.args[0].name);
  // One of several extensions is chosen by the receiver, even if the arguments fit none as they are.
  const areExtensions = sized.some(({ symbol, type }) => symbol.flags & Flag.Extension && type);
  const hasExpectations = !call.strict || sized.length < 2 || hasFunctions || areExtensions;
  const attempt = (member: Member, mode: Mode): Trial =>
    hasExpectations ? tryFirstList(member, mode) : withoutExpectations(cx, tryFirstList(member, mode), sized);
  let trials: Trial[] = [];
  for (const { adapt, tuple } of ROUNDS) {
    if (tuple ? !mayTuple : adapt && call.noViews) break;
    const mode = { adapt, tuple, shapeOnly: hasFunctions, lazy: false, results: false };
    trials = candidates.map((member) => attempt(member, mode));
    let fitting = trials.filter((trial) => trial.answer !== NO);
    if (fitting.length > 1 && hasFunctions && !stopsHere) {
      const deeper = fitting
        .map(({ member }) => attempt(member, { ...mode, shapeOnly: false, results: true }))
        .filter((trial) => trial.answer !== NO);
      if (deeper.length > 0) fitting = deeper;
    }
    if (fitting.length === 0) continue;
    // An extension method that is called by its name would be left without its second list.
    const whole = fitting.filter(({ member }) => !(member.symbol.flags & Flag.Extension) || member.type);
    if (whole.length > 0 && call.lists.length === 1) fitting = whole;
    if (fitting.some((trial) => !trial.defaults && trial.answer === YES))
      fitting = fitting.filter((trial) => !trial.defaults);
    const best = mostSpecific(
      fitting,
      (a, b) => compareSpecificity(cx, a.member, b.member) || preferFunction(cx, a, b),
    );
    const settled = best.every((trial) => trial.answer === YES) && !(stopsHere && !hasFunctions);
    const chosen = settled ? best : [...best, ...fitting.filter((trial) => !best.includes(trial))];
    return {
      chosen: chosen.map((trial) => trial.member),
      problems: NONE,
      doubt: fitting.find((trial) => trial.doubt)?.doubt ?? null,
    };
  }
  return {
    chosen: NONE,
    problems: trials.flatMap(({ member, problem }) => (problem ? [{ member, problem }] : [])),
    doubt: null,
  };
}

/** While several overloads compete, nothing is expected of the arguments. */
function withoutExpectations(cx: Context, trial: Trial, rivals: readonly Member[]): Trial {
  const unfit = trial.answer !== NO && trial.pairs.find((pair) => reliesOnExpectation(cx, pair, trial.pairs, rivals));
  if (!unfit) return trial;
  const { arg, param, formal } = unfit;
  return { ...trial, answer: NO, problem: { kind: 'mismatch', arg, param: param.symbol, formal } };
}

/** For a function literal, a function type beats a class with a single abstract method. */
function preferFunction(cx: Context, a: Trial, b: Trial): number {
  const sams = ({ pairs }: Trial): number =>
    pairs.filter(({ arg, formal }) => functionLiteral(arg.expr) && functionShape(cx, formal)?.style === 'sam').length;
  return sams(b) - sams(a);
}
