import type { Node } from '../syntax/tree.js';

/** Real code is rarely deeper than this, and so never pays for the table. */
const DIRECT_STEPS = 48;

/**
 * The first answer on the way from a node to the root. On a long way the answer is remembered, so that the sites of a
 * long chain of calls or branches do not each walk all of it.
 */
export function climb<C, T>(
  context: C,
  start: Node,
  far: (context: C) => WeakMap<Node, T>,
  answerAt: (context: C, node: Node) => T | null,
): T | null {
  let passed: Node[] | null = null;
  let steps = 0;
  for (let node: Node | null = start; node; node = node.parent) {
    const isFar = ++steps > DIRECT_STEPS;
    const answer = (isFar ? far(context).get(node) : null) ?? answerAt(context, node);
    if (answer) {
      if (passed) for (const below of passed) far(context).set(below, answer);
      return answer;
    }
    if (isFar) {
      passed ??= [];
      passed.push(node);
    }
  }
  return null;
}
