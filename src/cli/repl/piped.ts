import { read } from 'node:fs';
import { decodeText, InputError, MAX_FILE_BYTES } from '../../node/index.js';
import type { Repl } from './repl.js';

const NAME = '<stdin>';
/** A program that talks to the REPL gets its answer after this much silence, without closing the pipe. */
const PAUSE_MS = 50;
const CHUNK_BYTES = 64 * 1024;
const RETRY_MS = 5;

/** Empty at the end of the input. Setting up `process.stdin` would take a good part of the time to the first answer. */
function nextChunk(): Promise<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  return new Promise((resolve, reject) => {
    const attempt = (): void =>
      read(0, buffer, 0, buffer.length, null, (error, count) => {
        if (error?.code === 'EAGAIN') setTimeout(attempt, RETRY_MS);
        else if (error === null || error.code === 'EOF') resolve(Buffer.from(buffer.subarray(0, error ? 0 : count)));
        else reject(new InputError(NAME, error.message));
      });
    attempt();
  });
}

/** The REPL on piped lines: no prompts, only answers. */
export async function readPiped(repl: Repl, encoding: string | undefined): Promise<number> {
  const { reader } = repl;
  let pending: Buffer[] = [];
  let size = 0;
  let utf16: string | undefined;
  let timer: NodeJS.Timeout | undefined;

  const drain = (): void => {
    const decoded = decodeText(Buffer.concat(pending), NAME, utf16 ?? encoding);
    if (decoded.encoding.startsWith('utf-16')) utf16 = decoded.encoding;
    pending = [];
    size = 0;
    if (decoded.text === '') return;
    for (const line of decoded.text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/)) if (!repl.isDone) reader.push(line);
  };

  try {
    for (let chunk = await nextChunk(); chunk.length > 0; chunk = await nextChunk()) {
      clearTimeout(timer);
      pending.push(chunk);
      size += chunk.length;
      if (size > MAX_FILE_BYTES)
        throw new InputError(NAME, `a line is longer than the limit of ${MAX_FILE_BYTES >> 20} MiB`);
      // Only whole lines are decoded, so that no character is cut in two.
      if (!endsLine(chunk, size, utf16 !== undefined || pending[0].includes(0))) continue;
      drain();
      if (repl.isDone) return 0;
      timer = setTimeout(() => reader.pause(false), PAUSE_MS);
    }
    drain();
    reader.flush();
    return 0;
  } finally {
    clearTimeout(timer);
  }
}

function endsLine(chunk: Buffer, size: number, isUtf16: boolean): boolean {
  if (!isUtf16) return chunk.at(-1) === 0x0a;
  return size % 2 === 0 && ['0a00', '000a'].includes(chunk.subarray(-2).toString('hex'));
}
