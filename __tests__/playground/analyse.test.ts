import { EXAMPLES, STARTER_RULES } from '../../playground/examples.js';
import { VERSIONS } from '../../playground/state.js';
import { analyse } from '../../playground/worker/analyse.js';
import { allRules, Workspace } from '../../src/index.js';
import { VERSIONS as SUPPORTED } from '../../src/language/versions.js';
import { STORED_STATE } from './stored-link.js';

const blank = { source: '', rules: '', scala: '3.9', proposals: [], flipped: [] };
const verdicts = ({ sites }) => sites.map(({ status, rules }) => (status === 'resolved' ? rules[0] : status));

test('each example shows what it is there for', () => {
  const shown = EXAMPLES.map(({ title, state }) => {
    const answers = analyse(state);
    expect(answers).toMatchObject({ isScript: false, unknownProposals: [], explicit: { hasSyntaxErrors: false } });
    expect(answers.sites.map(({ start }) => start)).toContain(state.cursor);
    return [title, verdicts(answers)];
  });
  expect(Object.fromEntries(shown)).toEqual({
    'f_= or f.update?': ['op-assign', 'multi-arg-setter', 'ambiguous'],
    'The many meanings of +=': ['op-assign', 'op-method', 'op-assign', 'op-assign', 'invalid'],
    'Extension setters in Scala 3': ['setter', 'setter', 'op-assign'],
    'Assigning through case classes': ['copy-assign', 'op-assign', 'op-assign'],
    'Several targets at once': ['multiple-assign', 'multiple-assign'],
    Dynamic: ['setter', 'dynamic-setter', 'invalid'],
    'Which fields does a class get?': ['op-assign', 'op-assign'],
    'Write your own rule': ['put-setter', 'update'],
  });
});

test('the picker has every supported version', () => {
  expect(VERSIONS).toEqual(SUPPORTED.map(({ version }) => version));
});

test('every proposal has a switch, and only those that a link names are on', () => {
  const { switches, impact, unknownProposals } = analyse({ ...blank, proposals: ['lone-setter', 'from-the-future'] });
  const proposals = allRules().filter(({ status }) => status === 'proposal');
  expect(switches.map(({ id }) => id)).toEqual([
    ...proposals.map(({ id }) => id),
    'public-field',
    'bare-field',
    'bean-accessors',
  ]);
  expect(switches.filter(({ isOn }) => isOn).map(({ id }) => id)).toEqual(['lone-setter']);
  expect([impact.rules, unknownProposals]).toEqual([['lone-setter'], ['from-the-future']]);
});

test('with every switch off, the answers are those of standard Scala', () => {
  const source = `${EXAMPLES[0].state.source}class A { @publicField var n = 0 }`;
  const standard = new Workspace({ standard: true, scala: '3.9' });
  standard.setFile('Playground.scala', source);
  const { sites, members } = analyse({ ...blank, source });
  expect([sites, members]).toEqual([standard.sites('Playground.scala'), standard.members('Playground.scala')]);
});

test('a stored link means what it did', () => {
  expect(analyse(STORED_STATE).sites.map(({ rewrite }) => rewrite)).toEqual(['m.put("π", 3)']);
  expect(verdicts(analyse({ ...STORED_STATE, flipped: [] }))).toEqual(['invalid']);
});

test.each(VERSIONS)('statements at the top level are a script in %s', (scala) => {
  const { isScript, diagnostics, explicit } = analyse({ ...blank, scala, source: 'val xs = Array(0)\nxs(0) = 1\n' });
  expect([isScript, diagnostics]).toEqual([true, []]);
  expect(explicit.lines).toEqual([
    { change: 'kept', line: 1, text: 'val xs = Array(0)' },
    { change: 'removed', line: 2, text: 'xs(0) = 1' },
    { change: 'added', line: null, text: 'xs.update(0, 1)' },
  ]);
});

test.each(VERSIONS)('the examples of the sample rule pass in %s', (scala) => {
  expect(analyse({ ...blank, scala, rules: STARTER_RULES }).ruleFile.examples).toMatchObject([
    { line: 13, failure: null },
    { line: 19, failure: null },
  ]);
});

test('the diff leaves out what is far from a change, and puts each new line under its old one', () => {
  const { lines } = analyse(EXAMPLES[0].state).explicit;
  expect(lines.map(({ change, line }) => `${change} ${line ?? ''}`.trim()).join(', ')).toBe(
    'skipped, kept 11, kept 12, kept 13, removed 14, added, removed 15, added, kept 16, kept 17, kept 18',
  );
});

test('a rule file of comments alone is no error', () => {
  expect(analyse({ ...blank, rules: '# To do.\n\n  # More.' }).ruleFile).toEqual({
    error: null,
    ruleCount: 0,
    examples: [],
  });
});

test('a refused rule file leaves the program answered', () => {
  const answers = analyse({ ...EXAMPLES[0].state, rules: STARTER_RULES.replace('put($key,', 'put($lost,') });
  expect(answers.ruleFile.error).toMatchObject({ line: 7, reason: expect.stringContaining('$lost') });
  expect(verdicts(answers)).toContain('ambiguous');
});
