import { parseRelease } from '../../../language/versions.js';
import { scalaVersionAmong, scalaVersionOfSuffixes } from '../../dependencies/scala-library.js';
import { scalaPluginSetting } from './plugins.js';
import type { Member } from './reactor.js';

const VERSION_PROPERTIES = [
  'scala.version',
  'scala3.version',
  'scalaVersion',
  'scala-version',
  'version.scala',
  'scala.binary.version',
  'scala.compat.version',
  'scala.major.version',
];

/** The version of Scala that compiles a pom's sources. Null if nothing in it tells. */
export function scalaVersionOf({ pom, dependencies }: Member): string | null {
  const candidates = [
    ...scalaPluginSetting(pom, 'scalaVersion'),
    scalaVersionAmong(dependencies),
    ...VERSION_PROPERTIES.map((name) => pom.property(name)),
    scalaVersionOfSuffixes([...dependencies, pom]),
  ];
  const stated = candidates.filter((version) => version !== null && parseRelease(version) !== null);
  // Beside Scala 3's library, a version of Scala 2 is only that of the library that it builds on.
  const isScala3 = scalaVersionAmong(dependencies)?.startsWith('3');
  return stated.find((version) => !isScala3 || version?.startsWith('3')) ?? null;
}

export function scalacOptionsOf({ pom }: Member): string[] {
  const added = scalaPluginSetting(pom, 'addScalacArgs').flatMap((options) => options.split('|'));
  return [...scalaPluginSetting(pom, 'args/*'), ...added].filter((option) => option !== '' && !option.includes('${'));
}
