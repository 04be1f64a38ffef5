/** Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request. */
import type { Report, Severity } from '../api/results.js';
import { annotationsOf, type Region } from './annotations.js';
import { escapeControls, printable } from './printable.js';
import type { Sources } from './source-text.js';

export interface GithubRun {
  readonly sources: Sources;
  /** A path of the report as a path from the root of the checkout. */
  readonly pathOf: (path: string) => string;
  /** A message for each input that could not be read. */
  readonly failures: readonly string[];
}

const COMMANDS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', note: 'notice' };

/** Escaped, a path or a source can neither end the command nor start another. */
function commandLine(severity: Severity, properties: Readonly<Record<string, string | number>>, text: string): string {
  const escaped = (value: string, special: RegExp): string =>
    escapeControls(value.replace(special, (char) => encodeURIComponent(char)));
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${COMMANDS[severity]} ${pairs.join(',')}::${escaped(text, /[%\r\n]/g)}\n`;
}

/** GitHub takes columns only for a region on one line. */
function placeOf({ startLine, startColumn, endLine, endColumn }: Region): Record<string, number> {
  return startLine === endLine
    ? { line: startLine, endLine, col: startColumn, endColumn }
    : { line: startLine, endLine };
}

export function* githubText(report: Report, { sources, pathOf, failures }: GithubRun): Iterable<string> {
  for (const failure of failures) yield commandLine('error', { title: 'desugar' }, failure);
  for (const { diagnostic, text, place } of annotationsOf(report, sources)) {
    const { severity, code, path, line, column } = diagnostic;
    const file = pathOf(path);
    const properties = { ...(place && { file, ...placeOf(place.region) }), title: `desugar ${code}` };
    // The job's log shows the message alone, so the message names the place too.
    yield commandLine(severity, properties, `${text}\nat ${printable(file)}${place ? `:${line}:${column}` : ''}`);
  }
}
