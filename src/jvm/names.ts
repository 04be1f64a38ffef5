import { encodeName } from '../classpath/names.js';
import { query } from '../query/define.js';
import { givenName } from '../symbols/given-names.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol, PackageSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node, TypeParam } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { annotationOf, plainString } from './annotations.js';
import { outerClass } from './classes.js';
import { walk } from './walk.js';

/** The names that the compilers give to classes and members. */

const boundsOf = (param: TypeParam): Node[] => [...param.viewBounds, ...param.contextBounds.map(({ type }) => type)];

const evidenceNumbers = query((_: Context, root: Node): ReadonlyMap<Node, number> => {
  const bounds: Node[] = [];
  walk(root, (node) => {
    if (node.kind === 'TypeParam') bounds.push(...boundsOf(node));
    // A secondary constructor gets evidence of its own for the bounds of its class.
    const owner = node.kind === 'DefDef' && node.name === 'this' ? node.parent?.parent : null;
    if (owner?.kind === 'ClassDef') bounds.push(...owner.typeParams.flatMap(boundsOf).map(() => node));
    return true;
  });
  return new Map(bounds.map((node, index) => [node, index + 1]));
});

/** Scala 2 numbers the bounds of a whole file, and Scala 3 those of each definition. */
function evidenceNumber(cx: Context, bound: Node): number {
  const definition = bound.parent?.parent ?? bound;
  const root = cx.language.evidenceNumberedByFile ? (cx.table.fileOf(bound)?.unit ?? definition) : definition;
  return evidenceNumbers(cx, root).get(bound) ?? 1;
}

/** The place of a parameter among all those of its definition, from 0. */
export function parameterIndex({ node }: TermSymbol): number {
  const definition = node?.parent;
  if (!definition || !('paramLists' in definition)) return 0;
  return definition.paramLists.flatMap((list): Node[] => list.params).indexOf(node);
}

/** The name in Scala, which the compiler makes up for what has none. */
export function sourceName(cx: Context, symbol: TermSymbol | ClassSymbol): string {
  const { node, name } = symbol;
  if (node?.kind === 'GivenDef') return givenName(node);
  if (symbol.kind === 'class' || !node) return name;
  if (node.kind === 'Param' && !node.name) return `x$${parameterIndex(symbol) + 1}`;
  return symbol.derivation && name.startsWith('evidence$') ? `evidence$${evidenceNumber(cx, node)}` : name;
}

/** Scala 2 expands the name of a member that is private to a class by its qualifier. */
export function memberName(cx: Context, symbol: TermSymbol): string {
  const name = encodeName(sourceName(cx, symbol));
  if (!cx.language.qualifiedPrivateIsExpanded || !symbol.within || !(symbol.flags & Flag.Private)) return name;
  let within = symbol.owner?.kind === 'class' ? symbol.owner : null;
  while (within && within.name !== symbol.within) within = outerClass(cx, within);
  return within?.form === 'class' ? `${expansionPrefix(cx, within)}$$${name}` : name;
}

export function targetName(cx: Context, symbol: TermSymbol | ClassSymbol): string {
  const written = cx.language.targetNames ? plainString(annotationOf(symbol, 'targetName')?.argLists[0]?.[0]) : null;
  if (written !== null) return encodeName(written);
  return symbol.kind === 'term' ? memberName(cx, symbol) : encodeName(sourceName(cx, symbol));
}

function packagePath(symbol: ClassSymbol | PackageSymbol | null): string[] {
  return symbol?.kind === 'package' && symbol.fullName ? symbol.fullName.split('.').map(encodeName) : [];
}

/** What wraps a script depends on the tool that runs it, so its classes are named as if they were top-level. */
function enclosing(cx: Context, symbol: ClassSymbol): ClassSymbol | null {
  const outer = outerClass(cx, symbol);
  const file: SourceFile | null = outer?.form === 'holder' && outer.node ? cx.table.fileOf(outer.node) : null;
  return file?.script ? null : outer;
}

function stem(cx: Context, symbol: ClassSymbol): string {
  const outer = enclosing(cx, symbol);
  const own = targetName(cx, symbol);
  return outer ? `${stem(cx, outer)}$${own}` : [...packagePath(symbol.owner), own].join('.');
}

/** As `Class.getName` gives it, but for the numbers that the compiler adds to local and anonymous classes. */
export function binaryName(cx: Context, symbol: ClassSymbol): string {
  return stem(cx, symbol) + (symbol.module && !(symbol.flags & Flag.Java) ? '$' : '');
}

function pathOf(cx: Context, symbol: ClassSymbol): string[] {
  const outer = enclosing(cx, symbol);
  const own = encodeName(sourceName(cx, symbol));
  if (!outer) return [...packagePath(symbol.owner), own];
  const above = pathOf(cx, outer);
  if (!cx.language.expandedNamesFollowClassFiles)
    return [...(outer.name === 'package' ? above.slice(0, -1) : above), own];
  return [...above, own];
}

/** What goes before `$$` in the name of a private member that has to be made public. */
export function expansionPrefix(cx: Context, symbol: ClassSymbol): string {
  return pathOf(cx, symbol).join('$') + (cx.language.expandedNamesFollowClassFiles && symbol.module ? '$' : '');
}
