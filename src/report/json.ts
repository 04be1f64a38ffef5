import { escapeControls } from './printable.js';

/**
 * A value as JSON, in pieces, since a large report would not fit in one string. Objects and lists open onto lines of
 * their own to the given depth, and what is deeper stands on one line.
 */
export function* jsonText(value: unknown, depth = 2): Iterable<string> {
  yield* pieces(value, depth, '\n');
  yield '\n';
}

const oneLine = (value: unknown): string => escapeControls(JSON.stringify(value));

function* pieces(value: unknown, depth: number, newline: string): Iterable<string> {
  const isList = Array.isArray(value);
  const parts = (depth > 0 && typeof value === 'object' && value !== null ? value : {}) as Record<string, unknown>;
  const keys = Object.keys(parts).filter((key) => parts[key] !== undefined);
  if (keys.length === 0) {
    yield oneLine(value);
    return;
  }
  const indent = `${newline}  `;
  for (let i = 0; i < keys.length; i++) {
    yield `${i > 0 ? ',' : isList ? '[' : '{'}${indent}${isList ? '' : `${oneLine(keys[i])}: `}`;
    if (depth > 1) yield* pieces(parts[keys[i]], depth - 1, indent);
    else yield oneLine(parts[keys[i]]);
  }
  yield `${newline}${isList ? ']' : '}'}`;
}
