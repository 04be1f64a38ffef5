import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { cachePath, digest, readIfPresent, writeWhole } from './cache.js';
import { run, succeeded } from './process.js';

/** `group:artifact:version`, or `group:artifact:version:classifier`. */
export type Coordinates = string;

const BUILD_CLASSPATH = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';
const EXCLUDE_ALL = '<exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>';

function dependencyXml(coordinates: Coordinates, transitive: boolean): string {
  if (!/^[\w.-]+(:[\w.+-]+){2,3}$/.test(coordinates)) {
    throw new Error(`"${coordinates}" is not of the form group:artifact:version`);
  }
  const tags = ['groupId', 'artifactId', 'version', 'classifier'];
  const fields = coordinates.split(':').map((part, index) => `<${tags[index]}>${part}</${tags[index]}>`);
  return `<dependency>${fields.join('')}${transitive ? '' : EXCLUDE_ALL}</dependency>`;
}

function resolve(artifacts: readonly Coordinates[], transitive: boolean): string[] {
  const pom = `<project>
<modelVersion>4.0.0</modelVersion><groupId>local</groupId><artifactId>classpath</artifactId><version>0</version>
<dependencies>
${artifacts.map((artifact) => dependencyXml(artifact, transitive)).join('\n')}
</dependencies>
</project>
`;
  const folder = cachePath('maven', digest(pom));
  const listing = path.join(folder, 'classpath.txt');
  const known = readIfPresent(listing)?.split(path.delimiter);
  if (known?.every((jar) => existsSync(jar))) return known;
  writeWhole(path.join(folder, 'pom.xml'), pom);
  const args = ['--batch-mode', '--quiet', BUILD_CLASSPATH, `-Dmdep.outputFile=${listing}`];
  succeeded(run('mvn', args, folder), `resolving ${artifacts.join(', ')}`);
  return readFileSync(listing, 'utf8').split(path.delimiter);
}

/** The jars of these artifacts and of all that they depend on. A version named here wins over a transitive one. */
export function classpathOf(artifacts: readonly Coordinates[]): string[] {
  return resolve(artifacts, true);
}

/** The jars of these artifacts alone. */
export function jarsOf(artifacts: readonly Coordinates[]): string[] {
  return resolve(artifacts, false);
}

/** Whether a jar of the local Maven repository is this artifact's own. */
export function isJarOf(jar: string, artifact: Coordinates): boolean {
  const [, name, version] = artifact.split(':');
  return path.basename(jar) === `${name}-${version}.jar`;
}

/** Unpacks the Scala and Java files of the artifacts' sources jars into one folder. */
export function unpackSources(artifacts: readonly Coordinates[], folder: string, leaveOut?: RegExp): void {
  const wanted = (name: string): boolean => /\.(scala|java)$/.test(name) && !leaveOut?.test(name);
  for (const jar of jarsOf(artifacts.map((artifact) => `${artifact}:sources`))) {
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(jar), { filter: (f) => wanted(f.name) }))) {
      const file = path.resolve(folder, name);
      if (!file.startsWith(path.resolve(folder) + path.sep)) throw new Error(`${jar} has an entry outside it: ${name}`);
      writeWhole(file, bytes);
    }
  }
}
