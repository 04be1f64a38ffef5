import { createRequire } from 'node:module';

/** Below this many characters of source, a run ends before the settings would matter. */
const LARGE_INPUT = 200_000;

/** Above this many, the heap is collected when it has grown by half, and not when it has tripled. */
const HUGE_INPUT = 12_000_000;

/** Sizes that V8 chooses for a program that runs for long: the name of each, our value, and its default. */
type Setting = readonly [name: string, value: number, usual: number];

const LARGE: readonly Setting[] = [
  // The optimising compiler would spend seconds inlining code that runs a few thousand times.
  ['max-inlined-bytecode-size-cumulative', 60, 920],
  // The young generation would be slow to grow to what the trees need.
  ['semi-space-growth-factor', 16, 2],
];
const HUGE: readonly Setting[] = [...LARGE, ['heap-growing-percent', 50, 0]];

/** Loading it takes a twentieth of a small run. */
const v8 = (): typeof import('node:v8') => createRequire(import.meta.url)('node:v8');

let tuned: { readonly settings: readonly Setting[]; readonly tagBefore: number } | null = null;

export function tuneFor(characters: number): void {
  if (tuned || characters < LARGE_INPUT) return;
  tuned = { settings: characters > HUGE_INPUT ? HUGE : LARGE, tagBefore: v8().cachedDataVersionTag() };
  for (const [name, value] of tuned.settings) v8().setFlagsFromString(`--${name}=${value}`);
}

/** Whether the settings are back as they were. Code that is cached under others would be refused by every later start. */
export function untune(): boolean {
  for (const [name, , usual] of tuned?.settings ?? []) v8().setFlagsFromString(`--${name}=${usual}`);
  return !tuned || v8().cachedDataVersionTag() === tuned.tagBefore;
}

export function isTuned(): boolean {
  return tuned !== null;
}
