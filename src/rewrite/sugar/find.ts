import { asCall } from '../../resolve/match.js';
import { printTerm } from '../../resolve/print.js';
import { quote } from '../../resolve/reasons.js';
import { resolveSite } from '../../resolve/resolver.js';
import { source, type Term } from '../../resolve/term.js';
import { selectBare, typeOfTerm } from '../../resolve/term-types.js';
import { placeOf, type Resolution } from '../../resolve/verdicts.js';
import { isExplicitRule } from '../../rules/explicit.js';
import type { Rule } from '../../rules/model.js';
import { forEachNode } from '../../syntax/children.js';
import { Flag } from '../../syntax/flags.js';
import { isRightAssociative } from '../../syntax/operators.js';
import type { Apply, Assign, Infix, Node } from '../../syntax/tree.js';
import { evaluateCall } from '../../types/calls/calls.js';
import { causeIn } from '../../types/calls/outcome.js';
import { typeOfMember } from '../../types/core/hierarchy.js';
import { firstExplicitList, force } from '../../types/core/substitute.js';
import type { Subject } from '../model.js';
import { callTermOf, operandsIn } from '../operands.js';
import { formOf } from './backwards.js';
import { nodeOf } from './trees.js';

/** Finds the code that rules could have written, and resolves the forms that it would stand for. */

type Written = Apply | Infix | Assign;

interface Form {
  /** The first is the one whose form this is. Its rewrite is in the form of the next, and so on down to the code. */
  readonly rules: readonly Rule[];
  readonly term: Term;
}

export interface Reversal extends Form {
  readonly call: Written;
  /** `resolved` only if the form would call the very same method. It is `refused` if it is invalid or calls another. */
  readonly status: 'resolved' | 'ambiguous' | 'unknown' | 'refused';
  /** Why it is not resolved. */
  readonly reason: string;
}

/** Each rule that is run backwards takes a part away, but a user's rule need not. */
const MAX_STEPS = 8;
const BEST_FIRST: readonly Reversal['status'][] = ['resolved', 'ambiguous', 'unknown', 'refused'];

const isWritten = (node: Node): node is Written =>
  node.kind === 'Apply' || node.kind === 'Infix' || node.kind === 'Assign';

/** `backwards` are the rules to run backwards, among those in force. In source order. */
export function findReversals(
  subject: Subject,
  backwards: readonly Rule[],
  isWanted: (call: Written) => boolean = () => true,
): Reversal[] {
  const rules = backwards.filter((rule) => !isExplicitRule(rule));
  const found: Reversal[] = [];
  if (rules.length === 0) return found;
  forEachNode(subject.file.unit, (call) => {
    // A call with further argument lists is only part of one.
    if (!isWritten(call) || (call.parent?.kind === 'Apply' && call.parent.fun === call) || !isWanted(call)) return;
    const term = termOf(call);
    const forms = term ? formsOf(subject, rules, { rules: [], term }) : [];
    const all = forms.flatMap((form) =>
      form.term.kind === 'infix' && isOperation(subject, call) ? [] : (judge(subject, call, form) ?? []),
    );
    const rank = ({ status, rules: chain }: Reversal): number =>
      BEST_FIRST.indexOf(status) * (MAX_STEPS + 1) - chain.length;
    if (all.length > 0) found.push(all.reduce((best, other) => (rank(other) < rank(best) ? other : best)));
  });
  return found.sort((a, b) => a.call.start - b.call.start || b.call.end - a.call.end);
}

/** Whether an assignment operator is written as one already, or stands for an assignment in spite of its dot. */
function isOperation({ cx, rules }: Subject, call: Written): boolean {
  return call.kind === 'Infix' || (call.kind === 'Apply' && resolveSite(cx, rules, call)?.site.dotted === true);
}

function termOf(call: Written): Term | null {
  if (call.kind === 'Assign') return { kind: 'assign', target: source(call.target), value: source(call.value) };
  if (call.kind === 'Apply') return source(call);
  return isRightAssociative(call.name) || call.typeArgs.length > 0 ? null : callTermOf(call);
}

/** A form that is an assignment may in turn be what another rule writes. */
function formsOf(subject: Subject, rules: readonly Rule[], from: Form): Form[] {
  return rules.flatMap((rule) => {
    const term = formOf(subject.cx, subject.file.text, rule, from.term);
    if (!term) return [];
    const form = { rules: [rule, ...from.rules], term };
    return term.kind === 'assign' && form.rules.length < MAX_STEPS ? [form, ...formsOf(subject, rules, form)] : form;
  });
}

function judge(subject: Subject, call: Written, form: Form): Reversal | null {
  const { cx, rules, file } = subject;
  const node = nodeOf(form.term, call);
  const resolution =
    node && isWritten(node) && isWorthWriting(subject, call, form.term) ? resolveSite(cx, rules, node) : null;
  if (!resolution) return null;
  const reversal = (status: Reversal['status'], reason: string): Reversal => ({ ...form, call, status, reason });
  // What a name or a spread means depends on the method's parameters, of which a form has fewer.
  if (operandsIn(form.term).some(({ kind }) => kind === 'NamedArg' || kind === 'Splat'))
    return reversal('refused', 'a form has no place for a named or spread argument');
  const shown = quote(printTerm(form.term, file.text));
  if (resolution.status === 'invalid')
    return reversal('refused', `${shown} would be invalid: ${resolution.rejection.reason}`);
  if (!callsTheSame(subject, call, form, resolution))
    return reversal('refused', `${shown} would not call the same method`);
  if (hasNoGetter(subject, call, form.term)) return reversal('refused', 'its getter takes arguments');
  if (resolution.status === 'unknown') return reversal('unknown', resolution.cause.message);
  return reversal(resolution.status, resolution.status === 'ambiguous' ? `${shown} would be ambiguous` : '');
}

function callsTheSame({ cx, rules }: Subject, call: Written, form: Form, { attempts }: Resolution): boolean {
  const own = attempts.find(
    (attempt) => attempt.verdict !== 'rejected' && form.rules.every((rule, i) => attempt.rules[i] === rule),
  );
  if (own?.verdict !== 'applies') return !!own;
  const written = call.kind === 'Assign' ? resolveSite(cx, rules, call) : null;
  const called =
    call.kind !== 'Assign'
      ? evaluateCall(cx, call, {}).member
      : written?.status === 'resolved'
        ? written.chosen.target
        : null;
  return !called || called.symbol === own.target.symbol;
}

/** Scala 2.12 refuses `a.f = x` if `f` needs arguments, and in any version it would read as a property that is none. */
function hasNoGetter({ cx, file }: Subject, call: Written, term: Term): boolean {
  const target = term.kind === 'assign' && term.target.kind === 'select' ? term.target : null;
  const getter = target && selectBare(placeOf(cx, call, file.text), target).member;
  return !!getter && !!firstExplicitList(force(typeOfMember(cx, getter)))?.params.length;
}

/**
 * A Scala method `update(v)` is there to be written `p() = v`. A Java one, as in `digest.update(bytes)`, is not, unless
 * the target can be read too.
 */
function isWorthWriting({ cx, file }: Subject, call: Written, term: Term): boolean {
  const target = term.kind === 'assign' ? asCall(term.target) : null;
  if (!target || target.args.length > 0) return true;
  const called = call.kind === 'Assign' ? null : evaluateCall(cx, call, {}).member;
  if (!called || target.fun.kind !== 'source') return false;
  return !(called.symbol.flags & Flag.Java) || !causeIn(typeOfTerm(placeOf(cx, call, file.text), target));
}
