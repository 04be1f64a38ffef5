import { spawn } from 'node:child_process';

export interface Served {
  readonly url: string;
  stop(): void;
}

/** Runs `desugar playground` until it is stopped. Rejects with what it printed if it ends by itself. */
export function startPlayground(bin: string, flags: readonly string[] = ['--port', '0']): Promise<Served> {
  const child = spawn(process.execPath, [bin, 'playground', ...flags], { stdio: ['ignore', 'pipe', 'pipe'] });
  return new Promise((resolve, reject) => {
    let printed = '';
    const read = (chunk: Buffer): void => {
      printed += chunk;
      const [url] = /http:\S+(?=\n)/.exec(printed) ?? [];
      if (url !== undefined) resolve({ url, stop: () => void child.kill() });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', (code) => reject(new Error(`exit code ${code}: ${printed}`)));
  });
}
