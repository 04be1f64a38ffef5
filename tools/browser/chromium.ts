import { existsSync } from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-proxy-server',
  // Whatever else the browser would contact does not resolve.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findChromium(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = PATH.split(path.delimiter).flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : onPath).find((file) => existsSync(file));
  if (found !== undefined) return found;
  const cause = CHROMIUM ? `${CHROMIUM} does not exist` : `none of ${NAMES.join(', ')} is on the path`;
  throw new Error(`this test needs Chromium, and ${cause}: install it, or set CHROMIUM to its executable`);
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS });
}
