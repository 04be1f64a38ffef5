import type { Diagnostic, Location, Report, Site, Span, Status } from '../api/results.js';
import { findingsOf } from './findings.js';
import { type Sources, type SourceText, withLines } from './source-text.js';

/** Lines of one file, both ends included. With a column, one position. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
  readonly column?: number;
}

/** Which parts of a report are wanted. What is absent leaves all in. */
export interface Narrowing {
  readonly statuses?: readonly Status[];
  readonly rules?: readonly string[];
  /** The wanted lines of a file; undefined for all of them. */
  readonly rangesOf?: (path: string) => readonly LineRange[] | undefined;
}

type Place = Location & Span;

export function errorsOf(report: Report): Report {
  return { ...report, diagnostics: report.diagnostics.filter(({ severity }) => severity === 'error') };
}

/** The wanted sites, with their diagnostics. Other diagnostics stay only if lines alone narrow the report. */
export function narrow(report: Report, { statuses, rules, rangesOf }: Narrowing, sources: Sources): Report {
  if (!statuses && !rules && !rangesOf) return report;
  const byFile = new Map<string, Place[]>();
  const findings = findingsOf(report).map((finding) => ({ ...finding, place: finding.site ?? finding.diagnostics[0] }));
  for (const { place } of findings) byFile.get(place.path)?.push(place) ?? byFile.set(place.path, [place]);
  const sourceAt = withLines(sources);
  const inRange = new Set(
    [...byFile].flatMap(([path, places]) => {
      const ranges = rangesOf?.(path);
      const source = ranges && sourceAt(path);
      return source ? ranges.flatMap((range) => placesIn(range, places, source)) : places;
    }),
  );
  const isWanted = (site: Site | null): boolean =>
    site === null
      ? !statuses && !rules
      : (!statuses || statuses.includes(site.status)) && (!rules || isOfRule(site, rules));
  const kept = findings.filter(({ site, place }) => inRange.has(place) && isWanted(site));
  return {
    ...report,
    sites: kept.flatMap(({ site }) => site ?? []),
    diagnostics: kept.flatMap(({ diagnostics }): readonly Diagnostic[] => diagnostics),
  };
}

function isOfRule({ candidates }: Site, ids: readonly string[]): boolean {
  return candidates.some(({ verdict, rules }) => verdict !== 'rejected' && rules.some((id) => ids.includes(id)));
}

/** Those that start or have their operator on the lines. Failing that, and for a position, the innermost around it. */
function placesIn({ first, last, column }: LineRange, places: readonly Place[], source: SourceText): Place[] {
  const isIn = (line: number): boolean => first <= line && line <= last;
  const onLines = places.filter(({ line, start }) => isIn(line) || isIn(source.positionOf(start).line));
  if (column === undefined && onLines.length > 0) return onLines;
  const offset = source.offsetOf({ line: first, column: column ?? 1 }) ?? -1;
  const around = places.filter(({ start, end }) => start <= offset && offset < end);
  return around.length > 0 ? around.sort((a, b) => a.end - a.start - (b.end - b.start)).slice(0, 1) : onLines;
}
