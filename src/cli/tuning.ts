import { createRequire } from 'node:module';

/** Below this many characters of source, a run ends before the settings would matter. */
const LARGE_INPUT = 200_000;

/** Above this many, the heap is collected when it has grown by half, and not when it has tripled. */
const HUGE_INPUT = 12_000_000;

/** V8's defaults suit a program that runs for long. Each flag is given with the one that undoes it. */
type Setting = readonly [flag: string, undo: string];

const LARGE: readonly Setting[] = [
  // The optimising compiler would spend seconds inlining code that runs a few thousand times.
  ['--max-inlined-bytecode-size-cumulative=60', '--max-inlined-bytecode-size-cumulative=920'],
  // The young generation would be slow to grow to what the trees need.
  ['--semi-space-growth-factor=16', '--semi-space-growth-factor=2'],
  // Each decision to allocate in the old generation has the functions that allocate compiled again.
  ['--no-allocation-site-pretenuring', '--allocation-site-pretenuring'],
];
const HUGE: readonly Setting[] = [...LARGE, ['--heap-growing-percent=50', '--heap-growing-percent=0']];

/** Loading it takes a twentieth of a small run. */
const v8 = (): typeof import('node:v8') => createRequire(import.meta.url)('node:v8');

let tuned: { readonly settings: readonly Setting[]; readonly tagBefore: number } | null = null;

export function tuneFor(characters: number): void {
  if (tuned || characters < LARGE_INPUT) return;
  tuned = { settings: characters > HUGE_INPUT ? HUGE : LARGE, tagBefore: v8().cachedDataVersionTag() };
  for (const [flag] of tuned.settings) v8().setFlagsFromString(flag);
}

/** Whether the settings are back as they were. Code that is cached under others would be refused by every later start. */
export function untune(): boolean {
  for (const [, undo] of tuned?.settings ?? []) v8().setFlagsFromString(undo);
  return !tuned || v8().cachedDataVersionTag() === tuned.tagBefore;
}

export function isTuned(): boolean {
  return tuned !== null;
}
