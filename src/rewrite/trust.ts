import type { ScopeTerm } from '../resolve/term.js';
import { typeOfTerm } from '../resolve/term-types.js';
import type { Attempt, Place } from '../resolve/verdicts.js';
import { NO } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { concrete } from '../types/core/hierarchy.js';
import { numericRank } from '../types/relations/conformance.js';
import { frameAt, framesAround, importsInForce } from '../types/scope/frames.js';
import { lookup } from '../types/scope/names.js';
import { unseenShadow } from '../types/scope/shadowing.js';
import { type Chosen, Unsafe } from './model.js';
import { openPlaces, operandsIn, placesIn, subtermsOf } from './operands.js';

/**
 * A verdict takes a few things about unseen code on trust. A wrong guess there costs one wrong answer, but a rewrite
 * would write it into the program, so the sites that lean on the weaker guesses stay as they are.
 */

/** `attempts` are all the candidates of the site. */
export function checkTrust(place: Place, attempts: readonly Attempt[], chosen: Chosen): void {
  const { cx } = place;
  const opened = openPlaces(cx, chosen.term, placesIn(chosen.term, chosen.once.flatMap(operandsIn)));
  for (const term of subtermsOf(opened)) if (term.kind === 'scope') checkUnshadowed(cx, term);
  const yieldsTo = chosen.rules.flatMap(({ yields }) => yields.map(({ to }) => to));
  for (const { verdict, exists, rules, term } of attempts) {
    const callee = term.kind === 'call' && term.fun.kind === 'select' ? term.fun : null;
    if (!callee || verdict !== 'rejected' || exists !== NO || !rules.some(({ id }) => yieldsTo.includes(id))) continue;
    if (numericRank(concrete(cx, typeOfTerm(place, callee.receiver))) > 0) continue;
    const unseen = unseenImplicit(place);
    if (unseen !== null) throw new Unsafe(`${unseen} is imported from unseen code, and might supply ${callee.name}`);
  }
}

/** A bare name that the rules take apart must be the one that was found, and not one from an unseen parent or import. */
function checkUnshadowed(cx: Context, { ident }: ScopeTerm): void {
  const shadow = unseenShadow(cx, ident);
  if (shadow?.by === 'parent') throw new Unsafe(`an unseen parent might define ${ident.name} too`);
  if (shadow) throw new Unsafe(`an unseen import might bring another ${ident.name}`);
}

/** A name that is imported from unseen code and then never written is there for being implicit, whatever its case. */
function unseenImplicit({ cx, at, text }: Place): string | null {
  for (const frame of framesAround(frameAt(cx, at))) {
    for (const clause of importsInForce(frame)) {
      for (const selector of clause.selectors) {
        const name = selector.rename ?? selector.name;
        if (selector.kind !== 'name' || name === '_' || text.includes(name, clause.end)) continue;
        if (lookup(cx, at, name, 'term').kind === 'unseen') return name;
      }
    }
  }
  return null;
}
