import type { Version } from '../../src/language/versions.js';
import type { Dialect } from '../../src/syntax/tree.js';
import { COMPILERS } from '../jvm/compilers.js';
import type { Coordinates } from '../jvm/maven.js';

/** A real project, pinned by the coordinates of its published sources. */
export interface Project {
  readonly name: string;
  /** The version that it is compiled and analysed as. */
  readonly scala: Version;
  readonly dialect: Dialect;
  /** The artifacts whose sources jars make up the project. Their own class files stay off the class path. */
  readonly sources: readonly Coordinates[];
  /** What it needs to compile that its pom does not pass on: provided, optional and shaded dependencies. */
  readonly needs?: readonly Coordinates[];
  /** Set where the sources jar lacks generated files that the rest refers to. */
  readonly needsOwnJar?: boolean;
  /** Set for the standard library, whose core types the compiler must find in the sources. */
  readonly isLibrary?: boolean;
  /** Entries of the sources jars that are no part of the project's own compilation. */
  readonly leaveOut?: RegExp;
  /** Generated files that repeat one pattern so often that they would swamp the score. They are read but not scored. */
  readonly boilerplate?: RegExp;
  /** The compiler options that its sources rely on. */
  readonly options?: readonly string[];
  /** Kept aside to measure how well the product does on code that it was not tuned on. */
  readonly heldOut?: boolean;
}

const DEFINITIONS: readonly Omit<Project, 'dialect'>[] = [
  {
    name: 'scala-library',
    scala: '2.13',
    sources: ['org.scala-lang:scala-library:2.13.18'],
    isLibrary: true,
    // These stand in for built-in types in the documentation.
    leaveOut: /^scala\/(Any|AnyRef|Nothing|Null|Singleton)\.scala$/,
  },
  { name: 'scala-reflect', scala: '2.13', sources: ['org.scala-lang:scala-reflect:2.13.18'] },
  {
    name: 'scala-compiler',
    scala: '2.13',
    sources: ['org.scala-lang:scala-compiler:2.13.18'],
    needs: ['org.scala-lang.modules:scala-asm:9.9.0-scala-1'],
  },
  { name: 'akka-actor', scala: '2.13', sources: ['com.typesafe.akka:akka-actor_2.13:2.6.21'] },
  {
    name: 'breeze',
    scala: '2.13',
    sources: ['org.scalanlp:breeze_2.13:2.1.0'],
    needsOwnJar: true,
    // A template for the project's code generator.
    leaveOut: /\/LiteralRow\.scala$/,
  },
  {
    name: 'spark-core',
    scala: '2.13',
    sources: ['org.apache.spark:spark-core_2.13:4.0.2'],
    needs: [
      'com.google.guava:guava:33.4.0-jre',
      'com.google.protobuf:protobuf-java:4.29.3',
      ...['client', 'plus', 'proxy', 'servlet', 'servlets'].map((part) => `org.eclipse.jetty:jetty-${part}:11.0.24`),
    ],
  },
  {
    name: 'scala3-compiler',
    scala: '3.9',
    sources: ['org.scala-lang:scala3-compiler_3:3.9.0'],
    options: ['-Yexplicit-nulls'],
  },
  // The project is cross-built from one set of sources, so those published for Scala 2 serve.
  { name: 'scala-swing', scala: '3.9', sources: ['org.scala-lang.modules:scala-swing_2.13:3.0.0'] },
  {
    name: 'upickle',
    scala: '3.9',
    sources: ['com.lihaoyi:upickle-core_3:4.4.3', 'com.lihaoyi:ujson_3:4.4.3', 'com.lihaoyi:upack_3:4.4.3'],
  },
  {
    name: 'cats-effect',
    scala: '3.9',
    sources: ['org.typelevel:cats-effect_3:3.7.1'],
    needs: ['org.typelevel:scalac-compat-annotation_3:0.1.4'],
    options: ['-Xkind-projector'],
  },
  { name: 'scala-xml', scala: '3.9', sources: ['org.scala-lang.modules:scala-xml_3:2.4.0'] },
  { name: 'twitter-util', scala: '2.12', sources: ['com.twitter:util-core_2.12:24.2.0'] },
  { name: 'scalajs-linker', scala: '2.12', sources: ['org.scala-js:scalajs-linker_2.12:1.19.0'] },
  {
    name: 'parallel-collections',
    scala: '3.3',
    sources: ['org.scala-lang.modules:scala-parallel-collections_3:1.2.0'],
  },
  { name: 'zio-streams', scala: '3.3', sources: ['dev.zio:zio-streams_3:2.1.14'] },
  {
    name: 'kafka',
    scala: '2.13',
    sources: ['org.apache.kafka:kafka_2.13:4.0.1'],
    needs: ['org.apache.logging.log4j:log4j-core:2.24.3'],
    heldOut: true,
  },
  {
    name: 'pekko-stream',
    scala: '3.9',
    sources: ['org.apache.pekko:pekko-stream_3:1.1.3'],
    boilerplate: /(Unzip|Zip|ZipLatest)WithApply\.scala$/,
    options: ['-source:3.3'],
    heldOut: true,
  },
];

export const PROJECTS: readonly Project[] = DEFINITIONS.map((project) => ({
  ...project,
  dialect: COMPILERS[project.scala].dialect,
}));

/** The usual projects or the held-out ones, narrowed to some names if any are given. */
export function selectProjects(names: readonly string[] | undefined, heldOut: boolean): Project[] {
  const group = PROJECTS.filter((project) => (project.heldOut ?? false) === heldOut);
  const known = group.map((project) => project.name);
  const stranger = names?.find((name) => !known.includes(name));
  if (stranger !== undefined) {
    throw new Error(`"${stranger}" is not one of the ${heldOut ? 'held-out' : 'usual'} projects: ${known.join(', ')}`);
  }
  return group.filter((project) => names?.includes(project.name) ?? true);
}
