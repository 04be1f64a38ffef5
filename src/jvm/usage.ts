import { pairQuery, query } from '../query/define.js';
import { NONE } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { encloses } from '../syntax/children.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import { type Answer, either, NO, YES } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { isPrivate } from '../types/scope/members.js';
import { annotationOf } from './annotations.js';
import { implicitUses } from './implicit-uses.js';
import { inClosure, isMethod, leavesClass, makesForwarders, pastThunk, pathWithin, runningClass } from './places.js';
import type { Declaration, Program } from './program.js';
import { updatersIn } from './updaters.js';
import { privateScope, type Use, usesUnder } from './uses.js';
import { hasIdent, walk } from './walk.js';
import { extendsAnyVal } from './written.js';

/** What the uses of a private member mean for its field and its accessors. */

export interface Finding {
  readonly holds: boolean;
  /** False if something unseen could turn the answer. */
  readonly sure: boolean;
  readonly use?: Use;
}

const NEVER: Finding = { holds: false, sure: true };

const usesOf = pairQuery((cx: Context, symbol: TermSymbol, owner: ClassSymbol): readonly Use[] => {
  const isLocal = symbol.flags & Flag.Local && owner.node;
  return usesUnder(cx, isLocal ? [isLocal] : privateScope(cx, owner), symbol, owner);
});

function namedUses(cx: Context, { symbol, owner }: Declaration): readonly Use[] {
  return usesOf(cx, symbol, owner);
}

interface Search {
  /** Where a use that the compiler adds for an implicit member could pass the test. */
  readonly implicitIn?: () => readonly Node[];
  /** Whether a doubtful use counts, failing a certain one. */
  readonly likely?: boolean;
}

function search(cx: Context, declaration: Declaration, options: Search, test: (use: Use) => Answer): Finding {
  if (declaration.owner !== declaration.host) return NEVER;
  const { implicitIn, likely = false } = options;
  let doubtful: Finding = NEVER;
  for (const uses of [
    namedUses(cx, declaration),
    implicitIn ? implicitUses(cx, declaration.symbol, implicitIn) : NONE,
  ]) {
    for (const use of uses) {
      const answer = test(use);
      if (answer === YES && use.sure) return { holds: true, sure: true, use };
      if (answer !== NO && !doubtful.holds) doubtful = { holds: likely && answer === YES, sure: false, use };
    }
  }
  return doubtful;
}

function outside(cx: Context, { node }: Use, { symbol, owner }: Declaration): Answer {
  if (cx.language.staticAnnotation && owner.module && annotationOf(symbol, 'static')) {
    return runningClass(cx, node) === cx.table.companionOf(owner) ? NO : YES;
  }
  const path = pathWithin(node, owner);
  if (path) return leavesClass(cx, path);
  if (owner.node && encloses(owner.node, node)) return NO;
  // The methods of a value class run in its companion.
  const companion = cx.table.companionOf(owner);
  const moved = companion && extendsAnyVal(companion) ? pathWithin(node, companion) : null;
  return moved ? leavesClass(cx, moved) : YES;
}

/** The outermost parts of a class whose code may run in another. */
function partsThatLeave(cx: Context, owner: ClassSymbol): Node[] {
  const parts: Node[] = [];
  for (const statement of owner.statements) {
    walk(statement, (node) => {
      const isCandidate =
        node === statement || node.kind === 'Template' || node.kind === 'ClassDef' || node.kind === 'Cases';
      return !isCandidate || leavesClass(cx, [node]) === NO || !parts.push(node);
    });
  }
  return parts;
}

export function usedOutside(cx: Context, declaration: Declaration, how: 'reads' | 'writes'): Finding {
  const { owner } = declaration;
  const options = how === 'reads' ? { implicitIn: (): Node[] => partsThatLeave(cx, owner) } : {};
  return search(cx, declaration, options, (use) => (use[how] ? outside(cx, use, declaration) : NO));
}

export function usedOnOthers(cx: Context, declaration: Declaration): Finding {
  return search(cx, declaration, { likely: true }, ({ onThis }) => (onThis ? NO : YES));
}

const isLazyVal = (node: Node): boolean => node.kind === 'ValDef' && isMethod(node);
const isInline = (node: Node): boolean => node.kind === 'DefDef' && !!(node.modifiers.flags & Flag.Inline);

interface NotableMembers {
  readonly inline: readonly Node[];
  readonly hasLazyVal: boolean;
}

/** Remembered, since every member of the class asks. */
const notableMembers = query((_cx: Context, owner: ClassSymbol): NotableMembers => {
  const members = owner.statements.flatMap((node) => (node.kind === 'Extension' ? node.statements : node));
  return { inline: members.filter(isInline), hasLazyVal: members.some(isLazyVal) };
});

export function usedInline(cx: Context, declaration: Declaration, how: 'reads' | 'writes'): Finding {
  const methods = notableMembers(cx, declaration.owner).inline;
  if (methods.length === 0) return NEVER;
  return search(cx, declaration, { implicitIn: () => methods }, (use) =>
    use[how] && methods.some((method) => encloses(method, use.node)) ? YES : NO,
  );
}

/** Whether the use is in a closure that reads the field. In Scala 3 a closure captures a local of the constructor instead. */
function throughClosure(cx: Context, { node }: TermSymbol, path: readonly Node[]): Answer {
  if (cx.language.closuresCaptureConstructorLocals) return NO;
  return inClosure(cx, node?.kind === 'Param' && node.type?.kind === 'ByNameType' ? pastThunk(cx, path) : path);
}

/** Whether the value is needed once the constructor has returned: by name, or `implicitly` as well. */
export function captured(cx: Context, declaration: Declaration, implicitly = true): Finding {
  const { symbol, owner } = declaration;
  const options = { implicitIn: (): readonly Node[] => (implicitly ? owner.statements : NONE), likely: true };
  const inMethod = search(cx, declaration, options, ({ node }) => {
    const path = pathWithin(node, owner);
    // Scala 3 can turn a private value into a local of the constructor only if it is defined before it is used.
    const isEarly = !(symbol.flags & Flag.ClassParam) && node.start < (symbol.node?.start ?? 0);
    const isLater = path
      ? path.some((at) => isMethod(at) || makesForwarders(cx, at)) || isEarly
      : !!owner.node && !encloses(owner.node, node);
    return isLater ? YES : NO;
  });
  if (inMethod.holds && inMethod.sure) return inMethod;
  const elsewhere = search(cx, declaration, options, (use) => {
    const path = pathWithin(use.node, owner);
    const closure = path ? throughClosure(cx, symbol, path) : NO;
    return closure === YES ? YES : either(closure, outside(cx, use, declaration));
  });
  return (elsewhere.holds && elsewhere.sure) || inMethod.sure ? elsewhere : inMethod;
}

function isPassedUp({ name }: TermSymbol, { node }: ClassSymbol): boolean {
  return node?.kind === 'ClassDef' && node.template.parents.some((parent) => hasIdent(parent, name));
}

/** Whether one lazy val is the only user, so that the compiler clears the field once that is computed. */
export function usedByOneLazyVal(cx: Context, declaration: Declaration): Node | null {
  const { symbol, owner } = declaration;
  if (!isPrivate(symbol) || !notableMembers(cx, owner).hasLazyVal) return null;
  if (!cx.language.lazyValReleasesByUse && symbol.flags & Flag.ClassParam && isPassedUp(symbol, owner)) return null;
  const implicit = [...implicitUses(cx, symbol, () => owner.statements)];
  const uses = [...namedUses(cx, declaration), ...implicit.filter(({ sure }) => sure)];
  const paths = uses.map(({ node }) => pathWithin(node, owner) ?? NONE);
  // In Scala 2 the constructor reads its parameter, not the field.
  const counted =
    cx.language.lazyValReleasesByUse && symbol.flags & Flag.ClassParam
      ? paths.filter((path) => path.some(isMethod) || inClosure(cx, path) === YES || leavesClass(cx, path) === YES)
      : paths;
  const user = counted[0]?.at(-1);
  if (!user || !isLazyVal(user) || (cx.language.lazyValReleasesByUse && counted.length > 1)) return null;
  const isOwner = (node: Node): boolean =>
    isMethod(node) || (!cx.language.lazyValReleasesByUse && node.kind === 'ValDef');
  const isDirect = (path: readonly Node[]): boolean =>
    path.at(-1) === user &&
    !path.slice(0, -1).some(isOwner) &&
    inClosure(cx, path.slice(0, -1)) !== YES &&
    leavesClass(cx, path) !== YES;
  return counted.every(isDirect) ? user : null;
}

/** Whether a bare field must be public. One that is not private in Scala may be used from any file. */
export function neededOutside({ cx, files }: Program, declaration: Declaration): Finding {
  const { symbol, owner } = declaration;
  const mentioning = files.filter(({ text }) => text.includes(symbol.name));
  const roots = isPrivate(symbol) ? privateScope(cx, owner) : mentioning.map(({ unit }) => unit);
  const updaters = mentioning
    .flatMap((file) => updatersIn(cx, file))
    .filter(({ target, field, call }) => {
      const isFriend = roots.some((root) => encloses(root, call));
      return target === owner && field === symbol.name && isFriend && runningClass(cx, call) !== owner;
    })
    .map(({ call }): Use => ({ node: call, reads: true, writes: true, onThis: false, sure: true }));
  const uses = usesUnder(cx, roots, symbol, owner).map((use) => ({ use, answer: outside(cx, use, declaration) }));
  const use = uses.find((one) => one.answer === YES && one.use.sure)?.use ?? updaters[0];
  return use ? { holds: true, sure: true, use } : { holds: false, sure: uses.every(({ answer }) => answer === NO) };
}

/** Such as "`total` reads it, line 9". */
export function describeUse({ lineOf }: Program, { owner }: Declaration, { node, reads, writes, sure }: Use): string {
  const path = pathWithin(node, owner);
  let user = path ? 'the initialiser' : 'other code';
  for (let at: Node | null = node; at && at !== owner.node; at = at.parent) {
    if (at.kind === 'ClassDef') {
      user = `${at.keyword} \`${at.name}\``;
      break;
    }
    if (at.kind === 'Import') user = 'an export';
    else if (at.kind === 'DefDef' && at.name === 'this') user = 'a secondary constructor';
    else if ((at.kind === 'DefDef' || at.kind === 'ValDef' || at.kind === 'GivenDef') && at.name) {
      user = isMethod(at) ? `\`${at.name}\`` : `the initialiser of \`${at.name}\``;
    }
  }
  const inner = path?.some((at) => at.kind === 'New' && at.template.hasBody) ? 'an anonymous class in ' : '';
  const verb = node.kind === 'Apply' && writes ? 'make an updater for' : reads && !writes ? 'read' : 'assign';
  return `${inner}${user} ${sure ? verb.replace(/^\w+/, '$&s') : `may ${verb}`} it, line ${lineOf(node)}`;
}
