import { indexBytes } from '#index-data';
import type { Dialect } from '../syntax/tree.js';
import type { IndexName } from './index/format.js';
import { SignatureIndex } from './index/read.js';
import type { SignatureSource } from './signature.js';

/** The Scala library of a dialect, with the JDK's java.base. Each is loaded when it is first asked about. */
export function bundledLibrary(dialect: Dialect): SignatureSource {
  const scala = deferred(dialect);
  const java = deferred('java.base');
  const indexOf = (packageName: string): SignatureIndex | null => {
    if (/^scala(\.|$)/.test(packageName)) return scala();
    return /^(javax?|jdk|sun)(\.|$)/.test(packageName) ? java() : null;
  };
  return {
    hasPackage: (name) => name === '' || (indexOf(name)?.hasPackage(name) ?? false),
    lookup: (packageName, name) => indexOf(packageName)?.lookup(packageName, name) ?? [],
    topLevelNames: (packageName) => indexOf(packageName)?.topLevelNames(packageName) ?? [],
    packageObjects: (packageName) => indexOf(packageName)?.packageObjects(packageName) ?? [],
  };
}

function deferred(name: IndexName): () => SignatureIndex {
  let index: SignatureIndex | undefined;
  return () => {
    index ??= new SignatureIndex(indexBytes(name));
    return index;
  };
}
