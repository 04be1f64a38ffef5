import type { BuildProblem } from '../../project/model.js';
import { InputError } from '../input-error.js';

/** A fault of a file that has a place in it. */
export class LineError extends InputError {
  constructor(
    path: string,
    reason: string,
    readonly lineNumber: number,
  ) {
    super(path, reason);
  }
}

/** Collects what is wrong with the files that a reader meets: the first fault of each. */
export class Problems {
  private readonly byPath = new Map<string, BuildProblem>();

  add(problem: BuildProblem): void {
    if (!this.byPath.has(problem.path)) this.byPath.set(problem.path, problem);
  }

  /** Null if the step throws an `InputError`, which becomes a problem. */
  attempt<T>(step: () => T): T | null {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.add({
        path: error.path,
        ...(error instanceof LineError && { line: error.lineNumber }),
        message: error.reason,
      });
      return null;
    }
  }

  list(): BuildProblem[] {
    return [...this.byPath.values()];
  }
}
