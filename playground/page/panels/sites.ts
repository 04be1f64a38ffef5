import type { Candidate, Diagnostic, Site } from '../../../src/index.js';
import { button, type Child, h } from '../dom.js';
import { type Finding, placeOf, toneOf } from '../findings.js';
import { code, MAX_ROWS, note, oneLine, prose } from '../text.js';

const VERDICTS: readonly Candidate['verdict'][] = ['applies', 'unknown', 'rejected'];
const SIGNS = { applies: '✓', unknown: '?', rejected: '✕' } as const;

function candidateItem({ verdict, rewrite, rules, reason, target }: Candidate): HTMLElement {
  const declared = target?.position ? `, line ${target.position.line}` : '';
  const why = reason !== undefined ? prose(reason) : target ? [h('code', {}, target.signature), declared] : [];
  return h(
    'li',
    { class: `candidate ${verdict}` },
    h('span', { class: 'sign', role: 'img', 'aria-label': verdict, title: verdict }, SIGNS[verdict]),
    code(rewrite, 'call'),
    h('span', { class: 'chain' }, rules.join(' → ')),
    h('p', { class: 'why' }, ...why),
  );
}

function candidateList({ candidates }: Site): Child {
  const sorted = VERDICTS.flatMap((verdict) => candidates.filter((candidate) => candidate.verdict === verdict));
  return (
    sorted.length > 0 && h('ul', { class: 'candidates', 'aria-label': 'Candidates' }, ...sorted.map(candidateItem))
  );
}

/** One of the stores of a site such as `(a.f, x) = e`. */
function targetItem(target: Site): HTMLElement {
  const badge = h('span', { class: `badge ${target.status}` }, target.status);
  return h('div', {}, h('p', { class: 'target' }, code(oneLine(target.text)), badge), candidateList(target));
}

function labelled(className: string, label: string, message: string): HTMLElement {
  return h('p', { class: `message ${className}` }, h('strong', {}, `${label}:`), ' ', ...prose(message));
}

/** The message of an ambiguity lists its readings after a colon, and the candidates show them better. */
function messageLine({ severity, code, message }: Diagnostic): HTMLElement {
  return labelled(severity, code, code === 'ambiguous-assignment' ? message.split(':')[0] : message);
}

/** The page has no command line, so a closing sentence that starts with a flag is left out. */
function helpLine({ help }: Diagnostic): Child {
  return help && labelled('', 'help', help.replace(/(?<=\.) --[a-z][^.]*\.$/, ''));
}

function details({ site, diagnostics }: Finding): HTMLElement {
  return h(
    'div',
    { class: 'details' },
    ...diagnostics.map(messageLine),
    site?.cause && labelled('', site.cause.kind, site.cause.message),
    site && candidateList(site),
    ...(site?.targets ?? []).map(targetItem),
    ...diagnostics.map(helpLine),
  );
}

function findingItem(finding: Finding, isChosen: boolean, choose: (finding: Finding) => void): HTMLElement {
  const { line, start, end } = placeOf(finding);
  const tone = toneOf(finding);
  const subject = finding.site ? code(oneLine(finding.site.text)) : h('span', {}, finding.diagnostics[0].code);
  const row = button(
    { class: 'row', 'aria-expanded': String(isChosen), 'data-key': `${start}-${end}-${tone}` },
    () => choose(finding),
    h('span', { class: 'line' }, String(line)),
    subject,
    h('span', { class: `badge ${tone}` }, tone),
  );
  return h('li', { class: isChosen ? 'finding chosen' : 'finding' }, row, isChosen && details(finding));
}

/** A row for each site and each other diagnostic. The chosen one shows every candidate. */
export function sitesPanel(
  findings: readonly Finding[],
  chosen: Finding | null,
  choose: (finding: Finding) => void,
): Child[] {
  if (findings.length === 0) {
    return [
      note(
        'No assignment yet. Write one such as ',
        code('a.x = 1'),
        ', ',
        code('a(i) = 1'),
        ' or ',
        code('a += 1'),
        '.',
      ),
    ];
  }
  const first = chosen === null ? 0 : findings.indexOf(chosen) - (findings.indexOf(chosen) % MAX_ROWS);
  const shown = findings.slice(first, first + MAX_ROWS);
  return [
    h('ul', { class: 'findings' }, ...shown.map((finding) => findingItem(finding, finding === chosen, choose))),
    shown.length < findings.length &&
      note(`These are ${first + 1} to ${first + shown.length} of ${findings.length}. Choose another in the source.`),
  ];
}
