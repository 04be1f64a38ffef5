import type { OtherClass } from '../../src/classpath/java-source/classes.js';
import { type JavaIndex, javaLibrary, javaSource, mayDeclare } from '../../src/classpath/java-source/index.js';
import type { SignatureSource } from '../../src/classpath/signature.js';

/** The classes of a fixed list of Java files, with no workspace. The first file that declares a class wins. */
export function javaSources(
  texts: readonly string[],
  findElsewhere: (packageName: string, name: string) => OtherClass,
): SignatureSource {
  const sources = texts.map(javaSource);
  const index: JavaIndex = {
    hasPackage: (name) => sources.some(({ packageName }) => !name || `${packageName}.`.startsWith(`${name}.`)),
    fileOf: (packageName, name) =>
      sources.find((source) => source.packageName === packageName && mayDeclare(source, name)) ?? null,
  };
  return javaLibrary(index, findElsewhere);
}
