import type { Language } from '../language/index.js';
import type { SourceStore } from './store.js';

/** The part of a store that one workspace sees. It must always answer alike for a path. */
export interface View {
  /** Null for a file that is not seen. Of several definitions of a name the lowest rank wins, and a tie is unknown. */
  rankOf(path: string): number | null;
  /** The files that are reported on. */
  paths(): readonly string[];
  /** How a file is parsed, if not in the workspace's own language. In a REPL, a file that has one is no entry. */
  languageOf?(path: string): Language | undefined;
}

export function wholeOf(store: SourceStore): View {
  return { rankOf: () => 0, paths: () => store.paths() };
}
