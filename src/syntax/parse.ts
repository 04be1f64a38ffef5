import { match } from '../generated/scala-matcher.js';
import type { Syntax } from '../language/syntax.js';
import { Builder } from './builder.js';
import type { Batch } from './lexer/batch.js';
import { tokenize } from './lexer/index.js';
import { checkTokenCount, LimitExceeded, MAX_SOURCE_LENGTH } from './limits.js';
import { link } from './link.js';
import type { CompilationUnit, Dialect, ParsedSource, SyntaxProblem } from './tree.js';

export interface ParseOptions {
  /** Accept expressions at the top level, as a `.sc` file and the REPL do. */
  readonly script?: boolean;
  readonly batch?: Batch;
}

/** Never throws: what cannot be read is an Erroneous node and a problem. */
export function parse(text: string, syntax: Syntax | Dialect, options: ParseOptions = {}): ParsedSource {
  const dialect = typeof syntax === 'string' ? syntax : syntax.dialect;
  if (text.length > MAX_SOURCE_LENGTH) {
    return refuse(text, 'limit-exceeded', 0, `the file is longer than ${MAX_SOURCE_LENGTH} characters`);
  }
  try {
    // A lone carriage return ends a line too. Replacing it keeps every offset.
    const lines = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
    const tokens = tokenize(lines, dialect, options.batch);
    checkTokenCount(tokens.count);
    const builder = new Builder(lines, dialect, tokens);
    const unit = match(builder);
    if (!unit) return refuse(text, 'syntax-error', builder.starts[builder.pos], 'expected a definition');
    return link(unit, builder, options.script ?? false);
  } catch (error) {
    if (error instanceof LimitExceeded) return refuse(text, 'limit-exceeded', error.offset, error.message);
    // The nesting limit suits a stack of the usual size, which the caller may have mostly used up.
    if (error instanceof RangeError) return refuse(text, 'limit-exceeded', 0, 'the code is nested too deeply');
    throw error;
  }
}

/** A result in which the whole file is one Erroneous node. */
function refuse(text: string, code: SyntaxProblem['code'], offset: number, message: string): ParsedSource {
  const unit: CompilationUnit = { kind: 'CompilationUnit', start: 0, end: text.length, parent: null, statements: [] };
  unit.statements.push({ kind: 'Erroneous', start: 0, end: text.length, parent: unit, defines: null });
  return { unit, problems: [{ code, start: offset, end: offset, message }], assignments: [] };
}
