import { source, type Term } from '../resolve/term.js';
import { bareCall, selectTerm } from '../resolve/term-types.js';
import type { Attempt, Place } from '../resolve/verdicts.js';
import type { MethodParam, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { evaluateCall } from '../types/calls/calls.js';
import { type Selected, select } from '../types/calls/selection.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import { dealias, typeOfMember, widen } from '../types/core/hierarchy.js';
import { exists, firstExplicitList, force } from '../types/core/substitute.js';
import { conforms, numericRank, widensTo } from '../types/relations/conformance.js';
import { widenInferred } from '../types/relations/inference.js';
import { functionLiteral } from '../types/scope/functions.js';
import { Unsafe } from './model.js';
import { holds, mapSources, openPlaces, operandsIn, placesIn, subtermsOf } from './operands.js';
import { Purity, purityOf } from './paths.js';
import { typeText } from './references.js';

/** Decides which operands go into temporaries, so that each is evaluated once and in its turn (SLS 6.12.4). */

export type Chosen = Attempt & { readonly verdict: 'applies' };

export interface Temporary {
  readonly expr: Expr;
  readonly keyword: 'val' | 'def';
  /** Written where the operand needs the type that its context expected, or is converted to it. */
  readonly type: string | null;
}

export interface Evaluation {
  readonly term: Term;
  /** In source order. */
  readonly temporaries: readonly Temporary[];
}

/** What the getter or the `apply` that a place calls does to one of its operands. */
interface Role {
  readonly isIndex: boolean;
  readonly byName: boolean;
  /** The operand is a receiver, and goes through an implicit conversion to this type. */
  readonly converted: Type | null;
}

const PLAIN: Role = { isIndex: false, byName: false, converted: null };

export function planEvaluation(place: Place, chosen: Chosen): Evaluation {
  if (chosen.once.length === 0) return { term: chosen.term, temporaries: [] };
  const { cx } = place;
  const once = chosen.once.flatMap(operandsIn);
  const places = placesIn(chosen.term, once);
  const opened = openPlaces(cx, chosen.term, places);
  const seen = new Set<Expr>();
  const repeated = new Set<Expr>();
  for (const expr of operandsIn(opened)) {
    if (seen.has(expr) && once.some((root) => holds(root, expr))) repeated.add(expr);
    seen.add(expr);
  }
  if (repeated.size === 0) return { term: opened, temporaries: [] };

  const roles = new Map<Expr, Role>();
  for (const target of chosen.once) noteRoles(place, chosen, openPlaces(cx, target, places), roles);
  const bare = (expr: Expr): Expr => (expr.kind === 'NamedArg' && repeated.has(expr) ? expr.value : expr);
  const steady = steadyOperands(cx, opened, chosen.target, repeated);
  const temporaries: Temporary[] = [];
  // From the last to the first: whatever comes before a temporary must not be overtaken by it.
  for (const operand of [...seen].sort((a, b) => b.start - a.start)) {
    if (!repeated.has(operand) && temporaries.length === 0) continue;
    const expr = bare(operand);
    if (expr.kind === 'Splat' || expr.kind === 'NamedArg')
      throw new Unsafe('a named or spliced argument cannot be held in a temporary');
    const role = roles.get(operand) ?? PLAIN;
    const temporary = temporaryFor(place, expr, role, temporaries.length > 0, steady.has(operand));
    if (temporary) temporaries.unshift(temporary);
  }
  return { term: mapSources(opened, (expr) => source(bare(expr))), temporaries };
}

function temporaryFor(place: Place, expr: Expr, role: Role, overtaken: boolean, steady: boolean): Temporary | null {
  const { cx } = place;
  if (role.converted) return { expr, keyword: 'val', type: requireType(place, role.converted) };
  const purity = purityOf(cx, expr);
  // Scala 2 evaluates the index of a by-name `apply` once all the same. Scala 3 passes it on unevaluated.
  const keyword = role.byName && cx.language.byNameIndexIsDeferred ? 'def' : 'val';
  const stays =
    purity === Purity.Stable ||
    // Only Scala 3 runs the initialiser of a stable path before the operands that follow it.
    (purity === Purity.Lazy && (!overtaken || !cx.language.lazyReceiverComesFirst || keyword === 'def')) ||
    (purity === Purity.LocalVariable && role.isIndex && !role.byName && steady && !overtaken);
  const expected = role.isIndex ? expectedTypeOf(cx, expr) : null;
  if (!expected) return stays ? null : { expr, keyword, type: null };

  const own = cx.typer.typeOf(expr);
  if (stays) {
    const areNumbers = numericRank(widen(cx, own)) > 0 && numericRank(dealias(cx, expected)) > 0;
    if (areNumbers || conforms(cx, own, expected) !== NO) return null;
    return { expr, keyword, type: requireType(place, expected) };
  }
  const inferred = widenInferred(cx, own);
  const fits = widensTo(cx, inferred, expected) === YES ? YES : conforms(cx, inferred, expected);
  if (fits === NO || functionLiteral(expr)) return { expr, keyword, type: requireType(place, expected) };
  // The expected type may have had a say in the type arguments of a call.
  const isGeneric =
    purity === Purity.Effectful &&
    expr.kind !== 'Tuple' &&
    hasArguments(inferred) &&
    hasArguments(dealias(cx, expected));
  return { expr, keyword, type: fits !== YES || isGeneric ? typeText(cx, place.at, expected) : null };
}

const hasArguments = (type: Type): boolean => 'args' in type && type.args.length > 0;

function expectedTypeOf(cx: Context, index: Expr): Type | null {
  const expected = cx.typer.expectedType(index);
  const isOpen = ({ kind }: Type): boolean => kind === 'unknown' || kind === 'open' || kind === 'variable';
  return expected && !exists(force(expected), isOpen) ? force(expected) : null;
}

function requireType({ cx, at }: Place, type: Type): string {
  const text = typeText(cx, at, type);
  if (text === null) throw new Unsafe('an operand needs a temporary whose type cannot be written here');
  return text;
}

/** The repeated operands that nothing can change between their first use and their last. */
function steadyOperands(cx: Context, term: Term, target: Member, repeated: ReadonlySet<Expr>): Set<Expr> {
  const defers =
    target.symbol.flags & (Flag.Inline | Flag.Macro) ||
    exists(force(typeOfMember(cx, target)), ({ kind }) => kind === 'byName');
  const steady = new Set(defers ? [] : repeated);
  let selections = 0;
  let disturbed = false;
  for (const part of subtermsOf(term)) {
    if (part.kind === 'source' && repeated.has(part.expr)) {
      if (disturbed) steady.delete(part.expr);
    } else if (part.kind === 'select') {
      // The first names the method that the term calls. Any other may be a getter.
      disturbed ||= selections++ > 0;
    } else disturbed ||= part.kind !== 'scope' && part.kind !== 'string';
  }
  return steady;
}

function noteRoles(place: Place, chosen: Chosen, target: Term, roles: Map<Expr, Role>): void {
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
  const params: readonly MethodParam[] = (callee && firstExplicitList(force(typeOfMember(cx, callee)))?.params) ?? [];
  if (params.length > args.length && params[args.length].type.kind !== 'repeated')
    throw new Unsafe('a default argument would be evaluated twice');
  args.forEach((arg, i) => {
    if (arg.kind === 'NamedArg' && params[i]?.symbol.name !== arg.name)
      throw new Unsafe('its named indices are out of order');
    roles.set(arg, { ...PLAIN, isIndex: true, byName: params[i]?.type.kind === 'byName' });
  });
}
