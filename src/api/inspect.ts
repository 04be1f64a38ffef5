import { thisType } from '../symbols/create.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol, Type } from '../symbols/type.js';
import { forEachChild } from '../syntax/children.js';
import type { Expr, Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { ancestry, classParts, widen } from '../types/core/hierarchy.js';
import { showType } from '../types/core/show.js';
import { isAccessible } from '../types/scope/access.js';
import { frameAt, frameInside } from '../types/scope/frames.js';
import type { Span } from './results.js';

/** Questions about one expression, for hover text and completion. */

const NOT_AN_EXPRESSION =
  /(Def|Type|Pattern|Param|Unit)$|^(TypeName|TypeProjection|Template|Parent|Annotation|CaseClause|Enumerator|EnumCase|Extension|Import)$/;

/** The nodes that hold the span, outermost first. */
function pathTo(file: SourceFile, { start, end }: Span): Node[] {
  const path: Node[] = [file.unit];
  for (const node of path) {
    forEachChild(node, (child: Node): void => {
      if (path.at(-1) === node && child.start <= start && end <= child.end && child.start < child.end) path.push(child);
    });
  }
  return path;
}

/** The outermost expression that fills the span, white space aside. */
function expressionAt(file: SourceFile, span: Span): Expr | null {
  const text = file.text.slice(span.start, span.end);
  const start = span.start + text.length - text.trimStart().length;
  const end = span.start + text.trimEnd().length;
  const isWanted = (node: Node): node is Expr =>
    node.start === start && node.end === end && !NOT_AN_EXPRESSION.test(node.kind);
  return pathTo(file, { start, end }).find(isWanted) ?? null;
}

export function typeAt(cx: Context, file: SourceFile, span: Span): string | null {
  const expr = expressionAt(file, span);
  const type = expr && widen(cx, cx.typer.typeOf(expr));
  return type && type.kind !== 'unknown' ? showType(cx, type) : null;
}

function memberNames(cx: Context, type: Type, at: Node): string[] {
  if (type.kind === 'package') {
    const held = cx.table.packages
      .holders(type.symbol)
      .flatMap((holder) => [...cx.table.membersOf(holder).term.keys()]);
    return [...cx.table.packages.topLevelNames(type.symbol), ...held];
  }
  const classes = classParts(cx, type).flatMap((part): readonly ClassSymbol[] => ancestry(cx, part.symbol).classes);
  const symbols = classes.flatMap((base) => cx.table.membersOf(base).all);
  return symbols
    .filter((symbol) => symbol.kind === 'term' && isAccessible(cx, { symbol, prefix: type }, at))
    .map(({ name }) => name);
}

function namesInScope(cx: Context, file: SourceFile, span: Span): string[] {
  const innermost = pathTo(file, span).at(-1) ?? file.unit;
  const names: string[] = [];
  for (let frame = frameInside(cx, innermost, null) ?? frameAt(cx, innermost); frame; frame = frame.outer) {
    const { locals, self, package: owner, opened, imports } = frame;
    const types: (Type | null)[] = [self && thisType(self), owner && { kind: 'package', symbol: owner }, opened];
    for (const clause of imports.clauses.slice(0, frame.importCount)) {
      names.push(...clause.selectors.map(({ name, rename }) => rename ?? name));
      if (clause.selectors.some(({ kind }) => kind === 'wildcard')) types.push(cx.typer.importedFrom(clause));
    }
    names.push(
      ...(locals?.term.keys() ?? []),
      ...types.flatMap((type) => (type ? memberNames(cx, type, innermost) : [])),
    );
  }
  return names;
}

export function completions(cx: Context, file: SourceFile, span: Span): string[] {
  const expr = span.start < span.end ? expressionAt(file, span) : null;
  const names = expr
    ? memberNames(cx, cx.typer.typeOf(expr), expr)
    : span.start < span.end
      ? []
      : namesInScope(cx, file, span);
  return [...new Set(names)].filter((name) => name && name !== '_' && !/[$<]\w/.test(name)).sort();
}
