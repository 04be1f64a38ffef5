import { structuredPatch } from 'diff';
import type { DiffLine } from '../answers.js';

const CONTEXT_LINES = 3;
/** Past this many changed lines a diff takes too long. */
const MAX_CHANGED_LINES = 4000;

/** Where as many lines come as go, each new line follows the one that it replaces. */
function paired(removed: readonly DiffLine[], added: readonly DiffLine[]): DiffLine[] {
  return removed.length === added.length
    ? removed.flatMap((line, index) => [line, added[index]])
    : [...removed, ...added];
}

function linesOf(marked: readonly string[], firstLine: number): DiffLine[] {
  const lines: DiffLine[] = [];
  let [removed, added]: DiffLine[][] = [[], []];
  let line = firstLine;
  for (const one of marked) {
    const text = one.slice(1);
    if (one[0] === '-') removed.push({ change: 'removed', line: line++, text });
    else if (one[0] === '+') added.push({ change: 'added', line: null, text });
    else if (one[0] === ' ') {
      lines.push(...paired(removed, added), { change: 'kept', line: line++, text });
      [removed, added] = [[], []];
    }
  }
  return [...lines, ...paired(removed, added)];
}

/** The changed lines, with some around them. Null if there are too many. */
export function diffOf(before: string, after: string): DiffLine[] | null {
  const patch = structuredPatch('', '', before, after, '', '', {
    context: CONTEXT_LINES,
    maxEditLength: MAX_CHANGED_LINES,
  });
  if (!patch) return null;
  return patch.hunks.flatMap(({ lines, oldStart }): DiffLine[] => [
    ...(oldStart > 1 ? [{ change: 'skipped', line: null, text: '' } as const] : []),
    ...linesOf(lines, oldStart),
  ]);
}
