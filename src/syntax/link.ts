import { append } from './append.js';
import type { Builder } from './builder.js';
import { forEachChild } from './children.js';
import { Deferred, type DeferredNode, type Findings } from './deferred.js';
import { isExpr } from './kinds.js';
import { NONE } from './matcher.js';
import { namesASite } from './operators.js';
import type { Node, SyntaxProblem } from './tree.js';

const NOTHING: Findings = { assignments: NONE, problems: NONE, deferred: NONE };

function syntaxError(start: number, end: number, message: string): SyntaxProblem {
  return { code: 'syntax-error', start, end, message };
}

/** Sets the parent links under some children of a node, as far as they are built, and notes what is there. */
export function link(root: Node, children: readonly Node[], builder: Builder, script: boolean): Findings {
  let assignments: Findings['assignments'] = NONE;
  let problems: SyntaxProblem[] = NONE;
  let deferred: DeferredNode[] = NONE;
  const checkTopLevel = (statements: readonly Node[]): void => {
    for (const node of script ? NONE : statements) {
      if (!isExpr(node) || node.kind === 'Erroneous') continue;
      const message = 'expected a definition: only a script may hold an expression here';
      problems = append(problems, syntaxError(node.start, node.end, message));
    }
  };

  // A stack with a top of its own, as `pop` would shrink the array again and again.
  const pending: Node[] = [root];
  let top = 0;
  let parent = root;
  const visit = (child: Node): void => {
    child.parent = parent;
    if (child.kind !== 'Ident') pending[top++] = child;
  };
  if (root.kind === 'CompilationUnit') checkTopLevel(children);
  for (let index = 0; index < children.length; index++) visit(children[index]);
  while (top > 0) {
    const node = pending[--top];
    parent = node;
    switch (node.kind) {
      case 'Apply':
        if ((node.fun.kind === 'Select' || node.fun.kind === 'Ident') && namesASite(node.fun.name))
          assignments = append(assignments, node);
        break;
      case 'Infix':
        if (namesASite(node.name)) assignments = append(assignments, node);
        break;
      case 'Assign':
        assignments = append(assignments, node);
        break;
      case 'NamedArg':
        if (!builder.syntax.namedArgumentsMayAssign) break;
        node.asAssignment.parent = node;
        node.asAssignment.target.parent = node.asAssignment;
        assignments = append(assignments, node.asAssignment);
        break;
      case 'Block':
      case 'Cases':
      case 'Match':
        if (!(node instanceof Deferred)) break;
        deferred = append(deferred, node as DeferredNode);
        if (node.kind === 'Match') visit(node.scrutinee);
        continue;
      case 'DefDef':
        if (node.procedure && !builder.syntax.procedureSyntax) {
          const message = 'expected `: Unit =`: Scala 3 has no procedure syntax';
          problems = append(problems, syntaxError(node.nameStart, node.nameStart + node.name.length, message));
        }
        break;
      case 'Erroneous': {
        const problem = builder.errors.get(node);
        if (problem) problems = append(problems, problem);
        break;
      }
      case 'PackageDef':
        checkTopLevel(node.statements);
        break;
    }
    forEachChild(node, visit);
  }
  return assignments.length + problems.length + deferred.length === 0 ? NOTHING : { assignments, problems, deferred };
}
