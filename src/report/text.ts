import type { Candidate, Diagnostic, Report, Site, Target } from '../api/results.js';
import { type Finding, findingsOf } from './findings.js';
import { codeFrame, marginOf } from './frame.js';
import { abridge, pad, printable, widthOf } from './printable.js';
import { type Sources, type SourceText, withLines } from './source-text.js';
import { paintFor, type Style } from './style.js';

/** A right-hand side can be a block of hundreds of lines. JSON has it whole. */
const MAX_REWRITE_LENGTH = 100;
const MAX_MESSAGE_LENGTH = 400;
/** Longer rewrites do not push the others' second column out. */
const MAX_ALIGNED_WIDTH = 48;

/** Every site and diagnostic, a paragraph at a time. */
export function explainText(report: Report, sources: Sources, style: Style): Iterable<string> {
  return paragraphs(findingsOf(report), sources, style);
}

/** The diagnostics alone, with the candidates of the sites that they are about. */
export function checkText(report: Report, sources: Sources, style: Style): Iterable<string> {
  const findings = findingsOf(report).flatMap(({ site, diagnostics }): Finding[] =>
    diagnostics.map((diagnostic) => ({
      site: site?.status === 'resolved' ? null : site,
      diagnostics: [diagnostic],
    })),
  );
  return paragraphs(findings, sources, style);
}

function* paragraphs(findings: readonly Finding[], sources: Sources, style: Style): Iterable<string> {
  const sourceAt = withLines(sources);
  for (const finding of findings) {
    yield `${findingLines(finding, sourceAt((finding.site ?? finding.diagnostics[0]).path), style).join('\n')}\n\n`;
  }
}

export function findingLines(finding: Finding, source: SourceText | null, style: Style): string[] {
  const { site, diagnostics } = finding;
  // An error says all that the verdict would. A warning or a note comes second to it.
  const lead = site === null || diagnostics[0]?.severity === 'error' ? diagnostics[0] : site;
  const isDiagnostic = 'severity' in lead;
  const margin = marginOf(lead);
  const details = [
    ...(site === null ? [] : siteLines(site, style)),
    ...(isDiagnostic ? helpLines(lead, style) : []),
    ...diagnostics.filter((other) => other !== lead).flatMap((other) => diagnosticLines(other, style)),
  ];
  return [
    isDiagnostic ? diagnosticTitle(lead, style) : siteTitle(lead, style),
    ...codeFrame(lead, source, paintFor(isDiagnostic ? lead.severity : lead.status, style), style),
    ...details.map((line) => margin + line),
  ];
}

function siteLines(site: Site, style: Style): string[] {
  if (!site.targets) return candidateLines(site.candidates, style);
  const whole = site.candidates.map((candidate) => ({ ...candidate, target: undefined }));
  return [...candidateLines(whole, style), ...targetLines(site, style)];
}

/** For a site with several targets, the verdict of each. One that is not resolved shows all that was tried. */
export function targetLines({ targets = [] }: Site, style: Style): string[] {
  return targets.flatMap((one) => {
    const shown = one.candidates.filter(({ verdict }) => one.status !== 'resolved' || verdict === 'applies');
    const title = `${abridge(printable(one.text), MAX_REWRITE_LENGTH)}: ${siteTitle(one, style)}`;
    return [title, ...candidateLines(shown, style).map((line) => `  ${line}`)];
  });
}

export function diagnosticLines(diagnostic: Diagnostic, style: Style): string[] {
  return [diagnosticTitle(diagnostic, style), ...helpLines(diagnostic, style)];
}

function diagnosticTitle({ severity, code, message }: Diagnostic, style: Style): string {
  return `${style.bold(paintFor(severity, style)(`${severity}[${code}]`))}: ${abridge(printable(message), MAX_MESSAGE_LENGTH)}`;
}

function helpLines({ help }: Diagnostic, style: Style): string[] {
  return help === undefined ? [] : [`${style.cyan('help')}: ${printable(help)}`];
}

export function siteTitle({ status, rules, target, targets, cause }: Site, style: Style): string {
  const label = rules.length > 0 ? rules.join(', ') : cause?.kind;
  const verdict = style.bold(paintFor(status, style)(label === undefined ? status : `${status}[${label}]`));
  const called = (targets ?? [{ target }]).flatMap((one) => (one.target ? nameOf(one.target) : []));
  const subject = target === null ? cause?.message : abridge(called.join(', '), MAX_MESSAGE_LENGTH);
  return subject === undefined ? verdict : `${verdict}: ${printable(subject)}`;
}

const nameOf = ({ owner, name }: Target): string => (owner === null ? name : `${owner}.${name}`);

/** `=` marks an expansion that applies, `x` one that is rejected, and `?` one that cannot be judged. */
export function candidateLines(candidates: readonly Candidate[], style: Style): string[] {
  const rows = ['applies', 'unknown', 'rejected']
    .flatMap((verdict) => candidates.filter((candidate) => candidate.verdict === verdict))
    .map((candidate) => ({ candidate, rewrite: abridge(printable(candidate.rewrite), MAX_REWRITE_LENGTH) }));
  const width = Math.max(0, ...rows.map(({ rewrite }) => widthOf(rewrite)).filter((size) => size <= MAX_ALIGNED_WIDTH));
  return rows.map(({ candidate: { verdict, rules, reason, target }, rewrite }) => {
    const call = pad(rewrite, width);
    const why = `${rules.join(', ')}: ${abridge(printable(reason ?? verdict), MAX_MESSAGE_LENGTH)}`;
    if (verdict === 'rejected') return `${style.red('x')} ${call}   ${style.dim(why)}`;
    if (verdict === 'unknown') return `${style.yellow('?')} ${call}   ${why}`;
    return `${style.green('=')} ${style.bold(call)}   ${target === undefined ? why : declarationOf(target, style)}`;
  });
}

function declarationOf({ signature, position }: Target, style: Style): string {
  const place = position === null ? '' : `   ${style.dim(`${printable(position.path)}:${position.line}`)}`;
  return `${printable(signature)}${place}`;
}
