import { source, type TemporaryTerm, type Term } from '../resolve/term.js';
import { spine } from '../resolve/term-types.js';
import type { Place } from '../resolve/verdicts.js';
import type { Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import { concrete, dealias, typeOfMember } from '../types/core/hierarchy.js';
import { exists, firstExplicitList, force } from '../types/core/substitute.js';
import { conforms, numericRank, widensTo } from '../types/relations/conformance.js';
import { widenInferred } from '../types/relations/inference.js';
import { functionLiteral } from '../types/scope/functions.js';
import { type Chosen, Unsafe } from './model.js';
import { holds, mapSources, mapTerm, openPlaces, operandsIn, placesIn, subtermsOf } from './operands.js';
import { isFolded, Purity, purityOf } from './paths.js';
import { typeText } from './references.js';
import { isOverloaded, noteRoles, PLAIN, type Role } from './roles.js';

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
  /** The temporaries that the rule itself defines, each with the type that it must declare, if any. */
  readonly held: ReadonlyMap<TemporaryTerm, string | null>;
}

export function planEvaluation(place: Place, chosen: Chosen): Evaluation {
  const { term, temporaries } = holdOperands(place, chosen);
  if (term.kind !== 'block') return { term, temporaries, held: NO_HELD };
  checkSteps(place, chosen, chosen.once.flatMap(operandsIn));
  // A literal or a stable path needs no temporary: it can stand where it is used.
  const isNeedless = ({ isElement, value }: TemporaryTerm): boolean =>
    isElement && value.kind === 'source' && purityOf(place.cx, value.expr) === Purity.Stable;
  const lean = mapTerm(term, (part) => {
    if (part.kind === 'block')
      return { ...part, steps: part.steps.filter((step) => step.kind !== 'define' || !isNeedless(step.temporary)) };
    return part.kind === 'temporary' && isNeedless(part) ? part.value : part;
  });
  const held = new Map<TemporaryTerm, string | null>();
  for (const part of subtermsOf(lean)) {
    if (part.kind !== 'define') continue;
    const { isElement, value } = part.temporary;
    if (!isElement && value.kind === 'source' && waitsForContext(place.cx.typer.typeOf(value.expr)))
      throw new Unsafe('its value needs a temporary, and has no full type by itself');
    const element = isElement && value.kind === 'source' ? temporaryFor(place, value.expr, ARGUMENT, FIRST) : null;
    held.set(part.temporary, element?.type ?? null);
  }
  return { term: lean, temporaries, held };
}

const NO_HELD: Evaluation['held'] = new Map();
const ARGUMENT: Role = { ...PLAIN, isIndex: true };

/** A step may be an assignment that repeats an operand in its turn. Only the site's own targets get temporaries. */
function checkSteps(place: Place, { steps = [] }: Chosen, held: readonly Expr[]): void {
  for (const step of steps) {
    if (step.status !== 'resolved') continue;
    const isHeld = step.chosen.once.flatMap(operandsIn).every((expr) => held.some((root) => holds(root, expr)));
    if (!isHeld && holdOperands(place, step.chosen).temporaries.length > 0)
      throw new Unsafe('one of its steps needs a temporary for an operand that the rule does not list under `once`');
    checkSteps(place, step.chosen, held);
  }
}

function holdOperands(place: Place, chosen: Chosen): Omit<Evaluation, 'held'> {
  if (chosen.once.length === 0) return { term: chosen.term, temporaries: [] };
  const { cx } = place;
  const once = chosen.once.flatMap(operandsIn);
  const places = placesIn(chosen.term, once);
  const opened = openPlaces(cx, chosen.term, places);
  const isOnce = (expr: Expr): boolean => once.some((root) => holds(root, expr));
  const seen = new Set<Expr>();
  const repeated = new Set<Expr>();
  for (const expr of operandsIn(opened)) {
    if (seen.has(expr) && isOnce(expr)) repeated.add(expr);
    seen.add(expr);
  }
  // The operands of a list of steps are evaluated before its first step, even if they are used only once.
  const comeFirst = opened.kind === 'block';
  if (repeated.size === 0 && !comeFirst) return { term: opened, temporaries: [] };

  const roles = new Map<Expr, Role>();
  const targets = chosen.once.map((target) => openPlaces(cx, target, places)).flatMap(elementsOf);
  for (const target of targets) {
    if (operandsIn(target).some((expr) => repeated.has(expr))) noteRoles(place, chosen, target, roles);
  }
  const steady = steadyOperands(cx, opened, chosen.target, repeated);
  const temporaries: Temporary[] = [];
  const named = new Set<Expr>();
  // From the last to the first: whatever comes before a temporary must not be overtaken by it.
  for (const operand of [...seen].sort((a, b) => b.start - a.start)) {
    const isRepeated = repeated.has(operand);
    if (!isRepeated && !(comeFirst && isOnce(operand)) && temporaries.length === 0) continue;
    if (operand.kind === 'Splat') throw new Unsafe('a spread argument cannot be held in a temporary');
    const expr = operand.kind === 'NamedArg' ? operand.value : operand;
    if (expr !== operand) named.add(operand);
    const isArgument = operand.parent?.kind === 'Apply' && operand.parent.fun !== operand;
    const role = (isRepeated && roles.get(operand)) || (isArgument && !isRepeated ? ARGUMENT : PLAIN);
    const later: Later = {
      isFirst: false,
      overtaken: temporaries.length > 0,
      steady: steady.has(operand),
      passesAs: (type) => !isRepeated || takesAs(cx, opened, chosen.target, operand, type),
    };
    const temporary = temporaryFor(place, expr, role, comeFirst ? { ...later, isFirst: true } : later);
    if (temporary) temporaries.unshift(temporary);
  }
  // A repeated index is passed to two methods, and by its place, as its name need not be that of both parameters.
  const term = mapSources(opened, (expr): Term => {
    if (expr.kind !== 'NamedArg' || !named.has(expr)) return source(expr);
    return repeated.has(expr) ? source(expr.value) : { kind: 'named', name: expr.name, value: source(expr.value) };
  });
  return { term: withTuples(term, roles), temporaries };
}

/** Indices that `apply` took as one tuple are written as one, wherever they are passed. */
function withTuples(term: Term, roles: ReadonlyMap<Expr, Role>): Term {
  const isTupled = (arg: Term | undefined): boolean => arg?.kind === 'source' && !!roles.get(arg.expr)?.tupled;
  return mapTerm(term, (part) => {
    if (part.kind !== 'call' || !part.args.some(isTupled)) return part;
    const tuple: Term = { kind: 'tuple', elements: part.args.filter(isTupled), written: null };
    const first = part.args.findIndex(isTupled);
    return { ...part, args: part.args.flatMap((arg, i) => (i === first ? tuple : isTupled(arg) ? [] : arg)) };
  });
}

const elementsOf = (term: Term): Term[] => (term.kind === 'tuple' ? term.elements.flatMap(elementsOf) : [term]);

/** How an operand is used after its first evaluation. */
interface Later {
  /** It is evaluated ahead of a list of steps, any of which may change it. */
  readonly isFirst: boolean;
  /** An operand that follows it goes into a temporary. */
  readonly overtaken: boolean;
  /** Nothing can change it between its first use and its last. */
  readonly steady: boolean;
  /** Whether every later use would make this numeric type of it too. */
  passesAs(type: Type): boolean;
}

const FIRST: Later = { isFirst: true, overtaken: true, steady: false, passesAs: () => true };

function temporaryFor(place: Place, expr: Expr, role: Role, later: Later): Temporary | null {
  const { cx } = place;
  if (role.inline && !later.isFirst) return null;
  const purity = isFolded(cx, expr) ? Purity.Stable : purityOf(cx, expr);
  const isEffectful = purity === Purity.Effectful;
  if (role.converted)
    return { expr, keyword: 'val', type: requireType(place, role.converted), inferredFirst: isEffectful };
  // Scala 2 evaluates the index of a by-name `apply` once all the same. Scala 3 passes it on unevaluated.
  const keyword = role.byName && cx.language.byNameIndexIsDeferred && !later.isFirst ? 'def' : 'val';
  const keepsItsValue =
    // Only Scala 3 runs the initialiser of a stable path before the operands that follow it.
    (purity === Purity.Lazy && (!later.overtaken || !cx.language.lazyReceiverComesFirst || keyword === 'def')) ||
    (purity === Purity.LocalVariable && role.isIndex && !role.byName && later.steady && !later.overtaken);
  const stays = purity === Purity.Stable || (keepsItsValue && !later.isFirst);
  const untyped: Temporary | null = stays ? null : { expr, keyword, type: null };
  if (!role.isIndex) return untyped;

  const own = cx.typer.typeOf(expr);
  const expected = [role.tupled ? null : cx.typer.expectedType(expr), role.formal]
    .map((type) => type && force(type))
    .find((type) => type && !isVague(type));
  if (!expected) {
    if (isEffectful && (needsExpected(cx, expr) || isVague(own)))
      throw new Unsafe('an operand needs a temporary, and the type that is expected of it is not known');
    return untyped;
  }
  const typed = (inferredFirst = false): Temporary => ({
    expr,
    keyword,
    type: requireType(place, expected),
    inferredFirst,
  });
  const [from, to] = [numericRank(concrete(cx, own)), numericRank(dealias(cx, expected))];
  // A number is passed on as it was widened or narrowed, which another parameter might not do to it.
  if (from > 0 && to > 0 && from !== to && !later.passesAs(expected)) return typed();
  if (stays) return (from > 0 && to > 0) || conforms(cx, own, expected) !== NO ? null : typed();
  const inferred = widenInferred(cx, own);
  const fits = widensTo(cx, inferred, expected) === YES ? YES : conforms(cx, inferred, expected);
  if (needsExpected(cx, expr) || exists(own, ({ kind }) => kind === 'open')) return typed();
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

/** Whether the site's own method has no overloads, and takes the operand for a parameter of this numeric type. */
function takesAs(cx: Context, term: Term, target: Member, operand: Expr, type: Type): boolean {
  const index = spine(term).lists[0]?.args.findIndex((arg) => arg.kind === 'source' && arg.expr === operand) ?? -1;
  if (index < 0 || isOverloaded(cx, target)) return false;
  const formal = firstExplicitList(force(typeOfMember(cx, target)))?.params[index]?.type;
  return !!formal && numericRank(dealias(cx, formal)) === numericRank(dealias(cx, type));
}

/** A function literal takes its parameter types from what is expected, and a method becomes a function only for that. */
const needsExpected = (cx: Context, expr: Expr): boolean => !!functionLiteral(expr) || !!cx.typer.methodsNamed(expr);

const isVague = (type: Type): boolean =>
  exists(force(type), ({ kind }) => kind === 'unknown' || kind === 'open' || kind === 'variable');

/** As the type of `Set.empty` or of `n => n` does, which only what is expected of them can complete. */
const waitsForContext = (type: Type): boolean =>
  exists(force(type), (part) => part.kind === 'open' || (part.kind === 'unknown' && part.cause.kind === 'inference'));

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
