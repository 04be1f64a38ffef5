import { countWhile } from '../syntax/bisect.js';
import type { Edit, Range, Replacement } from './model.js';

/** Puts nested replacements together. Nothing here recurses, since a chain of operators nests as deep as it is long. */

export interface Composed extends Replacement {
  readonly children: readonly Composed[];
  /** Joined from the children's texts, which the engine shares rather than copies. */
  readonly text: string;
}

/** Inner ones first. Of two with the same range, the one that comes first is the inner one. */
export const innerFirst = (a: Range, b: Range): number => a.end - b.end || b.start - a.start;

/** A range as the source that stays and the replacements within it. */
function divide(children: readonly Composed[], { start, end }: Range): (Range | Composed)[] {
  const parts: (Range | Composed)[] = [];
  let at = start;
  for (let i = countWhile(children, (child) => child.start < start); children[i]?.end <= end; i++) {
    parts.push({ start: at, end: children[i].start }, children[i]);
    at = children[i].end;
  }
  parts.push({ start: at, end });
  return parts;
}

function render(source: string, children: readonly Composed[], range: Range): string {
  if (children.length === 0) return source.slice(range.start, range.end);
  let text = '';
  for (const part of divide(children, range)) text += 'text' in part ? part.text : source.slice(part.start, part.end);
  return text;
}

/** Takes the replacements in the order of `innerFirst`. Gives them all in that order, and the outermost ones. */
export function compose(source: string, replacements: readonly Replacement[]): { all: Composed[]; roots: Composed[] } {
  const roots: Composed[] = [];
  const all = replacements.map((replacement) => {
    const children = roots.splice(countWhile(roots, ({ start }) => start < replacement.start));
    let text = '';
    for (const part of replacement.parts) text += typeof part === 'string' ? part : render(source, children, part);
    const composed = { start: replacement.start, end: replacement.end, parts: replacement.parts, children, text };
    roots.push(composed);
    return composed;
  });
  return { all, roots };
}

/** In order, and no two of them touch. */
export function editsOf(source: string, roots: readonly Composed[]): Edit[] {
  const edits: Edit[] = [];
  const pending: (string | Range | Composed)[] = divide(roots, { start: 0, end: source.length }).reverse();
  let start = 0;
  let text = '';
  const flush = (end: number): void => {
    if (text !== source.slice(start, end)) edits.push({ start, end, text });
  };
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') text += next;
    else if ('parts' in next) {
      const { children, parts } = next;
      const inner = parts.flatMap((part): (string | Range | Composed)[] =>
        typeof part === 'string' ? [part] : part.moved ? [render(source, children, part)] : divide(children, part),
      );
      for (const part of inner.reverse()) pending.push(part);
    } else if (next.start < next.end) {
      flush(next.start);
      start = next.end;
      text = '';
    }
  }
  flush(source.length);
  return edits;
}
