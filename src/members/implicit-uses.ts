import { NONE } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol, Type, TypeSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { isAssignmentOperator } from '../syntax/operators.js';
import type { Node, Parent } from '../syntax/tree.js';
import type { Outcome } from '../types/application.js';
import { evaluateCall } from '../types/calls.js';
import { conforms } from '../types/conformance.js';
import { type Context, MAYBE, NO, scalaName, YES } from '../types/context.js';
import { frameAt } from '../types/frames.js';
import { asSeenFrom, classParts, dealias, derivesFrom, typeOfMember } from '../types/hierarchy.js';
import { lexicalImplicits, peelImplicits } from '../types/implicits.js';
import { checkpoint, solve } from '../types/inference.js';
import { classMembers } from '../types/members.js';
import { exists, finalResult, force } from '../types/substitute.js';
import { memo } from './memo.js';
import { isCode, type Use } from './uses.js';
import { walk } from './walk.js';

/** The places where the compiler passes an implicit member that the code does not name. */

/** What one expression leaves to implicit search. */
interface Demand {
  readonly node: Node;
  /** Null if the callee is unknown. */
  readonly needs: readonly Type[] | null;
}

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
  return needs.map((need) => solve(cx, need));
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

const demandsIn = memo<Node, readonly Demand[]>();

function demands(cx: Context, root: Node): readonly Demand[] {
  const known = demandsIn(cx).get(root);
  if (known) return known;
  const found: Demand[] = [];
  walk(root, (node) => {
    if (!isCode(node) || node.kind === 'Import') return false;
    const needs = needsOf(cx, node);
    if (needs?.length !== 0) found.push({ node, needs });
    return true;
  });
  demandsIn(cx).set(root, found);
  return found;
}

function provides(cx: Context, offered: Type, need: Type): number {
  const restore = checkpoint(need);
  const answer = conforms(cx, offered, need.kind === 'byName' ? need.type : need);
  restore();
  return answer;
}

/** Whether an implicit that is nested more deeply offers the same, so that the member is not the one that is passed. */
function isShadowed(cx: Context, at: Node, symbol: TermSymbol, type: Type, base: ClassSymbol): boolean {
  const test = (other: TermSymbol): boolean =>
    classParts(cx, finalResult(cx.typer.typeOfSymbol(other))).some((part) => derivesFrom(cx, part.symbol, base));
  const { members } = lexicalImplicits(cx, frameAt(cx, at), { key: base.lookups, test });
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

/** Uses that are not `sure` are calls that cannot be typed, and instances that may be derived from this one. */
export function implicitUses(cx: Context, symbol: TermSymbol, owner: ClassSymbol): Use[] {
  if (!(symbol.flags & (Flag.Implicit | Flag.Given))) return [];
  const type = cx.typer.typeOfSymbol(symbol);
  const [part] = classParts(cx, type);
  const params = new Set<TypeSymbol>();
  exists(type, (inner) => inner.kind === 'named' && inner.symbol.isParam && !params.add(inner.symbol));
  const isRelated = (need: Type): boolean =>
    exists(need, (inner) => inner.kind === 'named' && params.has(inner.symbol));
  const isSameClass = (need: Type): boolean => classParts(cx, need)[0]?.symbol === part?.symbol;
  const answerTo = (need: Type): number =>
    provides(cx, type, need) || (isRelated(need) && (isSameClass(need) || !scalaName(need)) ? MAYBE : NO);
  return owner.statements.flatMap((statement): readonly Use[] =>
    statement === symbol.node
      ? NONE
      : demands(cx, statement).flatMap(({ node, needs }): readonly Use[] => {
          const answer = needs ? Math.max(...needs.map(answerTo)) : MAYBE;
          if (answer === NO || (part && isShadowed(cx, node, symbol, type, part.symbol))) return NONE;
          return [{ node, reads: true, writes: false, onThis: true, sure: answer === YES }];
        }),
  );
}
