import { NONE, namedType, OPEN, unknown } from '../../symbols/create.js';
import type { MethodParam, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { NO } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import { baseType, classParts } from '../core/hierarchy.js';
import { applyType, exists, force, mapParts } from '../core/substitute.js';
import { findAll, newSearch } from '../implicits/implicits.js';
import { block, conforms } from '../relations/conformance.js';
import {
  checkpoint,
  freeVariables,
  hasFreeVariables,
  isUnconstrained,
  newVariables,
  solve,
} from '../relations/inference.js';
import { functionLiteral, functionShape, withoutContext } from '../scope/functions.js';
import { type Call, type Pair, typeOfArgument } from './arguments.js';

/** Once the arguments are matched: the type of the result, or of one parameter. */

function lastResult(type: Type): Type {
  const forced = force(type);
  return forced.kind === 'method' ? lastResult(forced.result) : forced;
}

export function expect(cx: Context, method: Type, expected: Type): boolean {
  return conforms(cx, lastResult(method), expected) !== NO;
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

function etaExpanded(cx: Context, start: Type): Type {
  const type = force(start);
  if (type.kind !== 'method') return type;
  if (type.mode !== 'plain') return etaExpanded(cx, type.result);
  return cx.core.function(
    type.params.map((param) => param.type),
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
  { symbol }: Member,
  remaining: Type,
  needs: readonly MethodParam[],
  passed: readonly Pair[],
  call: Call,
): Type {
  let result = etaExpanded(cx, remaining);
  if (!call.lists[0]?.using) result = withoutContext(cx, result);
  if (exists(result, isParameterPath)) result = bindImplicits(cx, bindArguments(cx, result, passed), needs, call);
  if (hasFreeVariables(result)) settle(cx, result, needs, call);
  const solved = solve(cx, result);
  if (
    symbol.flags & Flag.Synthetic &&
    solved.kind === 'class' &&
    solved.symbol.flags & Flag.Enum &&
    solved.symbol.flags & Flag.Case
  ) {
    const [parent] = classParts(cx, cx.typer.header(solved.symbol).parents[0] ?? solved);
    return { ...solved, inferredAs: (parent && baseType(cx, solved, parent.symbol)) ?? solved };
  }
  return symbol.flags & (Flag.Macro | Flag.Transparent) ? afterExpansion(cx, symbol.name, solved) : solved;
}

const isParameterPath = (part: Type): boolean => part.kind === 'path' && part.symbol.form === 'param';

function bindArguments(cx: Context, result: Type, passed: readonly Pair[]): Type {
  const bind = (part: Type): Type => {
    const pair = part.kind === 'path' && !part.prefix ? passed.find(({ param }) => param.symbol === part.symbol) : null;
    return pair ? typeOfArgument(cx, pair.arg) : mapParts(part, bind);
  };
  return bind(result);
}

/** Lets the context, and then the implicit arguments, determine the variables of a result. */
function settle(cx: Context, result: Type, needs: readonly MethodParam[], call: Call): void {
  const open = [...freeVariables(result)];
  takeHint(cx, result, result, call);
  const decisive = needs.map(({ type }) => type).filter((need) => [...freeVariables(need)].some(isUnconstrained));
  if (open.some(isUnconstrained) && findAll(cx, decisive, newSearch(call.at)) === NO) {
    for (const need of decisive) block(need, unknown('inference', 'an implicit argument that was not found'));
  }
}

/** A result that depends on an implicit parameter: `x.type` widens, and `x.Out` is that of the value that is found. */
function bindImplicits(cx: Context, result: Type, needs: readonly MethodParam[], { at }: Call): Type {
  const needOf = (path: Type | null): Type | undefined =>
    path?.kind === 'path' ? needs.find(({ symbol }) => symbol === path.symbol)?.type : undefined;
  const bind = (part: Type): Type => {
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

/** A whitebox macro or a transparent method may expand to a subtype of its declared result, with more members. */
function afterExpansion(cx: Context, name: string, declared: Type): Type {
  const expansion = unknown('macro', `the expansion of ${name}`);
  const [part] = classParts(cx, declared);
  if (part && (part.symbol.flags & Flag.Final || scalaName(part) === 'Nothing')) return declared;
  return { kind: 'and', parts: [declared, expansion] };
}
