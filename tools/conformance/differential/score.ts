import type { Site } from '../../../src/index.js';
import { percent } from '../targets.js';
import { describeMeaning } from '../truth.js';
import type { Answers } from './answers.js';
import type { Batch } from './program.js';
import { firstFile, loneSites, type Verdicts } from './verdicts.js';

/** What can come of one site. The compiler accepts the first four, and refuses the others. */
export const KINDS = [
  'right',
  'needless unknown',
  'wrong target',
  'false error',
  'caught',
  'undecided',
  'missed',
] as const;
export type Kind = (typeof KINDS)[number];

export interface Case {
  readonly kind: Kind;
  readonly file: string;
  readonly description: string;
}

const MIN_CAUGHT = 0.95;
const MAX_MISSED = 0.01;

function kindOf({ status, rules, target }: Site, meaning: string | null): Kind {
  if (status === 'unknown') return meaning ? 'needless unknown' : 'undecided';
  if (status !== 'resolved' || !target) return meaning ? 'false error' : 'caught';
  if (!meaning) return 'missed';
  return describeMeaning({ rules, ...target }) === meaning ? 'right' : 'wrong target';
}

function answerOf({ rules, target, cause, candidates }: Site): string {
  if (target) return describeMeaning({ rules, ...target });
  return cause?.message ?? candidates.map(({ reason }) => reason).join('; ');
}

export function casesOf(batch: Batch, answers: Answers, { refused, accepted, dropped }: Verdicts): Case[] {
  const programs = batch.programs.filter((program) => !(firstFile(program) in dropped));
  return programs.flatMap(({ origin, files, scored }) =>
    [...files].flatMap(([file, text]) =>
      loneSites(text, answers.sites.get(file) ?? []).flatMap(({ site }) => {
        const refusal = refused[`${file}:${site.line}`];
        const meaning = refusal ? null : accepted[`${file}:${site.line}:${site.column}`];
        if (meaning === undefined || (scored && !scored.get(file)?.has(site.line))) return [];
        const description = `${site.line} [${origin}] ${site.text} | compiler: ${refusal ?? meaning} | desugar: ${answerOf(site)}`;
        return [{ kind: kindOf(site, meaning), file, description }];
      }),
    ),
  );
}

export function countOf(cases: readonly Case[], ...kinds: readonly Kind[]): number {
  return cases.filter(({ kind }) => kinds.includes(kind)).length;
}

/** One sentence for each target that the cases miss. */
export function missedTargets(cases: readonly Case[]): string[] {
  const refused = countOf(cases, 'caught', 'undecided', 'missed');
  if (refused === 0 || refused === cases.length) return ['differential: the compilers gave one verdict on all sites'];
  const [caught, missed] = [countOf(cases, 'caught') / refused, countOf(cases, 'missed') / refused];
  const falseErrors = countOf(cases, 'false error');
  return [
    ...(falseErrors > 0 ? [`${falseErrors} false errors`] : []),
    ...(caught < MIN_CAUGHT
      ? [`${percent(caught)} of the refused sites are invalid, under ${percent(MIN_CAUGHT)}`]
      : []),
    ...(missed > MAX_MISSED
      ? [`${percent(missed)} of the refused sites are resolved, over ${percent(MAX_MISSED)}`]
      : []),
  ].map((sentence) => `differential: ${sentence}`);
}
