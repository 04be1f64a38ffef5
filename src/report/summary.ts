import type { Report, Severity, Site, Status } from '../api/results.js';
import { counted, grouped, pad, printable } from './printable.js';
import { paintFor, type Style } from './style.js';

const STATUSES: readonly Status[] = ['resolved', 'ambiguous', 'invalid', 'unknown'];
const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];
const LISTED_PACKAGES = 8;

/** What closes a text report: the packages that were missed most, and the counts by verdict and by severity. */
export function summaryText({ sites, diagnostics }: Report, files: number, style: Style): string {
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
  return `${[...missingPackages(sites), counts].join('\n')}\n`;
}

function missingPackages(sites: readonly Site[]): string[] {
  const costs = new Map<string, number>();
  for (const { cause } of sites) if (cause?.package) costs.set(cause.package, (costs.get(cause.package) ?? 0) + 1);
  if (costs.size === 0) return [];
  const ranked = [...costs].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
  const listed = ranked.slice(0, LISTED_PACKAGES).map(([name, cost]) => ({ name: printable(name), cost }));
  const width = Math.max(...listed.map(({ name }) => name.length));
  const rest = ranked.length - listed.length;
  return [
    'The missing packages that cost the most answers (give their jars with --classpath):',
    ...listed.map(({ name, cost }) => `  ${pad(name, width)}   ${counted(cost, 'site')}`),
    ...(rest > 0 ? [`  and ${counted(rest, 'other package')}`] : []),
    '',
  ];
}
