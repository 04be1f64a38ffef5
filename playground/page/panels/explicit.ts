import type { SkippedSite } from '../../../src/index.js';
import type { DiffLine, Explicit } from '../../answers.js';
import { copy } from '../clipboard.js';
import { button, type Child, h } from '../dom.js';
import { capped, code, counted, note, oneLine, prose } from '../text.js';

const SIGNS = { kept: ' ', removed: '−', added: '+', skipped: '⋮' } as const;
const TAGS = { kept: 'div', removed: 'del', added: 'ins', skipped: 'div' } as const;

function diffRow({ change, line, text }: DiffLine): HTMLElement {
  const margin = [
    h('span', { class: 'line' }, line === null ? '' : String(line)),
    h('span', { class: 'sign' }, SIGNS[change]),
  ];
  return h(TAGS[change], {}, ...margin, code(text));
}

function skippedEntry({ line, text, status, reason }: SkippedSite): HTMLElement {
  const badge = h('span', { class: `badge ${status}` }, status);
  const head = h('div', { class: 'row' }, h('span', { class: 'line' }, String(line)), code(oneLine(text)), badge);
  return h('div', { class: 'entry' }, head, h('p', { class: 'why' }, ...prose(reason)));
}

export function explicitPanel(explicit: Explicit, complain: (message: string) => void): Child[] {
  const { text, lines, rewritten, skipped, hasSyntaxErrors } = explicit;
  if (hasSyntaxErrors) return [note('A program with a syntax error is not rewritten. The Sites tab shows the error.')];
  const copyProgram = async (element: HTMLElement): Promise<void> => {
    if (!(await copy(text, element))) complain('The browser does not let this page copy.');
  };
  const summary = `${counted(rewritten, 'site')} made explicit${skipped.length > 0 ? `, ${skipped.length} left alone` : ''}`;
  return [
    h('div', { class: 'bar' }, h('p', {}, summary), button({ 'data-key': 'copy' }, copyProgram, 'Copy program')),
    lines === null
      ? note('Too many lines change for a diff.')
      : lines.length > 0 && h('div', { class: 'diff' }, ...capped(lines, diffRow)),
    skipped.length > 0 && h('h2', {}, 'Left alone'),
    ...capped(skipped, skippedEntry),
  ];
}
