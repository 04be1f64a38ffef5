import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, rmSync } from 'node:fs';
import { cachePath } from '../jvm/cache.js';
import { CURRENT } from './builds.js';

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly input?: string;
  readonly cwd?: string;
}

export interface Ending {
  /** Wall-clock time, from the start of the process to its end. */
  readonly seconds: number;
  /** Null, or above 128, if a signal ended it. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Sample extends Ending {
  readonly processorSeconds: number;
  /** The largest resident set. */
  readonly bytes: number;
}

/** These slow the start of every Node process, or change how a JVM runs. */
const UNSET = ['NODE_EXTRA_CA_CERTS', 'NODE_OPTIONS', 'JAVA_TOOL_OPTIONS', 'JDK_JAVA_OPTIONS', '_JAVA_OPTIONS'];
const QUOTED_LENGTH = 2000;

export const plainEnvironment = (): NodeJS.ProcessEnv =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNSET.includes(name)));

/** A file of the built package. */
export const built = CURRENT.file;

export const node = (...args: readonly string[]): Invocation => ({ program: process.execPath, args });

/** Lends the path of a file, and removes the file afterwards. */
function withScratchFile<T>(name: string, use: (file: string) => T): T {
  mkdirSync(cachePath('bench'), { recursive: true });
  const file = cachePath('bench', `${name}-${process.pid}.tmp`);
  try {
    return use(file);
  } finally {
    rmSync(file, { force: true });
  }
}

/** Runs a program to its end. Its output goes to a file, so that no reader competes with it for a processor. */
export function time({ program, args, input = '', cwd }: Invocation): Ending {
  const env = plainEnvironment();
  return withScratchFile('output', (file) => {
    const output = openSync(file, 'w');
    const start = performance.now();
    const child = spawnSync(program, args, { input, cwd, env, stdio: ['pipe', output, 'pipe'], maxBuffer: 1 << 28 });
    const seconds = (performance.now() - start) / 1000;
    closeSync(output);
    if (child.error && child.status === null) throw new Error(`cannot run ${program}: ${child.error.message}`);
    return { seconds, status: child.status, stdout: readFileSync(file, 'utf8'), stderr: String(child.stderr) };
  });
}

/** As `time`, under GNU time, which has the kernel's account of the process. */
export function measure({ program, args, ...rest }: Invocation): Sample {
  return withScratchFile('usage', (file) => {
    const timer = process.platform === 'darwin' ? 'gtime' : 'time';
    const ending = time({ ...rest, program: timer, args: ['--quiet', '-f', '%M %U %S', '-o', file, program, ...args] });
    const [kibibytes, user, system] = readFileSync(file, 'utf8').split(' ').map(Number);
    return { ...ending, bytes: kibibytes * 1024, processorSeconds: user + system };
  });
}

/** The time of a run that failed means nothing, so this throws. */
export function finished<T extends Ending>(ending: T, name: string, worstStatus = 0): T {
  if (ending.status !== null && ending.status <= worstStatus) return ending;
  throw new Error(`${name} ended with ${ending.status}:\n${(ending.stdout + ending.stderr).slice(-QUOTED_LENGTH)}`);
}
