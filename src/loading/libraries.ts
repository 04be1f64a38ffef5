import { bundledLibrary } from '../classpath/bundled.js';
import { javaLibrary } from '../classpath/java-source/index.js';
import type { ClassPath } from '../classpath/signature.js';
import type { Language } from '../language/index.js';
import type { Libraries } from '../symbols/packages.js';
import type { SeenSources } from './seen-sources.js';

export function librariesOf(language: Language, sources: SeenSources, classpath: ClassPath | undefined): Libraries {
  const compiled = [...(classpath ? [classpath] : []), bundledLibrary(language.version)];
  const hasClass = (packageName: string, name: string): boolean =>
    sources.definers(packageName, name).length > 0 ||
    compiled.some((library) => library.lookup(packageName, name).length > 0);
  return { java: javaLibrary(sources, hasClass), compiled };
}
