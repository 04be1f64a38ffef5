import { isExplicitRule } from '../rules/explicit.js';
import type { Rule } from '../rules/model.js';
import { NONE, unknownFrom } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import { append } from '../syntax/append.js';
import type { Apply, Assign, Infix, Node } from '../syntax/tree.js';
import { type Answer, MAYBE, NO, YES } from '../types/core/answer.js';
import { type Context, cache } from '../types/core/context.js';
import { force } from '../types/core/substitute.js';
import type { Bindings } from './bindings.js';
import { isAlwaysRelevant, testCondition } from './conditions.js';
import { judgeAssignment, judgeCall, type Pairing, rejected, undecided } from './evaluate.js';
import { fill, matchForm } from './match.js';
import { printTerm } from './print.js';
import { quote } from './reasons.js';
import { type SiteSyntax, siteSyntax, sizeOf, source, type Term } from './term.js';
import {
  type Attempt,
  type Judgement,
  type Place,
  placeOf,
  REJECTION_CODES,
  type Rejection,
  type Resolution,
} from './verdicts.js';

/** From a site, through the candidates of the rules that match it, to a verdict. */

/** Rules in one chain. The loader refuses loops, so only a contrived table gets near this. */
const MAX_CHAIN = 8;
/** Candidates of one site; rules that rewrite into one another multiply them. */
const MAX_CANDIDATES = 500;

/** Pieces of one rewrite; rules that repeat a variable multiply them at each step. */
const MAX_TERM_SIZE = 1000;

const TOO_MANY: UnknownCause = {
  kind: 'limit',
  message: `the rules expand past ${MAX_CHAIN} steps, ${MAX_CANDIDATES} candidates or ${MAX_TERM_SIZE} pieces`,
};
const CYCLIC: UnknownCause = { kind: 'inference', message: 'the type of this assignment depends on itself' };

interface Task {
  readonly place: Place;
  readonly rules: readonly Rule[];
  readonly site: SiteSyntax;
  readonly budget: { candidates: number };
}

const resolutions = cache<Node, Resolution | null>();

/** Null if the node is no site after all. */
export function resolveSite(cx: Context, rules: readonly Rule[], node: Assign | Infix | Apply): Resolution | null {
  const known = resolutions(cx).get(node);
  if (known !== undefined) return known;
  const site = siteSyntax(node);
  if (!site) return null;

  resolutions(cx).set(node, { site, attempts: NONE, status: 'unknown', cause: CYCLIC });
  if (cx.depth === 0) cx.steps = 0;
  const place = placeOf(cx, node, cx.table.fileOf(node)?.text ?? '');
  const attempts = attemptsFor({ place, rules, site, budget: { candidates: MAX_CANDIDATES } }, site.term, 0);
  const resolution = decide(place, site, attempts);
  const result = site.dotted && !expands(resolution) ? null : resolution;
  resolutions(cx).set(node, result);
  return result;
}

/** A resolution holds offsets, so it does not survive an edit of its file. */
export function forgetSites(cx: Context, nodes: readonly Node[]): void {
  for (const node of nodes) resolutions(cx).delete(node);
}

/** `a.+=(x)` is an ordinary call unless it may stand for an assignment. */
function expands({ attempts, status }: Resolution): boolean {
  const direct = attempts.filter(
    ({ term }) =>
      term.kind === 'call' &&
      term.fun.kind === 'select' &&
      !term.fun.name.endsWith('_=') &&
      term.fun.name.endsWith('='),
  );
  if (status === 'invalid') return direct.every(({ exists }) => exists === NO);
  return attempts.some((attempt) => attempt.verdict === 'applies' && !direct.includes(attempt));
}

export function typeOfSite(cx: Context, rules: readonly Rule[], node: Assign | Infix): Type {
  const resolution = resolveSite(cx, rules, node);
  if (resolution?.status === 'resolved') return force(resolution.chosen.type);
  return unknownFrom(
    resolution?.status === 'unknown'
      ? resolution.cause
      : { kind: 'inference', message: 'the result of an assignment that is not resolved' },
  );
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
  for (let index = 0; index < rules.length; index++) {
    const attempts = rules[index].form.kind === term.kind ? attemptsOf(round, index) : NONE;
    for (let i = 0; i < attempts.length; i++) all = append(all, attempts[i]);
  }
  return all;
}

function attemptsOf(round: Round, index: number): readonly Attempt[] {
  const known = round.attempts[index];
  if (known) return known;
  // Rules that yield to one another see each other as absent.
  round.attempts[index] = NONE;
  const rule = round.task.rules[index];
  const bindings = matchForm(round.task.place.cx, rule.form, round.term);
  const attempts = bindings ? tryRule(round, rule, bindings) : NONE;
  round.attempts[index] = attempts;
  return attempts;
}

function tryRule(round: Round, rule: Rule, bindings: Bindings): readonly Attempt[] {
  let pairing: Pairing | null = null;
  let failed: Judgement | null = null;
  for (let i = 0; i < rule.when.length; i++) {
    const { test, subject } = rule.when[i];
    // A rule that yields is rejected for that reason, so its last test matters only if it could find the rule irrelevant.
    if (i === rule.when.length - 1 && isAlwaysRelevant(test) && isRejection(blockerOf(round, rule))) break;
    const finding = testCondition(round.task.place, test, fill(subject, bindings));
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
  const filled = fill(rule.rewrite, bindings);
  const oversized = depth > 0 && sizeOf(filled, MAX_TERM_SIZE) > MAX_TERM_SIZE;
  const term = task.site.trailing.reduce(withList, oversized ? task.site.term : filled);
  const once = rule.once.length > 0 ? rule.once.flatMap((name) => bindings.terms.get(name) ?? NONE) : NONE;
  const attempt = (judgement: Judgement): Attempt => ({ rules: [rule], term, once, ...judgement });
  const blocker = rule.yields.length > 0 ? blockerOf(round, rule) : null;
  if (isRejection(blocker)) return [attempt(rejected(blocker))];
  if (failed) return [attempt(failed)];
  if (oversized || depth >= MAX_CHAIN || task.budget.candidates-- <= 0) return [attempt(undecided(TOO_MANY))];
  const attempts = judge(task, rule, term, pairing, depth).map(
    (inner): Attempt =>
      'rules' in inner ? { ...inner, rules: [rule, ...inner.rules], once: [...once, ...inner.once] } : attempt(inner),
  );
  return blocker ? attempts.map((own) => (own.verdict === 'applies' ? { ...own, doubt: blocker } : own)) : attempts;
}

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

function doubtOf(attempt: Attempt): UnknownCause | null {
  return attempt.verdict === 'unknown' ? attempt.cause : attempt.verdict === 'applies' ? attempt.doubt : null;
}

const answerOf = (attempt: Attempt): Answer => (attempt.verdict === 'rejected' ? NO : doubtOf(attempt) ? MAYBE : YES);

function judge(
  task: Task,
  rule: Rule,
  term: Term,
  pairing: Pairing | null,
  depth: number,
): readonly (Judgement | Attempt)[] {
  const { place } = task;
  const isExplicit = isExplicitRule(rule);
  if (term.kind === 'assign' && isExplicit) return [judgeAssignment(place, term.target, term.value)];
  if (term.kind !== 'assign')
    return [judgeCall(place, term, { tupling: rule.tupling, pairing, asWritten: isExplicit })];
  const nested = attemptsFor(task, term, depth + 1);
  return nested.length > 0 ? nested : [rejected(noRule(place, term))];
}

function noRule({ text }: Place, term: Term): Rejection {
  return {
    code: 'invalid-assignment',
    reason: `no rule in force gives a meaning to ${quote(printTerm(term, text))}`,
    help: 'assign to a variable, a property or an element',
  };
}

function decide(place: Place, site: SiteSyntax, attempts: readonly Attempt[]): Resolution {
  const open = attempts.filter(({ verdict }) => verdict !== 'rejected');
  const first = open[0];
  if (open.length === 1 && first.verdict === 'applies') return { site, attempts, status: 'resolved', chosen: first };
  const causes = open.flatMap((attempt) => doubtOf(attempt) ?? []);
  if (open.length - causes.length > 1) return { site, attempts, status: 'ambiguous' };
  if (causes.length > 0) return { site, attempts, status: 'unknown', cause: causes[0] };
  const rank = ({ code }: Rejection): number => REJECTION_CODES.indexOf(code);
  const rejections = attempts.flatMap((attempt) => (attempt.verdict === 'rejected' ? [attempt.rejection] : []));
  const rejection = rejections.reduce(
    (best, other) => (rank(other) < rank(best) ? other : best),
    rejections[0] ?? noRule(place, site.term),
  );
  return { site, attempts, status: 'invalid', rejection };
}
