import type { Diagnostic, Report } from '../api/results.js';
import { findingsOf } from './findings.js';
import { jsonText } from './json.js';
import { type Sources, type SourceText, withLines } from './source-text.js';
import { createStyle } from './style.js';
import { candidateLines } from './text.js';

export interface SarifRun {
  readonly version: string;
  readonly sources: Sources;
  /** A path of the report as a URI reference. */
  readonly uriOf: (path: string) => string;
  /** A message for each input that could not be read. */
  readonly failures: readonly string[];
}

/** The diagnostics as SARIF 2.1.0. */
export function sarifText(report: Report, { version, sources, uriOf, failures }: SarifRun): Iterable<string> {
  const sourceAt = withLines(sources);
  const codes = [...new Set(report.diagnostics.map(({ code }) => code))].sort();
  const plain = createStyle(false);
  const results = findingsOf(report).flatMap(({ site, diagnostics }) =>
    diagnostics.map((diagnostic) => {
      const { code, severity, message, help, path } = diagnostic;
      const tried = site !== null && severity === 'error' ? candidateLines(site.candidates, plain) : [];
      const source = sourceAt(path);
      return {
        ruleId: code,
        ruleIndex: codes.indexOf(code),
        level: severity,
        message: { text: [message, ...tried, ...(help === undefined ? [] : [`help: ${help}`])].join('\n') },
        locations: [
          {
            physicalLocation: {
              artifactLocation: { uri: uriOf(path) },
              region: source === null ? undefined : regionOf(diagnostic, source),
            },
          },
        ],
      };
    }),
  );
  const run = {
    tool: { driver: { name: 'desugar', semanticVersion: version, rules: codes.map((id) => ({ id })) } },
    invocations: [
      {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: failures.map((text) => ({ level: 'error', message: { text } })),
      },
    ],
    columnKind: 'utf16CodeUnits',
    results,
  };
  return jsonText({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, 4);
}

function regionOf({ start, end }: Diagnostic, source: SourceText): Record<string, number> {
  const [from, to] = [source.positionOf(start), source.positionOf(end)];
  return { startLine: from.line, startColumn: from.column, endLine: to.line, endColumn: to.column };
}
