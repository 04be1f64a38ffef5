import type { ClassSymbol, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { isRightAssociative } from '../syntax/operators.js';
import type { Expr, Node } from '../syntax/tree.js';
import { operandsOf } from '../types/calls/arguments.js';
import { evaluateCall } from '../types/calls/calls.js';
import { type Answer, either, MAYBE, NO, YES } from '../types/core/answer.js';
import { type Context, type Member, scalaName } from '../types/core/context.js';
import { classParts, typeOfMember } from '../types/core/hierarchy.js';
import { firstExplicitList } from '../types/core/substitute.js';
import { classMembers, findMembers } from '../types/scope/members.js';
import { annotationIn } from './annotations.js';
import { classesDefinedBy, definesClass } from './classes.js';
import { inMethodValue } from './method-values.js';
import { isSpecializedMethod } from './specialization.js';

/** Where the code of an expression ends up: in the constructor, in a method, in a closure or in another class. */

/** The nodes from an expression up to a statement of the class, innermost first. Null if it is not in that class. */
export function pathWithin(node: Node, owner: ClassSymbol): Node[] | null {
  const path = [node];
  for (let at = node.parent; at; at = at.parent) {
    if (at === owner.node || (at.kind === 'Template' && at.parent === owner.node)) {
      const last = path[path.length - 1];
      if (at.kind === 'Template') return last.kind === 'Parent' ? null : path;
      return owner.form === 'holder' && owner.statements.some((statement) => statement === last) ? path : null;
    }
    path.push(at);
  }
  return null;
}

/** An export clause makes a method for each term that it names. */
export function makesForwarders(cx: Context, node: Node): boolean {
  if (node.kind !== 'Import' || !node.isExport) return false;
  const from = cx.typer.importedFrom(node);
  return node.selectors.some(
    ({ kind, name }) =>
      kind !== 'name' ||
      findMembers(cx, from, name, 'type').members.length === 0 ||
      findMembers(cx, from, name, 'term').members.length > 0,
  );
}

export function isMethod(node: Node): boolean {
  if (node.kind === 'ValDef' || node.kind === 'PatternDef') return !!(node.modifiers.flags & Flag.Lazy);
  return node.kind === 'DefDef' || node.kind === 'GivenDef';
}

const isFunctionBlock = (node: Node): boolean => node.kind === 'Cases' && node.parent?.kind !== 'Try';

/** A partial function, or a function literal for an abstract class, is compiled to a class of its own. */
function becomesClass(cx: Context, node: Node): Answer {
  if (node.kind !== 'Lambda' && (node.kind !== 'Cases' || !isFunctionBlock(node))) return NO;
  const expected = cx.typer.expectedType(node);
  const [part] = expected ? classParts(cx, expected) : [];
  if (!part) return expected && node.kind === 'Cases' ? MAYBE : NO;
  if (scalaName(part) === 'PartialFunction') return YES;
  return part.symbol.flags & Flag.Abstract && !(part.symbol.flags & Flag.Trait) && !scalaName(part) ? YES : NO;
}

/** Whether the code at the start of a path runs in a JVM class other than the one at its end. */
export function leavesClass(cx: Context, path: readonly Node[]): Answer {
  for (const node of path) {
    if (node.kind === 'Template' ? definesClass(node) : node.kind === 'ClassDef' || node.kind === 'EnumCase')
      return YES;
    // Scala 2 opens up what an @inline method uses, as its code may be copied to any caller.
    if (cx.language.inlineAnnotationWidensAccess && node.kind === 'DefDef' && annotationIn(node.modifiers, 'inline'))
      return YES;
  }
  const member = path.at(-1);
  if (cx.language.specialization && member?.kind === 'DefDef' && isSpecializedMethod(cx, member)) return YES;
  return path.reduce((answer, node) => (answer === YES ? YES : either(answer, becomesClass(cx, node))), NO);
}

/** The JVM class that holds the code of an expression. Null for a class that only the compiler has, or if unknown. */
export function runningClass(cx: Context, start: Node): ClassSymbol | null {
  for (let child = start, node = start.parent; node; child = node, node = node.parent) {
    if (becomesClass(cx, node) !== NO) return null;
    const [symbol] = classesDefinedBy(cx, node);
    if (!symbol) continue;
    const isStatic = cx.language.staticAnnotation && 'modifiers' in child && annotationIn(child.modifiers, 'static');
    return isStatic ? cx.table.companionOf(symbol) : symbol;
  }
  return null;
}

function takesByName(cx: Context, member: Member, list: number, index: number, arg: Node): boolean {
  let method = firstExplicitList(typeOfMember(cx, member));
  for (let skipped = 0; skipped < list && method; skipped++) method = firstExplicitList(method.result);
  const name = arg.kind === 'NamedArg' ? arg.name : null;
  const param = name === null ? method?.params[index] : method?.params.find(({ symbol }) => symbol.name === name);
  return param?.type.kind === 'byName';
}

function constructorTakesByName(cx: Context, type: Type, lists: readonly Expr[][], arg: Node): Answer {
  const list = lists.findIndex((args) => args.some((one) => one === arg));
  const [part] = classParts(cx, type);
  if (list < 0 || !part) return list < 0 ? NO : MAYBE;
  const index = (lists[list] as Node[]).indexOf(arg);
  const creators = classMembers(cx, part.symbol, '<init>', 'term');
  return creators.some((symbol) => takesByName(cx, { symbol, prefix: null }, list, index, arg)) ? YES : NO;
}

function isByNameArgument(cx: Context, arg: Node): Answer {
  const call = arg.parent;
  if (call?.kind === 'Parent') return constructorTakesByName(cx, cx.typer.typeOfTree(call.type), call.argLists, arg);
  if (call?.kind !== 'Apply' && call?.kind !== 'Infix') return NO;
  const args: readonly Node[] =
    call.kind === 'Apply' ? call.args : [isRightAssociative(call.name) ? call.left : call.right];
  if (!args.includes(arg) || (call.kind === 'Infix' && /^(&&|\|\||[-+*/]?=|[=!]=)$/.test(call.name))) return NO;
  let list = 0;
  for (let fun = call.kind === 'Apply' ? call.fun : null; fun?.kind === 'Apply'; fun = fun.fun) list++;
  const { member, answer } = evaluateCall(cx, call, {});
  if (!member) return answer === YES ? NO : MAYBE;
  const first = call.kind === 'Infix' ? operandsOf(call.right)[0] : arg;
  return takesByName(cx, member, list, args.indexOf(arg), first ?? arg) ? YES : NO;
}

/** A by-name parameter that is only passed on by name, or wrapped as `() => x`, is that very function. */
export function pastThunk(cx: Context, path: readonly Node[]): readonly Node[] {
  const start = path[1]?.kind === 'Block' && path[1].statements.length === 1 ? 1 : 0;
  const outer = path[start + 1];
  if (outer?.kind === 'Lambda' && outer.params.length === 0) return path.slice(start + 2);
  return isByNameArgument(cx, path[start]) === YES ? path.slice(start + 1) : path;
}

/** Whether the start of a path is inside a function that the compiler moves to a method of its own. */
export function inClosure(cx: Context, path: readonly Node[]): Answer {
  const written = path.some((node, index) => {
    if (node.kind === 'For') return path[index - 1] !== node.enumerators[0];
    // Scala 2 lifts a try out of an expression, as a handler empties the operand stack.
    if (node.kind === 'Try') return cx.language.liftsTry && !!node.handler && path.at(-1)?.kind === 'ValDef';
    return node.kind === 'Lambda' || isFunctionBlock(node);
  });
  return written
    ? YES
    : path.reduce(
        (answer, node) => either(answer, isByNameArgument(cx, node)),
        path.length > 0 ? inMethodValue(cx, path) : NO,
      );
}
