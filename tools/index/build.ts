/** Writes `data/` from the real libraries: `npx tsx tools/index/build.ts [JDK_HOME]`. */

import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseClassFile, table } from '../../src/classpath/class-file/parse.js';
import type { IndexName } from '../../src/classpath/index/format.js';
import type { Version } from '../../src/language/versions.js';
import { Jar } from '../../src/node/classpath/jar.js';
import { BUNDLED_JAVA, findJdk, javaVersionOf } from '../../src/node/classpath/jdk.js';
import { SearchPath } from '../../src/node/classpath/search-path.js';
import { COMPILERS } from '../jvm/compilers.js';
import { jarsOf } from '../jvm/maven.js';
import { selectApi, topLevels } from './select.js';
import { writeIndex } from './write.js';

const DATA = new URL('../../data/', import.meta.url);

interface Library {
  readonly name: IndexName;
  readonly jar: Jar;
  /** The library that it adds to, which has an index of its own. */
  readonly base?: Jar;
  readonly isExported: (packageName: string) => boolean;
  readonly origin: { readonly library: string; readonly version: string; readonly licence: string };
}

function scalaLibrary(name: IndexName, release: Version, artifact = 'scala-library'): Library {
  const { version } = COMPILERS[release];
  const library = `org.scala-lang:${artifact}`;
  const [path] = jarsOf([`${library}:${version}`]);
  return { name, jar: new Jar(path), isExported: () => true, origin: { library, version, licence: 'Apache-2.0' } };
}

function javaBase(home: string | null): Library {
  const version = home && javaVersionOf(home);
  if (!home || !version || Number.parseInt(version, 10) !== BUNDLED_JAVA) {
    throw new Error(`Give the home of an OpenJDK ${BUNDLED_JAVA} that has jmods, as the argument or as JAVA_HOME.`);
  }
  const jar = new Jar(join(home, 'jmods/java.base.jmod'), 'classes/');
  const exported = exportedPackages(jar);
  return {
    name: 'java.base',
    jar,
    isExported: (packageName) => exported.has(packageName),
    origin: { library: 'OpenJDK java.base', version, licence: 'GPL-2.0-only WITH Classpath-exception-2.0' },
  };
}

/** The packages that a module exports to everyone (JVMS 4.7.25). */
function exportedPackages(module: Jar): Set<string> {
  const { pool, attributes } = parseClassFile(module.read('', 'module-info.class') ?? new Uint8Array());
  const input = attributes.get('Module');
  if (input === undefined) throw new Error(`${module.path} is not a module.`);
  input.skip(6);
  table(input, () => input.skip(6));
  const exports = table(input, () => {
    const name = pool.named(input.u2()).replaceAll('/', '.');
    input.skip(2);
    return table(input, () => input.u2()).length === 0 ? [name] : [];
  });
  return new Set(exports.flat());
}

function sha256(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

const jdk = javaBase(process.argv[2] ?? findJdk(process.env));
const scala213 = scalaLibrary('scala2', '2.13');
const libraries: readonly Library[] = [
  scalaLibrary('scala2.12', '2.12'),
  scala213,
  { ...scalaLibrary('scala3.3', '3.3', 'scala3-library_3'), base: scala213.jar },
  scalaLibrary('scala3', '3.9'),
  jdk,
];
const manifest = libraries.map(({ name, jar, base, isExported, origin }) => {
  const source: SearchPath = new SearchPath(
    [jar, ...(base ? [base] : []), jdk.jar],
    (packageName) => source.hasPackage(packageName),
    (path, message) => console.error(`${path}: ${message}`),
  );
  const packages = selectApi([...topLevels(jar, source)], source, isExported);
  const bytes = writeIndex(packages);
  const file = `${name}.idx`;
  writeFileSync(new URL(file, DATA), bytes);
  console.log(`${file}: ${packages.size} packages, ${bytes.length} bytes`);
  return { file, sha256: sha256(bytes), ...origin, sourceSha256: sha256(readFileSync(jar.path)) };
});
writeFileSync(new URL('versions.json', DATA), `${JSON.stringify(manifest, null, 2)}\n`);
