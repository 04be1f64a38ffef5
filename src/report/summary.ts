import type { Diagnostic, Report, Severity, Site, Status } from '../api/results.js';
import { counted, escapeControls, grouped, pad, printable } from './printable.js';
import { paintFor, type Style } from './style.js';

const STATUSES: readonly Status[] = ['resolved', 'ambiguous', 'invalid', 'unknown'];
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];
const LISTED_PACKAGES = 8;

/** What the project around the files adds to a summary. */
export interface Background {
  /** How many of the files no module compiles. */
  readonly uncompiled?: number;
  /** Lines that name the missing dependencies and how to fetch them. */
  readonly advice?: readonly string[];
}

/** What closes a text report: what was missed most, and the counts by code, by verdict and by severity. */
export function summaryText(
  { sites, diagnostics }: Report,
  files: number,
  style: Style,
  { uncompiled = 0, advice = [] }: Background = {},
): string {
  const verdicts = STATUSES.map((status) => {
    const count = sites.filter((site) => site.status === status).length;
    const text = `${grouped(count)} ${status}`;
    return count === 0 ? text : paintFor(status, style)(text);
  });
  const severities = SEVERITIES.flatMap((severity) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count === 0 ? [] : [paintFor(severity, style)(counted(count, severity))];
  });
  const total = style.bold(`${counted(sites.length, 'site')} in ${counted(files, 'file')}`);
  const counts = `${total}: ${verdicts.join(', ')}${severities.length > 0 ? `; ${severities.join(', ')}` : ''}`;
  const lines = [
    ...missingPackages(sites, advice.length > 0),
    ...(advice.length > 0 ? [...advice.map(escapeControls), ''] : []),
    ...countsByCode(diagnostics, style),
    ...(uncompiled > 0
      ? [`No module of the build compiles ${counted(uncompiled, 'file')}; errors there are notes.`]
      : []),
    counts,
  ];
  return `${lines.join('\n')}\n`;
}

/** The gravest first, and then the most frequent. A single diagnostic needs no table. */
function countsByCode(diagnostics: readonly Diagnostic[], style: Style): string[] {
  if (diagnostics.length < 2) return [];
  const rows = SEVERITIES.flatMap((severity) =>
    ranked(diagnostics.filter((one) => one.severity === severity).map(({ code }) => code)).map(([code, count]) => ({
      label: paintFor(severity, style)(`${severity}[${printable(code)}]`),
      count: grouped(count),
    })),
  );
  const width = Math.max(...rows.map(({ count }) => count.length));
  return ['By code:', ...rows.map(({ label, count }) => `  ${count.padStart(width)} ${label}`), ''];
}

/** Each distinct name with its count, the most frequent first. */
function ranked(names: readonly string[]): [name: string, count: number][] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
}

function missingPackages(sites: readonly Site[], isAdvised: boolean): string[] {
  const costs = ranked(sites.flatMap(({ cause }) => cause?.package || []));
  if (costs.length === 0) return [];
  const listed = costs.slice(0, LISTED_PACKAGES).map(([name, cost]) => ({ name: printable(name), cost }));
  const width = Math.max(...listed.map(({ name }) => name.length));
  const rest = costs.length - listed.length;
  return [
    `The missing packages that cost the most answers${isAdvised ? '' : ' (give their jars with --classpath)'}:`,
    ...listed.map(({ name, cost }) => `  ${pad(name, width)}   ${counted(cost, 'site')}`),
    ...(rest > 0 ? [`  and ${counted(rest, 'other package')}`] : []),
    '',
  ];
}
