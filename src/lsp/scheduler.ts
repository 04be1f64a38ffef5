import { setImmediate as nextTurn } from 'node:timers/promises';
import { CancelledError } from '../index.js';

/** How long the analysis may keep messages waiting. */
const SLICE_MS = 30;

/** The library takes one message from its queue in each turn of the event loop, and several turns to write an answer. */
const TURNS_OF_A_PAUSE = 16;

/**
 * Shares one thread between the analysis and the protocol. A question that outlasts its slice of time is cancelled, and
 * asked again once the waiting messages have been read. The workspace keeps what it had worked out. Each new attempt
 * gets twice the time, so that a step which cannot be resumed ends too.
 */
export class Scheduler {
  private deadline = Number.POSITIVE_INFINITY;
  /** Milliseconds of work since the latest pause. */
  private worked = 0;

  /** For `Options.isCancelled`. */
  readonly isOverdue = (): boolean => performance.now() > this.deadline;

  /** `check` is called before each attempt, and throws if the answer is no longer wanted. */
  async run<T>(question: () => T, check: () => void): Promise<T> {
    for (let slice = SLICE_MS; ; slice *= 2) {
      if (this.worked >= SLICE_MS) {
        for (let turn = 0; turn < TURNS_OF_A_PAUSE; turn++) await nextTurn();
        this.worked = 0;
      }
      check();
      const start = performance.now();
      this.deadline = start + slice;
      try {
        return question();
      } catch (error) {
        if (!(error instanceof CancelledError)) throw error;
      } finally {
        this.deadline = Number.POSITIVE_INFINITY;
        this.worked += performance.now() - start;
      }
    }
  }
}
