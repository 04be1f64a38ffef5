import { DiagnosticSeverity, type Diagnostic as ProtocolDiagnostic } from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../index.js';
import { PLAIN } from './markup.js';
import { endOfLine, locationOf, rangeOf, type Source } from './source.js';

const SOURCE = 'desugar';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

/** More would only slow the editor down. The gravest are kept. */
const MAX_PER_FILE = 1000;

/** The mark ends with the diagnostic's line, so that a long block or a whole file is not underlined. */
export function protocolDiagnostic(source: Source, diagnostic: Diagnostic): ProtocolDiagnostic {
  const { severity, code, message, help, line, start, end } = diagnostic;
  const site =
    severity === 'error' ? source.scope.sites(source.path).find((one) => one.start === start && one.end === end) : null;
  const relatedInformation = (site?.candidates ?? []).flatMap(({ target }) => {
    const location = target?.position && locationOf(source, target.position);
    return location ? { location, message: PLAIN.code(target.signature) } : [];
  });
  return {
    range: rangeOf(source, { start, end: Math.max(start, Math.min(end, endOfLine(source, line))) }),
    severity: SEVERITIES[severity],
    code,
    source: SOURCE,
    message: help === undefined ? PLAIN.text(message) : `${PLAIN.text(message)}\nhelp: ${PLAIN.text(help)}`,
    ...(relatedInformation.length > 0 && { relatedInformation }),
  };
}

export function diagnosticsOf(source: Source): ProtocolDiagnostic[] {
  const all = source.scope.diagnostics(source.path);
  const shown =
    all.length > MAX_PER_FILE
      ? all.toSorted((a, b) => SEVERITIES[a.severity] - SEVERITIES[b.severity]).slice(0, MAX_PER_FILE)
      : all;
  return shown.map((diagnostic) => protocolDiagnostic(source, diagnostic));
}

/** Something wrong with a whole file, such as a build file that cannot be read. */
export interface Problem {
  readonly path: string;
  readonly line?: number;
  readonly message: string;
  readonly severity: Severity;
}

export function problemDiagnostic({ line = 1, message, severity }: Problem): ProtocolDiagnostic {
  const range = { start: { line: line - 1, character: 0 }, end: { line, character: 0 } };
  return { range, severity: SEVERITIES[severity], source: SOURCE, message: PLAIN.text(message) };
}
