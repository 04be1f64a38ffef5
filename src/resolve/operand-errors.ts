import { NONE } from '../symbols/create.js';
import type { Member, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { startsLower } from '../syntax/lexer/characters.js';
import type { Apply, Expr, Ident } from '../syntax/tree.js';
import { fitsVariable } from '../types/calls/application.js';
import { argumentOf, argumentOfType, listOf } from '../types/calls/arguments.js';
import { etaExpanded } from '../types/calls/call-results.js';
import { evaluateCall } from '../types/calls/calls.js';
import { isNoFunction, isSureFailure } from '../types/calls/certainty.js';
import { takesArguments } from '../types/calls/compatibility.js';
import { causeIn } from '../types/calls/outcome.js';
import { accessibleMembers, isDynamic, type Selected, select } from '../types/calls/selection.js';
import { NO } from '../types/core/answer.js';
import { isConstant } from '../types/core/constants.js';
import type { Context } from '../types/core/context.js';
import { concrete, typeOfMember, widen } from '../types/core/hierarchy.js';
import { showSignature, showType } from '../types/core/show.js';
import { unseenInScope } from '../types/implicits/conversions.js';
import { functionShape, valuePart } from '../types/scope/functions.js';
import { findMembers } from '../types/scope/members.js';
import { lookup } from '../types/scope/names.js';
import { overridden } from '../types/scope/overriding.js';
import { inaccessible, missingMember, notApplicable, quote } from './reasons.js';
import { source, type Term } from './term.js';
import type { Place, Rejection } from './verdicts.js';

/** Errors in the source operands of a site, which would otherwise show only as an unknown type. */

/** A receiver such as `a.f` has no value if `f` is a method that takes arguments. */
export function needsArguments(place: Place, term: Term): Rejection | null {
  if (term.kind !== 'source') return null;
  const methods = place.cx.typer.methodsNamed(term.expr);
  if (!methods?.every((method) => takesArguments(place.cx, method))) return null;
  return {
    code: 'missing-update',
    reason: `${showSignature(place.cx, methods[0])} is a method that takes arguments, not a value`,
  };
}

/** `a.f` or `a(i)` is an error if `a` is fully known and has no such member. */
function namesNothing({ cx, at }: Place, expr: Expr): Rejection | null {
  const inner =
    expr.kind === 'Select'
      ? expr.qualifier
      : expr.kind === 'Apply' && !cx.typer.methodsNamed(expr.fun)
        ? expr.fun
        : null;
  const owner = inner && concrete(cx, cx.typer.typeOf(inner));
  if (!inner || !owner || owner.kind === 'unknown' || owner.kind === 'package') return null;
  // In Scala 3 the name may be that of a class, which is applied with no `new`.
  const mayCreate =
    expr.kind === 'Select'
      ? findMembers(cx, owner, expr.name, 'type').members.length > 0
      : owner.kind === 'class' && owner.symbol.form === 'object' && !!cx.table.companionOf(owner.symbol);
  if (mayCreate && cx.language.creatorApplications) return null;
  // The arguments may be those of an implicit list.
  if (expr.kind === 'Apply' && (expr.style === 'using' || evaluateCall(cx, inner, {}).needs.length > 0)) return null;
  const lacks = (name: string): Selected | null => {
    const found = select(cx, cx.typer.typeOf(inner), name, { at, typeArgs: NONE, lists: NONE });
    return found.via || found.gap ? null : found;
  };
  const name = expr.kind === 'Select' ? expr.name : 'apply';
  // The program may be written for a later JDK than the one that is known.
  const found = expr.kind === 'Select' && isFromJava(owner) ? null : lacks(name);
  if (!found || (isDynamic(cx, owner) && !(lacks('selectDynamic') && lacks('applyDynamic')))) return null;
  return found.hidden ? inaccessible(found.hidden) : missingMember(cx, owner, name);
}

/** `super` reaches methods alone, and so the fields of traits but not those of classes. */
export function refusedOnSuper(receiver: Term, { symbol }: Member): Rejection | null {
  if (receiver.kind !== 'source' || receiver.expr.kind !== 'Super') return null;
  const variable = symbol.kind === 'term' && symbol.derivation?.role === 'setter' ? symbol.derivation.of : symbol;
  if (variable.kind !== 'term' || !/^va[lr]$/.test(variable.form) || variable.flags & Flag.Java) return null;
  if (variable.owner?.kind !== 'class' || variable.owner.flags & Flag.Trait) return null;
  return {
    code: 'invalid-assignment',
    reason: `super cannot be used on the ${variable.form === 'var' ? 'variable' : 'value'} ${variable.name}`,
    help: `use \`this.${variable.name}\``,
  };
}

/** A block's `val` or `var` is in scope in all of the block, but cannot be used before its definition (SLS 4). */
export function forwardReference({ cx }: Place, expr: Expr): Rejection | null {
  if (expr.kind !== 'Ident' || !startsLower(expr.name)) return null;
  const binding = lookup(cx, expr, expr.name, 'term');
  const symbol = binding.kind === 'members' ? binding.members[0].symbol : null;
  const node = symbol && !symbol.owner && !(symbol.flags & Flag.Lazy) ? symbol.node : null;
  if (node?.kind !== 'ValDef' || node.parent?.kind !== 'Block' || node.start < expr.end || isConstant(cx, expr))
    return null;
  return {
    code: 'invalid-assignment',
    reason: `${expr.name} is used before its definition, which comes later in the block`,
    help: `move the definition of ${expr.name} up, or rename it if an outer one is meant`,
  };
}

function readsSuperVariable({ cx }: Place, expr: Expr): Rejection | null {
  if (expr.kind !== 'Select' || expr.qualifier.kind !== 'Super') return null;
  const [member] = accessibleMembers(cx, expr, cx.typer.typeOf(expr.qualifier), expr.name).members;
  return member ? refusedOnSuper(source(expr.qualifier), member) : null;
}

const isFromJava = (type: Type): boolean => type.kind === 'class' && !!(type.symbol.flags & Flag.Java);

function isAtom(expr: Expr): boolean {
  if (expr.kind === 'Tuple') return expr.elements.every(isAtom);
  return expr.kind === 'NamedArg' ? isAtom(expr.value) : expr.kind === 'Literal' || expr.kind === 'Ident';
}

/** A call that takes none of its arguments. Where they are more than names and literals, it is typed only as far as its result needs. */
function refusesArguments(place: Place, expr: Apply, hasType: boolean): Rejection | null {
  const { cx, at } = place;

  const isTarget = at.kind === 'Infix' && at.left === expr;
  if (!(isTarget || (expr.args.every(isAtom) && (expr.args.length > 0 || !hasType))) || expr.style !== 'parens')
    return null;
  const { answer, problems, doubt } = evaluateCall(cx, expr, CHECKED);
  if (
    answer !== NO ||
    doubt ||
    problems.length === 0 ||
    !problems.every(({ problem }) => isSureFailure(cx, at, problem))
  )
    return null;
  // Unseen code might hold another overload, or a better meaning of the name.
  if (!problems.every(({ member }) => isWhole(cx, member)) || unseenInScope(cx, at)) return null;
  return notApplicable(place, problems[0].member.symbol.name, problems);
}

const isWhole = (cx: Context, { symbol, prefix }: Member): boolean =>
  !prefix || !findMembers(cx, prefix, symbol.name, 'term').gap;

const CHECKED = { check: true };

/** The first error along a chain of selections and calls, such as `a.f(1).g`. */
function errorIn(place: Place, start: Expr): Rejection | null {
  for (let expr: Expr | null = start; expr; ) {
    const hasType: boolean = place.cx.typer.typeOf(expr).kind !== 'unknown';
    const fault =
      (hasType ? (readsSuperVariable(place, expr) ?? forwardReference(place, expr)) : namesNothing(place, expr)) ??
      (expr.kind === 'Apply' ? refusesArguments(place, expr, hasType) : null);
    if (fault) return fault;
    expr =
      expr.kind === 'Parens'
        ? expr.expr
        : hasType
          ? null
          : expr.kind === 'Apply'
            ? expr.fun
            : expr.kind === 'Select'
              ? expr.qualifier
              : null;
  }
  return null;
}

/** A receiver may lack a type because it has an error of its own, as in `a.misspelt.f = x`. */
export function errorInReceiver(place: Place, receiver: Term): Rejection | null {
  return receiver.kind === 'source' ? errorIn(place, receiver.expr) : null;
}

/** A package is no value, and neither is a lower-case name that nothing in sight defines or may define. */
function namesNoValue({ cx }: Place, ident: Ident): Rejection | null {
  const { kind } = cx.typer.typeOf(ident);
  if (kind === 'package') return { code: 'type-mismatch', reason: `${ident.name} is a package, not a value` };
  const binding = kind === 'unknown' && startsLower(ident.name) ? lookup(cx, ident, ident.name, 'term') : null;
  return binding?.kind === 'absent' && !binding.gap && !cx.gap ? missingMember(cx, null, ident.name) : null;
}

const passedValue = (written: Expr): Expr => valuePart(argumentOf(written).expr ?? written);

/** An error inside a value is not the site's own, so it leaves the site unknown. */
export function errorInValue(place: Place, written: Expr): Rejection | null {
  const expr = passedValue(written);
  return expr.kind === 'Ident' ? namesNoValue(place, expr) : errorInCall(place, expr);
}

/** An argument with an error leaves a hole in the type of a generic call, as in `Some(a.misspelt)`. */
function errorInCall(place: Place, expr: Expr): Rejection | null {
  const own = expr.kind === 'Select' || expr.kind === 'Apply' ? errorIn(place, expr) : null;
  if (own || expr.kind !== 'Apply' || causeIn(place.cx.typer.typeOf(expr))?.kind !== 'inference') return own;
  for (const arg of expr.args) {
    const inner = errorInCall(place, passedValue(arg));
    if (inner) return inner;
  }
  return null;
}

/** Whether the expression names a Scala 3 method that must be called with `()`. */
export function methodWithoutParentheses({ cx }: Place, expr: Expr): boolean {
  const [method, other] = (!cx.language.autoApplication && cx.typer.methodsNamed(expr)) || NONE;
  const node = other ? null : method?.symbol.node;
  return node?.kind === 'DefDef' && node.paramLists[0]?.params.length === 0 && !overridden(cx, method.symbol);
}

/** Scala 2 makes a function of a method only where one is expected. Scala 3 tries the most specific overload. */
export function unappliedMethod({ cx }: Place, expr: Expr): Rejection | null {
  const methods = cx.typer.methodsNamed(expr);
  if (methods?.length === 1 && cx.language.methodsExpandFreely) return null;
  if (!methods?.every((method) => takesArguments(cx, method)) || !methods.every((one) => isWhole(cx, one))) return null;
  const expected = cx.typer.expectedType(expr);
  const wanted = expected && widen(cx, expected);
  if (!wanted || !isNoFunction(cx, wanted)) return null;
  const mayTakeFunction = (method: Member): boolean =>
    fitsVariable(cx, expr, argumentOfType(etaExpanded(cx, typeOfMember(cx, method))), wanted) !== NO;
  if (cx.language.methodsExpandFreely && methods.some(mayTakeFunction)) return null;
  return {
    code: 'type-mismatch',
    reason: `${showSignature(cx, methods[0])} is a method that takes arguments, and ${showType(cx, wanted)} is no function`,
    help: 'pass it its arguments',
  };
}

export function isFunctionExpected({ cx }: Place, expr: Expr): boolean {
  const expected = cx.typer.expectedType(expr);
  return !expected || !!functionShape(cx, expected);
}

/** `a f_= (1)("x")` is `a.f_=(1("x"))`: an infix operation takes one argument list. */
export function appliesANonFunction(place: Place, expr: Expr): Rejection | null {
  const { cx, text } = place;
  if (expr.kind !== 'Apply' || (expr.fun.kind !== 'Parens' && expr.fun.kind !== 'Tuple' && expr.fun.kind !== 'Literal'))
    return null;
  const value = cx.typer.typeOf(expr.fun);
  const found = select(cx, value, 'apply', {
    at: expr,
    typeArgs: NONE,
    lists: [listOf(expr.args.map(argumentOf))],
    check: true,
  });
  if (found.answer !== NO || found.gap || isDynamic(cx, value)) return null;
  const fun = expr.fun.kind === 'Parens' ? expr.fun.expr : expr.fun;
  const args = expr.args.map((arg) => text.slice(arg.start, arg.end)).join(', ');
  return {
    code: 'not-applicable',
    reason: `${quote(text.slice(fun.start, fun.end))} is being applied to ${quote(args)}, but ${showType(cx, value)} has no apply method that takes it`,
    help: 'an infix call takes one argument list; write the call with a dot to pass a second one',
  };
}
