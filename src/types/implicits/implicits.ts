import { pairQuery, query } from '../../query/define.js';
import { NONE, pathType, unknown } from '../../symbols/create.js';
import type { ClassSymbol, ClassType, MethodParam, TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import { isExpr } from '../../syntax/kinds.js';
import type { Node } from '../../syntax/tree.js';
import { type Answer, both, either, MAYBE, NO, YES } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import {
  ancestry,
  baseType,
  classParts,
  dealias,
  derivesFrom,
  isStable,
  typeOfMember,
  widen,
} from '../core/hierarchy.js';
import { Limit, limitReached } from '../core/limits.js';
import { finalResult, firstExplicitList, force } from '../core/substitute.js';
import { block, conforms, every, sameType } from '../relations/conformance.js';
import { checkpoint, hasFreeVariables, instantiate, isUnconstrained, solve } from '../relations/inference.js';
import { compareSpecificity } from '../relations/specificity.js';
import { type Frame, frameAt } from '../scope/frames.js';
import { functionShape } from '../scope/functions.js';
import type { Companions } from './implicit-scope.js';
import {
  companionsOf,
  type Implicits,
  implicitsOfFrame,
  implicitsOfValue,
  unseenInCompanions,
} from './implicit-scope.js';

/** The search for an implicit value (SLS 7.2). It runs only where its outcome decides a type or a conversion. */

export interface Eligible extends Member<TermSymbol> {
  /** Grows with the nesting of the scope that holds it. */
  readonly nesting: number;
}

export interface EligibleSet {
  readonly members: readonly Eligible[];
  readonly gap: UnknownCause | null;
}

/** A test that depends on the symbol alone. Its answers are remembered by its identity, so make each one once. */
export type Filter = (cx: Context, symbol: TermSymbol) => boolean;

const eligible = ({ symbol, prefix, type }: Member<TermSymbol>, nesting: number): Eligible => ({
  symbol,
  prefix,
  type,
  seen: null,
  nesting,
});

const filteredMembers = pairQuery((cx: Context, set: Implicits, test: Filter) =>
  set.members.filter(({ symbol }) => test(cx, symbol)),
);

function filtered(cx: Context, set: Implicits, filter: Filter): readonly Member<TermSymbol>[] {
  return set.members.length === 0 ? set.members : filteredMembers(cx, set, filter);
}

export function lexicalImplicits(cx: Context, start: Frame | null, filter: Filter): EligibleSet {
  let frame = start;
  while (frame?.isPlain && !frame.locals?.hasImplicits) frame = frame.outer;
  return frame ? eligibleInFrame(cx, frame, filter) : { members: NONE, gap: cx.gap };
}

const eligibleInFrame = pairQuery((cx: Context, innermost: Frame, filter: Filter): EligibleSet => {
  let result = lexicalImplicits(cx, innermost.outer, filter);
  const nesting = (result.members[0]?.nesting ?? 0) + 1;
  for (const set of implicitsOfFrame(cx, innermost)) {
    const own = filtered(cx, set, filter).map((member) => eligible(member, nesting));
    if (own.length === 0 && (!set.gap || result.gap)) continue;
    // Scala 2 lets a name shadow an implicit. Evidence parameters have no name of their own.
    const keyOf = ({ symbol }: Eligible): unknown =>
      cx.language.implicitsShadowByName && symbol.derivation?.role !== 'evidence' ? symbol.name : symbol;
    const taken = new Set(own.map(keyOf));
    result = {
      members: [...own, ...result.members.filter((member) => !taken.has(keyOf(member)))],
      gap: result.gap ?? set.gap,
    };
  }
  return result;
});

export function companionImplicits(cx: Context, type: Type, filter: Filter): EligibleSet {
  return eligibleInCompanions(cx, companionsOf(cx, type), filter);
}

const eligibleInCompanions = pairQuery((cx: Context, companions: Companions, filter: Filter): EligibleSet => {
  let members: readonly Eligible[] = NONE;
  for (const object of companions.objects) {
    const own = filtered(cx, implicitsOfValue(cx, object), filter);
    if (own.length > 0) members = withCompanion(cx, own, members);
  }
  return { members, gap: companions.gap };
});

/** Types whose companions have the same implicits get the very same list, and so share what is remembered about it. */
const withCompanion = pairQuery((_: Context, own: readonly Member<TermSymbol>[], before: readonly Eligible[]) => {
  const all = [...before, ...own.map((member) => eligible(member, 0))];
  return [...new Map(all.map((member) => [member.symbol, member])).values()];
});

export function compareEligible(cx: Context, a: Eligible, b: Eligible): number {
  return (cx.language.innerImplicitsWin && a.nesting - b.nesting) || compareSpecificity(cx, a, b);
}

export interface Search {
  readonly at: Node;
  /** The candidates whose implicit arguments are being looked for, outermost first. */
  readonly open: readonly TermSymbol[];
  readonly budget: { tries: number };
}

export function newSearch(at: Node): Search {
  return { at, open: NONE, budget: { tries: Limit.implicitTries } };
}

/** Instances that the compiler makes up by itself. */
const SYNTHESIZED =
  /^(ClassTag|(Weak)?TypeTag|(Opt|Class)?Manifest|ValueOf|NotGiven|CanEqual|TypeTest|DummyImplicit|Mirror|Type|Quotes)$/;

/** Looks for a value of the type, and lets the one that it finds determine the type's variables. */
function findImplicit(cx: Context, wanted: Type, search: Search): Answer {
  const type = dealias(cx, wanted.kind === 'byName' ? wanted.type : wanted);
  const target = classParts(cx, type)[0];
  if (!target) return block(type, unknown('inference', 'an implicit argument of an abstract type'));
  const name = scalaName(target);
  if ((name === '<:<' || name === '=:=' || name === 'Function1') && target.args.length === 2) {
    const restore = checkpoint(type);
    const answer = conforms(cx, target.args[0], target.args[1]);
    if (answer !== NO || name !== 'Function1') return answer;
    restore();
  }
  if (SYNTHESIZED.test(target.symbol.name) && isInScala(target)) return YES;
  if (search.open.length > Limit.implicitDepth) return block(type, limitReached('implicitDepth'));
  const isFree = (arg: Type): boolean => arg.kind === 'variable' && isUnconstrained(arg.variable);
  if (target.args.length > 0 && target.args.every(isFree))
    return block(type, unknown('inference', `an implicit ${target.symbol.name} of any type`));

  const filter = providing(cx, target.symbol);
  let gap: UnknownCause | null = null;
  for (const stage of [
    () => lexicalImplicits(cx, frameAt(cx, search.at), filter),
    () => companionImplicits(cx, type, filter),
  ]) {
    const found = stage();
    gap ??= found.gap;
    const answer = chooseAmong(cx, found.members, type, target, search);
    if (answer !== NO) return answer;
  }
  gap ??= unseenInCompanions(cx, type);
  return gap ? block(type, { kind: 'unknown', cause: gap }) : fromContextFunctions(cx, search.at, type);
}

/** An expression that is expected to be a context function has that function's parameters as givens. */
function fromContextFunctions(cx: Context, at: Node, type: Type): Answer {
  let answer = NO;
  for (let node = at; cx.language.contextFunctions && node.parent && answer !== YES; node = node.parent) {
    const { parent } = node;
    const isValue =
      parent.kind === 'ValDef'
        ? parent.value === node
        : (parent.kind === 'DefDef' || parent.kind === 'Lambda') && parent.body === node;
    const isArgument =
      parent.kind === 'Apply'
        ? parent.fun !== node
        : parent.kind === 'NamedArg' || (parent.kind === 'Infix' && parent.right === node);
    const expected = (isValue || isArgument) && isExpr(node) ? cx.typer.expectedType(node) : null;
    if (!expected) continue;
    if (dealias(cx, expected).kind === 'unknown') answer = MAYBE;
    for (let shape = functionShape(cx, expected); shape?.style === 'context'; shape = functionShape(cx, shape.result)) {
      for (const param of shape.params) answer = either(answer, conforms(cx, param, type));
    }
  }
  return answer;
}

function isInScala({ symbol }: ClassType): boolean {
  let outer = symbol.owner;
  while (outer?.kind === 'class') outer = outer.owner;
  return !!outer && /^scala(\.|$)/.test(outer.fullName);
}

const providing = query(
  (_: Context, target: ClassSymbol): Filter =>
    (cx, symbol) =>
      mayProvide(cx, symbol, target),
);

function mayProvide(cx: Context, symbol: TermSymbol, target: ClassSymbol): boolean {
  const type = typeOfMember(cx, { symbol, prefix: null });
  if (firstExplicitList(type)) return target.scalaName === 'Function1';
  const result = finalResult(type);
  return (
    (result.kind === 'named' && !!result.prefix) ||
    classParts(cx, result).some((part) => derivesFrom(cx, part.symbol, target))
  );
}

const argumentHeads = pairQuery(
  (cx: Context, symbol: TermSymbol, target: ClassSymbol): readonly (ClassSymbol | null)[] => {
    const type = typeOfMember(cx, { symbol, prefix: null });
    const base = firstExplicitList(type) ? null : baseType(cx, finalResult(type), target);
    return base?.args.map((arg) => (arg.kind === 'class' || arg.kind === 'path' ? headOf(cx, arg) : null)) ?? NONE;
  },
);

function headOf(cx: Context, type: Type): ClassSymbol | null {
  const wide = widen(cx, type);
  return wide.kind === 'class' && !/^(Nothing|Null|Any)$/.test(scalaName(wide)) && wide !== cx.core.javaObject
    ? wide.symbol
    : null;
}

/** Rules most instances of a type class out by the classes of their type arguments, with no inference. */
function isPlausible(
  cx: Context,
  symbol: TermSymbol,
  target: ClassSymbol,
  wanted: readonly (ClassSymbol | null)[],
): boolean {
  const heads = argumentHeads(cx, symbol, target);
  const related = (a: ClassSymbol, b: ClassSymbol): boolean => derivesFrom(cx, a, b) || ancestry(cx, a).gaps.length > 0;
  return heads.every((head, i) => {
    const other = wanted[i];
    return !head || !other || related(head, other) || related(other, head);
  });
}

/** As in the compilers, the candidates are tried from the most specific down, and a success rules out those below it. */
function chooseAmong(
  cx: Context,
  candidates: readonly Eligible[],
  type: Type,
  target: ClassType,
  search: Search,
): Answer {
  const wanted = target.args.map((arg) => headOf(cx, arg));
  const attempt = (member: Eligible, nested: Search | null): Answer => {
    search.budget.tries--;
    const restore = checkpoint(type);
    const answer = tryValue(cx, member, type, nested);
    restore();
    return answer;
  };
  // A candidate that is already being tried twice further out is taken to diverge.
  const isLive = ({ symbol }: Eligible): boolean =>
    search.open.indexOf(symbol) === search.open.lastIndexOf(symbol) && isPlausible(cx, symbol, target.symbol, wanted);
  let pending: readonly Eligible[] = candidates.filter((member) => isLive(member) && attempt(member, null) !== NO);
  const decides = hasFreeVariables(type);
  const fitting: { member: Eligible; answer: Answer }[] = [];
  while (pending.length > 0) {
    if (search.budget.tries <= 0) return block(type, limitReached('implicitTries'));
    const member = pending.reduce((best, other) => (decides && compareEligible(cx, other, best) > 0 ? other : best));
    const answer = attempt(member, search);
    if (answer === YES && !decides) return YES;
    if (answer !== NO) fitting.push({ member, answer });
    pending = pending.filter(
      (other) => other !== member && (answer !== YES || compareEligible(cx, member, other) <= 0),
    );
  }
  if (fitting.length === 0) return NO;
  if (!decides) return MAYBE;
  // Several winners are fine if they all give the type the same arguments.
  const solutions =
    fitting.length === 1
      ? NONE
      : fitting.map(({ member }) => {
          const restore = checkpoint(type);
          tryValue(cx, member, type, search);
          const solution = solve(cx, type);
          restore();
          return solution;
        });
  if (solutions.every((other) => sameType(cx, solutions[0], other) === YES))
    return tryValue(cx, fitting[0].member, type, search);
  return block(type, unknown('inference', 'the choice between several implicit values'));
}

/** With no search, the candidate's own implicit parameters are passed over. */
function tryValue(cx: Context, member: Eligible, wanted: Type, search: Search | null): Answer {
  const { needs, rest } = peelImplicits(cx, typeOfMember(cx, member));
  // An implicit method is also a function value.
  const value =
    rest.kind === 'method'
      ? cx.core.function(
          rest.params.map(({ type }) => type),
          finalResult(rest),
        )
      : rest;
  const answer = conforms(cx, value, wanted);
  return answer !== NO && search
    ? both(answer, findAll(cx, needs, { ...search, open: [...search.open, member.symbol] }))
    : answer;
}

/** Instantiates a type up to its first explicit parameter list or its result, and lists the implicits needed on the way. */
export function peelImplicits(cx: Context, type: Type): { needs: Type[]; rest: Type } {
  const needs: Type[] = [];
  let rest = force(type);
  while (rest.kind === 'poly' || (rest.kind === 'method' && rest.mode !== 'plain')) {
    if (rest.kind === 'method') needs.push(...requiredTypes(rest.params));
    rest = force(rest.kind === 'method' ? rest.result : instantiate(cx, rest));
  }
  return { needs, rest };
}

/** An implicit parameter that has a default argument needs no value. */
export function requiredTypes(params: readonly MethodParam[]): Type[] {
  return params.filter(({ symbol }) => !(symbol.flags & Flag.Default)).map(({ type }) => type);
}

/** The singleton type of the value that a search would find, if that is one stable given of the innermost scope that has any. */
export function stableGiven(cx: Context, wanted: Type, at: Node): Type | null {
  const [target] = cx.language.innerImplicitsWin && !hasFreeVariables(wanted) ? classParts(cx, wanted) : NONE;
  if (!target) return null;
  const { members, gap } = lexicalImplicits(cx, frameAt(cx, at), providing(cx, target.symbol));
  const [best, next] = members.filter((member) => tryValue(cx, member, wanted, null) !== NO);
  if (
    gap ||
    !best ||
    !isStable(best.symbol) ||
    best.symbol.flags & Flag.Transparent ||
    next?.nesting === best.nesting ||
    fromContextFunctions(cx, at, wanted) !== NO
  )
    return null;
  const path = pathType(best.symbol, best.prefix);
  return conforms(cx, path, wanted) === YES ? path : null;
}

export function findAll(cx: Context, needs: readonly Type[], search: Search): Answer {
  return every(needs, (need) => {
    // What the arguments have determined is fixed before the search, which may only fill in the rest. Evidence of
    // conformance may still widen it, as that of `toMap` does where a function is expected.
    if (need.kind !== 'class' || need.symbol.name !== '<:<') solve(cx, need);
    return findImplicit(cx, need, search);
  });
}
