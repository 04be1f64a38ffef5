import type { ScopeTerm } from '../resolve/term.js';
import { typeOfTerm } from '../resolve/term-types.js';
import type { Attempt, Place } from '../resolve/verdicts.js';
import { thisType } from '../symbols/create.js';
import type { Import } from '../syntax/tree.js';
import { NO } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { concrete } from '../types/core/hierarchy.js';
import { numericRank } from '../types/relations/conformance.js';
import { type Frame, frameAt } from '../types/scope/frames.js';
import { findMembers } from '../types/scope/members.js';
import { inType, lookup } from '../types/scope/names.js';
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

function* framesAround(frame: Frame | null): Iterable<Frame> {
  for (let at = frame; at; at = at.outer) yield at;
}

const importsOf = ({ imports, importCount }: Frame): readonly Import[] => imports.clauses.slice(0, importCount);

/** A bare name that the rules take apart must be the one that was found, and not one from an unseen parent or import. */
function checkUnshadowed(cx: Context, { ident, binding }: ScopeTerm): void {
  if (binding.kind !== 'members') return;
  const [{ symbol, prefix }] = binding.members;
  const { imported } = binding;
  // Against a definition of the same file or an import by name, an inner wildcard import is an error (SLS 2).
  const isWeak = imported
    ? !imported.selectors.some(({ name }) => name === symbol.name)
    : prefix?.kind !== 'this' &&
      !!symbol.owner &&
      (!symbol.node || cx.table.fileOf(symbol.node) !== cx.table.fileOf(ident));
  for (const frame of framesAround(frameAt(cx, ident))) {
    const { self, locals } = frame;
    if (locals?.term.has(ident.name)) return;
    const inherited = self && findMembers(cx, thisType(self), ident.name, 'term');
    if (inherited?.members.some((member) => member.symbol === symbol)) return;
    if (inherited?.gap) throw new Unsafe(`an unseen parent might define ${ident.name} too`);
    const clauses = importsOf(frame);
    if (imported && clauses.includes(imported)) return;
    const mayImport = (clause: Import): boolean =>
      clause.selectors.some(({ kind }) => kind === 'wildcard') && isUnseen(cx, clause, ident.name);
    if (isWeak && clauses.some(mayImport)) throw new Unsafe(`an unseen import might bring another ${ident.name}`);
  }
}

function isUnseen(cx: Context, clause: Import, name: string): boolean {
  const binding = inType(cx, clause, cx.typer.importedFrom(clause), name, 'term');
  return binding.kind === 'absent' && !!binding.gap;
}

/** A name that is imported from unseen code and then never written is there for being implicit, whatever its case. */
function unseenImplicit({ cx, at, text }: Place): string | null {
  for (const frame of framesAround(frameAt(cx, at))) {
    for (const clause of importsOf(frame)) {
      for (const selector of clause.selectors) {
        const name = selector.rename ?? selector.name;
        if (selector.kind !== 'name' || name === '_' || text.includes(name, clause.end)) continue;
        if (lookup(cx, at, name, 'term').kind === 'unseen') return name;
      }
    }
  }
  return null;
}
