/** Underlines, and hints at the ends of lines. They move with edits until the next answers replace them. */
import { type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { h } from './dom.js';

export interface Mark {
  readonly start: number;
  readonly end: number;
  /** A status or a severity, or `chosen`. It is a class of the style sheet. */
  readonly tone: string;
}

export interface Hint {
  readonly line: number;
  readonly text: string;
  readonly tone: string;
  /** It stands on a row of its own, under the line. */
  readonly isBelow?: boolean;
}

class HintWidget extends WidgetType {
  constructor(private readonly hint: Hint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return hint.text === this.hint.text && hint.tone === this.hint.tone && hint.isBelow === this.hint.isBelow;
  }

  /** The panels say the same, so a screen reader is not made to take it for source. */
  toDOM(): HTMLElement {
    const { text, tone, isBelow } = this.hint;
    return h(
      isBelow ? 'div' : 'span',
      { class: `${isBelow ? 'remark' : 'hint'} ${tone}`, 'aria-hidden': 'true' },
      text,
    );
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

function markRanges(doc: Text, { start, end, tone }: Mark): Range<Decoration>[] {
  // An error at the end of a line or of the text has no width of its own.
  const to = Math.min(Math.max(end, start + 1), doc.length);
  const from = Math.max(0, Math.min(start, to - 1));
  return from < to ? [Decoration.mark({ class: `mark ${tone}` }).range(from, to)] : [];
}

function hintRange(doc: Text, hint: Hint): Range<Decoration> {
  const { to } = doc.line(Math.min(hint.line, doc.lines));
  return Decoration.widget({ widget: new HintWidget(hint), side: 1, block: hint.isBelow }).range(to);
}

const replace = StateEffect.define<DecorationSet>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (set, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? set.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showMarks(view: EditorView, underlines: readonly Mark[], hints: readonly Hint[]): void {
  const { doc } = view.state;
  const ranges = [...underlines.flatMap((mark) => markRanges(doc, mark)), ...hints.map((hint) => hintRange(doc, hint))];
  view.dispatch({ effects: replace.of(Decoration.set(ranges, true)) });
}
