import { fstatSync, statSync, writeSync } from 'node:fs';
import { escapeControls } from '../report/printable.js';
import { createStyle, type Style } from '../report/style.js';

const CHUNK_LENGTH = 64 * 1024;

/** Asks the stream only if it can be a terminal, since setting up a stream is a good part of a short run. */
export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  try {
    if (process.platform !== 'win32') {
      const stats = fstatSync(descriptor);
      if (!stats.isCharacterDevice() || stats.rdev === statSync('/dev/null').rdev) return false;
    }
  } catch {
    return false;
  }
  return process[(['stdin', 'stdout', 'stderr'] as const)[descriptor]].isTTY === true;
}

function wantsColour(terminal: boolean): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : terminal && TERM !== 'dumb';
}

/** Standard output or standard error. Writes block, so that a slow reader never makes a report pile up in memory. */
export class Output {
  readonly isTerminal: boolean;
  readonly style: Style;
  /** The reader has gone, as `head` does. That is no error, and the rest is dropped. */
  isClosed = false;

  constructor(private readonly descriptor: 1 | 2) {
    this.isTerminal = isTerminal(descriptor);
    this.style = createStyle(wantsColour(this.isTerminal));
  }

  write(content: string | Uint8Array): void {
    if (this.isTerminal) {
      // A Windows console takes text only through the stream.
      (this.descriptor === 1 ? process.stdout : process.stderr).write(content);
      return;
    }
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let done = 0; done < bytes.length && !this.isClosed; ) {
      try {
        done += writeSync(this.descriptor, bytes, done);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        else if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') this.isClosed = true;
        else throw new UsageError(`cannot write the output: ${messageOf(error)}`);
      }
    }
  }

  writeAll(pieces: Iterable<string>): void {
    let chunk = '';
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length < CHUNK_LENGTH) continue;
      this.write(chunk);
      if (this.isClosed) return;
      chunk = '';
    }
    this.write(chunk);
  }

  writeLines(lines: readonly string[]): void {
    this.writeAll(lines.map((line) => `${line}\n`));
  }

  writeError(message: string): void {
    this.write(`${this.style.bold(this.style.red('error'))}: ${escapeControls(message)}\n`);
  }
}

export interface Terminal {
  readonly out: Output;
  readonly err: Output;
}

/** The user asked for something that cannot be done. The message says all: it needs no stack trace. */
export class UsageError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
