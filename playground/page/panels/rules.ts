import type { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { RuleFile } from '../../answers.js';
import { type Child, h } from '../dom.js';
import { type Hint, type Mark, showMarks } from '../marks.js';
import { counted, prose } from '../text.js';

export function problemsIn({ error, examples }: RuleFile): number {
  return error ? 1 : examples.filter(({ failure }) => failure !== null).length;
}

export function ruleFileSummary(file: RuleFile): Child[] {
  const { error, ruleCount, examples } = file;
  if (error) {
    return [
      h('strong', { class: 'error' }, `Line ${error.line}: `),
      ...prose(error.reason),
      '. No rule of this file is in force.',
    ];
  }
  if (ruleCount === 0) return ['Rules that you write here apply as you type.'];
  const failed = problemsIn(file);
  const verdict = `${examples.length - failed} of ${counted(examples.length, 'example')} ${examples.length === 1 ? 'passes' : 'pass'}`;
  return [
    `${counted(ruleCount, 'rule')}, `,
    examples.length === 0 ? 'no examples' : h('strong', { class: failed > 0 ? 'error' : 'resolved' }, verdict),
  ];
}

function restOfLine(doc: Text, line: number, column: number): Mark {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return { start: Math.min(from + column - 1, to), end: to, tone: 'error' };
}

/** The file's error, and the outcome of each example, at their lines. */
export function markRuleFile(view: EditorView, { error, examples }: RuleFile): void {
  const hints = examples.map(({ line, failure }): Hint => {
    return failure === null
      ? { line, text: '✓ passes', tone: 'resolved' }
      : { line, text: failure, tone: 'error', isBelow: true };
  });
  if (error) hints.push({ line: error.line, text: error.reason, tone: 'error', isBelow: true });
  showMarks(view, error ? [restOfLine(view.state.doc, error.line, error.column)] : [], hints);
}
