import { query } from '../query/define.js';
import { NONE } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { isAssignmentOperator } from '../syntax/operators.js';
import type { Import, Node } from '../syntax/tree.js';
import { isConstant } from '../types/core/constants.js';
import type { Context, Member } from '../types/core/context.js';
import { dealias } from '../types/core/hierarchy.js';
import { findMembers } from '../types/scope/members.js';
import { lookup } from '../types/scope/names.js';
import { isInlinedAway } from './inlining.js';
import { walk } from './walk.js';

/** The places where code names a member. */

export interface Use {
  readonly node: Node;
  readonly reads: boolean;
  readonly writes: boolean;
  /** On `this`, or on the object that declares the member. */
  readonly onThis: boolean;
  /** False if it may be a use of something else, as the type of its receiver is unknown. */
  readonly sure: boolean;
}

const TYPE_TREES = /Type$|^Type(Name|Projection|Param|Def)$/;

/** Whether a node can hold code that runs. */
export function isCode(node: Node): boolean {
  return node.kind !== 'Annotation' && !TYPE_TREES.test(node.kind);
}

/** Every name in the code under a node. Cached by the node, so that a class is walked once for all its members. */
const mentions = query((_: Context, root: Node): ReadonlyMap<string, readonly Node[]> => {
  const found = new Map<string, Node[]>();
  const add = (name: string, node: Node): void => {
    const nodes = found.get(name);
    if (nodes) nodes.push(node);
    else found.set(name, [node]);
  };
  walk(root, (node) => {
    switch (node.kind) {
      case 'Ident':
      case 'Select':
      case 'Postfix':
      case 'Infix':
        add(node.name, node);
        return true;
      case 'Import':
        for (const { name, rename } of node.selectors) if (rename) add(name, node);
        return true;
      default:
        return node.kind !== 'TypeName' && node.kind !== 'SingletonType' && node.kind !== 'Annotation';
    }
  });
  return found;
});

function isThis(cx: Context, prefix: Type | null, owner: ClassSymbol): boolean {
  const type = prefix && dealias(cx, prefix);
  return !type || (type.kind === 'this' ? type.symbol === owner : type.kind === 'path' && type.symbol === owner.module);
}

/** An object's constants are copied, and Scala 2 creates and matches case classes without their companions. */
function loadsObject(cx: Context, node: Node, object: ClassSymbol): boolean {
  if (node.parent?.kind === 'Select' && isConstant(cx, node.parent)) return false;
  const outer = node.parent?.kind === 'TypeApply' ? node.parent : node;
  const isCalled =
    outer.parent?.kind === 'ExtractorPattern' || (outer.parent?.kind === 'Apply' && outer.parent.fun === outer);
  return !cx.language.caseCompanionIsBypassed || !isCalled || !((cx.table.companionOf(object)?.flags ?? 0) & Flag.Case);
}

function useAt(cx: Context, node: Node, symbol: TermSymbol, owner: ClassSymbol): Use | null {
  const isIt = ({ symbol: found }: Member): boolean =>
    found === symbol ||
    (found.kind === 'term' && found.derivation?.role === 'setter' && found.derivation.of === symbol);
  let member: Member | undefined;
  let sure = true;
  if (node.kind === 'Ident') {
    const binding = lookup(cx, node, node.name, 'term');
    member = binding.kind === 'members' ? binding.members.find(isIt) : undefined;
  } else if (node.kind === 'Select' || node.kind === 'Postfix' || node.kind === 'Infix') {
    const receiver = node.kind === 'Select' ? node.qualifier : node.kind === 'Infix' ? node.left : node.operand;
    const isLocal = !!(symbol.flags & Flag.Local) && !!(symbol.flags & Flag.Private);
    if (receiver.kind === 'Super' || (isLocal && !owner.module && !mayBeThis(receiver, owner))) return null;
    const prefix = cx.typer.typeOf(receiver);
    const { members, gap } = findMembers(cx, prefix, node.name, 'term');
    member = members.find(isIt);
    if (isLocal && !isThis(cx, prefix, owner)) return null;
    // A private member is not inherited, so the `this` of a subclass does not have it.
    if (symbol.flags & Flag.Private && member !== members[0] && members[0].symbol.owner !== owner) return null;
    if (members.length === 0 && gap && !owner.module) [member, sure] = [{ symbol, prefix }, false];
  }
  if (!member || !('name' in node)) return null;
  const { parent } = node;
  if (symbol.moduleClass && !loadsObject(cx, node, symbol.moduleClass)) return null;
  const assigned = node.name === `${symbol.name}_=` || (parent?.kind === 'Assign' && parent.target === node);
  const updated =
    symbol.form === 'var' &&
    parent?.kind === 'Infix' &&
    parent.left === node &&
    isAssignmentOperator(parent.name) &&
    findMembers(cx, cx.typer.typeOfSymbol(symbol), parent.name, 'term').members.length === 0;
  return { node, reads: !assigned, writes: assigned || updated, onThis: isThis(cx, member.prefix, owner), sure };
}

function mayBeThis(receiver: Node, { node }: ClassSymbol): boolean {
  const self = node && 'template' in node ? node.template?.self?.name : null;
  return receiver.kind === 'This' || (receiver.kind === 'Ident' && receiver.name === self);
}

function importOf(node: Node): Import | null {
  let outer = node.parent;
  while (outer?.kind === 'Select') outer = outer.parent;
  return outer?.kind === 'Import' ? outer : null;
}

/** An import runs no code, but each name that it brings in is selected on its qualifier. */
function usesThrough(cx: Context, clause: Import, use: Use): Use[] {
  if (clause.isExport) return [use];
  const found: Use[] = [];
  for (const [name, nodes] of clause.parent ? mentions(cx, clause.parent) : NONE) {
    const renamed = clause.selectors.some(({ rename }) => rename === name);
    if (!renamed && findMembers(cx, cx.typer.importedFrom(clause), name, 'term').members.length === 0) continue;
    for (const node of nodes) {
      const binding = node.kind === 'Ident' && !importOf(node) ? lookup(cx, node, name, 'term') : null;
      if (binding?.kind === 'members' && binding.imported === clause) found.push({ ...use, node });
    }
  }
  return found;
}

/** The uses of a member under some nodes, in the order of each. */
export function usesUnder(cx: Context, roots: readonly Node[], symbol: TermSymbol, owner: ClassSymbol): Use[] {
  return roots.flatMap((root) => {
    const all = mentions(cx, root);
    const direct = [symbol.name, `${symbol.name}_=`].flatMap((name) => all.get(name) ?? NONE);
    const renames = direct.flatMap((node) => (node.kind === 'Import' ? node.selectors : []));
    const renamed = renames.flatMap(({ name, rename }) => (name === symbol.name && all.get(rename ?? '')) || NONE);
    return [...direct, ...renamed].flatMap((node): readonly Use[] => {
      const use = useAt(cx, node, symbol, owner);
      if (!use || isInlinedAway(cx, node)) return NONE;
      const clause = importOf(node);
      return clause ? usesThrough(cx, clause, use) : [use];
    });
  });
}

/** Where a private member can be named: in its class and in the companion. */
export function privateScope(cx: Context, owner: ClassSymbol): Node[] {
  return [...new Set([owner.node, cx.table.companionOf(owner)?.node])].filter((node) => !!node);
}
