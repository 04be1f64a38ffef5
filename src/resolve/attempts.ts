import { isExplicitRule } from '../rules/explicit.js';
import { shrinksTarget } from '../rules/loops.js';
import type { Condition, Rule } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import type { UnknownCause } from '../symbols/type.js';
import { append } from '../syntax/append.js';
import type { Apply, Expr } from '../syntax/tree.js';
import { type Answer, MAYBE, NO, YES } from '../types/core/answer.js';
import type { Bindings } from './bindings.js';
import { testCaseField, testClass } from './class-conditions.js';
import { type Finding, isAlwaysRelevant, testCondition } from './conditions.js';
import { decide, doubtOf, noRule } from './decide.js';
import { type Check, type Pairing, rejected, undecided } from './evaluate.js';
import { fill, matchForm } from './match.js';
import { combineSteps, expandSteps } from './steps.js';
import { mentions, type SiteSyntax, sizeOf, source, type Term } from './term.js';
import type { Attempt, Judgement, Place, Raised, Rejection, Step, Verdict } from './verdicts.js';

/** Tries each rule on a site, and in turn on the assignments that the rules make of it. */

/** Rules in one chain, not counting those that shrink the target. Only a contrived table gets near this. */
const MAX_CHAIN = 8;
/** Candidates of one site; rules that rewrite into one another multiply them. */
const MAX_CANDIDATES = 500;
/** Pieces of one rewrite; rules that repeat a variable multiply them at each step. */
const MAX_TERM_SIZE = 1000;

const TOO_MANY: UnknownCause = {
  kind: 'limit',
  message: `the rules expand past ${MAX_CHAIN} steps, ${MAX_CANDIDATES} candidates or ${MAX_TERM_SIZE} pieces`,
};

/** What is asked of the call or the direct assignment in which a chain of rules ends. */
export interface Judge {
  call(place: Place, term: Term, check: Check): Judgement;
  assignment(place: Place, target: Term, value: Term): Judgement;
  /** If only one operand matters, the steps that do not use it are left out, and so are the notices. */
  readonly operand: Expr | null;
}

interface Task {
  readonly place: Place;
  readonly rules: readonly Rule[];
  readonly site: SiteSyntax;
  readonly judge: Judge;
  candidatesLeft: number;
}

export function attemptsAt(place: Place, rules: readonly Rule[], site: SiteSyntax, judge: Judge): readonly Attempt[] {
  return attemptsFor({ place, rules, site, judge, candidatesLeft: MAX_CANDIDATES }, site.term, 0);
}

/** The rules as they are tried on one term. */
interface Round {
  readonly task: Task;
  readonly term: Term;
  readonly depth: number;
  /** By the index of the rule, once it has been tried. */
  readonly attempts: (readonly Attempt[] | undefined)[];
}

function attemptsFor(task: Task, term: Term, depth: number): Attempt[] {
  const { rules } = task;
  const round: Round = { task, term, depth, attempts: new Array(rules.length) };
  let all: Attempt[] = [];
  let flags: Raised[] = [];
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index];
    if (rule.form.kind !== term.kind) continue;
    if (rule.onlyFlags) {
      const flag = task.judge.operand ? null : flagOf(round, rule);
      if (flag) flags = append(flags, flag);
    } else {
      const attempts = attemptsOf(round, index);
      for (let i = 0; i < attempts.length; i++) all = append(all, attempts[i]);
    }
  }
  return flags.length > 0 ? withNotices(all, flags) : all;
}

function withNotices(attempts: readonly Attempt[], notices: readonly Raised[]): Attempt[] {
  return attempts.map((attempt) => ({ ...attempt, notices: [...notices, ...(attempt.notices ?? NONE)] }));
}

/** A form is flagged only where its conditions are sure to hold. */
function flagOf(round: Round, rule: Rule): Raised | null {
  const { place } = round.task;
  const bindings = matchForm(place.cx, rule.form, round.term);
  const holds = bindings && rule.when.every((condition) => test(place, condition, bindings).holds);
  return holds && !blockerOf(round, rule) ? { rule, bindings } : null;
}

function test(place: Place, condition: Condition, bindings: Bindings): Finding {
  const subject = fill(condition.subject, bindings);
  if ('className' in condition) return testClass(place, condition.test, subject, condition.className);
  return condition.test === 'case-field'
    ? testCaseField(place, subject)
    : testCondition(place, condition.test, subject);
}

function attemptsOf(round: Round, index: number): readonly Attempt[] {
  const known = round.attempts[index];
  if (known) return known;
  // Rules that yield to one another see each other as absent.
  round.attempts[index] = NONE;
  const rule = round.task.rules[index];
  const bindings = matchForm(round.task.place.cx, rule.form, round.term);
  let attempts = bindings ? tryRule(round, rule, bindings) : NONE;
  if (bindings && rule.notice) attempts = withNotices(attempts, [{ rule, bindings }]);
  round.attempts[index] = attempts;
  return attempts;
}

function tryRule(round: Round, rule: Rule, bindings: Bindings): readonly Attempt[] {
  let pairing: Pairing | null = null;
  let failed: Judgement | null = null;
  for (let i = 0; i < rule.when.length; i++) {
    const condition = rule.when[i];
    // A rule that yields is rejected for that reason, so its last test matters only if it could find the rule irrelevant.
    if (i === rule.when.length - 1 && isAlwaysRelevant(condition.test) && isRejection(blockerOf(round, rule))) break;
    const finding = test(round.task.place, condition, bindings);
    if (finding.holds) pairing = finding.pairing ?? pairing;
    else if (!finding.judgement) return NONE;
    else if (failed?.verdict !== 'rejected') failed = finding.judgement;
  }
  return tryRewrite(round, rule, bindings, pairing, failed);
}

const isRejection = (blocker: Rejection | UnknownCause | null): blocker is Rejection =>
  !!blocker && 'reason' in blocker;

function tryRewrite(
  round: Round,
  rule: Rule,
  bindings: Bindings,
  pairing: Pairing | null,
  failed: Judgement | null,
): readonly Attempt[] {
  const { task, depth } = round;
  const { place, site } = task;
  const { rewrite } = rule;
  const expansion = rewrite.kind === 'block' ? expandSteps(place, rewrite.steps, bindings, task.judge.operand) : null;
  const filled = expansion?.term ?? fill(rewrite, bindings);
  const oversized = round.term !== site.term && sizeOf(filled, MAX_TERM_SIZE) > MAX_TERM_SIZE;
  const term = site.trailing.reduce(withList, oversized ? site.term : filled);
  const once = rule.once.length > 0 ? rule.once.flatMap((name) => bindings.terms.get(name) ?? NONE) : NONE;
  const attempt = (judgement: Judgement): Attempt => ({ rules: [rule], term, once, ...judgement });
  const blocker = rule.yields.length > 0 ? blockerOf(round, rule) : null;
  if (isRejection(blocker)) return [attempt(rejected(blocker))];
  if (failed) return [attempt(failed)];
  if (oversized || depth >= MAX_CHAIN || task.candidatesLeft-- <= 0) return [attempt(undecided(TOO_MANY))];
  if (expansion?.fault?.verdict === 'rejected') return [attempt(expansion.fault)];
  if (expansion && site.trailing.length > 0) return [attempt(rejected(STEPS_APPLIED))];

  const extend = (inner: Judgement | Attempt): Attempt =>
    'rules' in inner ? { ...inner, rules: [rule, ...inner.rules], once: [...once, ...inner.once] } : attempt(inner);
  const attempts = expansion
    ? combineSteps(
        expansion,
        expansion.actions
          .filter((action) => !task.judge.operand || mentions(action.term, task.judge.operand))
          .map((action): Step => ({ ...action, ...resolveStep(round, rule, action.term, pairing) })),
      ).map(extend)
    : judgeRewrite(round, rule, term, pairing).map(extend);
  return blocker ? attempts.map((own) => (own.verdict === 'applies' ? { ...own, doubt: blocker } : own)) : attempts;
}

const STEPS_APPLIED: Rejection = { code: 'not-applicable', reason: 'a list of steps takes no further arguments' };

function withList(fun: Term, list: Apply): Term {
  return { kind: 'call', fun, args: list.args.map(source), using: list.style === 'using' };
}

/** A rejection if the rule yields to another, or a cause if it might. */
function blockerOf(round: Round, rule: Rule): Rejection | UnknownCause | null {
  let blocker: UnknownCause | null = null;
  for (const { to, when } of rule.yields) {
    const index = round.task.rules.findIndex(({ id }) => id === to);
    for (const other of index < 0 ? NONE : attemptsOf(round, index)) {
      const answer = when === 'exists' ? other.exists : answerOf(other);
      if (answer === YES) {
        const why = when === 'exists' && other.verdict === 'rejected' ? 'whose target exists' : 'which comes first';
        return { code: 'missing-member', reason: `it yields to ${to}, ${why}` };
      }
      if (answer === MAYBE) blocker ??= doubtOf(other);
    }
  }
  return blocker;
}

const answerOf = (attempt: Attempt): Answer => (attempt.verdict === 'rejected' ? NO : doubtOf(attempt) ? MAYBE : YES);

function judgeRewrite(
  { task, depth }: Round,
  rule: Rule,
  term: Term,
  pairing: Pairing | null,
): readonly (Judgement | Attempt)[] {
  const { place, judge } = task;
  const isExplicit = isExplicitRule(rule);
  if (term.kind !== 'assign')
    return [judge.call(place, term, { tupling: rule.tupling, pairing, asWritten: isExplicit })];
  if (isExplicit) return [judge.assignment(place, term.target, term.value)];
  const nested = attemptsFor(task, term, shrinksTarget(rule) ? depth : depth + 1);
  return nested.length > 0 ? nested : [rejected(noRule(place, term))];
}

function resolveStep(round: Round, rule: Rule, term: Term, pairing: Pairing | null): Verdict {
  const attempts = judgeRewrite(round, rule, term, pairing).map(
    (found): Attempt => ('rules' in found ? found : { rules: [rule], term, once: NONE, ...found }),
  );
  return decide(round.task.place, term, attempts, !!round.task.judge.operand);
}
