import { OptionsError, RuleError } from '../index.js';
import { InputError } from '../node/index.js';
import { messageOf, UsageError } from './terminal.js';

/** The message for an error. Only a fault of ours has a stack trace, and only on request. */
export function explainError(error: unknown): string {
  if ([UsageError, InputError, OptionsError, RuleError].some((kind) => error instanceof kind)) return messageOf(error);
  if (process.env.DESUGAR_DEBUG && error instanceof Error) return `internal error: ${error.stack}`;
  return `internal error: ${messageOf(error)} (a bug in desugar; DESUGAR_DEBUG=1 shows where)`;
}
