import type { Builder } from './builder.js';
import { forEachChild } from './children.js';
import { isExpr } from './kinds.js';
import { LimitExceeded, MAX_NESTED_SITES, MAX_SITES } from './limits.js';
import { isAssignmentOperator } from './operators.js';
import type { Apply, Assign, CompilationUnit, Infix, Node, ParsedSource, Statement, SyntaxProblem } from './tree.js';

function namesASite(name: string): boolean {
  return name.charCodeAt(name.length - 1) === 61 && (name.endsWith('_=') || isAssignmentOperator(name));
}

/** Drops each site that holds too deep a nest of others, with all of those. The sites are in source order. */
function withoutDeepNests<Site extends Node>(sites: readonly Site[], problems: SyntaxProblem[]): readonly Site[] {
  const kept: Site[] = [];
  const open: Site[] = [];
  let skipTo = 0;
  for (const site of sites) {
    if (site.start < skipTo) continue;
    while (open.length > 0 && open[open.length - 1].end <= site.start) open.pop();
    open.push(site);
    kept.push(site);
    if (open.length <= MAX_NESTED_SITES) continue;
    const { start, end } = open[0];
    problems.push({
      code: 'limit-exceeded',
      start,
      end: start + 1,
      message: `more than ${MAX_NESTED_SITES} assignments stand inside one another`,
    });
    kept.length = kept.lastIndexOf(open[0]);
    open.length = 0;
    skipTo = end;
  }
  return kept;
}

/** Sets the parent links, and gathers the assignments and problems of the tree that the matcher settled on. */
export function link(unit: CompilationUnit, builder: Builder, script: boolean): ParsedSource {
  const problems: SyntaxProblem[] = [...builder.tokens.problems];
  const assignments: (Assign | Infix | Apply)[] = [];
  const report = (start: number, end: number, message: string): void => {
    problems.push({ code: 'syntax-error', start, end, message });
  };
  const checkTopLevel = (statements: readonly Statement[]): void => {
    for (const statement of script ? [] : statements) {
      if (isExpr(statement) && statement.kind !== 'Erroneous')
        report(statement.start, statement.end, 'expected a definition: only a script may hold an expression here');
    }
  };

  // A stack with a top of its own, as `pop` would shrink the array again and again.
  const pending: Node[] = [unit];
  let top = 1;
  let parent: Node = unit;
  const visit = (child: Node): void => {
    child.parent = parent;
    if (child.kind !== 'Ident') pending[top++] = child;
  };
  while (top > 0) {
    const node = pending[--top];
    parent = node;
    switch (node.kind) {
      case 'Apply':
        if ((node.fun.kind === 'Select' || node.fun.kind === 'Ident') && namesASite(node.fun.name))
          assignments.push(node);
        break;
      case 'Infix':
        if (namesASite(node.name)) assignments.push(node);
        break;
      case 'Assign':
        assignments.push(node);
        break;
      case 'DefDef':
        if (node.procedure && builder.dialect === 'scala3') {
          report(
            node.nameStart,
            node.nameStart + node.name.length,
            'expected `: Unit =`: Scala 3 has no procedure syntax',
          );
        }
        break;
      case 'Erroneous': {
        const problem = builder.errors.get(node);
        if (problem) problems.push(problem);
        break;
      }
      case 'CompilationUnit':
      case 'PackageDef':
        checkTopLevel(node.statements);
        break;
    }
    forEachChild(node, visit);
  }
  if (assignments.length > MAX_SITES) throw new LimitExceeded(0, `the file has more than ${MAX_SITES} assignments`);
  assignments.sort((one, other) => one.start - other.start || other.end - one.end);
  const sites = assignments.length > MAX_NESTED_SITES ? withoutDeepNests(assignments, problems) : assignments;
  problems.sort((one, other) => one.start - other.start);
  return { unit, problems, assignments: sites };
}
