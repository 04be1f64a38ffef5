/** What the formats for CI services share: each diagnostic with its whole message and its region. */
import type { Diagnostic, Report } from '../api/results.js';
import { findingsOf } from './findings.js';
import { abridge, printable } from './printable.js';
import { type Sources, type SourceText, withLines } from './source-text.js';
import { createStyle } from './style.js';
import { candidateLines } from './text.js';

/** A message can quote a right-hand side of hundreds of lines. */
const MAX_MESSAGE_LENGTH = 1000;

/** `endColumn` is exclusive. */
export interface Region {
  readonly startLine: number;
  readonly startColumn: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Annotation {
  readonly diagnostic: Diagnostic;
  /** The message, the expansions that were tried and the help, each on a line. */
  readonly text: string;
  /** Null for a path that is no source, such as a jar's. */
  readonly place: { readonly source: SourceText; readonly region: Region } | null;
}

function regionOf({ start, end }: Diagnostic, source: SourceText): Region {
  const [from, to] = [source.positionOf(start), source.positionOf(end)];
  return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
}

export function* annotationsOf(report: Report, sources: Sources): Iterable<Annotation> {
  const sourceAt = withLines(sources);
  const plain = createStyle(false);
  for (const { site, diagnostics } of findingsOf(report)) {
    for (const diagnostic of diagnostics) {
      const { severity, message, help, path } = diagnostic;
      const lines = [
        abridge(printable(message), MAX_MESSAGE_LENGTH),
        ...(site !== null && severity === 'error' ? candidateLines(site.candidates, plain) : []),
        ...(help === undefined ? [] : [`help: ${printable(help)}`]),
      ];
      const source = sourceAt(path);
      yield { diagnostic, text: lines.join('\n'), place: source && { source, region: regionOf(diagnostic, source) } };
    }
  }
}
