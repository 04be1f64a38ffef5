import type { BuildProblem } from '../../project/model.js';
import { InputError } from '../input-error.js';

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
      const { path, line, reason } = error;
      this.add({ path, ...(line !== undefined && { line }), message: reason });
      return null;
    }
  }

  list(): BuildProblem[] {
    return [...this.byPath.values()];
  }
}
