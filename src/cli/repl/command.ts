import type { Style } from '../../report/style.js';
import type { Session } from './session.js';

/** A line that starts with a colon. */
export interface ReplCommand {
  readonly name: string;
  /** For `:help`. One in angle brackets must be given; an empty one must not. */
  readonly argument: string;
  readonly summary: string;
  /** What Tab offers for the argument: code, a path, or one of some words. */
  readonly completes?: 'code' | 'path' | ((session: Session) => readonly string[]);
  /** Gives the lines to print. Throws a `UsageError` before it changes anything. */
  run(argument: string, session: Session, style: Style): readonly string[];
}
