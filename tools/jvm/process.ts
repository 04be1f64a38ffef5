import { spawnSync } from 'node:child_process';

export interface Outcome {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

const MAX_OUTPUT_BYTES = 1 << 29;
const QUOTED_LINES = 40;

/** Runs a program to its end. Throws only if it cannot be started. */
export function run(program: string, args: readonly string[], cwd?: string): Outcome {
  const child = spawnSync(program, args, { cwd, encoding: 'utf8', maxBuffer: MAX_OUTPUT_BYTES });
  if (child.error) throw new Error(`cannot run ${program}: ${child.error.message}`);
  return { ok: child.status === 0, stdout: child.stdout, stderr: child.stderr };
}

/** Throws, quoting the program's last words, unless it succeeded. */
export function succeeded(outcome: Outcome, task: string): Outcome {
  if (outcome.ok) return outcome;
  const lastWords = `${outcome.stdout}\n${outcome.stderr}`.trim().split('\n').slice(-QUOTED_LINES).join('\n');
  throw new Error(`${task} failed:\n${lastWords}`);
}
