import { readFileSync } from 'node:fs';
import { desugar, Workspace } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { allRules } from '../../src/rules/table.js';

/** Version 1 files were written before these ids were taken. */
const NEW_IDS = ['multiple-assign', 'curried-update', 'copy-assign', 'updated-assign', 'lone-setter'];

const putter = (id, more = '') =>
  `  - { id: ${id}, summary: s, form: "$t($k) = $v", rewrite: "$t.put($k, $v)"${more} }\n`;
const SOURCE = 'object O { val m = new java.util.HashMap[Int, Int]; m(1) = 2 }';
const siteUnder = (text, options = {}, source = SOURCE) =>
  desugar(source, { rules: [parseRules(text, 'r.yaml')], ...options }).sites.at(-1);

describe.each(['version: 1\n', ''])('a file that starts with %j', (header) => {
  test.each(NEW_IDS)('keeps its own %s, which is on without being enabled', (id) => {
    const text = `${header}rules:\n${putter(id)}`;
    expect(siteUnder(text)).toMatchObject({ rules: [id], rewrite: 'm.put(1, 2)' });
    expect(siteUnder(text, { standard: true, enable: [id] }).rewrite).toBe('m.put(1, 2)');
    expect(siteUnder(text, { disable: [id] }).status).toBe('invalid');
  });
});

test('its rules keep their order, and yield to its own rule of that id', () => {
  const text = `version: 1\nrules:\n${putter('mine', ', yields: [copy-assign]')}${putter('copy-assign')}`;
  const ids = new Workspace({ rules: [parseRules(text, 'r.yaml')] }).rules().map(({ id }) => id);
  expect(ids.slice(-2)).toEqual(['mine', 'copy-assign']);
  expect(siteUnder(text).rules).toEqual(['copy-assign']);
});

test('two files still cannot share such an id', () => {
  const first = parseRules(`rules:\n${putter('copy-assign')}`, 'a.yaml');
  const second = `rules:\n${putter('copy-assign', ', tupling: false')}`;
  expect(() => parseRules(second, 'b.yaml', [first])).toThrow('which a.yaml has too');
  expect(() => allRules([first, parseRules(second, 'b.yaml')])).toThrow('duplicate id');
});

test('a copy of the version 1 table loads, with its setter that takes no index', () => {
  const text = readFileSync('__tests__/fixtures/rules/version-1-table.yaml', 'utf8');
  const source = 'class A { def f = 0; def f_=(n: Int): Unit = () }; object O { val a = new A; a.f() = 1 }';
  expect(siteUnder(text, {}, source).rules).toEqual(['multi-arg-setter']);
  expect(desugar(source).sites[0].status).toBe('invalid');
});

test('a rewrite that loops only with a proposal that is off loads, and ends if that one is enabled', () => {
  const text = 'version: 1\nrules:\n  - { id: inward, summary: s, form: $a.p = $x, rewrite: $a.p.q = $x }';
  const source = 'case class P(q: P); case class A(p: P); object O { var a: A = null; a.p = null }';
  expect(siteUnder(text, {}, source).status).toBe('invalid');
  const { candidates } = siteUnder(text, { enable: ['copy-assign'] }, source);
  expect(candidates.map(({ reason }) => reason)).toContainEqual(expect.stringContaining('the rules expand past'));
});

test('a rule set that was stored as JSON works', () => {
  const { path, rules } = JSON.parse(JSON.stringify(parseRules(`version: 1\nrules:\n${putter('put')}`, 'r.yaml')));
  expect(Object.keys(rules[0])).not.toContain('notice');
  expect(desugar(SOURCE, { rules: [{ path, rules }] }).sites[0].rules).toEqual(['put']);
});
