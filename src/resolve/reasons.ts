import type { TermSymbol, Type } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import { type Argument, argumentOf, typeOfArgument } from '../types/calls/arguments.js';
import { misfitOf } from '../types/calls/certainty.js';
import { causeIn, type Outcome, type Problem } from '../types/calls/outcome.js';
import { NO } from '../types/core/answer.js';
import type { Context, Member, Misfit } from '../types/core/context.js';
import { widen } from '../types/core/hierarchy.js';
import { showSignature, showType } from '../types/core/show.js';
import { conforms } from '../types/relations/conformance.js';
import { functionLiteral } from '../types/scope/functions.js';
import type { Place, Rejection } from './verdicts.js';

/** The words for why a candidate is rejected: the cause, and the fix. */

/** Longer source text is cut short in a message. */
const QUOTED_LENGTH = 40;

export function quote(text: string): string {
  const line = text.slice(0, QUOTED_LENGTH * 10).replace(/\s+/g, ' ');
  return `\`${line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH).toWellFormed()}...` : line}\``;
}

const ownerName = ({ owner }: Member['symbol']): string => owner?.name ?? 'its owner';

function isPlainParameter({ flags }: Member['symbol']): boolean {
  return !!(flags & Flag.ClassParam) && !(flags & (Flag.Val | Flag.Var)) && !!(flags & Flag.Local);
}

export function notAVariable(symbol: TermSymbol): Rejection {
  const { name, flags, owner, form, node } = symbol;
  if (isPlainParameter(symbol)) {
    const reason = `${name} is a plain constructor parameter of ${ownerName(symbol)}, which has no setter`;
    return { code: 'assign-to-parameter', reason, help: `declare the parameter as \`var ${name}\`` };
  }
  if (form === 'param') {
    return {
      code: 'assign-to-parameter',
      reason: `${name} is a parameter, which cannot be reassigned`,
      help: 'copy it into a local `var`',
    };
  }
  if (flags & Flag.ClassParam && owner?.kind === 'class' && owner.flags & Flag.Case) {
    const reason = `${name} is a field of the case class ${owner.name}, and so a val`;
    return {
      code: 'assign-to-case-field',
      reason,
      help: `make a changed copy with \`copy(${name} = ...)\`, or declare the field as \`var ${name}\``,
    };
  }
  if (flags & Flag.Java)
    return {
      code: 'assign-to-val',
      reason: `${name} is a final Java field`,
      help: 'keep the value in a `var` of your own',
    };
  if (form === 'object')
    return { code: 'assign-to-val', reason: `${name} is an object`, help: 'assign to one of its `var` members' };
  const bound = node?.kind === 'BindPattern' && !(flags & Flag.Val);
  return {
    code: 'assign-to-val',
    reason: `${name} is ${bound ? 'bound by a pattern, and so a val' : 'a val'}, which cannot be reassigned`,
    help: bound ? 'copy it into a local `var`' : `declare it as \`var ${name}\``,
  };
}

export function inaccessible({ symbol }: Member): Rejection {
  if (symbol.kind === 'term' && isPlainParameter(symbol)) return notAVariable(symbol);
  const access = symbol.flags & Flag.Protected ? 'protected' : 'private';
  const qualifier = symbol.within ?? (symbol.flags & Flag.Local ? 'this' : null);
  return {
    code: 'inaccessible-member',
    reason: `${symbol.name} is ${access}${qualifier ? `[${qualifier}]` : ''} in ${ownerName(symbol)}, and cannot be reached from here`,
    help: `widen its access, or give ${ownerName(symbol)} a method that makes the change`,
  };
}

/** Null for the wrapper around top-level definitions, which people never see. */
function nameOfReceiver(cx: Context, receiver: Type): string | null {
  const type = widen(cx, receiver);
  return type.kind === 'class' && type.symbol.form === 'holder' ? null : showType(cx, receiver);
}

export function missingMember(cx: Context, receiver: Type | null, name: string): Rejection {
  const owner = receiver && nameOfReceiver(cx, receiver);
  const reason = owner ? `${owner} has no member ${name}` : `there is no ${name} in scope`;
  if (name === 'update') {
    return {
      code: 'missing-update',
      reason,
      help: 'use a mutable collection, or define `update`; an immutable one makes a changed copy with `updated`',
    };
  }
  if (name.endsWith('_='))
    return {
      code: 'missing-setter',
      reason,
      help: `define the setter \`def ${name}(...)\`, or declare \`var ${name.slice(0, -2)}\``,
    };
  return { code: 'missing-member', reason, help: 'check its name and the imports' };
}

export function missingGetter(cx: Context, receiver: Type, name: string): Rejection {
  return {
    code: 'missing-getter',
    reason: `${nameOfReceiver(cx, receiver) ?? 'the top level'} has the setter ${name}_= but no getter ${name}, and assignment needs both`,
    help: `add \`def ${name}\`, or call \`${name}_=(...)\` by its name`,
  };
}

function describe({ cx, text }: Place, arg: Argument): string {
  if (functionLiteral(arg.expr)) return 'a function';
  const type = showType(cx, typeOfArgument(cx, arg));
  return arg.expr ? `${quote(text.slice(arg.expr.start, arg.expr.end))} of type ${type}` : type;
}

/** The innermost part of an argument that is at fault, where the type of the whole would not show the mismatch. */
function hiddenMisfit(cx: Context, arg: Argument, formal: Type): Misfit | null {
  const type = typeOfArgument(cx, arg);
  const part = causeIn(type) || conforms(cx, type, formal) !== NO ? misfitOf(cx, arg, formal) : null;
  return part && (hiddenMisfit(cx, argumentOf(part.value), part.wanted) ?? part);
}

export function mismatch(place: Place, what: string, arg: Argument, formal: Type): Rejection {
  const { cx } = place;
  const wanted = showType(cx, formal);
  const part = functionLiteral(arg.expr) ? null : hiddenMisfit(cx, arg, formal);
  const fault = part
    ? `which needs ${showType(cx, part.wanted)} in place of ${describe(place, argumentOf(part.value))}`
    : `not ${describe(place, arg)}`;
  return {
    code: 'type-mismatch',
    reason: `${what} takes ${wanted}, ${fault}`,
    help: `give it a value of type ${wanted}`,
  };
}

function problemOf(place: Place, member: Member, problem: Problem): Rejection {
  const signature = showSignature(place.cx, member);
  if (problem.kind === 'mismatch') {
    const { symbol } = member;
    const variable = symbol.kind === 'term' && symbol.derivation?.role === 'setter' ? symbol.derivation.of.name : null;
    return mismatch(
      place,
      variable ?? `the parameter ${problem.param.name} of ${signature}`,
      problem.arg,
      problem.formal,
    );
  }
  const reason = `${signature} does not apply: ${problem.kind === 'arity' ? problem.message : 'its result does not fit'}`;
  return { code: 'not-applicable', reason, help: 'pass the arguments that it declares' };
}

/** More overloads than this are counted, not listed. */
const LISTED_OVERLOADS = 3;

export function notApplicable(place: Place, name: string, problems: Outcome['problems']): Rejection {
  const mismatches = problems.filter(({ problem }) => problem.kind === 'mismatch');
  const closest = mismatches.length > 0 ? mismatches : problems;
  const [first, ...others] = closest
    .slice(0, LISTED_OVERLOADS)
    .map(({ member, problem }) => problemOf(place, member, problem));
  if (!first) return { code: 'not-applicable', reason: `${name} does not take these arguments` };
  if (others.length === 0) return first;
  const more = closest.length > LISTED_OVERLOADS ? `; and ${closest.length - LISTED_OVERLOADS} more` : '';
  return {
    ...first,
    reason: `no overload of ${name} fits: ${[first, ...others].map(({ reason }) => reason).join('; ')}${more}`,
  };
}
