import type { Node } from '../../syntax/tree.js';
import type { Context } from '../../types/core/context.js';
import { Unsafe } from '../model.js';
import { isDiscarded, isUnit } from '../results.js';
import { isInfixArgument, positionOf } from '../surroundings.js';
import type { Reversal } from './find.js';

/** Where a form can stand in the place of a call. One that would need brackets is no gain, and the call stays. */

const LISTS: ReadonlySet<Node['kind']> = new Set(['Apply', 'Parens', 'Tuple', 'Parent', 'Annotation']);

export function checkPosition(cx: Context, { call, term }: Reversal): void {
  if (term.kind === 'call') return;
  if (positionOf(call) === 'operand') throw new Unsafe('it is an operand, so its form would need brackets');
  if (term.kind !== 'assign' || call.kind === 'Assign') return;
  const written = call.parent?.kind === 'Lambda' && call.parent.style === 'placeholder' ? call.parent : call;
  const isName = term.target.kind === 'select' && term.target.receiver.kind === 'scope';
  const isListed = (!!written.parent && LISTS.has(written.parent.kind)) || isInfixArgument(written);
  if (isName && isListed) throw new Unsafe('in parentheses, its form would be a named argument or a named tuple');
  if (!isUnit(cx, cx.typer.typeOf(call)) && !isDiscarded(cx, call))
    throw new Unsafe('its result is used, and an assignment would seem to have none');
}
