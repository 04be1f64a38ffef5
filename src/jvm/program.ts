import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import type { Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import type { Switches } from './written.js';

/** What members and warnings are worked out in. */
export interface Program extends Switches {
  readonly cx: Context;
  readonly files: readonly SourceFile[];
  readonly lineOf: (node: Node) => number;
}

/** A value, as it bears on one JVM class. */
export interface Declaration {
  readonly symbol: TermSymbol;
  readonly owner: ClassSymbol;
  /** The owner, or a class that mixes it in. */
  readonly host: ClassSymbol;
}
