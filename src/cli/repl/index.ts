import type { Settings } from '../settings.js';
import { isTerminal, type Terminal } from '../terminal.js';
import { readPiped } from './piped.js';
import { Repl } from './repl.js';

/** Runs the REPL on standard input, and gives the exit code. */
export async function runRepl(settings: Settings, { out }: Terminal): Promise<number> {
  const repl = new Repl(settings, out);
  if (!isTerminal(0)) return readPiped(repl, settings.encoding);
  const { interact } = await import('./interactive.js');
  return interact(repl, out);
}
