import type { NameTable } from './names.js';
import type { RawTokens } from './raw-tokens.js';
import type { Token } from './tokens.js';

/** What the scanners of strings and XML need of the scanner of code. Each method returns the offset to go on from. */
export interface Scanning {
  readonly text: string;
  readonly names: NameTable;
  readonly tokens: RawTokens;
  /** The text ends inside something that a further line could close. */
  unfinished: boolean;
  /** The braces at `start` and the code between them. */
  scanEmbedded(start: number): number;
  add(kind: Token, start: number, end: number, value: number): number;
  addIllegal(start: number, end: number, fault: string): number;
  /** Replaces the tokens from `first` on, which belong to a literal that never ends, by one Illegal token. */
  abandon(first: number, end: number, fault: string): number;
}
