import { query } from '../../query/define.js';
import { OPEN, unknown } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import { isAssignmentOperator } from '../../syntax/operators.js';
import type { Cases, DefDef, Expr, Lambda, Node, ValDef } from '../../syntax/tree.js';
import { evaluateCall, evaluateParent } from '../calls/calls.js';
import { stoppedAt } from '../calls/outcome.js';
import { type Context, scalaName } from '../core/context.js';
import { concrete, dealias } from '../core/hierarchy.js';
import { tupleElements } from '../core/tuples.js';
import { type FunctionShape, functionShape, withoutContext } from '../scope/functions.js';
import { inheritedType } from '../scope/overriding.js';

/** The type that its surroundings expect of an expression, from which function literals get their parameter types. */

/** With `declaredOnly`, the parameters of surrounding calls are not consulted, as those calls may be waiting for this type. */
export function expectedType(cx: Context, start: Expr, declaredOnly = false): Type | null {
  let expr: Node = start;
  for (let parent = expr.parent; parent; expr = parent, parent = parent.parent) {
    switch (parent.kind) {
      case 'Block':
        if (parent.statements.at(-1) !== expr) return null;
        break;
      case 'If':
        if (parent.condition === expr) return null;
        break;
      case 'Match':
      case 'CaseClause':
        if (expr !== (parent.kind === 'Match' ? expr.kind === 'CaseClause' && expr : parent.body)) return null;
        break;
      case 'Try':
        if (parent.finalizer === expr) return null;
        break;
      case 'Annotated':
        break;
      case 'Cases':
        if (parent.parent?.kind === 'Try' && parent.parent.handler === parent) break;
        return declaredOnly ? null : (shapeOf(cx, parent)?.result ?? null);
      case 'Lambda':
        return declaredOnly ? null : (shapeOf(cx, parent)?.result ?? null);
      case 'Typed':
      case 'Param':
      case 'PatternDef':
      case 'GivenDef':
        return parent.type && cx.typer.typeOfTree(parent.type);
      case 'ValDef':
      case 'DefDef':
        return declaredResult(cx, parent);
      case 'Return': {
        let method: Node | null = parent;
        while (method && method.kind !== 'DefDef') method = method.parent;
        return method && declaredResult(cx, method);
      }
      case 'Parens':
        if (parent.parent?.kind !== 'Infix') break;
        return declaredOnly ? null : operandType(cx, parent.parent, parent, expr as Expr);
      default:
        return declaredOnly ? null : formalType(cx, parent, expr as Expr);
    }
  }
  return null;
}

function declaredResult(cx: Context, node: ValDef | DefDef): Type | null {
  if (node.type) return cx.typer.typeOfTree(node.type);
  const symbol = cx.table.symbolOf(node);
  return symbol?.kind === 'term' ? inheritedType(cx, symbol) : null;
}

function operandType(cx: Context, infix: Expr, operand: Expr, stopAt: Expr): Type | null {
  if (infix.kind !== 'Infix') return null;
  const isArgument = infix.name.endsWith(':') ? infix.left === operand : infix.right === operand;
  if (!isArgument) return null;
  if (isAssignmentOperator(infix.name)) return cx.typer.expectedAtSite(infix, stopAt);
  const argument = infix.left === operand ? operand : stopAt;
  return stoppedAt(evaluateCall(cx, infix, { stopAt: argument, hint: () => expectedType(cx, infix) }));
}

function formalType(cx: Context, parent: Node, expr: Expr): Type | null {
  const written = parent.kind === 'NamedArg' ? parent : expr;
  const outer = parent.kind === 'NamedArg' ? parent.parent : parent;
  switch (outer?.kind) {
    case 'Apply': {
      if (outer.fun === expr) return null;
      if (outer.parent?.kind === 'Assign' && outer.parent.target === outer)
        return cx.typer.expectedAtSite(outer.parent, expr);
      let whole: Expr = outer;
      while (whole.parent?.kind === 'Apply' && whole.parent.fun === whole) whole = whole.parent;
      return stoppedAt(evaluateCall(cx, outer, { stopAt: expr, hint: () => expectedType(cx, whole) }));
    }
    case 'Infix':
      return operandType(cx, outer, written, expr);
    case 'Parent': {
      const creation = outer.parent?.parent;
      return stoppedAt(
        evaluateParent(cx, outer, {
          stopAt: expr,
          hint: () => (creation?.kind === 'New' ? expectedType(cx, creation) : null),
        }),
      );
    }
    case 'Tuple': {
      const asOperand = outer.parent?.kind === 'Infix' ? operandType(cx, outer.parent, outer, expr) : null;
      const tuple = asOperand ? null : expectedType(cx, outer);
      const type = tuple && concrete(cx, tuple);
      const matches = type?.kind === 'class' && scalaName(type) === `Tuple${outer.elements.length}`;
      return matches ? (type.args[outer.elements.indexOf(written)] ?? null) : asOperand;
    }
    case 'Assign':
      return outer.value === expr ? cx.typer.expectedAtSite(outer, expr) : null;
    default:
      return null;
  }
}

const shapeOf = query((cx: Context, literal: Lambda | Cases): FunctionShape | null => {
  const expected = cx.typer.expectedType(literal);
  if (!expected) return null;
  if (dealias(cx, expected).kind === 'unknown') {
    const count = literal.kind === 'Lambda' ? literal.params.length : 1;
    return { params: Array(count).fill(expected), result: expected, style: 'function' };
  }
  const isContext = literal.kind === 'Lambda' && literal.style === 'context';
  return functionShape(cx, isContext ? expected : withoutContext(cx, expected));
});

/** The types of a function literal's parameters. For cases, of the one value that they match. */
export function parameterTypes(cx: Context, literal: Lambda | Cases): readonly Type[] {
  const vague = unknown('inference', 'the parameter type of a function literal');
  const params = shapeOf(cx, literal)?.params.map((param) => (param === OPEN ? vague : param));
  if (literal.kind === 'Cases') return [!params ? vague : params.length === 1 ? params[0] : cx.core.tuple(params)];
  if (params?.length === literal.params.length) return params;
  // Scala 3 spreads a tuple over several parameters.
  const tuple = params?.length === 1 ? concrete(cx, params[0]) : null;
  const elements = tuple && tupleElements(cx, tuple);
  if (elements?.length === literal.params.length) return elements;
  return literal.params.map(() => (tuple?.kind === 'unknown' ? tuple : vague));
}
