import { NONE, unknown } from '../symbols/create.js';
import type { Type } from '../symbols/type.js';
import type { Expr } from '../syntax/tree.js';
import { applyMembers } from '../types/calls/application.js';
import {
  type Argument,
  type ArgumentList,
  argumentOf,
  argumentOfType,
  type Call,
  listOf,
  newCall,
} from '../types/calls/arguments.js';
import { meetsExpectation } from '../types/calls/call-results.js';
import { misfitArgument } from '../types/calls/misfits.js';
import { causeIn, type Outcome, outcomeOf, selected } from '../types/calls/outcome.js';
import { applyRest, applyValue, callMethod, type Selected, select } from '../types/calls/selection.js';
import { type Answer, MAYBE, NO } from '../types/core/answer.js';
import type { Member } from '../types/core/context.js';
import { force } from '../types/core/substitute.js';
import { widenInferred } from '../types/relations/inference.js';
import { accessibleAmong } from '../types/scope/access.js';
import type { Binding } from '../types/scope/binding.js';
import { lookup, notFound } from '../types/scope/names.js';
import type { SelectTerm, Term } from './term.js';
import type { Place } from './verdicts.js';

/** Types the pieces of a rewrite, which have no node of their own in the source. */

const NO_MEMBER = unknown('inference', 'no such member');

export function selectAmong(
  place: Place,
  members: readonly Member[],
  call: Call,
  via: Selected['via'] = 'member',
): Selected {
  if (members.length === 0) return selected(outcomeOf(NO, NO_MEMBER), null, null, null);
  return selected(applyMembers(place.cx, members, call), via, null, null);
}

export function selectBound(place: Place, name: string, binding: Binding, call: Call, mustExist: boolean): Selected {
  if (binding.kind === 'members') {
    // An import shows a member that is accessible anywhere in its file. Here the name may mean something further out.
    if (!binding.imported || accessibleAmong(place.cx, binding.members, place.at).length > 0)
      return selectAmong(place, binding.members, call);
    const { cause } = unknown('inference', `what ${name} means, as the imported one is not accessible`);
    return selected(outcomeOf(MAYBE, NO_MEMBER), null, null, cause);
  }
  const hidden = binding.kind === 'absent' ? binding.hidden : null;
  const gap = binding.kind === 'unseen' ? binding.cause : binding.kind === 'absent' ? binding.gap : null;
  // A name that the user wrote may be defined in a file that was not given.
  const isOpen = gap || (mustExist && !hidden && binding.kind === 'absent' && !hasOnlyGetter(place, name));
  const cause = isOpen ? causeIn(notFound(place.cx, place.at, name, gap)) : null;
  return selected(outcomeOf(cause ? MAYBE : NO, NO_MEMBER), null, hidden, cause);
}

/** The setter of a class's member could only be declared beside it. */
function hasOnlyGetter({ cx, at }: Place, setter: string): boolean {
  const binding = setter.endsWith('_=') && !cx.gap ? lookup(cx, at, setter.slice(0, -2), 'term') : null;
  const owner = binding?.kind === 'members' ? binding.members[0].symbol.owner : null;
  return owner?.kind === 'class' && owner.form !== 'holder';
}

export function receiverType(place: Place, { receiver }: SelectTerm): Type | null {
  return receiver.kind === 'scope' ? receiver.type : typeOfTerm(place, receiver);
}

export function selectTerm(place: Place, term: SelectTerm, call: Call): Selected {
  const { cx, at } = place;
  const { receiver, name } = term;
  if (receiver.kind !== 'scope') return select(cx, typeOfTerm(place, receiver), name, call);
  if (name === receiver.name && !receiver.extension)
    return selectBound(place, name, receiver.binding, call, !receiver.type);
  if (receiver.type) return select(cx, receiver.type, name, call, receiver.extension);
  return selectBound(place, name, lookup(cx, at, name, 'term'), call, false);
}

export function bareCall({ at }: Place): Call {
  return newCall(at, NONE, NONE);
}

/** What a selection names, whatever it is applied to. */
export function selectBare(place: Place, selection: SelectTerm): Selected {
  const { named } = place;
  if (named?.selection.receiver === selection.receiver && named.selection.name === selection.name) return named.found;
  const found = selectTerm(place, selection, bareCall(place));
  place.named = { selection, found };
  return found;
}

export function spine(term: Term): { callee: Term; lists: { args: readonly Term[]; using: boolean }[] } {
  if (term.kind === 'infix')
    return {
      callee: { kind: 'select', receiver: term.left, name: term.name },
      lists: [{ args: [term.right], using: false }],
    };
  if (term.kind !== 'call') return { callee: term, lists: [] };
  const list = { args: term.args, using: !!term.using };
  if (term.fun.kind !== 'call') return { callee: term.fun, lists: [list] };
  const inner = spine(term.fun);
  return { callee: inner.callee, lists: [...inner.lists, list] };
}

export function argumentsOf(place: Place, term: Term): Argument[] {
  if (term.kind === 'source') return [argumentOf(term.expr)];
  if (term.kind === 'operands') return term.args.map(argumentOf);
  if (term.kind === 'named') return argumentsOf(place, term.value).map((arg) => ({ ...arg, name: term.name }));
  if (term.kind === 'temporary' && term.isElement) return argumentsOf(place, term.value);
  if (term.kind === 'tuple' && term.written) return [argumentOf(term.written)];
  if (term.kind === 'temporary' || term.kind === 'tuple') return [argumentOfType(typeOfTerm(place, term))];
  const fitsExpected = (expected: Type): Answer => {
    const outcome = callTerm(place, term, { expected });
    return meetsExpectation(place.cx, outcome, place.at);
  };
  const misfit: Argument['misfit'] = (expected) =>
    misfitArgument((options) => callTerm(place, term, options), expected);
  return [argumentOfType(typeOfTerm(place, term), fitsExpected, misfit)];
}

function allArguments(place: Place, terms: readonly Term[]): Argument[] {
  return terms.length === 1 ? argumentsOf(place, terms[0]) : terms.flatMap((term) => argumentsOf(place, term));
}

/**
 * Scala 3 expands `m += (k, v)` to `m = m + ((k, v))`: the operator gets the tuple as it was written. In a version
 * without named tuples, operands with names stay arguments.
 */
function tupleOperand({ cx: { language } }: Place, term: Term): Expr | null {
  if (term.kind !== 'infix' || term.right.kind !== 'operands' || !language.operandsAreTuple) return null;
  const { written } = term.right;
  if (written?.kind !== 'Tuple') return null;
  return language.namedTuples || written.elements.every(({ kind }) => kind !== 'NamedArg') ? written : null;
}

export function callOf(place: Place, term: Term, more: Partial<Call>): { callee: Term; call: Call } {
  const { callee, lists } = spine(term);
  const tuple = tupleOperand(place, term);
  const argumentLists = tuple
    ? [listOf([argumentOf(tuple)])]
    : lists.map(({ args, using }): ArgumentList => ({ args: allArguments(place, args), using }));
  return { callee, call: newCall(place.at, NONE, argumentLists, more) };
}

export function callTerm(place: Place, term: Term, more: Partial<Call>): Outcome {
  const { cx, at } = place;
  const { callee, call } = callOf(place, term, more);
  if (callee.kind === 'ident')
    return applyRest(cx, selectBound(place, callee.name, lookup(cx, at, callee.name, 'term'), call, false), call);
  if (callee.kind !== 'select')
    return callee === term ? outcomeOf(NO, cx.core.type('Unit')) : applyValue(cx, typeOfTerm(place, callee), call);
  if (callee.receiver.kind === 'scope') return applyRest(cx, selectTerm(place, callee, call), call);
  return callMethod(cx, typeOfTerm(place, callee.receiver), callee.name, call);
}

export function termTypes(place: Place): Map<Term, Type> {
  place.types ??= new Map();
  return place.types;
}

export function typeOfTerm(place: Place, term: Term): Type {
  const { cx, at } = place;
  switch (term.kind) {
    case 'source':
      return cx.typer.typeOf(term.expr);
    case 'operands':
      return term.args.length === 1
        ? cx.typer.typeOf(term.args[0])
        : cx.core.tuple(term.args.map((arg) => cx.typer.typeOf(arg)));
    case 'scope':
      return term.type ?? unknown('inference', `${term.name} is not a member`);
    case 'string':
      return { kind: 'literal', text: JSON.stringify(term.text), base: cx.core.string };
    case 'named':
      return typeOfTerm(place, term.value);
    case 'temporary':
      return widenInferred(cx, typeOfTerm(place, term.value));
    case 'tuple':
      return cx.core.tuple(term.elements.map((element) => widenInferred(cx, typeOfTerm(place, element))));
    case 'assign':
    case 'define':
    case 'block':
      return cx.core.type('Unit');
    default: {
      const binding = term.kind === 'ident' ? lookup(cx, at, term.name, 'term') : null;
      const type =
        termTypes(place).get(term) ?? (binding?.kind === 'package' ? binding : force(callTerm(place, term, {}).type));
      termTypes(place).set(term, type);
      return type;
    }
  }
}
