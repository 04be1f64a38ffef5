import { MarkupKind } from 'vscode-languageserver';
import { abridge, escapeControls, printable } from '../report/printable.js';

/** Writes text from sources and rule files so that the editor shows it, and never takes it for a link or a tag. */
export interface Markup {
  readonly kind: MarkupKind;
  text(text: string): string;
  code(text: string): string;
  block(text: string): string;
}

const MAX_TEXT_LENGTH = 400;
const MAX_CODE_LENGTH = 120;
const MAX_BLOCK_LINES = 12;

/** Text on one line, for a title, a label or a list. */
export function oneLine(text: string, length = MAX_CODE_LENGTH): string {
  return abridge(printable(text), length);
}

function shortened(text: string): string {
  const lines = text.replaceAll('\t', '  ').split(/\r\n?|\n/);
  const kept =
    lines.length > MAX_BLOCK_LINES ? [...lines.slice(0, MAX_BLOCK_LINES - 2), '…', ...lines.slice(-1)] : lines;
  return escapeControls(kept.map((line) => abridge(line, MAX_TEXT_LENGTH)).join('\n'));
}

/** More backticks than any run in the text. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map(({ length }) => length + 1)));
}

function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `${fence}${text}${fence}`;
}

export const PLAIN: Markup = {
  kind: MarkupKind.PlainText,
  text: (text) => oneLine(text, MAX_TEXT_LENGTH),
  code: (text) => oneLine(text),
  block: shortened,
};

export const MARKDOWN: Markup = {
  kind: MarkupKind.Markdown,
  // Terminal editors show a backslash as it is, so a word that Markdown could act on is set as code instead.
  text: (text) =>
    oneLine(text, MAX_TEXT_LENGTH).replace(/`([^`]+)`(?!`)|\S+/g, (word, quoted: string | undefined) =>
      quoted !== undefined || /[`\\*_[\]<>&~|$@]|:\/\/|www\./.test(word) ? inlineCode(quoted ?? word) : word,
    ),
  code: (text) => inlineCode(oneLine(text)),
  block: (text) => {
    const shown = shortened(text);
    return `${fenceFor(shown, 3)}scala\n${shown}\n${fenceFor(shown, 3)}`;
  },
};
