import { type Finding, findingsOf } from '../../report/findings.js';
import { abridge, printable } from '../../report/printable.js';
import { SourceText } from '../../report/source-text.js';
import type { Style } from '../../report/style.js';
import { candidateLines, diagnosticLines, findingLines, targetLines } from '../../report/text.js';
import type { Outcome } from './session.js';

const MAX_QUOTED_LENGTH = 60;

export function quote(text: string): string {
  return abridge(printable(text.trim()), MAX_QUOTED_LENGTH);
}

/** Every site with all its candidates, and every diagnostic. */
export function fullAnswer(outcome: Outcome, style: Style): string[] {
  const source = new SourceText(outcome.text);
  return findingsOf(outcome).flatMap((finding) => findingLines(finding, source, style));
}

/** The same, but a resolved site takes one line: its rewrite and its target. */
export function briefAnswer(outcome: Outcome, style: Style): string[] {
  const source = new SourceText(outcome.text);
  const linesOf = (finding: Finding): string[] => {
    const { site, diagnostics } = finding;
    if (site?.status !== 'resolved') return findingLines(finding, source, style);
    const chosen = {
      rules: site.rules,
      rewrite: site.rewrite ?? site.text,
      target: (!site.targets && site.target) || undefined,
    };
    const [line] = candidateLines([{ ...chosen, verdict: 'applies' }], style);
    const label = site.text === outcome.text.trim() ? '' : `${quote(site.text)}\n  `;
    return [
      `${label}${line}   ${style.dim(`[${site.rules.join(', ')}]`)}`,
      ...targetLines(site, style).map((one) => `  ${one}`),
      ...diagnostics.flatMap((diagnostic) => diagnosticLines(diagnostic, style)).map((note) => `  ${note}`),
    ];
  };
  return findingsOf(outcome).flatMap(linesOf);
}
