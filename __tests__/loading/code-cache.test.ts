import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { node } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const home = folderWith({ 'A.scala': 'object O { val m = collection.mutable.Map(1 -> 2); m(1) = 3 }' });
for (const name of ['desugar.cjs', 'command.cjs']) cpSync(join('dist', name), join(home, 'dist', name));
for (const name of ['data', 'node_modules']) symlinkSync(resolve(name), join(home, name), 'junction');
const explain = () => node([join(home, 'dist/desugar.cjs'), 'explain', 'A.scala'], { cwd: home });

test.each([0.1, 0.25, 0.5, 0.75])('a code cache with 4 kB zeroed at %d of its length is written anew', (share) => {
  const first = explain();
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining('m.update(1, 3)') });
  const cache = join(
    home,
    'dist',
    readdirSync(join(home, 'dist')).find((name) => name.endsWith('.cache')),
  );
  const bytes = readFileSync(cache);
  const start = Math.floor(bytes.length * share) - 2048;
  writeFileSync(cache, bytes.fill(0, start, start + 4096));
  expect(explain()).toEqual(first);
  expect(readFileSync(cache).equals(bytes)).toBe(false);
  rmSync(cache);
});
