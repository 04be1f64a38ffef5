import type { Feature } from './feature.js';

/** The members of `scala.language.experimental` that are modelled, or that make no more values fit than without them. */
export const MODELLED_EXPERIMENTS: readonly string[] = [
  'betterFors',
  'captureChecking',
  'clauseInterleaving',
  'erasedDefinitions',
  'fewerBraces',
  'into',
  'macros',
  'namedTuples',
  'pureFunctions',
  'relaxedExtensionImports',
  'relaxedLambdaSyntax',
  'saferExceptions',
  'separationChecking',
  'subCases',
];

export const withOtherExperiments: Feature = ({ scalacOptions }) =>
  scalacOptions
    .filter((option) => /^--?language:/.test(option))
    .flatMap((option) => [...option.matchAll(/\bexperimental\.(\w+)/g)])
    .some(([, name]) => !MODELLED_EXPERIMENTS.includes(name));
