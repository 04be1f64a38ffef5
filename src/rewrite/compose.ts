import { countWhile } from '../syntax/bisect.js';
import type { Edit, Range, Replacement } from './model.js';
import { rangeKey } from './operands.js';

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

/** Where the pieces of the old text stand in the new one. Of a piece that is repeated, the first copy. */
export interface Placement {
  /** The new text of a range that was replaced. Undefined if an outer replacement dropped it. */
  ofReplaced(range: Range): Range | undefined;
  /** The new text of an operand. Undefined if it was dropped, or copied as plain text. */
  ofOperand(range: Range): Range | undefined;
}

export function placementOf(source: string, roots: readonly Composed[]): Placement {
  const [replaced, operands] = [new Map<string, Range>(), new Map<string, Range>()];
  const seen = new Set<Composed>();
  const pending: Composed[] = [];
  const starts = new Map<Composed, number>();
  /** Gives the offset at which the range ends. */
  const place = (children: readonly Composed[], range: Range, start: number): number => {
    let at = start;
    for (const part of divide(children, range)) {
      if ('text' in part && !seen.has(part)) {
        seen.add(part);
        starts.set(part, at);
        pending.push(part);
      }
      at += 'text' in part ? part.text.length : part.end - part.start;
    }
    return at;
  };
  place(roots, { start: 0, end: source.length }, 0);
  for (const one of pending) {
    let at = starts.get(one) ?? 0;
    // Of two replacements with one range the inner comes later, and is the site.
    replaced.set(rangeKey(one), { start: at, end: at + one.text.length });
    for (const part of one.parts) {
      const end = typeof part === 'string' ? at + part.length : place(one.children, part, at);
      if (typeof part !== 'string' && !operands.has(rangeKey(part))) operands.set(rangeKey(part), { start: at, end });
      at = end;
    }
  }
  return { ofReplaced: (range) => replaced.get(rangeKey(range)), ofOperand: (range) => operands.get(rangeKey(range)) };
}
