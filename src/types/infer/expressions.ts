import { classType, deferred, junction, NONE, roughly, thisType, unknown } from '../../symbols/create.js';
import type { ClassSymbol, RefinedType, TermSymbol, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { isExpr } from '../../syntax/kinds.js';
import { isAssignmentOperator } from '../../syntax/operators.js';
import type { Block, Expr, Interpolation, New, Node, Super, This, TypeTree } from '../../syntax/tree.js';
import { argumentOf, listOf } from '../calls/arguments.js';
import { meetsExpectation } from '../calls/call-results.js';
import { evaluateCall, evaluateParent } from '../calls/calls.js';
import { typeOfFor, yieldsExpected } from '../calls/comprehensions.js';
import { causeIn } from '../calls/outcome.js';
import { callMethod } from '../calls/selection.js';
import { type Answer, MAYBE, NO } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { classParts, dealias, typeOfMember, widen } from '../core/hierarchy.js';
import { exists, finalResult, force, mapParts } from '../core/substitute.js';
import { conforms } from '../relations/conformance.js';
import { widenInferred } from '../relations/inference.js';
import { join } from '../relations/join.js';
import { isEarly, isSelfInvocation } from '../scope/construction.js';
import { functionShape } from '../scope/functions.js';
import { overridden } from '../scope/overriding.js';
import { declaredTypeParams, namedTuple, polyFunction } from '../scope/type-trees.js';
import { expectedType, parameterTypes } from './expected.js';
import { forgottenScrutinee } from './patterns.js';

/** The type of each kind of expression (SLS 6). A stable path keeps its singleton type. */

function joined(cx: Context, branches: readonly Expr[]): Type {
  const types = branches.map((branch) => cx.typer.typeOf(branch));
  const isBlocked = cx.language.nothingBlocksWidening && types.some((type) => scalaName(type) === 'Nothing');
  return join(cx, types, !isBlocked);
}

const inferred = (cx: Context, part: Expr): Type => widenInferred(cx, cx.typer.typeOf(part));

export function computeType(cx: Context, expr: Expr): Type {
  const { typer, core } = cx;
  switch (expr.kind) {
    case 'Ident':
    case 'Select':
    case 'Apply':
    case 'TypeApply':
    case 'Prefix':
    case 'Postfix':
    case 'Infix':
      if (expr.kind === 'Infix' && isAssignmentOperator(expr.name)) return typer.typeOfSite(expr);
      return force(evaluateCall(cx, expr, { hint: () => expectedType(cx, expr, true) }).type);
    case 'Assign':
      return typer.typeOfSite(expr);
    case 'This':
    case 'Super':
      return typeOfSelf(cx, expr);
    case 'Literal':
      if (expr.tag === 'Null' || expr.tag === 'Symbol') return core.type(expr.tag);
      return { kind: 'literal', text: expr.text, base: expr.tag === 'String' ? core.string : core.type(expr.tag) };
    case 'Interpolation':
      return typeOfInterpolation(cx, expr);
    case 'Xml':
      return unknown('unsupported', 'the type of an XML literal');
    case 'Parens':
    case 'Annotated':
    case 'Splat':
      return typer.typeOf(expr.expr);
    case 'Eta': {
      const type = typer.typeOf(expr.expr);
      // What needs no arguments has been called by now, and so is wrapped again.
      const isCalled = type.kind !== 'unknown' && !evaluateCall(cx, expr.expr, {}).partial;
      return isCalled ? core.function(NONE, widenInferred(cx, type)) : type;
    }
    case 'NamedArg':
      return typer.typeOf(expr.value);
    case 'Tuple': {
      const names = expr.elements.flatMap((element) => (element.kind === 'NamedArg' ? [element.name] : []));
      const elements = expr.elements.map((element) => deferred(cx, () => inferred(cx, element)));
      return names.length > 0 ? namedTuple(cx, names, elements) : core.tuple(elements.map(force));
    }
    case 'Typed':
      return typer.typeOfTree(expr.type);
    case 'Lambda': {
      const params = expr.params.map((param, i) =>
        param.type ? typer.typeOfTree(param.type) : parameterTypes(cx, expr)[i],
      );
      return core.function(params, inferred(cx, expr.body), expr.style === 'context');
    }
    case 'Cases':
      return core.type('PartialFunction', [
        parameterTypes(cx, expr)[0],
        joined(
          cx,
          expr.cases.map((clause) => clause.body),
        ),
      ]);
    case 'New':
      return typeOfNew(cx, expr);
    case 'Block': {
      const last = expr.statements.at(-1);
      return last && isExpr(last) ? outsideBlock(cx, expr, typer.typeOf(last)) : core.type('Unit');
    }
    case 'If':
      return expr.elseBranch ? joined(cx, [expr.thenBranch, expr.elseBranch]) : core.type('Unit');
    case 'Match':
      return joined(
        cx,
        expr.cases.map((clause) => clause.body),
      );
    case 'Try':
      return joined(cx, [
        expr.body,
        ...(expr.handler?.kind === 'Cases' ? expr.handler.cases.map((clause) => clause.body) : NONE),
      ]);
    case 'While':
      return core.type('Unit');
    case 'For':
      return typeOfFor(cx, expr);
    case 'Throw':
    case 'Return':
      return core.type('Nothing');
    case 'PolyLambda':
      return polyFunction(cx, declaredTypeParams(cx, expr), typer.typeOf(expr.body));
    case 'Quote':
    case 'Splice':
    case 'MacroBody':
      return unknown('macro', 'a quote, a splice or a macro');
    case 'Erroneous':
      return unknown('syntax', 'an expression has a syntax error');
  }
}

const AVOIDED = unknown('inference', 'a type that names what is local to a block').cause;

/** The compiler widens a block's type until it names nothing that the block defines (SLS 6.11). */
function outsideBlock(cx: Context, block: Block, type: Type): Type {
  if (block.statements.length < 2) return type;
  const isLocal = (part: Type): boolean => 'prefix' in part && part.symbol.node?.parent === block;
  const outer = type.kind === 'path' && exists(type, isLocal) ? widen(cx, type) : type;
  const plain = outer.kind === 'named' && isLocal(outer) ? dealias(cx, outer) : outer;
  return exists(plain, isLocal) ? roughly(plain, AVOIDED) : plain;
}

export function fitsExpected(cx: Context, expr: Expr, expected: Type): Answer {
  if (expr.kind === 'For') return expr.yields ? yieldsExpected(cx, expr, expected) : NO;
  const scrutinee = expr.kind === 'Ident' ? forgottenScrutinee(cx, cx.typer.typeOf(expr)) : null;
  if (scrutinee) return conforms(cx, scrutinee, expected);
  if (expr.kind === 'New') {
    const [parent] = expr.template.parents;
    if (expr.template.hasBody && dealias(cx, expected).kind === 'refined')
      return conforms(cx, classType(cx.table.classOf(expr.template)), expected);
    return parent && parent.type.kind !== 'AppliedType' && isGeneric(cx, parent.type)
      ? evaluateParent(cx, parent, { expected }).answer
      : NO;
  }
  const isCall =
    expr.kind === 'Apply' ||
    expr.kind === 'TypeApply' ||
    expr.kind === 'Select' ||
    expr.kind === 'Ident' ||
    (expr.kind === 'Infix' && !isAssignmentOperator(expr.name));
  const outcome = isCall ? evaluateCall(cx, expr, { expected }) : null;
  if (!outcome) return NO;
  const plain = evaluateCall(cx, expr, {});
  // A method that lacks its last lists is expanded to whatever kind of function is expected.
  if (plain.partial && (expr.kind === 'Apply' || expr.kind === 'TypeApply') && functionShape(cx, expected))
    return MAYBE;
  // A match type meets any expectation until its arguments are known.
  const declared = outcome.member && finalResult(typeOfMember(cx, outcome.member));
  const isComputed = declared?.kind === 'named' && declared.args.length > 0 && causeIn(dealias(cx, declared));
  if (isComputed && conforms(cx, force(outcome.type), expected) === NO) return NO;
  // The expected type may also choose another overload.
  if (outcome.member && outcome.member.symbol !== plain.member?.symbol) return outcome.answer;
  return expr.kind === 'TypeApply' && !plain.partial && plain.needs.length === 0 && plain.rest.length === 0
    ? NO
    : meetsExpectation(cx, outcome, expr);
}

function isGeneric(cx: Context, tree: TypeTree): boolean {
  return classParts(cx, cx.typer.typeOfTree(tree)).some((part) => cx.table.typeParamsOf(part.symbol).length > 0);
}

/** The class that `this` or `C.this` means at a node. A class's parents are outside it, and so are the arguments of `this(...)`. */
export function enclosingClass(cx: Context, at: Node, name: string | null = null): ClassSymbol | null {
  let isInSelfInvocation = false;
  for (let child = at, node = at.parent; node; child = node, node = node.parent) {
    isInSelfInvocation ||= node.kind === 'Apply' && child !== node.fun && isSelfInvocation(node);
    if (node.kind === 'Template' && isInSelfInvocation) {
      isInSelfInvocation = false;
      continue;
    }
    const body =
      node.kind === 'Template' && child.kind !== 'Parent' && child !== node.self && !isEarly(node, child) ? node : null;
    const symbol = body
      ? cx.table.classOf(body)
      : node.kind === 'CompilationUnit'
        ? cx.table.regionOf(node).holder
        : null;
    if (symbol && (name === null || symbol.name === name)) return symbol;
  }
  return null;
}

function isInRefinement({ parent }: This): boolean {
  let outer: Node | null = parent?.kind === 'SingletonType' || parent?.kind === 'TypeName' ? parent : null;
  while (
    outer?.parent &&
    outer.kind !== 'Template' &&
    !(outer.parent.kind === 'CompoundType' && outer.kind.endsWith('Def'))
  )
    outer = outer.parent;
  return outer?.parent?.kind === 'CompoundType';
}

function typeOfSelf(cx: Context, expr: This | Super): Type {
  if (expr.kind === 'This' && !expr.qualifier && isInRefinement(expr))
    return unknown('unsupported', 'the this of a refinement');
  const symbol = enclosingClass(cx, expr, expr.qualifier);
  if (!symbol) return unknown('inference', 'this, outside any class');
  if (expr.kind === 'This') return thisType(symbol);
  const { parents } = cx.typer.header(symbol);
  const named = parents.filter((parent) => !expr.mixin || classParts(cx, parent)[0]?.symbol.name === expr.mixin);
  // The last parent comes first in the linearization, and each dialect has its own order in an intersection.
  return named.length > 0
    ? { kind: 'and', parts: cx.language.lastPartWins ? named : named.reverse(), seenFrom: thisType(symbol) }
    : unknown('missing', `the parent ${expr.mixin}`);
}

function typeOfInterpolation(cx: Context, expr: Interpolation): Type {
  if (/^(s|f|raw)$/.test(expr.interpolator)) return cx.core.string;
  const call = { at: expr, typeArgs: NONE, lists: [listOf(expr.args.map(argumentOf))] };
  return force(callMethod(cx, cx.core.type('StringContext'), expr.interpolator, call).type);
}

/** An override shows in the type only for its narrower result, which a variable, a setter or an operator does not have. */
function mayNarrow({ form, name, node }: TermSymbol): boolean {
  return form === 'val' || (node?.kind === 'DefDef' && !!node.type && name !== 'update' && !name.endsWith('='));
}

/** An anonymous class's own members show as a refinement. Scala 3 keeps only its types, unless it is Selectable. */
function typeOfNew(cx: Context, expr: New): Type {
  const { template } = expr;
  if (!template.hasBody && template.parents.length === 1) {
    return force(evaluateParent(cx, template.parents[0], { hint: () => expectedType(cx, expr, true) }).type);
  }
  const anonymous = cx.table.classOf(template);
  const parent = junction('and', cx.typer.header(anonymous).parents);
  const structural =
    cx.language.structuralAnonymousClasses || cx.typer.members(parent, 'selectDynamic', 'term').members.length > 0;
  const outside = (type: Type): Type =>
    type.kind === 'this' && type.symbol === anonymous ? refined : mapParts(type, outside);
  const members = cx.table.membersOf(anonymous).all.flatMap((symbol): RefinedType['members'] => {
    if (symbol.kind === 'class' || symbol.flags & (Flag.Private | Flag.Protected)) return NONE;
    if (symbol.kind === 'term' && (symbol.moduleClass || (overridden(cx, symbol) ? !mayNarrow(symbol) : !structural)))
      return NONE;
    return [{ symbol, type: deferred(cx, () => outside(cx.typer.typeOfSymbol(symbol))) }];
  });
  const refined: Type = members.length > 0 ? { kind: 'refined', parent, members } : parent;
  return refined;
}
