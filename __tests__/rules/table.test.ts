import { readFileSync } from 'node:fs';
import { parseRules } from '../../src/rules/index.js';
import { allRules, ruleTable } from '../../src/rules/table.js';

const beans = readFileSync('examples/bean-rules.yaml', 'utf8');
const ids = (options) => ruleTable({ dialect: 'scala3', ...options }).map(({ id }) => id);
const without = (options) => ids({ rules: options.rules }).filter((id) => !ids(options).includes(id));

test('standard switches off the proposals alone', () => {
  expect(without({ standard: true })).toEqual(['multi-arg-setter', 'curried-setter']);
});

test('enable wins over standard, and disable over enable', () => {
  expect(without({ standard: true, enable: ['curried-setter'] })).toEqual(['multi-arg-setter']);
  expect(without({ enable: ['update'], disable: ['update', 'shadowed-field'] })).toEqual(['update']);
});

test("a user's rule is subject to its status, its switch and its dialects", () => {
  const withKey = (key) => [parseRules(`${beans}    ${key}\n`, 'a')];
  expect(ids({ rules: withKey('') })).toContain('bean-setter');
  expect(ids({ rules: withKey(''), standard: true })).not.toContain('bean-setter');
  expect(ids({ rules: withKey('status: standard'), standard: true })).toContain('bean-setter');
  expect(ids({ rules: withKey('enabled: false') })).not.toContain('bean-setter');
  expect(ids({ rules: withKey('enabled: false'), enable: ['bean-setter'] })).toContain('bean-setter');
  expect(ids({ rules: withKey('dialects: [scala2]'), enable: ['bean-setter'] })).not.toContain('bean-setter');
});

test('a table keeps the yields of its own dialect', () => {
  const yields = (dialect) => ruleTable({ dialect }).find(({ id }) => id === 'op-assign').yields;
  expect(yields('scala2').map(({ when }) => when)).toEqual(['exists']);
  expect(yields('scala3').map(({ when }) => when)).toEqual(['applies']);
});

test('two sets may share a rule, but not just its id', () => {
  const set = parseRules(beans, 'a');
  expect(allRules([set, set])).toHaveLength(allRules().length + 1);
  expect(() => allRules([set, parseRules(beans.replace('[setter, assign]', '[]'), 'b')])).toThrow('b: duplicate id');
});
