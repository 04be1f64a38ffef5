import { indexBytes } from '#index-data';
import type { Dialect, Version } from '../language/versions.js';
import type { IndexName } from './index/format.js';
import { SignatureIndex } from './index/read.js';
import type { SignatureSource } from './signature.js';

/** The indexes that make up each version's standard library. Up to 3.7, Scala 3 only adds to the library of 2.13. */
const SCALA_INDEXES: Readonly<Record<Version | Dialect, readonly IndexName[]>> = {
  '2.12': ['scala2.12'],
  '2.13': ['scala2'],
  '3.3': ['scala3.3', 'scala2'],
  '3.9': ['scala3'],
  scala2: ['scala2'],
  scala3: ['scala3'],
};

/**
 * The Scala library of a version, or of a dialect's newest version, with the JDK's java.base. Each index is loaded when
 * it is first asked about.
 */
export function bundledLibrary(version: Version | Dialect): SignatureSource {
  const indexesOf = (packageName: string): SignatureIndex[] => {
    if (/^scala(\.|$)/.test(packageName)) return SCALA_INDEXES[version].map(load);
    return /^(javax?|jdk|sun)(\.|$)/.test(packageName) ? [load('java.base')] : [];
  };
  const fromAll = (packageName: string, names: (index: SignatureIndex) => readonly string[]): string[] => [
    ...new Set(indexesOf(packageName).flatMap(names)),
  ];
  return {
    hasPackage: (name) => name === '' || indexesOf(name).some((index) => index.hasPackage(name)),
    lookup(packageName, name) {
      for (const index of indexesOf(packageName)) {
        const found = index.lookup(packageName, name);
        if (found.length > 0) return found;
      }
      return [];
    },
    topLevelNames: (packageName) => fromAll(packageName, (index) => index.topLevelNames(packageName)),
    packageObjects: (packageName) => fromAll(packageName, (index) => index.packageObjects(packageName)),
  };
}

/** The packages that java.base exports. */
export function javaBasePackages(): string[] {
  return [...load('java.base').packageNames()].filter((name) => /^javax?\./.test(name));
}

/** An index never changes, so all workspaces share what has been decoded of it. */
const loaded = new Map<IndexName, SignatureIndex>();

function load(name: IndexName): SignatureIndex {
  const index = loaded.get(name) ?? new SignatureIndex(indexBytes(name));
  loaded.set(name, index);
  return index;
}
