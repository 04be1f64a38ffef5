import { NONE, pathType, thisType, unknownFrom } from '../../symbols/create.js';
import type { TermSymbol, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { isRightAssociative } from '../../syntax/operators.js';
import type { Expr, Ident, Node, Parent, Select } from '../../syntax/tree.js';
import { MAYBE, NO, YES } from '../core/answer.js';
import type { Context, Member } from '../core/context.js';
import { dealias, isStable, typeOfMember } from '../core/hierarchy.js';
import { applyType, firstExplicitList, force } from '../core/substitute.js';
import type { Binding } from '../scope/binding.js';
import { isSelfInvocation } from '../scope/construction.js';
import { withoutContext } from '../scope/functions.js';
import { inType, lookup, notFound, objectType } from '../scope/names.js';
import { typeOfBinding } from '../scope/type-trees.js';
import { applyMembers } from './application.js';
import { type ArgumentList, argumentOf, type Call, listOf, newCall, operandsOf } from './arguments.js';
import { type Outcome, outcomeOf } from './outcome.js';
import { accessibleMembers, applyRest, applyValue, callMethod, construct } from './selection.js';

/** Takes apart the expressions that name or call something, and finds their callee. */

export type CallOptions = Pick<Call, 'stopAt' | 'expected' | 'byCeilings' | 'hint' | 'check'>;

export function evaluateCall(cx: Context, expr: Expr, options: CallOptions): Outcome {
  const lists: ArgumentList[] = [];
  let fun = expr;
  for (; fun.kind === 'Apply'; fun = fun.fun)
    lists.push({ args: fun.args.map(argumentOf), using: fun.style === 'using' });
  lists.reverse();
  let typeArgs: readonly Type[] = NONE;
  if (fun.kind === 'TypeApply') {
    typeArgs = fun.args.map((arg) => cx.typer.typeOfTree(arg));
    fun = fun.fun;
  }
  const call: Call = newCall(fun, typeArgs, lists, options);
  switch (fun.kind) {
    case 'Ident':
      return callName(cx, fun, call);
    case 'Select':
      return callSelection(cx, fun, call);
    case 'Infix': {
      if (fun !== expr) break;
      const swapped = isRightAssociative(fun.name);
      const args = (swapped ? [fun.left] : operandsOf(fun.right)).map(argumentOf);
      const infix = newCall(
        fun,
        fun.typeArgs.map((arg) => cx.typer.typeOfTree(arg)),
        [listOf(args)],
        options,
      );
      return callMethod(cx, cx.typer.typeOf(swapped ? fun.right : fun.left), fun.name, infix);
    }
    case 'New': {
      // The lists after those of the constructor are applied to the new value.
      const { parents, hasBody } = fun.template;
      if (hasBody || parents.length !== 1 || lists.length === 0 || parents[0].argLists.length === 0) break;
      return evaluateParent(cx, parents[0], options, lists);
    }
    case 'Prefix':
    case 'Postfix':
      if (fun !== expr) break;
      return callMethod(cx, cx.typer.typeOf(fun.operand), fun.kind === 'Prefix' ? `unary_${fun.name}` : fun.name, call);
    default:
  }
  const value = cx.typer.typeOf(fun);
  if (fun.kind === 'This' && value.kind === 'this' && expr.kind === 'Apply' && isSelfInvocation(expr))
    return construct(cx, typeOfMember(cx, { symbol: value.symbol, prefix: null }), call);
  return applyTo(cx, value, call);
}

export function evaluateParent(
  cx: Context,
  parent: Parent,
  options: CallOptions,
  further: readonly ArgumentList[] = NONE,
): Outcome {
  const lists = [...parent.argLists.map((args) => listOf(args.map(argumentOf))), ...further];
  return construct(cx, cx.typer.typeOfTree(parent.type), newCall(parent, NONE, lists, options));
}

function applyTo(cx: Context, value: Type, call: Call): Outcome {
  if (call.lists.length > 0 || call.typeArgs.length > 0) return applyValue(cx, value, call);
  return outcomeOf(value.kind === 'unknown' ? MAYBE : YES, value);
}

const isStableMember = ({ symbol }: Member): boolean => symbol.kind === 'term' && isStable(symbol);

/** Any right side but a literal is applied before a `val` takes its type from it. */
function mayBeContextFunction({ node, form }: TermSymbol): boolean {
  if (node?.kind === 'ValDef') return !!node.type || (node.value?.kind === 'Lambda' && node.value.style === 'context');
  return form !== 'object' && (!node || node.kind === 'Param' || node.kind === 'BindPattern');
}

/** The singleton type of a stable member. */
function stableType(cx: Context, members: readonly Member[], call: Call): Type | null {
  const member = members.length === 1 ? members[0] : call.lists.length === 0 ? members.find(isStableMember) : null;
  if (member?.symbol.kind !== 'term' || !isStable(member.symbol)) return null;
  const path = objectType(member, call.at) ?? pathType(member.symbol, member.prefix);
  if (!cx.language.contextFunctions || !mayBeContextFunction(member.symbol) || call.lists[0]?.using) return path;
  // A context function is applied as soon as it is named.
  const declared = typeOfMember(cx, member);
  const applied = withoutContext(cx, declared);
  return applied === declared ? path : applied;
}

function callMembers(cx: Context, members: readonly Member[], call: Call): Outcome {
  const stable = stableType(cx, members, call);
  return stable ? applyTo(cx, stable, call) : applyRest(cx, applyMembers(cx, members, call), call);
}

/** Inside an extension, its sibling methods are called on its parameter. */
export function extensionReceiver(cx: Context, { symbol }: Member, at: Node): Type | null {
  const group = symbol.flags & Flag.Extension ? symbol.node?.parent : null;
  if (
    group?.kind !== 'Extension' ||
    at.start < group.start ||
    at.end > group.end ||
    cx.table.fileOf(at) !== cx.table.fileOf(group)
  )
    return null;
  const param = group.paramLists.find((list) => list.mode === 'plain')?.params[0];
  const declared = param && cx.table.symbolOf(param);
  return declared?.kind === 'term' ? pathType(declared, null) : null;
}

function callName(cx: Context, ident: Ident, call: Call): Outcome {
  const binding = lookup(cx, ident, ident.name, 'term');
  if (binding.kind === 'members') {
    let receiver: Type | null = null;
    for (let i = 0; i < binding.members.length; i++) receiver ??= extensionReceiver(cx, binding.members[i], ident);
    const outcome = receiver ? callMethod(cx, receiver, ident.name, call) : null;
    return outcome && outcome.answer !== NO ? outcome : callMembers(cx, binding.members, call);
  }
  return callUnbound(cx, ident, binding, call, () => lookup(cx, ident, ident.name, 'type'));
}

function callUnbound(
  cx: Context,
  at: Ident | Select,
  binding: Exclude<Binding, { kind: 'members' }>,
  call: Call,
  asType: () => Binding,
): Outcome {
  switch (binding.kind) {
    case 'package':
      return applyTo(cx, { kind: 'package', symbol: binding.symbol }, call);
    case 'self':
      return applyTo(cx, thisType(binding.symbol), call);
    case 'unseen':
      return outcomeOf(MAYBE, unknownFrom(binding.cause));
    case 'absent':
      return applyAsConstructor(cx, at, call, asType) ?? outcomeOf(MAYBE, notFound(cx, at, at.name, binding.gap));
  }
}

/** In Scala 3 a class can be applied with no `new`. */
function applyAsConstructor(cx: Context, at: Ident | Select, call: Call, asType: () => Binding): Outcome | null {
  const binding = cx.language.creatorApplications && call.lists.length > 0 ? asType() : null;
  if (binding?.kind !== 'members') return null;
  return construct(cx, applyType(typeOfBinding(cx, at, at.name, binding), call.typeArgs), { ...call, typeArgs: NONE });
}

function callSelection(cx: Context, select: Select, call: Call): Outcome {
  // A cast has its type whatever the receiver is, so that need not be typed.
  if (select.name === 'asInstanceOf' && call.typeArgs.length === 1 && call.lists.length === 0 && !call.expected)
    return outcomeOf(YES, call.typeArgs[0]);
  const receiver = cx.typer.typeOf(select.qualifier);
  if (receiver.kind === 'unknown') return outcomeOf(MAYBE, receiver);
  const asType = (): Binding => inType(cx, select, receiver, select.name, 'type');
  if (receiver.kind === 'package') {
    const binding = inType(cx, select, receiver, select.name, 'term');
    return binding.kind === 'members'
      ? callMembers(cx, binding.members, call)
      : callUnbound(cx, select, binding, call, asType);
  }
  const { members } = accessibleMembers(cx, select, receiver, select.name);
  const stable = stableType(cx, members, call);
  if (stable) return applyTo(cx, stable, call);
  return (
    (members.length === 0 && applyAsConstructor(cx, select, call, asType)) ||
    callMethod(cx, receiver, select.name, call)
  );
}

export function methodsNamed(cx: Context, expr: Expr): readonly Member<TermSymbol>[] | null {
  if (expr.kind !== 'Ident' && expr.kind !== 'Select') return null;
  const binding =
    expr.kind === 'Ident'
      ? lookup(cx, expr, expr.name, 'term')
      : inType(cx, expr, dealias(cx, cx.typer.typeOf(expr.qualifier)), expr.name, 'term');
  if (binding.kind !== 'members' || binding.members.every(isStableMember)) return null;
  const methods = binding.members.filter(
    (member): member is Member<TermSymbol> => member.symbol.kind === 'term' && member.symbol.form === 'def',
  );
  if (methods.length === 0 || extensionReceiver(cx, methods[0], expr)) return null;
  const hasList = (member: Member): boolean => {
    const type = typeOfMember(cx, member);
    return !!firstExplicitList(member.type ? force(type) : type);
  };
  return methods.some(hasList) ? (binding.members as readonly Member<TermSymbol>[]) : null;
}
