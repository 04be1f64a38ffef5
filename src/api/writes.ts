import { nameSpan } from '../lint/lint.js';
import { nodesAt } from '../lint/nodes.js';
import { storesOf } from '../resolve/steps.js';
import type { Resolution, Verdict } from '../resolve/verdicts.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Member, TermSymbol } from '../symbols/type.js';
import { isAssignmentOperator } from '../syntax/operators.js';
import type { Expr, Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { overridden } from '../types/scope/overriding.js';
import type { Analysis } from './analysis.js';
import { linesOf } from './locate.js';
import type { Options } from './options.js';
import { asDeclared, isName, leftOf, setterOf, termsNamed } from './references.js';
import type { Position, Site, Target } from './results.js';
import { targetOf } from './sites.js';

/** A variable, a setter or another method that sites call. It is plain data, so any workspace of a project takes it. */
export interface WriteTarget extends Target {
  /** What it overrides or implements, the nearest first. */
  readonly overrides?: readonly Target[];
}

export interface Write {
  /** Of a site with several `targets`, the one that writes. */
  readonly site: Site;
  /**
   * - `target`: the site calls or assigns the target.
   * - `overriding`: it calls a member that overrides the target.
   * - `overridden`: it calls a member that the target overrides, and so may reach it at run time.
   * - `candidate`: it is not resolved, and one of its candidates is the target.
   * - `name`: it is unknown, and only what it assigns to is spelt like the target.
   */
  readonly match: 'target' | 'overriding' | 'overridden' | 'candidate' | 'name';
}

/** `title` for `title_=`. A variable and all the overloads of its setter are one property. */
const propertyOf = (name: string): string => name.replace(/(?<=.)_=$/, '');

/** The methods that Scala calls for an assignment which does not spell their names. */
const isUnspelt = (name: string): boolean => name === 'update' || name === 'updateDynamic' || name.startsWith('unary_');

/** A method's own overrides end at the top of its hierarchy, unless a cycle of parents leads back to it. */
function overriddenBy(cx: Context, symbol: TermSymbol): Member<TermSymbol>[] {
  const chain: Member<TermSymbol>[] = [];
  for (let next = overridden(cx, symbol); next; next = overridden(cx, next.symbol)) {
    if (chain.some((member) => member.symbol === next?.symbol)) break;
    chain.push(next);
  }
  return chain;
}

function writeTargetOf(cx: Context, member: Member<TermSymbol>): WriteTarget {
  const overrides = overriddenBy(cx, member.symbol).map((base) => targetOf(cx, base));
  const target = targetOf(cx, member);
  return overrides.length > 0 ? Object.freeze({ ...target, overrides: Object.freeze(overrides) }) : target;
}

/** The member that a site calls. Of one that is not resolved, the first that a candidate names. */
function memberOf(resolution: Verdict): Member<TermSymbol> | null {
  if (resolution.status === 'resolved') return resolution.chosen.target;
  const named = resolution.attempts.flatMap((attempt) =>
    attempt.verdict !== 'unknown' && attempt.target ? attempt : [],
  );
  return (named.find(({ verdict }) => verdict === 'applies') ?? named[0])?.target ?? null;
}

/** What assignments call or assign in order to write to a member; null if it cannot be written to. */
function writerOf(cx: Context, member: Member<TermSymbol>): Member<TermSymbol> | null {
  const { name, form } = member.symbol;
  if (
    form === 'def' &&
    (name.endsWith('_=') || isAssignmentOperator(name) || (name.startsWith('update') && isUnspelt(name)))
  )
    return member;
  return setterOf(cx, member) ?? (form === 'var' ? member : null);
}

function memberAtName(cx: Context, node: Node): Member<TermSymbol> | null {
  if (isName(node)) return termsNamed(cx, node)[0] ?? null;
  const symbol = node.kind === 'Infix' || node.kind === 'Postfix' ? null : cx.table.symbolOf(node);
  return symbol?.kind === 'term' ? asDeclared(symbol) : null;
}

export function targetAt(analysis: Analysis, file: SourceFile, position: Position): WriteTarget | null {
  const { cx } = analysis;
  const offset = linesOf(file).offsetOf(position);
  if (offset === null) return null;
  const nodes = nodesAt(file, offset);
  const holds = (node: Node): boolean => {
    if (node.kind === 'Assign') return offset === node.equalsStart || offset === node.equalsStart + 1;
    if (node.kind !== 'Ident' && !('nameStart' in node)) return false;
    const { start, end } = nameSpan(file, node);
    return start <= offset && offset <= end;
  };
  const node = nodes.findLast(holds);
  if (!node) return null;
  const isAbout = ({ site }: Resolution): boolean =>
    site.node === node || leftOf(site.node) === node || (site.node.kind === 'Apply' && site.node.fun === node);
  const isInSite = nodes.some((outer) => file.assignments.some((site) => site === outer));
  const resolution = isInSite ? analysis.resolutions(file).find(isAbout) : undefined;
  const called = resolution && memberOf(resolution);
  // In `buffer += 1`, the name is only read.
  if (called && (leftOf(resolution.site.node) !== node || !isAssignmentOperator(called.symbol.name)))
    return writeTargetOf(cx, called);
  const member = memberAtName(cx, node);
  const writer = member && writerOf(cx, member);
  return writer && writeTargetOf(cx, writer);
}

/** The path of a target's owners, from its SemanticDB symbol: `app.Form` for ``app/Form#`title_=`().``. */
function ownerPath({ symbol, owner }: Target): string {
  if (symbol === null) return owner ?? '';
  const parts = symbol.replace(/\(\+?\d*\)\.$/, '.').match(/`[^`]*`|[^/#.`]+/g) ?? [];
  const isWritten = (part: string): boolean => part !== '_empty_' && part !== 'package' && !part.endsWith('$package');
  return parts
    .slice(0, -1)
    .map((part) => part.replaceAll('`', ''))
    .filter(isWritten)
    .join('.');
}

function isSame(a: Target, b: Target): boolean {
  if (propertyOf(a.name) !== propertyOf(b.name)) return false;
  // Classes of different modules may have the same name.
  if (a.position && b.position) {
    if (a.position.path !== b.position.path) return false;
    if (a.position.line === b.position.line && a.position.column === b.position.column) return true;
  }
  if (a.symbol === null || b.symbol === null) return false;
  const withoutOverload = (symbol: string): string => symbol.replace(/\(\+\d+\)\.$/, '().');
  return a.name.endsWith('_=') ? withoutOverload(a.symbol) === withoutOverload(b.symbol) : a.symbol === b.symbol;
}

/** A target, or a name, as a test. */
interface Query {
  readonly property: string;
  readonly overrides: readonly Target[];
  /** Set for a local variable, which no other file can name. */
  readonly onlyIn: string | undefined;
  is(target: Target): boolean;
}

function queryOf(wanted: WriteTarget | string): Query {
  if (typeof wanted !== 'string') {
    const { name, overrides = [], owner, symbol, position, signature } = wanted;
    const isLocal = owner === null && symbol === null && signature.startsWith('var ');
    const onlyIn = isLocal ? position?.path : undefined;
    return { property: propertyOf(name), overrides, onlyIn, is: (target) => isSame(target, wanted) };
  }
  const parts = (wanted.match(/`[^`]*`|[^.`]+/g) ?? []).map((part) => part.replaceAll('`', ''));
  const property = propertyOf(parts.pop() ?? '');
  const qualifier = parts.map((part) => `.${part}`).join('');
  const is = (target: Target): boolean =>
    propertyOf(target.name) === property && `.${ownerPath(target)}`.endsWith(qualifier);
  return { property, overrides: [], onlyIn: undefined, is };
}

/** A site, or one of its several stores, as the resolver sees it. */
interface Store {
  readonly verdict: Verdict;
  readonly node: Resolution['site']['node'];
  readonly left: Expr;
}

function storeOf(resolution: Resolution, index: number | null): Store {
  const { node } = resolution.site;
  const step = index === null ? null : storesOf(resolution)[index];
  return { verdict: step ?? resolution, node, left: step?.subject ?? leftOf(node) };
}

/** Whether an unknown site is written as a write to that property would be. */
function looksLike({ node, left }: Store, property: string): boolean {
  const operator = node.kind === 'Infix' ? node.name : node.kind === 'Apply' && isName(node.fun) ? node.fun.name : '=';
  if (propertyOf(operator) === property) return true;
  if (operator.endsWith('_=')) return false;
  return isName(left) ? left.name === property : left.kind === 'Apply' && property === 'update';
}

function matchOf(cx: Context, query: Query, site: Site, store: () => Store): Write['match'] | null {
  const { target, candidates, status } = site;
  if (target === null) {
    if (candidates.some((candidate) => candidate.target && query.is(candidate.target))) return 'candidate';
    return status === 'unknown' && looksLike(store(), query.property) ? 'name' : null;
  }
  if (propertyOf(target.name) !== query.property) return null;
  if (query.is(target)) return 'target';
  if (query.overrides.some((base) => isSame(base, target))) return 'overridden';
  const member = target.signature.startsWith('var ') ? null : memberOf(store().verdict);
  return member && overriddenBy(cx, member.symbol).some((base) => query.is(targetOf(cx, base))) ? 'overriding' : null;
}

/** Whether a file needs to be parsed at all. One that never spells a property cannot write to it, unless a user's rule makes up the name. */
export function mayWrite(path: string, text: string, wanted: WriteTarget | string, { rules = [] }: Options): boolean {
  const { onlyIn = path, property } = queryOf(wanted);
  return onlyIn === path && (isUnspelt(property) || rules.length > 0 || text.includes(property));
}

export function writesIn(analysis: Analysis, file: SourceFile, wanted: WriteTarget | string): readonly Write[] {
  const query = queryOf(wanted);
  let resolutions: readonly Resolution[] | null = null;
  const writes = analysis.sitesOf(file).flatMap((whole, index) =>
    (whole.targets ?? [whole]).flatMap((site, part) => {
      const match = matchOf(analysis.cx, query, site, () => {
        resolutions ??= analysis.resolutions(file);
        return storeOf(resolutions[index], whole.targets ? part : null);
      });
      return match ? Object.freeze({ site, match }) : [];
    }),
  );
  return Object.freeze(writes);
}
