import { Jar } from './jar.js';
import { openJdk } from './jdk.js';
import { SearchPath } from './search-path.js';

/** A JDK's classes, which do not depend on the class path that they are seen from. */
export interface OpenedJdk {
  readonly classes: SearchPath;
  /** What could not be read so far, by path. */
  readonly faults: ReadonlyMap<string, string>;
}

/** Lets many class paths share the jars and the JDK that they have opened. A jar that changes needs a new store. */
export class JarStore {
  private readonly jars = new Map<string, Jar>();
  private readonly jdks = new Map<string, OpenedJdk>();

  /** Throws if the file is not a whole jar. */
  jar(path: string): Jar {
    const jar = this.jars.get(path) ?? new Jar(path, path.endsWith('.jmod') ? 'classes/' : '');
    this.jars.set(path, jar);
    return jar;
  }

  /** Throws if the folder is not a JDK. */
  jdk(home: string): OpenedJdk {
    let jdk = this.jdks.get(home);
    if (jdk === undefined) {
      const faults = new Map<string, string>();
      const warn = (path: string, message: string): void => void faults.set(path, faults.get(path) ?? message);
      // Only compiled Scala asks what is a package.
      jdk = { classes: new SearchPath(openJdk(home), () => true, warn), faults };
      this.jdks.set(home, jdk);
    }
    return jdk;
  }
}
