import type { ParsedSource } from '../syntax/tree.js';

export interface SourceFile extends ParsedSource {
  readonly path: string;
  readonly text: string;
  /** A script's statements are members of a wrapper object. */
  readonly script: boolean;
  /** Says that the file's method bodies are not needed for now. Only a file of a very large workspace has it. */
  release?: () => void;
}
