import type { Checkout } from './corpus.js';

export interface Settings {
  /** False to run the product without each project's dependencies. */
  readonly classpath: boolean;
  readonly verbose: boolean;
}

/** Holds one part of the product against the compilers. It prints its figures and gives the targets that it missed. */
export type Check = (checkouts: readonly Checkout[], settings: Settings) => string[];
