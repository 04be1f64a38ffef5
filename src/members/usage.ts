import { NONE } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import { type Answer, type Context, MAYBE, NO, YES } from '../types/context.js';
import { isPrivate } from '../types/members.js';
import { implicitUses } from './implicit-uses.js';
import { memo } from './memo.js';
import { inClosure, isMethod, leavesClass, pathWithin, runningClass } from './places.js';
import type { Declaration, Program } from './program.js';
import { updatersIn } from './updaters.js';
import { privateScope, type Use, usesUnder } from './uses.js';
import { isInside } from './walk.js';

/** What the uses of a private member mean for its field and its accessors. */

export interface Finding {
  readonly holds: boolean;
  /** False if something unseen could turn the answer. */
  readonly sure: boolean;
  readonly use?: Use;
}

const NEVER: Finding = { holds: false, sure: true };
const usesBySymbol = memo<TermSymbol, readonly Use[]>();

function namedUses(cx: Context, { symbol, owner }: Declaration): readonly Use[] {
  let uses = usesBySymbol(cx).get(symbol);
  if (!uses) {
    const isLocal = symbol.flags & Flag.Local && owner.node;
    uses = usesUnder(cx, isLocal ? [isLocal] : privateScope(cx, owner), symbol, owner);
    usesBySymbol(cx).set(symbol, uses);
  }
  return uses;
}

/** The first use that passes for certain. Failing that, a doubtful one counts if the doubt is `likely` to be true. */
function search(cx: Context, declaration: Declaration, likely: boolean, test: (use: Use) => Answer): Finding {
  if (declaration.owner !== declaration.host) return NEVER;
  let doubtful: Finding = NEVER;
  const implicit = (): readonly Use[] => implicitUses(cx, declaration.symbol, declaration.owner);
  for (const uses of [(): readonly Use[] => namedUses(cx, declaration), implicit]) {
    for (const use of uses()) {
      const answer = test(use);
      if (answer === YES && use.sure) return { holds: true, sure: true, use };
      if (answer !== NO && !doubtful.holds) doubtful = { holds: likely && answer === YES, sure: false, use };
    }
  }
  return doubtful;
}

function outside(cx: Context, { node }: Use, owner: ClassSymbol): Answer {
  const path = pathWithin(node, owner);
  return path ? leavesClass(cx, path) : owner.node && isInside(node, owner.node) ? NO : YES;
}

export function usedOutside(cx: Context, declaration: Declaration, how: 'reads' | 'writes'): Finding {
  return search(cx, declaration, false, (use) => (use[how] ? outside(cx, use, declaration.owner) : NO));
}

export function usedOnOthers(cx: Context, declaration: Declaration): Finding {
  return search(cx, declaration, true, ({ onThis }) => (onThis ? NO : YES));
}

export function usedInline(cx: Context, declaration: Declaration, how: 'reads' | 'writes'): Finding {
  const isInline = (node: Node): boolean => node.kind === 'DefDef' && !!(node.modifiers.flags & Flag.Inline);
  if (!declaration.owner.statements.some(isInline)) return NEVER;
  return search(cx, declaration, false, (use) =>
    use[how] && pathWithin(use.node, declaration.owner)?.some(isInline) ? YES : NO,
  );
}

/** Whether the value is needed once the constructor has returned. */
export function captured(cx: Context, declaration: Declaration): Finding {
  const { symbol, owner } = declaration;
  const isParameter = !!(symbol.flags & Flag.ClassParam);
  const inMethod = search(cx, declaration, true, ({ node }) => {
    const path = pathWithin(node, owner);
    if (!path) return NO;
    // Scala 3 can turn a private value into a local of the constructor only if it is defined before it is used.
    return path.some(isMethod) || (!isParameter && node.start < (symbol.node?.start ?? 0)) ? YES : NO;
  });
  if (inMethod.holds && inMethod.sure) return inMethod;
  const elsewhere = search(cx, declaration, true, (use) => {
    const path = pathWithin(use.node, owner);
    // Scala 3 lets a closure in the constructor capture the parameter itself.
    const closure = path && (cx.dialect === 'scala2' || !isParameter) ? inClosure(cx, path) : NO;
    return closure === YES ? YES : Math.max(closure, outside(cx, use, owner));
  });
  return (elsewhere.holds && elsewhere.sure) || inMethod.sure ? elsewhere : inMethod;
}

/** Whether one lazy val is the only user, so that the compiler clears the field once that is computed. */
export function usedByOneLazyVal(cx: Context, declaration: Declaration): Node | null {
  const { symbol, owner } = declaration;
  const isLazyVal = (node: Node | undefined): boolean => node?.kind === 'ValDef' && isMethod(node);
  if (!isPrivate(symbol) || !owner.statements.some(isLazyVal)) return null;
  const uses = [...namedUses(cx, declaration), ...implicitUses(cx, symbol, owner).filter(({ sure }) => sure)];
  const paths = uses.map(({ node }) => pathWithin(node, owner) ?? NONE);
  // In Scala 2 the constructor reads its parameter, not the field.
  const counted =
    cx.dialect === 'scala2' && symbol.flags & Flag.ClassParam
      ? paths.filter((path) => path.some(isMethod) || inClosure(cx, path) === YES || leavesClass(cx, path) === YES)
      : paths;
  const user = counted[0]?.at(-1);
  if (!user || !isLazyVal(user) || (cx.dialect === 'scala2' && counted.length > 1)) return null;
  const isOwner = (node: Node): boolean => isMethod(node) || (cx.dialect === 'scala3' && node.kind === 'ValDef');
  const isDirect = (path: readonly Node[]): boolean =>
    path.at(-1) === user &&
    !path.slice(0, -1).some(isOwner) &&
    inClosure(cx, path.slice(0, -1)) !== YES &&
    leavesClass(cx, path) !== YES;
  return counted.every(isDirect) ? user : null;
}

/** Whether a bare field must be public. One that is not private in Scala may be used from any file. */
export function neededOutside({ cx, files }: Program, { symbol, owner }: Declaration): Finding {
  const mentioning = files.filter(({ text }) => text.includes(symbol.name));
  const roots = isPrivate(symbol) ? privateScope(cx, owner) : mentioning.map(({ unit }) => unit);
  const updaters = mentioning
    .flatMap((file) => updatersIn(cx, file))
    .filter(({ target, field, call }) => {
      const isFriend = roots.some((root) => isInside(call, root));
      return target === owner && field === symbol.name && isFriend && runningClass(cx, call) !== owner;
    })
    .map(({ call }): Use => ({ node: call, reads: true, writes: true, onThis: false, sure: true }));
  const uses = usesUnder(cx, roots, symbol, owner).map((use) => ({ use, answer: outside(cx, use, owner) }));
  const use = uses.find((one) => one.answer === YES && one.use.sure)?.use ?? updaters[0];
  return use ? { holds: true, sure: true, use } : { holds: false, sure: uses.every(({ answer }) => answer < MAYBE) };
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
    if (at.kind === 'DefDef' && at.name === 'this') user = 'a secondary constructor';
    else if ((at.kind === 'DefDef' || at.kind === 'ValDef' || at.kind === 'GivenDef') && at.name) {
      user = isMethod(at) ? `\`${at.name}\`` : `the initialiser of \`${at.name}\``;
    }
  }
  const inner = path?.some((at) => at.kind === 'New' && at.template.hasBody) ? 'an anonymous class in ' : '';
  const verb = node.kind === 'Apply' && writes ? 'make an updater for' : reads && !writes ? 'read' : 'assign';
  return `${inner}${user} ${sure ? verb.replace(/^\w+/, '$&s') : `may ${verb}`} it, line ${lineOf(node)}`;
}
