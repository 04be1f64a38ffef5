import { nodesAround } from '../jvm/walk.js';
import { classOwning } from '../jvm/written.js';
import { thisType } from '../symbols/create.js';
import type { ClassSymbol, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { DefDef, Node } from '../syntax/tree.js';
import { accessibleMembers, select } from '../types/calls/selection.js';
import type { Context } from '../types/core/context.js';
import { findMembers, isPrivate } from '../types/scope/members.js';
import { overridden } from '../types/scope/overriding.js';
import { type Lint, nameSpan } from './lint.js';

/** The type that an extension method, or a method of an implicit class, is called on. */
function extendedType(cx: Context, node: DefDef, owner: ClassSymbol): Type | null {
  const group: Node | null =
    node.parent?.kind === 'Extension' ? node.parent : owner.flags & Flag.Implicit ? owner.node : null;
  const tree = group && 'paramLists' in group && group.paramLists.find(({ mode }) => mode === 'plain')?.params[0]?.type;
  return tree ? cx.typer.typeOfTree(tree) : null;
}

function mayHaveGetter(cx: Context, node: DefDef, owner: ClassSymbol, name: string): boolean {
  if (cx.table.membersOf(owner).term.has(name)) return true;
  const { members, gap } = findMembers(cx, thisType(owner), name, 'term');
  if (gap || members.some(({ symbol }) => !isPrivate(symbol))) return true;
  // The top-level definitions of a package may be spread over its files.
  const outer = owner.form === 'holder' && owner.owner?.kind === 'package' ? owner.owner : null;
  if (outer && accessibleMembers(cx, node, { kind: 'package', symbol: outer }, name).members.length > 0) return true;
  const found = select(cx, extendedType(cx, node, owner) ?? thisType(owner), name, {
    at: node,
    typeArgs: [],
    lists: [],
  });
  return !!found.via || (!!found.gap && !!extendedType(cx, node, owner));
}

export const setterWithoutGetter: Lint = {
  id: 'setter-without-getter',
  check: ({ cx }, file) =>
    nodesAround(file, /_=`?\s*[([]/g, '_=').flatMap((node) => {
      if (node.kind !== 'DefDef' || !/._=$/.test(node.name) || node.paramLists.length === 0) return [];
      const symbol = cx.table.symbolOf(node);
      const owner = symbol?.kind === 'term' ? classOwning(symbol) : null;
      const name = node.name.slice(0, -2);
      // An overriding setter has no choice of name, and the one that it overrides gets the warning.
      if (symbol?.kind !== 'term' || !owner || mayHaveGetter(cx, node, owner, name) || overridden(cx, symbol))
        return [];
      return {
        ...nameSpan(file, node),
        message: `\`${node.name}\` has no getter \`${name}\`, so no assignment can call it`,
        help: `add \`def ${name}\` beside it, or give the method a name that does not end in _=`,
      };
    }),
};
