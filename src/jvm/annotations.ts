import { NONE } from '../symbols/create.js';
import type { MemberSymbol } from '../symbols/type.js';
import type { Annotation, Modifiers, Node } from '../syntax/tree.js';

/** Annotations are known by their simple names, as they are read before any import can be resolved. */

export function modifiersOf(start: Node | null): Modifiers | null {
  let node = start;
  if (node?.kind === 'ValDef' || node?.kind === 'Param') return node.modifiers;
  while (node?.kind.endsWith('Pattern')) node = node.parent;
  return node && 'modifiers' in node ? node.modifiers : null;
}

/** Undoes a renaming by one of the imports at the top of the file, a class or a block. */
function annotationName(annotation: Annotation): string {
  const name = annotation.type.kind === 'TypeName' ? annotation.type.name : '';
  for (let node = annotation.parent; node; node = node.parent) {
    for (const statement of 'statements' in node ? node.statements : NONE) {
      if (statement.kind !== 'Import') break;
      const renamed = statement.selectors.find(({ rename }) => rename === name);
      if (renamed) return renamed.name;
    }
  }
  return name;
}

export function annotationIn(modifiers: Pick<Modifiers, 'annotations'> | null, name: string): Annotation | null {
  if (!modifiers?.annotations.length) return null;
  for (const annotation of modifiers.annotations) {
    if (annotationName(annotation) === name) return annotation;
  }
  return null;
}

export function annotationOf(symbol: MemberSymbol, name: string): Annotation | null {
  return annotationIn(modifiersOf(symbol.node), name);
}

/** A meta-annotation, as in `@(transient @param)`, can direct an annotation away from the field. */
export function annotatesField(symbol: MemberSymbol, name: string): boolean {
  const meta = annotationOf(symbol, name)?.meta;
  return !!meta && (meta.length === 0 || meta.some((target) => annotationName(target) === 'field'));
}

/** The value of a string literal that has no escapes. */
export function plainString(node: Node | undefined): string | null {
  const text = node?.kind === 'NamedArg' ? node.value : node;
  if (text?.kind !== 'Literal' || text.tag !== 'String' || text.text.includes('\\')) return null;
  return text.text.replace(/^"""|"""$|^"|"$/g, '');
}
