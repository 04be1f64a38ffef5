import { countBelow } from '../syntax/bisect.js';
import type { Position } from './results.js';

/** Converts between offsets and positions. A line ends with LF, CRLF or a lone CR. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(private readonly text: string) {
    if (text.includes('\r')) {
      for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
    } else {
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
    }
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
