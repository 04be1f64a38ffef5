import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { Annotation, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { marks } from './marks.js';

export interface EditorOptions {
  readonly parent: HTMLElement;
  /** For a screen reader. */
  readonly label: string;
  readonly extensions: readonly Extension[];
  /** The user has changed the text or moved the cursor. */
  readonly onChange: (text: string, cursor: number) => void;
}

const fromState = Annotation.define<true>();

/** Tab is left to the browser, so that it moves the focus on. */
export function createEditor({ parent, label, extensions, onChange }: EditorOptions): EditorView {
  return new EditorView({
    parent,
    extensions: [
      ...extensions,
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      marks,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if ((docChanged || selectionSet) && !transactions.some((one) => one.annotation(fromState))) {
          onChange(state.doc.toString(), state.selection.main.head);
        }
      }),
    ],
  });
}

/** Replaces the text as an edit that can be undone. */
export function setText(view: EditorView, text: string): void {
  if (view.state.doc.toString() === text) return;
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, annotations: fromState.of(true) });
}

/** Scrolls the editor alone: on a narrow screen, the page stays at the panel that the user is reading. */
export function setCursor(view: EditorView, offset: number): void {
  const anchor = Math.min(offset, view.state.doc.length);
  if (view.state.selection.main.head === anchor) return;
  view.dispatch({ selection: { anchor }, annotations: fromState.of(true) });
  const { scrollDOM } = view;
  view.requestMeasure({
    read: () => view.lineBlockAt(Math.min(anchor, view.state.doc.length)),
    write: ({ top, bottom }) => {
      const isInSight = top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight - 24;
      if (!isInSight) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
    },
  });
}
