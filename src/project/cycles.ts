/** A node that can be reached from itself, or null if there is none. */
export function nodeOnCycle<T>(nodes: readonly T[], successors: (node: T) => readonly T[]): T | null {
  // Takes away the nodes that lead nowhere, until only those that lead into a cycle are left.
  const left = new Set(nodes);
  const next = (node: T): T | undefined => successors(node).find((other) => left.has(other));
  for (let size = -1; size !== left.size; ) {
    size = left.size;
    for (const node of left) if (next(node) === undefined) left.delete(node);
  }
  const passed = new Set<T>();
  let node: T | undefined = [...left][0];
  for (; node !== undefined && !passed.has(node); node = next(node)) passed.add(node);
  return node ?? null;
}
