import { isUniversal } from '../../symbols/builtins.js';
import { classType, junction, NONE, namedType, OPEN, roughly, unknown } from '../../symbols/create.js';
import type { ClassType, MethodParam, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Expr, Node } from '../../syntax/tree.js';
import { type Answer, NO } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { baseType, classParts, dealias, isVariant, typeOfMember, widen } from '../core/hierarchy.js';
import { applyType, exists, force, mapAll, mapParts } from '../core/substitute.js';
import { findAll, newSearch, requiredTypes, stableGiven } from '../implicits/implicits.js';
import { block, conforms, hasVariables, isValueClass } from '../relations/conformance.js';
import {
  checkpoint,
  freeVariables,
  hasFreeVariables,
  isUnconstrained,
  maximize,
  newVariables,
  solve,
} from '../relations/inference.js';
import { isTransparent } from '../relations/join.js';
import { functionLiteral, functionShape, valuePart, withoutContext } from '../scope/functions.js';
import { type Call, type Pair, typeOfArgument } from './arguments.js';
import type { Outcome } from './outcome.js';

/** Once the arguments are matched: the type of the result, or of one parameter. */

function lastResult(type: Type): Type {
  const forced = force(type);
  return forced.kind === 'method' ? lastResult(forced.result) : forced;
}

export function expect(cx: Context, method: Type, expected: Type): boolean {
  const result = lastResult(method);
  // A context function is applied, unless one is expected.
  const isApplied = withoutContext(cx, expected) === expected;
  return conforms(cx, isApplied ? withoutContext(cx, result) : result, expected) !== NO;
}

/** Lets the context settle what the arguments left open. A context that does not fit is ignored. */
function takeHint(cx: Context, open: Type, result: Type, call: Call): void {
  if (![...freeVariables(open)].some(isUnconstrained)) return;
  const expected = call.hint?.();
  if (!expected) return;
  const restore = checkpoint(result);
  if (conforms(cx, result, withoutContext(cx, expected)) === NO) restore();
}

export function parameterType(cx: Context, formal: Type, remaining: Type, call: Call): Type {
  const shape = functionShape(cx, withoutContext(cx, formal));
  takeHint(
    cx,
    shape && functionLiteral(call.stopAt ?? null) ? { kind: 'and', parts: shape.params } : formal,
    lastResult(remaining),
    call,
  );
  return solve(cx, formal, ({ upper }) =>
    upper[0]?.kind === 'class' ? { kind: 'bounds', lower: null, upper: upper[0] } : OPEN,
  );
}

export function etaExpanded(cx: Context, start: Type): Type {
  const type = force(start);
  if (type.kind !== 'method') return type;
  if (type.mode !== 'plain') return etaExpanded(cx, type.result);
  return cx.core.function(
    type.params.map((param) => (param.type.kind === 'repeated' ? cx.core.seq(param.type.type) : param.type)),
    etaExpanded(cx, type.result),
  );
}

/** Whether `resultOf` would leave the type as it is. Then nothing of the call need be kept for later. */
export function isFinalResult({ symbol }: Member, type: Type): boolean {
  if (type.kind !== 'class' || type.prefix || type.args.length > 0) return false;
  return !(symbol.flags & (Flag.Macro | Flag.Transparent)) && !(type.symbol.flags & Flag.Enum);
}

/** The call holds the lists that are left over. */
export function resultOf(
  cx: Context,
  { symbol, prefix }: Member,
  remaining: Type,
  needs: readonly MethodParam[],
  passed: readonly Pair[],
  call: Call,
): Type {
  if (symbol.name === 'getClass' && prefix && isUniversal(symbol)) {
    const upper = widen(cx, prefix);
    const isWritten = upper.kind === 'class' && upper.args.length === 0 && !isValueClass(cx, upper);
    return cx.core.type('java.lang.Class', [{ kind: 'bounds', lower: null, upper, isWritten }]);
  }
  let result = etaExpanded(cx, remaining);
  if (!call.lists[0]?.using) result = withoutContext(cx, result);
  const summoned =
    result.kind === 'path' && needs.length === 1 && needs[0].symbol === result.symbol
      ? stableGiven(cx, needs[0].type, call.at)
      : null;
  if (summoned) return summoned;
  if (exists(result, isParameterPath)) result = bindImplicits(cx, bindArguments(cx, result, passed), needs, call);
  if (hasFreeVariables(result)) {
    settle(cx, result, needs, call);
    maximize(cx, result);
  }
  const solved = solve(cx, result);
  if (
    symbol.flags & Flag.Synthetic &&
    symbol.name !== '<init>' &&
    // The compiler widens an enum case only where the written arguments end the call.
    needs.length === 0 &&
    solved.kind === 'class' &&
    solved.symbol.flags & Flag.Enum &&
    solved.symbol.flags & Flag.Case
  )
    return { ...solved, inferredAs: parentsOfCase(cx, solved) };
  if (!(symbol.flags & (Flag.Macro | Flag.Transparent))) return solved;
  const body = symbol.flags & Flag.Transparent && symbol.node?.kind === 'DefDef' ? symbol.node.body : null;
  return (body && createdBy(cx, body, passed)) ?? afterExpansion(cx, symbol.name, solved);
}

/** The enum and the traits that a case names, without the `Product` and `Serializable` that every case has. */
function parentsOfCase(cx: Context, type: ClassType): Type {
  const parents = cx.typer.header(type.symbol).parents.flatMap((parent) => classParts(cx, parent));
  const named = parents.filter((parent, i) => i === 0 || !isTransparent(parent));
  const bases = named.flatMap(({ symbol }) => baseType(cx, type, symbol) ?? []);
  return bases.length > 0 ? junction('and', bases) : type;
}

export const isParameterPath = (part: Type): boolean => part.kind === 'path' && part.symbol.form === 'param';

/** The later parameters of a dependent method, and the bounds of its type parameters, may name the earlier ones. */
export function withArguments(cx: Context, type: Type, passed: readonly Pair[]): Type {
  const bind = (part: Type): Type => (exists(part, isParameterPath) ? bindArguments(cx, part, passed) : part);
  for (const variable of hasFreeVariables(type) ? freeVariables(type) : NONE) {
    variable.lower = mapAll(variable.lower, bind);
    variable.upper = mapAll(variable.upper, bind);
  }
  return bind(type);
}

export function withDependentFormals(cx: Context, pairs: readonly Pair[]): readonly Pair[] {
  if (!pairs.some(({ formal }) => exists(formal, isParameterPath))) return pairs;
  return pairs.map((pair, i) => ({ ...pair, formal: bindArguments(cx, pair.formal, pairs.slice(0, i)) }));
}

const CONVERTED = unknown('inference', 'a result that depends on a converted argument').cause;

function bindArguments(cx: Context, result: Type, passed: readonly Pair[]): Type {
  const bind = (part: Type): Type => {
    const pair = part.kind === 'path' && !part.prefix ? passed.find(({ param }) => param.symbol === part.symbol) : null;
    if (!pair) return mapParts(part, bind);
    const own = typeOfArgument(cx, pair.arg);
    const wanted = dealias(cx, pair.formal);
    const isConverted = wanted.kind === 'class' && conforms(cx, own, classType(wanted.symbol)) === NO;
    return isConverted ? roughly(wanted, CONVERTED) : own;
  };
  return bind(result);
}

/** Lets the context, and then the implicit arguments, determine the variables of a result. */
function settle(cx: Context, result: Type, needs: readonly MethodParam[], call: Call): void {
  const open = [...freeVariables(result)];
  takeHint(cx, result, result, call);
  const decisive = requiredTypes(needs).filter((need) => [...freeVariables(need)].some(isUnconstrained));
  if (open.some(isUnconstrained) && findAll(cx, decisive, newSearch(call.at)) === NO) {
    for (const need of decisive) block(need, unknown('inference', 'an implicit argument that was not found'));
  }
}

/** A result that depends on an implicit parameter: `x.type` widens, and `x.Out` is that of the value that is found. */
function bindImplicits(cx: Context, result: Type, needs: readonly MethodParam[], { at }: Call): Type {
  const needOf = (path: Type | null): Type | undefined =>
    path?.kind === 'path' ? needs.find(({ symbol }) => symbol === path.symbol)?.type : undefined;
  const bind = (part: Type): Type => {
    const outer = part.kind === 'class' ? needOf(part.prefix) : null;
    if (outer && part.kind === 'class')
      return classType(
        part.symbol,
        mapAll(part.args, bind),
        junction('and', [outer, unknown('inference', 'the path of an implicit argument')]),
      );
    const need = needOf(part.kind === 'named' ? part.prefix : part);
    if (!need) return mapParts(part, bind);
    if (part.kind !== 'named') return need;
    const [member] = newVariables(cx, [part.symbol], NONE);
    findAll(cx, [{ kind: 'refined', parent: need, members: [{ symbol: part.symbol, type: member }] }], newSearch(at));
    const found = member.kind === 'variable' ? member.variable.instance : null;
    return found
      ? applyType(found, part.args)
      : {
          kind: 'and',
          parts: [
            namedType(part.symbol, part.args, need),
            unknown('inference', `the type ${part.symbol.name} of an implicit argument`),
          ],
        };
  };
  return bind(result);
}

/** The class that a transparent method gives, if its literal arguments lead to one plain call or creation. */
function createdBy(cx: Context, body: Expr, passed: readonly Pair[]): Type | null {
  const expr = valuePart(body);
  if (expr.kind === 'If' && expr.condition.kind === 'Ident' && expr.parent?.kind === 'DefDef') {
    const { name } = expr.condition;
    const value = passed.find(({ param }) => param.symbol.name === name)?.arg.expr;
    const branch = value?.kind !== 'Literal' ? null : value.text === 'true' ? expr.thenBranch : expr.elseBranch;
    return branch && createdBy(cx, branch, passed);
  }
  const type = expr.kind === 'New' || expr.kind === 'Apply' ? cx.typer.typeOf(expr) : null;
  return type?.kind === 'class' && type.args.length === 0 && type.prefix?.kind !== 'this' ? type : null;
}

/** A whitebox macro or a transparent method may expand to a subtype of its declared result, with more members. */
function afterExpansion(cx: Context, name: string, declared: Type): Type {
  const expansion = unknown('macro', `the expansion of ${name}`);
  const [part] = classParts(cx, declared);
  // A `Unit` may become Nothing, as in `assert(false)`.
  const isFixed =
    part &&
    part.symbol.flags & Flag.Final &&
    scalaName(part) !== 'Unit' &&
    !cx.table.typeParamsOf(part.symbol).some(isVariant) &&
    !part.args.some(({ kind }) => kind === 'bounds');
  if (isFixed || (part && scalaName(part) === 'Nothing')) return declared;
  return { kind: 'and', parts: [declared, expansion] };
}

/** Whether a call that was typed with an expected type is of a generic method or conversion, and still has its implicit arguments. */
export function meetsExpectation(cx: Context, { member, answer, needs }: Outcome, at: Node): Answer {
  if (!member || answer === NO) return NO;
  const isReopened = !!member.prefix && hasVariables(member.prefix);
  if (!isReopened && force(typeOfMember(cx, member)).kind !== 'poly') return NO;
  return findAll(cx, requiredTypes(needs), newSearch(at)) === NO ? NO : answer;
}
