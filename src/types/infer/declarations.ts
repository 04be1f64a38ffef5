import { pairQuery } from '../../query/define.js';
import {
  classType,
  deferred,
  junction,
  NONE,
  namedType,
  newTerm,
  newType,
  OPEN,
  typed,
  UNBOUNDED,
  unknown,
} from '../../symbols/create.js';
import type {
  ClassSymbol,
  Derivation,
  MethodParam,
  MethodType,
  TermSymbol,
  Type,
  TypeSymbol,
} from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { isRightAssociative } from '../../syntax/operators.js';
import type { ClassDef, DefDef, Expr, Extension, GivenDef, Param, TypeDef, TypeParam } from '../../syntax/tree.js';
import { isParameterPath } from '../calls/call-results.js';
import { evaluateCall } from '../calls/calls.js';
import { NO } from '../core/answer.js';
import type { Context } from '../core/context.js';
import { dealias, ownType, typeOfMember } from '../core/hierarchy.js';
import { Limit, limitReached } from '../core/limits.js';
import { applyType, exists, firstExplicitList, force, substitute } from '../core/substitute.js';
import { conforms } from '../relations/conformance.js';
import { widenInferred } from '../relations/inference.js';
import { inheritedType, overridden } from '../scope/overriding.js';
import { typeOfShape } from '../scope/shapes.js';
import { declaredTypeParams, polyType } from '../scope/type-trees.js';
import { parameterTypes } from './expected.js';
import { enumOf, typeOfParent } from './headers.js';
import { typeOfPattern } from './patterns.js';

/** The type of each kind of definition, declared or inferred (SLS 4). */

export function computeSymbolType(cx: Context, symbol: TermSymbol | TypeSymbol): Type {
  if (symbol.compiled) return typeOfShape(cx, symbol.compiled.of.type(), symbol.compiled.binders);
  if (symbol.kind === 'term' && symbol.moduleClass) return classType(symbol.moduleClass);
  if (symbol.kind === 'term' && symbol.derivation) return derivedType(cx, symbol, symbol.derivation);
  const { node } = symbol;
  switch (node?.kind) {
    case 'ValDef':
      return node.type ? cx.typer.typeOfTree(node.type) : inferredResult(cx, symbol, node.value);
    case 'DefDef':
      return methodType(cx, symbol, node);
    case 'GivenDef':
      return signatureOf(
        cx,
        node,
        node.type ? cx.typer.typeOfTree(node.type) : unknown('syntax', 'a given with no type'),
      );
    case 'Param':
      return typeOfParam(cx, node);
    case 'BindPattern':
    case 'GivenPattern':
      return typeOfPattern(cx, node);
    case 'EnumCase': {
      const parents = node.parents.map((parent) => typeOfParent(cx, parent));
      return parents.length > 0 ? junction('and', parents) : (enumOf(cx, symbol, false) ?? cx.core.object);
    }
    case 'TypeDef':
    case 'TypeParam':
      return definedType(cx, node);
    default:
      return unknown('unsupported', `the type of ${symbol.name}`);
  }
}

function typeOfParam(cx: Context, node: Param): Type {
  if (node.type) return cx.typer.typeOfTree(node.type);
  if (node.parent?.kind === 'Lambda') return parameterTypes(cx, node.parent)[node.parent.params.indexOf(node)];
  return unknown('syntax', `the parameter ${node.name} has no type`);
}

function definedType(cx: Context, node: TypeDef | TypeParam): Type {
  const of = (tree: TypeDef['alias']): Type | null => tree && cx.typer.typeOfTree(tree);
  const alias = node.kind === 'TypeDef' && !(node.modifiers.flags & Flag.Opaque) ? of(node.alias) : null;
  const body: Type = alias ?? { kind: 'bounds', lower: of(node.lower), upper: of(node.upper) };
  return node.typeParams.length > 0
    ? { kind: 'lambda', params: declaredTypeParams(cx, node), bounds: NONE, body }
    : body;
}

/** Scala 3 gives an overriding member the type that it inherits. Scala 2 takes the right side's, unless both are variables. */
function inferredType(cx: Context, symbol: TermSymbol | TypeSymbol, value: Expr | null): Type {
  const inherited = symbol.kind === 'term' ? inheritedType(cx, symbol) : null;
  const constant = !!(symbol.flags & (Flag.Final | Flag.Inline)) && symbol.kind === 'term' && symbol.form === 'val';
  if (
    inherited &&
    !constant &&
    (cx.language.inheritedResultTypes ? !dropsParentheses(cx, symbol) : overridesVariable(cx, symbol))
  )
    return inherited;
  if (!value) return cx.core.type('Unit');
  const own = cx.typer.typeOf(value);
  const type = constant && own.kind === 'literal' ? own : widenInferred(cx, own);
  let size = 0;
  if (exists(type, () => ++size > Limit.typeSize)) return limitReached('typeSize');
  if (inherited && type.kind === 'unknown') return junction('and', [inherited, type]);
  // The right side is adapted to the inherited type where it does not conform to it.
  if (inherited) return !exists(inherited, isParameterPath) && conforms(cx, type, inherited) === NO ? inherited : type;
  return withNothing(cx, type, value);
}

/** `def clone = ...` overrides `clone()`, but is not matched with it when its type is inferred. */
function dropsParentheses(cx: Context, symbol: TermSymbol | TypeSymbol): boolean {
  const hasLists = symbol.node?.kind === 'DefDef' && symbol.node.paramLists.length > 0;
  const member = symbol.kind === 'term' && !hasLists ? overridden(cx, symbol) : null;
  return !!member && firstExplicitList(typeOfMember(cx, member))?.params.length === 0;
}

function overridesVariable(cx: Context, symbol: TermSymbol | TypeSymbol): boolean {
  return symbol.kind === 'term' && symbol.form === 'var' && overridden(cx, symbol)?.symbol.form === 'var';
}

/** A definition expects no type, so a type argument that nothing at all bears on is Nothing, as in `val s = Set()`. */
function withNothing(cx: Context, type: Type, value: Expr): Type {
  if (type.kind !== 'class' || !type.args.includes(OPEN) || type.symbol.flags & Flag.Java) return type;
  if (value.kind !== 'Select' && (value.kind !== 'Apply' || value.args.length > 0)) return type;
  const { member, needs } = evaluateCall(cx, value, {});
  const method = member && force(typeOfMember(cx, member));
  const isFree = (bounds: Type): boolean => bounds.kind === 'bounds' && !bounds.lower && !bounds.upper;
  if (method?.kind !== 'poly' || needs.length > 0 || !method.bounds.map(force).every(isFree)) return type;
  const params = cx.table.typeParamsOf(type.symbol);
  return {
    ...type,
    args: type.args.map((arg, i) =>
      arg === OPEN && !(params[i].flags & Flag.Contravariant) ? cx.core.type('Nothing') : arg,
    ),
  };
}

const inferredResult = pairQuery(inferredType, {
  onCycle: ({ name }) => unknown('inference', `the recursive method ${name} has no result type`),
  isResumable: true,
});

function methodType(cx: Context, symbol: TermSymbol | TypeSymbol, node: DefDef): Type {
  const { type } = node;
  const result =
    node.procedure || node.name === 'this'
      ? cx.core.type('Unit')
      : deferred(cx, () => (type ? cx.typer.typeOfTree(type) : inferredResult(cx, symbol, node.body)));
  const own = signatureOf(cx, node, result);
  if (node.parent?.kind !== 'Extension') return own;
  const whole = signatureOf(cx, node.parent, own);
  return isRightAssociative(node.name) ? swapOperands(whole) : whole;
}

/** A right-associative extension method is called on its right operand, which is declared second. */
function swapOperands(type: Type): Type {
  if (type.kind === 'poly') {
    const { body } = type;
    // The method's own type parameters move to the front, as the second list may need them.
    if (body.kind !== 'method' || body.result.kind !== 'poly') return { ...type, body: swapOperands(body) };
    const inner = body.result;
    return swapOperands({
      ...type,
      params: [...type.params, ...inner.params],
      bounds: [...type.bounds, ...inner.bounds],
      body: { ...body, result: inner.body },
    });
  }
  if (type.kind !== 'method' || type.result.kind !== 'method') return type;
  return { ...type.result, result: { ...type, result: type.result.result } };
}

type Parameterized = DefDef | GivenDef | ClassDef | Extension;

function parameterLists(cx: Context, node: Parameterized, result: Type): Type {
  const locals = cx.table.localsOf(node)?.all ?? NONE;
  const paramOf = (symbol: TermSymbol): MethodParam => ({ symbol, type: cx.typer.typeOfSymbol(symbol) });
  const terms = locals.filter((symbol) => symbol.kind === 'term');
  const lists = node.paramLists.map(
    ({ params, mode }): Omit<MethodType, 'result'> => ({
      kind: 'method',
      mode,
      params: terms.filter((symbol) => params.some((param) => param === symbol.node)).map(paramOf),
    }),
  );
  const evidence = terms.filter((symbol) => symbol.derivation).map(paramOf);
  if (evidence.length > 0) {
    const last = lists.at(-1)?.mode === 'implicit' ? lists.pop() : null;
    lists.push({
      kind: 'method',
      mode: last || !cx.language.usingClauses ? 'implicit' : 'using',
      params: [...evidence, ...(last?.params ?? NONE)],
    });
  }
  return lists.reduceRight(
    (inner: Type, list): Type => ({ kind: 'method', params: list.params, mode: list.mode, result: inner }),
    result,
  );
}

function signatureOf(cx: Context, node: Parameterized, result: Type): Type {
  return polyType(cx, declaredTypeParams(cx, node), parameterLists(cx, node, result));
}

function methodOf(name: string, param: Type, result: Type): Type {
  return {
    kind: 'method',
    mode: 'plain',
    params: [{ symbol: typed(newTerm({ name }, 'param'), param), type: param }],
    result,
  };
}

function derivedType(cx: Context, symbol: TermSymbol, derivation: Derivation): Type {
  const { core } = cx;
  switch (derivation.role) {
    case 'setter':
    case 'bean-setter': {
      const { of } = derivation;
      return methodOf(
        of.name,
        deferred(cx, () => cx.typer.typeOfSymbol(of)),
        core.type('Unit'),
      );
    }
    case 'bean-getter':
      return {
        kind: 'method',
        mode: 'plain',
        params: NONE,
        result: deferred(cx, () => cx.typer.typeOfSymbol(derivation.of)),
      };
    case 'evidence': {
      const param = namedType(derivation.of);
      const { node } = derivation.of;
      const bounds = node?.kind === 'TypeParam' ? node : null;
      const view = bounds?.viewBounds.find((tree) => tree === symbol.node);
      const context = bounds?.contextBounds.find(({ type }) => type === symbol.node);
      if (view) return core.function([param], cx.typer.typeOfTree(view));
      return context
        ? evidenceType(cx, cx.typer.typeOfTree(context.type), param)
        : unknown('syntax', 'a context bound');
    }
    case 'values':
      return core.type('Array', [ownType(cx, derivation.of)]);
    case 'valueOf':
      return methodOf('name', core.string, ownType(cx, derivation.of));
    case 'fromOrdinal':
      return methodOf('ordinal', core.type('Int'), ownType(cx, derivation.of));
    case 'constructor':
    case 'factory':
    case 'copy':
      return creatorType(cx, derivation.role, derivation.of);
  }
}

/** Under `experimental.modularity`, a bound that takes no type argument names the bounded type as its member `Self`. */
function evidenceType(cx: Context, bound: Type, param: Type): Type {
  const plain = dealias(cx, bound);
  const isProper =
    plain.kind === 'refined' || (plain.kind === 'class' && cx.table.typeParamsOf(plain.symbol).length === 0);
  if (!isProper) return applyType(bound, [param]);
  const symbol = typed(newType({ name: 'Self' }, false), param);
  return { kind: 'refined', parent: bound, members: [{ symbol, type: param }] };
}

function creatorType(cx: Context, role: 'constructor' | 'factory' | 'copy', of: ClassSymbol): Type {
  const { node } = of;
  if (node?.kind !== 'ClassDef' && node?.kind !== 'GivenDef')
    return unknown('unsupported', `the constructor of ${of.name}`);
  const own = ownType(cx, of);
  const lists = parameterLists(cx, node, own);
  if (role === 'constructor')
    return lists.kind === 'method' && lists.mode !== 'implicit'
      ? lists
      : { kind: 'method', mode: 'plain', params: NONE, result: lists };
  const params = cx.table.typeParamsOf(of);
  if (role !== 'copy') return polyType(cx, params, lists);
  // `copy` has type parameters of its own, so a copy may change them.
  const fresh = params.map(({ name }) => typed(newType({ name }, true), UNBOUNDED));
  return polyType(
    cx,
    fresh,
    substitute(
      withDefaults(lists),
      params,
      fresh.map((param) => namedType(param)),
    ),
  );
}

function withDefaults(type: Type): Type {
  if (type.kind !== 'method') return type;
  const params = type.params.map(({ symbol, type: own }) => ({
    symbol: typed(newTerm({ ...symbol, flags: Flag.Default }, 'param'), own),
    type: own,
  }));
  return { ...type, params };
}
