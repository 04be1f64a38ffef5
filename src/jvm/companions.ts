import { query } from '../query/define.js';
import { NONE, newClass, newTerm, typed } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { ClassDef } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { extendsAnyVal } from './written.js';

/** Companion objects and their members that have a place on the JVM, though the typer has no use for them. */

function hasConstructorDefaults(node: ClassDef): boolean {
  const secondary = node.template.statements.flatMap((one) =>
    one.kind === 'DefDef' && one.name === 'this' ? one.paramLists : [],
  );
  return [...node.paramLists, ...secondary].some(({ params }) => params.some((param) => param.default));
}

const newCompanion = query((_: Context, symbol: ClassSymbol): ClassSymbol => {
  const flags = (symbol.flags & (Flag.Private | Flag.Protected | Flag.Local)) | Flag.Synthetic;
  return newClass({ ...symbol, flags }, 'object', NONE);
});

/** The companion that the compiler adds for default arguments, a `derives` clause or the methods of a value class. */
export function impliedCompanion(cx: Context, symbol: ClassSymbol): ClassSymbol | null {
  const { node, form } = symbol;
  if (form !== 'class' || node?.kind !== 'ClassDef') return null;
  if (!hasConstructorDefaults(node) && node.template.derives.length === 0 && !extendsAnyVal(symbol)) return null;
  return cx.table.companionOf(symbol) ? null : newCompanion(cx, symbol);
}

/** The givens that the `derives` clause of its class adds to an object. Those of a generic class are methods. */
export function derivedInstances(cx: Context, owner: ClassSymbol): TermSymbol[] {
  // An implied companion has the node of its class.
  const node =
    owner.form === 'object' ? (owner.flags & Flag.Synthetic ? owner : cx.table.companionOf(owner))?.node : null;
  if (node?.kind !== 'ClassDef' || node.typeParams.length > 0) return [];
  return node.template.derives.map((tree) => {
    const declared = { name: `derived$${'name' in tree ? tree.name : ''}`, owner, node: tree };
    return typed(newTerm({ ...declared, flags: Flag.Given | Flag.Lazy }, 'val'), cx.typer.typeOfTree(tree));
  });
}
