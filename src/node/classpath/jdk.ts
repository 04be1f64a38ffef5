import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import type { Container } from './container.js';
import { Jar } from './jar.js';
import { JImage } from './jimage.js';

/** Whether a JDK could have this package, or one inside it. No other package makes us look for a JDK. */
export function couldBeInJdk(packageName: string): boolean {
  return /^(?:com|org)$|^(?:javax?|jdk|sun|netscape|com\.sun|org\.(?:w3c|xml|ietf|omg|jcp))(?:\.|$)/.test(packageName);
}

/** The JDK of JAVA_HOME, else that of the `java` on the PATH, which is never run. */
export function findJdk(env: NodeJS.ProcessEnv): string | null {
  if (env.JAVA_HOME && isJdk(env.JAVA_HOME)) return env.JAVA_HOME;
  for (const folder of (env.PATH ?? '').split(delimiter)) {
    const launcher = join(folder, process.platform === 'win32' ? 'java.exe' : 'java');
    if (folder === '' || !existsSync(launcher)) continue;
    const home = dirname(dirname(realpathSync.native(launcher)));
    if (isJdk(home)) return home;
  }
  return null;
}

/** The release of Java whose java.base is bundled. */
export const BUNDLED_JAVA = 17;

/** Such as `25.0.1` or `1.8.0_452`. Null if the JDK does not say. */
export function javaVersionOf(home: string): string | null {
  try {
    return /^JAVA_VERSION="(\d[^"]*)"/m.exec(readFileSync(join(home, 'release'), 'utf8'))?.[1] ?? null;
  } catch {
    return null;
  }
}

/** The version of the JDK that `findJdk` finds, or else that of the bundled one. */
export function installedJavaVersion(env: NodeJS.ProcessEnv): string {
  const home = findJdk(env);
  return (home && javaVersionOf(home)) ?? String(BUNDLED_JAVA);
}

/** The module image comes first as it is the quickest to open. `rt.jar` is Java 8's. */
const LAYOUTS = ['lib/modules', 'jmods', 'jre/lib/rt.jar', 'lib/rt.jar'] as const;

function isJdk(home: string): boolean {
  // A `java` that is a stub in /usr/bin has Linux's kernel modules as its `lib/modules`.
  return (
    existsSync(join(home, 'jmods')) ||
    ['lib/jrt-fs.jar', ...LAYOUTS.slice(2)].some((file) => existsSync(join(home, file)))
  );
}

export function openJdk(home: string): Container[] {
  const layout = LAYOUTS.find((candidate) => existsSync(join(home, candidate)));
  if (layout === undefined) throw new Error('it is not a JDK, as it has no lib/modules, jmods or rt.jar');
  const path = join(home, layout);
  if (layout === 'lib/modules') return [new JImage(path)];
  if (layout !== 'jmods') return [new Jar(path)];
  return readdirSync(path)
    .filter((name) => name.endsWith('.jmod'))
    .sort()
    .map((name) => new Jar(join(path, name), 'classes/'));
}
