import type { Settings } from './settings.js';
import type { Terminal } from './terminal.js';

export type Format = 'text' | 'json' | 'sarif' | 'github';

/** One subcommand. It takes the shared flags and `--format` without saying so. */
export interface Command {
  readonly name: string;
  /** For the list of commands. */
  readonly summary: string;
  /** For its own help. */
  readonly description: string;
  readonly examples: readonly string[];
  readonly takesPaths: boolean;
  /** In place of `<path...>`, as commander spells them, each with its help. They all arrive as `paths`. */
  readonly arguments?: Readonly<Record<string, string>>;
  /** The first is the default. With none, there is no `--format`. */
  readonly formats: readonly Format[];
  /** Its own flags as commander spells them, such as `--only <rules>`, each with its help. */
  readonly flags?: Readonly<Record<string, string>>;
  /** Gives the exit code. Throws a `UsageError` for flags that make no sense. */
  run(invocation: Invocation): number | Promise<number>;
}

export interface Invocation {
  readonly paths: readonly string[];
  readonly format: Format;
  /** The command's own flags, by their names in camel case: the value, or true for a flag that takes none. */
  readonly flags: Readonly<Record<string, string | true | undefined>>;
  readonly settings: Settings;
  readonly terminal: Terminal;
}
