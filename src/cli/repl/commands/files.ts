import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readSourceFile } from '../../../node/index.js';
import { counted, printable } from '../../../report/printable.js';
import type { Style } from '../../../report/style.js';
import { messageOf, UsageError } from '../../terminal.js';
import { briefAnswer } from '../answer.js';
import type { ReplCommand } from '../command.js';
import { type Entry, languageName, type Session } from '../session.js';
import { formatTranscript, isTranscript, parseTranscript, type Transcript } from '../transcript.js';

/** No shell stands between, so the quotes and the tilde that people type are handled here. */
export function pathFrom(argument: string): string {
  const path = argument.replace(/^(["'])(.*)\1$/, '$2');
  const home = process.env.HOME ?? process.env.USERPROFILE;
  if (path === '-') return './-';
  return home !== undefined && path.startsWith('~/') ? home + path.slice(1) : path;
}

function userRulesOf(session: Session): string[] {
  return (session.settings.options.rules ?? []).flatMap((set) => set.rules.map(({ id }) => id));
}

/** A file is kept in spite of invalid assignments, since they may be what the user came to look at. */
function loadSource(entry: Entry, path: string, session: Session, style: Style): string[] {
  const state = session.with(entry);
  const outcome = session.outcomeOf(state);
  const diagnostics = outcome.diagnostics.filter(({ code }) => code === 'syntax-error' || code === 'limit-exceeded');
  if (diagnostics.length > 0) {
    return [...briefAnswer({ ...outcome, sites: [], diagnostics }, style), `${printable(path)} was not loaded`];
  }
  session.commit(state, `:load ${path}`);
  if (outcome.sites.length > 0) session.latest = entry;
  return [...briefAnswer(outcome, style), `loaded ${printable(path)}`];
}

function loadTranscript(transcript: Transcript, path: string, session: Session, style: Style): string[] {
  const { switches, entries, userRules } = transcript;
  const missing = userRules.filter((id) => !userRulesOf(session).includes(id));
  const known = (ids: readonly string[]): string[] => ids.filter((id) => !missing.includes(id));
  const first = session.state.entries.length;
  const state = session.after((draft) => {
    draft.switches = { ...switches, enable: known(switches.enable), disable: known(switches.disable) };
    draft.entries.push(...entries);
  });
  session.commit(state, `:load ${path}`);
  const outcomes = entries.map((_entry, index) => session.outcomeOf(state, first + index));
  session.latest = entries[outcomes.findLastIndex(({ sites }) => sites.length > 0)] ?? session.latest;
  return [
    ...outcomes.flatMap((outcome) => briefAnswer(outcome, style)),
    ...missing.map((id) => `warning: it was saved with the rule ${printable(id)}; start desugar with its --rules file`),
    `loaded ${counted(entries.length, 'input')} from ${printable(path)} (${languageName(switches)})`,
  ];
}

export const load: ReplCommand = {
  name: 'load',
  argument: '<file>',
  summary: 'add a Scala or Java file, or a transcript',
  completes: 'path',
  run(argument, session, style) {
    const { path, text } = readSourceFile(pathFrom(argument), { encoding: session.settings.encoding });
    return isTranscript(text)
      ? loadTranscript(parseTranscript(text, path), path, session, style)
      : loadSource({ text, file: path }, path, session, style);
  },
};

function mayOverwrite(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && (stats.size === 0 || isTranscript(readSourceFile(path).text));
  } catch {
    return false;
  }
}

/** Renames a finished file into place, so that a failure leaves the old transcript whole. */
function replaceFile(given: string, text: string): void {
  const exists = existsSync(given);
  const path = exists ? realpathSync(given) : given;
  const temporary = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, text, { mode: exists ? statSync(path).mode : undefined });
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    const reason = existsSync(dirname(path)) ? messageOf(error) : `there is no folder ${dirname(path)}`;
    throw new UsageError(`cannot write ${given}: ${reason}`);
  }
}

export const save: ReplCommand = {
  name: 'save',
  argument: '<file>',
  summary: 'write entries, dialect and switches as a transcript',
  completes: 'path',
  run(argument, session) {
    const path = pathFrom(argument);
    const exists = existsSync(path);
    if (exists && !mayOverwrite(path))
      throw new UsageError(`${path} exists and is not a transcript; choose another name`);
    replaceFile(path, formatTranscript({ ...session.state, userRules: userRulesOf(session) }));
    const inputs = counted(session.state.entries.length, 'input');
    return [`saved ${inputs} to ${printable(path)}${exists ? ', in place of what it held' : ''}`];
  },
};
