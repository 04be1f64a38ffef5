import { explainError } from './errors.js';
import { runRepl } from './repl/index.js';
import { loadSettings } from './settings.js';
import { Output } from './terminal.js';

/** Runs the command, and gives its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = { out: new Output(1), err: new Output(2) };
  try {
    if (args.length === 0) return await runRepl(await loadSettings({}), terminal);
    const { runProgram } = await import('./program.js');
    return await runProgram(args, terminal);
  } catch (error) {
    terminal.err.writeError(explainError(error));
    return 2;
  }
}

export { isTerminal } from './terminal.js';
export { isTuned, untune } from './tuning.js';
