import type { Diagnostic, Location, Report, Site, Span } from '../api/results.js';

/** A site with the diagnostics about it, the gravest first, or a diagnostic about something else. */
export type Finding =
  | { readonly site: Site; readonly diagnostics: readonly Diagnostic[] }
  | { readonly site: null; readonly diagnostics: readonly [Diagnostic] };

const GRAVITY = ['error', 'warning', 'note'];

function placeOf(finding: Finding): Location & Span {
  return finding.site ?? finding.diagnostics[0];
}

/** Joins the two lists of a report, file by file and in the order of the source. */
export function findingsOf({ sites, diagnostics }: Pick<Report, 'sites' | 'diagnostics'>): Finding[] {
  const keyOf = ({ path, start, end }: Location & Span): string => `${start} ${end} ${path}`;
  const atSite = new Map(sites.map((site) => [keyOf(site), { site, diagnostics: [] as Diagnostic[] }]));
  const findings: Finding[] = [...atSite.values()];
  for (const diagnostic of diagnostics.toSorted((a, b) => GRAVITY.indexOf(a.severity) - GRAVITY.indexOf(b.severity))) {
    const finding = atSite.get(keyOf(diagnostic));
    if (finding) finding.diagnostics.push(diagnostic);
    else findings.push({ site: null, diagnostics: [diagnostic] });
  }
  return findings.sort((a, b) => byPlace(placeOf(a), placeOf(b)));
}

export function byPlace(a: Location, b: Location): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
