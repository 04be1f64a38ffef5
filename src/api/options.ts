import type { ClassPath } from '../classpath/signature.js';
import type { RuleSet } from '../rules/model.js';
import type { Dialect } from '../syntax/tree.js';

export interface Options {
  /** By default a `using scala` directive decides, or else the syntax, preferring Scala 3. */
  readonly dialect?: Dialect;
  /** A version such as `2.12`, `2.13.18` or `3.3`. It implies the dialect. */
  readonly scala?: string;
  /** The compiler's options, of which those that change the language are honoured, such as `-Xsource:3`. */
  readonly scalacOptions?: readonly string[];
  /** Switches the proposals off, leaving exactly what the compiler does. */
  readonly standard?: boolean;
  /** Ids of rules and warnings to switch on, even under `standard`. An unknown id is an error. */
  readonly enable?: readonly string[];
  /** Ids of rules and warnings to switch off. */
  readonly disable?: readonly string[];
  /** Added to the built-in table. `parseRules` of `scala-desugar/rules` makes one from YAML. */
  readonly rules?: readonly RuleSet[];
  /** Dependencies. `openClassPath` of `scala-desugar/node` makes one from jars and folders. */
  readonly classpath?: ClassPath;
  /** Polled while a question is worked out. Once it returns true, the question throws a `CancelledError`. */
  readonly isCancelled?: () => boolean;
  /** Each file is a script that sees the definitions and imports of the files set before it, as in Scala's REPL. */
  readonly repl?: boolean;
}

export interface SourceOptions extends Options {
  /** The path that results carry. One that ends in `.sc` is a script. */
  readonly path?: string;
}
