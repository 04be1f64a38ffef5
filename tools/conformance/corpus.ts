import { rmSync } from 'node:fs';
import path from 'node:path';
import { cachePath, digest, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS } from '../jvm/compilers.js';
import { classpathOf, isJarOf, unpackSources } from '../jvm/maven.js';
import type { Project } from './projects.js';

/** A project as it lies in the cache. */
export interface Checkout {
  readonly project: Project;
  /** Holds `src`, `classpath.txt` and the results of every check. */
  readonly folder: string;
  readonly src: string;
  readonly classpath: readonly string[];
  /** Changes whenever the sources, the class path or the compiler options do. */
  readonly fingerprint: string;
}

function dependencies(project: Project): string[] {
  const artifacts = new Set([...COMPILERS[project.scala].library, ...project.sources, ...(project.needs ?? [])]);
  const isOwn = (jar: string): boolean => project.sources.some((artifact) => isJarOf(jar, artifact));
  return classpathOf([...artifacts]).filter((jar) => jar.endsWith('.jar') && (project.needsOwnJar || !isOwn(jar)));
}

/** Downloads and unpacks a project, unless the cache has it. */
export function checkOut(project: Project): Checkout {
  const folder = cachePath('corpus', project.name);
  const src = path.join(folder, 'src');
  const stampFile = path.join(folder, 'src.stamp');
  const stamp = digest(project.sources, project.leaveOut?.source);
  if (readIfPresent(stampFile) !== stamp) {
    rmSync(stampFile, { force: true });
    rmSync(src, { recursive: true, force: true });
    unpackSources(project.sources, src, project.leaveOut);
    writeWhole(stampFile, stamp);
  }
  const classpath = dependencies(project);
  writeWhole(path.join(folder, 'classpath.txt'), classpath.join(path.delimiter));
  const jars = classpath.map((jar) => path.basename(jar));
  return { project, folder, src, classpath, fingerprint: digest(stamp, jars, project.options) };
}
