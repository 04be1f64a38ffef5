import type { Condition, ConditionTest } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import type { TermSymbol, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { argumentOf, listOf } from '../types/calls/arguments.js';
import { causeIn } from '../types/calls/outcome.js';
import { accessibleMembers, isDynamic, type Selected, select } from '../types/calls/selection.js';
import { type Answer, NO, YES } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import { typeOfMember } from '../types/core/hierarchy.js';
import { showSignature } from '../types/core/show.js';
import { finalResult, firstExplicitList, force } from '../types/core/substitute.js';
import { viaExtensions } from '../types/implicits/extensions.js';
import { withoutContext } from '../types/scope/functions.js';
import { findMembers } from '../types/scope/members.js';
import { type Pairing, rejected, undecided } from './evaluate.js';
import { asCall, asSelect, asTuple } from './match.js';
import { errorInReceiver, refusedOnSuper } from './operand-errors.js';
import { printTerm } from './print.js';
import { inaccessible, missingGetter, missingMember, notAVariable, quote } from './reasons.js';
import { isRepeatable } from './receiver-purity.js';
import type { SelectTerm, Term } from './term.js';
import { bareCall, receiverType, selectBare, typeOfTerm } from './term-types.js';
import type { Judgement, Place, Rejection } from './verdicts.js';

/** The tests that a rule's `when` can use. */

export type Finding =
  | { readonly holds: true; readonly pairing?: Pairing }
  /** With no judgement, the rule has nothing to do with this site and yields no candidate. */
  | { readonly holds: false; readonly judgement?: Judgement };

const HOLDS: Finding = { holds: true };
const IRRELEVANT: Finding = { holds: false };
const fails = (judgement: Judgement): Finding => ({ holds: false, judgement });

/** Whether a test that fails always has a judgement. */
export const isAlwaysRelevant = (test: Condition['test']): boolean => test === 'updatable';

export function testCondition(place: Place, test: ConditionTest, subject: Term): Finding {
  if (test === 'dynamic') {
    const hasValue = subject.kind !== 'scope';
    return hasValue && isDynamic(place.cx, typeOfTerm(place, subject)) ? HOLDS : IRRELEVANT;
  }
  // Whether a tuple can be assigned to is for the rules of the plain assignment to say.
  if (test === 'updatable' && asTuple(subject)) return HOLDS;
  const selection = asSelect(place.cx, subject);
  if (!selection) return test === 'updatable' ? updatableCall(place, subject) : IRRELEVANT;
  const found = selectBare(place, selection);
  const finding = testSelection(place, test, selection, found);
  const isUndecided = !finding.holds && finding.judgement?.verdict === 'unknown';
  const fault = isUndecided && !found.via ? errorInReceiver(place, selection.receiver) : null;
  if (fault) return fails(rejected(fault));
  // An extension or a conversion proves nothing while the receiver may have a member of its own.
  const doubt = found.via && found.via !== 'member' ? found.gap : null;
  return doubt && !finding.holds && finding.judgement?.verdict === 'rejected' ? fails(undecided(doubt)) : finding;
}

function testSelection(
  place: Place,
  test: Exclude<ConditionTest, 'dynamic'>,
  selection: SelectTerm,
  found: Selected,
): Finding {
  switch (test) {
    case 'no-member':
      return found.via ? IRRELEVANT : found.gap ? fails(undecided(found.gap)) : HOLDS;
    case 'member':
      return isLocal(selection) ? IRRELEVANT : (absence(place, selection, found) ?? HOLDS);
    case 'getter':
      return getter(place, selection, found);
    case 'variable':
      return variable(place, selection, found);
    case 'updatable':
      return updatableSelection(place, selection, found);
  }
}

const isLocal = ({ receiver }: SelectTerm): boolean =>
  receiver.kind === 'scope' && !receiver.type && receiver.binding.kind === 'members';

function absence(place: Place, selection: SelectTerm, found: Selected): Finding | null {
  const broken = (found.member?.symbol.flags ?? 0) & Flag.Placeholder ? causeIn(found.type) : null;
  if (broken) return fails(undecided(broken));
  if (found.via) return null;
  if (found.gap && !found.hidden) return fails(undecided(found.gap));
  const receiver = receiverType(place, selection);
  if (found.hidden) return fails(found.gap ? undecided(found.gap) : rejected(inaccessible(found.hidden)));
  const hasSetter = receiver && findMembers(place.cx, receiver, `${selection.name}_=`, 'term').members.length > 0;
  return fails(
    rejected(
      hasSetter ? missingGetter(place.cx, receiver, selection.name) : missingMember(place.cx, receiver, selection.name),
    ),
  );
}

/** The setter that a `var` gets from the compiler. */
function ownSetters(cx: Context, { symbol, prefix }: Member): readonly Member[] {
  if (!prefix || symbol.flags & Flag.Java) return NONE;
  const { members } = findMembers(cx, prefix, `${symbol.name}_=`, 'term');
  return members.filter(({ symbol: setter }) => setter.flags & Flag.Synthetic && setter.owner === symbol.owner);
}

function settersBeside(place: Place, { symbol, prefix }: Member): readonly Member[] {
  return prefix ? accessibleMembers(place.cx, place.at, prefix, `${symbol.name}_=`).members : NONE;
}

/** Why a getter that is found cannot be assigned through, whatever its setter. */
function unassignable(
  { cx }: Place,
  { receiver }: SelectTerm,
  { symbol, prefix }: Member,
  via: Selected['via'],
): Omit<Rejection, 'code'> | null {
  if (symbol.kind !== 'term') return null;
  const onSuper = symbol.form === 'var' ? refusedOnSuper(receiver, { symbol, prefix }) : null;
  if (onSuper) return onSuper;
  const isPlain =
    symbol.form === 'var' || (symbol.form === 'def' && !firstExplicitList(typeOfMember(cx, { symbol, prefix })));
  if (
    !isPlain &&
    cx.language.setterNeedsPlainGetter &&
    prefix &&
    findMembers(cx, prefix, `${symbol.name}_=`, 'term').members.length > 0
  )
    return {
      reason: `Scala 2.12 calls a setter only if its getter is a method with no parameter list, and ${symbol.name} is not`,
      help: `declare it as \`def ${symbol.name}\``,
    };
  const declared = via === 'extension' ? typeOfMember(cx, { symbol, prefix }) : null;
  const extension = declared && firstExplicitList(declared);
  const rest = extension && force(extension.result);
  if (rest && (rest.kind === 'poly' || firstExplicitList(rest)))
    return {
      reason: `the extension ${symbol.name} has parameters of its own, so it is no getter`,
      help: `declare it as \`def ${symbol.name}\``,
    };
  if (declared?.kind !== 'method' || declared.mode !== 'using') return null;
  return {
    reason: `the extension ${symbol.name} starts with a using clause, so its setter is not found`,
    help: 'move the clause after the receiver',
  };
}

function takesValueFirst(cx: Context, setter: Member): boolean {
  const type = force(typeOfMember(cx, setter));
  return type.kind === 'method' && type.mode === 'plain';
}

function getter(place: Place, selection: SelectTerm, found: Selected): Finding {
  const { cx } = place;
  const symbol = found.member?.symbol;
  if (isLocal(selection)) {
    if (symbol?.kind !== 'term' || symbol.form !== 'def') return IRRELEVANT;
    const reason = `${symbol.name} is a local method, and only a member of a class or an object can have a setter`;
    return fails(
      rejected({
        code: 'missing-setter',
        reason,
        help: `declare it as \`var ${symbol.name}\`, or move the pair into an object`,
      }),
    );
  }
  const absent = absence(place, selection, found);
  if (absent) return absent;
  const refusal = found.member && unassignable(place, selection, found.member, found.via);
  if (refusal) return fails(rejected({ code: 'invalid-assignment', ...refusal }, YES));
  if (found.via === 'extension' && found.member?.prefix) {
    // The setter is taken from beside the getter, whether or not it is imported too.
    const receiver = receiverType(place, selection);
    const [option] = receiver
      ? viaExtensions(cx, place.at, settersBeside(place, found.member), receiver, { mayConvert: true, fixes: true })
      : NONE;
    const members = option?.members ?? NONE;
    if (found.needs.length > 0 && members.length > 0 && members.every((setter) => takesValueFirst(cx, setter))) {
      const reason = `the implicit arguments of the extension ${selection.name} go to its setter, ahead of the value`;
      return fails(
        rejected(
          { code: 'invalid-assignment', reason, help: 'give the setter the same clause, before its value' },
          YES,
        ),
      );
    }
    return { holds: true, pairing: { name: `${selection.name}_=`, members, via: 'extension' } };
  }
  if (!cx.language.setterBesideGetter || found.via !== 'member' || !found.member || symbol?.kind !== 'term')
    return HOLDS;
  const own = symbol.form === 'var' ? ownSetters(cx, found.member) : NONE;
  // `super.f` is seen from `this`, but its setter is still a parent's.
  const members = own.length > 0 ? own : settersBeside(place, { symbol, prefix: receiverType(place, selection) });
  const hidden =
    members.length === 0 && found.member.prefix
      ? findMembers(cx, found.member.prefix, `${symbol.name}_=`, 'term')
      : null;
  if (hidden?.members.length) return fails(rejected(inaccessible(hidden.members[0])));
  if (hidden?.gap) return fails(undecided(hidden.gap));
  return found.gap && own.length === 0
    ? HOLDS
    : { holds: true, pairing: { name: `${symbol.name}_=`, members, via: 'member' } };
}

function variable(place: Place, selection: SelectTerm, found: Selected): Finding {
  const { member } = found;
  if (member?.symbol.kind !== 'term') return found.via || !found.gap ? IRRELEVANT : fails(undecided(found.gap));
  const { symbol } = member;
  const broken = absence(place, selection, found);
  if (broken) return broken;
  if (symbol.form === 'var')
    return ownSetters(place.cx, member).length > 0 || hasOverriddenSetter(place, member) ? IRRELEVANT : HOLDS;
  if (symbol.form === 'def' || settersBeside(place, member).length > 0) return IRRELEVANT;
  return fails(rejected(notAVariable(symbol)));
}

/** The setter of an abstract `var` may be implemented by hand, in a class that does not declare the getter. */
function hasOverriddenSetter({ cx }: Place, { symbol }: Member): boolean {
  const declared =
    symbol.owner?.kind === 'class' ? cx.table.membersOf(symbol.owner).term.get(`${symbol.name}_=`) : null;
  return !!declared?.some((setter) => setter.flags & Flag.Synthetic);
}

function noExpansion(place: Place, subject: Term, why: string): Finding {
  const rejection: Rejection = {
    code: 'invalid-assignment',
    reason: `an assignment operator does not expand on ${quote(printTerm(subject, place.text))}: ${why}`,
    help: 'write the assignment out, as in `x = x + y`',
  };
  return fails(rejected(rejection, YES));
}

/** Only what the plain assignment would allow is refused here. Anything else fails there, with a better reason. */
function updatableSelection(place: Place, selection: SelectTerm, found: Selected): Finding {
  const { cx } = place;
  const refuse = (why: string): Finding => noExpansion(place, selection, why);
  const receiver = found.via ? null : receiverType(place, selection);
  if (receiver && !found.gap && isDynamic(cx, receiver)) return refuse('it is a dynamic member');
  if (found.via === 'conversion' && found.needs.length > 0) return refuse('its getter takes implicit arguments');
  const declared =
    found.member?.symbol.kind === 'term' && cx.language.contextFunctions ? force(typeOfMember(cx, found.member)) : null;
  if (declared && withoutContext(cx, declared) !== declared) return refuse('it is a context function');
  if (found.member?.symbol.kind !== 'term' || found.via === 'extension' || isLocal(selection)) return HOLDS;
  const member = found.member as Member<TermSymbol>;
  const { symbol } = member;
  if (!cx.language.structuralOperatorAssignment && !symbol.owner && symbol.form !== 'param')
    return refuse('it is a structural member');
  if (symbol.form === 'var') return HOLDS;
  if (settersBeside(place, member).length === 0) {
    const converted =
      cx.language.convertedSetterBlocksOperator &&
      member.prefix &&
      select(cx, member.prefix, `${symbol.name}_=`, bareCall(place)).via;
    return converted ? refuse('its setter comes from an implicit conversion') : HOLDS;
  }
  if (symbol.form !== 'def') return !cx.language.valWithSetterIsUpdatable ? refuse('it is a val') : HOLDS;
  const { kind } = typeOfMember(cx, member);
  return kind === 'method' || kind === 'poly'
    ? refuse(`its getter ${showSignature(cx, member)} has parameters`)
    : HOLDS;
}

/** In `f(a) += x` the compiler may read `f(a)` as the extension `a.f`, and go on to its setter. */
function isUnappliedGetter(place: Place, method: Member): boolean {
  return !!(method.symbol.flags & Flag.Extension) && !method.type && settersBeside(place, method).length > 0;
}

const PURE_RECEIVER: UnknownCause = {
  kind: 'unsupported',
  message: 'whether the receiver of an apply with default arguments has an effect',
};

function repeatsReceiver(cx: Context, receiver: Term, { via }: Selected): Answer {
  if (via !== 'member') return NO;
  return receiver.kind === 'source' ? isRepeatable(cx, receiver.expr) : YES;
}

function isBlockOfStatements(term: Term): boolean {
  let expr = term.kind === 'source' ? term.expr : null;
  while (expr?.kind === 'Parens') expr = expr.expr;
  return expr?.kind === 'Block' && expr.statements.length > 1;
}

function updatableCall(place: Place, subject: Term): Finding {
  const { cx } = place;
  const call = asCall(subject);
  if (!call)
    return fails(
      rejected({
        code: 'invalid-assignment',
        reason: `${quote(printTerm(subject, place.text))} cannot be assigned to`,
      }),
    );
  const methods = call.fun.kind === 'source' && cx.typer.methodsNamed(call.fun.expr);
  if (methods)
    return methods.some((method) => isUnappliedGetter(place, method))
      ? fails(undecided({ kind: 'unsupported', message: 'an extension getter that is called as a method' }, YES))
      : HOLDS;
  const owner = call.fun.kind === 'source' && call.fun.expr.kind === 'Select' ? asSelect(cx, call.fun) : null;
  if (owner && isDynamic(cx, typeOfTerm(place, owner.receiver)) && selectBare(place, owner).answer === NO)
    return noExpansion(place, subject, 'it is a dynamic call');
  const table = typeOfTerm(place, call.fun);
  const args = call.args.flatMap((arg) => (arg.kind === 'source' ? [argumentOf(arg.expr)] : []));
  const apply = select(cx, table, 'apply', { ...bareCall(place), lists: [listOf(args)] });
  const refuse = (why: string): Finding => noExpansion(place, subject, why);
  if (cx.language.applicationEntersBlock && isBlockOfStatements(call.fun)) return refuse('its receiver is a block');
  if (!apply.via) return !apply.gap && isDynamic(cx, table) ? refuse('its apply is dynamic') : HOLDS;
  if (!cx.language.implicitApplyIsUpdatable && apply.needs.length > 0)
    return refuse('its apply takes implicit arguments');
  if (apply.via === 'extension') return refuse('its apply is an extension method');
  const indices = apply.member && firstExplicitList(typeOfMember(cx, apply.member))?.params;
  if (!cx.language.repeatedApplyIsUpdatable && indices?.at(-1)?.type.kind === 'repeated')
    return refuse('its apply has a repeated parameter');
  const hasDefaults = indices?.slice(args.length).some(({ symbol }) => symbol.flags & Flag.Default);
  const repeats = hasDefaults ? repeatsReceiver(cx, call.fun, apply) : YES;
  if (repeats === NO) return refuse('its apply takes default arguments, and its receiver is no stable name');
  if (repeats !== YES) return fails(undecided(PURE_RECEIVER, YES));
  const element = cx.language.contextFunctions && apply.member ? finalResult(typeOfMember(cx, apply.member)) : null;
  if (element && withoutContext(cx, element) !== element) return refuse('it is a context function');
  const holder = apply.member?.prefix;
  if (!holder || (!cx.language.updateBesideApply && apply.via === 'member')) return HOLDS;
  const beside = findMembers(cx, holder, 'update', 'term');
  if (beside.members.length > 0 || beside.gap) return HOLDS;
  return select(cx, table, 'update', bareCall(place)).via
    ? refuse('its apply and its update are not members of one class')
    : HOLDS;
}
