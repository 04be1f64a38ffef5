import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPlayground } from '../../tools/browser/playground.js';
import { bin, run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const FILES = ['icon.svg', 'index.html', 'licences.txt', 'page.js', 'style.css', 'worker.js'];
const running = [];

async function serve(flags) {
  const served = await startPlayground(bin, flags);
  running.push(served);
  return served.url;
}

afterEach(() => {
  for (const served of running.splice(0)) served.stop();
});

test('it serves its files on the loopback interface, and nothing else', async () => {
  const url = await serve();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await fetch(`${url}?from=forum`);
  expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(await page.text()).toBe(readFileSync('playground/index.html', 'utf8'));
  for (const path of ['lost.js', '..%2Fcommand.cjs', '%']) expect((await fetch(url + path)).status).toBe(404);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('a port that is taken is an error only if it was asked for', async () => {
  const [first, second] = [await serve([]), await serve([])];
  expect(second).not.toBe(first);
  await expect(serve(['--port', new URL(first).port])).rejects.toThrow(/exit code 2: .*it is in use/);
});

test.each([
  [['--port', 'http'], "not 'http'"],
  [['--port', '65536'], 'from 0 to 65535'],
  [['--port', '1', '--out', 'site'], 'takes no --port'],
])('%j is refused', (flags, message) => {
  expect(run(['playground', ...flags])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('--out writes the files and replaces an earlier copy, but no file of another site', () => {
  const cwd = folderWith({ 'blog/style.css': 'mine' });
  expect(run(['playground', '--out', 'site/try'], { cwd }).status).toBe(0);
  writeFileSync(join(cwd, 'site/try/page.js'), 'earlier');
  expect(run(['playground', '--out', 'site/try'], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, 'site/try'))).toEqual(FILES);
  expect(readFileSync(join(cwd, 'site/try/page.js'), 'utf8')).not.toBe('earlier');
  expect(run(['playground', '--out', 'blog'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('style.css'),
  });
  expect(readdirSync(join(cwd, 'blog'))).toEqual(['style.css']);
});
