import type { Position } from '../api/results.js';

/** The text of the file at a path of a report. Undefined for a path that is no source, such as a jar's. */
export type Sources = (path: string) => string | undefined;

/** A text with its lines. */
export class SourceText {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) this.starts.push(index + end.length);
  }

  positionAt(offset: number): Position {
    let low = 0;
    for (let high = this.starts.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** Without its line end. */
  lineAt(line: number): string {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return this.text.slice(start, end);
  }
}

/** Reports go file by file, so only the latest file's lines are kept. */
export function withLines(sources: Sources): (path: string) => SourceText | null {
  let latest: { readonly path: string; readonly source: SourceText | null } | null = null;
  return (path) => {
    if (latest?.path !== path) {
      const text = sources(path);
      latest = { path, source: text === undefined ? null : new SourceText(text) };
    }
    return latest.source;
  };
}
