import { Lines } from '../api/lines.js';

/** The text of the file at a path of a report. Undefined for a path that is no source, such as a jar's. */
export type Sources = (path: string) => string | undefined;

/** A text with its lines. */
export class SourceText extends Lines {
  constructor(private readonly whole: string) {
    super(whole);
  }

  startOf(line: number): number {
    return this.offsetOf({ line, column: 1 }) ?? this.whole.length;
  }

  /** Without its line end. */
  lineAt(line: number): string {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    while (end > start && (this.whole[end - 1] === '\n' || this.whole[end - 1] === '\r')) end--;
    return this.whole.slice(start, end);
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
