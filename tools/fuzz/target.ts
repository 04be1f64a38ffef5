import type { Random } from './random.js';

/** Whether the reader saw anything wrong. A target that only ever gives one of these is not reaching its reader. */
export type Outcome = 'accepted' | 'refused';

export interface Trial {
  /** The mutated input, by file name, to be saved with a finding. */
  readonly files: Readonly<Record<string, string | Uint8Array>>;
  /** Whatever it throws is a finding. */
  run(): Outcome;
}

export interface Target {
  readonly name: string;
  /** Its inputs in each round. */
  readonly share: number;
  trial(random: Random): Trial;
}

const ACCIDENT =
  /Cannot read prop|is not (a function|iterable)|call stack|Invalid (\w+ )*length|is out of range|bounds$/;

/** A refusal must be the reader's own, and not an error of the JavaScript engine that was caught on the way out. */
export function refusedWith(message: string): Outcome {
  if (ACCIDENT.test(message)) throw new Error(`an accident is passed off as a refusal: ${message}`);
  return 'refused';
}
