import { countWhile } from '../syntax/bisect.js';
import type { Excerpt, Range, Replacement } from './model.js';
import type { Text } from './text.js';

/** Lays a site's new text over its old one: operands stay where they are, and no comment or line break is lost. */

export type Piece = string | Operand | Slot;

export interface Operand extends Range {
  readonly kind: 'operand';
  /** The text to use where it cannot stay in place. Null for an operand that must be moved with all that it holds. */
  readonly copy: string | null;
}

/** A point where comments and line breaks do no harm. Without any, it is written as its `pad`. */
export interface Slot {
  readonly kind: 'slot';
  readonly pad: string;
  readonly beforeDot: boolean;
}

export const TIGHT: Slot = { kind: 'slot', pad: '', beforeDot: false };
export const SPACE: Slot = { kind: 'slot', pad: ' ', beforeDot: false };
export const BEFORE_DOT: Slot = { kind: 'slot', pad: '', beforeDot: true };

/** The source between two operands that stay. */
interface Gap {
  /** Without white space and comments. */
  readonly tokens: string;
  /** The runs of white space that hold a comment or a line break. */
  readonly trivia: readonly string[];
  /** The first run opens the gap, and a dot follows it. */
  readonly leadsToDot: boolean;
}

const TOKEN = /`[^`\r\n]*`|"""[\s\S]*?"{3,}|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])'|\w+|[\s\S]/y;

/** No comment, line break or literal. */
const PLAIN_GAP = /^[ \w=.,()+*&|-]*$/;

function readGap(text: Text, { start, end }: Range, moved: readonly Range[]): Gap {
  const written = moved.length === 0 ? text.whole.slice(start, end) : null;
  if (written !== null && PLAIN_GAP.test(written))
    return { tokens: written.replaceAll(' ', ''), trivia: [], leadsToDot: false };
  const trivia: string[] = [];
  let tokens = '';
  let leadsToDot = false;
  for (let at = start; at < end; ) {
    const next = Math.min(end, text.skipTrivia(at));
    const run = text.whole.slice(at, next);
    if (/[^ \t]/.test(run)) {
      trivia.push(run);
      leadsToDot ||= at === start && text.whole[next] === '.';
    }
    if (next === end) break;
    const away = moved[countWhile(moved, (range) => range.end <= next)];
    const token = away && away.start <= next ? null : text.match(TOKEN, next);
    tokens += token ?? '\0';
    at = token === null ? away.end : next + token.length;
  }
  return { tokens, trivia, leadsToDot };
}

type Filler = string | Slot | Excerpt;

const isSlot = (filler: Filler): filler is Slot => typeof filler !== 'string' && 'pad' in filler;

/** Whether the parts are text, and without their spaces are the tokens. */
function spells(parts: readonly (string | Excerpt)[], tokens: string): boolean {
  let at = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (typeof part !== 'string') return false;
    for (let j = 0; j < part.length; j++) if (part[j] !== ' ' && part[j] !== tokens[at++]) return false;
  }
  return at === tokens.length;
}

/** `tidy` drops the line breaks that would stand just inside brackets, or after the site. Otherwise line numbers stay. */
export type Breaks = 'kept' | 'tidy';

function fill(
  text: Text,
  range: Range,
  fillers: readonly Filler[],
  moved: readonly Range[],
  breaks: Breaks,
): (string | Excerpt)[] {
  if (fillers.length === 0 && range.start === range.end) return [];
  const { tokens, trivia, leadsToDot } = readGap(text, range, moved);
  const plain = fillers.map((filler) => (isSlot(filler) ? filler.pad : filler));
  if (spells(plain, tokens))
    return range.start < range.end ? [{ start: range.start, end: range.end, moved: false }] : [];
  if (trivia.length === 0) return plain;
  const dot = leadsToDot ? fillers.indexOf(BEFORE_DOT) : -1;
  if (dot >= 0) plain[dot] = trivia[0];
  const rest = trivia.slice(dot >= 0 ? 1 : 0).join('');
  if (rest === '') return plain;
  const last = fillers.findLastIndex((filler) => isSlot(filler) && !filler.beforeDot);
  if (breaks === 'tidy' && rest.trim() === '' && plain[last] !== ' ') return plain;
  if (last < 0) return [...plain, rest];
  plain[last] = plain[last] === '' ? rest.replace(/^[ \t]+(?=\/\*)/, '') : rest.replace(/^(?=\S)/, ' ');
  return plain;
}

export function layOut(text: Text, site: Range, pieces: readonly Piece[], breaks: Breaks = 'kept'): Replacement {
  const kept: Excerpt[] = [];
  const moved: Excerpt[] = [];
  const between: Filler[][] = [[]];
  for (const piece of pieces) {
    const fillers = between[kept.length];
    if (typeof piece === 'string' || piece.kind === 'slot') fillers.push(piece);
    else if (piece.start >= (kept.at(-1)?.end ?? site.start)) {
      kept.push({ start: piece.start, end: piece.end, moved: false });
      between.push([]);
    } else if (piece.copy !== null) fillers.push(piece.copy);
    else {
      moved.push({ start: piece.start, end: piece.end, moved: true });
      fillers.push(moved[moved.length - 1]);
    }
  }
  if (moved.length > 1) moved.sort((a, b) => a.end - b.end);
  const parts: (string | Excerpt)[] = [];
  between.forEach((fillers, i) => {
    const isLast = i === kept.length;
    const gap = { start: i > 0 ? kept[i - 1].end : site.start, end: isLast ? site.end : kept[i].start };
    for (const part of fill(text, gap, fillers, moved, breaks)) parts.push(part);
    if (!isLast) parts.push(kept[i]);
  });
  return { start: site.start, end: site.end, parts };
}
