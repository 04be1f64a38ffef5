/** The sites and diagnostics of the source, and which of them the cursor chooses. */
import type { Location, Site, Span } from '../../src/index.js';
import { type Finding, findingsOf } from '../../src/report/findings.js';
import { sliceWhole } from '../../src/report/printable.js';
import type { Hint, Mark } from './marks.js';
import { oneLine } from './text.js';

export { type Finding, findingsOf };

const MAX_HINT_LENGTH = 44;

export function placeOf(finding: Finding): Location & Span {
  return finding.site ?? finding.diagnostics[0];
}

/** A site's status, or a diagnostic's severity. */
export function toneOf({ site, diagnostics }: Finding): string {
  return site?.status ?? diagnostics[0].severity;
}

function lineStart(source: string, offset: number): number {
  return offset === 0 ? 0 : source.lastIndexOf('\n', offset - 1) + 1;
}

/** The innermost one around the cursor, or else the first on the cursor's line. */
export function findingAt(findings: readonly Finding[], source: string, cursor: number): Finding | null {
  const sizeOf = (finding: Finding): number => placeOf(finding).end - placeOf(finding).start;
  const around = findings.filter((finding) => placeOf(finding).start <= cursor && cursor <= placeOf(finding).end);
  const line = lineStart(source, cursor);
  return (
    around.sort((a, b) => sizeOf(a) - sizeOf(b))[0] ??
    findings.find((finding) => lineStart(source, placeOf(finding).start) === line) ??
    null
  );
}

/** The offset of a site's operator, which no site inside it covers. */
export function offsetOf({ line, column }: Location, source: string): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = source.indexOf('\n', start) + 1;
  return start + column - 1;
}

export function marksOf(findings: readonly Finding[], chosen: Finding | null): Mark[] {
  return findings.map((finding) => {
    const { start, end } = placeOf(finding);
    return { start, end, tone: finding === chosen ? `${toneOf(finding)} chosen` : toneOf(finding) };
  });
}

/** Null for a plain assignment to a variable, which needs no hint, and for an invalid site, whose error is its hint. */
function meaningOf(site: Site, needsProposal: boolean): string | null {
  if (site.status === 'ambiguous') {
    const readings = site.candidates.filter(({ verdict }) => verdict === 'applies');
    return `${readings.map(({ target, rules }) => target?.name ?? rules[0]).join(' or ')}?`;
  }
  if (site.status === 'unknown') return 'unknown';
  if (site.status === 'invalid' || site.rewrite === site.text) return null;
  const { target, rewrite, targets } = site;
  if (targets) return targets.map((one) => one.target?.name).join(', ');
  if (target === null) return rewrite;
  if (!/^va[lr] /.test(target.signature)) return [target.owner, target.name].filter(Boolean).join('.');
  return needsProposal ? rewrite : `assigns ${target.name}`;
}

function shortened(text: string): string {
  return text.length > MAX_HINT_LENGTH ? `${sliceWhole(text, 0, MAX_HINT_LENGTH - 1)}…` : text;
}

function hintsFor(finding: Finding): Hint[] {
  const { site, diagnostics } = finding;
  const { line } = placeOf(finding);
  const meaning =
    site &&
    meaningOf(
      site,
      diagnostics.some(({ code }) => code === 'proposal-only'),
    );
  const complaints = diagnostics.filter(({ code }) => code !== 'ambiguous-assignment' && code !== 'proposal-only');
  return [
    ...(meaning ? [{ line, text: shortened(oneLine(meaning)), tone: toneOf(finding) }] : []),
    ...complaints.map(({ code, severity }) => ({ line, text: code, tone: severity })),
  ];
}

export function hintsOf(findings: readonly Finding[]): Hint[] {
  return findings.flatMap(hintsFor);
}
