import { type JavaSource, javaSource } from '../classpath/java-source/index.js';
import { type Syntax, syntaxKey } from '../language/syntax.js';
import { enclosingPackage } from '../syntax/header.js';
import type { Batch } from '../syntax/lexer/batch.js';
import { LazyFile } from './lazy-file.js';

/** One text of a Scala or Java file, and what has been read from it. */
export class StoredFile {
  readonly isJava: boolean;
  private readonly readings = new Map<string, LazyFile>();
  private javaReading: JavaSource | null = null;
  private outerPackage: string | null = null;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly batch?: Batch,
  ) {
    this.isJava = path.endsWith('.java');
  }

  /** Holds all that the file defines, at some depth. */
  get enclosingPackage(): string {
    this.outerPackage ??= this.isJava ? this.asJava().packageName : enclosingPackage(this.text);
    return this.outerPackage;
  }

  asJava(): JavaSource {
    this.javaReading ??= javaSource(this.text);
    return this.javaReading;
  }

  /** A cross-built file has a tree for each syntax that it is read in. */
  asScala(syntax: Syntax, isReplEntry = false): LazyFile {
    const key = isReplEntry ? `${syntaxKey(syntax)} repl` : syntaxKey(syntax);
    let file = this.readings.get(key);
    if (!file) {
      file = new LazyFile(this.path, this.text, isReplEntry || this.path.endsWith('.sc'), syntax, this.batch);
      this.readings.set(key, file);
    }
    return file;
  }

  dropTrees(): void {
    for (const [key, file] of this.readings) this.readings.set(key, file.withoutTree());
  }
}
