import type { NameTemplate, Notice } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import type { Bindings } from './bindings.js';
import { isProposed } from './decide.js';
import { printTerm } from './print.js';
import { quote } from './reasons.js';
import { storesOf } from './steps.js';
import type { Raised, Verdict } from './verdicts.js';

/** The words of the diagnostics about a site: those of its verdict, and those that rules attach. */

export interface SiteFinding {
  readonly severity: Notice['severity'];
  readonly code: string;
  readonly message: string;
  readonly help?: string;
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

export function findingOf(verdict: Verdict, text: string): SiteFinding | null {
  switch (verdict.status) {
    case 'invalid': {
      const { code, reason, help } = verdict.rejection;
      return { severity: 'error', code, message: reason, ...(help && { help }) };
    }
    case 'ambiguous':
      return ambiguityOf(verdict, text);
    case 'resolved': {
      const proposal = verdict.chosen.rules.find(({ status }) => status === 'proposal');
      if (!proposal) return null;
      return {
        severity: 'note',
        code: 'proposal-only',
        message: `only the proposal ${proposal.id} gives this assignment its meaning`,
        help: 'write the explicit call, so that the Scala compilers accept it',
      };
    }
    case 'unknown':
      return null;
  }
}

function ambiguityOf(verdict: Verdict, text: string): SiteFinding {
  const store = storesOf(verdict).find(({ status }) => status === 'ambiguous');
  const meanings = (store ?? verdict).attempts.filter((attempt) => attempt.verdict === 'applies' && !attempt.doubt);
  const subject = store?.subject
    ? `assigning to ${quote(text.slice(store.subject.start, store.subject.end))}`
    : 'this assignment';
  const calls = meanings.map(({ term }) => oneLine(printTerm(term, text))).join(' or ');
  const today = store ? null : meanings.find((attempt) => !isProposed(attempt))?.rules.at(-1);
  const help = [
    'write the call that you mean.',
    ...(today ? [`Scala today picks ${today.id}.`] : []),
    ...(meanings.some(isProposed) ? ['--standard switches the proposals off.'] : []),
  ];
  return {
    severity: 'error',
    code: 'ambiguous-assignment',
    message: `${subject} can mean ${meanings.length === 2 ? 'two' : meanings.length} things: ${calls}`,
    help: help.join(' '),
  };
}

/** A site that is not resolved has only the flags that all its candidates share. */
function raisedBy(verdict: Verdict): readonly Raised[] {
  if (verdict.status === 'resolved') return verdict.chosen.notices ?? NONE;
  const { attempts } = verdict;
  return (attempts[0]?.notices ?? NONE).filter(
    (raised) => raised.rule.onlyFlags && attempts.every(({ notices }) => notices?.includes(raised)),
  );
}

export function noticesOf(verdict: Verdict, text: string): SiteFinding[] {
  const findings: SiteFinding[] = [];
  for (const { rule, bindings } of raisedBy(verdict)) {
    if (!rule.notice) continue;
    const { severity, help } = rule.notice;
    const message = fillText(rule.notice.message, bindings, text);
    if (findings.some((earlier) => earlier.code === rule.id && earlier.message === message)) continue;
    findings.push({ severity, code: rule.id, message, ...(help && { help: fillText(help, bindings, text) }) });
  }
  return findings;
}

function fillText(template: NameTemplate, { names, terms }: Bindings, text: string): string {
  const textOf = (variable: string): string =>
    names.get(variable) ?? shortened((terms.get(variable) ?? NONE).map((term) => printTerm(term, text)).join(', '));
  return template.map((part) => (typeof part === 'string' ? part : textOf(part.variable))).join('');
}

/** An operand can be a block of hundreds of lines. */
const MAX_OPERAND_LENGTH = 80;

function shortened(text: string): string {
  const line = oneLine(text.slice(0, MAX_OPERAND_LENGTH * 10));
  return line.length > MAX_OPERAND_LENGTH ? `${line.slice(0, MAX_OPERAND_LENGTH).toWellFormed()}...` : line;
}
