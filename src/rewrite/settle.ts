import type { Expr } from '../syntax/tree.js';
import { isStackOverflow } from '../types/core/context.js';
import { type Composed, editsOf, type Placement, placementOf } from './compose.js';
import { type Edit, type Range, type Subject, Unsafe } from './model.js';
import { Layout } from './same-layout.js';
import { Calls, type Methods } from './same-methods.js';

/** Checks a plan by reading its text afresh, and withdraws the changes that fail until the rest pass. */

/** The same program with another text for the file. */
export type Trial = (text: string) => Subject;

export interface Change {
  readonly whole: Expr;
  /** The pieces of the old text that the new one keeps. */
  readonly operands: readonly Expr[];
  /** What the old text calls, outside its operands and at their top. */
  methods(): Methods;
  /** A further check of the expression that stands in its place. It throws an `Unsafe`. */
  confirm?(after: Subject, expr: Expr | null): void;
}

export interface Plan<T> {
  /** From the inside out. */
  readonly changes: ReadonlyMap<T, Change>;
  /** What has no safe form, each with the reason. */
  readonly unsafe: ReadonlyMap<T, string>;
  readonly roots: readonly Composed[];
}

export interface Settled<T> {
  /** What was changed, from the inside out, each with the text that stands in its place. */
  readonly changed: ReadonlyMap<T, Edit>;
  readonly unsafe: ReadonlyMap<T, string>;
  readonly edits: readonly Edit[];
  readonly text: string;
}

/** Each costs a parse of the file. After this many, the file is left as it is. */
const MAX_ROUNDS = 20;
const DAMAGES_LAYOUT = 'its new form would change how the lines in or around it are read';

/** Runs one step of planning or checking. Gives the reason if it finds no safe form. */
export function reasonAgainst(step: () => void): string | null {
  try {
    step();
    return null;
  } catch (error) {
    if (error instanceof Unsafe) return error.reason;
    // Typing an operand can overflow the stack, as resolving a site can.
    if (isStackOverflow(error)) return 'its types nest too deeply to be worked out';
    throw error;
  }
}

export function settle<T>(
  before: Subject,
  trial: Trial,
  items: readonly T[],
  planOf: (items: readonly T[]) => Plan<T>,
): Settled<T> {
  const source = before.file.text;
  const withdrawn = new Map<T, string>();
  for (let round = 0; ; round++) {
    const plan = planOf(items.filter((item) => !withdrawn.has(item)));
    const edits = editsOf(source, plan.roots);
    const pieces = edits.map((edit, i) => source.slice(edits[i - 1]?.end ?? 0, edit.start) + edit.text);
    const text = pieces.join('') + source.slice(edits.at(-1)?.end ?? 0);
    const placement = placementOf(source, plan.roots);
    const failed = edits.length > 0 ? failuresOf(before, trial(text), plan, edits, placement) : new Map<T, string>();
    if (failed.size === 0) {
      const editOf = ({ whole: { start, end } }: Change): Edit => {
        const placed = placement.ofReplaced({ start, end });
        return { start, end, text: placed ? text.slice(placed.start, placed.end) : '' };
      };
      const changed = new Map([...plan.changes].map(([item, change]) => [item, editOf(change)]));
      return { changed, unsafe: new Map([...plan.unsafe, ...withdrawn]), edits, text };
    }
    for (const item of round < MAX_ROUNDS ? failed.keys() : plan.changes.keys())
      withdrawn.set(item, failed.get(item) ?? 'too many other changes to this file fail the check');
  }
}

function failuresOf<T>(
  before: Subject,
  after: Subject,
  plan: Plan<T>,
  edits: readonly Edit[],
  placement: Placement,
): Map<T, string> {
  const changes = [...plan.changes];
  const layout = new Layout(after.file);
  const damage = layout.findDamage(before.file, edits);
  if (damage !== null) {
    const distance = ({ start, end }: Range): number => Math.max(0, start - damage, damage - end);
    // Of those around the damage, the last is the outermost.
    const [nearest] = changes.reduce((best, other) =>
      distance(other[1].whole) <= distance(best[1].whole) ? other : best,
    );
    return new Map([[nearest, DAMAGES_LAYOUT]]);
  }
  const calls = new Calls(after);
  const failed = new Map<T, string>();
  for (const [item, { whole, operands, methods, confirm }] of changes) {
    const range = placement.ofReplaced(whole);
    if (!range) continue;
    const reason = reasonAgainst(() => {
      for (const operand of operands) {
        const placed = placement.ofReplaced(operand) ? null : placement.ofOperand(operand);
        if (placed && !layout.keeps(operand, placed)) throw new Unsafe(DAMAGES_LAYOUT);
      }
      confirm?.(after, calls.outermostIn(range));
      const found = calls.methodsIn(
        range,
        operands.flatMap((operand) => placement.ofOperand(operand) ?? []),
      );
      for (const [key, name] of methods())
        if (!found.has(key)) throw new Unsafe(`in its new form, it might not reach the same ${name}`);
    });
    if (reason !== null) failed.set(item, reason);
  }
  return failed;
}
