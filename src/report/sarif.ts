import type { Diagnostic, Report } from '../api/results.js';
import { type Annotation, annotationsOf } from './annotations.js';
import { describeCode, isAboutTheRun } from './codes.js';
import { jsonText } from './json.js';
import { lineHashes } from './line-hashes.js';
import type { Sources, SourceText } from './source-text.js';

export interface SarifRun {
  readonly version: string;
  readonly sources: Sources;
  /** A path of the report as a URI reference. */
  readonly uriOf: (path: string) => string;
  /** A message for each input that could not be read. */
  readonly failures: readonly string[];
}

/** In a SARIF message `{0}` is a placeholder and `[text](0)` is a link, and both are Scala too (sections 3.11.5 and 3.11.6). */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\([^\s()]+\))/g, '\\[$1\\]') };
}

function ruleOf({ code, severity }: Diagnostic): object {
  const described = describeCode(code) ?? {
    title: `Rule ${code}`,
    description: `The assignment has a form that ${code}, a rule of this project's own, flags.`,
    help: 'The message says why. `desugar rules` lists the rule with its form and its summary.',
  };
  return {
    id: code,
    name: code.replace(/(?:^|-)(.)/g, (_all, letter: string) => letter.toUpperCase()),
    shortDescription: messageOf(described.title),
    fullDescription: messageOf(described.description),
    help: messageOf(`${described.description}\n\n${described.help}`),
    defaultConfiguration: { level: severity },
    properties: { tags: ['scala'] },
  };
}

/** Results come file by file, so only the latest file's hashes are kept. */
function fingerprinter(): (place: NonNullable<Annotation['place']>) => Record<string, string> {
  let latest: { readonly source: SourceText; readonly hashOf: (line: number) => string } | null = null;
  return ({ source, region: { startLine, startColumn } }) => {
    if (latest?.source !== source) latest = { source, hashOf: lineHashes(source) };
    const before = source.lineAt(startLine).slice(0, startColumn - 1);
    return {
      primaryLocationLineHash: latest.hashOf(startLine),
      primaryLocationStartColumnFingerprint: String(before.trimStart().length),
    };
  };
}

/** The diagnostics as SARIF 2.1.0. Those about the run are notifications, and the others results. */
export function sarifText(report: Report, { version, sources, uriOf, failures }: SarifRun): Iterable<string> {
  const isNotification = ({ code }: Diagnostic): boolean => isAboutTheRun(code);
  const byCode = new Map(report.diagnostics.filter((one) => !isNotification(one)).map((one) => [one.code, one]));
  const rules = [...byCode.values()].sort((a, b) => (a.code < b.code ? -1 : 1));
  const fingerprintsOf = fingerprinter();
  const notifications: object[] = failures.map((text) => ({ level: 'error', message: messageOf(text) }));
  const results: object[] = [];
  for (const { diagnostic, text, place } of annotationsOf(report, sources)) {
    const { code, severity, path } = diagnostic;
    const physicalLocation = { artifactLocation: { uri: uriOf(path) }, region: place?.region };
    const locations = [{ physicalLocation }];
    if (isNotification(diagnostic)) {
      notifications.push({
        descriptor: { id: code },
        level: severity,
        message: messageOf(`${path}: ${text}`),
        locations,
      });
    } else {
      const ruleIndex = rules.findIndex((rule) => rule.code === code);
      results.push({
        ruleId: code,
        ruleIndex,
        level: severity,
        message: messageOf(text),
        locations,
        ...(place && { partialFingerprints: fingerprintsOf(place) }),
      });
    }
  }
  const run = {
    tool: { driver: { name: 'desugar', version, semanticVersion: version, rules: rules.map(ruleOf) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: notifications }],
    columnKind: 'utf16CodeUnits',
    results,
  };
  return jsonText({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, 4);
}
