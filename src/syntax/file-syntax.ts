import { languageOf } from '../language/index.js';
import type { Syntax } from '../language/syntax.js';
import type { Dialect } from './tree.js';

/** A dialect stands for its newest version, with no options. */
export function syntaxOf(choice: Syntax | Dialect): Syntax {
  return typeof choice === 'string' ? languageOf({ dialect: choice }) : choice;
}

/** An import from `scala.language` that changes how the rest of a file is parsed. */
interface LanguageImport {
  /** Looked for first, as that is quicker than the pattern. */
  readonly word: string;
  readonly pattern: RegExp;
  readonly features: Partial<Syntax>;
}

function experimental(word: string, features: Partial<Syntax>): LanguageImport {
  return {
    word,
    pattern: new RegExp(`^[ \\t]*import [\\w.]*\\bexperimental\\.\\{?[^\\n]*\\b${word}\\b`, 'm'),
    features,
  };
}

const IMPORTS: readonly LanguageImport[] = [
  {
    word: '-migration`',
    pattern: /^[ \t]*import [\w.]*\blanguage\.\{?[^\n]*`3\.0-migration`/m,
    features: { doWhile: true, procedureSyntax: true, viewBounds: true, blockOnNextLineIsArgument: true },
  },
  experimental('namedTuples', { namedTuples: true }),
  experimental('relaxedLambdaSyntax', { oneLineLambdas: true }),
  experimental('subCases', { subCases: true }),
];

export function syntaxInFile(text: string, syntax: Syntax): Syntax {
  if (!syntax.languageImports) return syntax;
  const found = IMPORTS.filter(({ word, pattern }) => text.includes(word) && pattern.test(text));
  return found.length === 0 ? syntax : Object.assign({}, syntax, ...found.map(({ features }) => features));
}
