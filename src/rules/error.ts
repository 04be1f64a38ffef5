/** A rule file is refused. The message starts with the path, and with the line and column where they are known. */
export class RuleError extends Error {
  override readonly name = 'RuleError';

  constructor(
    readonly reason: string,
    readonly path: string,
    readonly line: number | null = null,
    readonly column: number | null = null,
  ) {
    super(`${line === null ? path : `${path}:${line}:${column}`}: ${reason}`);
  }
}

/** A way from the root of a YAML document to one of its nodes. */
export type KeyPath = readonly (string | number)[];

/** A fault whose place is known by its keys. The loader turns it into a `RuleError`. */
export class Refusal extends Error {
  constructor(
    readonly keys: KeyPath,
    message: string,
  ) {
    super(message);
  }
}
