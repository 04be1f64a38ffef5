import { type LanguageChoice, languageOf } from '../../language/index.js';
import { SYNTAX_OPTIONS } from '../../language/syntax.js';
import type { SourceStore } from '../../loading/store.js';
import { binaryVersion } from '../../project/versions.js';
import type { Entry } from './files.js';
import type { Unit } from './unit.js';

/** How many syntax errors a file has in some version. Its tree is kept, for whoever reads it in that version. */
export function syntaxErrorsIn(store: SourceStore, { name }: Entry, choice: LanguageChoice): number {
  const file = store.get(name);
  return file && !file.isJava ? file.asScala(languageOf(choice)).problems.length : 0;
}

/** Whether a syntax error may be none: an option that cannot be read mends it, or a feature that is not modelled may. */
export function mayBeOptionalSyntax(store: SourceStore, { name }: Entry, unit: Unit, start: number): boolean {
  const { choice, module } = unit;
  if (languageOf(choice).unmodelledExperiments) return true;
  const file = module?.hasUnknownOptions && store.get(name);
  if (!file) return false;
  return SYNTAX_OPTIONS.some((options) => {
    const language = languageOf({ ...choice, scalacOptions: [...(choice.scalacOptions ?? []), ...options] });
    return file.asScala(language).problems.every((problem) => problem.start !== start);
  });
}

/** The other dialect's newest version if the file parses better in that, and else the version itself. */
export function versionBySyntax(store: SourceStore, entry: Entry, scala: string): string {
  const other = binaryVersion(scala) === '3' ? '2.13' : '3';
  const errors = syntaxErrorsIn(store, entry, { scala });
  return errors > 0 && syntaxErrorsIn(store, entry, { scala: other }) < errors ? other : scala;
}

/** A guess gives way if it has more syntax against it than the other dialect has. */
export function versionByVote(store: SourceStore, entries: readonly Entry[], guess: string): string {
  const votes = entries.map((entry) => versionBySyntax(store, entry, guess)).filter((version) => version !== guess);
  const [other] = votes;
  if (other === undefined) return guess;
  return entries.filter((entry) => versionBySyntax(store, entry, other) !== other).length > votes.length
    ? guess
    : other;
}
