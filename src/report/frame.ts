import type { Location, Span } from '../api/results.js';
import { escapeControls, printable, sliceWhole, widthOf } from './printable.js';
import type { SourceText } from './source-text.js';
import type { Style } from './style.js';

/** Of a longer line, the part around the mark is shown. */
const MAX_LINE_LENGTH = 160;
const CONTEXT_LENGTH = 60;
const TAB = '    ';

/** What lines under the frame start with, to line up with its margin. */
export function marginOf({ line }: Location): string {
  return ' '.repeat(Math.max(2, String(line).length));
}

/** The place, the line that holds it, and a mark under as much of the span as lies on that line. */
export function codeFrame(
  place: Location & Span,
  source: SourceText | null,
  paint: (text: string) => string,
  style: Style,
): string[] {
  const margin = marginOf(place);
  if (source === null)
    return [`${margin}${style.dim('┌─')} ${printable(place.path)}${place.line > 1 ? `:${place.line}` : ''}`];
  const line = source.lineAt(place.line);
  const lineStart = source.startOf(place.line);
  const focus = place.column - 1;
  const from = line.length > MAX_LINE_LENGTH ? Math.max(0, focus - CONTEXT_LENGTH) : 0;
  const to = Math.min(line.length, from + MAX_LINE_LENGTH);
  const clamp = (index: number): number => Math.min(to, Math.max(from, index));
  const shown = (start: number, end: number): string =>
    escapeControls(sliceWhole(line, start, end).replaceAll('\t', TAB));
  const start = clamp(place.start < lineStart ? line.length - line.trimStart().length : place.start - lineStart);
  const end = Math.max(start, clamp(place.end - lineStart));
  const before = `${from > 0 ? '…' : ''}${shown(from, start)}`;
  const marked = shown(start, end);
  const after = `${shown(end, to)}${to < line.length ? '…' : ''}`;
  const continues = place.end > source.startOf(place.line + 1);
  const mark = `${'^'.repeat(Math.max(1, widthOf(marked)))}${continues ? '…' : ''}`;
  return [
    `${margin}${style.dim('┌─')} ${printable(place.path)}:${place.line}:${place.column}`,
    `${style.dim(`${String(place.line).padStart(margin.length)}│`)} ${before}${marked}${after}`.trimEnd(),
    `${margin}${style.dim('│')} ${' '.repeat(widthOf(before))}${paint(mark)}`,
  ];
}
