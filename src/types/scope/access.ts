import { thisType } from '../../symbols/create.js';
import type { ClassSymbol, MemberSymbol, PackageSymbol, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import type { Context, Member } from '../core/context.js';
import { ancestry, baseType, classParts } from '../core/hierarchy.js';
import { withTieBroken } from './members.js';

/** Who may refer to a private or protected member (SLS 5.2). */

type Owner = ClassSymbol | PackageSymbol;

/** The classes and packages around a node, innermost first. */
function enclosingOwners(cx: Context, at: Node): Owner[] {
  const owners: Owner[] = [];
  for (let node: Node | null = at; node; node = node.parent) {
    if ('template' in node && node.template) {
      const symbol = cx.table.classOf(node.template);
      owners.push(symbol);
      if (symbol.name === 'package' && symbol.owner) owners.push(symbol.owner);
    } else if (node.kind === 'PackageDef' || node.kind === 'CompilationUnit') {
      const { symbol, holder } = cx.table.regionOf(node);
      if (holder) owners.push(holder);
      for (let outer: PackageSymbol | null = symbol; outer; outer = outer.owner) owners.push(outer);
      break;
    }
  }
  return owners;
}

/** The class or package inside which a private member is visible. */
function boundary({ owner, within }: MemberSymbol): Owner | null {
  if (!within) return owner?.kind === 'class' && owner.form === 'holder' ? owner.owner : owner;
  let outer = owner;
  while (outer && outer.name !== within) outer = outer.owner;
  return outer;
}

/** The very same list, if all of it is accessible. */
export function accessibleAmong(cx: Context, found: readonly Member[], at: Node): readonly Member[] {
  const members = withTieBroken(cx, found, at);
  let kept: Member[] | null = null;
  for (let i = 0; i < members.length; i++) {
    if (isAccessible(cx, members[i], at)) kept?.push(members[i]);
    else kept ??= members.slice(0, i);
  }
  return kept ?? members;
}

export function isAccessible(cx: Context, member: Member, at: Node): boolean {
  return !(member.symbol.flags & (Flag.Private | Flag.Protected)) || allowsAccess(cx, member, at);
}

function allowsAccess(cx: Context, { symbol, prefix }: Member, at: Node): boolean {
  if (!symbol.owner) return true;
  if (symbol.kind === 'term' && symbol.derivation?.role === 'copy' && !cx.language.copyHasConstructorAccess)
    return true;
  const owners = enclosingOwners(cx, at);
  const isPrivate = !!(symbol.flags & Flag.Private);
  const isLocal = symbol.flags & Flag.Local && (cx.language.privateThis || symbol.flags & Flag.ClassParam);
  if (isPrivate && isLocal && symbol.owner.kind === 'class' && symbol.owner.form === 'class') {
    return prefix?.kind === 'this' && prefix.symbol === symbol.owner && owners.includes(symbol.owner);
  }
  // Scala 3 takes `protected[this]` as plain `protected`.
  const isOnValue = symbol.kind === 'term' && prefix?.kind === 'path' && !prefix.symbol.moduleClass;
  if (cx.language.protectedThis && !isPrivate && symbol.flags & Flag.Local && isOnValue) return false;
  const inside = (owner: Owner | null): boolean => {
    const companion = owner?.kind === 'class' ? cx.table.companionOf(owner) : null;
    // The owner of a local class is not recorded, so a qualifier beyond one is matched by its name.
    return owners.some((outer) => (owner ? outer === owner || outer === companion : outer.name === symbol.within));
  };
  if (inside(boundary(symbol))) return true;
  if (isPrivate || symbol.owner.kind === 'package') return false;
  if (symbol.flags & Flag.Java && symbol.owner.form === 'object') return true;
  const declaring = symbol.owner;
  if (symbol.flags & Flag.Java && owners.includes(packageOf(declaring) ?? declaring)) return true;
  return owners.some((outer) => {
    if (outer.kind === 'package') return false;
    const hasCompanion = !(symbol.flags & Flag.Java) || cx.language.protectedJavaInCompanion;
    const sides = [outer, (hasCompanion && cx.table.companionOf(outer)) || outer];
    return sides.some((side) => isSubclassAccess(cx, side, declaring, symbol.kind === 'term' ? prefix : null));
  });
}

function packageOf(symbol: ClassSymbol): PackageSymbol | null {
  let outer = symbol.owner;
  while (outer?.kind === 'class') outer = outer.owner;
  return outer;
}

function isSubclassAccess(cx: Context, inside: ClassSymbol, declaring: ClassSymbol, prefix: Type | null): boolean {
  if (!baseType(cx, thisType(inside), declaring)) return ancestry(cx, inside).gaps.length > 0;
  return prefix?.kind !== 'path' || classParts(cx, prefix).length !== 1 || !!baseType(cx, prefix, inside);
}
