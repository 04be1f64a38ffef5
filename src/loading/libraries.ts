import { bundledLibrary } from '../classpath/bundled.js';
import type { OtherClass } from '../classpath/java-source/classes.js';
import { javaLibrary } from '../classpath/java-source/index.js';
import type { ClassPath } from '../classpath/signature.js';
import type { Language } from '../language/index.js';
import type { Libraries } from '../symbols/packages.js';
import type { SeenSources } from './seen-sources.js';

export function librariesOf(language: Language, sources: SeenSources, classpath: ClassPath | undefined): Libraries {
  const compiled = [...(classpath ? [classpath] : []), bundledLibrary(language.version)];
  const findClass = (packageName: string, name: string): OtherClass => {
    if (sources.definers(packageName, name).length > 0) return true;
    for (const library of compiled) {
      const found = library.lookup(packageName, name);
      if (found.length > 0) return found === 'unreadable' || found;
    }
    return false;
  };
  return { java: javaLibrary(sources, findClass), compiled };
}
