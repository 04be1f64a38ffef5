import { NONE, roughly, unknown } from '../../symbols/create.js';
import type { ClassSymbol, Member, NamedType, Type, TypeSymbol } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { MatchType, TypeTree } from '../../syntax/tree.js';
import { MAYBE, YES } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { asSeenFrom, concrete, dealias, derivesFrom, expand, typeOfMember } from '../core/hierarchy.js';
import { applyType, exists, firstExplicitList, substitute } from '../core/substitute.js';
import { fieldsOf, tupleElements, tupleOf } from '../core/tuples.js';
import { conforms } from '../relations/conformance.js';
import { hasFreeVariables, newVariables, solve } from '../relations/inference.js';
import { classMembers } from '../scope/members.js';
import { declaredTypeParams, namedTuple } from '../scope/type-trees.js';

/** Types that are computed from their arguments: match types, and the library's functions on tuples. */

type Reducer = (cx: Context, args: readonly Type[]) => Type | null;

function onElements(
  reducer: (cx: Context, elements: readonly Type[], other: Type | undefined) => Type | undefined,
): Reducer {
  return (cx, [tuple, other]) => {
    const elements = tupleElements(cx, tuple);
    return (elements && reducer(cx, elements, other)) ?? null;
  };
}

function textOf(cx: Context, start: Type | undefined): string | null {
  let type = start && dealias(cx, start);
  if (type?.kind === 'path') type = dealias(cx, expand(cx, type));
  return type?.kind === 'literal' ? type.text : null;
}

function withNames(cx: Context, [names, values]: readonly Type[]): Type | null {
  const texts = tupleElements(cx, names)?.map((name) => textOf(cx, name));
  const elements = tupleElements(cx, values);
  if (!texts?.length || texts.length !== elements?.length || !texts.every((text) => text !== null)) return null;
  return namedTuple(
    cx,
    texts.map((text) => text.slice(1, -1)),
    elements,
  );
}

function fieldsOfCaseClass(cx: Context, [of]: readonly Type[]): Type {
  const type = concrete(cx, of);
  const [primary] =
    type.kind === 'class' && type.symbol.flags & Flag.Case ? classMembers(cx, type.symbol, '<init>', 'term') : NONE;
  const params = primary && firstExplicitList(typeOfMember(cx, { symbol: primary, prefix: type }))?.params;
  if (!params?.length)
    return fieldsOf(cx, of) ? of : unknown('unsupported', 'the fields of a type that is no case class');
  return namedTuple(
    cx,
    params.map(({ symbol }) => symbol.name),
    params.map((param) => param.type),
  );
}

/** By owner and name. The compiler itself gives meaning to some, and the others are match types of its library. */
const BUILT_IN: ReadonlyMap<string, Reducer> = new Map(
  Object.entries<Reducer>({
    'Tuple.Head': onElements((_, elements) => elements[0]),
    'Tuple.Last': onElements((_, elements) => elements.at(-1)),
    'Tuple.Tail': onElements((cx, elements) => tupleOf(cx, elements.slice(1))),
    'Tuple.Init': onElements((cx, elements) => tupleOf(cx, elements.slice(0, -1))),
    'Tuple.Reverse': onElements((cx, elements) => tupleOf(cx, elements.toReversed())),
    'Tuple.Append': onElements((cx, elements, last) => last && tupleOf(cx, [...elements, last])),
    'Tuple.Elem': onElements((cx, elements, index) => elements[Number(textOf(cx, index) ?? Number.NaN)]),
    'NamedTuple.NamedTuple': withNames,
    'NamedTuple.From': fieldsOfCaseClass,
    'Conversion.into': (_, [type]) => type,
  }),
);

export function reduce(cx: Context, { args }: NamedType, { symbol, prefix }: Member): Type | null {
  const { node, owner } = symbol;
  if (node?.kind === 'TypeDef' && node.alias?.kind === 'MatchType') {
    const params = declaredTypeParams(cx, node);
    return reduceMatch(cx, node.alias, (tree) => {
      const own = cx.typer.typeOfTree(tree);
      return substitute(prefix && owner?.kind === 'class' ? asSeenFrom(cx, own, prefix, owner) : own, params, args);
    });
  }
  const isLibrary = owner?.owner?.kind === 'package' && owner.owner.fullName === 'scala';
  const reduced = isLibrary && BUILT_IN.get(`${owner.name}.${symbol.name}`)?.(cx, args);
  if (reduced || symbol.kind !== 'type' || !symbol.compiled || symbol.isParam) return reduced || null;
  // A compiled match type, or an operation of the compiler's, is known by its bound alone.
  const bounds = applyType(typeOfMember(cx, { symbol, prefix }), args);
  const isOperation = owner?.owner?.kind === 'package' && owner.owner.fullName === 'scala.compiletime.ops';
  const isComputed =
    isOperation ||
    (isLibrary && /^(Named)?Tuple$/.test(owner.name)) ||
    (cx.language.matchTypes && !(symbol.flags & (Flag.Abstract | Flag.Opaque)));
  const upper = bounds.kind === 'bounds' ? bounds.upper : bounds;
  const isBound =
    bounds.kind === 'bounds' || (isLibrary && /^(Tuple|NonEmptyTuple|Int|Boolean)$/.test(scalaName(bounds)));
  return isBound && isComputed ? (upper ? roughly(upper, STUCK.cause) : STUCK) : null;
}

const STUCK = unknown('unsupported', 'a match type that does not reduce');

function variablesOf(pattern: Type): TypeSymbol[] {
  const found: TypeSymbol[] = [];
  exists(pattern, (part) => {
    if (part.kind === 'named' && part.symbol.node?.kind === 'TypeName') found.push(part.symbol);
    return false;
  });
  return found;
}

/** A case is passed over only if it is disjoint from the scrutinee. */
function reduceMatch(cx: Context, tree: MatchType, typeOf: (tree: TypeTree) => Type): Type {
  const scrutinee = typeOf(tree.scrutinee);
  const isVague = ({ kind }: Type): boolean => kind === 'open' || kind === 'bounds' || kind === 'unknown';
  if (hasFreeVariables(scrutinee) || exists(scrutinee, isVague)) return STUCK;
  for (const { pattern, body } of tree.cases) {
    const written = typeOf(pattern);
    const symbols = variablesOf(written);
    const variables = newVariables(cx, symbols, NONE);
    const answer = written.kind === 'bounds' ? YES : conforms(cx, scrutinee, substitute(written, symbols, variables));
    if (answer === YES) {
      const solutions = variables.map((variable) => solve(cx, variable, () => STUCK));
      const inCase = (part: TypeTree): Type => substitute(typeOf(part), symbols, solutions);
      return body.kind === 'MatchType' ? reduceMatch(cx, body, inCase) : inCase(body);
    }
    if (answer === MAYBE || !areDisjoint(cx, scrutinee, written)) break;
  }
  return STUCK;
}

/** Whether no value has both types, going by their classes alone. */
function areDisjoint(cx: Context, left: Type, right: Type): boolean {
  const [a, b] = [concrete(cx, left), concrete(cx, right)];
  if (
    a.kind !== 'class' ||
    b.kind !== 'class' ||
    derivesFrom(cx, a.symbol, b.symbol) ||
    derivesFrom(cx, b.symbol, a.symbol)
  )
    return false;
  const isClosed = ({ flags, form }: ClassSymbol): boolean =>
    form === 'object' || !!(flags & (Flag.Final | Flag.Sealed));
  return isClosed(a.symbol) || isClosed(b.symbol) || !((a.symbol.flags | b.symbol.flags) & Flag.Trait);
}
