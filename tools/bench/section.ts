import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Dialect, Report } from '../../src/index.js';
import type { Checkout } from '../conformance/corpus.js';
import { filesUnder } from '../jvm/cache.js';
import { built, finished, type Invocation, measure, node, type Sample } from './measure.js';
import { count } from './tool.js';

export interface Settings {
  readonly runs: number;
  /** Replaces the projects of `cold` and `edit`. */
  readonly project?: string;
  /** The smaller size of the generated inputs. */
  readonly lines: number;
}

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
    contestants.map(({ name, invocation, describe }): Figures => {
      const { stdout, seconds, processorSeconds, bytes } = finished(measure(invocation), name);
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

export function explain(name: string, folder: string, dialect: Dialect, classpath: readonly string[] = []): Contestant {
  const dependencies = classpath.length > 0 ? ['--classpath', classpath.join(path.delimiter)] : [];
  const args = ['explain', '--format', 'json', '--dialect', dialect, ...dependencies, folder];
  return { name, invocation: node(built('desugar.cjs'), ...args), describe: describeReport };
}

export function explainProject({ src, project, classpath }: Checkout): Contestant {
  return explain('desugar explain', src, project.dialect, classpath);
}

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
