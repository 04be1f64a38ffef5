import type { Rule } from '../rules/model.js';
import { NONE, OPEN, unknown, unknownFrom } from '../symbols/create.js';
import type { TermSymbol, Type } from '../symbols/type.js';
import type { Assign, Expr, Infix } from '../syntax/tree.js';
import { argumentOf, listOf, newCall } from '../types/calls/arguments.js';
import { fits } from '../types/calls/compatibility.js';
import { causeIn, type Outcome } from '../types/calls/outcome.js';
import { applyRest } from '../types/calls/selection.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import { typeOfMember } from '../types/core/hierarchy.js';
import { force } from '../types/core/substitute.js';
import { sameType } from '../types/relations/conformance.js';
import { functionLiteral } from '../types/scope/functions.js';
import { attemptsAt, type Judge } from './attempts.js';
import { isProposed } from './decide.js';
import { type Check, rejected, undecided } from './evaluate.js';
import { asSelect, asTuple } from './match.js';
import { mentions, type SiteSyntax, siteSyntax, source, type Term } from './term.js';
import { callOf, callTerm, selectAmong, selectBare, selectTerm, spine } from './term-types.js';
import { type Attempt, type Judgement, type Place, placeOf } from './verdicts.js';

/**
 * The type that a site expects of its value, of one of its indices, or of an operand of its operator. The rules are
 * tried as for a verdict, but each candidate is followed only as far as that operand, which is never typed.
 */
export function expectedAtSite(cx: Context, rules: readonly Rule[], node: Assign | Infix, operand: Expr): Type | null {
  const site = siteSyntax(node);
  if (!site) return null;
  const place = placeOf(cx, node, cx.table.fileOf(node)?.text ?? '');
  const candidates = (thorough: boolean): readonly Attempt[] =>
    attemptsAt(place, rules, site, new Probe(site, operand, thorough)).filter(({ verdict }) => verdict !== 'rejected');
  const first = candidates(false);
  // The other arguments are typed only where they may tell the candidates apart.
  const open = first.filter(({ verdict }) => verdict === 'applies').length > 1 ? candidates(true) : first;
  const type = typeAmong(cx, open.length > 0 ? open : first);
  return type ?? (node.kind === 'Assign' ? typeByElements(cx, rules, node, operand) : null);
}

/** A rule may take a written tuple apart, and expect a type of each element. */
function typeByElements(cx: Context, rules: readonly Rule[], node: Assign, operand: Expr): Type | null {
  const types = (asTuple(source(operand)) ?? NONE).map((element) =>
    element.kind === 'source' ? expectedAtSite(cx, rules, node, element.expr) : null,
  );
  return types.some(Boolean) ? cx.core.tuple(types.map((type) => type ?? OPEN)) : null;
}

const CONTESTED = unknown('inference', 'the type that the assignment expects, as its candidates differ');

/** As with the verdict, what Scala does today comes before any proposal. */
function typeAmong(cx: Context, open: readonly Attempt[]): Type | null {
  const standard = open.filter((attempt) => !isProposed(attempt));
  const pool = standard.length > 0 ? standard : open;
  const types = pool.flatMap((attempt) => (attempt.verdict === 'applies' ? (expectationOf(cx, attempt) ?? []) : []));
  if (types.length === 0) return pool[0]?.verdict === 'unknown' ? unknownFrom(pool[0].cause) : null;
  return types.every((type) => type === types[0] || sameType(cx, type, types[0]) === YES) ? types[0] : CONTESTED;
}

/** Of several steps, the first that uses the operand decides. */
function expectationOf(cx: Context, attempt: Attempt & { readonly verdict: 'applies' }): Type | null {
  return attempt.steps
    ? typeAmong(
        cx,
        attempt.steps[0].attempts.filter(({ verdict }) => verdict !== 'rejected'),
      )
    : attempt.type;
}

const NOT_REACHED = { code: 'not-applicable', reason: 'the operand is not passed' } as const;
const OPEN_CHOICE = unknown('inference', 'the choice between overloads');

/** Judges a rewrite up to one operand. A judgement that applies has the expected type in place of the result. */
class Probe implements Judge {
  constructor(
    private readonly site: SiteSyntax,
    readonly operand: Expr,
    private readonly thorough: boolean,
  ) {}

  call(place: Place, term: Term, { pairing }: Check): Judgement {
    return this.inCall(place, term, pairing, () => place.cx.typer.expectedType(this.site.whole));
  }

  assignment(place: Place, target: Term, value: Term): Judgement {
    const selection = asSelect(place.cx, target);
    const found = selection && selectBare(place, selection);
    const member = found?.member;
    if (!member || !isTerm(member)) return found?.gap ? undecided(found.gap) : rejected(NOT_REACHED);
    const formal = (): Type => force(typeOfMember(place.cx, member));
    if (this.isOperand(value)) return this.reached(place, member, formal());
    return mentions(value, this.operand) ? this.inCall(place, value, null, formal) : rejected(NOT_REACHED, YES);
  }

  private isOperand(term: Term): boolean {
    switch (term.kind) {
      case 'source':
      case 'operands':
        return mentions(term, this.operand);
      case 'named':
        return this.isOperand(term.value);
      case 'temporary':
        return term.isElement && this.isOperand(term.value);
      default:
        return term.kind === 'tuple' && term.written === this.operand;
    }
  }

  private inCall(place: Place, term: Term, pairing: Check['pairing'], hint: () => Type | null): Judgement {
    const { operand } = this;
    const { callee, lists } = spine(term);
    const holder = lists.flatMap(({ args }) => args).find((arg) => mentions(arg, operand));
    if (!holder || mentions(callee, operand)) return rejected(NOT_REACHED);
    const stoppingAt = (stopAt: Expr): Outcome | null => {
      // The right side of an operator is one argument where it is asked about as a whole.
      const isWhole = stopAt !== operand || (holder.kind === 'operands' && holder.written === operand);
      const called = isWhole ? withArgument(term, holder, source(stopAt)) : term;
      const options = { stopAt, hint, noTupling: true, check: this.thorough };
      const { call } = callOf(place, called, options);
      if (!call.lists.some(({ args }) => args.some(({ expr }) => expr === stopAt))) return null;
      return callee.kind === 'select' && pairing?.name === callee.name
        ? applyRest(place.cx, selectAmong(place, pairing.members, call, pairing.via), call)
        : callTerm(place, called, options);
    };
    if (this.isOperand(holder)) return this.judgementOf(place, callee, stoppingAt(operand));
    // The operand is in a call that a rule makes up. The site's own node stands in for that call, as it is never typed here.
    return this.inCall(place, holder.kind === 'named' ? holder.value : holder, null, () => {
      const outcome = stoppingAt(this.site.node);
      return outcome?.stopped ? force(outcome.type) : null;
    });
  }

  private judgementOf(place: Place, callee: Term, outcome: Outcome | null): Judgement {
    if (!outcome) return rejected(NOT_REACHED);
    const exists = outcome.problems.length > 0 || outcome.member ? YES : NO;
    if (outcome.answer === NO) return rejected(NOT_REACHED, exists);
    if (!outcome.stopped) {
      const cause = outcome.member ? null : causeIn(outcome.type);
      return cause ? undecided(cause) : rejected(NOT_REACHED, exists);
    }
    // Overloads that are still open may agree on the type, and then any of them will do.
    const member = outcome.member ?? firstOverload(place, callee);
    return member && isTerm(member)
      ? this.reached(place, member, force(outcome.type))
      : undecided(OPEN_CHOICE.cause, YES);
  }

  private reached({ cx, at }: Place, target: Member<TermSymbol>, type: Type): Judgement {
    const fit = { at, adapt: true, shapeOnly: true, call: () => null };
    if (this.thorough && functionLiteral(this.operand) && fits(cx, argumentOf(this.operand), type, fit) === NO)
      return rejected(NOT_REACHED, YES);
    return { verdict: 'applies', exists: YES, target, via: 'member', type, doubt: null };
  }
}

const isTerm = (member: Member): member is Member<TermSymbol> => member.symbol.kind === 'term';

function firstOverload(place: Place, callee: Term): Member | null {
  if (callee.kind !== 'select') return null;
  const found = selectTerm(place, callee, newCall(place.at, NONE, [listOf(NONE)], { noTupling: true }));
  return found.member ?? found.problems[0]?.member ?? null;
}

function withArgument(term: Term, old: Term, replacement: Term): Term {
  const replace = (arg: Term): Term =>
    arg !== old ? arg : arg.kind === 'named' ? { ...arg, value: replacement } : replacement;
  if (term.kind === 'infix') return { ...term, right: replace(term.right) };
  return term.kind === 'call'
    ? { ...term, fun: withArgument(term.fun, old, replacement), args: term.args.map(replace) }
    : term;
}
