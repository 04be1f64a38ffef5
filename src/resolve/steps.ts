import type { RuleStep } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Expr } from '../syntax/tree.js';
import { YES } from '../types/core/answer.js';
import { type Context, scalaName } from '../types/core/context.js';
import { classParts, widen } from '../types/core/hierarchy.js';
import { showType } from '../types/core/show.js';
import { fieldsOf, tupleElements } from '../types/core/tuples.js';
import type { Bindings } from './bindings.js';
import { doubtOf } from './decide.js';
import { judgeCall, rejected, undecided } from './evaluate.js';
import { asTuple, fill } from './match.js';
import { printTerm } from './print.js';
import { quote } from './reasons.js';
import { mentions, type TemporaryTerm, type Term } from './term.js';
import { typeOfTerm } from './term-types.js';
import type { Attempt, Judgement, Place, Step, Verdict } from './verdicts.js';

/** Rewrites that are lists of steps: their temporaries, their repetition, and the one verdict of them all. */

export interface Expansion {
  readonly term: Extract<Term, { kind: 'block' }>;
  /** The steps that are no definitions, and so have to be resolved. */
  readonly actions: readonly Pick<Step, 'term' | 'subject'>[];
  /** What is wrong or unknown about the temporaries and the lengths of the lists. */
  readonly fault: Judgement | null;
  readonly unit: Type;
}

/** While the expected type of an `operand` is being found, nothing that holds that operand can be typed. */
export function expandSteps(
  place: Place,
  steps: readonly RuleStep[],
  bound: Bindings,
  operand: Expr | null,
): Expansion {
  const expander = new Expander(place, bound.copy(), operand);
  for (const step of steps) {
    if (step.kind === 'val') expander.hold(step.name, fill(step.term, expander.bindings));
    else if (step.kind === 'parts') expander.split(step.name, fill(step.term, expander.bindings), steps);
    else if (step.kind === 'each') expander.repeat(step);
    else expander.act(fill(step.term, expander.bindings), null);
  }
  const { terms, actions, fault } = expander;
  return { term: { kind: 'block', steps: terms }, actions, fault, unit: place.cx.core.type('Unit') };
}

const temporaryOf = (value: Term, isElement: boolean): TemporaryTerm => ({ kind: 'temporary', value, isElement });
const exprOf = (term: Term): Expr | null => (term.kind === 'source' ? term.expr : null);

class Expander {
  readonly terms: Term[] = [];
  readonly actions: Pick<Step, 'term' | 'subject'>[] = [];
  fault: Judgement | null = null;

  constructor(
    private readonly place: Place,
    readonly bindings: Bindings,
    private readonly operand: Expr | null,
  ) {}

  hold(name: string, value: Term): void {
    this.bindings.terms.set(name, [this.define(value, false)]);
  }

  /** A list that the parts are repeated with tells how many there must be. */
  split(name: string, value: Term, steps: readonly RuleStep[]): void {
    const [partner] = steps
      .flatMap((step) => (step.kind === 'each' && step.lists.includes(name) ? step.lists : NONE))
      .map((list) => this.bindings.terms.get(list))
      .filter((list) => list !== undefined);
    const elements = asTuple(value);
    const size = elements?.length ?? this.sizeOf(value, partner?.length);
    if (partner && size !== null && size !== partner.length) {
      const reason = `${this.quote(value)} has ${size} parts, not ${partner.length}`;
      this.fail(rejected({ code: 'type-mismatch', reason, help: `give it a tuple of ${partner.length} values` }, YES));
    }
    if (elements) {
      this.bindings.terms.set(name, value.kind === 'tuple' ? elements : elements.map((one) => this.element(one)));
      return;
    }
    const receiver = this.define(value, false);
    const part = (_: unknown, i: number): Term => ({ kind: 'select', receiver, name: `_${i + 1}` });
    this.bindings.terms.set(name, Array.from({ length: size ?? partner?.length ?? 0 }, part));
  }

  repeat({ lists, term }: Extract<RuleStep, { kind: 'each' }>): void {
    const columns = lists.map((name) => this.bindings.terms.get(name) ?? NONE);
    const lengths = columns.map(({ length }) => length);
    if (new Set(lengths).size > 1) {
      const reason = `it pairs up lists of ${lengths.join(' and ')} elements`;
      this.fail(rejected({ code: 'not-applicable', reason }, YES));
    }
    for (let i = 0; i < Math.min(...lengths); i++) {
      const row = this.bindings.copy();
      for (const [column, name] of lists.entries()) row.terms.set(name, [columns[column][i]]);
      this.act(fill(term, row), columns.map((column) => exprOf(column[i])).find(Boolean) ?? null);
    }
  }

  act(term: Term, element: Expr | null): void {
    this.terms.push(term);
    this.actions.push({ term, subject: (term.kind === 'assign' && exprOf(term.target)) || element });
  }

  /** All the elements of nested tuples are evaluated before any is used. */
  private element(term: Term): Term {
    const elements = asTuple(term);
    if (!elements) return this.define(term, true);
    return { kind: 'tuple', elements: elements.map((one) => this.element(one)), written: exprOf(term) };
  }

  private define(value: Term, isElement: boolean): Term {
    if (value.kind === 'temporary') return value;
    if ((value.kind === 'call' || value.kind === 'infix') && !this.operand) {
      const judgement = judgeCall(this.place, value, { tupling: true, pairing: null });
      if (judgement.verdict !== 'applies') this.fail(judgement);
    }
    const temporary = temporaryOf(value, isElement);
    this.terms.push({ kind: 'define', temporary });
    return temporary;
  }

  /** Null if the value is no tuple, or if its size cannot be told. */
  private sizeOf(value: Term, wanted: number | undefined): number | null {
    if (this.operand && mentions(value, this.operand)) return null;
    const { cx } = this.place;
    const type = typeOfTerm(this.place, value);
    const size = tupleSize(cx, type);
    if (typeof size === 'number') return size;
    const reason = `${this.quote(value)} of type ${showType(cx, type)} is not a tuple${wanted ? ` of ${wanted} values` : ''}`;
    const help = fieldsOf(cx, type)
      ? 'drop its names with `.toTuple`'
      : 'give it a tuple, with one value for each target';
    this.fail(size ? undecided(size) : rejected({ code: 'type-mismatch', reason, help }, YES));
    return null;
  }

  private quote(term: Term): string {
    return quote(printTerm(term, this.place.text));
  }

  private fail(judgement: Judgement): void {
    if (this.fault?.verdict !== 'rejected') this.fault = judgement;
  }
}

const ROUGH: UnknownCause = {
  kind: 'inference',
  message: 'how many parts the value has, as its type is known only roughly',
};

/** Larger tuples have no `_1`. */
const MAX_TUPLE_SIZE = 22;
const TOO_LONG: UnknownCause = { kind: 'unsupported', message: `a tuple of more than ${MAX_TUPLE_SIZE} values` };

/** A cause if that cannot be told. Null for a type that is no tuple of a known size, or is a named one, which has no `_1`. */
function tupleSize(cx: Context, type: Type): number | UnknownCause | null {
  if (fieldsOf(cx, type)) return null;
  const gaps: UnknownCause[] = [];
  const parts = classParts(cx, type, (cause) => gaps.push(cause));
  const elements = parts.map((part) => tupleElements(cx, part)).find(Boolean);
  if (elements) return elements.length > MAX_TUPLE_SIZE ? TOO_LONG : elements.length;
  // An abstract type may stand for a tuple that its upper bound does not show.
  const wide = widen(cx, type);
  const isAbstract = wide.kind === 'named' && !wide.symbol.isParam;
  const isRough = isAbstract || parts.length === 0 || parts.some((part) => ['*:', 'Nothing'].includes(scalaName(part)));
  return gaps[0] ?? (isRough ? ROUGH : null);
}

/** The candidates that follow from the resolved steps: one, or one for each meaning of the first ambiguous step. */
export function combineSteps({ term, actions, fault, unit }: Expansion, steps: readonly Step[]): Attempt[] {
  const meaningsOf = (step: Step): readonly Attempt[] => {
    if (step.status === 'resolved') return [step.chosen];
    return step.status === 'ambiguous' ? step.attempts.filter((one) => one.verdict === 'applies' && !one.doubt) : NONE;
  };
  const candidate = (judgement: Judgement, meanings: readonly (Attempt | undefined)[]): Attempt => {
    const chosen = new Map(steps.map((step, i) => [step.term, meanings[i]?.term]));
    const notices = meanings.flatMap((meaning) => meaning?.notices ?? NONE);
    const block: Term = { kind: 'block', steps: term.steps.map((step) => chosen.get(step) ?? step) };
    return { ...judgement, rules: NONE, once: NONE, term: block, steps, notices };
  };
  const firsts = steps.map((step) => meaningsOf(step)[0]);
  const invalid = steps.find((step) => step.status === 'invalid');
  if (invalid) return [candidate(rejected(invalid.rejection, YES), firsts)];
  if (fault) return [candidate(fault, firsts)];
  const unknown = steps.find((step) => step.status === 'unknown');
  if (unknown) return [candidate(undecided(unknown.cause), firsts)];

  const open = steps.findIndex(({ status }) => status === 'ambiguous');
  const readings = open < 0 ? [firsts] : meaningsOf(steps[open]).map((meaning) => firsts.with(open, meaning));
  return readings.map((meanings) => {
    const [first] = meanings;
    if (first?.verdict !== 'applies') {
      const reason = actions.length === 0 ? 'its lists are empty, so it does nothing' : 'no step uses the operand';
      return candidate(rejected({ code: 'invalid-assignment', reason }), meanings);
    }
    const doubt = open < 0 ? (meanings.map(doubtOf).find(Boolean) ?? null) : null;
    return candidate(
      { verdict: 'applies', exists: YES, target: first.target, via: first.via, type: unit, doubt },
      meanings,
    );
  });
}

/** The steps of the candidate that a verdict is about, with nested lists of steps flattened. Empty if it has none. */
export function storesOf(verdict: Verdict): readonly Step[] {
  const { attempts } = verdict;
  const attempt = verdict.status === 'resolved' ? verdict.chosen : attempts.find(({ steps }) => steps);
  if (!attempt?.steps) return NONE;
  return attempt.steps.flatMap((step) => {
    const inner = storesOf(step);
    // A list that fails though each of its steps passes is the only place to show that failure.
    const isTold = step.status === 'resolved' || inner.some(({ status }) => status === step.status);
    return inner.length > 0 && isTold ? inner : [step];
  });
}
