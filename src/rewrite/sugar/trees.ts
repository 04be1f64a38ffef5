import type { Term } from '../../resolve/term.js';
import type { Expr } from '../../syntax/tree.js';

/** A tree for a term, which hangs below the call so as to have its scope. The operands keep their own parents. */
export function nodeOf(term: Term, call: Expr): Expr | null {
  const base = { start: call.start, end: call.end, parent: call };
  const adopt = (parts: readonly Term[], make: (children: Expr[]) => Expr): Expr | null => {
    const children = parts.flatMap((part) => nodeOf(part, call) ?? []);
    if (children.length < parts.length) return null;
    const node = make(children);
    for (const [i, child] of children.entries()) if (parts[i].kind !== 'source') child.parent = node;
    return node;
  };
  const nameStart = call.start;
  switch (term.kind) {
    case 'source':
      return term.expr;
    case 'select':
      if (term.receiver.kind === 'scope') return { ...base, kind: 'Ident', name: term.name };
      return adopt([term.receiver], ([qualifier]) => ({
        ...base,
        kind: 'Select',
        name: term.name,
        nameStart,
        qualifier,
      }));
    case 'call':
      return adopt([term.fun, ...term.args], ([fun, ...args]) => ({
        ...base,
        kind: 'Apply',
        fun,
        args,
        style: 'parens',
      }));
    case 'infix':
      return adopt([term.left, term.right], ([left, right]) => ({
        ...base,
        kind: 'Infix',
        name: term.name,
        nameStart,
        left,
        // A tuple is one operand here, and not an argument list.
        right: { ...base, kind: 'Parens', expr: right },
        typeArgs: [],
      }));
    case 'assign':
      return adopt([term.target, term.value], ([target, value]) => ({
        ...base,
        kind: 'Assign',
        target,
        value,
        equalsStart: nameStart,
      }));
    case 'tuple':
      return adopt(term.elements, (elements) => ({ ...base, kind: 'Tuple', elements }));
    default:
      return null;
  }
}
