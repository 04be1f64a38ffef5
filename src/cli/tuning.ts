import { readdirSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Below this many characters of source, a run ends before the settings would matter. */
const LARGE_INPUT = 200_000;

/** Above this many, the heap is collected when it has grown by half, and not when it has tripled. */
const HUGE_INPUT = 12_000_000;

type Flag = readonly [flag: string, undo: string];

/**
 * V8's defaults suit a program that runs for long. Each flag is given with the one that undoes it. A function may be
 * compiling in the background as they change, so none may be one that a compilation reads twice: V8 aborts if
 * `--max-inlined-bytecode-size` falls between its choosing a function to inline and its inlining it.
 */
const FLAGS: readonly Flag[] = [
  // The optimising compiler would spend seconds inlining code that runs a few thousand times.
  ['--max-inlined-bytecode-size-cumulative=60', '--max-inlined-bytecode-size-cumulative=920'],
  // Each of these has the same functions compiled several times over.
  ['--no-use-osr', '--use-osr'],
  ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
  // The young generation would be slow to grow to what the trees need.
  ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'],
];

/**
 * V8 11 has nothing between its baseline and its optimising compiler, and a run spreads over a thousand functions. With
 * less done to each, more of them are compiled in time. Later versions do not know all of these flags.
 */
const QUICK_COMPILER: readonly Flag[] = [
  ['--interrupt-budget=35000', '--interrupt-budget=67584'],
  ...[
    'cf-optimization',
    'escape',
    'inline-array-builtins',
    'jt',
    'loop-peeling',
    'move-optimization',
    'store-elimination',
  ].map((pass): Flag => [`--no-turbo-${pass}`, `--turbo-${pass}`]),
];

/** How much the heap may grow from the sources alone, in percent. That leaves room for their trees and types. */
const FIRST_GROWTH = 1200;

/** Node's pool for V8's compiler and collector. */
const HELPER_THREADS = 4;

/** Much more, and on a busy machine the main thread would wait for a starved collector. */
const HELPER_NICENESS = 8;

/** Sums up the flags from before the tuning. Null until there has been any. */
let untunedTag: number | null = null;
let changed: readonly Flag[] = [];

export function tuneFor(characters: number): void {
  if (isTuned() || characters < LARGE_INPUT) return;
  untunedTag = cachedDataVersionTag();
  const isHuge = characters > HUGE_INPUT;
  if (isHuge) setFlagsFromString('--heap-growing-percent=50');
  else makeRoom();
  changed = !isHuge && process.versions.v8.startsWith('11.') ? [...FLAGS, ...QUICK_COMPILER] : FLAGS;
  for (const [flag] of changed) setFlagsFromString(flag);
  if (process.platform === 'linux' && availableParallelism() <= HELPER_THREADS) favourMainThread();
}

/**
 * V8 would collect the whole heap twice while it fills with what is all still needed. It sets the next limit only when it
 * collects, so it is made to now, while that is cheap.
 */
function makeRoom(): void {
  setFlagsFromString('--expose-gc');
  setFlagsFromString(`--heap-growing-percent=${FIRST_GROWTH}`);
  runInNewContext('globalThis.gc?.()');
  setFlagsFromString('--heap-growing-percent=0');
  setFlagsFromString('--no-expose-gc');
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

/** Whether the flags are back as they were. Code that is cached under others would be refused by every later start. */
export function untune(): boolean {
  for (const [, undo] of changed) setFlagsFromString(undo);
  setFlagsFromString('--heap-growing-percent=0');
  return cachedDataVersionTag() === untunedTag;
}

export function isTuned(): boolean {
  return untunedTag !== null;
}
