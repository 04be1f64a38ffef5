import type { Rule } from '../rules/model.js';
import { NONE, unknownFrom } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Apply, Assign, Infix, Node } from '../syntax/tree.js';
import { type Context, cache, MAYBE, NO, YES } from '../types/context.js';
import { force } from '../types/substitute.js';
import { testCondition } from './conditions.js';
import { judgeAssignment, judgeCall, type Pairing, rejected, undecided } from './evaluate.js';
import { type Bindings, fill, matchForm } from './match.js';
import { printTerm } from './print.js';
import { quote } from './reasons.js';
import { type SiteSyntax, siteSyntax, sizeOf, source, type Term } from './term.js';
import {
  type Attempt,
  type Judgement,
  type Place,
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
  const cause: UnknownCause = { kind: 'inference', message: 'the type of this assignment depends on itself' };
  resolutions(cx).set(node, { site, attempts: NONE, status: 'unknown', cause });
  if (cx.depth === 0) cx.steps = 0;
  const place = { cx, at: node, text: cx.table.fileOf(node)?.text ?? '' };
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

function attemptsFor(task: Task, term: Term, depth: number): Attempt[] {
  const byRule = new Map<string, readonly Attempt[]>();
  const attemptsOf = (rule: Rule | undefined): readonly Attempt[] => {
    if (!rule) return NONE;
    let attempts = byRule.get(rule.id);
    if (!attempts) {
      // Rules that yield to one another see each other as absent.
      byRule.set(rule.id, NONE);
      const bindings = matchForm(task.place.cx, rule.form, term);
      attempts = bindings
        ? tryRule(task, rule, bindings, depth, (id) => attemptsOf(task.rules.find((other) => other.id === id)))
        : NONE;
      byRule.set(rule.id, attempts);
    }
    return attempts;
  };
  return task.rules.flatMap(attemptsOf);
}

function tryRule(
  task: Task,
  rule: Rule,
  bindings: Bindings,
  depth: number,
  attemptsOf: (id: string) => readonly Attempt[],
): readonly Attempt[] {
  const { place, site } = task;
  let pairing: Pairing | null = null;
  let failed: Judgement | null = null;
  for (const { test, subject } of rule.when) {
    const finding = testCondition(place, test, fill(subject, bindings));
    if (finding.holds) pairing = finding.pairing ?? pairing;
    else if (!finding.judgement) return NONE;
    else if (failed?.verdict !== 'rejected') failed = finding.judgement;
  }
  const filled = fill(rule.rewrite, bindings);
  const oversized = depth > 0 && sizeOf(filled, MAX_TERM_SIZE) > MAX_TERM_SIZE;
  const term = site.trailing.reduce(
    (fun: Term, list): Term => ({ kind: 'call', fun, args: list.args.map(source), using: list.style === 'using' }),
    oversized ? site.term : filled,
  );
  const once = rule.once.flatMap((name) => bindings.terms.get(name) ?? NONE);
  const attempt = (judgement: Judgement): Attempt => ({ rules: [rule], term, once, ...judgement });

  let blocker: UnknownCause | null = null;
  for (const { to, when } of rule.yields) {
    for (const other of attemptsOf(to)) {
      const answer =
        when === 'exists'
          ? other.exists
          : other.verdict === 'rejected'
            ? NO
            : other.verdict === 'applies' && !other.doubt
              ? YES
              : MAYBE;
      const reason = `it yields to ${to}, ${when === 'exists' && other.verdict === 'rejected' ? 'whose target exists' : 'which comes first'}`;
      if (answer === YES) return [attempt(rejected({ code: 'missing-member', reason }))];
      if (answer === MAYBE)
        blocker ??= other.verdict === 'unknown' ? other.cause : other.verdict === 'applies' ? other.doubt : null;
    }
  }
  if (failed) return [attempt(failed)];
  if (oversized || depth >= MAX_CHAIN || task.budget.candidates-- <= 0) {
    return [
      attempt(
        undecided({
          kind: 'limit',
          message: `the rules expand past ${MAX_CHAIN} steps, ${MAX_CANDIDATES} candidates or ${MAX_TERM_SIZE} pieces`,
        }),
      ),
    ];
  }
  const attempts = judge(task, rule, term, pairing, depth).map(
    (inner): Attempt =>
      'rules' in inner ? { ...inner, rules: [rule, ...inner.rules], once: [...once, ...inner.once] } : attempt(inner),
  );
  const cause = blocker;
  return cause ? attempts.map((own) => (own.verdict === 'applies' ? { ...own, doubt: cause } : own)) : attempts;
}

function judge(
  task: Task,
  rule: Rule,
  term: Term,
  pairing: Pairing | null,
  depth: number,
): readonly (Judgement | Attempt)[] {
  const { place } = task;
  const isExplicit = rule.formText === rule.rewriteText;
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
  const [first] = open;
  if (open.length === 1 && first.verdict === 'applies') return { site, attempts, status: 'resolved', chosen: first };
  const causes = open.flatMap((attempt) =>
    attempt.verdict === 'unknown' ? attempt.cause : attempt.verdict === 'applies' ? (attempt.doubt ?? []) : [],
  );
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
