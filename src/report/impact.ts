import type { ExplicitCall, Impact, SiteChange } from '../api/impact.js';
import type { Site } from '../api/results.js';
import { counted, grouped, printable } from './printable.js';
import { codeText, placeText } from './rewrite.js';
import type { Style } from './style.js';

function meaningOf(site: Site | null): string {
  if (!site) return 'an ordinary call';
  const calls = site.candidates.filter(({ verdict }) => verdict === 'applies').map(({ rewrite }) => codeText(rewrite));
  switch (site.status) {
    case 'resolved':
      return `${calls[0]}   ${site.rules.join(', ')}: ${(site.targets ?? [site]).map(({ target }) => printable(target?.signature ?? '')).join('; ')}`;
    case 'ambiguous':
      return calls.join(' or ');
    case 'invalid':
      return 'invalid';
    case 'unknown':
      return `unknown: ${printable(site.cause?.message ?? '')}`;
  }
}

function entryLines(entry: SiteChange | ExplicitCall, style: Style): string[] {
  const details =
    'form' in entry
      ? [`${style.dim('as:')}  ${codeText(entry.form)}   ${entry.rule}`]
      : [`${style.dim('was:')} ${meaningOf(entry.before)}`, `${style.dim('is:')}  ${meaningOf(entry.after)}`];
  return [`  ${placeText(entry)}: ${codeText(entry.text)}`, ...details.map((line) => `    ${line}`)];
}

/** Every list that has entries, and then the size of each. What could not be judged is only counted. */
export function* impactText(impact: Impact, files: number, style: Style): Iterable<string> {
  const sections: readonly (readonly [string, readonly (SiteChange | ExplicitCall)[]])[] = [
    ['Sites that become valid', impact.becomeValid],
    ['Sites that become ambiguous', impact.becomeAmbiguous],
    ['Sites that become invalid', impact.becomeInvalid],
    ['Sites that change target', impact.changeTarget],
    ['Calls that could use the new form', impact.couldUse],
    ['Calls whose new form would be ambiguous', impact.couldNotUse],
  ];
  for (const [title, entries] of sections) {
    if (entries.length === 0) continue;
    yield `${style.bold(title)}\n`;
    for (const entry of entries) yield `${entryLines(entry, style).join('\n')}\n`;
    yield '\n';
  }
  const rules = impact.rules.length > 0 ? impact.rules.join(', ') : 'no new rule';
  yield `${style.bold(`The impact of ${rules} on ${counted(impact.sites, 'site')} in ${counted(files, 'file')}`)}\n`;
  const counts = [
    ...sections,
    ['Sites that could not be judged', impact.unjudgedSites] as const,
    ['Calls that could not be judged', impact.unjudgedCalls] as const,
  ];
  for (const [title, { length }] of counts) yield `${grouped(length).padStart(7)}  ${title.toLowerCase()}\n`;
}
