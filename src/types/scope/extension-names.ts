import { query } from '../../query/define.js';
import { NONE, thisType } from '../../symbols/create.js';
import type { ClassSymbol, Scope, Type } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import type { Context } from '../core/context.js';
import { ancestry, classParts, concrete } from '../core/hierarchy.js';
import type { Binding } from './binding.js';
import { type Frame, frameAt } from './frames.js';
import { lookup } from './names.js';
import { selectedAs } from './selectors.js';

/**
 * The name of each method that is called might also be that of an extension in scope. Looking it up would nearly always
 * pass through every import and package to find nothing, whereas the classes that declare extensions are few.
 */

const isExtension = ({ flags }: { readonly flags: number }): boolean => !!(flags & Flag.Extension);

const declares = (scope: Scope | null, name: string): boolean => !!scope?.term.get(name)?.some(isExtension);

/** An export may forward an extension. */
export const declaresExtensions = query((cx: Context, symbol: ClassSymbol): boolean => {
  if (symbol.flags & Flag.Java) return false;
  const { all, exports } = cx.table.membersOf(symbol);
  return exports.length > 0 || all.some(isExtension);
});

const basesWithExtensions = query((cx: Context, symbol: ClassSymbol): readonly ClassSymbol[] =>
  ancestry(cx, symbol).classes.filter((base) => declaresExtensions(cx, base)),
);

function classesIn(cx: Context, type: Type): readonly ClassSymbol[] {
  if (type.kind === 'package') return cx.table.packages.holders(type.symbol);
  const wide = concrete(cx, type);
  const parts = wide.kind === 'or' ? wide.parts : [wide];
  return parts.flatMap((part) => classParts(cx, part)).map(({ symbol }) => symbol);
}

/** The classes with extensions whose members are in scope, from one level outwards. */
const providersFrom = query((cx: Context, frame: Frame): readonly ClassSymbol[] => {
  const { imports, importCount, self, package: owner, opened } = frame;
  const types = imports.clauses.flatMap((clause, i) =>
    i < importCount && imports.hasWildcard[i] ? cx.typer.importedFrom(clause) : NONE,
  );
  if (self) types.push(thisType(self));
  if (owner) types.push({ kind: 'package', symbol: owner });
  if (opened) types.push(opened);
  const own = types.flatMap((type) => classesIn(cx, type)).flatMap((symbol) => basesWithExtensions(cx, symbol));
  const outer = providersAround(cx, frame.outer);
  return own.length === 0 ? outer : [...new Set([...own, ...outer])];
});

function providersAround(cx: Context, start: Frame | null): readonly ClassSymbol[] {
  let frame = start;
  while (frame?.isPlain) frame = frame.outer;
  return frame ? providersFrom(cx, frame) : NONE;
}

/** False only if the name is neither that of an extension method in scope, nor one that an import mentions. */
function mayNameExtension(cx: Context, at: Node, name: string): boolean {
  const innermost = frameAt(cx, at);
  for (let frame = innermost; frame; frame = frame.outer) {
    if (declares(frame.locals, name) || (frame.importCount > 0 && frame.imports.mentioned.has(name))) return true;
  }
  return providersAround(cx, innermost).some((symbol) => {
    const scope = cx.table.membersOf(symbol);
    return declares(scope, name) || scope.exports.some((clause) => selectedAs(clause, name));
  });
}

/** What a name means, or null if it surely means no extension method. */
export function lookupExtension(cx: Context, at: Node, name: string): Binding | null {
  return mayNameExtension(cx, at, name) ? lookup(cx, at, name, 'term') : null;
}
