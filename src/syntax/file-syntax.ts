import { languageOf } from '../language/index.js';
import type { Syntax } from '../language/syntax.js';
import type { Dialect } from './tree.js';

/** A dialect stands for its newest version, with no options. */
export function syntaxOf(choice: Syntax | Dialect): Syntax {
  return typeof choice === 'string' ? languageOf({ dialect: choice }) : choice;
}

/** The imports from `scala.language` that change how the rest of a file is parsed, each with a word to look for first. */
const IMPORTS: readonly { readonly word: string; readonly pattern: RegExp; readonly features: Partial<Syntax> }[] = [
  {
    word: '-migration`',
    pattern: /^[ \t]*import [\w.]*\blanguage\.\{?[^\n]*`3\.0-migration`/m,
    features: { doWhile: true, procedureSyntax: true, viewBounds: true, blockOnNextLineIsArgument: true },
  },
  {
    word: 'namedTuples',
    pattern: /^[ \t]*import [\w.]*\bexperimental\.\{?[^\n]*\bnamedTuples\b/m,
    features: { namedTuples: true },
  },
];

export function syntaxInFile(text: string, syntax: Syntax): Syntax {
  if (!syntax.languageImports) return syntax;
  const found = IMPORTS.filter(({ word, pattern }) => text.includes(word) && pattern.test(text));
  return found.length === 0 ? syntax : Object.assign({}, syntax, ...found.map(({ features }) => features));
}
