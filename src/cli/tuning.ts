import { readdirSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

/** Below this many characters of source, a run ends before the settings would matter. */
const LARGE_INPUT = 200_000;

/** Above this many, memory matters more than the time that collections take. */
const HUGE_INPUT = 12_000_000;

/** V8's defaults suit a program that runs for long. Each flag is given with the one that undoes it. */
function flagsFor(characters: number): (readonly [flag: string, undo: string])[] {
  return [
    // The optimising compiler would spend seconds inlining code that runs a few thousand times.
    ['--max-inlined-bytecode-size=40', '--max-inlined-bytecode-size=460'],
    ['--max-inlined-bytecode-size-cumulative=120', '--max-inlined-bytecode-size-cumulative=920'],
    // Each of these has the same functions compiled several times over.
    ['--no-use-osr', '--use-osr'],
    ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
    // The trees need a large young generation at once, and nearly all that survives it is kept to the end.
    ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'],
    [`--heap-growing-percent=${characters > HUGE_INPUT ? 50 : 800}`, '--heap-growing-percent=0'],
  ];
}

/** Node's pool for V8's compiler and collector. */
const HELPER_THREADS = 4;

/** Much more, and on a busy machine the main thread would wait for a starved collector. */
const HELPER_NICENESS = 8;

let tuned = false;

export function tuneFor(characters: number): void {
  if (tuned || characters < LARGE_INPUT) return;
  tuned = true;
  for (const [flag] of flagsFor(characters)) setFlagsFromString(flag);
  if (process.platform === 'linux' && availableParallelism() <= HELPER_THREADS) favourMainThread();
}

/** With no more cores than helpers, compiling in the background keeps the main thread waiting for a tenth of the run. */
function favourMainThread(): void {
  try {
    const priority = Math.min(getPriority() + HELPER_NICENESS, 19);
    for (const id of readdirSync('/proc/self/task').map(Number)) if (id !== process.pid) setPriority(id, priority);
  } catch {
    // The threads stay as they are.
  }
}

/** Code that is cached under other flags would be refused by every later start. */
export function untune(): void {
  for (const [, undo] of flagsFor(0)) setFlagsFromString(undo);
}

export function isTuned(): boolean {
  return tuned;
}
