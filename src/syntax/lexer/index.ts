import type { TokenStream } from '../matcher.js';
import type { Dialect, SyntaxProblem } from '../tree.js';
import type { Batch } from './batch.js';
import { pairBrackets, repairBrackets } from './brackets.js';
import { Layout } from './layout.js';
import { Scanner } from './scanner.js';
import { NO_SCRATCH } from './scratch.js';

export interface ScalaTokens extends TokenStream {
  readonly count: number;
  /** For each name or keyword, its index in `names`. */
  readonly values: Int32Array;
  readonly names: readonly string[];
  /** Why each Illegal token is illegal, by its offset. */
  readonly faults: ReadonlyMap<number, string>;
  /** Faults that left no Illegal token. */
  readonly problems: readonly SyntaxProblem[];
}

/** The tokens that `grammars/scala.ohm` reads. Their brackets, indents and outdents always balance. */
export function tokenize(text: string, dialect: Dialect, batch?: Batch): ScalaTokens {
  const scratch = batch?.nextScratch() ?? NO_SCRATCH;
  const scanner = new Scanner(text, dialect, batch?.namesOf(dialect), scratch);
  scanner.scanFile();
  const { faults, tokens } = scanner;
  const problems: SyntaxProblem[] = [];
  const raw = pairBrackets(tokens) ? tokens : repairBrackets(tokens, text, faults, problems);
  const layout = new Layout(raw, text, dialect === 'scala3', scratch);
  layout.run();
  const { kinds, starts, ends, values, count } = layout;
  return { kinds, starts, ends, values, count, names: scanner.names.names, faults, problems };
}
