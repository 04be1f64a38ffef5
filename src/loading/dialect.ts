import { languageOf } from '../language/index.js';
import { suggestedDialect } from '../syntax/detect.js';
import type { Dialect } from '../syntax/tree.js';
import type { StoredFile } from './stored-file.js';

const suggestions = new WeakMap<StoredFile, Dialect>();

/** With no dialect given, one file that suggests Scala 2 decides for all. */
export function commonDialect(files: readonly StoredFile[], isRepl: boolean): Dialect {
  const suggestion = (file: StoredFile): Dialect => {
    const problemsIn = (dialect: Dialect): number => file.asScala(languageOf({ dialect }), isRepl).problems.length;
    const dialect = suggestions.get(file) ?? suggestedDialect(file.text, problemsIn);
    suggestions.set(file, dialect);
    return dialect;
  };
  return files.some((file) => !file.isJava && suggestion(file) === 'scala2') ? 'scala2' : 'scala3';
}
