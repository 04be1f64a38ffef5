/** The page. Every change goes through `update`, which changes the state and then shows it. */
import { yaml } from '@codemirror/lang-yaml';
import { keymap } from '@codemirror/view';
import { version } from '../../src/generated/version.js';
import type { Answers, Switch } from '../answers.js';
import { EXAMPLES, STARTER_RULES } from '../examples.js';
import { type Program, programOf, type State, VERSIONS } from '../state.js';
import * as address from './address.js';
import { Analyser } from './analyser.js';
import { copy } from './clipboard.js';
import { countsOf, listenToTabs, showTab, switchOf } from './controls.js';
import { byId, type Child, fill, h, refill } from './dom.js';
import { createEditor, setCursor, setText } from './editor.js';
import { type Finding, findingAt, findingsOf, hintsOf, marksOf, offsetOf, placeOf } from './findings.js';
import { showMarks } from './marks.js';
import { notify } from './notices.js';
import { explicitPanel } from './panels/explicit.js';
import { impactPanel } from './panels/impact.js';
import { membersPanel } from './panels/members.js';
import { markRuleFile, problemsIn, ruleFileSummary } from './panels/rules.js';
import { sitesPanel } from './panels/sites.js';
import { scalaLanguage } from './scala-mode.js';

interface Analysis {
  readonly program: Program;
  readonly answers: Answers;
  readonly findings: readonly Finding[];
}

let state: State = EXAMPLES[0].state;
/** Null while the worker is at the program of the state. The page then keeps what it shows. */
let analysis: Analysis | null = null;

const examples = byId<HTMLSelectElement>('examples');
const versions = byId<HTMLSelectElement>('versions');

const sourceEditor = createEditor({
  parent: byId('source'),
  label: 'Scala source',
  extensions: [scalaLanguage, keymap.of([{ key: 'F8', run: () => step(1), shift: () => step(-1) }])],
  onChange: (source, cursor) => update({ source, cursor }),
});

const rulesEditor = createEditor({
  parent: byId('rule-file'),
  label: 'Rule file',
  extensions: [yaml()],
  onChange: (rules) => update({ rules }),
});

const analyser = new Analyser({
  answered(program, answers) {
    analysis = { program, answers, findings: findingsOf(answers) };
    const unknown = answers.unknownProposals.join(', ');
    notify('analysis', unknown ? `This link switches on ${unknown}, which desugar ${version} does not have.` : null);
    showAnswers(answers);
    showChoice(analysis);
    byId('main').ariaBusy = 'false';
  },
  failed(message) {
    notify('analysis', message);
    showMarks(sourceEditor, [], []);
    for (const id of ['counts', 'panel-sites', 'panel-explicit', 'panel-members', 'panel-impact']) fill(byId(id), []);
    byId('main').ariaBusy = 'false';
  },
});

function isSameProgram(a: Program, b: Program): boolean {
  return JSON.stringify(programOf(a)) === JSON.stringify(programOf(b));
}

function update(change: Partial<State>): void {
  show({ ...state, ...change });
  address.saveSoon(state);
}

function show(next: State): void {
  const isNewProgram = !isSameProgram(state, next);
  const chosenIn = ({ source, cursor }: State): Finding | null => findingAt(analysis?.findings ?? [], source, cursor);
  const isNewChoice = next.tab !== state.tab || chosenIn(next) !== chosenIn(state);
  state = next;
  setText(sourceEditor, state.source);
  setText(rulesEditor, state.rules);
  setCursor(sourceEditor, state.cursor);
  showTab(state.tab);
  versions.value = state.scala;
  examples.selectedIndex =
    1 + EXAMPLES.findIndex(({ state: { source, rules } }) => source === state.source && rules === state.rules);
  byId('starter').hidden = state.rules.trim() !== '';
  if (isNewProgram) analyse();
  else if (analysis && isNewChoice) showChoice(analysis);
}

function analyse(): void {
  analysis = null;
  byId('main').ariaBusy = 'true';
  analyser.ask(programOf(state));
}

/** What depends on the program alone. */
function showAnswers(answers: Answers): void {
  const { switches, ruleFile } = answers;
  // A half-typed rule file has no switches. Their room is kept, or the editors would jump at each key.
  byId('switches').style.minHeight = ruleFile.error ? `${byId('switches').offsetHeight}px` : '';
  refill(
    byId('switches'),
    switches.map((one) => switchOf(one, flip)),
  );
  fill(byId('switches-on'), [`${switches.filter(({ isOn }) => isOn).length} of ${switches.length} on`]);
  fill(byId('counts'), countsOf(answers));
  fill(byId('rule-summary'), ruleFileSummary(ruleFile));
  fill(byId('rule-problems'), [
    problemsIn(ruleFile) > 0 && h('span', { class: 'badge error' }, String(problemsIn(ruleFile))),
  ]);
  markRuleFile(rulesEditor, ruleFile);
}

/** What depends on the cursor and the tab too. */
function showChoice({ answers, findings }: Analysis): void {
  const chosen = findingAt(findings, state.source, state.cursor);
  showMarks(sourceEditor, marksOf(findings, chosen), hintsOf(findings));
  if (state.tab === 'rules') return;
  const panels: Record<typeof state.tab, () => Child[]> = {
    sites: () => sitesPanel(findings, chosen, choose),
    explicit: () => explicitPanel(answers.explicit, (message) => notify('clipboard', message)),
    members: () => membersPanel(answers.members),
    impact: () => impactPanel(answers.impact),
  };
  const panel = byId(`panel-${state.tab}`);
  refill(panel, panels[state.tab]());
  // On a narrow screen the whole page scrolls, and it must stay at the editor.
  if (panel.scrollHeight > panel.clientHeight) panel.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' });
}

function choose(finding: Finding): void {
  update({ tab: 'sites', cursor: offsetOf(placeOf(finding), state.source) });
}

/** Chooses the next or the previous site, going round at the ends. */
function step(direction: 1 | -1): boolean {
  const findings = direction === 1 ? analysis?.findings : analysis?.findings.toReversed();
  const isBeyond = (finding: Finding): boolean =>
    (offsetOf(placeOf(finding), state.source) - state.cursor) * direction > 0;
  if (findings?.length) choose(findings.find(isBeyond) ?? findings[0]);
  return true;
}

function flip({ id, isOwn }: Switch, isOn: boolean): void {
  const without = (ids: readonly string[]): string[] => ids.filter((other) => other !== id);
  if (isOwn) update({ flipped: state.flipped.includes(id) ? without(state.flipped) : [...state.flipped, id] });
  else update({ proposals: isOn ? [...without(state.proposals), id] : without(state.proposals) });
}

/** The editors hold line feeds alone, and offsets count them. */
async function openAddress(fallback: State): Promise<void> {
  const opened = (await address.load()) ?? fallback;
  const normal = (text: string): string => text.replace(/\r\n?/g, '\n');
  show({ ...opened, source: normal(opened.source), rules: normal(opened.rules) });
}

async function copyLink(): Promise<void> {
  if (!(await address.save(state))) return;
  const isCopied = await copy(location.href, byId('share'));
  notify('clipboard', isCopied ? null : 'The browser does not let this page copy. The link is in the address bar.');
}

examples.append(...EXAMPLES.map(({ title }) => h('option', {}, title)));
examples.addEventListener('change', () => {
  address.save(state);
  notify('opened link', null);
  show(EXAMPLES[examples.selectedIndex - 1].state);
  address.save(state, 'pushState');
});
versions.append(...VERSIONS.map((name) => h('option', {}, name)));
versions.addEventListener('change', () => update({ scala: VERSIONS[versions.selectedIndex] }));
listenToTabs((tab) => update({ tab }));
byId('share').addEventListener('click', copyLink);
byId('starter').addEventListener('click', () => {
  update({ rules: STARTER_RULES });
  rulesEditor.focus();
});
byId('version').append(`desugar ${version}`);

// On a narrow screen the switches would push the source out of sight, so they start folded.
const wide = matchMedia('(min-width: 56rem)');
const fold = (): void => void byId('proposals').toggleAttribute('open', wide.matches);
wide.addEventListener('change', fold);
fold();

addEventListener('hashchange', () => openAddress(location.hash ? state : EXAMPLES[0].state));
openAddress(state).then(analyse);
