import { source, type Term } from '../resolve/term.js';
import { bareCall, selectTerm, spine } from '../resolve/term-types.js';
import type { Place } from '../resolve/verdicts.js';
import type { MethodParam, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { evaluateCall } from '../types/calls/calls.js';
import { type Selected, select } from '../types/calls/selection.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import { concrete, dealias, typeOfMember, widen } from '../types/core/hierarchy.js';
import { exists, firstExplicitList, force } from '../types/core/substitute.js';
import { conforms, numericRank, widensTo } from '../types/relations/conformance.js';
import { widenInferred } from '../types/relations/inference.js';
import { functionLiteral } from '../types/scope/functions.js';
import { findMembers } from '../types/scope/members.js';
import { type Chosen, Unsafe } from './model.js';
import { holds, mapSources, openPlaces, operandsIn, placesIn, subtermsOf } from './operands.js';
import { isFolded, Purity, purityOf } from './paths.js';
import { typeText } from './references.js';

/** Decides which operands go into temporaries, so that each is evaluated once and in its turn (SLS 6.12.4). */

export interface Temporary {
  readonly expr: Expr;
  readonly keyword: 'val' | 'def';
  /** Written where the operand needs the type that its context expected, or is converted to it. */
  readonly type: string | null;
  /** The operand was typed with nothing expected of it, so it gets a temporary of its own before it is converted. */
  readonly inferredFirst?: boolean;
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
  /** The parameter is `inline`, so the compiler repeats the operand. */
  readonly inline: boolean;
  /** The method has overloads, so the operand was typed before its parameter was known. */
  readonly overloaded: boolean;
  /** The type of its parameter, if the method is not generic. */
  readonly formal: Type | null;
  /** The operand is a receiver, and goes through an implicit conversion to this type. */
  readonly converted: Type | null;
}

const PLAIN: Role = { isIndex: false, byName: false, inline: false, overloaded: false, formal: null, converted: null };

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
    const temporary = temporaryFor(place, expr, role, {
      overtaken: temporaries.length > 0,
      steady: steady.has(operand),
      onlyFormal: () => onlyFormalOf(cx, opened, chosen.target, operand),
    });
    if (temporary) temporaries.unshift(temporary);
  }
  return { term: mapSources(opened, (expr) => source(bare(expr))), temporaries };
}

/** How an operand is used after its first evaluation. */
interface Later {
  /** An operand that follows it goes into a temporary. */
  readonly overtaken: boolean;
  /** Nothing can change it between its first use and its last. */
  readonly steady: boolean;
  /** The type of the parameter that the site's own method takes it for, if that method has no overloads. */
  onlyFormal(): Type | null;
}

function temporaryFor(place: Place, expr: Expr, role: Role, later: Later): Temporary | null {
  const { cx } = place;
  if (role.inline) return null;
  const purity = isFolded(cx, expr) ? Purity.Stable : purityOf(cx, expr);
  const isEffectful = purity === Purity.Effectful;
  if (role.converted)
    return { expr, keyword: 'val', type: requireType(place, role.converted), inferredFirst: isEffectful };
  // Scala 2 evaluates the index of a by-name `apply` once all the same. Scala 3 passes it on unevaluated.
  const keyword = role.byName && cx.language.byNameIndexIsDeferred ? 'def' : 'val';
  const stays =
    purity === Purity.Stable ||
    // Only Scala 3 runs the initialiser of a stable path before the operands that follow it.
    (purity === Purity.Lazy && (!later.overtaken || !cx.language.lazyReceiverComesFirst || keyword === 'def')) ||
    (purity === Purity.LocalVariable && role.isIndex && !role.byName && later.steady && !later.overtaken);
  const untyped: Temporary | null = stays ? null : { expr, keyword, type: null };
  if (!role.isIndex) return untyped;

  const own = cx.typer.typeOf(expr);
  const expected = [cx.typer.expectedType(expr), role.formal]
    .map((type) => type && force(type))
    .find((type) => type && !isVague(type));
  if (!expected) {
    if (isEffectful && (functionLiteral(expr) || isVague(own)))
      throw new Unsafe('an index needs a temporary, and the type that is expected of it is not known');
    return untyped;
  }
  const typed = (inferredFirst = false): Temporary => ({
    expr,
    keyword,
    type: requireType(place, expected),
    inferredFirst,
  });
  const [from, to] = [numericRank(concrete(cx, own)), numericRank(dealias(cx, expected))];
  if (from > 0 && to > 0 && from !== to) {
    // The number is passed on as it was widened or narrowed, which another parameter might not do to it.
    const formal = later.onlyFormal();
    if (!formal || numericRank(dealias(cx, formal)) !== to) return typed();
  }
  if (stays) return (from > 0 && to > 0) || conforms(cx, own, expected) !== NO ? null : typed();
  const inferred = widenInferred(cx, own);
  const fits = widensTo(cx, inferred, expected) === YES ? YES : conforms(cx, inferred, expected);
  if (functionLiteral(expr) || exists(own, ({ kind }) => kind === 'open')) return typed();
  if (fits === NO) return typed(role.overloaded && isEffectful && conforms(cx, own, expected) === NO);
  // The expected type may have had a say in the type arguments of a call.
  const isGeneric =
    isEffectful &&
    !role.overloaded &&
    expr.kind !== 'Tuple' &&
    hasArguments(inferred) &&
    hasArguments(dealias(cx, expected));
  return { expr, keyword, type: fits !== YES || isGeneric ? typeText(cx, place.at, expected) : null };
}

function isOverloaded(cx: Context, { symbol, prefix }: Member): boolean {
  return !!prefix && findMembers(cx, prefix, symbol.name, 'term').members.length > 1;
}

function onlyFormalOf(cx: Context, term: Term, target: Member, operand: Expr): Type | null {
  const index = spine(term).lists[0]?.args.findIndex((arg) => arg.kind === 'source' && arg.expr === operand) ?? -1;
  if (index < 0 || isOverloaded(cx, target)) return null;
  return firstExplicitList(force(typeOfMember(cx, target)))?.params[index]?.type ?? null;
}

const isVague = (type: Type): boolean =>
  exists(force(type), ({ kind }) => kind === 'unknown' || kind === 'open' || kind === 'variable');

const hasArguments = (type: Type): boolean => 'args' in type && type.args.length > 0;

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
  const method = callee && force(typeOfMember(cx, callee));
  const params: readonly MethodParam[] = (method && firstExplicitList(method)?.params) ?? [];
  if (params.length > args.length && params[args.length].type.kind !== 'repeated')
    throw new Unsafe('a default argument would be evaluated twice');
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
