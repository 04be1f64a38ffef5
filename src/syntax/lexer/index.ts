import type { Syntax } from '../../language/syntax.js';
import { syntaxOf } from '../file-syntax.js';
import type { TokenStream } from '../matcher.js';
import type { Dialect, SyntaxProblem } from '../tree.js';
import type { Batch } from './batch.js';
import { pairBrackets, repairBrackets } from './brackets.js';
import { markDoWhile } from './do-while.js';
import { Layout } from './layout.js';
import { Scanner } from './scanner.js';
import { NO_SCRATCH } from './scratch.js';

export interface ScalaTokens extends TokenStream {
  readonly count: number;
  /** For each name or keyword, its index in `names`. For the opener of a body that can be stepped over, its closer. */
  readonly values: Int32Array;
  readonly names: readonly string[];
  /** Why each Illegal token is illegal, by its offset. */
  readonly faults: ReadonlyMap<number, string>;
  /** Faults that left no Illegal token. */
  readonly problems: readonly SyntaxProblem[];
}

/** The tokens that `grammars/scala.ohm` reads. Their brackets, indents and outdents always balance. */
export function tokenize(text: string, choice: Syntax | Dialect, batch?: Batch): ScalaTokens {
  const syntax = syntaxOf(choice);
  const scratch = batch?.nextScratch() ?? NO_SCRATCH;
  const scanner = new Scanner(text, syntax, batch?.namesOf(syntax), scratch);
  scanner.scanFile();
  const { faults, tokens } = scanner;
  const problems: SyntaxProblem[] = [];
  const raw = pairBrackets(tokens) ? tokens : repairBrackets(tokens, text, faults, problems);
  if (syntax.doWhile && syntax.quietControlSyntax) markDoWhile(raw);
  const layout = new Layout(raw, text, syntax, scratch);
  layout.run();
  const { count } = layout;
  // The layout's arrays are scratch, and longer than the tokens.
  const [starts, ends, values] = [layout.starts, layout.ends, layout.values].map((array) => array.slice(0, count));
  return {
    kinds: layout.kinds.slice(0, count),
    starts,
    ends,
    values,
    count,
    names: scanner.names.names,
    faults,
    problems,
  };
}
