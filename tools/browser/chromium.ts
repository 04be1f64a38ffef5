import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  // Whatever else the browser would contact does not resolve.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];
const PATIENCE_MS = 180_000;

export function findChromium(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  const onPath = PATH.split(path.delimiter).flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : onPath).find((file) => existsSync(file));
  if (found !== undefined) return found;
  const cause = CHROMIUM ? `${CHROMIUM} does not exist` : `none of ${NAMES.join(', ')} is on the path`;
  throw new Error(`this test needs Chromium, and ${cause}: install it, or set CHROMIUM to its executable`);
}

/** The page's HTML, once it has loaded and its scripts have run. */
export async function render(chromium: string, url: string): Promise<string> {
  const profile = mkdtempSync(path.join(tmpdir(), 'desugar-chromium-'));
  // Chromium refuses to start its sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const args = [...FLAGS, ...asRoot, `--user-data-dir=${profile}`, '--dump-dom', url];
  try {
    return (await promisify(execFile)(chromium, args, { timeout: PATIENCE_MS })).stdout;
  } finally {
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}
