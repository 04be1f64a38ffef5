/** The stored files are what the reference compilers emit. `npm run conformance -- --fixtures` verifies them. */
import { readdirSync, readFileSync } from 'node:fs';
import { Workspace } from '../../src/index.js';

const FOLDER = '__tests__/fixtures/members';
const read = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');

describe.each([
  ['2.12', '2.12'],
  ['scala2', '2.13'],
  ['3.3', '3.3'],
  ['scala3', '3.9'],
])('%s', (dialect, scala) => {
  const names = readdirSync(FOLDER).filter(
    (name) => name.endsWith('.scala') && read(name).split('\n')[0].includes(dialect),
  );
  const stored = read(`${dialect}.javap.txt`)
    .trimEnd()
    .split(/\n(?! )/);

  test.each(names)('%s has the fields and accessors that javap shows', (name) => {
    const workspace = new Workspace({ scala, standard: true });
    workspace.setFile(name, read(name));
    const blocks = workspace.members(name).flatMap(({ name: className, fields, methods }) => {
      const lines = [...fields, ...methods].map((one) => `  ${one.flags.join(' ')} ${one.name} ${one.descriptor}`);
      return lines.length > 0 ? [[`${name} ${className}`, ...lines.sort()].join('\n')] : [];
    });
    const wanted = stored.filter((block) => block.startsWith(`${name} `));
    expect(wanted).not.toEqual([]);
    expect(blocks.sort().join('\n')).toBe(wanted.join('\n'));
  });
});
