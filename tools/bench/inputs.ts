import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Report } from '../../src/index.js';
import type { Checkout } from '../conformance/corpus.js';
import { filesUnder, writeWhole } from '../jvm/cache.js';
import { COMPILERS } from '../jvm/compilers.js';
import type { Sources } from './generate.js';
import { lineCount } from './section.js';

/** How much of a project a file needs differs widely, so several are measured. */
export const FILES = 5;
const FILE_LINES = 1000;
const LEAST_SITES = 10;

/** Lends a repository with these files. It is outside this one, whose ignored folders are not reported on. */
export async function withRepository<T>(sources: Sources, use: (root: string) => T | Promise<T>): Promise<T> {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'desugar-bench-')));
  try {
    mkdirSync(path.join(root, '.git'));
    for (const [file, text] of sources) writeWhole(path.join(root, file), text);
    return await use(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** Lends a conformance project as an sbt build, with its dependencies in `lib`. */
export function withBuildOf<T>(
  { project, src, classpath }: Checkout,
  use: (root: string) => T | Promise<T>,
): Promise<T> {
  const sources = filesUnder(src, /\.(scala|java)$/).map(
    (file) => [path.join('src/main/scala', path.relative(src, file)), readFileSync(file, 'utf8')] as const,
  );
  return withRepository(
    [['build.sbt', `scalaVersion := "${COMPILERS[project.scala].version}"\n`], ...sources],
    (root) => {
      for (const jar of classpath) cpSync(jar, path.join(root, 'lib', path.basename(jar)));
      return use(root);
    },
  );
}

/** The files that have ten sites, those nearest to 1,000 lines first. */
export function typicalFiles({ sites }: Report, textOf: (file: string) => string): string[] {
  const counts = new Map<string, number>();
  for (const site of sites) counts.set(site.path, (counts.get(site.path) ?? 0) + 1);
  const files = [...counts].flatMap(([file, count]) =>
    count < LEAST_SITES ? [] : { file, distance: Math.abs(lineCount(textOf(file)) - FILE_LINES) },
  );
  if (files.length === 0) throw new Error(`no file of the project has ${LEAST_SITES} sites`);
  return files.sort((a, b) => a.distance - b.distance).map(({ file }) => file);
}
