import type { Term } from '../resolve/term.js';
import { bareCall, selectTerm } from '../resolve/term-types.js';
import type { Place } from '../resolve/verdicts.js';
import type { MethodParam, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { evaluateCall } from '../types/calls/calls.js';
import { type Selected, select } from '../types/calls/selection.js';
import { type Context, type Member, scalaName } from '../types/core/context.js';
import { dealias, typeOfMember, widen } from '../types/core/hierarchy.js';
import { firstExplicitList, force } from '../types/core/substitute.js';
import { findMembers } from '../types/scope/members.js';
import { type Chosen, Unsafe } from './model.js';
import { operandsIn } from './operands.js';
import { Purity, purityOf } from './paths.js';

/** What the getter or the `apply` that a place calls does to one of its operands. */
export interface Role {
  readonly isIndex: boolean;
  readonly byName: boolean;
  /** The parameter is `inline`, so the compiler repeats the operand. */
  readonly inline: boolean;
  /** The method has overloads, so the operand was typed before its parameter was known. */
  readonly overloaded: boolean;
  /** It is one of several indices that `apply` takes as one tuple. */
  readonly tupled: boolean;
  /** The type of its parameter, if the method is not generic. */
  readonly formal: Type | null;
  /** The operand is a receiver, and goes through an implicit conversion to this type. */
  readonly converted: Type | null;
}

export const PLAIN: Role = {
  isIndex: false,
  byName: false,
  inline: false,
  overloaded: false,
  tupled: false,
  formal: null,
  converted: null,
};

export function isOverloaded(cx: Context, { symbol, prefix }: Member): boolean {
  return !!prefix && findMembers(cx, prefix, symbol.name, 'term').members.length > 1;
}

/** Adds the roles of the operands of a target that is read as well as assigned. */
export function noteRoles(place: Place, chosen: Chosen, target: Term, roles: Map<Expr, Role>): void {
  const { cx } = place;
  const noteReceiver = (receiver: Expr, { via, member }: Selected): void => {
    if (via === 'conversion' && member?.prefix) roles.set(receiver, { ...PLAIN, converted: widen(cx, member.prefix) });
    const isCompilers = chosen.rules.every(({ status }) => status === 'standard');
    if (via === 'extension' && isCompilers && purityOf(cx, receiver) === Purity.Effectful) {
      throw new Unsafe(
        'Scala 3 evaluates the receiver of an extension once or twice, depending on where it is declared',
      );
    }
  };
  if (target.kind === 'select' && target.receiver.kind === 'source')
    noteReceiver(target.receiver.expr, selectTerm(place, target, bareCall(place)));
  if (target.kind !== 'call') return;
  const args = target.args.flatMap(operandsIn);
  let callee: Member | null = null;
  if (target.fun.kind === 'source') {
    const call = { ...bareCall(place), lists: [listOf(args.map(argumentOf))] };
    const apply = select(cx, cx.typer.typeOf(target.fun.expr), 'apply', call);
    noteReceiver(target.fun.expr, apply);
    callee = apply.member;
  } else {
    noteRoles(place, chosen, target.fun, roles);
    if (args[0]?.parent?.kind === 'Apply') callee = evaluateCall(cx, args[0].parent, {}).member;
  }
  const method = callee && force(typeOfMember(cx, callee));
  const params: readonly MethodParam[] = (method && firstExplicitList(method)?.params) ?? [];
  if (params.length > args.length && params[args.length].type.kind !== 'repeated')
    throw new Unsafe('a default argument would be evaluated twice');
  if (args.length > 1 && params.length === 1 && params[0].type.kind !== 'repeated') {
    const tuple = dealias(cx, params[0].type);
    const formals =
      method?.kind === 'method' && tuple.kind === 'class' && tuple.args.length === args.length ? tuple.args : [];
    // Any other parameter type would convert the tuple.
    const takesTuple = scalaName(tuple) === `Tuple${args.length}` || scalaName(tuple) === 'Any';
    if (params[0].type.kind === 'byName' || params[0].symbol.flags & Flag.Inline || !takesTuple)
      throw new Unsafe('its indices make a tuple that cannot be made twice');
    for (const [i, arg] of args.entries())
      roles.set(arg, { ...PLAIN, isIndex: true, tupled: true, formal: formals[i] ?? null });
    return;
  }
  args.forEach((arg, i) => {
    if (arg.kind === 'NamedArg' && params[i]?.symbol.name !== arg.name)
      throw new Unsafe('its named indices are out of order');
    const byName = params[i]?.type.kind === 'byName';
    const inline = !!params[i] && !!(params[i].symbol.flags & Flag.Inline);
    const declared = method?.kind === 'method' ? params[Math.min(i, params.length - 1)]?.type : null;
    const formal = declared?.kind === 'byName' || declared?.kind === 'repeated' ? declared.type : (declared ?? null);
    roles.set(arg, {
      ...PLAIN,
      isIndex: true,
      byName,
      inline,
      formal,
      overloaded: !!callee && isOverloaded(cx, callee),
    });
  });
}
