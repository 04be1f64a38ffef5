import { NONE } from '../../symbols/create.js';
import type { Ancestry, ClassSymbol, Namespace, Type } from '../../symbols/type.js';
import type { Context } from '../core/context.js';
import { ancestry, concrete } from '../core/hierarchy.js';

/** A cake has a hundred base classes, and is asked for every name in its scope. An index spares asking each of them. */

/** Up to this many base classes, asking each is as quick. */
const FEW = 5;

/** The base classes that may declare or export a name, in the order of the linearization. */
export function possibleDeclarers(
  cx: Context,
  above: Ancestry,
  name: string,
  namespace: Namespace,
): readonly ClassSymbol[] {
  const { classes, classSet } = above;
  if (classes.length <= FEW) return classes;
  above.unindexed ??= classes.filter((base) => !enterInIndex(cx, base));
  const declarers = cx.declarers.get(name, namespace) ?? NONE;
  if (declarers.length >= classes.length) return classes;
  let found = above.unindexed;
  for (let i = 0; i < declarers.length; i++) {
    if (classSet.has(declarers[i])) found = [...found, declarers[i]];
  }
  return found.length > 1 ? found.toSorted((a, b) => classes.indexOf(a) - classes.indexOf(b)) : found;
}

/** False for a class with exports, whose names are not known yet, and for a local one, which must not be kept alive. */
function enterInIndex(cx: Context, symbol: ClassSymbol): boolean {
  if (symbol.indexed) return true;
  const scope = cx.table.membersOf(symbol);
  let outer = symbol.owner;
  while (outer?.kind === 'class') outer = outer.owner;
  if (!outer || scope.exports.length > 0) return false;
  symbol.indexed = true;
  for (const { kind, name } of scope.all) {
    const namespace = kind === 'term' ? 'term' : 'type';
    const others = cx.declarers.get(name, namespace);
    if (!others) cx.declarers.set(name, namespace, [symbol]);
    else if (others[others.length - 1] !== symbol) others.push(symbol);
  }
  return true;
}

/** The base classes of a type, if the index knows all the members that it has. */
export function indexedClasses(cx: Context, type: Type): ReadonlySet<ClassSymbol> | null {
  const wide = concrete(cx, type);
  const above = wide.kind === 'class' ? ancestry(cx, wide.symbol) : null;
  const isWhole = above?.gaps.length === 0;
  return isWhole && above.classes.every((base) => enterInIndex(cx, base)) ? above.classSet : null;
}

/** Whether none of the indexed classes is among the declarers of a name. */
export function lacks(classes: ReadonlySet<ClassSymbol>, declarers: readonly ClassSymbol[]): boolean {
  if (declarers.length > FEW) return false;
  for (let i = 0; i < declarers.length; i++) if (classes.has(declarers[i])) return false;
  return true;
}
