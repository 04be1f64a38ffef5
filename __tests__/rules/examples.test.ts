import { readdirSync, readFileSync } from 'node:fs';
import { testRules } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { allRules } from '../../src/rules/table.js';

const inDocs = [...readFileSync('docs/rules.md', 'utf8').matchAll(/^```yaml\n((?:version|rules):.*?)^```/gms)].map(
  ([, text]) => text,
);
const inExamples = readdirSync('examples')
  .filter((name) => name.endsWith('.yaml'))
  .map((name) => readFileSync(`examples/${name}`, 'utf8'));
const failures = (results) => results.filter(({ passed }) => !passed);

test.each(allRules().map(({ id }) => id))('the examples of %s hold', (id) => {
  const others = allRules()
    .map((rule) => rule.id)
    .filter((other) => other !== id);
  const results = testRules({ enable: [id], disable: others });
  expect(results.some(({ expected }) => expected.startsWith(`resolved by ${id}`))).toBe(true);
  expect(failures(results)).toEqual([]);
});

test('the rule files in examples/ and in the manual pass their examples', () => {
  const results = [...inExamples, ...inDocs].flatMap((text) =>
    testRules({ rules: [parseRules(text, 'user.yaml')] }).filter(({ path }) => path === 'user.yaml'),
  );
  expect(results.length).toBeGreaterThan(0);
  expect(failures(results)).toEqual([]);
});
