import { query } from '../query/define.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { isPrivate } from '../types/scope/members.js';
import { classesDefinedBy, isOverridden, isStaticObject, isValue, mixedInto, valuesOf } from './classes.js';
import { sourceName } from './names.js';
import type { Declaration } from './program.js';
import { walk } from './walk.js';

/** Scala 3 numbers the fields of the lazy values of each name through a file, in the order in which they end. */

interface Holder {
  readonly symbol: TermSymbol;
  readonly host: ClassSymbol | null;
  readonly end: number;
}

function isCached({ flags, form, node }: TermSymbol): boolean {
  return form === 'object' || !!(flags & Flag.Lazy) || (node?.kind === 'GivenDef' && !!node.body);
}

function keyOf(cx: Context, symbol: TermSymbol): string {
  const { owner } = symbol;
  const isExpanded = owner?.kind === 'class' && owner.flags & Flag.Trait && isPrivate(symbol);
  return `${isExpanded ? owner.name : ''} ${sourceName(cx, symbol)}`;
}

function holdersOfClass(cx: Context, host: ClassSymbol): Holder[] {
  if (host.flags & Flag.Trait) return [];
  const own = valuesOf(cx, host).filter(({ form }) => form !== 'object' || !isStaticObject(host));
  const mixed = mixedInto(cx, host).filter((declaration) => !isOverridden(cx, declaration));
  return [
    ...own.map((symbol) => ({
      symbol,
      host,
      end: (symbol.name.startsWith('derived$') ? host : symbol).node?.end ?? 0,
    })),
    ...mixed.map(({ symbol }) => ({ symbol, host, end: host.node?.end ?? 0 })),
  ];
}

/** The compiler moves an object that comes before its companion class to just after it. */
function rankOf(cx: Context, { symbol, host, end }: Holder): number {
  for (let node = (host ?? symbol).node; node; node = node.parent) {
    const isObject = node.kind === 'ClassDef' && node.keyword === 'object';
    const companion =
      isObject && node.kind === 'ClassDef' && cx.table.companionOf(cx.table.classOf(node.template))?.node;
    if (companion && companion.start > node.start) return companion.end + end / (node.end + 1);
  }
  return end;
}

const holders = query((cx: Context, unit: Node): ReadonlyMap<string, readonly Holder[]> => {
  const all: Holder[] = [];
  walk(unit, (node) => {
    for (const host of classesDefinedBy(cx, node)) all.push(...holdersOfClass(cx, host));
    const locals = node.kind === 'Block' ? (cx.table.localsOf(node)?.all.filter(isValue) ?? []) : [];
    for (const symbol of locals) all.push({ symbol, host: null, end: symbol.node?.end ?? 0 });
    return true;
  });
  const byName = new Map<string, Holder[]>();
  const ranked = all.filter(({ symbol }) => isCached(symbol)).map((holder) => ({ holder, rank: rankOf(cx, holder) }));
  for (const { holder } of ranked.sort((a, b) => a.rank - b.rank)) {
    const key = keyOf(cx, holder.symbol);
    byName.set(key, [...(byName.get(key) ?? []), holder]);
  }
  return byName;
});

export function lazyOrdinal(cx: Context, { symbol, host }: Declaration): number {
  const unit = host.node && cx.table.fileOf(host.node)?.unit;
  const namesakes = (unit && holders(cx, unit).get(keyOf(cx, symbol))) || [];
  return (
    Math.max(
      0,
      namesakes.findIndex((holder) => holder.symbol === symbol && holder.host === host),
    ) + 1
  );
}
