import type { SourceFile } from '../symbols/source-file.js';
import { countWhile } from '../syntax/bisect.js';
import { forEachChild } from '../syntax/children.js';
import { parse } from '../syntax/parse.js';
import type { Dialect, Node } from '../syntax/tree.js';
import type { Edit } from './model.js';

/** Layout is too subtle to take on trust, so the new text is parsed, and held against the old. */

/** A rewrite may add or take away the brackets that make these. */
const BRACKETED: ReadonlySet<Node['kind']> = new Set(['Block', 'Cases', 'Parens', 'Tuple']);

function forEachNode(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    forEachChild(node, push);
  }
}

/** A statement that follows another must go on doing so, whatever it is. */
function roleOf(node: Node): string | null {
  const { parent } = node;
  if (parent && 'statements' in parent && parent.statements[0]?.start < node.start && node.kind !== 'Parent')
    return `next ${node.kind}`;
  return BRACKETED.has(node.kind) || node.start === node.end ? null : node.kind;
}

/** An offset in the old text, near the first place where code that was not edited is now read differently. Or null. */
export function findDamage(file: SourceFile, dialect: Dialect, edits: readonly Edit[], text: string): number | null {
  const { unit, problems } = parse(text, dialect, { script: file.script });
  const present = new Set<string>();
  forEachNode(unit, (node) => present.add(`${roleOf(node)} ${node.start} ${node.end}`));
  const shifts = [0];
  for (const edit of edits) shifts.push(shifts[shifts.length - 1] + edit.text.length - (edit.end - edit.start));

  let damage = Number.POSITIVE_INFINITY;
  forEachNode(file.unit, (node) => {
    const before = countWhile(edits, ({ end }) => end <= node.start);
    const role = edits[before]?.start < node.end ? null : roleOf(node);
    if (role === null) return;
    if (!present.has(`${role} ${node.start + shifts[before]} ${node.end + shifts[before]}`))
      damage = Math.min(damage, node.start);
  });
  if (damage < Number.POSITIVE_INFINITY) return damage;
  if (problems.length === 0) return null;
  const passed = edits.findLastIndex(({ start }, i) => start + shifts[i] <= problems[0].start);
  return edits[Math.max(0, passed)].start;
}
