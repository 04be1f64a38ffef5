import { basename, dirname } from 'node:path';
import type { LanguageChoice } from '../../language/index.js';
import type { Module } from '../../project/model.js';
import type { FoundBuild } from './discovery.js';

/** A file as one unit sees it. */
export interface Sight {
  /** Of several definitions of a name, the lowest rank wins. */
  readonly rank: number;
  /** The language that it is written in, if not the unit's own. */
  readonly choice?: () => LanguageChoice;
}

/** Files that are resolved together: a module, or files that no module compiles and that see the same things. */
export interface Unit {
  /** Whose dependencies it has. For files that no module compiles, the nearest, if there is one. */
  readonly module: Module | null;
  readonly build: FoundBuild | null;
  readonly choice: LanguageChoice;
  /** False if its files are known not to be compiled, as snippets and scripted tests are. */
  readonly isCompiled: boolean;
  /** Its version is a guess where the truth is unseen, so an error counts only if the other versions have it too. */
  readonly isGuessed: boolean;
  /** What it sees, by name. All of it has been loaded. */
  sights(): ReadonlyMap<string, Sight>;
}

/** The sources under sbt's `project/`. */
export function isBuildDefinition({ origin, name }: Module): boolean {
  return origin.kind === 'sbt' && name === `${basename(dirname(origin.path))}-build`;
}

export function lazily<T>(compute: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: compute() };
    return made.value;
  };
}

export function remembered<K, V>(map: Map<K, V>, key: K, compute: () => V): V {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key) as V;
}
