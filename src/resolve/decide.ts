import type { Rule } from '../rules/model.js';
import type { UnknownCause } from '../symbols/type.js';
import { doubtAboutError } from './doubts.js';
import { printTerm } from './print.js';
import { quote } from './reasons.js';
import type { Term } from './term.js';
import { type Attempt, type Place, REJECTION_CODES, type Rejection, type Verdict } from './verdicts.js';

/** From the candidates of an assignment to its verdict. */

type Rejected = Attempt & { readonly verdict: 'rejected' };

const isProposal = ({ status }: Rule): boolean => status === 'proposal';

export function isProposed({ rules, steps }: Attempt): boolean {
  return rules.some(isProposal) || !!steps?.some((step) => step.status === 'resolved' && isProposed(step.chosen));
}

export function doubtOf(attempt: Attempt): UnknownCause | null {
  return attempt.verdict === 'unknown' ? attempt.cause : attempt.verdict === 'applies' ? attempt.doubt : null;
}

export function noRule({ text }: Place, term: Term): Rejection {
  return {
    code: 'invalid-assignment',
    reason: `no rule in force gives a meaning to ${quote(printTerm(term, text))}`,
    help: 'assign to a variable, a property or an element',
  };
}

/** With `isProbe` only an expected type is wanted. Doubts are then left out, as they would ask for that type again. */
export function decide(place: Place, term: Term, attempts: readonly Attempt[], isProbe = false): Verdict {
  const open = attempts.filter(({ verdict }) => verdict !== 'rejected');
  const chosen = open.length === 1 ? open[0] : standardAmong(open);
  if (chosen?.verdict === 'applies') {
    const cause = isProbe ? null : doubtAboutFallback(place, chosen, attempts);
    return cause ? { attempts, status: 'unknown', cause } : { attempts, status: 'resolved', chosen };
  }
  const causes = open.flatMap((attempt) => doubtOf(attempt) ?? []);
  if (open.length - causes.length > 1) return { attempts, status: 'ambiguous' };
  if (causes.length > 0) return { attempts, status: 'unknown', cause: causes[0] };

  const [telling, ...others] = attempts
    .filter((attempt) => attempt.verdict === 'rejected')
    .sort((a, b) => progressOf(b) - progressOf(a) || rankOf(a) - rankOf(b));
  const rejection = telling?.rejection ?? noRule(place, term);
  const doubt = isProbe ? null : doubtAboutError(place, [rejection, ...others.map((other) => other.rejection)]);
  return doubt ? { attempts, status: 'unknown', cause: doubt } : { attempts, status: 'invalid', rejection };
}

const yieldsTo = ({ rules }: Attempt, { id }: Rule): boolean =>
  rules.some(({ yields }) => yields.some(({ to }) => to === id));

/** A candidate that is chosen because a mismatch rules a better one out is no surer than that mismatch. */
function doubtAboutFallback(place: Place, chosen: Attempt, attempts: readonly Attempt[]): UnknownCause | null {
  const better = attempts.find(
    (other): other is Rejected =>
      other.verdict === 'rejected' &&
      other.rejection.code === 'type-mismatch' &&
      !isProposed(other) &&
      yieldsTo(chosen, other.rules[0]),
  );
  return better ? doubtAboutError(place, [better.rejection]) : null;
}

/** A proposal that only might apply does not spoil what Scala does today, unless a standard rule yields to it. */
function standardAmong(open: readonly Attempt[]): Attempt | null {
  const standard = open.filter((attempt) => !isProposed(attempt));
  if (standard.length !== 1) return null;
  const [chosen] = standard;
  const outranks = (rule: Rule): boolean => yieldsTo(chosen, rule);
  const isHarmless = (other: Attempt): boolean => !!doubtOf(other) && !other.rules.filter(isProposal).some(outranks);
  return open.every((other) => other === chosen || isHarmless(other)) ? chosen : null;
}

const rankOf = ({ rejection }: Rejected): number => REJECTION_CODES.indexOf(rejection.code);

/**
 * How far the proposals of a rejected candidate got. One that got as far as a further assignment or a mismatch is
 * what the writer meant, and one that did not even find its method is not.
 */
function progressOf({ rules, rejection: { code } }: Rejected): number {
  const passed = rules.slice(0, -1).filter(isProposal).length;
  if (!isProposal(rules[rules.length - 1])) return passed;
  if (code === 'type-mismatch') return passed + 1;
  return code === 'missing-setter' || code === 'missing-member' ? passed - 1 : passed;
}
