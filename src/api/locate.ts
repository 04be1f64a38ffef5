import type { SourceFile } from '../symbols/source-file.js';
import type { Node } from '../syntax/tree.js';
import { Lines } from './lines.js';
import type { Location } from './results.js';

const linesOfFiles = new WeakMap<SourceFile, Lines>();

export function linesOf(file: SourceFile): Lines {
  const lines = linesOfFiles.get(file) ?? new Lines(file.text);
  linesOfFiles.set(file, lines);
  return lines;
}

export function locate(file: SourceFile, offset: number): Location {
  const { line, column } = linesOf(file).positionOf(offset);
  return { path: file.path, line, column };
}

/** Where a definition is: at its name, if it has one. */
export function locateNode(file: SourceFile, node: Node): Location {
  return locate(file, 'nameStart' in node ? node.nameStart : node.start);
}
