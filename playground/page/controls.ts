/** The tabs, the switches and the counts: the parts of the page around the editors and the panels. */
import type { Status } from '../../src/index.js';
import type { Answers, Switch } from '../answers.js';
import { TABS, type Tab } from '../state.js';
import { byId, type Child, h } from './dom.js';
import { counted } from './text.js';

const STATUSES: readonly Status[] = ['resolved', 'ambiguous', 'invalid', 'unknown'];

/** As ARIA's pattern for tabs has it: one stop for the Tab key, and the arrow keys within. */
export function listenToTabs(select: (tab: Tab) => void): void {
  TABS.forEach((tab, index) => {
    const moves: Readonly<Record<string, number>> = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 };
    byId(`tab-${tab}`).addEventListener('click', () => select(tab));
    byId(`tab-${tab}`).addEventListener('keydown', (event) => {
      if (!(event.key in moves) || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = TABS[(moves[event.key] + TABS.length) % TABS.length];
      select(next);
      byId(`tab-${next}`).focus();
    });
  });
}

export function showTab(selected: Tab): void {
  for (const tab of TABS) {
    byId(`tab-${tab}`).ariaSelected = String(tab === selected);
    byId(`tab-${tab}`).tabIndex = tab === selected ? 0 : -1;
    byId(`panel-${tab}`).hidden = tab !== selected;
  }
}

export function switchOf(one: Switch, flip: (one: Switch, isOn: boolean) => void): HTMLElement {
  const { id, summary, shape, isOwn, isOn } = one;
  const input = h('input', {
    type: 'checkbox',
    role: 'switch',
    'data-key': id,
    'aria-label': id,
    'aria-description': summary,
  });
  input.checked = isOn;
  input.addEventListener('change', () => flip(one, input.checked));
  const about = h('span', { class: 'about', 'aria-hidden': 'true' }, summary, shape && h('code', {}, shape));
  return h('label', { class: isOwn ? 'switch own' : 'switch' }, input, h('span', { class: 'name' }, id), about);
}

export function countsOf({ sites, diagnostics, isScript, ruleFile }: Answers): Child[] {
  const count = (tone: string, total: number, text: string): Child =>
    total > 0 && h('span', { class: `count ${tone}` }, text);
  const syntaxErrors = diagnostics.filter(({ code }) => code === 'syntax-error').length;
  return [
    h('span', {}, `${counted(sites.length, 'site')}${isScript ? ' in a script' : ''}`),
    ...STATUSES.map((status) => {
      const { length } = sites.filter((site) => site.status === status);
      return count(status, length, `${length} ${status}`);
    }),
    count('error', syntaxErrors, counted(syntaxErrors, 'syntax error')),
    count('error', ruleFile.error ? 1 : 0, 'the rule file is refused'),
  ];
}
