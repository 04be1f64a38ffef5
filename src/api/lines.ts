import { countBelow } from '../syntax/bisect.js';
import { lineStarts } from '../syntax/line-starts.js';
import type { Position } from './results.js';

/** Converts between offsets and positions. */
export class Lines {
  private readonly starts: readonly number[];

  constructor(private readonly text: string) {
    this.starts = lineStarts(text);
  }

  positionOf(offset: number): Position {
    const line = countBelow(this.starts, offset + 1);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }

  /** Null for a position outside the text. */
  offsetOf({ line, column }: Position): number | null {
    const offset = this.starts[line - 1] + column - 1;
    return column >= 1 && offset < (this.starts[line] ?? this.text.length + 1) ? offset : null;
  }
}
