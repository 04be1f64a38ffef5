import { existsSync, realpathSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import type { Status } from '../index.js';
import type { LineRange, Narrowing } from '../report/narrow.js';
import type { Invocation } from './command.js';
import { rulesUnder } from './settings.js';
import { UsageError } from './terminal.js';

/** What the arguments of `explain` select: the paths to read, and the parts of their report to show. */
export interface Selection {
  readonly paths: readonly string[];
  readonly narrowing: Narrowing;
}

const STATUSES: readonly Status[] = ['resolved', 'ambiguous', 'invalid', 'unknown'];

/** Compilers and grep end a place with a colon, which is often copied along. */
const PLACE = /^(.+?):(\d+)(?:-(\d+)|:(\d+))?:?$/;

export function selectionOf({ paths, flags, settings }: Invocation): Selection {
  const places = paths.map(placeOf);
  const ruleIds = (): string[] => {
    const { on, off } = rulesUnder(settings.options);
    return [...on.map(({ id }) => id), ...off];
  };
  return {
    paths: [...new Set(places.map(({ path }) => path))],
    narrowing: {
      statuses: flags.status === undefined ? undefined : wordsOf(`${flags.status}`, 'status', STATUSES),
      rules: flags.rule === undefined ? undefined : wordsOf(`${flags.rule}`, 'rule', ruleIds()),
      rangesOf: places.some(({ range }) => range) ? rangesIn(places) : undefined,
    },
  };
}

function wordsOf<Word extends string>(list: string, noun: string, known: readonly Word[]): Word[] {
  return list.split(',').map((given) => {
    const word = known.find((one) => one === given.trim());
    if (word === undefined) throw new UsageError(`unknown ${noun} \`${given.trim()}\`; use ${known.join(', ')}`);
    return word;
  });
}

interface Place {
  readonly path: string;
  readonly range?: LineRange;
}

/** A file whose name looks like a place is that file. */
function placeOf(argument: string): Place {
  const match = existsSync(argument) ? null : PLACE.exec(argument);
  if (match === null) return { path: argument };
  const [, path, first, last = first, column] = match;
  if (Number(first) < 1 || Number(column) < 1) throw new UsageError(`${argument}: lines and columns count from 1`);
  if (Number(last) < Number(first)) throw new UsageError(`${argument}: the last line comes before the first`);
  if (existsSync(path) && statSync(path).isDirectory()) throw new UsageError(`${argument}: a folder has no lines`);
  return { path, range: { first: Number(first), last: Number(last), column: column ? Number(column) : undefined } };
}

/** A file that is also given whole, or lies in a given folder, is shown whole. */
function rangesIn(places: readonly Place[]): (path: string) => LineRange[] | undefined {
  const canonical = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const given = places.map(({ path, range }) => ({ path: canonical(path), range }));
  return (reported) => {
    const file = canonical(reported);
    const holders = given.filter(({ path }) => file === path || file.startsWith(path + sep));
    const ranges = holders.flatMap(({ range }) => range ?? []);
    return ranges.length > 0 && ranges.length === holders.length ? ranges : undefined;
  };
}
