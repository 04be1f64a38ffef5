import { NONE } from '../../symbols/create.js';
import type { MethodType } from '../../symbols/type.js';
import type { Apply } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import type { Context } from '../core/context.js';
import { dealias, typeOfMember } from '../core/hierarchy.js';
import { exists, firstExplicitList, force } from '../core/substitute.js';
import { conforms } from '../relations/conformance.js';
import { tupleArgument } from './application.js';
import {
  type Argument,
  argumentOf,
  argumentOfType,
  type Call,
  listOf,
  type Pair,
  pairArguments,
  typeOfArgument,
} from './arguments.js';
import { evaluateCall } from './calls.js';

/**
 * `a(i) += x` types `a(i)` first, and evaluates each index once. So a rewrite that uses the indices again gets them as
 * `apply` took them: tupled, widened, converted, unnamed, or completed by default arguments.
 */
export function withEvaluatedIndices(cx: Context, call: Call): Call {
  const { at } = call;
  const [list, ...later] = call.lists;
  let element =
    at.kind === 'Infix' ? at.left : at.kind === 'Apply' && at.fun.kind === 'Select' ? at.fun.qualifier : null;
  while (element?.kind === 'Parens') element = element.expr;
  if (element?.kind !== 'Apply' || !list || list.args.length !== element.args.length + 1) return call;
  const written = element.args.map(argumentOf);
  // With no index, the call that stores is told by its value, which the rewrite makes up.
  const usesIndices =
    written.length > 0 ? written.every(({ expr }, i) => expr === list.args[i].expr) : !list.args[0].expr;
  if (!usesIndices) return call;
  const indices = evaluated(cx, element, written);
  return indices === written ? call : { ...call, lists: [listOf([...indices, list.args[written.length]]), ...later] };
}

function evaluated(cx: Context, element: Apply, written: readonly Argument[]): readonly Argument[] {
  const { member } = evaluateCall(cx, element, CHECKED);
  const method = member && firstExplicitList(force(typeOfMember(cx, member)));
  if (!method || member.symbol.name !== 'apply') return written;
  const pairing = pairArguments(cx, member, method, written);
  if ('problem' in pairing) return [tupleArgument(cx, element, written)];
  const isAdapted = ({ arg, formal }: Pair): boolean =>
    !arg.splat &&
    dealias(cx, formal).kind === 'class' &&
    !exists(formal, ({ kind }) => kind === 'named') &&
    conforms(cx, typeOfArgument(cx, arg), formal) === NO;
  const isInPlace = ({ name }: Argument, i: number): boolean => !name || name === method.params[i]?.symbol.name;
  const dropsNames =
    written.some(({ name }) => name) && (cx.language.operatorReordersIndices || written.every(isInPlace));
  const pairs = dropsNames ? byPosition(pairing.pairs, method) : pairing.pairs;
  const defaults = pairing.defaults && !dropsNames;
  if (!defaults && !dropsNames && !pairs.some(isAdapted)) return written;
  const defaulted = defaults && !written.some(({ name }) => name) ? method.params.slice(pairs.length) : NONE;
  return [
    ...pairs.map((pair) => (isAdapted(pair) ? { ...argumentOfType(pair.formal), name: pair.arg.name } : pair.arg)),
    ...defaulted.map(({ type }) => argumentOfType(type)),
  ];
}

/** In the order of the parameters, with a default argument for each that is left out. */
function byPosition(pairs: readonly Pair[], { params }: MethodType): Pair[] {
  return params.flatMap((param) => {
    const passed = pairs.filter((pair) => pair.param === param);
    if (passed.length === 0 && param.type.kind !== 'repeated')
      return { param, formal: param.type, arg: argumentOfType(param.type) };
    return passed.map((pair) => ({ ...pair, arg: { ...pair.arg, name: null } }));
  });
}

const CHECKED = { check: true };
