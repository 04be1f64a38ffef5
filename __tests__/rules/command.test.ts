import { testRules } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const MAP = 'object O { val m = new java.util.HashMap[Int, Int];';
const fileWith = (example, more = '') => `rules:
  - id: put
    summary: S.
    form: $t($k) = $v
    rewrite: $t.put($k, $v)
    dialects: [scala3]
    examples:
      - ${JSON.stringify(example)}
${more}`;
const resultsOf = (text, options = {}) =>
  testRules({ rules: [parseRules(text, 'my.yaml')], ...options }).filter(({ path }) => path === 'my.yaml');
/** Leaves the built-in examples out, for speed. */
const ONLY_OWN = { dialect: 'scala3', standard: true };

test.each([
  [{ source: `${MAP} m(1) = 2 }`, becomes: 'm.put(1, 2)' }, true, 'resolved by put, as m.put(1, 2)'],
  [{ source: `${MAP} m(1) = 2 }`, becomes: 'm.put(2, 1)' }, false, 'resolved by put, as m.put(1, 2)'],
  [{ source: `${MAP} m(1) = 2 }`, valid: false }, false, 'resolved by put'],
  [{ source: `${MAP} m(1) = "s" }` }, false, 'invalid: the parameter'],
  [{ source: `${MAP} m(1) = "s" }`, valid: false }, true, 'invalid'],
  [{ source: 'object O { lost(1) = 2 }', valid: false }, false, 'unknown: lost was not found'],
  [{ source: 'object O', valid: false }, false, 'the source has no site'],
  [{ source: 'object O { val = }', valid: false }, false, 'syntax-error at 1:'],
  [{ source: `${MAP} var n = 0; (n, m(1)) = (1, 2) }`, enable: ['multiple-assign'] }, true, 'multiple-assign'],
])('the example %j', (example, passed, actual) => {
  expect(resultsOf(fileWith(example), ONLY_OWN)).toEqual([
    expect.objectContaining({ rule: 'put', line: 8, passed, actual: expect.stringContaining(actual) }),
  ]);
});

test('a rule that waits to be enabled is tested, and a disabled one is not', () => {
  const text = fileWith({ source: `${MAP} m(1) = 2 }` }, '    enabled: false\n');
  expect(resultsOf(text, ONLY_OWN).map(({ passed }) => passed)).toEqual([true]);
  expect(resultsOf(text, { ...ONLY_OWN, disable: ['put'] })).toEqual([]);
});

test('switching a built-in rule off does not fail the examples of the others', () => {
  const results = testRules({ scala: '2.13', disable: ['setter'] });
  expect(new Set(results.map(({ dialect, passed }) => `${dialect} ${passed}`))).toEqual(new Set(['scala2 true']));
  expect(results.map(({ rule }) => rule)).not.toContain('setter');
  expect(results.map(({ rule }) => rule)).toContain('op-assign');
});

test('rules --test shows what was expected and what came, and exits with 1', () => {
  const bare = '  - { id: bare, summary: S., form: $a := $b, rewrite: $a.set($b) }\n';
  const cwd = folderWith({ 'my.yaml': fileWith({ source: `${MAP} m(1) = "s" }`, becomes: 'm.put(1, "s")' }, bare) });
  const { status, stdout } = run(['rules', '--test', '--rules', 'my.yaml'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toContain('failed[put]: my.yaml:8, in scala3');
  expect(stdout).toContain('expected: resolved by put, as m.put(1, "s")\n  came:     invalid: ');
  expect(stdout).toMatch(/^put +1 of 1 failed\nbare +no examples$/m);
});

test('rules --test exits with 0 if all pass, and gives JSON', () => {
  const { status, stdout } = run(['rules', '--test', '--format', 'json', '--rules', 'examples/team-rules.yaml']);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).results).toContainEqual(expect.objectContaining({ rule: 'dynamic-write', passed: true }));
});
