import type { SourceFile } from '../symbols/source-file.js';
import type { Annotation, Node } from '../syntax/tree.js';

/** Edits of declarations, which the fixes of warnings and of errors share. */

export interface Edit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Repair {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export function insertion({ path }: SourceFile, offset: number, text: string): Edit {
  return { path, start: offset, end: offset, text };
}

/** It takes the white space after the annotation along, but never joins two lines of code. */
export function annotationRemoval({ path, text }: SourceFile, { start, end }: Annotation): Edit {
  const startsLine = /(?:^|[\r\n])[ \t]*$/.test(text.slice(Math.max(0, start - 200), start));
  const space = (startsLine ? /^\s*/ : /^[ \t]*/).exec(text.slice(end, end + 200))?.[0] ?? '';
  return { path, start, end: end + space.length, text: '' };
}

/** Replaces the match of a pattern among a definition's modifiers and its keyword. Null if a comment stands among them. */
export function modifierEdit(
  { path, text }: SourceFile,
  node: Node,
  pattern: RegExp,
  replacement: string,
): Edit | null {
  if (!('modifiers' in node) || !('nameStart' in node)) return null;
  const from = node.modifiers.annotations.at(-1)?.end ?? node.start;
  const written = text.slice(from, node.nameStart);
  const match = written.includes('/') ? null : pattern.exec(written);
  return match && { path, start: from + match.index, end: from + match.index + match[0].length, text: replacement };
}

/** A repair of one edit, or none if the edit could not be made. */
export function repairOf(title: string, edit: Edit | null): Repair[] {
  return edit ? [{ title, edits: [edit] }] : [];
}
