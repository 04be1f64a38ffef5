import type { SourceFile } from '../symbols/source-file.js';
import { countWhile } from '../syntax/bisect.js';
import { forEachNode } from '../syntax/children.js';
import type { Node } from '../syntax/tree.js';
import type { Edit, Range } from './model.js';

/** Layout is too subtle to take on trust, so the new text is parsed, and held against the old. */

/** A rewrite may add or take away the brackets that make these. */
const BRACKETED: ReadonlySet<Node['kind']> = new Set(['Block', 'Cases', 'Parens', 'Tuple']);

/** The parser takes the last list of `new C(a)(b)` for an index where it may be assigned to, and only there. */
function isPlainCreation(node: Node): boolean {
  if (node.kind === 'Apply') return node.fun.kind === 'New' && isPlainCreation(node.fun);
  const template = node.kind === 'New' ? node.template : node.kind === 'Parent' ? node.parent : node;
  return template?.kind === 'Template' && template.parent?.kind === 'New' && !template.hasBody;
}

/** A statement that follows another must go on doing so, whatever it is. */
function roleOf(node: Node): string | null {
  const { parent } = node;
  if (parent && 'statements' in parent && parent.statements[0]?.start < node.start && node.kind !== 'Parent')
    return `next ${node.kind}`;
  return BRACKETED.has(node.kind) || isPlainCreation(node) || node.start === node.end ? null : node.kind;
}

/** How the new text of a file is read. */
export class Layout {
  private readonly present = new Set<string>();

  constructor(private readonly file: SourceFile) {
    forEachNode(file.unit, (node) => this.present.add(`${roleOf(node)} ${node.start} ${node.end}`));
  }

  /** Whether a node of the old text is still one, in the given place. */
  keeps(node: Node, { start, end }: Range): boolean {
    const role = roleOf(node);
    return role === null || this.present.has(`${role} ${start} ${end}`);
  }

  /** An offset in the old text, near the first place where code that was not edited is now read differently. Or null. */
  findDamage(old: SourceFile, edits: readonly Edit[]): number | null {
    const shifts = [0];
    for (const edit of edits) shifts.push(shifts[shifts.length - 1] + edit.text.length - (edit.end - edit.start));

    let damage = Number.POSITIVE_INFINITY;
    forEachNode(old.unit, (node) => {
      const before = countWhile(edits, ({ end }) => end <= node.start);
      if (edits[before]?.start < node.end) return;
      if (!this.keeps(node, { start: node.start + shifts[before], end: node.end + shifts[before] }))
        damage = Math.min(damage, node.start);
    });
    if (damage < Number.POSITIVE_INFINITY) return damage;
    const [problem] = this.file.problems;
    if (!problem) return null;
    const passed = edits.findLastIndex(({ start }, i) => start + shifts[i] <= problem.start);
    return edits[Math.max(0, passed)].start;
  }
}
