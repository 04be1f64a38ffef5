import path from 'node:path';
import type { Site } from '../../../src/index.js';
import { cachePath, digest, readIfPresent, writeWhole } from '../../jvm/cache.js';
import { COMPILERS, compile, withScratchFolder } from '../../jvm/compilers.js';
import { askOracle, oracleFingerprint } from '../oracle.js';
import { type CompilerError, describeMeaning, isJudged, type TrueSite } from '../truth.js';
import type { Answers } from './answers.js';
import type { Batch, Program } from './program.js';

/**
 * The compiler's verdict on each site of a batch. An error in one phase hides those of the later ones, so the refused
 * sites are blanked out and the batch is compiled again, until what is left compiles.
 */

export interface Verdicts {
  /** By `path:line`, the message of each refusal. */
  readonly refused: Readonly<Record<string, string>>;
  /** By `path:line:column`, what each site that compiles means. */
  readonly accepted: Readonly<Record<string, string>>;
  /** The first error of each program that is ill-formed apart from its sites, by its first file. */
  readonly dropped: Readonly<Record<string, string>>;
}

/** Every error is wanted, and no class file. The later phases refuse nothing that an assignment decides. */
const CHECKING = {
  scala2: ['-nowarn', '-Xmaxerrs', '-1', '-Ystop-after:cleanup'],
  scala3: ['-nowarn', '-color:never', '-Ystop-after:erasure'],
};
const MAX_ROUNDS = 12;
const BLANK = 'Predef.print(0)';

export const firstFile = ({ files }: Program): string => [...files.keys()][0];

function linesOf(text: string, { start, end }: Site): { first: number; last: number } {
  const first = text.slice(0, start).split('\n').length;
  return { first, last: first + text.slice(start, end).split('\n').length - 1 };
}

/** A site that shares no line with another, so that an error's line tells whose it is. */
export interface LoneSite {
  readonly site: Site;
  readonly first: number;
  readonly last: number;
}

export function loneSites(text: string, sites: readonly Site[]): LoneSite[] {
  const all = sites.map((site) => ({ site, ...linesOf(text, site) }));
  return all.filter((one) => !all.some((other) => other !== one && other.first <= one.last && one.first <= other.last));
}

function errorsIn(output: string, root: string): CompilerError[] {
  const scala2 = /^(\/\S+\.scala):(\d+): error: (.*)/gm;
  const scala3 = /^-- .*Error: (\/\S+\.scala):(\d+):.*\n(?:.*\n)*? *\| *\^+\n *\| *(.*)/gm;
  return [...output.matchAll(scala2), ...output.matchAll(scala3)].map(([, file, line, message]) => ({
    path: path.relative(root, file),
    line: Number(line),
    message,
  }));
}

class Trial {
  readonly refused: Record<string, string> = {};
  readonly dropped: Record<string, string> = {};
  private readonly programOf = new Map<string, Program>();
  private readonly lone = new Map<string, readonly LoneSite[]>();

  constructor(
    private readonly batch: Batch,
    answers: Answers,
    private readonly root: string,
  ) {
    for (const program of batch.programs) {
      for (const [file, text] of program.files) {
        this.programOf.set(file, program);
        this.lone.set(file, loneSites(text, answers.sites.get(file) ?? []));
      }
    }
  }

  /** Writes the programs that are left, without their refused sites, and gives the paths. */
  write(): string[] {
    const programs = this.batch.programs.filter((program) => !(firstFile(program) in this.dropped));
    return programs.flatMap(({ files }) =>
      [...files].map(([file, whole]) => {
        const blanks = this.lone.get(file)?.filter(({ site }) => `${file}:${site.line}` in this.refused) ?? [];
        const text = blanks.reduceRight(
          (rest, { site, first, last }) =>
            `${rest.slice(0, site.start)}${BLANK.replace('(', `(${'\n'.repeat(last - first)}`)}${rest.slice(site.end)}`,
          whole,
        );
        writeWhole(path.join(this.root, file), text);
        return path.join(this.root, file);
      }),
    );
  }

  /** An error that outlives the blanking of its site was not that site's. */
  note(errors: readonly CompilerError[]): void {
    const blanked = new Set(Object.keys(this.refused));
    for (const { path: file, line, message } of errors) {
      const program = this.programOf.get(file);
      if (!program) throw new Error(`the compiler failed: ${message}`);
      const at = this.lone.get(file)?.find(({ first, last }) => first <= line && line <= last);
      const key = at && `${file}:${at.site.line}`;
      const brief = message.replace(/\s+/g, ' ').slice(0, 200);
      if (key && !blanked.has(key)) this.refused[key] ??= brief;
      else this.dropped[firstFile(program)] ??= `${file}:${line}: ${brief}`;
    }
  }
}

function ask(batch: Batch, answers: Answers, root: string): Verdicts {
  const { version, classpath, options = [] } = batch;
  const trial = new Trial(batch, answers, root);
  let meanings: readonly TrueSite[] = [];
  // A syntax error in any file stops the compiler before it has typed a site.
  for (let round = 0; round < MAX_ROUNDS && !meanings.some(isJudged); round++) {
    const truth = askOracle(version, { root, sources: trial.write(), classpath, options });
    trial.note(truth.errors);
    meanings = truth.sites;
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { ok, stdout, stderr } = compile(version, {
      sources: trial.write(),
      output: path.join(root, 'classes'),
      classpath,
      options: [...options, ...CHECKING[COMPILERS[version].dialect]],
    });
    if (ok) {
      const accepted = meanings
        .filter(isJudged)
        .map((site) => [`${site.path}:${site.line}:${site.column}`, describeMeaning(site)]);
      return { refused: trial.refused, accepted: Object.fromEntries(accepted), dropped: trial.dropped };
    }
    const output = `${stdout}\n${stderr}`;
    const crash = /while compiling: (\/\S+\.scala)/.exec(output)?.[1];
    const errors = crash ? [{ path: path.relative(root, crash), line: 0, message: 'the compiler crashed' }] : [];
    errors.push(...errorsIn(output, root));
    if (errors.length === 0) throw new Error(`the ${version} compiler failed:\n${output.slice(0, 4000)}`);
    trial.note(errors);
  }
  throw new Error(`${batch.name} still has errors in ${version} after ${MAX_ROUNDS} rounds`);
}

/** From the cache, if this very batch has been compiled before. */
export function verdictsOn(batch: Batch, answers: Answers): Verdicts {
  const { version, programs, classpath = [], options } = batch;
  const texts = programs.map(({ files }) => [...files]);
  const jars = classpath.map((jar) => path.basename(jar));
  const file = cachePath('differential', `${digest(oracleFingerprint(version), texts, jars, options)}.json`);
  const known = readIfPresent(file);
  if (known) return JSON.parse(known);
  console.error(`${batch.name}, ${version}: asking the compiler`);
  const verdicts = withScratchFolder((root) => ask(batch, answers, root));
  writeWhole(file, JSON.stringify(verdicts));
  return verdicts;
}
