import { countBelow } from '../syntax/bisect.js';
import { lineStarts } from '../syntax/line-starts.js';
import type { Range } from './model.js';

/** A range this short is quicker to search than the table of line breaks is to build. */
const SHORT = 200;

/** Questions about a file's text. Sites nest, so none of them may take time in proportion to a site's length. */
export class Text {
  private starts: readonly number[] | null = null;
  private words: ReadonlySet<string> | null = null;

  constructor(readonly whole: string) {}

  slice({ start, end }: Range): string {
    return this.whole.slice(start, end);
  }

  lineBreaksIn({ start, end }: Range): number {
    if (end - start < SHORT && !/[\r\n]/.test(this.whole.slice(start, end))) return 0;
    return this.breaksBefore(end) - this.breaksBefore(start);
  }

  /** A line break as the file writes them, and the indentation of the line that holds the offset. */
  newLineAt(offset: number): string {
    const count = this.breaksBefore(offset);
    const lineStart = this.starts?.[count] ?? 0;
    const lineEnd = /\r\n?|\n/.exec(this.whole)?.[0] ?? '\n';
    return lineEnd + this.match(/[ \t]*/y, lineStart);
  }

  /** Whether the file has this name of a temporary anywhere. */
  mentions(name: string): boolean {
    this.words ??= new Set(this.whole.match(/(?:tmp|arg)\d+/g));
    return this.words.has(name);
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, offset: number): string {
    pattern.lastIndex = offset;
    return pattern.exec(this.whole)?.[0] ?? '';
  }

  /** The end of the white space and comments that start at an offset. */
  skipTrivia(offset: number): number {
    for (let at = offset; ; ) {
      while (this.whole[at] === ' ') at++;
      if (this.whole[at] > ' ' && this.whole[at] <= '~' && this.whole[at] !== '/') return at;
      at += this.match(/\s*/y, at).length;
      if (this.whole.startsWith('//', at)) at += this.match(/[^\r\n]*/y, at).length;
      else if (this.whole.startsWith('/*', at)) at = this.commentEnd(at);
      else return at;
    }
  }

  private commentEnd(start: number): number {
    const brackets = /\/\*|\*\//g;
    brackets.lastIndex = start;
    let depth = 0;
    for (let found = brackets.exec(this.whole); found; found = brackets.exec(this.whole)) {
      depth += found[0] === '/*' ? 1 : -1;
      if (depth === 0) return brackets.lastIndex;
    }
    return this.whole.length;
  }

  private breaksBefore(offset: number): number {
    this.starts ??= lineStarts(this.whole);
    return countBelow(this.starts, offset + 1) - 1;
  }
}
