import type { ExplicitCall, Impact, Site, SiteChange } from '../../../src/index.js';
import { type Child, h } from '../dom.js';
import { capped, code, counted, note, oneLine, prose } from '../text.js';

type Entry = SiteChange | ExplicitCall;

function meaningOf(site: Site | null): Child[] {
  if (site === null) return ['an ordinary call'];
  if (site.status === 'invalid') return ['invalid'];
  if (site.status === 'unknown') return ['unknown: ', ...prose(site.cause?.message ?? '')];
  const readings = site.candidates.filter(({ verdict }) => verdict === 'applies');
  return readings.flatMap(({ rewrite }, index) => [index > 0 && ' or ', code(oneLine(rewrite))]);
}

function aspect(label: string, meaning: readonly Child[]): HTMLElement {
  return h('div', { class: 'member' }, h('span', { class: 'role' }, label), h('div', {}, ...meaning));
}

function entryOf(entry: Entry): HTMLElement {
  const head = h('div', { class: 'row' }, h('span', { class: 'line' }, String(entry.line)), code(oneLine(entry.text)));
  const aspects =
    'form' in entry
      ? [aspect('as', [code(oneLine(entry.form)), ' ', h('span', { class: 'chain' }, entry.rule)])]
      : [aspect('today', meaningOf(entry.before)), aspect('proposed', meaningOf(entry.after))];
  return h('div', { class: 'entry' }, head, ...aspects);
}

export function impactPanel(impact: Impact): Child[] {
  if (impact.rules.length === 0) {
    return [
      note(
        'No new assignment rule is on. Switch on a proposal, or write a rule, to see what it changes in this program.',
      ),
    ];
  }
  const sections: readonly (readonly [string, string, readonly Entry[]])[] = [
    ['Sites that become valid', 'resolved', impact.becomeValid],
    ['Sites that become ambiguous', 'ambiguous', impact.becomeAmbiguous],
    ['Sites that become invalid', 'invalid', impact.becomeInvalid],
    ['Sites that change target', 'ambiguous', impact.changeTarget],
    ['Calls that could use the new form', 'resolved', impact.couldUse],
    ['Calls whose new form would be ambiguous', 'ambiguous', impact.couldNotUse],
    ['Sites that could not be judged', 'unknown', impact.unjudgedSites],
    ['Calls that could not be judged', 'unknown', impact.unjudgedCalls],
  ];
  const filled = sections.filter(([, , entries]) => entries.length > 0);
  const summary = `What ${impact.rules.join(', ')} would change in ${counted(impact.sites, 'site')}, against Scala today`;
  return [
    h('div', { class: 'bar' }, h('p', {}, summary)),
    filled.length === 0 && note('Nothing in this program changes.'),
    ...filled.map(([title, tone, entries]) =>
      h(
        'section',
        {},
        h('h2', {}, title, h('span', { class: `badge ${tone}` }, String(entries.length))),
        ...capped(entries, entryOf),
      ),
    ),
  ];
}
