import type { Location, Position, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type {
  Diagnostic,
  Location as Place,
  Rewrite,
  RewriteOptions,
  Site,
  Span,
  Target,
  Workspace,
} from '../index.js';

/** Files that are answered together: a project, or one text that has no place on the disk. */
export interface Scope {
  paths(): readonly string[];
  textOf(path: string): string | undefined;
  workspaceOf(path: string): Workspace;
  sites(path: string): readonly Site[];
  diagnostics(path: string): readonly Diagnostic[];
  rewrite(path: string, options: RewriteOptions): Rewrite;
}

/** One Scala file, as the editor has it if it is open, and otherwise as it is on the disk. */
export interface Source {
  readonly path: string;
  readonly document: TextDocument;
  readonly isOpen: boolean;
  readonly scope: Scope;
  /** Another file of the same scope, by the path that results carry. */
  sibling(path: string): Source | null;
}

export function rangeOf({ document }: Source, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function spanOf({ document }: Source, { start, end }: Range): Span {
  const [from, to] = [document.offsetAt(start), document.offsetAt(end)];
  return { start: Math.min(from, to), end: Math.max(from, to) };
}

/** The library counts lines and columns from 1, and the protocol from 0. Both count UTF-16 units. */
export function placeOf({ document, path }: Source, position: Position): Place {
  const { line, character } = document.positionAt(document.offsetAt(position));
  return { path, line: line + 1, column: character + 1 };
}

const NAME = /`[^`\r\n]*`|[\p{L}\p{N}$_]*[!#%&*+\-/:<=>?@\\^|~\p{Sm}\p{So}]*/uy;
const PLAIN_NAME = /[\p{L}\p{N}$_]*[\p{L}\p{N}$](?![\p{L}\p{N}$_])/uy;

/** The name or operator that starts at a place. Only a name that ends in `_` goes on with operator characters. */
export function tokenAt({ document }: Source, { line, column }: Omit<Place, 'path'>): Span {
  const start = document.offsetAt({ line: line - 1, character: column - 1 });
  const lengthOf = (pattern: RegExp): number | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(document.getText())?.[0].length;
  };
  return { start, end: start + (lengthOf(PLAIN_NAME) ?? lengthOf(NAME) ?? 0) };
}

/** Where a name is declared. Null if its file has gone. */
export function locationOf(from: Source, place: Place): Location | null {
  const source = from.sibling(place.path);
  return source && { uri: source.document.uri, range: rangeOf(source, tokenAt(source, place)) };
}

/** A site up to its operator. What it assigns may be a block of any length, and is not what the site is about. */
export function headOf(source: Source, site: Site): Span {
  const operator = tokenAt(source, site);
  // One of the several targets of a site has no operator of its own.
  return { start: site.start, end: operator.start === site.start ? site.end : operator.end };
}

/** A cursor at the end of a span is still on it. */
export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The offset before the line end of a line, which counts from 1. */
export function endOfLine({ document }: Source, line: number): number {
  return document.offsetAt({ line: line - 1, character: Number.MAX_SAFE_INTEGER });
}

export function isLocalVariable({ owner, symbol, signature }: Target): boolean {
  return owner === null && symbol === null && signature.startsWith('var ');
}
