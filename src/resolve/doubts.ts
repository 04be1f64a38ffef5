import { declaredIn, junction, NONE } from '../symbols/create.js';
import type { Member, Type, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr, Node } from '../syntax/tree.js';
import { type Origin, originsOf, unconfirmedCall } from '../types/calls/audit.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { scalaName } from '../types/core/context.js';
import {
  ancestry,
  baseType,
  classParts,
  concrete,
  dealias,
  expand,
  isVariant,
  typeOfMember,
  widen,
} from '../types/core/hierarchy.js';
import { exists, finalResult } from '../types/core/substitute.js';
import { isPlainValue } from '../types/implicits/conversions.js';
import { mayBeGivenAround } from '../types/implicits/enclosing-givens.js';
import { hasExtensions } from '../types/implicits/extensions.js';
import { unseenInCompanions } from '../types/implicits/implicit-scope.js';
import { type Filter, lexicalImplicits } from '../types/implicits/implicits.js';
import { forgottenScrutinee } from '../types/infer/patterns.js';
import { conforms, sameType } from '../types/relations/conformance.js';
import { widenInferred } from '../types/relations/inference.js';
import { macroAnnotation } from '../types/scope/computed-members.js';
import { frameAt } from '../types/scope/frames.js';
import { valuePart } from '../types/scope/functions.js';
import { findMembers } from '../types/scope/members.js';
import { areUnrelated } from '../types/scope/merging.js';
import type { Place, Rejection } from './verdicts.js';

/**
 * The typer takes short cuts that working code hardly ever tells from the compiler's way. Before a site is called invalid,
 * each of them is looked for among the expressions that its types come from. So they cost nothing on a valid site.
 */

type Doubt = (cx: Context, origin: Origin) => UnknownCause | null;

const inference = (message: string): UnknownCause => ({ kind: 'inference', message });

/** Null if the error stands. */
export function doubtAboutError({ cx, at }: Place, { code }: Rejection): UnknownCause | null {
  const doubts = code === 'type-mismatch' ? [...ABOUT_ANY_ERROR, openReceiver, openAdaptation] : ABOUT_ANY_ERROR;
  const origins = originsOf(cx, at);
  for (const origin of origins) {
    for (const doubt of doubts) {
      const cause = doubt(cx, origin);
      if (cause) return cause;
    }
  }
  // An assignment operator that is not found goes on to fail as an assignment, with any code.
  const mayBeAdapted = at.kind !== 'Assign' || /^(type-mismatch|missing-|not-applicable)/.test(code);
  return mayBeAdapted
    ? (inferredConversion(cx, at) ?? adaptationFromContext(cx, at) ?? inheritedConversion(cx, origins))
    : null;
}

const ABOUT_ANY_ERROR: readonly Doubt[] = [
  unconfirmedCall,
  narrowedMember,
  narrowedVariable,
  boundedTypeMember,
  polymorphicSignature,
  testedForNull,
];

/** The method that an expression calls, or the stable value that it names. */
function memberRead(cx: Context, { expr, member }: Origin): Member | null {
  if (member || (expr.kind !== 'Ident' && expr.kind !== 'Select') || isTarget(expr)) return member;
  const type = cx.typer.typeOf(expr);
  return type.kind === 'path' ? { symbol: type.symbol, prefix: type.prefix, type: expand(cx, type) } : null;
}

const isTarget = (expr: Expr): boolean => expr.parent?.kind === 'Assign' && expr.parent.target === expr;

/** An unseen part of the receiver, a macro annotation or an unrelated parent may give a member a narrower type than the one that was found. */
function narrowedMember(cx: Context, origin: Origin): UnknownCause | null {
  const member = memberRead(cx, origin);
  if (member?.symbol.kind !== 'term' || !member.prefix || member.symbol.owner?.kind !== 'class') return null;
  const { symbol, prefix } = member;
  const type = finalResult(typeOfMember(cx, member));
  const wide = widen(cx, type);
  const isFinal =
    wide.kind === 'class' &&
    wide.args.length === 0 &&
    (wide.symbol.flags & Flag.Final || wide.symbol.form === 'object');
  if (isFinal || symbol.form === 'var') return null;
  const { gap } = findMembers(cx, prefix, symbol.name, 'term');
  if (gap && !ancestry(cx, member.symbol.owner).gaps.includes(gap) && !(symbol.flags & Flag.Private)) return gap;
  const isInherited = !classParts(cx, prefix).some((part) => part.symbol === symbol.owner);
  const expanded = isInherited && macroAnnotation(cx, prefix);
  if (expanded) return expanded;
  const hasRival =
    cx.language.mergedMembers &&
    (isAlsoDeclared(cx, member, type) || (wide.kind === 'named' && isAlsoDeclared(cx, wide, wide)));
  return hasRival ? inference(`the type of ${symbol.name}, which several parents declare`) : null;
}

/** Whether a base class of the prefix that is unrelated to the member's owner declares it with a type that says more. */
function isAlsoDeclared(cx: Context, { symbol, prefix }: Member, type: Type): boolean {
  const bases = prefix ? classParts(cx, prefix).flatMap((part) => ancestry(cx, part.symbol).classes) : NONE;
  return bases.some((base) =>
    declaredIn(cx.table.membersOf(base), symbol.name, symbol.kind === 'term' ? 'term' : 'type')?.some((other) => {
      if (!(symbol.flags & other.flags & Flag.Abstract) || !areUnrelated(cx, symbol, other)) return false;
      const theirs = finalResult(typeOfMember(cx, { symbol: other, prefix }));
      return conforms(cx, type, theirs.kind === 'bounds' ? concrete(cx, theirs) : theirs) === NO;
    }),
  );
}

/** The variable of a pattern also has the members of the scrutinee. */
function narrowedVariable(cx: Context, { expr }: Origin): UnknownCause | null {
  if (expr.kind !== 'Ident' || isTarget(expr) || !forgottenScrutinee(cx, cx.typer.typeOf(expr))) return null;
  return inference(`the type of ${expr.name}, which has that of the scrutinee too`);
}

/** A context bound on an abstract type declares a given, which the search for implicits does not see. */
function boundedTypeMember(cx: Context, { expr }: Origin): UnknownCause | null {
  const hasBounds = (type: Type): boolean =>
    type.kind === 'named' && type.symbol.node?.kind === 'TypeDef' && type.symbol.node.contextBounds.length > 0;
  return exists(widen(cx, cx.typer.typeOf(expr)), hasBounds)
    ? { kind: 'unsupported', message: 'the context bound of an abstract type' }
    : null;
}

/** The methods of a handle are declared to give `Object`, but give whatever is expected (JLS 15.12.3). */
function polymorphicSignature(cx: Context, { member }: Origin): UnknownCause | null {
  const owner = member?.symbol.owner;
  const isHandle =
    owner?.owner?.kind === 'package' &&
    owner.owner.fullName === 'java.lang.invoke' &&
    /^(Method|Var)Handle$/.test(owner.name);
  return member && isHandle && finalResult(typeOfMember(cx, member)) === cx.core.javaObject
    ? inference(`the result of ${member.symbol.name}, whose signature is polymorphic`)
    : null;
}

function testedForNull(cx: Context, { expr }: Origin): UnknownCause | null {
  if (!cx.language.flowTyping || (expr.kind !== 'Ident' && expr.kind !== 'Select') || isTarget(expr)) return null;
  const type = widen(cx, cx.typer.typeOf(expr));
  const isNullable = type.kind === 'or' && type.parts.some((part) => scalaName(part) === 'Null');
  return isNullable ? { kind: 'unsupported', message: `whether ${expr.name} is known not to be null` } : null;
}

/** The places of a class type's arguments that are neither covariant nor contravariant. */
function invariantPlaces(cx: Context, type: Type): number[] {
  const params = type.kind === 'class' && type.args.length > 0 ? cx.table.typeParamsOf(type.symbol) : NONE;
  return params.flatMap((param, i) => (isVariant(param) ? [] : [i]));
}

/** Whether a wider type argument of a part could make an operand fit. An assigned member is selected with no arguments, which fixes them. */
function mayGainFromWidening(cx: Context, part: Expr, operand: Expr): boolean {
  let outer = operand.parent;
  while (outer?.kind === 'Parens') outer = outer.parent;
  if (outer?.kind === 'Assign' && outer.target === operand) return operand.kind === 'Apply';
  if (outer?.kind === 'Infix' && valuePart(outer.left) === operand) return true;
  const hasReceiver =
    operand.kind === 'Select' ||
    operand.kind === 'Infix' ||
    (operand.kind === 'Apply' && operand.fun.kind === 'Select');
  return (
    hasReceiver && part !== operand && exists(cx.typer.typeOf(operand), (type) => invariantPlaces(cx, type).length > 0)
  );
}

/** In `Buffer(1) += "a"`, Scala 3 infers the type of the elements from both values. */
function openReceiver(cx: Context, { expr, operand }: Origin): UnknownCause | null {
  if (!cx.language.receiverArgumentsStayOpen || !operand || !mayGainFromWidening(cx, expr, operand)) return null;
  const type = dealias(cx, cx.typer.typeOf(expr));
  if (type.kind !== 'class') return null;
  const mayGrow = (place: number): boolean => {
    const [own] = classParts(cx, type.args[place]);
    const wider = own
      ? ancestry(cx, own.symbol)
          .classes.slice(1)
          .flatMap((base) => baseType(cx, own, base) ?? [])
      : [cx.core.type('Any')];
    return wider.some((arg) => cx.typer.fitsExpected(expr, { ...type, args: type.args.with(place, arg) }) === YES);
  };
  return invariantPlaces(cx, type).some(mayGrow)
    ? inference(`the type arguments of ${type.symbol.name}, which its use can still widen`)
    : null;
}

/** An extension or a conversion that takes any receiver may take it as a supertype, if the expected type asks for that. */
function openAdaptation(cx: Context, { expr, operand, member }: Origin): UnknownCause | null {
  if (!cx.language.receiverArgumentsStayOpen || !operand || !member || expr.kind !== 'Select') return null;
  const { symbol, prefix } = member;
  const receiver = widenInferred(cx, cx.typer.typeOf(expr.qualifier));
  const isAdapted =
    symbol.flags & Flag.Extension ||
    (symbol.owner?.kind === 'class' && !!prefix && !baseType(cx, receiver, symbol.owner));
  const result = isAdapted ? dealias(cx, finalResult(typeOfMember(cx, member))) : null;
  const isOpen =
    result?.kind === 'class' &&
    invariantPlaces(cx, result).some((place) => sameType(cx, result.args[place], receiver) === YES);
  return isOpen ? inference(`the type that ${symbol.name} takes its receiver as`) : null;
}

const INFERRED_FUNCTIONS: Filter = (cx, symbol) => {
  const base = isPlainValue(symbol) && cx.core.class(cx.language.functionsAreConversions ? 'Function1' : 'Conversion');
  return !!base && !!baseType(cx, typeOfMember(cx, { symbol, prefix: null }), base);
};

/** The search for conversions passes over an implicit `val` whose type would have to be inferred. */
function inferredConversion(cx: Context, at: Node): UnknownCause | null {
  const [found] = lexicalImplicits(cx, frameAt(cx, at), INFERRED_FUNCTIONS).members;
  return found ? inference(`whether ${found.symbol.name} is used as a conversion, as it has no declared type`) : null;
}

/** The parameters of a context function are not searched for extensions or conversions. */
function adaptationFromContext(cx: Context, at: Node): UnknownCause | null {
  const conversion = cx.core.class('Conversion');
  const adapts = (given: Type): boolean =>
    hasExtensions(cx, given) || (!!conversion && !!baseType(cx, given, conversion));
  return mayBeGivenAround(cx, at, adapts)
    ? inference('what the parameters of a context function add to other types')
    : null;
}

/** The companion of an operand's type, or of the type that is expected of it, may inherit conversions from unseen code. */
function inheritedConversion(cx: Context, origins: readonly Origin[]): UnknownCause | null {
  const types = origins.flatMap(({ expr, operand }) =>
    operand && !isTarget(expr) ? [cx.typer.typeOf(expr), cx.typer.expectedType(expr) ?? []].flat() : [],
  );
  return unseenInCompanions(cx, junction('and', types));
}
