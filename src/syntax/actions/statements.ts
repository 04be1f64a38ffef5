import type { Builder } from '../builder.js';
import { definitionsIn, describeError } from '../errors.js';
import { checkErrorCount } from '../limits.js';
import { NONE } from '../matcher.js';
import type * as T from '../tree.js';

export function CompilationUnit(b: Builder, _start: number, statements: T.Statement[]): T.CompilationUnit {
  return { kind: 'CompilationUnit', start: 0, end: b.text.length, parent: null, statements };
}

/** An import clause or an enum's `case` may yield several nodes. */
export function Members(_b: Builder, _start: number, statements: (T.Statement | T.Statement[])[]): T.Statement[] {
  for (let index = 0; index < statements.length; index++) {
    if (Array.isArray(statements[index])) return flattened(statements);
  }
  return statements as T.Statement[];
}
export { Members as Statements };

function flattened(statements: (T.Statement | T.Statement[])[]): T.Statement[] {
  const all: T.Statement[] = [];
  for (const statement of statements) {
    if (!Array.isArray(statement)) all.push(statement);
    else for (const part of statement) all.push(part);
  }
  return all;
}

export function Statement_skipped(b: Builder, start: number, _modifiers?: T.Modifiers[]): T.Statement {
  const { defines, mayDefineMore } = definitionsIn(b, start);
  const node: T.Erroneous = { kind: 'Erroneous', start, end: b.end(), parent: null, defines, mayDefineMore };
  b.errors.set(node, describeError(b, start));
  checkErrorCount(b.errors.size, start);
  b.furthest = -1;
  b.takePlaceholders(start);
  return node;
}
export { Statement_skipped as Member_stray, Statement_skipped as Statement_skippedDefinition };

export function Definition_package(b: Builder, start: number, path: number[], statements: T.Statement[]): T.Statement {
  return { kind: 'PackageDef', start, end: b.end(), parent: null, path: path.map((name) => b.name(name)), statements };
}
export { Definition_package as Definition_packaging };

/** The first node's span includes the keyword. */
export function Definition_import(b: Builder, start: number, keyword: number, imports: T.Import[]): T.Statement[] {
  const isExport = b.name(keyword) === 'export';
  imports[0].start = start;
  for (const each of imports) each.isExport = isExport;
  return imports;
}

export function ImportExpr_selectors(
  b: Builder,
  start: number,
  qualifier: T.Expr | null,
  selectors: T.ImportSelector[],
): T.Import {
  return { kind: 'Import', start, end: b.end(), parent: null, qualifier, selectors, isExport: false };
}

export function ImportExpr_name(b: Builder, start: number, path: T.Expr, alias: number | null): T.Import {
  if (path.kind !== 'Select' && path.kind !== 'Ident') return ImportExpr_selectors(b, start, path, NONE);
  const selector: T.ImportSelector = { kind: 'name', name: path.name, rename: b.nameOrNull(alias), type: null };
  return ImportExpr_selectors(b, start, path.kind === 'Select' ? path.qualifier : null, [selector]);
}

export function ImportSelectors_single(_b: Builder, _start: number, selector: T.ImportSelector): T.ImportSelector[] {
  return [selector];
}

export function ImportSelector_wildcard(_b: Builder, _start: number): T.ImportSelector {
  return { kind: 'wildcard', name: '', rename: null, type: null };
}

export function ImportSelector_given(_b: Builder, _start: number, type: T.TypeTree | null): T.ImportSelector {
  return { kind: 'given', name: '', rename: null, type };
}

export function ImportSelector_name(b: Builder, _start: number, name: number, alias: number | null): T.ImportSelector {
  return { kind: 'name', name: b.name(name), rename: b.nameOrNull(alias), type: null };
}
