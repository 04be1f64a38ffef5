/** `npm run screenshot`: takes docs/playground.png anew from the built page. */
import path from 'node:path';
import { ROOT } from '../jvm/cache.js';
import { launchChromium } from './chromium.js';
import { startPlayground } from './playground.js';

const browser = await launchChromium();
const served = await startPlayground(path.join(ROOT, 'dist/desugar.cjs'));
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 660 } });
  await page.goto(served.url);
  await page.waitForSelector('main[aria-busy=false]');
  await page.screenshot({ path: path.join(ROOT, 'docs/playground.png'), animations: 'disabled' });
} finally {
  served.stop();
  await browser.close();
}
