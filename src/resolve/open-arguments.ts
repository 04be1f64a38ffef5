import { NONE, OPEN } from '../symbols/create.js';
import type { BinderType, Type, UnknownCause } from '../symbols/type.js';
import type { Expr, Node } from '../syntax/tree.js';
import type { Origin } from '../types/calls/audit.js';
import { evaluateParent } from '../types/calls/calls.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { ancestry, baseType, classParts, dealias, isVariant, typeOfMember, widen } from '../types/core/hierarchy.js';
import { exists, finalResult, firstExplicitList, force } from '../types/core/substitute.js';
import { isConvertible } from '../types/implicits/conversions.js';
import { conforms } from '../types/relations/conformance.js';
import { valuePart } from '../types/scope/functions.js';

/** Type arguments that the typer fixes at once, and that the compiler may leave open until the whole expression is typed. */

/** The places of a class type's arguments that are neither covariant nor contravariant. */
function invariantPlaces(cx: Context, type: Type): number[] {
  const params = type.kind === 'class' && type.args.length > 0 ? cx.table.typeParamsOf(type.symbol) : NONE;
  return params.flatMap((param, i) => (isVariant(param) ? [] : [i]));
}

/** Whether a wider type argument of a part could make an operand fit. In `make(a).f = x`, selecting `f` fixes them. */
function mayGainFromWidening(cx: Context, part: Expr, argument: Type, operand: Expr): boolean {
  let outer = operand.parent;
  while (outer?.kind === 'Parens') outer = outer.parent;
  if (outer?.kind === 'Assign' && outer.target === operand) return operand.kind === 'Apply';
  if (outer?.kind === 'Infix' && valuePart(outer.left) === operand) return true;
  const fit = fitOfClass(cx, operand);
  if (fit === 'none') return false;
  if (outer?.kind === 'Infix' && part === operand) return part.kind === 'Select';
  for (let call = part.parent; call && call !== operand.parent; call = call.parent)
    if (hasReceiver(call) && passesOn(cx, call, part, argument)) return true;
  // In `sets = Some(Set(cat))`, Scala 3 finds the conversion to an `Iterable` while the type of the set is still open.
  const awaitsConversion = fit === 'converts' && cx.language.receiverArgumentsStayOpen;
  return awaitsConversion && part !== operand && passesOn(cx, operand, part, argument);
}

/** How an operand could have the type that is expected of it, whatever its type arguments turn out to be. */
function fitOfClass(cx: Context, operand: Expr): 'conforms' | 'converts' | 'none' {
  const expected = cx.typer.expectedType(operand);
  const type = widen(cx, cx.typer.typeOf(operand));
  if (!expected || type.kind !== 'class') return 'conforms';
  const open = { ...type, args: type.args.map(() => OPEN) };
  if (conforms(cx, open, expected) !== NO) return 'conforms';
  return isConvertible(cx, operand, open, expected) === NO ? 'none' : 'converts';
}

const hasReceiver = (node: Node): node is Expr =>
  node.kind === 'Select' || node.kind === 'Infix' || (node.kind === 'Apply' && node.fun.kind === 'Select');

/** Whether the result of a call has an invariant type argument that may stem from that of one of its parts. */
function passesOn(cx: Context, call: Expr, part: Expr, argument: Type): boolean {
  const isCallee = call.parent?.kind === 'Apply' && call.parent.fun === call && call.kind === 'Select';
  if (isCallee || (call.kind === 'Apply' && part === call.fun)) return false;
  const mayStemFromIt = (inner: Type): boolean => conforms(cx, argument, inner) !== NO;
  return exists(
    cx.typer.typeOf(call),
    (type) =>
      type.kind === 'class' && invariantPlaces(cx, type).some((place) => exists(type.args[place], mayStemFromIt)),
  );
}

/**
 * In `Buffer(1) += "a"`, Scala 3 infers the type of the elements from both values. Scala 2 does that only for a receiver
 * with no arguments, as in `cats.toSet + dog`.
 */
export function openReceiver(cx: Context, { expr, operand }: Origin): UnknownCause | null {
  const isBare = expr.kind === 'Select' || expr.kind === 'Ident';
  if (!(cx.language.receiverArgumentsStayOpen || isBare) || !operand) return null;
  const type = dealias(cx, cx.typer.typeOf(expr));
  if (type.kind !== 'class') return null;
  const mayGrow = (place: number): boolean => {
    if (!mayGainFromWidening(cx, expr, type.args[place], operand)) return false;
    const [own] = classParts(cx, type.args[place]);
    const wider = own
      ? ancestry(cx, own.symbol)
          .classes.slice(1)
          .flatMap((base) => baseType(cx, own, base) ?? [])
      : [cx.core.type('Any')];
    return wider.some((arg) => cx.typer.fitsExpected(expr, { ...type, args: type.args.with(place, arg) }) === YES);
  };
  return invariantPlaces(cx, type).some(mayGrow)
    ? { kind: 'inference', message: `the type arguments of ${type.symbol.name}, which its use can still widen` }
    : null;
}

/** In `(a ++ b).toMap`, Scala 3 keeps a union that it would otherwise widen, if the expected type has one inside. */
export function openUnion(cx: Context, { expr, operand, member }: Origin): UnknownCause | null {
  if (!cx.language.receiverArgumentsStayOpen || !operand || expr === operand || !member) return null;
  const holdsUnion = (type: Type): boolean => exists(dealias(cx, type), ({ kind }) => kind === 'or');
  const expected = typeOfMember(cx, member).kind === 'poly' && cx.typer.expectedType(operand);
  const wanted = expected && dealias(cx, expected);
  return wanted && wanted.kind === 'class' && wanted.args.some(holdsUnion)
    ? { kind: 'inference', message: `whether ${member.symbol.name} keeps a union in its result` }
    : null;
}

/**
 * Some type parameters have several solutions, of which the expected type chooses one: a parameter that is a part of an
 * intersection, as `S` is in `Emit[A] & S`, and a type constructor that no argument shows.
 */
export function openParameter(cx: Context, origin: Origin): UnknownCause | null {
  const { expr } = origin;
  const parent = expr.kind === 'New' ? expr.template.parents.at(0) : undefined;
  const member = parent ? evaluateParent(cx, parent, {}).member : origin.member;
  if (member?.symbol.kind !== 'term') return null;
  // The type of an extension that has its receiver leaves that parameter out.
  const generic = force(parent ? typeOfMember(cx, member) : cx.typer.typeOfSymbol(member.symbol));
  if (generic.kind !== 'poly' || !hasSeveralSolutions(generic)) return null;
  const result = dealias(cx, cx.typer.typeOf(expr));
  return (result.kind === 'class' || result.kind === 'named') && result.args.length > 0
    ? {
        kind: 'inference',
        message: `the type arguments of ${result.symbol.name}, which the expected type helps to choose`,
      }
    : null;
}

function hasSeveralSolutions({ params, body }: BinderType): boolean {
  const written: Type[] = [];
  for (let list = firstExplicitList(body); list; list = firstExplicitList(list.result))
    written.push(...list.params.map(({ type }) => type));
  const isWritten = (test: (part: Type) => boolean): boolean => written.some((type) => exists(type, test));
  const isOwn = (part: Type): boolean => part.kind === 'named' && params.includes(part.symbol);
  if (isWritten((part) => part.kind === 'and' && part.parts.some(isOwn))) return true;
  const result = finalResult(body);
  if (result.kind !== 'named' || !isOwn(result) || result.args.length === 0) return false;
  return !isWritten((part) => part.kind === 'named' && part.symbol === result.symbol);
}
