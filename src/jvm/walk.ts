import type { SourceFile } from '../symbols/source-file.js';
import { countBelow } from '../syntax/bisect.js';
import { forEachChild } from '../syntax/children.js';
import type { Node } from '../syntax/tree.js';

/** Visits a tree in source order, without recursion. The children of a node are skipped if `visit` gives false. */
export function walk(root: Node, visit: (node: Node) => boolean): void {
  const pending = [root];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!visit(node)) continue;
    let low = pending.length;
    forEachChild(node, push);
    for (let high = pending.length - 1; low < high; low++, high--) {
      const first = pending[low];
      pending[low] = pending[high];
      pending[high] = first;
    }
  }
}

/**
 * The nodes whose text holds the start of a match of a global pattern, outermost first. No other is visited. A `hint` is
 * part of every match. One that starts with a rare letter rules a file out several times as fast as the pattern does.
 */
export function nodesAround(file: SourceFile, pattern: RegExp, hint = ''): Node[] {
  if (!file.text.includes(hint)) return [];
  const offsets: number[] = [];
  for (let match = pattern.exec(file.text); match; match = pattern.exec(file.text)) offsets.push(match.index);
  const found: Node[] = [];
  if (offsets.length === 0) return found;
  walk(file.unit, (node) => {
    const low = countBelow(offsets, node.start);
    return low < offsets.length && offsets[low] < node.end && found.push(node) > 0;
  });
  return found;
}

/** Whether a simple name is written anywhere under a node, whatever it refers to. */
export function hasIdent(root: Node, name: string): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.kind === 'Ident' && node.name === name;
    return !found;
  });
  return found;
}
