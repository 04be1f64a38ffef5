import type { Syntax } from '../language/syntax.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Batch } from '../syntax/lexer/batch.js';
import { Parser } from '../syntax/parse.js';
import type { Survey } from '../syntax/survey.js';
import type { TopLevel } from '../syntax/top-level.js';
import type { ParsedSource } from '../syntax/tree.js';

const filesByRoot = new WeakMap<object, SourceFile>();

export function fileWithRoot(root: object): SourceFile | null {
  return filesByRoot.get(root) ?? null;
}

/** A Scala file that is parsed only as far as it is asked about. */
export class LazyFile implements SourceFile {
  private parser: Parser | null = null;
  private root: ParsedSource['unit'] | null = null;
  private entries: TopLevel | null = null;
  /** Whether its problems and assignments are at hand. */
  isSurveyed = false;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly script: boolean,
    private readonly syntax: Syntax,
    private readonly batch: Batch | undefined,
  ) {}

  get unit(): ParsedSource['unit'] {
    if (!this.root) {
      const root = this.parse().unit();
      filesByRoot.set(root, this);
      this.root = root;
    }
    return this.root;
  }

  get problems(): ParsedSource['problems'] {
    return this.survey().problems;
  }

  get assignments(): ParsedSource['assignments'] {
    return this.survey().assignments;
  }

  get topLevel(): TopLevel {
    this.entries ??= this.parse().topLevel();
    return this.entries;
  }

  /** The same file with no tree yet. Programs that hold this one go on using it. */
  withoutTree(): LazyFile {
    if (!this.parser) return this;
    const copy = new LazyFile(this.path, this.text, this.script, this.syntax, this.batch);
    copy.entries = this.entries;
    return copy;
  }

  private survey(): Survey {
    const parser = this.parse();
    const survey = parser.survey();
    filesByRoot.set(parser.unit(), this);
    this.isSurveyed = true;
    return survey;
  }

  private parse(): Parser {
    this.parser ??= new Parser(this.text, this.syntax, { script: this.script, batch: this.batch });
    return this.parser;
  }
}
