import { readdirSync, readFileSync } from 'node:fs';
import { allRules, desugar } from '../../src/index.js';
import { describeSite } from '../support/sites.js';

const FOLDER = '__tests__/fixtures/rules';

/** As in the other fixtures, but a site with several targets reads `VERDICT: TARGET | TARGET`. */
function describe(site, wanted) {
  if (!site.targets || wanted === 'error') return describeSite(site, wanted);
  const verdict = { resolved: site.rules.join(','), invalid: 'error' }[site.status] ?? site.status;
  return `${verdict}: ${site.targets.map((target) => describeSite(target)).join(' | ')}`;
}

const cases = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.scala'))
  .flatMap((name) => ['scala2', 'scala3'].map((dialect) => [name, dialect]));

test.each(cases)('%s in %s', (name, dialect) => {
  const source = readFileSync(`${FOLDER}/${name}`, 'utf8');
  const enable = /^\/\/! enable: (.*)/m.exec(source)?.[1].split(' ');
  const lines = source.split('\n');
  const wantedAt = (line) => /\/\/> (.*)/.exec(lines[line - 1])?.[1] ?? '';
  const wanted = lines.flatMap((_, index) => (wantedAt(index + 1) ? `${index + 1} ${wantedAt(index + 1)}` : []));
  const { sites } = desugar(source, { dialect, enable });
  expect(wanted.length).toBeGreaterThan(0);
  expect(sites.map((site) => `${site.line} ${describe(site, wantedAt(site.line))}`)).toEqual(wanted);
});

test('with all proposals on, a site that Scala resolves keeps its target, or else is plainly ambiguous', () => {
  const enable = allRules().map(({ id }) => id);
  let compared = 0;
  for (const name of readdirSync('__tests__/fixtures/sites')) {
    const source = readFileSync(`__tests__/fixtures/sites/${name}`, 'utf8');
    const dialect = /^\/\/! dialects: .*scala3/m.test(source) ? 'scala3' : 'scala2';
    const after = new Map(
      desugar(source, { dialect, enable }).sites.map((site) => [`${site.line}:${site.column}`, site]),
    );
    for (const { line, column, status, target } of desugar(source, { dialect, standard: true }).sites) {
      const site = after.get(`${line}:${column}`);
      if (status !== 'resolved' || site.status === 'ambiguous') continue;
      expect({ name, line, target: site.target }).toEqual({ name, line, target });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(400);
}, 120_000);

test.each([
  ['Int *: String *: EmptyTuple', 'resolved'],
  ['(Int, String) & Serializable', 'resolved'],
  ['(a: Int, b: String)', 'invalid'],
  ['Tuple', 'invalid'],
  ['Int *: Tuple', 'unknown'],
])('a value of type %s as two parts is %s', (type, status) => {
  const source = `class A { var n = 0; var s = ""; def run(e: ${type}): Unit = (n, s) = e }`;
  expect(desugar(source, { dialect: 'scala3', enable: ['multiple-assign'] }).sites[0].status).toBe(status);
});
