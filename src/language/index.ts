import type { Feature } from './feature.js';
import { JVM_FEATURES } from './jvm.js';
import { SYNTAX_FEATURES } from './syntax.js';
import { TYPING_FEATURES } from './typing.js';
import { type Dialect, nearestVersion, newestOf, parseRelease, type Release, type Version } from './versions.js';

const FEATURES = { ...SYNTAX_FEATURES, ...TYPING_FEATURES, ...JVM_FEATURES } satisfies Record<string, Feature>;

type Features = { readonly [Name in keyof typeof FEATURES]: boolean };

/** What one version of Scala does under its options. Code asks for a feature by name, and never compares versions. */
export interface Language extends Features {
  /** The nearest supported version, which chooses the bundled library. */
  readonly version: Version;
  /** For the tables that are written by dialect: the rules, the members and the keywords. */
  readonly dialect: Dialect;
}

export interface LanguageChoice {
  readonly dialect?: Dialect;
  /** Wins over `dialect`, unless it is no Scala version. */
  readonly scala?: string;
  readonly scalacOptions?: readonly string[];
}

const byChoice = new Map<string, Language>();
const byFeatures = new Map<string, Language>();

/** Choices that give the same features give the same object. The default is the newest Scala 3. */
export function languageOf({ dialect = 'scala3', scala = '', scalacOptions = [] }: LanguageChoice): Language {
  const key = JSON.stringify([dialect, scala, scalacOptions]);
  const language = byChoice.get(key) ?? workOut(dialect, scala, scalacOptions);
  byChoice.set(key, language);
  return language;
}

function workOut(dialect: Dialect, scala: string, scalacOptions: readonly string[]): Language {
  const release = parseRelease(scala) ?? (parseRelease(newestOf(dialect).version) as Release);
  const row = nearestVersion(release);
  const features = Object.entries(FEATURES).map(([name, holds]) => [name, holds({ release, scalacOptions })] as const);
  const key = row.version + features.map(([, holds]) => Number(holds)).join('');
  let language = byFeatures.get(key);
  if (!language) {
    language = { ...(Object.fromEntries(features) as Features), version: row.version, dialect: row.dialect };
    byFeatures.set(key, language);
  }
  return language;
}
