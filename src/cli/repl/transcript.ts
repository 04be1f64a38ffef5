/**
 * What `:save` writes: the entries as Scala text, and all else on lines that start with `//: `. A line of an entry that
 * starts with `//:` gets a second colon.
 */
import { nearestVersion, parseRelease } from '../../language/versions.js';
import { DIALECTS } from '../settings.js';
import { UsageError } from '../terminal.js';
import type { State, Switches } from './session.js';

const HEADER = '//: desugar transcript';
/** Version 2 adds the line `scala`. A transcript without one is written as version 1, which every release reads. */
const VERSIONS = ['1', '2'];

export interface Transcript extends State {
  /** The ids of the rules that came from `--rules`. */
  readonly userRules: readonly string[];
}

export function isTranscript(text: string): boolean {
  return text.startsWith(`${HEADER} `);
}

export function formatTranscript({ switches, entries, userRules }: Transcript): string {
  const lines = [
    `${HEADER} ${switches.scala === undefined ? 1 : 2}`,
    `//: dialect ${switches.dialect}`,
    ...(switches.scala === undefined ? [] : [`//: scala ${switches.scala}`]),
    ...(switches.standard ? ['//: standard'] : []),
    ...switches.enable.map((id) => `//: enable ${id}`),
    ...switches.disable.map((id) => `//: disable ${id}`),
    ...userRules.map((id) => `//: user-rule ${id}`),
    ...entries.flatMap(({ text, file }) => [
      file === null ? '//: entry' : `//: file ${JSON.stringify(file)}`,
      ...text.split(/\r\n?|\n/).map((line) => line.replace(/^\/\/:/, '//::')),
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

export function parseTranscript(text: string, path: string): Transcript {
  const [header, ...lines] = text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);
  const version = header.slice(HEADER.length).trim();
  if (!VERSIONS.includes(version)) {
    throw new UsageError(
      `${path}:1: this transcript has version ${version}, and this desugar reads versions ${VERSIONS.join(' and ')}`,
    );
  }
  let dialect: Switches['dialect'] = 'scala3';
  let scala: string | undefined;
  let standard = false;
  const ids = { enable: [] as string[], disable: [] as string[], 'user-rule': [] as string[] };
  const entries: { readonly file: string | null; readonly lines: string[] }[] = [];
  lines.forEach((line, index) => {
    const refuse = (): never => {
      throw new UsageError(`${path}:${index + 2}: cannot read the line \`${line}\``);
    };
    if (!line.startsWith('//: ')) {
      if (entries.length === 0 && line.trim() !== '') entries.push({ file: null, lines: [] });
      entries.at(-1)?.lines.push(line.replace(/^\/\/::/, '//:'));
      return;
    }
    const [, key, value] = /^(\S*)\s*(.*)$/s.exec(line.slice('//: '.length).trim()) ?? refuse();
    if (key === 'entry') entries.push({ file: null, lines: [] });
    else if (key === 'file') entries.push({ file: quoted(value) ?? refuse(), lines: [] });
    else if (key === 'standard') standard = true;
    else if (key === 'dialect') dialect = DIALECTS.find((known) => known === value) ?? refuse();
    else if (key === 'scala') {
      dialect = nearestVersion(parseRelease(value) ?? refuse()).dialect;
      scala = value;
    } else if (key === 'enable' || key === 'disable' || key === 'user-rule') ids[key].push(value);
    else refuse();
  });
  return {
    switches: { dialect, scala, standard, enable: ids.enable, disable: ids.disable },
    entries: entries.map(({ file, lines: own }) => ({ text: own.join('\n'), file })),
    userRules: ids['user-rule'],
  };
}

function quoted(text: string): string | null {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'string' ? value : null;
  } catch {
    return null;
  }
}
