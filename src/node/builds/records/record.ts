import type { Module } from '../../../project/model.js';
import type { Problems } from '../../dependencies/problems.js';
import type { Disk } from '../reader.js';

export interface RecordContext {
  readonly root: string;
  readonly disk: Disk;
  readonly env: NodeJS.ProcessEnv;
  readonly problems: Problems;
}

/** A class path that a tool resolved, without the classes that the build itself compiles. */
export interface RecordedClassPath {
  readonly path: string;
  readonly jars: readonly string[];
}

/** What a tool recorded of one module. */
export interface RecordedModule
  extends Pick<Module, 'name' | 'folder' | 'scope' | 'scala' | 'platform' | 'scalacOptions' | 'sources' | 'generated'> {
  /** What its sources declare now, where they can: in the directives of scala-cli. */
  readonly dependencies?: Module['dependencies'];
  /** What the tool's other records call it. */
  readonly key: string;
  /** The keys of the modules that it sees. */
  readonly dependsOn: readonly string[];
  readonly path: string;
  /** Null if the tool has not resolved one. */
  readonly classPath: RecordedClassPath | null;
}

export function isJar(path: string): boolean {
  return /\.jar$/i.test(path);
}
