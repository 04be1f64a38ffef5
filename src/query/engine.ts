import { CancelledError } from './cancelled.js';
import { Drafts, type Question } from './drafts.js';

/**
 * Runs queries, and decides which answers may be remembered. An answer is settled, and kept for the life of the
 * program, only if it would be the same after any other questions. Every counter is restored by a `finally`, so a
 * question may end in an exception at any point.
 */

export interface Host {
  readonly queries: Queries;
}

export interface Cycles<A, V> {
  /** The stand-in for an answer that is asked for while it is being worked out. */
  readonly onCycle: (key: A) => V;
  /**
   * Cycles that pass through this query are part of working code, such as a class whose parent is looked for among its own
   * members, and the finished answer does not depend on where the cycle was entered. So that answer is settled.
   */
  readonly isBenign?: boolean;
  /**
   * Long chains pass through this query, and its keys are the same objects each time. When the stack is deep, it is
   * worked out first, on an empty stack, and its askers are run again. So the length of a chain is no limit.
   */
  readonly isResumable?: boolean;
}

export interface Definition<H, A, B, C, V> {
  readonly compute: (host: H, a: A, b: B, c: C) => V;
  /** Stores a settled answer. */
  readonly keep: (host: H, value: V, a: A, b: B, c: C) => void;
  /** Null for a query that can reach itself only through one that has this, or through `guarded`. */
  readonly cycles: Cycles<A, V> | null;
}

export interface Allowances {
  readonly nestedCalls: number;
  readonly expansions: number;
  readonly steps: number;
}

/** The basis of an answer that rests on no unfinished query. Unfinished queries have levels from 1. */
const NO_BASIS = 2 ** 29;
/** Queries that wait for one another on the JavaScript stack, which holds several times as many. */
const MAX_DEPTH = 64;
const WORK_BETWEEN_POLLS = 32;

/** Unwinds the stack. It is no `Error`, which would record a trace. */
class Postponed {
  constructor(readonly run: () => void) {}
}

const ONE_OFF: Definition<unknown, () => unknown, unknown, unknown, unknown> = {
  compute: (_, work) => work(),
  keep: () => {},
  cycles: null,
};

/** The remembered answers of one program. An edit that could change any of them makes another program. */
export class Queries {
  /** The settled answers of the queries that keep them in a table. */
  readonly tables: (WeakMap<object, unknown> | undefined)[] = [];
  private readonly drafts = new Drafts();
  /** The unfinished queries that detect cycles, outermost first. */
  private readonly unfinished: (Question & { readonly isBenign?: boolean })[] = [];
  private running = 0;
  /** The lowest level that the answer now being worked out rests on. */
  private basis = NO_BASIS;
  /** Whether that answer saw a limit, or a cycle that is not benign, so that it will never be settled. */
  private isShaky = false;
  /** Queries that detect cycles, and nested steps, on the stack. */
  private depth = 0;
  // These count a query's own work alone, so that they do not depend on which of its parts are remembered.
  private steps = 0;
  private nestings = 0;
  private expansions = 0;
  private untilPoll = 0;

  constructor(
    private readonly limits: Allowances,
    private readonly isCancelled: (() => boolean) | null = null,
  ) {}

  get isIdle(): boolean {
    return this.running === 0;
  }

  /** Works out an answer that is not among the settled ones. */
  ask<H, A, B, C, V>(query: Definition<H, A, B, C, V>, host: H, a: A, b: B, c: C): V {
    const draft = this.drafts.isEmpty ? undefined : this.drafts.find(query, a, b, c);
    if (draft) return this.restingOn(draft.basis, draft.isShaky, draft.value as V);
    const { cycles } = query;
    if (cycles) {
      const level = this.levelOf(query, a, b, c);
      if (level > 0) return this.restingOn(level, !this.isBenignFrom(level), cycles.onCycle(a));
      if (cycles.isResumable && this.depth >= MAX_DEPTH) throw this.postpone(query, host, a, b, c);
    }
    return this.evaluate(query, host, a, b, c, this.running === 0);
  }

  /** Runs work that is not remembered, with a query's allowances. */
  request<T>(work: () => T): T {
    return this.evaluate(ONE_OFF, null, work, undefined, undefined, this.running === 0) as T;
  }

  /** Counts one comparison or call. False once the running query has used up its allowance. */
  step(): boolean {
    return this.running === 0 || ++this.steps <= this.limits.steps;
  }

  /** Runs one step of a walk through aliases and bounds, which cyclic definitions would never end. */
  guarded<T>(fallback: T, step: () => T): T {
    if (this.expansions >= this.limits.expansions) return this.restingOn(NO_BASIS, true, fallback);
    this.expansions++;
    try {
      return step();
    } finally {
      this.expansions--;
    }
  }

  /** Runs one step of a recursion over the tree whose answers are not remembered. */
  nested<T>(fallback: T, step: () => T): T {
    if (this.running === 0) return this.request(step);
    const { nestings, expansions, depth } = this;
    if (nestings >= this.limits.nestedCalls) return this.restingOn(NO_BASIS, true, fallback);
    this.nestings++;
    this.depth++;
    this.expansions = 0;
    try {
      return step();
    } finally {
      this.nestings = nestings;
      this.depth = depth;
      this.expansions = expansions;
    }
  }

  private restingOn<V>(basis: number, isShaky: boolean, value: V): V {
    if (basis < this.basis) this.basis = basis;
    if (isShaky) this.isShaky = true;
    return value;
  }

  private isBenignFrom(level: number): boolean {
    return this.unfinished.slice(level - 1).some(({ isBenign }) => isBenign);
  }

  private levelOf(query: object, a: unknown, b: unknown, c: unknown): number {
    for (let level = this.unfinished.length; level > 0; level--) {
      const open = this.unfinished[level - 1];
      if (open.a === a && open.query === query && open.b === b && open.c === c) return level;
    }
    return 0;
  }

  private postpone<H, A, B, C, V>(query: Definition<H, A, B, C, V>, host: H, a: A, b: B, c: C): Postponed {
    return new Postponed(() => this.evaluate(query, host, a, b, c, true));
  }

  private evaluate<H, A, B, C, V>(query: Definition<H, A, B, C, V>, host: H, a: A, b: B, c: C, isBase: boolean): V {
    if (this.isCancelled && (isBase || --this.untilPoll <= 0)) this.poll();
    const { running, basis, isShaky, depth, steps, nestings, expansions, unfinished } = this;
    const level = query.cycles ? unfinished.push({ query, a, b, c, isBenign: query.cycles.isBenign }) : NO_BASIS;
    this.running++;
    this.basis = NO_BASIS;
    this.isShaky = false;
    this.steps = 0;
    if (isBase) this.depth = 0;
    if (query.cycles) {
      this.depth++;
      this.nestings = 0;
      this.expansions = 0;
    }
    try {
      const value = isBase ? this.computeResuming(query, host, a, b, c) : query.compute(host, a, b, c);
      if (this.basis >= level) this.basis = NO_BASIS;
      if (this.basis === NO_BASIS && !this.isShaky) query.keep(host, value, a, b, c);
      else this.drafts.add({ query, a, b, c, value, basis: this.basis, isShaky: this.isShaky });
      return value;
    } finally {
      this.running = running;
      this.basis = this.basis < level ? Math.min(this.basis, basis) : basis;
      this.isShaky ||= isShaky;
      this.depth = depth;
      this.steps = steps;
      this.nestings = nestings;
      this.expansions = expansions;
      if (query.cycles) unfinished.pop();
      if (!this.drafts.isEmpty) {
        if (running === 0) this.drafts.clear();
        else if (query.cycles) this.drafts.drop(level);
      }
    }
  }

  private computeResuming<H, A, B, C, V>(query: Definition<H, A, B, C, V>, host: H, a: A, b: B, c: C): V {
    for (;;) {
      try {
        return query.compute(host, a, b, c);
      } catch (thrown) {
        if (!(thrown instanceof Postponed)) throw thrown;
        thrown.run();
        this.steps = 0;
      }
    }
  }

  private poll(): void {
    this.untilPoll = WORK_BETWEEN_POLLS;
    if (this.isCancelled?.()) throw new CancelledError();
  }
}
