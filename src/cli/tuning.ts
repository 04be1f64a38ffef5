import { setFlagsFromString } from 'node:v8';

/** Below this many characters of source, a run ends before the settings would matter. */
const LARGE_INPUT = 200_000;

/**
 * V8's defaults suit a program that runs for long. Here the optimising compiler would spend seconds inlining code that
 * runs a few thousand times, and the young generation would be slow to grow to what the trees need.
 */
const FLAGS = ['--no-turbo-inlining', '--semi-space-growth-factor=16'];

/** Above this many, the heap is collected when it has grown by half, and not when it has tripled. */
const HUGE_INPUT = 12_000_000;

let tuned = false;

export function tuneFor(characters: number): void {
  if (tuned || characters < LARGE_INPUT) return;
  tuned = true;

  for (const flag of FLAGS) setFlagsFromString(flag);
  if (characters > HUGE_INPUT) setFlagsFromString('--heap-growing-percent=50');
}

/** Code that is cached under other flags would be refused by every later start. */
export function isTuned(): boolean {
  return tuned;
}
