import { forEachChild } from '../../src/syntax/children.js';
import { parse } from '../../src/syntax/parse.js';
import type { Node } from '../../src/syntax/tree.js';

/** A tree as an S-expression: `Kind:name(children)`, with names and literals bare. */
export function show(node: Node): string {
  if (node.kind === 'Ident' || (node.kind === 'TypeName' && !node.qualifier)) return node.name;
  if (node.kind === 'Literal') return node.text;
  const children: string[] = [];
  forEachChild(node, (child) => children.push(show(child)));
  const label = 'name' in node && node.name ? `${node.kind}:${node.name}` : node.kind;
  return children.length > 0 ? `${label}(${children.join(' ')})` : label;
}

export function shape(text: string, dialect): string {
  const { unit, problems } = parse(text, dialect, { script: true });
  return [...unit.statements.map(show), ...problems.map(({ message }) => `!${message}`)].join('; ');
}

/** What is wrong with a tree's spans, order or parent links. */
export function defects(unit: Node): string[] {
  const found: string[] = [];
  const pending = [unit];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = next;
    let offset = node.start;
    if (node.start > node.end) found.push(`${node.kind} at ${node.start} ends before it starts`);
    forEachChild(node, (child) => {
      const where = `${child.kind} at ${child.start} in ${node.kind}`;
      if (child.parent !== node) found.push(`${where} has another parent`);
      if (child.start < node.start || child.end > node.end) found.push(`${where} sticks out`);
      if (child.start < child.end) {
        if (child.start < offset) found.push(`${where} is out of order`);
        offset = child.end;
      }
      pending.push(child);
    });
  }
  return found;
}
