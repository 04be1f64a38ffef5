import type { Type } from '../symbols/type.js';
import { isAssignmentOperator } from '../syntax/operators.js';
import type { Apply, Assign, Expr, Ident, Infix } from '../syntax/tree.js';
import { argumentOf, operandsOf } from '../types/calls/arguments.js';
import type { Binding } from '../types/scope/binding.js';

/** A site, or a rewrite of one: pieces of the source, put together by the few constructs that rules can use. */
export type Term =
  /** `selection` remembers the expression as a receiver and a name, which most rules ask for. */
  | { readonly kind: 'source'; readonly expr: Expr; selection?: SelectTerm | null }
  /** The right side of an operator, which stands for as many arguments as it has elements. `written` is null for `a.+=(x)`. */
  | { readonly kind: 'operands'; readonly args: readonly Expr[]; readonly written: Expr | null }
  | ScopeTerm
  | { readonly kind: 'ident'; readonly name: string }
  | { readonly kind: 'string'; readonly text: string }
  | SelectTerm
  | { readonly kind: 'call'; readonly fun: Term; readonly args: readonly Term[]; readonly using?: boolean }
  | { readonly kind: 'infix'; readonly left: Term; readonly name: string; readonly right: Term }
  | { readonly kind: 'assign'; readonly target: Term; readonly value: Term }
  /** The argument `name = value`. */
  | { readonly kind: 'named'; readonly name: string; readonly value: Term }
  /** `written` is the tuple of the source whose elements this one holds, each in a temporary. */
  | { readonly kind: 'tuple'; readonly elements: readonly Term[]; readonly written: Expr | null }
  | TemporaryTerm
  /** A step of a block: `val tmp = value`. */
  | { readonly kind: 'define'; readonly temporary: TemporaryTerm }
  /** Definitions, calls, assignments and further blocks, in order. Its result is the unit value. */
  | { readonly kind: 'block'; readonly steps: readonly Term[] };

/** A value that a `define` step has evaluated. The definition and all the uses are one object. */
export interface TemporaryTerm {
  readonly kind: 'temporary';
  readonly value: Term;
  /** It holds an element of a written tuple, which is typed with what its use expects, as in `(f, n) = (x => x, 1)`. */
  readonly isElement: boolean;
}

export interface SelectTerm {
  readonly kind: 'select';
  readonly receiver: Term;
  readonly name: string;
}

/** The unwritten receiver of a bare name: an enclosing `this`, or what the name is imported from. */
export interface ScopeTerm {
  readonly kind: 'scope';
  readonly ident: Ident;
  readonly binding: Binding;
  /** The member's own name, which an import may have changed. */
  readonly name: string;
  /** Null for a local definition, and for a name that was not found. */
  readonly type: Type | null;
  /** The receiver is the parameter of an enclosing extension. */
  readonly extension: boolean;
}

export interface SiteSyntax {
  /** The node that the parser lists. */
  readonly node: Assign | Infix | Apply;
  /** With any further argument lists. */
  readonly whole: Expr;
  /** Of the operator, or of the setter's name. */
  readonly offset: number;
  readonly term: Term;
  /** The argument lists after the first, as in `a.f_=(i)(x)`. */
  readonly trailing: readonly Apply[];
  /** `a.+=(x)` is a site only if it expands to an assignment. */
  readonly dotted: boolean;
}

export const source = (expr: Expr): Term => ({ kind: 'source', expr, selection: null });

const isSetterName = (name: string): boolean => name.length > 2 && name.endsWith('_=');

/** An assignment operator sees through parentheses, and through an `apply` that is written out. */
function operatorTarget(written: Expr): Term {
  let expr = written;
  while (expr.kind === 'Parens') expr = expr.expr;
  if (expr.kind === 'Apply' && expr.fun.kind === 'Select' && expr.fun.name === 'apply') {
    return { kind: 'call', fun: source(expr.fun.qualifier), args: expr.args.map(source) };
  }
  return source(
    expr.kind === 'Ident' || expr.kind === 'Select' || expr.kind === 'Apply' || expr.kind === 'Prefix' ? expr : written,
  );
}

/** Null for what only looks like a site, such as `a <= b`. */
export function siteSyntax(node: Assign | Infix | Apply): SiteSyntax | null {
  const site = (offset: number, term: Term): SiteSyntax => ({
    node,
    whole: node,
    offset,
    term,
    trailing: [],
    dotted: false,
  });
  if (node.kind === 'Assign')
    return site(node.equalsStart, { kind: 'assign', target: source(node.target), value: source(node.value) });
  if (node.kind === 'Infix') {
    const { name, left, right } = node;
    const args = operandsOf(right);
    if (isSetterName(name))
      return site(node.nameStart, {
        kind: 'call',
        fun: { kind: 'select', receiver: source(left), name },
        args: args.map(source),
      });
    if (!isAssignmentOperator(name)) return null;
    return site(node.nameStart, {
      kind: 'infix',
      left: operatorTarget(left),
      name,
      right: { kind: 'operands', args, written: right },
    });
  }
  const { fun, args } = node;
  if (fun.kind !== 'Select' && fun.kind !== 'Ident') return null;
  const offset = fun.kind === 'Select' ? fun.nameStart : fun.start;
  if (isSetterName(fun.name)) {
    const trailing: Apply[] = [];
    for (let inner: Expr = node; inner.parent?.kind === 'Apply' && inner.parent.fun === inner; inner = inner.parent)
      trailing.push(inner.parent);
    return {
      ...site(offset, { kind: 'call', fun: source(fun), args: args.map(source) }),
      whole: trailing.at(-1) ?? node,
      trailing,
    };
  }
  if (fun.kind === 'Ident' || !isAssignmentOperator(fun.name)) return null;
  const right: Term = { kind: 'operands', args, written: null };
  return {
    ...site(offset, { kind: 'infix', left: operatorTarget(fun.qualifier), name: fun.name, right }),
    dotted: true,
  };
}

/** In the order of evaluation. The value of a temporary is a part of its definition, and not of its uses. */
export function partsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'select':
      return [term.receiver];
    case 'call':
      return [term.fun, ...term.args];
    case 'infix':
      return [term.left, term.right];
    case 'assign':
      return [term.target, term.value];
    case 'named':
      return [term.value];
    case 'tuple':
      return term.elements;
    case 'define':
      return [term.temporary.value];
    case 'block':
      return term.steps;
    default:
      return [];
  }
}

/** The number of pieces in a term, which stops growing once it is past `most`. */
export function sizeOf(term: Term, most: number): number {
  const pieces = [term];
  for (const piece of pieces) {
    if (pieces.length > most) break;
    for (const part of partsOf(piece)) pieces.push(part);
  }
  return pieces.length;
}

/** Whether the expression is one of the term's operands, or what one of its temporaries holds. */
export function mentions(term: Term, expr: Expr): boolean {
  switch (term.kind) {
    case 'source':
      return argumentOf(term.expr).expr === expr;
    case 'operands':
      return term.written === expr || term.args.some((arg) => argumentOf(arg).expr === expr);
    case 'temporary':
      return mentions(term.value, expr);
    default:
      return (term.kind === 'tuple' && term.written === expr) || partsOf(term).some((part) => mentions(part, expr));
  }
}
