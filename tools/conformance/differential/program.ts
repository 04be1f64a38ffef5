import type { Version } from '../../../src/language/versions.js';
import { COMPILERS, RELEASES } from '../../jvm/compilers.js';

/** Sources that are compiled together. Programs of one batch share a compiler run, so each has packages of its own. */
export interface Program {
  /** Says how it was made, such as `generated 12: var, inherited, implicit class`. */
  readonly origin: string;
  /** By path, which is relative and unique in the batch. */
  readonly files: ReadonlyMap<string, string>;
  /** The lines whose sites are scored, by path. Null if every site is. */
  readonly scored: ReadonlyMap<string, ReadonlySet<number>> | null;
}

export interface Batch {
  readonly name: string;
  readonly version: Version;
  readonly programs: readonly Program[];
  /** The whole class path. The standard library alone by default. */
  readonly classpath?: readonly string[];
  readonly options?: readonly string[];
}

/** Something that only some versions of Scala have. */
export interface Versioned {
  readonly since?: Version;
  readonly until?: Version;
}

export function availableIn<T extends Versioned>(version: Version, items: readonly T[]): T[] {
  const at = RELEASES.indexOf(version);
  return items.filter(
    ({ since = '2.12', until = '3.9' }) => RELEASES.indexOf(since) <= at && at <= RELEASES.indexOf(until),
  );
}

export const hasScala3Syntax = (version: Version): boolean => COMPILERS[version].dialect === 'scala3';
