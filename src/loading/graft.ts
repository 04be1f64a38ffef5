import type { SourceFile } from '../symbols/source-file.js';
import { forEachChild } from '../syntax/children.js';
import type { DefDef, Expr, Node } from '../syntax/tree.js';

/**
 * Symbols and remembered types hang on the nodes of a tree. When an edit stays inside one method's body, the new body
 * is set into the old tree, so that all of them stay in use.
 */

export interface Graft {
  /** The new text, with the old tree. */
  readonly file: SourceFile;
  readonly method: DefDef;
  readonly oldBody: Expr;
}

type Defined = DefDef & { body: Expr };

const OFFSETS = ['start', 'end', 'nameStart', 'equalsStart'] as const;

function commonEnds(before: string, after: string): { prefix: number; suffix: number } {
  const most = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < most && before.charCodeAt(prefix) === after.charCodeAt(prefix)) prefix++;
  let suffix = 0;
  while (suffix < most && before.charCodeAt(before.length - 1 - suffix) === after.charCodeAt(after.length - 1 - suffix))
    suffix++;
  return { prefix, suffix };
}

/** The outermost method whose body holds all that differs. */
function editedMethod({ unit, text }: SourceFile, prefix: number, suffix: number): Defined | null {
  const pending: Node[] = [unit];
  for (const node of pending) {
    if (node.kind === 'DefDef' && node.body && node.body.start <= prefix && text.length - node.body.end <= suffix)
      return node as Defined;
    forEachChild(node, (child: Node): void => {
      if (child.start <= prefix && text.length - child.end <= suffix) pending.push(child);
    });
  }
  return null;
}

/** The nodes of a tree, level by level, without the body of the method that starts at an offset. */
function outline(unit: Node, methodStart: number): Node[] {
  const nodes = [unit];
  let skipped: Node | null = null;
  const add = (child: Node): void => {
    if (child !== skipped) nodes.push(child);
  };
  for (const node of nodes) {
    skipped = node.kind === 'DefDef' && node.start === methodStart ? node.body : null;
    forEachChild(node, add);
  }
  return nodes;
}

/** Changes the old tree in place. Null, with nothing changed, if the edit reaches outside one body. */
export function graft(old: SourceFile, fresh: SourceFile): Graft | null {
  const { prefix, suffix } = commonEnds(old.text, fresh.text);
  const method = editedMethod(old, prefix, suffix);
  if (!method) return null;
  const ours = outline(old.unit, method.start);
  const theirs = outline(fresh.unit, method.start);
  const twin = theirs[ours.indexOf(method)];
  const body = twin?.kind === 'DefDef' ? twin.body : null;
  const oldBody = method.body;
  if (body?.start !== oldBody.start || fresh.text.length - body.end !== old.text.length - oldBody.end) return null;
  if (body.kind === 'MacroBody' || oldBody.kind === 'MacroBody') return null;
  // The same text can still parse differently, as when a deleted brace leaves the rest of the file one level deeper.
  const moved = (offset: number): number => (offset >= oldBody.end ? offset + body.end - oldBody.end : offset);
  const agree = (node: Node, i: number): boolean =>
    node.kind === theirs[i].kind && moved(node.start) === theirs[i].start && moved(node.end) === theirs[i].end;
  if (ours.length !== theirs.length || !ours.every(agree)) return null;

  const kept = new Map<Node, Node>();
  const listed = new Set<Node>(fresh.assignments);
  ours.forEach((node, i) => {
    if (listed.has(theirs[i])) kept.set(theirs[i], node);
    if (node.end < oldBody.start) return;
    for (const key of OFFSETS) if (key in node) Reflect.set(node, key, Reflect.get(theirs[i], key));
  });
  method.body = body;
  body.parent = method;
  const assignments = fresh.assignments.map((node) => (kept.get(node) as typeof node | undefined) ?? node);
  return { file: { ...fresh, unit: old.unit, assignments }, method, oldBody };
}
