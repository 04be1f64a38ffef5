import { type DecodedText, decodeText, InputError, MAX_FILE_BYTES } from '../../node/index.js';
import type { Repl } from './repl.js';

const NAME = '<stdin>';
/** A program that talks to the REPL gets its answer after this much silence, without closing the pipe. */
const PAUSE_MS = 50;

/** The REPL on piped lines: no prompts, only answers. */
export async function readPiped(repl: Repl, encoding: string | undefined): Promise<number> {
  const { reader } = repl;
  let pending: Buffer[] = [];
  let size = 0;
  let utf16: string | undefined;
  let timer: NodeJS.Timeout | undefined;

  const drain = (): void => {
    const decoded: DecodedText = decodeText(Buffer.concat(pending), NAME, utf16 ?? encoding);
    if (decoded.encoding.startsWith('utf-16')) utf16 = decoded.encoding;
    pending = [];
    size = 0;
    if (decoded.text === '') return;
    for (const line of decoded.text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/)) if (!repl.isDone) reader.push(line);
  };

  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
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
