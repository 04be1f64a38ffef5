import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Dialect, Report } from '../../src/index.js';
import { type Checkout, checkOut } from '../conformance/corpus.js';
import { selectProjects } from '../conformance/projects.js';
import { filesUnder } from '../jvm/cache.js';
import { type Build, CURRENT } from './builds.js';
import { finished, type Invocation, measure, node, type Sample } from './measure.js';
import { count, table } from './tool.js';

export interface Settings {
  readonly runs: number;
  /** For the peers and the largest inputs. */
  readonly slowRuns: number;
  readonly repository: readonly string[];
  readonly edits: number;
  /** Replaces the conformance projects of each section. */
  readonly project?: string;
  /** The smaller size of the generated inputs. */
  readonly lines: number;
}

/** The least inputs that the targets speak of. */
export const LEAST_BYTES = 3e6;
export const LEAST_PROJECT_LINES = 200_000;

export interface Verdict {
  readonly target: string;
  readonly measured: string;
  /** Null where the input is smaller than the target asks for. */
  readonly met: boolean | null;
}

/** Prints its tables as it goes. */
export type Section = (settings: Settings) => Verdict[] | Promise<Verdict[]>;

export interface Contestant {
  readonly name: string;
  readonly invocation: Invocation;
  /** Says what the output shows of the work done, and throws if it shows none. */
  describe(stdout: string): string;
  /** The highest exit code of a run that did its work, if not 0. */
  readonly worstStatus?: number;
  /** The time to report, if not that of the whole process. */
  readonly secondsIn?: (stdout: string) => number;
}

/** The medians of a contestant's runs. */
export interface Figures extends Pick<Sample, 'seconds' | 'processorSeconds' | 'bytes'> {
  readonly name: string;
  readonly work: string;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** They take turns, so that a slow spell of the machine falls on all alike. */
export function race(contestants: readonly Contestant[], runs: number): Figures[] {
  const rounds = Array.from({ length: runs }, (_, run) =>
    contestants.map(({ name, invocation, describe, worstStatus, secondsIn }): Figures => {
      const sample = finished(measure(invocation), name, worstStatus);
      const { stdout, bytes } = sample;
      const seconds = secondsIn?.(stdout) ?? sample.seconds;
      const processorSeconds = secondsIn ? Number.NaN : sample.processorSeconds;
      console.error(`  ${name}, run ${run + 1} of ${runs}: ${duration(seconds)}, ${megabytes(bytes)}`);
      return { name, work: describe(stdout), seconds, processorSeconds, bytes };
    }),
  );
  return rounds[0].map((first, index) => ({
    ...first,
    seconds: median(rounds.map((round) => round[index].seconds)),
    processorSeconds: median(rounds.map((round) => round[index].processorSeconds)),
    bytes: median(rounds.map((round) => round[index].bytes)),
  }));
}

function describeReport(stdout: string): string {
  const { sites }: Report = JSON.parse(stdout);
  const resolved = sites.filter(({ status }) => status === 'resolved').length;
  if (resolved === 0) throw new Error('desugar resolved no site');
  return `${count(resolved)} of ${count(sites.length)} sites resolved`;
}

export function explain(
  name: string,
  folder: string,
  dialect: Dialect,
  classpath: readonly string[] = [],
  build = CURRENT,
): Contestant {
  const dependencies = classpath.length > 0 ? ['--classpath', classpath.join(path.delimiter)] : [];
  const args = ['explain', '--format', 'json', '--dialect', dialect, ...dependencies, folder];
  return { name, invocation: node(build.file('desugar.cjs'), ...args), describe: describeReport, worstStatus: 1 };
}

export function explainProject({ src, project, classpath }: Checkout, build = CURRENT): Contestant {
  return explain(`desugar explain${build.label}`, src, project.dialect, classpath, build);
}

export function explainWithNoFlags(name: string, root: string, given: string, build: Build): Contestant {
  const invocation = { ...node(build.file('desugar.cjs'), 'explain', '--format', 'json', given), cwd: root };
  return { name, invocation, describe: describeReport, worstStatus: 1 };
}

export function throughLibrary({ src, project, classpath }: Checkout, build = CURRENT): Contestant {
  const script = fileURLToPath(new URL('with-library.mjs', import.meta.url));
  const invocation = node(script, build.file('.'), project.dialect, src, ...classpath);
  return { name: `The library alone${build.label}`, invocation, describe: describeReport };
}

export const checkOutNamed = (name: string): Checkout => checkOut(selectProjects([name], false)[0]);

export const lineCount = (text: string): number => text.match(/\n/g)?.length ?? 0;

/** Of the Scala files under a folder. */
export function sizeOf(folder: string): { files: number; lines: number; bytes: number } {
  const texts = filesUnder(folder, /\.scala$/).map((file) => readFileSync(file, 'utf8'));
  const sum = (size: (text: string) => number): number => texts.reduce((total, text) => total + size(text), 0);
  return { files: texts.length, lines: sum(lineCount), bytes: sum((text) => Buffer.byteLength(text)) };
}

export const duration = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toFixed(seconds < 0.1 ? 1 : 0)} ms` : `${seconds.toFixed(2)} s`;
export const megabytes = (bytes: number): string => `${count(Math.round(bytes / 1e6))} MB`;
export const factor = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const percent = (share: number): string => `${(share * 100).toFixed(share < 0.1 ? 2 : 0)}%`;

export function sizeLine(name: string, folder: string): string {
  const { files, lines, bytes } = sizeOf(folder);
  return `${name}: ${count(files)} Scala files, ${count(lines)} lines, ${(bytes / 1e6).toFixed(1)} MB.`;
}

export function figuresTable(all: readonly Figures[]): string {
  const rows = all.map(({ name, seconds, processorSeconds, bytes, work }) => [
    name,
    duration(seconds),
    factor(seconds / all[0].seconds),
    Number.isNaN(processorSeconds) ? '' : duration(processorSeconds),
    megabytes(bytes),
    work,
  ]);
  return table(['Program', 'Time', 'Against the first', 'Processor time', 'Peak memory', 'Work done'], rows);
}
