import { readdirSync, readFileSync } from 'node:fs';
import { membersOf } from '../../src/api/members.js';
import { Loader } from '../../src/loading/loader.js';

function textsOf(kind) {
  const folder = new URL(`../fixtures/${kind}/`, import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith('.scala'));
  return names.map((name) => [`${kind}/${name}`, readFileSync(new URL(name, folder), 'utf8')]);
}

const DEFAULTS = 'object Defaults { var n = 0; def f(k: Unit = { n += 1 }): Unit = n = 2; n = 3 }';
const texts = new Map([...textsOf('sites'), ...textsOf('lints'), ['Defaults.scala', DEFAULTS]]);

function answers(loader, given) {
  const { analysis, inputs } = loader.load(given);
  const results = inputs.files.map((file) => ({
    sites: analysis.sitesOf(file),
    diagnostics: analysis.diagnosticsOf(file),
  }));
  return { results, members: inputs.files.map((file) => membersOf(analysis, file)) };
}

test('shedding bodies changes no answer, before or after an edit', () => {
  const options = { dialect: 'scala3' };
  const shedding = new Loader(options, 0);
  expect(answers(shedding, texts)).toEqual(answers(new Loader(options), texts));
  const edited = new Map(texts).set('Defaults.scala', DEFAULTS.replace('n = 2', 'n -= 20'));
  expect(answers(shedding, edited)).toEqual(answers(new Loader(options), edited));
});

test('a file holds no bodies once its results are known', () => {
  const loader = new Loader({ dialect: 'scala3' }, 0);
  const { analysis } = loader.load(new Map([['Defaults.scala', DEFAULTS]]));
  const file = loader.file('Defaults.scala');
  expect(analysis.sitesOf(file).map(({ text }) => text)).toEqual(['n += 1', 'n = 2', 'n = 3']);
  expect(file.unit.statements[0].template.statements[1].shed).toBe(true);
});
