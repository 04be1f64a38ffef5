import { indexBytes } from '#index-data';
import type { Dialect } from '../syntax/tree.js';
import type { IndexName } from './index/format.js';
import { SignatureIndex } from './index/read.js';
import type { SignatureSource } from './signature.js';

/** The Scala library of a dialect, with the JDK's java.base. Each is loaded when it is first asked about. */
export function bundledLibrary(dialect: Dialect): SignatureSource {
  const indexOf = (packageName: string): SignatureIndex | null => {
    if (/^scala(\.|$)/.test(packageName)) return load(dialect);
    return /^(javax?|jdk|sun)(\.|$)/.test(packageName) ? load('java.base') : null;
  };
  return {
    hasPackage: (name) => name === '' || (indexOf(name)?.hasPackage(name) ?? false),
    lookup: (packageName, name) => indexOf(packageName)?.lookup(packageName, name) ?? [],
    topLevelNames: (packageName) => indexOf(packageName)?.topLevelNames(packageName) ?? [],
    packageObjects: (packageName) => indexOf(packageName)?.packageObjects(packageName) ?? [],
  };
}

/** An index never changes, so all workspaces share what has been decoded of it. */
const loaded = new Map<IndexName, SignatureIndex>();

function load(name: IndexName): SignatureIndex {
  const index = loaded.get(name) ?? new SignatureIndex(indexBytes(name));
  loaded.set(name, index);
  return index;
}
