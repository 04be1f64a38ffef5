import { query } from '../query/define.js';
import { NONE } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol, Type, TypeSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { isAssignmentOperator } from '../syntax/operators.js';
import type { Node, Parent } from '../syntax/tree.js';
import { evaluateCall } from '../types/calls/calls.js';
import type { Outcome } from '../types/calls/outcome.js';
import { type Answer, either, MAYBE, NO, YES } from '../types/core/answer.js';
import { type Context, scalaName } from '../types/core/context.js';
import { asSeenFrom, baseType, classParts, dealias, derivesFrom, typeOfMember } from '../types/core/hierarchy.js';
import { exists, finalResult, force } from '../types/core/substitute.js';
import { type Filter, lexicalImplicits, peelImplicits } from '../types/implicits/implicits.js';
import { conforms } from '../types/relations/conformance.js';
import { checkpoint, solve } from '../types/relations/inference.js';
import { frameAt } from '../types/scope/frames.js';
import { classMembers } from '../types/scope/members.js';
import { annotationOf } from './annotations.js';
import { isCode, type Use } from './uses.js';
import { walk } from './walk.js';

/** The places where the compiler passes an implicit member that the code does not name. */

function constructorNeeds(cx: Context, parent: Parent): readonly Type[] | null {
  const creation = parent.parent?.parent;
  const plain = creation?.kind === 'New' && !creation.template.hasBody;
  const [type] = classParts(cx, plain ? cx.typer.typeOf(creation) : cx.typer.typeOfTree(parent.type));
  if (!type) return null;
  if (scalaName(type) === 'Array') return [cx.core.type('scala.reflect.ClassTag', type.args)];
  const [creator] = classMembers(cx, type.symbol, '<init>', 'term');
  const needs: Type[] = [];
  let list = creator?.kind === 'term' ? asSeenFrom(cx, cx.typer.typeOfSymbol(creator), type, type.symbol) : null;
  for (let index = 0; list?.kind === 'method'; list = force(list.result), index++) {
    if (list.mode !== 'plain' && index >= parent.argLists.length) needs.push(...list.params.map((param) => param.type));
  }
  return needs;
}

function outcomeNeeds(cx: Context, { needs, member, answer }: Outcome): readonly Type[] | null {
  if (!member) return answer === YES ? NONE : null;
  return needs.map(({ type }) => solve(cx, type));
}

/** A selection that is called is typed as part of the whole call. */
const isCallee = (node: Node): boolean =>
  (node.parent?.kind === 'Apply' || node.parent?.kind === 'TypeApply') && node.parent.fun === node;

function needsOf(cx: Context, node: Node): readonly Type[] | null {
  switch (node.kind) {
    case 'Parent':
      return constructorNeeds(cx, node);
    case 'TypedPattern': {
      const type = dealias(cx, cx.typer.typeOfTree(node.type));
      return type.kind === 'named' ? [cx.core.type('scala.reflect.ClassTag', [type])] : NONE;
    }
    case 'Infix':
    case 'Ident':
    case 'Select':
    case 'Apply':
    case 'TypeApply':
    case 'Prefix':
    case 'Postfix':
      if (isCallee(node) || (node.kind === 'Infix' && isAssignmentOperator(node.name))) return NONE;
      return outcomeNeeds(cx, evaluateCall(cx, node, { hint: () => cx.typer.expectedType(node) }));
    case 'Interpolation':
      return /^(s|f|raw)$/.test(node.interpolator) ? NONE : null;
    default:
      return NONE;
  }
}

/** What an expression leaves to implicit search. Null if its callee is unknown. */
const rememberedNeeds = query(needsOf);

function provides(cx: Context, offered: Type, need: Type): Answer {
  const restore = checkpoint(need);
  const answer = conforms(cx, offered, need.kind === 'byName' ? need.type : need);
  restore();
  return answer;
}

const instancesOf = query(
  (_: Context, base: ClassSymbol): Filter =>
    (cx, symbol) =>
      classParts(cx, finalResult(cx.typer.typeOfSymbol(symbol))).some((part) => derivesFrom(cx, part.symbol, base)),
);

/** Whether an implicit that is nested more deeply offers the same, so that the member is not the one that is passed. */
function isShadowed(cx: Context, at: Node, symbol: TermSymbol, type: Type, base: ClassSymbol): boolean {
  const { members } = lexicalImplicits(cx, frameAt(cx, at), instancesOf(cx, base));
  const own = members.find((member) => member.symbol.node === symbol.node);
  return (
    !own ||
    members.some(
      (other) =>
        other.nesting > own.nesting &&
        other.symbol.owner !== symbol.owner &&
        provides(cx, peelImplicits(cx, typeOfMember(cx, other)).rest, type) === YES,
    )
  );
}

/** How a need depends on a member: it is met by it, or it may be met by an instance that is derived from it. */
function dependence(cx: Context, type: Type): (need: Type) => Answer {
  const [part] = classParts(cx, type);
  const params = new Set<TypeSymbol>();
  exists(type, (inner) => inner.kind === 'named' && inner.symbol.isParam && !params.add(inner.symbol));
  return (need) => {
    // A type argument that nothing determines fits anything, which says nothing about this member.
    if (exists(need, ({ kind }) => kind === 'open'))
      return classParts(cx, need)[0]?.symbol === part?.symbol ? MAYBE : NO;
    const isRelated = exists(need, (inner) => inner.kind === 'named' && params.has(inner.symbol));
    const mayDerive = classParts(cx, need)[0]?.symbol === part?.symbol || (!isTag(cx, need) && !isTag(cx, type));
    return either(provides(cx, type, need), isRelated && mayDerive ? MAYBE : NO);
  };
}

/** The compiler makes class tags from other class tags alone. */
function isTag(cx: Context, type: Type): boolean {
  return classParts(cx, type)[0]?.symbol === cx.core.class('scala.reflect.ClassTag');
}

/**
 * Root by root, since typing is costly and the first use is often enough. Those that are not `sure` are calls that
 * cannot be typed, instances that may be derived from this one, and places where it may serve as a conversion.
 */
export function* implicitUses(cx: Context, symbol: TermSymbol, roots: () => readonly Node[]): Iterable<Use> {
  if (!(symbol.flags & (Flag.Implicit | Flag.Given)) || annotationOf(symbol, 'constructorOnly')) return;
  const type = cx.typer.typeOfSymbol(symbol);
  const [part] = classParts(cx, type);
  const answerTo = dependence(cx, type);
  const isHidden = (node: Node): boolean => !!part && isShadowed(cx, node, symbol, type, part.symbol);
  const function1 = cx.core.class('Function1');
  const converted = function1 && baseType(cx, type, function1)?.args[0];
  const isConverted = (node: Node): boolean =>
    !!converted && node.kind === 'Ident' && conforms(cx, cx.typer.typeOf(node), converted) === YES;
  for (const root of roots()) {
    const found: Use[] = [];
    walk(root, (node) => {
      if (!isCode(node) || node.kind === 'Import' || node === symbol.node) return false;
      const takesImplicits = node.kind === 'DefDef' && node.paramLists.some(({ mode }) => mode !== 'plain');
      if (takesImplicits && node.body && isHidden(node.body)) return false;
      const needs = rememberedNeeds(cx, node);
      const answer = needs ? needs.map(answerTo).reduce(either, isConverted(node) ? MAYBE : NO) : MAYBE;
      if (answer !== NO && !isHidden(node))
        found.push({ node, reads: true, writes: false, onThis: true, sure: answer === YES });
      return true;
    });
    yield* found;
  }
}
