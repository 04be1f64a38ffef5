import { readdirSync, readFileSync } from 'node:fs';
import { desugar } from '../../src/index.js';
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
