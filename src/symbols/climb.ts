import type { Node } from '../syntax/tree.js';

/** Real code is rarely deeper than this, and so never pays for the table. */
const DIRECT_STEPS = 48;

/**
 * The first answer on the way from a node to the root. On a long way the answer is remembered, so that the sites of a
 * long chain of calls or branches do not each walk all of it.
 */
export function climb<T>(start: Node, far: () => WeakMap<Node, T>, answerAt: (node: Node) => T | null): T | null {
  let passed: Node[] | null = null;
  let steps = 0;
  for (let node: Node | null = start; node; node = node.parent) {
    const isFar = ++steps > DIRECT_STEPS;
    const answer = (isFar ? far().get(node) : null) ?? answerAt(node);
    if (answer) {
      if (passed) for (const below of passed) far().set(below, answer);
      return answer;
    }
    if (isFar) {
      passed ??= [];
      passed.push(node);
    }
  }
  return null;
}
