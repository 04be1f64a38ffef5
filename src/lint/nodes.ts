import { walk } from '../jvm/walk.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Node } from '../syntax/tree.js';

/** The nodes whose text holds an offset or ends at it, outermost first. */
export function nodesAt(file: SourceFile, offset: number): Node[] {
  const found: Node[] = [];
  walk(
    file.unit,
    (node) => (node === file.unit || (node.start <= offset && offset <= node.end)) && found.push(node) > 0,
  );
  return found;
}
