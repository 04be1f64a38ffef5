import { declaredIn, NONE } from '../symbols/create.js';
import type { Member, Type, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { startsUpper } from '../syntax/lexer/characters.js';
import {
  doubtfulOperator,
  isTarget,
  type Origin,
  originsOf,
  roughSource,
  unconfirmedCall,
} from '../types/calls/audit.js';
import { isParameterPath } from '../types/calls/call-results.js';
import { evaluateCall } from '../types/calls/calls.js';
import { isDynamic } from '../types/calls/selection.js';
import { NO } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { scalaName } from '../types/core/context.js';
import { ancestry, classParts, concrete, expand, typeOfMember, widen } from '../types/core/hierarchy.js';
import { exists, finalResult } from '../types/core/substitute.js';
import { forgottenScrutinee } from '../types/infer/patterns.js';
import { conforms } from '../types/relations/conformance.js';
import { macroAnnotation } from '../types/scope/computed-members.js';
import { findMembers } from '../types/scope/members.js';
import { areUnrelated } from '../types/scope/merging.js';
import { unseenShadow } from '../types/scope/shadowing.js';
import { unmodelledFeature } from './experiments.js';
import { openParameter, openReceiver, openUnion } from './open-arguments.js';
import { retriedLiteral } from './retried-literal.js';
import { unsearchedAdaptation } from './unsearched.js';
import type { Place, Rejection } from './verdicts.js';

/**
 * The typer takes short cuts that rarely change a type. Before a site is called invalid, each of them is looked for
 * among the expressions that its types come from, so that a valid site pays nothing for them.
 */

type Doubt = (cx: Context, origin: Origin) => UnknownCause | null;

/** Null if the error stands. The first rejection is the one that would be reported. */
export function doubtAboutError({ cx, at }: Place, rejections: readonly Rejection[]): UnknownCause | null {
  const [{ code }] = rejections;
  const hasMismatch = rejections.some((one) => one.code === 'type-mismatch' || one.code === 'not-applicable');
  const doubts = hasMismatch ? ABOUT_A_MISMATCH : ABOUT_ANY_ERROR;
  const origins = originsOf(cx, at);
  for (const origin of origins) {
    for (const doubt of doubts) {
      const cause = doubt(cx, origin);
      if (cause) return cause;
    }
  }
  // An assignment operator that is not found goes on to fail as an assignment, with any code.
  const mayBeAdapted = at.kind !== 'Assign' || /^(type-mismatch|missing-|not-applicable)/.test(code);
  if (!mayBeAdapted) return null;
  return unsearchedAdaptation(cx, at, origins) ?? unmodelledFeature(cx, at) ?? retriedLiteral(cx, at);
}

const ABOUT_ANY_ERROR: readonly Doubt[] = [
  unconfirmedCall,
  narrowedMember,
  narrowedVariable,
  boundedTypeMember,
  polymorphicSignature,
  testedForNull,
  dynamicInstead,
  shadowedName,
  widenedImplicit,
];

const ABOUT_A_MISMATCH: readonly Doubt[] = [
  ...ABOUT_ANY_ERROR,
  doubtfulOperator,
  roughSource,
  openReceiver,
  openUnion,
  openParameter,
  refinedInside,
  uncheckedInterpolation,
];

/** The method that an expression calls, or the stable value that it names. */
function memberRead(cx: Context, { expr, member }: Origin): Member | null {
  if (member || (expr.kind !== 'Ident' && expr.kind !== 'Select') || isTarget(expr)) return member;
  const type = cx.typer.typeOf(expr);
  return type.kind === 'path' ? { symbol: type.symbol, prefix: type.prefix, type: expand(cx, type) } : null;
}

/** An unseen parent, a macro annotation or an unrelated parent may give a member a narrower type than was found. */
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
  return hasRival ? { kind: 'inference', message: `the type of ${symbol.name}, which several parents declare` } : null;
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
  return { kind: 'inference', message: `the type of ${expr.name}, which has that of the scrutinee too` };
}

/** In `Some(e match { case Num(n) => n })`, a pattern may tell what a type parameter of the expected type is. */
function refinedInside(cx: Context, { expr, operand }: Origin): UnknownCause | null {
  const expected = operand && expr !== operand && cx.typer.expectedType(operand);
  const isRefined = (type: Type): boolean =>
    type.kind === 'named' && type.symbol.isParam && cx.typer.refinementAt(expr, type.symbol) !== null;
  return expected && exists(expected, isRefined)
    ? { kind: 'inference', message: 'a type parameter that a pattern inside the value refines' }
    : null;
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
    ? { kind: 'inference', message: `the result of ${member.symbol.name}, whose signature is polymorphic` }
    : null;
}

/** On a `Dynamic`, an extension that turns out to lack an implicit argument gives way to the dynamic member. */
function dynamicInstead(cx: Context, { expr, member }: Origin): UnknownCause | null {
  if (expr.kind !== 'Select' || !member || !(member.symbol.flags & Flag.Extension)) return null;
  return isDynamic(cx, cx.typer.typeOf(expr.qualifier))
    ? { kind: 'inference', message: `whether ${expr.name} is an extension or a dynamic member` }
    : null;
}

/** A capitalised name, such as `List`, is taken to mean what was found. */
function shadowedName(cx: Context, { expr, operand }: Origin): UnknownCause | null {
  return operand && expr.kind === 'Ident' && !startsUpper(expr.name) ? (unseenShadow(cx, expr)?.cause ?? null) : null;
}

/** A result of `x.type`, for an implicit parameter `x`, is typed as the parameter and not as the value that is found. */
function widenedImplicit(cx: Context, { expr, member }: Origin): UnknownCause | null {
  const result = member && finalResult(typeOfMember(cx, member));
  const paths = result ? [result, ...('args' in result ? result.args : NONE)].filter(isParameterPath) : NONE;
  if (paths.length === 0 || cx.typer.typeOf(expr).kind === 'path') return null;
  const { needs } = evaluateCall(cx, expr, {});
  return paths.some((path) => path.kind === 'path' && needs.some(({ symbol }) => symbol === path.symbol))
    ? { kind: 'inference', message: 'the type of the value that is found for an implicit parameter' }
    : null;
}

function uncheckedInterpolation(cx: Context, { expr, operand }: Origin): UnknownCause | null {
  if (!cx.language.interpolatorsAreMacros || expr.kind !== 'Interpolation' || !operand) return null;
  const expected = cx.typer.expectedType(expr);
  const wanted = expected && widen(cx, expected);
  const holder = wanted?.kind === 'bounds' ? wanted.capturedFrom?.symbol.node : null;
  const isDeclared = holder?.kind === 'Param' && !!holder.type && holder.type.kind !== 'ByNameType';
  return wanted?.kind === 'bounds' && !isDeclared
    ? { kind: 'macro', message: 'whether the expansion of an interpolation is held against a wildcard' }
    : null;
}

function testedForNull(cx: Context, { expr }: Origin): UnknownCause | null {
  if (!cx.language.flowTyping || (expr.kind !== 'Ident' && expr.kind !== 'Select') || isTarget(expr)) return null;
  const type = widen(cx, cx.typer.typeOf(expr));
  const isNullable = type.kind === 'or' && type.parts.some((part) => scalaName(part) === 'Null');
  return isNullable ? { kind: 'unsupported', message: `whether ${expr.name} is known not to be null` } : null;
}
