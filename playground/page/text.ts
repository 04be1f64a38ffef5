/** Code and messages as they are shown outside the editors. */
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { abridge, escapeControls } from '../../src/report/printable.js';
import { type Child, h } from './dom.js';
import { scalaLanguage } from './scala-mode.js';

export { counted } from '../../src/report/printable.js';

/** A right-hand side can be a block of hundreds of lines. */
const MAX_CODE_LENGTH = 600;
/** A list shows no more than this, so that a large program does not freeze the page. */
export const MAX_ROWS = 500;

const visible = (text: string): string => escapeControls(text.replaceAll('\t', '  '));

/** Highlighted Scala. */
export function code(source: string, className = ''): HTMLElement {
  const text = visible(abridge(source, MAX_CODE_LENGTH));
  const element = h('code', { class: className });
  highlightCode(
    text,
    scalaLanguage.parser.parse(text),
    classHighlighter,
    (piece, classes) => element.append(classes ? h('span', { class: classes }, piece) : piece),
    () => element.append('\n'),
  );
  return element;
}

export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

/** A message of the library, which puts code between backticks. */
export function prose(message: string): Child[] {
  return visible(message)
    .split(/`([^`]+)`/)
    .map((piece, index) => (index % 2 === 1 ? h('code', {}, piece) : piece));
}

export function note(...children: readonly Child[]): HTMLElement {
  return h('p', { class: 'aside' }, ...children);
}

/** The first rows of a list, and how many are left out. */
export function capped<Item>(items: readonly Item[], render: (item: Item) => Child): Child[] {
  const rest = items.length - MAX_ROWS;
  return [
    ...items.slice(0, MAX_ROWS).map(render),
    rest > 0 && note(`${rest.toLocaleString('en')} more are not shown.`),
  ];
}
