import { query } from '../query/define.js';
import { NONE, namedType, newTerm, thisType, typed } from '../symbols/create.js';
import { typeWords } from '../symbols/given-names.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { typeOfMember } from '../types/core/hierarchy.js';
import { applyType } from '../types/core/substitute.js';
import { classMembers } from '../types/scope/members.js';

/** Givens that a trait leaves abstract, and that the compiler implements in each class that mixes the trait in. */

/** `given T = deferred`. */
export function isDeferredGiven(node: Node | null): boolean {
  const body = node?.kind === 'GivenDef' ? node.body : null;
  return (body?.kind === 'Ident' || body?.kind === 'Select') && body.name === 'deferred';
}

/** A context bound of an abstract type, as in `type T: Ordering`, is a deferred given. */
export const boundsOfTypeMembers = query((cx: Context, owner: ClassSymbol): readonly TermSymbol[] =>
  cx.table.membersOf(owner).all.flatMap((member): readonly TermSymbol[] => {
    if (member.kind !== 'type' || member.node?.kind !== 'TypeDef') return NONE;
    return member.node.contextBounds.map(({ type, name }) => {
      const made = `given_${typeWords(type, false)}_${member.name}`;
      const symbol = newTerm({ name: name ?? made, owner, node: type, flags: Flag.Given | Flag.Abstract }, 'val');
      return typed(symbol, applyType(cx.typer.typeOfTree(type), [namedType(member, NONE, thisType(owner))]));
    });
  }),
);

/** The lazy values with which a class implements the deferred givens of the traits that it mixes in. */
export function implementedGivens(cx: Context, host: ClassSymbol, mixins: readonly ClassSymbol[]): TermSymbol[] {
  const isWritten = ({ name }: TermSymbol): boolean =>
    classMembers(cx, host, name, 'term').some(({ flags, node }) => !(flags & Flag.Abstract) && !isDeferredGiven(node));
  const deferredIn = (trait: ClassSymbol): TermSymbol[] => [
    ...cx.table.membersOf(trait).all.filter((one): one is TermSymbol => isDeferredGiven(one.node)),
    ...boundsOfTypeMembers(cx, trait),
  ];
  return mixins
    .flatMap(deferredIn)
    .filter((symbol) => !isWritten(symbol))
    .map((symbol) => {
      const declared = { name: symbol.name, owner: host, node: host.node, flags: Flag.Given | Flag.Lazy | Flag.Final };
      return typed(newTerm(declared, 'val'), typeOfMember(cx, { symbol, prefix: thisType(host) }));
    });
}
