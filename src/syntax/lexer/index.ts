import type { TokenStream } from '../matcher.js';
import type { Dialect, SyntaxProblem } from '../tree.js';
import { pairBrackets, repairBrackets } from './brackets.js';
import { Layout } from './layout.js';
import type { NameTable } from './names.js';
import { Scanner } from './scanner.js';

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
export function tokenize(text: string, dialect: Dialect, names?: NameTable): ScalaTokens {
  const scanner = new Scanner(text, dialect, names);
  scanner.scanFile();
  const { faults, tokens } = scanner;
  const problems: SyntaxProblem[] = [];
  const raw = pairBrackets(tokens) ? tokens : repairBrackets(tokens, text, faults, problems);
  const layout = new Layout(raw, text, dialect === 'scala3');
  layout.run();
  const { kinds, starts, ends, values, count } = layout;
  return { kinds, starts, ends, values, count, names: scanner.names.names, faults, problems };
}
