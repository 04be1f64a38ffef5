/** Serves or copies the static files that the build leaves in dist/playground/. */
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { escapeControls } from '../report/printable.js';
import { messageOf, UsageError } from './terminal.js';

const LOOPBACK = '127.0.0.1';
/** A fixed port keeps local links working from one run to the next. */
const USUAL_PORT = 7227;
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

type Files = ReadonlyMap<string, Buffer>;

function readFiles(): Files {
  const folder = fileURLToPath(new URL('playground', import.meta.url));
  if (!existsSync(folder)) throw new UsageError(`this installation has no playground: ${folder} is missing`);
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

/** A request is looked up among the files in memory, so no path of it reaches the disk. */
function responder(files: Files): RequestListener {
  return ({ method, url = '' }, response) => {
    const name = url.replace(/^\/|\?.*/g, '') || 'index.html';
    const content = files.get(name);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (content === undefined) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    else {
      response.writeHead(200, {
        'Content-Type': `${MEDIA_TYPES[extname(name)] ?? 'text/plain'}; charset=utf-8`,
        'Content-Length': content.length,
        'Cache-Control': 'no-cache',
        'X-Content-Type-Options': 'nosniff',
        // The page carries its own policy, but a worker takes one only from its response.
        ...(name === 'worker.js' && { 'Content-Security-Policy': "default-src 'none'" }),
      });
      response.end(content);
    }
  };
}

/** Gives the page's address. The server then keeps the process alive. */
export async function servePlayground(port: number | null): Promise<string> {
  const server = createServer(responder(readFiles()));
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (isTaken && port === null) return servePlayground(0);
    const cause = isTaken ? 'it is in use' : messageOf(error);
    throw new UsageError(`cannot listen on port ${port ?? USUAL_PORT}: ${cause}; choose another with --port`);
  }
  const bound = server.address() as AddressInfo;
  return `http://${bound.address}:${bound.port}/`;
}

/** Gives the paths that it wrote. It replaces an earlier copy of the playground, and no other file. */
export function copyPlayground(folder: string): string[] {
  const files = readFiles();
  const index = join(folder, 'index.html');
  try {
    const isEarlierCopy =
      existsSync(index) && readFileSync(index, 'utf8').includes('<title>desugar playground</title>');
    const taken = isEarlierCopy ? undefined : [...files.keys()].find((name) => existsSync(join(folder, name)));
    if (taken !== undefined) throw new Error(`it has a file ${taken} of its own; choose another folder`);
    mkdirSync(folder, { recursive: true });
    for (const [name, content] of files) writeFileSync(join(folder, name), content);
  } catch (error) {
    throw new UsageError(`cannot write the playground to ${folder}: ${messageOf(error)}`);
  }
  return [...files.keys()].map((name) => escapeControls(join(folder, name)));
}
