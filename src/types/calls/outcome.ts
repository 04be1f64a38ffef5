import { NONE, unknown } from '../../symbols/create.js';
import type { MethodParam, TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { type Answer, MAYBE, NO } from '../core/answer.js';
import type { Member } from '../core/context.js';
import { exists, force } from '../core/substitute.js';
import type { Argument, ArgumentList } from './arguments.js';

/** What comes of a call. */

export type Problem =
  | { readonly kind: 'arity'; readonly message: string }
  | { readonly kind: 'mismatch'; readonly arg: Argument; readonly param: TermSymbol; readonly formal: Type }
  | { readonly kind: 'result' };

export interface Outcome {
  readonly answer: Answer;
  /** The method that is called. Null if none applies, or if the choice is open. */
  readonly member: Member | null;
  /** The result, or with `stopAt` the type of that argument's parameter. */
  readonly type: Type;
  /** For a no, what is wrong with each overload. */
  readonly problems: readonly { readonly member: Member; readonly problem: Problem }[];
  /** For a maybe, what it depends on. */
  readonly doubt: UnknownCause | null;
  /** The lists that are left for the result's `apply`. */
  readonly rest: readonly ArgumentList[];
  /** The implicit parameters that the call leaves to the compiler. */
  readonly needs: readonly MethodParam[];
  /** The method has explicit parameter lists that the call leaves out. */
  readonly partial: boolean;
  /** The `stopAt` argument was reached. */
  readonly stopped: boolean;
}

const NOT_APPLICABLE = unknown('inference', 'a call whose arguments could not be matched');

export function outcomeOf(answer: Answer, type: Type, more: Partial<Outcome> = NOTHING_MORE): Outcome {
  const { member = null, problems = NONE, rest = NONE, needs = NONE, partial = false, stopped = false } = more;
  const doubt = more.doubt ?? (answer === MAYBE && type.kind === 'unknown' ? type.cause : null);
  return { answer, member, type, problems, doubt, rest, needs, partial, stopped };
}

const NOTHING_MORE = {};

export const failure = (problems: Outcome['problems']): Outcome => outcomeOf(NO, NOT_APPLICABLE, { problems });

export function causeIn(type: Type): UnknownCause | null {
  let cause: UnknownCause | null = null;
  exists(force(type), (part) => {
    if (part.kind === 'unknown') cause = part.cause;
    return part.kind === 'unknown';
  });
  return cause;
}

/** The type of the parameter at which a call with `stopAt` stopped. Null if no parameter takes that argument. */
export function stoppedAt(outcome: Outcome): Type | null {
  const type = force(outcome.type);
  return outcome.stopped || type.kind === 'unknown' ? type : null;
}

export interface Selected extends Outcome {
  /** How the method was found; null if it was not. */
  readonly via: 'member' | 'extension' | 'conversion' | null;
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
