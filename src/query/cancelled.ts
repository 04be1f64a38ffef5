/** Thrown by a question once `isCancelled` returns true. The workspace stays usable. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('the question was cancelled');
  }
}
