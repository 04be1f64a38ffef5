import type { Settings } from './settings.js';
import type { Terminal } from './terminal.js';

export type Format = 'text' | 'json' | 'sarif';

/** One subcommand. It takes the shared flags and `--format` without saying so. */
export interface Command {
  readonly name: string;
  /** For the list of commands. */
  readonly summary: string;
  /** For its own help. */
  readonly description: string;
  readonly examples: readonly string[];
  readonly takesPaths: boolean;
  /** The first is the default. */
  readonly formats: readonly Format[];
  /** Its own flags as commander spells them, such as `--only <rules>`, each with its help. */
  readonly flags?: Readonly<Record<string, string>>;
  /** Gives the exit code. Throws a `UsageError` for flags that make no sense. */
  run(invocation: Invocation): number;
}

export interface Invocation {
  readonly paths: readonly string[];
  readonly format: Format;
  /** The command's own flags, by their names in camel case: the value, or true for a flag that takes none. */
  readonly flags: Readonly<Record<string, string | true | undefined>>;
  readonly settings: Settings;
  readonly terminal: Terminal;
}
