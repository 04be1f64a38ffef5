import { readdirSync, readFileSync } from 'node:fs';
import { Batch } from '../../src/syntax/lexer/batch.js';
import { tokenize } from '../../src/syntax/lexer/index.js';

const folder = new URL('../fixtures/sites/', import.meta.url);
const fixtures = readdirSync(folder)
  .filter((name) => name.endsWith('.scala'))
  .map((name) => readFileSync(new URL(name, folder), 'utf8'));

/** Too large for the shared memory, and with enough names to make their table grow. */
const LARGE = `object Large { ${Array.from({ length: 20_000 }, (_, i) => `val n${i} = \`n${i}\``).join('\n')} }`;

function listed({ kinds, starts, ends, count }) {
  return [kinds, starts, ends].map((column) => column.subarray(0, count).join());
}

test.each(['scala2', 'scala3'])('a file has the same tokens alone as after others, in %s', (dialect) => {
  const batch = new Batch();
  for (const text of [...fixtures, 'end', LARGE, '', 'a.b = (1', ...fixtures]) {
    expect(listed(tokenize(text, dialect, batch))).toEqual(listed(tokenize(text, dialect)));
  }
});

test('each name keeps its spelling as the table grows', () => {
  const { names, values } = tokenize(LARGE, 'scala2', new Batch());
  const spelt = Array.from(values, (value) => names[value]);
  for (const i of [0, 511, 19_999]) expect([spelt[5 * i + 4], spelt[5 * i + 6]]).toEqual([`n${i}`, `n${i}`]);
});
