import { NONE } from '../symbols/create.js';
import type { ClassSymbol, MethodParam, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { NO, YES } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { asSeenFrom, classParts, ownType } from '../types/core/hierarchy.js';
import { force } from '../types/core/substitute.js';
import { conforms } from '../types/relations/conformance.js';
import { classMembers, isPrivate } from '../types/scope/members.js';
import { classOwning } from './written.js';

/** A parameter that is passed on unchanged to a `val` of the superclass needs no field of its own. */

interface Passed {
  readonly superclass: ClassSymbol;
  readonly param: MethodParam;
}

/** The parameter of the superclass's primary constructor that gets exactly this one. */
function passedTo(cx: Context, symbol: TermSymbol, owner: ClassSymbol, lastListOnly: boolean): Passed | null {
  const parent = owner.node?.kind === 'ClassDef' ? owner.node.template.parents[0] : null;
  const first = parent && cx.typer.header(owner).parents[0];
  const superclass = first && classParts(cx, first)[0]?.symbol;
  if (!parent || !superclass || superclass.flags & (Flag.Java | Flag.Trait)) return null;
  const creator = cx.table.membersOf(superclass).term.get('<init>')?.[0];
  if (creator?.kind !== 'term') return null;
  const own = cx.typer.typeOfSymbol(symbol);
  const isIt = (arg: Expr | undefined): boolean =>
    arg?.kind === 'NamedArg' ? isIt(arg.value) : arg?.kind === 'Ident' && arg.name === symbol.name;
  let list = asSeenFrom(cx, cx.typer.typeOfSymbol(creator), ownType(cx, owner), superclass);
  for (let index = 0; list.kind === 'method'; list = force(list.result), index++) {
    const { params, mode } = list;
    const args = parent.argLists[index];
    // Arguments that are named out of order, or left to their defaults, go through temporary values.
    const reordered = args?.some((arg, at) => arg.kind === 'NamedArg' && arg.name !== params[at]?.symbol.name);
    if (reordered || (args && args.length > params.length)) return null;
    const isImplied = !args && mode !== 'plain' && !!(symbol.flags & (Flag.Implicit | Flag.Given));
    const param = params.find(({ type }, at) => {
      if (type.kind === 'repeated' || type.kind === 'byName') return false;
      return isImplied ? conforms(cx, own, type) === YES : isIt(args?.[at]) && conforms(cx, own, type) !== NO;
    });
    if (param && (!lastListOnly || force(list.result).kind !== 'method')) return { superclass, param };
  }
  return null;
}

/** Whether a superclass that cannot be seen gets the parameter, and so might store it. */
export function isPassedToUnseen(cx: Context, symbol: TermSymbol, owner: ClassSymbol): boolean {
  const parent = owner.node?.kind === 'ClassDef' ? owner.node.template.parents[0] : null;
  if (!parent || symbol.node?.kind !== 'Param' || symbol.form !== 'val') return false;
  if (cx.language.forwardsOnlyPrivateParameters && !isPrivate(symbol)) return false;
  const isPassed = parent.argLists.flat().some((arg) => arg.kind === 'Ident' && arg.name === symbol.name);
  return isPassed && classParts(cx, cx.typer.typeOfTree(parent.type)).length === 0;
}

/** Whether a parameter is what the superclass's own parameter of that name is given. */
export function isPassedAsNamesake(cx: Context, symbol: TermSymbol, owner: ClassSymbol): boolean {
  const passed = passedTo(cx, symbol, owner, false);
  const stored =
    passed?.param.symbol.name === symbol.name && cx.table.membersOf(passed.superclass).term.get(symbol.name);
  return !!stored && stored.some((member) => member.flags & Flag.ClassParam && !isPrivate(member));
}

/** The accessible `val` of a superclass that holds the same value as a parameter, where the compiler makes use of it. */
export function aliasOf(cx: Context, symbol: TermSymbol): TermSymbol | null {
  const owner = classOwning(symbol);
  if (!owner || symbol.node?.kind !== 'Param' || symbol.form !== 'val') return null;
  if (symbol.node.type?.kind === 'ByNameType' || (cx.language.forwardsOnlyPrivateParameters && !isPrivate(symbol)))
    return null;
  // Scala 3 looks at the last list of arguments alone.
  const passed = passedTo(cx, symbol, owner, cx.language.forwardsOnlyPrivateParameters);
  if (!passed || (cx.language.forwardsOnlyPrivateParameters && passed.param.symbol.name !== symbol.name)) return null;
  const stored = (cx.table.membersOf(passed.superclass).term.get(passed.param.symbol.name) ?? NONE).find(
    (member): member is TermSymbol => member.kind === 'term' && member.form === 'val',
  );
  if (!stored) return null;
  const further = cx.queries.guarded(null, () => aliasOf(cx, stored));
  if (cx.language.forwardsOnlyPrivateParameters) return isPrivate(stored) ? further : stored;
  // Scala 2 goes to the val that has the field, and gives up if the superclass overrides that.
  const alias = further ?? stored;
  const seen = classMembers(cx, passed.superclass, alias.name, 'term').find((member) => !isPrivate(member));
  return seen === alias ? alias : null;
}
