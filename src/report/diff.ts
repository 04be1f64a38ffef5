import { type StructuredPatchHunk, structuredPatch } from 'diff';

/**
 * Unified diffs. Names and contents are strings of bytes, one character for each, so that a patch holds a file's
 * encoding, byte-order mark and line ends just as they are.
 */

const CONTEXT_LINES = 3;
/** The search for the shortest diff is quadratic in its length. Past this, one hunk replaces the whole file. */
const MAX_CHANGED_LINES = 4000;
const NO_NEWLINE = '\\ No newline at end of file';

/** As git writes it: quoted if it has unusual bytes, and closed by a tab if it has a space. */
function headerName(name: string): string {
  const escaped = name.replace(/[^ -~]|["\\]/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return escaped !== name ? `"${escaped}"` : name.includes(' ') ? `${name}\t` : name;
}

function wholeFile(before: string, after: string): StructuredPatchHunk {
  const [old, current] = [before, after].map((text) => text.replace(/\n$/, '').split('\n'));
  const marked = (mark: string, lines: readonly string[], text: string): string[] => [
    ...lines.map((line) => mark + line),
    ...(text.endsWith('\n') ? [] : [NO_NEWLINE]),
  ];
  const lines = [...marked('-', old, before), ...marked('+', current, after)];
  return { oldStart: 1, oldLines: old.length, newStart: 1, newLines: current.length, lines };
}

/** It has no `diff --git` line, so git takes the path from the current folder and not from the repository's root. */
export function unifiedDiff(path: string, before: string, after: string): string {
  if (before === after) return '';
  const options = { context: CONTEXT_LINES, maxEditLength: MAX_CHANGED_LINES };
  const hunks = structuredPatch('', '', before, after, '', '', options)?.hunks ?? [wholeFile(before, after)];
  const body = hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n${lines.join('\n')}\n`,
  );
  return `--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n${body.join('')}`;
}
