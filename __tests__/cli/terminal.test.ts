import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bin } from '../support/command.js';
import { folderWith } from '../support/folder.js';

// Node cannot open a pseudo-terminal by itself. The `script` of util-linux can.
const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

(hasScript ? test : test.skip)('on a terminal: prompts, Tab, Ctrl-C, history and Ctrl-D', async () => {
  const cwd = folderWith({ history: ':type 1 + 1\n' });
  const env = {
    ...process.env,
    TERM: 'xterm',
    NO_COLOR: '1',
    DESUGAR_HISTORY: 'history',
    NODE: process.execPath,
    BIN: bin,
  };
  const child = spawn('script', ['-qec', 'exec "$NODE" "$BIN"', '/dev/null'], { cwd, env, timeout: 50_000 });
  const screen = child.stdout.setEncoding('utf8')[Symbol.asyncIterator]();
  const type = async (keys, awaited) => {
    child.stdin.write(keys);
    for (let seen = ''; !awaited.test(seen); ) {
      const { value, done } = await screen.next();
      if (done) throw new Error(`no ${awaited} in ${JSON.stringify(seen)}`);
      seen += value;
    }
  };
  await type('', /desugar> /);
  await type('\x1b[A', /:type 1 \+ 1/);
  await type('\r', /Int\r\n.*desugar> /s);
  await type('class Form:\r  var title = ""\r\r', /defined class Form.*desugar> /s);
  await type('val form = new Form {', /\{/);
  await type('\x03', /\^C.*desugar> /s);
  await type('val form = new Form\r', /defined val form.*desugar> /s);
  await type('form.ti', /ti/);
  await type('\t', /tle/);
  await type(' = "x"\r', /form\.title_=\("x"\).*desugar> /s);
  child.stdin.write('\x04');
  expect((await once(child, 'exit'))[0]).toBe(0);
  expect(readFileSync(join(cwd, 'history'), 'utf8')).toMatch(/\nval form = new Form\nform.title = "x"\n$/);
});
