import { join } from 'node:path';
import type { Platform } from '../../../project/model.js';
import { binaryVersion, versionNumbers } from '../../../project/versions.js';

/** What the traits of Mill that a module extends say about it. */
export interface Traits {
  readonly isCompiled: boolean;
  readonly isTest: boolean;
  /** Its sources lie as sbt and Maven put them. */
  readonly hasMavenLayout: boolean;
  readonly isCrossBuilt: boolean;
  /** It is one of `jvm`, `js` and `native`, which share the folder of the module around them. */
  readonly isPlatformPart: boolean;
  readonly platform: Platform;
}

export function traitsOf(parents: readonly string[]): Traits {
  const has = (pattern: RegExp): boolean => parents.some((name) => pattern.test(name));
  const isTest = has(/Tests$|^TestModule$|^(Utest|Munit|ScalaTest|Specs2|Junit[45]|ZioTest|Weaver)$/);
  return {
    isCompiled: isTest || has(/(Scala|Java|Sbt|Maven|Play|Jmh)\w*Module$/),
    isTest,
    hasMavenLayout: has(/Sbt|Maven/),
    isCrossBuilt: has(/^Cross(Scala|Sbt)/),
    isPlatformPart: has(/^PlatformScalaModule$/),
    platform: has(/^ScalaJS/) ? 'js' : has(/^ScalaNative/) ? 'native' : 'jvm',
  };
}

/** The folders of a module's sources, relative to its own, unless it overrides them. */
export function defaultSources(traits: Traits, scala: string | null, scope: string): string[] {
  const numbers = traits.isCrossBuilt && scala !== null ? versionNumbers(scala) : [];
  const versions = ['', ...numbers.map((_, i) => `-${numbers.slice(0, i + 1).join('.')}`)];
  if (traits.hasMavenLayout) {
    const names = [...new Set([...versions, ...(scala ? [`-${binaryVersion(scala)}`] : [])])].map(
      (one) => `scala${one}`,
    );
    return [...names, 'java'].map((name) => join('src', scope, name));
  }
  const platforms = traits.isPlatformPart ? ['', `-${traits.platform}`] : [''];
  return versions.flatMap((version) => platforms.map((platform) => `src${version}${platform}`));
}

export function defaultResources(traits: Traits, scope: string): string {
  return traits.hasMavenLayout ? join('src', scope, 'resources') : 'resources';
}
