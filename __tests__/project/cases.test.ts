import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openProject } from '../../src/node/index.js';
import { folderWith } from '../support/folder.js';
import { describeSite } from '../support/sites.js';

const FIXTURES = '__tests__/fixtures/projects';

function outcome(report, path, line, wanted) {
  const isHere = (item) => item.path === path && item.line === line;
  if (wanted === 'clean') {
    const found = report.diagnostics.filter((one) => isHere(one) && one.severity !== 'note');
    return found.map(({ code }) => code).join(' ') || 'clean';
  }
  const folder = / @(\S+)$/.exec(wanted)?.[1];
  const described = report.sites.filter(isHere).map((site) => {
    const declared = site.target?.position?.path ?? '';
    return describeSite(site, wanted) + (folder ? ` @${declared.startsWith(folder) ? folder : declared}` : '');
  });
  return described.join(' and ') || 'none';
}

function check(root, report, paths) {
  const wanted = paths.flatMap((path) =>
    readFileSync(join(root, path), 'utf8')
      .split('\n')
      .flatMap((text, index) => {
        const expectation = /\/\/> (?!using )(.*?)\s*$/.exec(text)?.[1];
        return expectation ? [{ path, line: index + 1, expectation }] : [];
      }),
  );
  expect(wanted).not.toEqual([]);
  expect(wanted.map((one) => ({ ...one, expectation: outcome(report, one.path, one.line, one.expectation) }))).toEqual(
    wanted,
  );
}

test.each(readdirSync(FIXTURES))('%s, with no options', (name) => {
  const root = folderWith();
  cpSync(join(FIXTURES, name), root, { recursive: true });
  const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.scala'));
  check(root, openProject(root).report(), paths);
  for (const path of paths.filter((one) => readFileSync(join(root, one), 'utf8').startsWith('//! alone'))) {
    const project = openProject(join(root, path));
    expect(project.paths()).toEqual([path]);
    check(root, project.report(), [path]);
  }
});
