import { createRequire } from 'node:module';

/** Below this many characters of source, a run ends before the settings would matter. */
const LARGE_INPUT = 200_000;

/**
 * V8's defaults suit a program that runs for long. Here the optimising compiler would spend seconds inlining code that
 * runs a few thousand times, and the heap only grows, so collecting it early frees nothing.
 */
const FLAGS = ['--no-turbo-inlining', '--semi-space-growth-factor=16'];

let tuned = false;

export function tuneFor(characters: number): void {
  if (tuned || characters < LARGE_INPUT) return;
  tuned = true;
  const { setFlagsFromString }: typeof import('node:v8') = createRequire(import.meta.url)('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
}

/** Code that is cached under other flags would be refused by every later start. */
export function isTuned(): boolean {
  return tuned;
}
