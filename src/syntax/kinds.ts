import type { Expr, Node } from './tree.js';

/** Classes of nodes that the grammar tells apart. */

const DEFINITIONS: ReadonlySet<Node['kind']> = new Set([
  'ValDef',
  'PatternDef',
  'DefDef',
  'TypeDef',
  'ClassDef',
  'GivenDef',
  'EnumCase',
  'Import',
  'PackageDef',
  'Extension',
]);

/** Tells the expressions among statements from the rest. */
export function isExpr(statement: Node): statement is Expr {
  return !DEFINITIONS.has(statement.kind);
}

const SIMPLE: ReadonlySet<Expr['kind']> = new Set([
  'Ident',
  'Select',
  'This',
  'Super',
  'Literal',
  'Interpolation',
  'Apply',
  'TypeApply',
  'Parens',
  'Tuple',
  'Quote',
  'Splice',
]);

/** Whether a selection or an operator can follow the expression with no parentheses around it. */
export function isSimpleExpr(expr: Expr): boolean {
  return SIMPLE.has(expr.kind) && !(expr.kind === 'Apply' && expr.style === 'colon');
}
