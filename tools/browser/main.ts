/** `npm run test:browser`: bundles the built package as a web application would, and runs it in headless Chromium. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { count, runTool } from '../bench/tool.js';
import { ROOT } from '../jvm/cache.js';
import { launchChromium } from './chromium.js';

const SITE = ['resolved', 'm.update(k, v)', 'scala/collection/mutable/MapOps#update().'];
const EXPECTED = JSON.stringify([[SITE], [SITE]]);

/** The policy shows that the package needs neither `eval` nor a request of its own. */
const PAGE = `<!doctype html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self' 'nonce-errors'">
<output>the script did not run</output>
<script nonce="errors">onerror = (message) => { document.querySelector('output').textContent = encodeURIComponent(message); };</script>
<script type="module" src="/page.js"></script>`;

/** The page imports the package by its name, so its `exports` are tested too. */
async function bundle(): Promise<Uint8Array> {
  if (!existsSync(path.join(ROOT, 'dist/esm/index.js'))) throw new Error('the package is not built: run npm run build');
  const entryPoints = [path.join(ROOT, 'tools/browser/page.js')];
  const options = { bundle: true, minify: true, platform: 'browser', format: 'esm' } as const;
  return (await build({ ...options, entryPoints, write: false })).outputFiles[0].contents;
}

async function answerTo(script: Uint8Array): Promise<string> {
  const server = createServer(({ url }, response) => {
    const isScript = url === '/page.js';
    response
      .writeHead(200, { 'Content-Type': isScript ? 'text/javascript' : 'text/html' })
      .end(isScript ? script : PAGE);
  });
  const browser = await launchChromium();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return decodeURIComponent(await page.innerText('output'));
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}

await runTool(async () => {
  const script = await bundle();
  const kilobytes = ({ length }: Uint8Array): string => `${count(Math.round(length / 1000))} kB`;
  console.log(`The bundle is ${kilobytes(script)} minified, and ${kilobytes(gzipSync(script))} gzipped.`);
  const answer = await answerTo(script);
  if (answer === EXPECTED) console.log(`In Chromium, m(k) = v resolves to ${SITE[1]} in both dialects.`);
  else console.error(`Chromium answered: ${answer}\nExpected: ${EXPECTED}`);
  return answer === EXPECTED;
});
