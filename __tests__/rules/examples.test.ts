import { readFileSync } from 'node:fs';
import { desugar } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { allRules } from '../../src/rules/table.js';

const inDocs = [...readFileSync('docs/rules.md', 'utf8').matchAll(/^```yaml\n(.*?)^```/gms)].map(([, text]) => text);
const userSets = [readFileSync('examples/bean-rules.yaml', 'utf8'), ...inDocs].map((text) =>
  parseRules(text, 'user.yaml'),
);
const tables = [{ rules: allRules(), sets: [] }, ...userSets.map((set) => ({ rules: set.rules, sets: [set] }))];

test('every built-in rule has an example', () => {
  expect(allRules().filter(({ examples }) => !examples.some(({ valid }) => valid))).toEqual([]);
});

test.each(
  tables.flatMap(({ rules, sets }) =>
    rules.flatMap(({ id, examples }) =>
      examples.flatMap((example, index) => example.dialects.map((dialect) => ({ id, index, dialect, example, sets }))),
    ),
  ),
)('$id, example $index, in $dialect', ({ id, dialect, example, sets }) => {
  const { sites, diagnostics } = desugar(example.source, { dialect, rules: sets, enable: [id] });
  const site = sites.at(-1);
  expect(diagnostics.filter(({ code }) => code === 'syntax-error')).toEqual([]);
  expect(site.status).not.toBe('unknown');
  expect(site.rules[0] === id).toBe(example.valid);
  if (example.becomes !== null) expect(site.rewrite).toBe(example.becomes);
});
