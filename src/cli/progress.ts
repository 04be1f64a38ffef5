import { grouped } from '../report/printable.js';
import type { Output } from './terminal.js';

/** A run that ends sooner shows no progress. */
const QUIET_MS = 700;
const INTERVAL_MS = 100;
/** About as much source as is resolved in that time. */
const QUIET_LENGTH = 500_000;
const CLEAR_LINE = '\r\x1b[K';

/** A line that counts files, on a terminal only. */
export class Progress {
  private due = Date.now() + QUIET_MS;
  private isShown = false;

  constructor(private readonly output: Output) {}

  /** Before a step that cannot report as it goes: if the source is long, the next line is shown at once. */
  expect(length: number): void {
    if (length > QUIET_LENGTH) this.due = 0;
  }

  show(activity: string, done: number, total: number): void {
    if (!this.output.isTerminal || Date.now() < this.due || process.env.TERM === 'dumb') return;
    this.output.write(`${CLEAR_LINE}${activity} ${grouped(done)} of ${grouped(total)} files`);
    this.due = Date.now() + INTERVAL_MS;
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.output.write(CLEAR_LINE);
    this.isShown = false;
  }
}
