import { readdirSync, readFileSync } from 'node:fs';
import { desugar } from '../../src/index.js';
import { checkSites } from '../support/sites.js';

const folder = new URL('../fixtures/sites/', import.meta.url);

const runs = readdirSync(folder).flatMap((name) => {
  const source = readFileSync(new URL(name, folder), 'utf8');
  const dialects = /^\/\/! dialects: (.*)$/m.exec(source)[1].split(' ');
  return dialects.map((dialect) => ({ name, dialect, source }));
});

test.each(runs)('$name in $dialect', ({ source, dialect }) => {
  const options = {
    ...(/^\d/.test(dialect) ? { scala: dialect } : { dialect }),
    standard: !source.includes('//! enable:'),
  };
  const report = desugar(source, options);
  expect(report.diagnostics.filter(({ code }) => code === 'syntax-error')).toEqual([]);
  checkSites(source, options, report);
});
