import type { Syntax } from '../language/syntax.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Batch } from '../syntax/lexer/batch.js';
import { parse } from '../syntax/parse.js';
import { type TopLevel, topLevelOf } from '../syntax/top-level.js';
import type { ParsedSource } from '../syntax/tree.js';

const filesByRoot = new WeakMap<object, SourceFile>();

export function fileWithRoot(root: object): SourceFile | null {
  return filesByRoot.get(root) ?? null;
}

/** A Scala file that is parsed when its tree is first read. */
export class LazyFile implements SourceFile {
  private parsed: ParsedSource | null = null;
  private entries: TopLevel | null = null;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly script: boolean,
    private readonly syntax: Syntax,
    private readonly batch: Batch | undefined,
  ) {}

  get unit(): ParsedSource['unit'] {
    return this.parse().unit;
  }

  get problems(): ParsedSource['problems'] {
    return this.parse().problems;
  }

  get assignments(): ParsedSource['assignments'] {
    return this.parse().assignments;
  }

  get topLevel(): TopLevel {
    this.entries ??= topLevelOf(this.unit, this.script);
    return this.entries;
  }

  /** The same file with no tree yet. Programs that hold this one go on using it. */
  withoutTree(): LazyFile {
    if (!this.parsed) return this;
    const copy = new LazyFile(this.path, this.text, this.script, this.syntax, this.batch);
    copy.entries = this.entries;
    return copy;
  }

  private parse(): ParsedSource {
    if (!this.parsed) {
      const parsed = parse(this.text, this.syntax, { script: this.script, batch: this.batch });
      filesByRoot.set(parsed.unit, this);
      this.parsed = parsed;
    }
    return this.parsed;
  }
}
