import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const HISTORY_LINES = 1000;

/** Typed lines, kept between sessions, one to a line. It is a convenience: where the file fails, the REPL does without. */
export class History {
  private readonly path: string;

  constructor({ DESUGAR_HISTORY, XDG_STATE_HOME, LOCALAPPDATA, HOME }: NodeJS.ProcessEnv) {
    const folder = XDG_STATE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.local', 'state'));
    this.path = DESUGAR_HISTORY ?? (folder ? join(folder, 'desugar', 'history') : '');
  }

  /** The latest line first. */
  load(): string[] {
    try {
      const lines = readFileSync(this.path, 'utf8').split('\n').slice(0, -1);
      const kept = lines.slice(-HISTORY_LINES);
      if (lines.length > 2 * HISTORY_LINES) writeFileSync(this.path, `${kept.join('\n')}\n`);
      return kept.reverse();
    } catch {
      return [];
    }
  }

  add(lines: readonly string[]): void {
    const text = lines.filter((line) => line.trim() !== '').join('\n');
    if (this.path === '' || text === '') return;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      appendFileSync(this.path, `${text}\n`, { mode: 0o600 });
    } catch {
      // The arrow keys still have this session's lines.
    }
  }
}
