import { escapeControls } from './printable.js';

/**
 * A value as JSON, in pieces, since a large report would not fit in one string. Objects and lists open onto lines of
 * their own to the given depth, and what is deeper stands on one line.
 */
export function* jsonText(value: unknown, depth = 2): Iterable<string> {
  yield* pieces(value, depth, '\n');
  yield '\n';
}

function* pieces(value: unknown, depth: number, newline: string): Iterable<string> {
  const isList = Array.isArray(value);
  const entries = depth > 0 && typeof value === 'object' && value !== null ? Object.entries(value) : [];
  const present = entries.filter(([, item]) => item !== undefined);
  if (present.length === 0) {
    yield escapeControls(JSON.stringify(value));
    return;
  }
  let separator = isList ? '[' : '{';
  for (const [key, item] of present) {
    yield `${separator}${newline}  ${isList ? '' : `${escapeControls(JSON.stringify(key))}: `}`;
    yield* pieces(item, depth - 1, `${newline}  `);
    separator = ',';
  }
  yield `${newline}${isList ? ']' : '}'}`;
}
