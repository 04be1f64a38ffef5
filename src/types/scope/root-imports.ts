import { missing, pathType } from '../../symbols/create.js';
import type { MemberSymbol, PackageSymbol, Type } from '../../symbols/type.js';
import type { CompilationUnit, PackageDef } from '../../syntax/tree.js';
import type { Context } from '../core/context.js';

/** What the compiler imports into a file by itself. */

const PREDEF = 'scala.Predef';

/** Outermost first. */
export function rootImportsOf(cx: Context, unit: CompilationUnit): readonly Type[] {
  const names = importsPredef(unit) ? cx.rootImports.filter((name) => name !== PREDEF) : cx.rootImports;
  return names.flatMap((name) => {
    const type = named(cx, name);
    return name === PREDEF ? [...patchesOf(cx, type), type] : type;
  });
}

/** A package, or an object that is reached through packages and objects. */
function named(cx: Context, fullName: string): Type {
  const { packages } = cx.table;
  let type: Type = { kind: 'package', symbol: packages.root };
  for (const name of fullName.split('.')) {
    const child: PackageSymbol | null = type.kind === 'package' ? packages.child(type.symbol, name) : null;
    const inner: Type | null = child ? { kind: 'package', symbol: child } : objectIn(cx, type, name);
    if (!inner) return missing(`${fullName}, which is imported into every file, was not found`, '');
    type = inner;
  }
  return type;
}

/** Only declared members count: the search for inherited ones would need the very imports that are being made. */
function objectIn({ table }: Context, outer: Type, name: string): Type | null {
  const owner = outer.kind === 'path' && outer.symbol.moduleClass;
  const symbol = owner
    ? table.membersOf(owner).term.get(name)?.[0]
    : outer.kind === 'package' && table.packages.member(outer.symbol, name, 'term');
  return symbol && symbol.kind === 'term' ? pathType(symbol, owner ? outer : null) : null;
}

/** Up to Scala 3.7 the class path has Scala 2's Predef, and `summon`, `nn` and the like stand apart from it. */
function patchesOf(cx: Context, predef: Type): readonly Type[] {
  if (!cx.language.patchedPredef || predef.kind !== 'path' || hasMember(cx, predef.symbol, 'summon')) return [];
  const patches = named(cx, 'scala.runtime.stdLibPatches.Predef');
  return patches.kind === 'path' ? [patches] : [];
}

function hasMember(cx: Context, object: MemberSymbol, name: string): boolean {
  return object.kind === 'term' && !!object.moduleClass && cx.table.membersOf(object.moduleClass).term.has(name);
}

/** A file that imports from Predef itself does not get all of it. */
function importsPredef({ statements }: CompilationUnit | PackageDef): boolean {
  return statements.some((node) => {
    if (node.kind === 'PackageDef') return importsPredef(node);
    const from = node.kind === 'Import' ? node.qualifier : null;
    return (from?.kind === 'Ident' || from?.kind === 'Select') && from.name === 'Predef';
  });
}
