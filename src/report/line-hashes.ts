/**
 * The fingerprint by which GitHub follows an alert from one commit to the next. Its upload action computes the same
 * value, and warns of each result whose own differs.
 */
import type { SourceText } from './source-text.js';

/** How many characters are hashed from the start of a line, blanks aside. */
const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = '\uffff';

function hashOf(window: string): string {
  let hash = 0n;
  for (let i = 0; i < WINDOW; i++) hash = hash * BASE + BigInt(i < window.length ? window.charCodeAt(i) : 0);
  return BigInt.asUintN(64, hash).toString(16);
}

/** Gives a line's `primaryLocationLineHash`: its hash, and its rank among the lines that have the same. */
export function lineHashes(source: SourceText): (line: number) => string {
  const count = source.positionOf(Number.POSITIVE_INFINITY).line;
  const lines = Array.from({ length: count }, (_, index) => source.lineAt(index + 1).replace(/[ \t]+/g, ''));
  const text = lines.join('\n') + END_OF_FILE;
  const seen = new Map<string, number>();
  let start = 0;
  const windows = lines.map(({ length }) => {
    const window = text.slice(start, start + WINDOW);
    const rank = (seen.get(window) ?? 0) + 1;
    seen.set(window, rank);
    start += length + 1;
    return { window, rank };
  });
  return (line) => `${hashOf(windows[line - 1].window)}:${windows[line - 1].rank}`;
}
