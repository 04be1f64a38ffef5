import { realpathSync } from 'node:fs';
import { isAbsolute, parse, relative, sep } from 'node:path';
import type { Rewrite } from '../../index.js';
import { encodeText, InputError, replaceSourceFile, type SourceFile } from '../../node/index.js';
import { unifiedDiff } from '../../report/diff.js';
import { jsonText } from '../../report/json.js';
import { printable } from '../../report/printable.js';
import { proposalsNote, rewriteSummary, skippedText } from '../../report/rewrite.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';
import { DIALECTS, rulesUnder } from '../settings.js';
import { type Output, UsageError } from '../terminal.js';

interface Result {
  readonly file: SourceFile;
  readonly rewrite: Rewrite;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function checkFlags({ flags, paths, format }: Invocation): void {
  if (flags.write && flags.diff) throw new UsageError('--write and --diff cannot be used together');
  if (flags.diff && format === 'json') throw new UsageError('--diff and --format json cannot be used together');
  if (flags.write && paths.includes('-')) throw new UsageError('--write cannot replace standard input');
}

function chosenRules({ flags, settings: { options } }: Invocation): string[] | undefined {
  if (typeof flags.only !== 'string') return undefined;
  const only = flags.only.split(',').map((id) => id.trim());
  const dialects = options.dialect ? [options.dialect] : DIALECTS;
  const known = new Set(dialects.flatMap((dialect) => rulesUnder({ ...options, dialect }).on.map(({ id }) => id)));
  const stray = only.find((id) => !known.has(id));
  if (stray === undefined) return only;
  throw new UsageError(`--only names \`${stray}\`, which is no rule in force; those are ${[...known].join(', ')}`);
}

/** From the current folder, or from the root for a file outside it. git refuses both `..` and links. */
function patchPath(path: string): string {
  let real: string;
  try {
    real = realpathSync.native(path);
  } catch {
    return path;
  }
  const fromHere = relative(realpathSync.native('.'), real);
  const isOutside = fromHere.split(sep)[0] === '..' || isAbsolute(fromHere);
  return (isOutside ? real.slice(parse(real).root.length) : fromHere).replaceAll(sep, '/');
}

function patchOf({ file, rewrite }: Result): Uint8Array {
  const asBytes = (content: string | Uint8Array): string => Buffer.from(content).toString('latin1');
  const [before, after] = [file.text, rewrite.text].map((text) => asBytes(encodeText({ ...file, text }, file.path)));
  return Buffer.from(unifiedDiff(asBytes(patchPath(file.path)), before, after), 'latin1');
}

/** One file comes out byte for byte as `--write` would write it. Several come out as UTF-8, each under its name. */
function print({ file, rewrite: { text } }: Result, isAlone: boolean, out: Output): void {
  if (isAlone) out.write(out.isTerminal ? text : encodeText({ ...file, text }, file.path));
  else out.write(`// ${printable(file.path)}\n${text}${text === '' || text.endsWith('\n') ? '' : '\n'}`);
}

/** Makes an interrupt wait for the end of the current task, so that it leaves no draft of a file behind. */
function deferSignals(): void {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, resend);
  };
  const resend = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, resend);
  setImmediate(release);
}

function run(invocation: Invocation): number {
  const { flags, format, terminal } = invocation;
  const { out, err } = terminal;
  checkFlags(invocation);
  const only = chosenRules(invocation);
  const project = new Project(invocation);
  const results: Result[] = [];
  for (const { workspace, files } of project.workspaces()) {
    project.eachFile('rewriting', files, (file) => {
      const alsoIn = project.workspacesOf(file.path).slice(1);
      results.push({ file, rewrite: workspace.rewrite(file.path, { only, sugar: !!flags.sugar, alsoIn }) });
    });
  }

  if (flags.write) deferSignals();
  const rewrites = results.map((result) => {
    const { file, rewrite } = result;
    const isChanged = rewrite.edits.length > 0;
    try {
      if (flags.write && isChanged) replaceSourceFile(file, rewrite.text);
      else if (flags.diff && isChanged) out.write(patchOf(result));
      else if (!flags.write && !flags.diff && format === 'text') print(result, project.scalaFiles.length === 1, out);
      return rewrite;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      project.fail(error.message);
      return { ...rewrite, text: file.text, edits: [], changes: [], rewritten: 0, proposals: [] };
    }
  });

  if (format === 'json') {
    const files = rewrites.map(({ path, edits, rewritten, skipped, syntaxErrors }) => ({
      path,
      edits,
      rewritten,
      skipped,
      syntaxErrors,
    }));
    out.writeAll(jsonText({ version: 1, files }));
  } else {
    err.writeAll(skippedText(rewrites, err.style));
    err.write(proposalsNote(rewrites));
    if (flags.write && rewrites.length > 0) err.write(rewriteSummary(rewrites, err.style));
  }
  const isFaulty = ({ skipped, syntaxErrors }: Rewrite): boolean =>
    syntaxErrors.length > 0 || skipped.some(({ status }) => status === 'ambiguous' || status === 'invalid');
  return project.exitCode(rewrites.some((rewrite) => project.mustCompile(rewrite.path) && isFaulty(rewrite)) ? 1 : 0);
}

export const rewrite: Command = {
  name: 'rewrite',
  summary: 'turn assignments into the calls that they stand for',
  description:
    'Writes every resolved assignment as an explicit call that behaves the same, and prints the result. With --sugar, writes explicit calls as assignments. Sites that stay as they are go to standard error, each with the reason. Exits with 1 if one of them is ambiguous or invalid, or a file has a syntax error.',
  examples: [
    'rewrite --diff src',
    'rewrite Form.scala',
    'rewrite --sugar --standard --write src',
    'rewrite --write --only multi-arg-setter,curried-setter src',
  ],
  takesPaths: true,
  formats: ['text', 'json'],
  flags: {
    '--sugar': 'go the other way, from explicit calls to assignments',
    '--diff': 'print a patch for git apply',
    '--write': 'replace the files',
    '--only <rules>': 'rewrite only the sites that use one of these rules, separated by commas',
  },
  run,
};
